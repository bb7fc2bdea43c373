local bodies = require "bodies"
local kerf = require "kerf"
local support = require "support"

local function energy(problem)
  return bodies.solve(problem, kerf.space(problem:mesh(), { degree = 3 })):energy()
end

describe("problem:with", function()
  local function parts()
    return {
      material = kerf.material.hooke { E = function(x) return 1 + x end, nu = 0.3 },
      boundary = { bottom = { ux = 0, uy = 0 }, { at = { 0, 1 }, fx = 0.001 },
        { where = function(x, y) return y > 1 - 1e-9 and x < 0.7 end,
          ty = function(x) return 0.01 * x end } },
      body_force = function(x, y) return 0.01 * y, 0.02 * x end,
    }
  end

  it("equals the problem stated anew, for each part, and outlives the original", function()
    for key, part in pairs { mesh = bodies.plate(0.3), body_force = { 0, 0.1 },
      material = kerf.material.density { E = 2, nu = 0.2, beta = 3 },
      boundary = { left = { ux = 0, uy = 0 } } } do
      local changed, anew = bodies.problem(parts()):with { [key] = part }, parts()
      anew[key] = part
      collectgarbage()
      collectgarbage()
      assert.equal(energy(bodies.problem(anew)), energy(changed), key)
      assert.not_equal(energy(bodies.problem(parts())), energy(changed), key)
    end
  end)

  it("does not see later changes to the tables", function()
    local given = parts()
    local problem = bodies.problem(given)
    given.boundary.bottom.uy, given.boundary[2].ty, given.boundary[1].at[1] = 1, 5, 1
    assert.equal(energy(problem), energy(problem:with {}))
  end)

  it("lets go of the meshes that it replaces", function()
    local meshes, problem = setmetatable({}, { __mode = "k" }), bodies.problem(parts())
    for step = 1, 5 do
      meshes[problem:mesh()] = true
      problem = problem:with { mesh = bodies.plate(0.5 - step / 20) }
    end
    for _ = 1, 4 do collectgarbage() end
    assert.is_nil(next(meshes))
    assert.is_true(energy(problem) > 0)
  end)

  it("checks the new statement", function()
    local problem = bodies.problem { boundary = { crack = { pressure = 1 } } }
    support.fails(function() problem:with { mseh = 1 } end, "problem:with", 'did you mean "mesh"')
    support.fails(function()
      problem:with { mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 } } }
    end, 'no side "crack"')
  end)
end)

describe("an object", function()
  it("names the method that a misspelling means, and has nil for other names", function()
    local solution = bodies.solve(bodies.problem())
    support.fails(function() solution:enrgy() end, 'a Solution has no method "enrgy"',
      'did you mean "energy"')
    assert.is_nil(solution.converged)
    assert.is_nil(solution[1])
  end)

  it("can be closed, which leaves those made from it usable", function()
    local problem = bodies.problem()
    local solution = bodies.solve(problem)
    do local _ <close> = problem end
    support.fails(function() problem:mesh() end, "the Problem is closed")
    assert.equal(solution:energy(), bodies.solve(solution:problem()):energy())
  end)

  it("cannot be changed", function()
    support.fails(function() bodies.plate().area = 2 end, "a Mesh cannot be changed")
  end)
end)
