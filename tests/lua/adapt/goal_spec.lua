local bodies = require "bodies"
local kerf = require "kerf"
local support = require "support"

local hooke = kerf.material.hooke { E = 1, nu = 0.3 }

local function square() return kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 } } end

-- The plate of tests/data/plate.csv in tension, and its row there.
local function plate(beta, top)
  local row = kerf.read("tests/data/plate.csv"):where { load = "tension", beta = beta }[1]
  return kerf.problem { mesh = bodies.plate(),
    material = kerf.material.density { E = 1, nu = 0.3, beta = beta },
    boundary = { bottom = { ux = 0, uy = 0 }, top = top or { ux = 0, uy = 0.01 } } }, row
end

local function ring(boundary)
  return kerf.problem { material = hooke, boundary = boundary, mesh = kerf.mesh.shape {
    outline = { center = { 0, 0 }, radius = 2, name = "rim" },
    holes = { { center = { 0, 0 }, radius = 1, name = "hole" } } } }
end

local function assert_met(problem, goal, known, tol)
  local warnings <close> = support.catch_warnings()
  local solution, history = kerf.adapt(problem, { goal = goal, tol = tol })
  assert.same({ true, "" }, { history.converged, warnings.text })
  assert.near(known, history.goal.value, history.goal.error * math.abs(known))
  assert.is_true(history.goal.error <= tol)
  return solution, history
end

local function assert_warns(problem, options, ...)
  local warnings <close> = support.catch_warnings()
  local _, history = kerf.adapt(problem, options)
  assert.is_false(history.converged)
  support.contains(warnings.text, ...)
  return history
end

describe("the goal K", function()
  it("is met, and is in the history and in the tip's error", function()
    local problem, known = plate(0)
    local solution, history = assert_met(problem, "K", math.sqrt(known.J), 1e-4)
    local tip, last = solution:fracture()[1], history[#history]
    assert.near(tip.KI, last.goal, 1e-12)
    assert.near(known.J, tip.J, 1e-4 * known.J)
    assert.is_true(tip.error <= last.goal_error * (1 + 1e-12))
    assert.equal(solution:error(), last.error)
    assert.same({ "goal", 1e-4 }, { history.accuracy[1].quantity, history.accuracy[1].bound })
  end)

  it("is J for a nonlinear law", function()
    local problem, known = plate(-5)
    assert_met(problem, "K", known.J, 1e-3)
  end)

  it("leaves the solution as a plain solve gives it", function()
    local problem = plate(5)
    local newton = kerf.newton()
    local solution = kerf.adapt(problem, { goal = "K", tol = 0.1, newton = newton })
    local plain = newton:solve(problem, solution:space())
    assert.near(plain:energy(), solution:energy(), 1e-9 * plain:energy())
    assert.near(plain:error(), solution:error(), 1e-6 * plain:error())
  end)

  it("counts what a loose Newton's method leaves", function()
    local _ <close> = support.catch_warnings()
    local solution, history = kerf.adapt(plate(-10), { goal = "K", cycles = 1,
      space = bodies.uneven_space(bodies.plate(), 4), newton = kerf.newton { tol = 0.5 } })
    local left = solution:stats().newton_error
    assert.is_true(left > 0 and history.goal.error >= math.min(10 * left, 1))
  end)

  it("drives any strategy", function()
    local problem, known = plate(0)
    for _, strategy in ipairs { { preset = "h" }, { rule = function(c) return c.proposal end } } do
      local _, history = kerf.adapt(problem,
        { goal = "K", tol = 2e-2, strategy = kerf.strategy(strategy) })
      assert.near(math.sqrt(known.J), history.goal.value, 2e-2 * history.goal.value)
    end
  end)

  it("finds the tip of a half model's short crack", function()
    local a = 3e-4
    assert_met(kerf.problem { material = hooke, mesh = square(), boundary = { top = { ty = 1 },
      left = { ux = 0 }, bottom = { where = function(x) return x > a end, uy = 0 } } }, "K",
      math.sqrt(math.pi * a), 1e-2)
  end)
end)

describe("a goal", function()
  it("may be a reaction, of a support or a grip", function()
    for _, top in ipairs { { ux = 0, uy = 0.01 },
      { rigid = true, ux = 0, uy = 0.01, rotation = 0 } } do
      local problem, known = plate(0, top)
      assert_met(problem, { reaction = "top" }, known.Fy, 1e-3)
      assert_met(problem, { reaction = "bottom", component = "fy" }, -known.Fy, 1e-2)
    end
  end)

  it("may be a field at a point, or its greatest value", function()
    local problem = ring { hole = { pressure = 3 } }
    assert_met(problem, { field = "syy", at = { 1.25, 0 } }, 1 + 4 / 1.25 ^ 2, 1e-4)
    assert_met(problem, { max = "s1", on = "rim" }, 2, 1e-3)
    assert_met(problem, { max = "s1" }, 5, 1e-2)
  end)

  it("may be a displacement at a singular point, or on a face", function()
    local problem, known = plate(0)
    assert_met(problem, { field = "uy", at = { 1, 0.5 }, from = { 0, 1 } },
      0.005 + known.opening / 2, 1e-3)
    assert_met(problem, { field = "uy", at = { 0.5, 0.5 } }, 0.005, 1e-2)
  end)

  it("sees a jump of the data inside a cell", function()
    local function bar(parts)
      parts.mesh, parts.boundary = square(), { left = { ux = 0 }, right = { tx = 1 } }
      parts.material = kerf.material.hooke { E = parts.material or 1, nu = 0 }
      return kerf.problem(parts)
    end
    local goal = { field = "ux", at = { 1, 0.5 } }
    assert_met(bar { material = function(x) return x < 0.37 and 1 or 1.1 end }, goal,
      0.37 + 0.63 / 1.1, 1e-3)
    assert_met(bar { body_force = function(x) return x < 0.37 and 0 or 0.3, 0 end }, goal,
      1 + 0.15 * (1 - 0.37 ^ 2), 1e-4)
  end)

  for _, name in ipairs { "heat flow", "syz, anti-plane", "penny" } do
    it("keeps its tolerance for: " .. name, function()
      support.succeeds(support.kerf { "scripts/calibrate/goals.lua", "only=" .. name, "tol=3e-3",
        "jobs=1" })
    end)
  end
end)

describe("a goal that cannot be met", function()
  local problem = plate(0)
  local function refused(goal, ...)
    support.fails(function() kerf.adapt(problem, { goal = goal }) end, ...)
  end

  it("at a singular point is refused", function()
    refused({ field = "syy", at = { 0.5, 0.5 } }, "singular point", "crack's tip")
    refused({ field = "mises", at = { 0, 0 } }, "singular point", "end of a support")
    refused({ max = "s1" }, "singular point", "(0.5, 0.5)")
    refused({ max = "mises", on = "bottom" }, "singular point")
  end)

  it("is refused if it names what is not there", function()
    refused({ field = "syy", at = { 2, 0.2 } }, "outside")
    refused({ field = "uy", at = { 0.9, 0.5 } }, "from = {0, 1}")
    refused({ field = "sxz", at = { 0.2, 0.2 } }, 'no field "sxz"')
    refused({ max = "s1", on = "hole" }, 'no side "hole"')
    refused({ reaction = "left" }, "no side with a support")
    refused({ reaction = "top", component = "fz" }, '"fx" or "fy"')
    refused({ field = "syy" }, "`at`")
    refused({ field = "syy", at = { 0, 0.3 }, on = "top" }, '"on"')
    refused("J", '"K"')
    refused(false, '"K"')
    local flow = kerf.heat { mesh = bodies.plate(), conductivity = 1,
      boundary = { top = { temperature = 1 }, bottom = { temperature = 0 } } }
    support.fails(function() kerf.adapt(flow, { goal = "K" }) end, "heat flow has no K")
    local whole = ring { hole = { pressure = 1 } }
    support.fails(function() kerf.adapt(whole, { goal = "K" }) end, "tip")
  end)

  it("for being zero says so, soon", function()
    for _, goal in ipairs { { field = "sxy", at = { 0.2, 0.5 } }, { field = "ux", at = { 0.3, 0 } },
      { reaction = "top", component = "fx" } } do
      assert.is_true(#assert_warns(problem, { goal = goal, tol = 3e-2 }, "is zero") < 15)
    end
    assert_warns(kerf.problem { mesh = bodies.plate(), material = hooke,
      boundary = { left = { tx = -1 }, right = { tx = 1 } } }, { goal = "K" }, "is zero")
    assert_warns(kerf.problem { mesh = bodies.plate(), material = hooke,
      boundary = { left = { ux = 0, uy = 0 } } }, { goal = "K" }, "is zero")
  end)

  it("for a jump in the load says so", function()
    assert_warns(kerf.problem { mesh = square(), material = hooke, boundary = { bottom = { uy = 0 },
      top = { where = function(x) return x < 0.5 end, pressure = 1 } } },
      { goal = { field = "syy", at = { 0.5, 1 } } }, "singular point")
  end)

  it("for a weak singular point that will overtake it says so", function()
    local clamped = kerf.problem { material = hooke, mesh = kerf.mesh.shape {
      outline = { { -2, -1 }, { 2, -1, name = "right" }, { 2, 1 }, { -2, 1, name = "left" } },
      holes = { { center = { 0, 0 }, radius = 0.6 } } },
      boundary = { left = { ux = 0, uy = 0 }, right = { tx = 1 } } }
    local options = { goal = { max = "s1" }, tol = 3e-2 }
    support.fails(function() kerf.adapt(clamped, options) end, "singular point", "(-2, ")
    options.strategy = kerf.strategy { preset = "graded" } -- which does not come near enough to it
    assert_warns(clamped, options, "without bound", "(-2, ")
  end)

  it("for a coarse temperature says so", function()
    local flow = kerf.heat { mesh = bodies.plate(), conductivity = 1,
      boundary = { top = { temperature = 1 }, bottom = { temperature = 0 } } }
    assert_warns(kerf.problem { mesh = flow:mesh(), temperature = kerf.adapt(flow, { tol = 0.2 }),
      material = kerf.material.hooke { E = 1, nu = 0.3, expansion = 1 } },
      { goal = "K", tol = 1e-5 }, "the temperature's error")
  end)

  it("within max_dofs says how near it came", function()
    assert_warns(problem, { goal = "K", tol = 1e-7, max_dofs = 500 }, "error of the goal",
      "max_dofs")
  end)
end)

describe("solution:max", function()
  it("finds a peak between the nodes, on a side and in the body", function()
    -- The harmonic uz = -(x - 0.3)^2 + y^2 is in the space.
    local moved = { uz = function(x, y) return y * y - (x - 0.3) ^ 2 end }
    local solution = kerf.adapt(kerf.problem { mesh = square(),
      material = kerf.material.hooke { E = 1, nu = 0.3, plane = "antiplane" },
      boundary = { left = moved, right = moved, top = moved, bottom = moved } })
    for on, expected in pairs { [false] = { 1, 0.3, 1 }, bottom = { 0, 0.3, 0 } } do
      for k, value in ipairs { solution:max("uz", { on = on or nil }) } do
        assert.near(expected[k], value, k == 1 and 1e-12 or 1e-6)
      end
    end
  end)

  it("gives the principal stresses, and is quiet at a corner where they are finite", function()
    local warnings <close> = support.catch_warnings()
    local solution = kerf.adapt(kerf.problem { mesh = square(), material = hooke, boundary = {
      left = { tx = -7, ty = -4 }, right = { tx = 7, ty = 4 },
      bottom = { tx = -4, ty = -1 }, top = { tx = 4, ty = 1 } } })
    assert.near(9, solution:max "s1", 1e-10)
    assert.near(-1, solution:max "s2", 1e-10)
    assert.equal("", warnings.text)
  end)

  it("says when the greatest value is at a singular point", function()
    local warnings <close> = support.catch_warnings()
    local solution = kerf.adapt(kerf.problem { mesh = bodies.plate(), material = hooke,
      boundary = { top = { ty = 1 }, bottom = { ty = -1 } } }, { tol = 1e-2 })
    solution:max "uy"
    assert.equal("", warnings.text)
    local _, x, y = solution:max "s1"
    assert.near(0, math.abs(x - 0.5) + math.abs(y - 0.5), 1e-3)
    support.contains(warnings.text, "singular point", "crack's tip")
    kerf.adapt(plate(0), { tol = 1e-2 }):max("mises", { on = "top" })
    support.contains(warnings.text, "end of a support")
  end)
end)

describe("a run whose error stands still while it deepens", function()
  it("goes on to a narrow bump", function()
    local function bump(x) return 1e-3 * math.exp(-((x - 0.37) / 5e-5) ^ 2) end
    local solution, history = kerf.adapt(kerf.problem { mesh = square(), material = hooke,
      boundary = { bottom = { ux = 0, uy = 0 }, top = { uy = bump } } }, { tol = 3e-2 })
    assert.is_true(history.converged)
    -- That of a half plane is E/4 times the square of the bump's height.
    assert.near(2.5e-7, solution:energy(), 1e-9)
  end)

  it("goes on to the tip of a half model's short crack", function()
    local a = 1.5e-4
    local function held(x) return math.abs(x) > a end
    local solution = kerf.adapt(kerf.problem { material = hooke,
      mesh = kerf.mesh.rectangle { x = { -0.5, 0.5 }, y = { 0, 0.9 } }, boundary = {
        { where = function(x, y) return y == 0 and held(x) end, uy = 0 },
        { where = function(x, y) return y == 0 and not held(x) end, pressure = 1 } } },
      { tol = 3e-2 })
    assert.near(math.sqrt(math.pi * a), solution:fracture()[1].KI, 2e-4)
  end)
end)

describe("a load on a patch far smaller than its cell", function()
  it("is reached in few cycles, and by splitting rather than by high degrees", function()
    local solution, history = kerf.adapt(kerf.problem {
      mesh = kerf.mesh.rectangle { x = { 0, 8 }, y = { 0, 2 },
        cracks = { { from = { 3, 0 }, to = { 3, 0.7 } } } },
      material = kerf.material.hooke { E = 1e4, nu = 0.3 },
      boundary = { left = { ux = 0, uy = 0 }, right = { ux = 0, uy = 0 },
        top = { where = function(x) return math.abs(x - 4.37) < 0.03 end, fy = -1 } },
    }, { goal = "K", tol = 1e-4 })
    assert.is_true(history.converged and #history <= 6, #history)
    for _, cell in ipairs(solution:space():cells()) do
      assert.is_true(cell.degree < 10, cell.degree)
    end
  end)
end)
