-- What holds for every file that Kerf writes.

local support = require "support"

-- Solves a graded plate, and calls the global `meanwhile`, if there is one, from its modulus.
local SOLVE = [[
  package.path = "]] .. support.root .. [[/tests/lua/?.lua"
  local bodies = require "bodies"
  solution = bodies.solve(bodies.problem { material = kerf.material.hooke { nu = 0.3,
    E = function(x) return meanwhile and meanwhile() or 1.5 + x end } })
  line = solution:line { from = { 0, 0.25 }, to = { 0.5, 0.25 }, points = 41 }
]]

local writers = {
  ["out.vtu"] = "solution:write(path)",
  ["out.kerf"] = "solution:save(path)",
  ["out.csv"] = "line:write(path)",
  ["out.html"] = "local page = kerf.report('Plate') page:table(line) page:write(path)",
  ["out.svg"] = "kerf.plot.curves(line, path, { x = 'x', y = 'syy' })",
}

-- Runs a writer over an earlier file, after a shell command and some Lua, and expects it to fail.
local function assert_keeps_earlier(name, shell, code)
  local folder = support.folder()
  support.write(folder .. "/" .. name, "earlier")
  local outcome = support.run({ "sh", "-c", shell .. '; exec "$@"', "sh", support.program,
    "-e", SOLVE, "-e", ("path = %q %s"):format(name, code), "-e", writers[name] },
    { folder = folder })
  assert.is_false(outcome.ok, name)
  assert.equal("earlier", support.read(folder .. "/" .. name))
  return outcome, support.list(folder)
end

local function signal_meanwhile(signal)
  return ("function meanwhile() meanwhile = nil io.popen('kill -%s $PPID'):close() end")
    :format(signal)
end

describe("an earlier file", function()
  it("outlasts a write that runs out of room, which is an error", function()
    for name in pairs(writers) do
      local outcome, left = assert_keeps_earlier(name, "ulimit -f 4", "")
      support.contains(outcome.errors, "(command line):1: ", "limit")
      assert.same({ name }, left)
    end
  end)

  it("outlasts Ctrl-C and a kill", function()
    for _, name in ipairs { "out.vtu", "out.kerf" } do
      local outcome, left = assert_keeps_earlier(name, ":", signal_meanwhile("INT"))
      support.contains(outcome.errors, "interrupted")
      assert.same({ name }, left)
      assert.equal(9, assert_keeps_earlier(name, ":", signal_meanwhile("KILL")).signal)
    end
  end)
end)

describe("every output", function()
  local function write_all(folder, first, environment)
    local arguments = { "-e", first, "-e", SOLVE }
    for name, code in pairs(writers) do
      table.move({ "-e", ("path = kerf.folder('mes données') .. %q %s"):format(name, code) }, 1, 2,
        #arguments + 1, arguments)
    end
    table.move({ "-e", [[
      kerf.series("mes données/out.pvd", { solution }, { 0.5 })
      print(line, solution, kerf.load("mes données/out.kerf"))
      print(kerf.material.hooke { E = 1.5, nu = 0.3 })
      print(pcall(solution.at, solution, 1.5, 0.5))
      print(pcall(solution:space().refine, solution:space(), function() return 0.5 end))
      print(kerf.mesh.shape { outline = { { 0, 0 }, { 1.5, 0 }, { 0, 0.5 } }, size = 0.5 })
      print(kerf.sweep({ a = { 0.5 } }, function(case) return { b = case.a / 4 } end))
      kerf.adapt(solution:problem(), { tol = 1.5e-3, cycles = 1 })]] }, 1, 2, #arguments + 1,
      arguments)
    local outcome = support.kerf(arguments, { folder = folder, env = environment })
    local found = { output = support.succeeds(outcome), errors = outcome.errors }
    for _, name in ipairs(support.list(folder .. "/mes données")) do
      found[name] = support.read(folder .. "/mes données/" .. name)
    end
    return found
  end

  it("is an error on a full disk", function()
    for name, code in pairs(writers) do
      local folder = support.folder()
      support.succeeds(support.run { "ln", "-s", "/dev/full", folder .. "/" .. name })
      local outcome = support.kerf({ "-e", SOLVE, "-e", ("path = %q %s"):format(name, code) },
        { folder = folder })
      support.contains(outcome.errors, name .. '": the disk is full')
    end
  end)

  it("is the same with a decimal comma, under a path with spaces and accents", function()
    local locales = support.folder()
    support.succeeds(support.run { "localedef", "-ide_DE", "-fISO-8859-1", locales .. "/de" })
    local plain = write_all(support.folder(), "")
    local german = write_all(support.folder(), 'os.setlocale("") assert(tostring(0.5) == "0,5")',
      { "LOCPATH=" .. locales, "LC_ALL=de" })
    assert.is_string(plain["out.pvd"])
    assert.equal(plain.output, german.output)
    assert.equal(plain.errors, german.errors)
    for name, content in pairs(plain) do assert.is_true(content == german[name], name) end
  end)
end)
