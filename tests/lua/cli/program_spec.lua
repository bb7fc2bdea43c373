local kerf = require "kerf"
local support = require "support"

local function run_script(source, ...)
  local folder = support.folder()
  support.write(folder .. "/my plaqué.lua", source)
  return support.kerf({ "my plaqué.lua", ... }, { folder = folder })
end

describe("the program", function()
  it("runs a script with its arguments, from any folder", function()
    assert.equal("my plaqué.lua\t2\ttrue\t-e\tb c\n", support.succeeds(
      run_script("print(arg[0], #arg, kerf == require 'kerf', ...)", "-e", "b c")))
  end)

  it("runs -e in order, and standard input", function()
    assert.equal("1\ta\n", support.succeeds(
      support.kerf({ "-e", "x = 1", "--threads", "2", "-", "a" }, { input = "print(x, ...)" })))
    assert.equal("2\n", support.succeeds(support.kerf({}, { input = "print(2)" })))
    assert.equal("", support.succeeds(support.kerf({ "-e", "" }, { input = "print(2)" })))
  end)

  it("gives its help and version", function()
    support.contains(support.succeeds(support.kerf { "--help" }), "Usage: kerf", "--threads")
    assert.equal("Kerf " .. kerf.version .. "\n", support.succeeds(support.kerf { "--version" }))
  end)

  it("refuses a wrong command line", function()
    for words, message in pairs {
      [{ "--thread", "2" }] = 'unknown option "--thread"',
      [{ "--threads=0" }] = "a whole number from 1",
      [{ "--threads", "2x" }] = "a whole number from 1",
      [{ "-e" }] = "-e needs a value",
      [{ "no such.lua" }] = 'cannot read "no such.lua"',
      [{ "/" }] = 'cannot read "/"',
      [{ support.program }] = "not a Lua script",
    } do
      local outcome = support.kerf(words)
      assert.is_false(outcome.ok)
      assert.equal("", outcome.output)
      support.contains(outcome.errors, message)
    end
  end)

  it("reports an error with the script's lines, and none of the library's", function()
    local outcome = run_script("print 'a'\nlocal function f()\n  kerf.rows(1)\nend\nf()")
    assert.same({ 1, "a\n" }, { outcome.status, outcome.output })
    assert.matches("^my plaqué.lua:3: kerf.rows: [^\n]*\n  from my plaqué.lua:5\n$", outcome.errors)
    support.contains(run_script("error {}").errors, "raised a table", "plaqué.lua:1")
    support.contains(run_script("local function f() f() end f()").errors, "stack overflow")
  end)

  it("runs scripts with a byte-order mark, CRLF or a #! line", function()
    for _, start in ipairs { "\xEF\xBB\xBF\r\n", "#!/usr/bin/kerf\n", "\xEF\xBB\xBF#!kerf\r\n" } do
      support.contains(run_script(start .. "x = 1\r\nerror('here')\r\n").errors, ".lua:3: here")
    end
  end)

  it("says so when a script is in UTF-16", function()
    local little, big = ("x = 1"):gsub(".", "%0\0"), ("x = 1"):gsub(".", "\0%0")
    for _, source in ipairs { "\xFF\xFE" .. little, "\xFE\xFF" .. big, little, big } do
      local outcome = run_script(source)
      assert.equal(1, outcome.status)
      support.contains(outcome.errors, "UTF-16", "save it as UTF-8")
    end
  end)

  it("fails when its output cannot be written", function()
    local outcome = support.run { "sh", "-c", '"$0" -e "print(1)" > /dev/full', support.program }
    assert.equal(1, outcome.status)
    support.contains(outcome.errors, "could not be written")
  end)

  it("writes to /dev/stdout in order with what it prints", function()
    local log = support.folder() .. "/log"
    support.succeeds(support.run { "sh", "-c", '"$0" -e "$1" > "$2"', support.program,
      "io.write 'a\\n' kerf.rows { { x = 1 } }:write('/dev/stdout') print 'b'", log })
    assert.equal("a\nx\n1\nb\n", support.read(log))
  end)

  it("stops at Ctrl-C, whatever the script catches", function()
    local press = "local pressed <close> = io.popen('sleep 0.05; kill -INT $PPID') "
    for _, loop in ipairs {
      "while true do end",
      "while true do pcall(function() while true do end end) end",
      "coroutine.wrap(function() while true do end end)()",
      "while true do pcall(kerf.sweep, { a = { 1 } }, function() while true do end end) end",
    } do
      local outcome = support.kerf { "-e", press .. loop }
      assert.equal(2, outcome.signal)
      support.contains(outcome.errors, "(command line):1:", "interrupted")
    end
  end)
end)

describe("Ctrl-C in kerf.evolve", function()
  -- The signal comes from within a solve, or from the script's own function between two steps.
  local script = [[
    local armed
    local function press()
      if not armed then return end
      armed = false
      require "kerf.core".run { "sh", "-c", "kill -INT $PPID; sleep 1" }
    end
    local function history(crack, damage, source)
      return kerf.evolve(kerf.problem {
        mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 },
          cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } } },
        material = kerf.material.hooke { nu = 0.3,
          E = function() return source == "solve" and press() or 1 end },
        boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 0, uy = -0.01 }, crack = crack },
        damage = damage,
      }, { factors = { 1, 2, 3, 4, 5 }, reaction = "top", tol = 0.3, on_step = function(_, row)
        armed = source and row.factor == 2
        if source == "script" then press() end
      end })
    end
    for _, case in ipairs { { { pressure = 0 } }, { { friction = 0.3 } },
      { nil, { Gc = 1e-2, length = 0.5 } } } do
      local whole = history(case[1], case[2])
      for _, source in ipairs { "solve", "script" } do
        local run = history(case[1], case[2], source)
        assert(not run.converged and run.solution:dofs() == run[#run].dofs)
        for k, row in ipairs(run) do assert(row.fy == whole[k].fy) end
        print(#run, run.reason)
      end
    end]]

  it("keeps the rows of the finished steps, and the script goes on", function()
    local outcome = support.kerf { "-e", script }
    assert.equal(("3\tit was interrupted\n"):rep(6), support.succeeds(outcome))
    support.contains(outcome.errors, "the run ends after 3 rows, since it was interrupted")
  end)
end)
