local kerf = require "kerf"
local plate = require "plate"
local support = require "support"

-- The same law in Lua. For a = 2, W = (1 - sqrt(1 - (beta s)^2))/beta^2.
local function written_out(E, nu, beta, plane)
  local mu = E / (2 * (1 + nu))
  local lambda = 2 * mu * nu / (plane == "strain" and 1 - 2 * nu or 1 - nu)
  local function margin(xx, yy, xy)
    return 1 - beta ^ 2 * (lambda * (xx + yy) ^ 2 + 2 * mu * (xx ^ 2 + yy ^ 2 + 2 * xy ^ 2))
  end
  return kerf.material.custom {
    admissible = margin,
    energy = function(...) return (1 - math.sqrt(margin(...))) / beta ^ 2 end,
    stress = function(xx, yy, xy)
      local f, mean = 1 / math.sqrt(margin(xx, yy, xy)), lambda * (xx + yy)
      return f * (mean + 2 * mu * xx), f * (mean + 2 * mu * yy), f * 2 * mu * xy
    end,
  }
end

describe("the limiting law", function()
  for _, plane in ipairs { "stress", "strain" } do
    it("gives what the same law in Lua does, in plane " .. plane, function()
      local law = kerf.material.limiting { E = 2, nu = 0.3, beta = 15, a = 2, plane = plane }
      local ours = kerf.adapt(plate.problem("mixed", law), { tol = 2e-2 })
      local theirs = kerf.newton():solve(
        ours:problem():with { material = written_out(2, 0.3, 15, plane) }, ours:space())
      assert.is_true(ours:margin() < 0.05)
      assert.near(1, ours:energy() / theirs:energy(), 1e-8)
      assert.near(1, ours:fracture()[1].J / theirs:fracture()[1].J, 1e-8)
      assert.near(1, ours:at(0.45, 0.52).syy / theirs:at(0.45, 0.52).syy, 1e-8)
    end)
  end

  it("is Hooke's law at beta = 0, with a K", function()
    local law = kerf.material.limiting { E = 1, nu = 0.3, beta = 0, a = 1 }
    assert.near(7.3247965e-3, kerf.adapt(plate.problem("tension", law)):fracture()[1].KI, 2e-7)
  end)

  it("is stored by its name", function()
    local law = kerf.material.limiting { E = 1, nu = 0.3, beta = 10, a = 1.5 }
    local solution, path = kerf.adapt(plate.problem("tension", law), { tol = 5e-2 }),
      support.folder() .. "/a"
    solution:save(path)
    support.contains(support.read(path), "limiting", "beta")
    assert.equal(solution:fracture()[1].J, kerf.load(path):fracture()[1].J)
  end)

  it("names what is wrong", function()
    local function make(beta, a) return kerf.material.limiting { E = 1, nu = 0, beta = beta,
      a = a } end
    support.fails(function() make(-1, 2) end, "beta must be zero or positive")
    support.fails(function() make(1, 0.01) end, "a must be from 0.1 to 100")
    support.fails(function() make(1) end, "a is missing")
    support.fails(function() make(1, 2):stress(1, 0, 0) end, "past its limit of strain")
  end)
end)

describe("a law that stiffens past what Newton's method can follow", function()
  it("ends a run with its best solution, and does not blame the load", function()
    local warnings <close> = support.catch_warnings()
    local solution, history = kerf.adapt(kerf.problem { mesh = plate.problem("tension", 0):mesh(),
      material = kerf.material.limiting { E = 1, nu = 0.3, beta = 30, a = 2, plane = "antiplane" },
      boundary = { bottom = { uz = 0 }, top = { tz = 0.003 } } }, { tol = 1e-4 })
    assert.is_true(not history.converged and solution:error() < 1e-2)
    support.contains(warnings.text, "not converged", "too stiff")
  end)
end)
