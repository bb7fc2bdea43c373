local kerf = require "kerf"
local plate = require "plate"
local support = require "support"

local function check_ligament(solution, load, beta)
  local checked = 0
  for _, known in ipairs(support.reference "ligament") do
    if known.load == load and known.beta == beta then
      local found = solution:at(known.x, known.y)
      local largest = math.max(math.abs(known.sxx), math.abs(known.syy), math.abs(known.sxy))
      for _, key in ipairs { "sxx", "syy", "sxy" } do
        assert.near(known[key], found[key], 0.01 * largest)
      end
      assert.near(known.ux, found.ux, 1e-7)
      assert.near(known.W, found.W, 0.01 * known.W)
      checked = checked + 1
    end
  end
  assert.equal(6, checked)
end

describe("the cracked plate", function()
  for _, load in ipairs { "tension", "shear", "mixed" } do
    for _, beta in ipairs { -10, 0, 10 } do -- scripts/verify.lua has -5 and 5 too
      it(("agrees with the reference in %s at beta = %d"):format(load, beta), function()
        local known = plate.row(load, beta)
        local solution, history = kerf.adapt(plate.problem(load, beta), { tol = 1e-4 })
        local fx, fy = solution:reaction "top"
        local larger = math.max(math.abs(known.Fx), math.abs(known.Fy))
        local ratio = solution:error() / plate.error(solution:energy(), load, beta)
        assert.is_true(history.converged and solution:error() <= 1e-4 and solution:margin() > 0)
        assert.near(known.energy, solution:energy(), 1e-7 * known.energy)
        assert.near(known.Fx, fx, 1e-6 * larger)
        assert.near(known.Fy, fy, 1e-6 * larger)
        assert.is_true(ratio > 1 / 3 and ratio < 3, ratio)
        check_ligament(solution, load, beta)
        if load == "tension" then assert.is_true(solution:dofs() < 16000) end
      end)
    end
  end

  it("needs fewer than 7000 unknowns for six digits of the energy", function()
    for _, beta in ipairs { 0, -10 } do
      local solution = kerf.adapt(plate.problem("tension", beta))
      assert.is_true(plate.error(solution:energy(), "tension", beta) < 1e-3)
      assert.is_true(solution:dofs() < 7000)
    end
  end)

  it("converges in tension for beta from -200 to 200, stiffer as beta grows", function()
    local before = 0
    for _, beta in ipairs { -200, -50, -1e-9, 50, 200 } do
      local solution, history = kerf.adapt(plate.problem("tension", beta))
      assert.is_true(history.converged and solution:margin() > 0 and solution:energy() > before)
      before = solution:energy()
    end
  end)

  it("gives the same in other units, for any tip and plane", function()
    for _, case in ipairs { { 0.5, "stress" }, { 0.07, "strain" }, { 0.93, "stress" } } do
      local function solve(E, width)
        local material = kerf.material.density { E = E, nu = 0.3, beta = -10, plane = case[2] }
        local solution, history = kerf.adapt(plate.problem("tension", material, case[1], width))
        assert.is_true(history.converged)
        return solution:energy() / (E * width ^ 2), select(2, solution:reaction "top") / (E * width)
      end
      local energy, force = solve(1, 1)
      local scaled_energy, scaled_force = solve(2.1e11, 1e-3)
      assert.near(energy, scaled_energy, 1e-6 * energy)
      assert.near(force, scaled_force, 1e-6 * force)
    end
  end)

  local function solve_graded(beta, levels)
    local problem = plate.problem("tension", beta)
    local space = kerf.space(problem:mesh(), { degree = 3 })
    for _ = 1, levels do
      space = space:refine(function(cell) return cell.tip_distance == 0 and "h" end)
    end
    assert.equal(math.min(levels, kerf.limits.level),
      math.max(table.unpack(space:cells():column "level")))
    return (kerf.newton():solve(problem, space))
  end

  it("blames rounding, not the load, where the margin has no digits left", function()
    support.fails(function() solve_graded(200, 50) end, "rounding", "fewer levels")
  end)

  it("solves from rest on a mesh of 40 levels and more", function()
    for beta, levels in pairs { [-200] = 40, [200] = 40, [10] = 52 } do
      local solution = solve_graded(beta, levels)
      local _, top = solution:reaction "top"
      local _, bottom = solution:reaction "bottom"
      assert.is_true(solution:margin() > 0)
      assert.near(top, -bottom, 1e-8 * top)
    end
  end)
end)
