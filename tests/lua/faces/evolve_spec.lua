local bodies = require "faces.bodies"
local kerf = require "kerf"
local support = require "support"

local problem = bodies.problem

-- Of length 2, with a strength of 1.
local function bar(cohesive, top)
  cohesive.strength = 1
  return problem(bodies.blocks(1, 1),
    { bottom = { uy = 0 }, top = top or { uy = 1 }, crack = { cohesive = cohesive } })
end

local function row_at(run, factor)
  for k = #run, 1, -1 do
    if run[k].factor == factor then return run[k] end
  end
end

-- By the trapezoidal rule, for a grip that moves by the factor.
local function assert_balance(run, force, tol)
  local work, last = 0, { factor = 0, [force] = 0 }
  for _, row in ipairs(run) do
    work, last = work + (row[force] + last[force]) / 2 * (row.factor - last.factor), row
  end
  return work, last.energy + last.dissipated, tol * work
end

describe("kerf.evolve", function()
  it("gives a short crack in a large block the loop of an infinite plate", function()
    local c, s, mu = math.cos(1), math.sin(1), 0.5
    local run = kerf.evolve(kerf.problem {
      mesh = kerf.mesh.shape { cracks = { { from = { -c, -s }, to = { c, s } } }, outline = {
        { -99, -99, name = "bottom" }, { 99, -99 }, { 99, 99, name = "top" }, { -99, 99 } } },
      material = kerf.material.hooke { E = 1, nu = 0.25 },
      boundary = { top = { ty = -1 }, bottom = { uy = 0 }, crack = { friction = mu } },
    }, { factors = { 1, 0 } })
    -- The slip's integral is 2 pi times the driving shear, and it comes back from this load down.
    local slip, back = 2 * math.pi * c * (s - mu * c), (s - mu * c) / (s + mu * c)
    local loading = mu * c * c * slip / 2
    assert.near(loading, row_at(run, 1).dissipated, 1e-2 * loading)
    assert.near(loading * (1 + back), run[#run].dissipated, 2e-2 * loading)
  end)

  it("warns of a reaction that bears nothing, and of a start at the wrong factor", function()
    local warnings <close> = support.catch_warnings()
    local pulled = bar({ Gc = 2 }, { ty = 0.5 })
    local start = kerf.evolve(pulled, { reaction = "top" }).solution
    support.contains(warnings.text, '"top" is zero throughout')
    warnings.text = ""
    kerf.evolve(pulled, { start = start, from = 1, factors = { 0.1 } })
    assert.is_falsy(warnings.text:find "equilibrium")
    kerf.evolve(pulled, { start = start, from = 0.5, factors = { 0.1 } })
    support.contains(warnings.text, "no equilibrium under the loads at from = 0.5")
  end)
end)

describe("cohesive faces", function()
  it("are rigid below their strength, and in compression", function()
    for _, stress in ipairs { 0.9, -5 } do
      local solution = kerf.adapt(bar({ Gc = 2 }, { ty = stress }))
      assert.near(stress ^ 2, solution:energy(), 1e-8)
      assert.equal("bonded", solution:faces()[1].state)
    end
  end)

  it("follow each shape", function()
    local function exponential(opening) return math.exp(-opening / 4) end
    local function force(shape)
      local solution = kerf.adapt(bar({ Gc = 4, shape = shape }, { uy = 3 }))
      return select(2, solution:reaction("top")), solution:faces()
    end
    assert.near(5 / 6, force("linear"), 1e-8)
    assert.near(1, force("constant"), 1e-8)
    local known, built_in = force("exponential")
    local given, faces = force(exponential)
    assert.near(exponential(3 - 2 * known), known, 1e-8)
    assert.near(known, given, 1e-8)
    assert.near(built_in.dissipated, faces.dissipated, 1e-8)
  end)

  it("give the opening of Dugdale's crack", function()
    local solution = kerf.adapt(problem(kerf.mesh.rectangle { x = { -200, 200 }, y = { -200, 200 },
      cracks = { { from = { -2, 0 }, to = { 2, 0 } } } }, {
      { where = function(x, y) return x * x + y * y < 9 end, pressure = 0.5 },
      crack = { where = function(x) return math.abs(x) > 1 end,
        cohesive = { strength = 1, shape = "constant" } } }), { tol = 5e-3 })
    local points = solution:opening { points = 21 }
    assert.near(4 * math.log(2) / math.pi, points[6].opening, 3e-3)
    assert.same({ "bonded", "softening", "open" },
      { points[2].state, points[5].state, points[11].state })
    assert.equal(0, solution:fracture()[1].J)
  end)

  it("cannot carry forces past their peak", function()
    support.fails(function() kerf.adapt(bar({ Gc = 2 }, { ty = 1.1 })) end, "past the peak")
  end)
end)

describe("kerf.evolve", function()
  it("softens a bar, unloads it to the origin, shuts it and breaks it", function()
    local warnings <close> = support.catch_warnings()
    local run = kerf.evolve(bar { Gc = 2 }, { factors = { 3, 1.5, -1, 5 }, reaction = "top" })
    for factor, force in pairs { [3] = 0.5, [1.5] = 0.25, [-1] = -0.5, [5] = 0 } do
      assert.near(force, row_at(run, factor).fy, 1e-5)
    end
    assert.near(1, run.peak.fy, 1e-5)
    assert.near(2, run[#run].dissipated, 1e-5)
    assert.near(assert_balance(run, "fy", 1e-2))
    assert.same({ true, "" }, { run.converged, warnings.text })
  end)

  it("follows a bar that snaps back", function()
    local run = kerf.evolve(bar { Gc = 0.5 }, { factors = { 3 }, reaction = "top",
      snap_back = true })
    local falling = run:where(function(row) return row.dissipated > 0 and row.fy > 1e-9 end)
    assert.is_true(#falling > 5 and falling[#falling].factor < 1.01)
    for _, row in ipairs(falling) do assert.near(1 + row.fy, row.factor, 1e-5) end
    assert.near(1, run.peak.fy, 1e-5)
    assert.near(assert_balance(run, "fy", 1e-2))
  end)

  it("warns where a bar snaps and is not followed", function()
    local warnings <close> = support.catch_warnings()
    local run = kerf.evolve(bar { Gc = 0.5 }, { factors = { 3 }, reaction = "top" })
    assert.near(0, run[#run].fy, 1e-9)
    support.contains(warnings.text, "snaps at the factor 2", "snap_back = true")
  end)

  it("leaves the rows so far when a step fails", function()
    local warnings <close> = support.catch_warnings()
    local run = kerf.evolve(bar({ Gc = 2 }, { ty = 1 }), { factors = { 2 } })
    assert.is_false(run.converged)
    assert.near(1, run.peak.factor, 1e-4)
    support.contains(warnings.text, "past the peak")
  end)

  it("leaves slip behind after friction, and goes on from a checkpoint", function()
    local mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 },
      cracks = { { from = { 0.3, 0.5 }, to = { 0.7, 0.5 } } } }
    local function sheared(factor)
      return problem(mesh, { bottom = { ux = 0, uy = 0 }, top = { ux = factor, uy = -0.3 },
        crack = { friction = 0.3 } })
    end
    local path = support.folder() .. "/loaded.kerf"
    local run = kerf.evolve(sheared, { factors = { 0, 1, 0 }, reaction = "top", tol = 0.02,
      on_step = function(solution, row) return row.factor == 1 and solution:save(path) end })
    local left = run.solution:opening { points = 3 }[2].sliding
    assert.is_true(left > 0.05 and run[#run].dissipated > 0)
    local work, total = assert_balance(run, "fx", 0)
    assert.near(work, total - run[1].energy, 0.02 * run[#run].dissipated)
    local resumed = kerf.evolve(sheared, { factors = { 0 }, start = kerf.load(path), from = 1,
      tol = 0.02 })
    assert.near(left, resumed.solution:opening { points = 3 }[2].sliding, 0.01 * left)
  end)

  it("stops when it is told to, and needs no face law", function()
    local run = kerf.evolve(problem(bodies.plate(), { bottom = { uy = 0 }, top = { ty = 1 } }),
      { factors = { 1, 2, 3 }, tol = 0.1, stop = function(row) return row.factor == 2 end })
    assert.equal(2, #run)
    assert.near(4 * run[1].energy, run[2].energy, 0.02 * run[2].energy)
  end)

  it("refuses what it cannot do, by name", function()
    local function refuses(subject, options, ...)
      support.fails(function() kerf.evolve(subject, options) end, ...)
    end
    refuses(function() return bar { Gc = 1 } end, { snap_back = true }, "not a function")
    refuses(problem(bodies.plate(), { crack = { friction = 1 } }), { snap_back = true }, "cohesive")
    refuses(bar { Gc = 1 }, { factors = {} }, "factors")
    refuses(bar { Gc = 1 }, { from = 1 }, "start and from")
  end)
end)
