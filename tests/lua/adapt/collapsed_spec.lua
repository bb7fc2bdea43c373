local kerf = require "kerf"
local plate = require "plate"
local support = require "support"

local function at_tip(cell) return cell.tip_distance == 0 and "collapse" end

describe("collapsed cells", function()
  local problem, known = plate.problem("tension", 0), plate.row("tension", 0)
  local solution = kerf.adapt(problem, { tol = 1e-4 })

  it("give the plate's energy to 1e-8 with fewer than 4000 unknowns", function()
    assert.near(1, solution:energy() / known.energy, 1e-8)
    assert.near(1, solution:fracture()[1].J / known.J, 1e-7)
    assert.is_true(solution:dofs() < 4000)
  end)

  it("give the stress of K at any distance, and a finite one at the tip", function()
    local K = solution:fracture()[1].KI
    assert.near(1, solution:at(0.5 - 1e-9, 0.5).syy * math.sqrt(2e-9 * math.pi) / K, 2e-3)
    assert.is_true(math.abs(solution:at(0.5, 0.5).syy) < math.huge)
  end)

  it("widen a smaller radius to themselves, and say so", function()
    local tip, small = solution:fracture()[1], solution:fracture { radius = 1e-3 }[1]
    assert.near(math.sqrt(2) / 4, small.radius, 1e-12)
    assert.near(tip.J, small.J, 1e-7 * tip.J)
    assert.near(tip.T, small.T, 1e-6 * tip.KI)
  end)

  it("give the energy to 1e-9 at tol = 1e-5, with few unknowns for the density law too", function()
    assert.near(1, kerf.adapt(problem, { tol = 1e-5 }):energy() / known.energy, 1e-9)
    local dense = kerf.adapt(plate.problem("tension", -10), { tol = 1e-4 })
    assert.near(1, dense:energy() / plate.row("tension", -10).energy, 1e-8)
    assert.is_true(dense:dofs() <= 8000)
  end)

  it("do not pass for much of the body when small strains are checked", function()
    local warnings <close> = support.catch_warnings()
    local fraction = require "kerf.core".accuracy.large_strain(
      kerf.adapt(plate.problem("tension", -10)), 0.1)
    assert.same({ true, "" }, { fraction < 0.005, warnings.text })
  end)

  it("are not put at a crack's mouth, nor are levels", function()
    for _, cell in ipairs(solution:space():cells()) do
      if cell.x > 0.75 and math.abs(cell.y - 0.5) < 0.25 then
        assert.same({ 0, 1 }, { cell.power, cell.level })
      end
    end
  end)

  it("come back from a checkpoint", function()
    local path = support.folder() .. "/collapsed.kerf"
    solution:save(path)
    assert.same(solution:at(0.49, 0.503), kerf.load(path):at(0.49, 0.503))
  end)

  it("are made by a rule, hold a uniform stress, and outlast splitting and coarsening", function()
    local mesh = problem:mesh()
    local space = kerf.space(mesh, { degree = 2, level = 1 }):refine(at_tip)
    assert.equal(20, space:cell_count())
    assert.equal(20, space:refine "h":refine "coarsen":cell_count())
    local uniform = kerf.newton():solve(kerf.problem { mesh = mesh,
      material = kerf.material.hooke { E = 1, nu = 0 },
      boundary = { left = { ux = 0, uy = 0 }, right = { tx = 1 } } }, space:refine "h")
    assert.near(1, uniform:at(0.51, 0.52).sxx, 1e-10)
    support.fails(function() space:refine "h":refine(function() return "collapse" end) end,
      "cannot collapse")
  end)
end)
