local kerf = require "kerf"
local plate = require "plate"
local support = require "support"

local problem = plate.problem("tension", 0)
local coarse = kerf.newton():solve(problem, kerf.space(problem:mesh(), { level = 1 }))

-- Runs kerf.adapt, and also returns what it wrote to standard error.
local function adapt(...)
  local warnings <close> = support.catch_warnings()
  local solution, history = kerf.adapt(...)
  return solution, history, warnings.text
end

local function with_rule(rule) return { strategy = kerf.strategy { rule = rule },
  max_dofs = 20000 } end

describe("kerf.adapt", function()
  it("reports each cycle, and is silent when it converges", function()
    local seen = {}
    local solution, history, warning = adapt(problem, { tol = 0.01,
      on_cycle = function(step, row) seen[row.cycle] = step:dofs() end })
    local last = history[#history]
    assert.same({ solution:dofs(), solution:space():cell_count(), solution:energy(),
      solution:error(), 1 },
      { last.dofs, last.cells, last.energy, last.error, last.steps })
    assert.same(history:column "dofs", seen)
    assert.is_true(history.converged and last.seconds > history[1].seconds and warning == "")
  end)

  for reason, options in pairs {
    ["all 2 cycles are used"] = { cycles = 2 },
    ["max_dofs = 1000"] = { max_dofs = 1000 },
    ["refined nothing"] = with_rule(function() end),
    ["max_dofs = 20000"] = with_rule(function() return "hp" end),
    ["gained nothing"] = with_rule(function(cell) return cell.index == 1 and "h" end),
    ["the strategy refined nothing"] = { strategy = kerf.strategy { preset = "p" } },
  } do
    it("returns its best solution with a warning that says: " .. reason, function()
      local solution, history, warning = adapt(problem, options)
      assert.is_false(history.converged)
      assert.equal(math.min(table.unpack(history:column "error")), solution:error())
      assert.is_true(solution:dofs() <= (options.max_dofs or math.huge))
      support.contains(warning, "adapt_spec.lua:", "not converged", reason)
    end)
  end

  it("uses most of the unknowns that max_dofs allows", function()
    assert.is_true(adapt(problem, { tol = 1e-6, max_dofs = 1000 }):dofs() > 500)
  end)

  it("stops at the deepest level when the tolerance lies beyond it", function()
    local solution, history, warning = adapt(problem, { tol = 1e-12 })
    assert.is_true(not history.converged and solution:error() < 1e-7)
    support.contains(warning, "not converged")
  end)

  it("keeps an earlier solution when Newton's steps run out, and fails if there is none", function()
    local hard = plate.problem("tension", -10)
    local _, history, warning = adapt(hard, { newton = kerf.newton { max_steps = 5 } })
    assert.is_true(#history > 1 and not history.converged)
    support.contains(warning, "did not converge in 5 steps")
    support.fails(function() kerf.adapt(hard, { newton = kerf.newton { max_steps = 1 } }) end,
      "max_steps")
  end)

  it("goes on from a solution", function()
    local hard = plate.problem("tension", 10)
    local first = kerf.adapt(hard, { tol = 0.01 })
    local _, history = adapt(hard, { start = first, tol = 3e-3 })
    assert.is_true(history[1].dofs == first:dofs() and history[1].steps == 1 and history.converged)
  end)

  it("calls a material's function once for each point, however many steps there are", function()
    local calls = 0
    local law =
      kerf.material.density { E = 1, nu = 0.3, beta = function() calls = calls + 1 return 50 end }
    local hard = plate.problem("tension", law)
    assert.is_true(kerf.newton():solve(hard, kerf.space(hard:mesh())):stats().steps > 3)
    assert.equal(4 * 16, calls)
  end)

  it("shows its progress on a terminal", function()
    local script = 'kerf.adapt(kerf.specimen.edge_crack(), { tol = 0.1 }) print "done"'
    support.contains(support.succeeds(support.type_at({ "-e", script }, { "done", "" })), "cycle 1")
  end)
end)

describe("a strategy", function()
  it("shows a rule every cell, with errors that add up to the solution's", function()
    local sum, area, at_tip, proposed = 0, 0, 0, 0
    kerf.strategy { rule = function(cell)
      sum, area = sum + cell.error ^ 2, area + cell.size ^ 2
      assert.same({ 1, 2 }, { cell.level, cell.degree })
      assert.is_true(cell.smoothness > 0)
      local dx, dy = math.max(math.abs(cell.x - 0.5) - 0.125, 0),
        math.max(math.abs(cell.y - 0.5) - 0.125, 0)
      assert.near(math.sqrt(dx ^ 2 + dy ^ 2), cell.tip_distance, 1e-15)
      if cell.tip_distance == 0 then at_tip = at_tip + 1 end
      if cell.proposal then proposed = proposed + 1 assert.equal(0, cell.tip_distance) end
    end }:refine(coarse)
    assert.near(coarse:error() ^ 2, sum, 1e-15)
    assert.near(1, area, 1e-14)
    assert.is_true(at_tip == 4 and proposed > 0)
  end)

  it("with a rule that agrees to all does what its preset does", function()
    for _, preset in ipairs { "default", "published", "h", "p", "uniform" } do
      local plain = kerf.strategy { preset = preset }:refine(coarse)
      local ruled =
        kerf.strategy { preset = preset, rule = function(cell) return cell.proposal end }
      assert.same(plain:cells(), ruled:refine(coarse):cells())
    end
  end)

  it("takes its estimator and its marking from Lua", function()
    local space = kerf.strategy { preset = "h",
      estimator = function(cell, solution) return solution:at(cell.x, cell.y).mises end,
      mark = function(cells)
        table.sort(cells, function(a, b) return a.error < b.error end)
        return { cells[1] }
      end }:refine(coarse)
    local split = space:cells():where { level = 2 }
    assert.is_true(#split == 4 and split[1].x > 0.75)
  end)

  it("has Kelly's indicator as published", function()
    local bar = kerf.mesh.rectangle { x = { 0, 2 }, y = { 0, 1 }, cells = { 2, 1 } }
    local hung = kerf.newton():solve(kerf.problem { mesh = bar, body_force = { 3, 0 },
      material = kerf.material.hooke { E = 1, nu = 0 }, boundary = { left = { ux = 0 } } },
      kerf.space(bar, { degree = 1 }))
    kerf.strategy { preset = "published", rule = function(cell)
      assert.near(math.sqrt(math.sqrt(2) / 24 * 3 ^ 2), cell.error, 1e-13)
    end }:refine(hung)
  end)

  it("blames a function that goes wrong by name and cell", function()
    local function refine(options) return function() kerf.strategy(options):refine(coarse) end end
    support.fails(refine { rule = function() error "boom" end }, "the rule", "cell 1", "boom")
    support.fails(refine { rule = function() return "split" end }, "the rule", '"split"')
    support.fails(refine { estimator = function() return 0 / 0 end }, "the estimator", "cell 1",
      "NaN")
    support.fails(refine { mark = function() return { 1 } end }, "the marking")
  end)
end)
