local support = require "support"

local TESTS = support.root .. "/tests/lua/?.lua"

local plate = [[
local function problem(beta, mesh, top)
  return kerf.problem {
    mesh = mesh or kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 },
      cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } } },
    material = kerf.material.density { E = 1, nu = 0.3, beta = beta },
    boundary = { bottom = { ux = 0, uy = 0 }, top = top or { ux = 0, uy = 0.01 } },
  }
end
local rank = (require "kerf.core".team or { rank = 0 }).rank
]]

-- The ranks talk through shared memory and the loopback interface only.
local function on_two_ranks(code, folder)
  return support.run({ "mpirun", "--allow-run-as-root", "--oversubscribe", "--bind-to", "none",
    "--timeout", "120", "--mca", "btl", "self,vader", "--mca", "oob_tcp_if_include", "lo",
    "--mca", "mpi_yield_when_idle", "1", "-n", "2", support.program .. "-mpi", "-e", plate .. code,
  }, { folder = folder or support.folder() })
end

local function count(text, part)
  return select(2, text:gsub(part, ""))
end

-- Runs the code on one process and on two ranks: both must print the same, to rounding.
local function compare(code, tol)
  local folders = { support.folder(), support.folder() }
  local serial = support.succeeds(support.kerf({ "-e", plate .. code }, { folder = folders[1] }))
  local shared = support.succeeds(on_two_ranks(code, folders[2]))
  local number = "%-?%d[%d.e+-]*"
  assert.equal(serial:gsub(number, "#"), (shared:gsub(number, "#")))
  local next_shared = shared:gmatch(number)
  for expected in serial:gmatch(number) do
    expected = tonumber(expected)
    assert.near(expected, tonumber(next_shared()), (tol or 1e-9) * math.abs(expected))
  end
  assert.same(support.list(folders[1]), support.list(folders[2]))
  return shared, folders[2]
end

describe("kerf-mpi on two ranks", function()
  it("shares a solve, and prints and writes once", function()
    local output, folder = compare [[
      local solution = kerf.adapt(problem(-10), { tol = 1e-2 })
      print("energy", solution:energy(), solution:dofs(), (select(2, solution:reaction "top")))
      solution:write "plate.vtu"
      solution:save "plate.kerf"
      print(kerf.load "plate.kerf":at(0.3, 0.4).syy)
      local holed = kerf.mesh.shape { holes = { { center = { 0.5, 0.5 }, radius = 0.2 } },
        outline = { { 0, 0, name = "bottom" }, { 1, 0 }, { 1, 1, name = "top" }, { 0, 1 } } }
      print(kerf.newton():solve(problem(5, holed), kerf.space(holed, { degree = 3 })):energy())
      local log = assert(io.open("log", "a"))
      log:write "once\n"
      log:close()
      os.execute "echo more >> log"
      print(io.open "log":read "a")
      local total = 0
      for _, beta in pairs { a = -9, b = -5, c = 0, d = 3, e = 6, f = 9 } do
        local case = problem(beta)
        total = total + beta * kerf.newton():solve(case, kerf.space(case:mesh())):energy()
      end
      print(total)]]
    assert.equal(1, count(output, "energy"))
    assert.equal("once\nmore\n", support.read(folder .. "/log"))
  end)

  it("gives the same for each feature, by each way of solving", function()
    local output = compare(([[
      package.path = %q
      dofile(package.searchpath("cli.features", package.path))]]):format(TESTS), 1e-6)
    support.contains(output, "friction", "evolve", "damage", "deck")
  end)

  -- A change in the last digit of a tip's place moves the nodes of the next mesh far more.
  it("grows the same crack", function()
    support.contains(compare([[
      local slanted = problem(0, nil, { ux = 0.003, uy = 0.01 })
      local growth = kerf.grow(slanted, { accuracy = 0.05, length = 0.1, fatigue = {
        law = kerf.fatigue.walker { C = 1, m = 3, gamma = 0.5 }, history = { 0, 1, 0.3, 0.8 } } })
      print(growth.stopped, #growth, growth.life, growth[#growth].y)
      growth = kerf.grow(slanted, { step = 0.05, steps = 1, Kc = 0.01, tol = 0.1 })
      print(growth[2].load_factor, growth[2].y)]], 1e-4), "length")
  end)

  it("cuts a strip by damage with the same force and energy, to the run's tolerance", function()
    support.contains(compare(([[
      package.path = %q
      local run = kerf.evolve(require "misuse.samples".problem "broken",
        { factors = { 8 }, reaction = "top", tol = 0.03 })
      print(run.converged, run.peak.fy, run[#run].dissipated, run[#run].crack_length)]]):format(
        TESTS), 0.03), "true")
  end)

  it("deals out a sweep's cases, and resumes it", function()
    local _, folder = compare [[
      for _, values in ipairs { { -5, 0, 1 }, { -5, 0, 1, 5, 10 } } do
        local rows = kerf.sweep({ beta = values }, function(case)
          assert(case.beta ~= 1, "no good")
          kerf.rows { { rank = rank } }:write(case.beta .. ".csv")
          return { energy = kerf.adapt(problem(case.beta), { tol = 3e-2 }):energy() }
        end, { file = "kept" })
        for _, row in ipairs(rows) do print(row.beta, row.energy, row.failure) end
      end
      print(kerf.adapt(problem(0), { tol = 3e-2 }):energy())
      os.exit(true)]]
    assert.same({ "rank\n0\n", "rank\n1\n" },
      { support.read(folder .. "/-5.csv"), support.read(folder .. "/0.csv") })
    assert.equal(1 + 4, count(support.read(folder .. "/kept"), "\n"))
  end)

  it("ends all ranks with the message of one that fails, given once", function()
    for _, code in ipairs {
      "assert(rank == 0, 'the ' .. 'cause') kerf.adapt(problem(0))",
      "kerf.adapt(problem(function(_, y) return assert(y < 0.9, 'the ' .. 'cause') and 0 end))",
      "kerf.rows():write('the ' .. 'cause/x.csv')",
    } do
      local outcome = on_two_ranks(code)
      assert.equal(1, outcome.status)
      assert.equal(1, count(outcome.errors, "the cause"), outcome.errors)
    end
  end)
end)
