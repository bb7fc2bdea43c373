-- Damage that gathers into cracks.

local kerf = require "kerf"
local bodies = require "damage.bodies"
local support = require "support"

local function evolve(problem, factors, more)
  more = more or {}
  more.factors, more.reaction, more.tol = factors, "top", more.tol or 4e-2
  return kerf.evolve(problem, more)
end

local function ridge_of(solution)
  return select(3, solution:max("damage"))
end

describe("a strip with damage", function()
  it("breaks once, for the energy Gc, and with the profile of AT1", function()
    local run = evolve(bodies.strip(), { 1.2 }, { tol = 1e-2 })
    local row = run[#run]
    assert.near(1, run.peak.fy, 5e-3)
    assert.near(0, row.fy, 1e-3)
    assert.near(8 / 300, row.dissipated, 1e-2 * 8 / 300)
    assert.near(1, row.crack_length, 2e-2)
    local y = ridge_of(run.solution)
    local flank = (run.solution:at(0.5, y + 1).damage + run.solution:at(0.5, y - 1).damage) / 2
    assert.is_true(0.25 < flank and flank < (1.11 / 2) ^ 2, flank) -- its top is a cell wide at most
  end)

  local function weak(_, y) return (1 - 0.5 * math.exp(-(y - 5.5) ^ 2)) * 8 / 300 end
  local grid = {}
  for y = 8, 0, -0.5 do grid[#grid + 1] = { weak(0, y), weak(1, y) } end
  for name, Gc in pairs { ["a function"] = weak,
    ["a map"] = kerf.map(grid, { x = { 0, 1 }, y = { 0, 8 } }) } do
    it("breaks where " .. name .. " gives the least Gc, and keeps that in a checkpoint", function()
      local problem = bodies.strip(nil, { Gc = Gc })
      local run, path = evolve(problem, { 1 }), support.folder() .. "/strip.kerf"
      assert.near(5.5, ridge_of(run.solution), 0.2)
      assert.is_true(math.sqrt(0.5) < run.peak.fy and run.peak.fy < 0.9)
      run.solution:save(path)
      for _, given in ipairs { problem, { damage = { Gc = Gc } } } do
        assert.near(5.5, ridge_of(evolve(kerf.load(path, given):problem(), { 1 }).solution), 0.2)
      end
    end)
  end

  it("breaks in the region of the least Gc", function()
    local mesh = kerf.mesh.new {
      nodes = { { 0, 0 }, { 1, 0 }, { 0, 3 }, { 1, 3 }, { 0, 8 }, { 1, 8 } },
      cells = { { 1, 2, 4, 3 }, { 3, 4, 6, 5 } },
      sides = { bottom = { 1, 2 }, top = { 5, 6 } }, regions = { soft = { 2 } } }
    local Gc = { soft = 2 / 300, default = 1 }
    local run = evolve(bodies.strip({ mesh = mesh }, { Gc = Gc }), { 1 })
    assert.near(0.5, run.peak.fy, 5e-3)
    assert.is_true(ridge_of(run.solution) > 3)
  end)

  it("keeps its crack narrow, though that frees many times the energy it takes", function()
    local mesh = kerf.mesh.rectangle { x = { 0, 8 }, y = { -400, 400 },
      cracks = { { from = { 0, 0 }, to = { 2, 0 } } } }
    local run = evolve(bodies.strip { mesh = mesh }, { 60 }, { tol = 0.1 })
    local jump = run:where(function(row) return row.released > 0 end)[1]
    assert.is_true(jump.released > 10 * jump.dissipated)
    for x = 3, 7 do
      assert.near(0, run.solution:at(x, 3).damage + run.solution:at(x, -3).damage, 0.05)
    end
  end)

  it("that a line of damage cuts bears pressure with a split, and no tension", function()
    local problem = bodies.strip(nil, { split = "spectral", cracks = { { { 0, 4 }, { 1, 4 } } } })
    local run = evolve(problem, { 0.5, -0.5 })
    assert.near(0, run:where { factor = 0.5 }[1].fy, 1e-3)
    assert.near(-0.5, run[#run].fy, 5e-3)
    assert.near(1, run[#run].crack_length, 0.04)
  end)
end)

describe("a plate with a hole", function()
  it("starts to crack at its strength, though large cells would meet the tolerance", function()
    local mesh = kerf.mesh.shape { holes = { { center = { 0, 0 }, radius = 30 } }, outline = {
      { -900, -900, name = "bottom" }, { 900, -900 }, { 900, 900, name = "top" }, { -900, 900 } } }
    local problem = bodies.strip { mesh = mesh,
      boundary = { bottom = { ty = -1 }, top = { ty = 1 } } }
    local run = kerf.evolve(problem, { factors = { 1.05 / 3 }, tol = 0.1 })
    assert.is_true(run.solution:at(30, 0).damage > 0.005)
  end)
end)

describe("the notched square", function()
  local folder, probes, run = support.folder(), {}, nil

  setup(function()
    local series = kerf.series(folder .. "/square.pvd")
    run = evolve(bodies.square(), { 4, 10, 2 }, { on_step = function(solution, row)
      probes[#probes + 1] =
        solution:line { from = { 0.45, 0.42 }, to = { 0.95, 0.58 }, points = 60 }
      if row.factor == 4 and row.crack_length == 0 then solution:save(folder .. "/square.kerf") end
      if row.factor == 10 then series:add(solution, row.factor) end
    end })
  end)

  it("is cut in two along its ligament", function()
    local row = run:where { factor = 10 }[1]
    assert.is_true(run.converged)
    assert.near(0, row.fy, 1e-3 * run.peak.fy)
    assert.near(0.5, row.crack_length, 0.08)
    assert.is_true(run.solution:at(0.9, 0.5).damage > 0.9)
  end)

  it("has damage between 0 and 1, which never falls", function()
    for step, rows in ipairs(probes) do
      for k, row in ipairs(rows) do
        assert.is_true(0 <= row.damage and row.damage <= 1)
        local fall = step > 1 and probes[step - 1][k].damage - row.damage or 0
        assert.is_true(fall < 4e-2, ("%g at step %d, point %d"):format(fall, step, k))
      end
    end
  end)

  it("goes on from a checkpoint as if it had not stopped", function()
    local loaded = kerf.load(folder .. "/square.kerf")
    local rest = evolve(bodies.square(), { 10 }, { start = loaded, from = 4 })
    assert.near(run.peak.fy, rest.peak.fy, 1e-2 * run.peak.fy)
    assert.near(run[#run].dissipated, rest[#rest].dissipated, 2e-2 * rest[#rest].dissipated)
  end)

  it("has its damage in a series and in a figure", function()
    local file = folder .. "/" .. support.xpath(folder .. "/square.pvd", "//DataSet/@file")
    support.contains(support.read(file), 'Name="damage"')
    kerf.plot.field(run.solution, "damage", folder .. "/damage.svg")
    support.contains(support.read(folder .. "/damage.svg"), "damage")
  end)
end)
