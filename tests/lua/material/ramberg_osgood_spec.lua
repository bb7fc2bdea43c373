local kerf = require "kerf"
local support = require "support"

local function metal(n, plane, alpha)
  return kerf.material.ramberg_osgood { E = 1000, nu = 0.3, yield = 1, alpha = alpha or 1, n = n,
    plane = plane }
end

-- A quarter of a strip of width 4 with a centre crack of length 2. Its ligament yields at load 1.
local function strip(material, load)
  return kerf.problem { material = material,
    mesh = kerf.mesh.rectangle { x = { 0, 2 }, y = { 0, 6 } },
    boundary = { top = { ty = load / 2 }, left = { symmetry = true },
      bottom = { where = function(x) return x >= 1 end, symmetry = true } } }
end

describe("Ramberg and Osgood's law", function()
  it("gives its curve in tension, in plane stress and in a round bar", function()
    for _, plane in ipairs { "stress", "axisymmetric" } do
      local point = kerf.adapt(kerf.problem { material = metal(20, plane, 0.5),
        mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 } },
        boundary = { top = { ty = 1.3 }, bottom = { uy = 0 } } }):at(0.3, 0.6)
      local plastic = 0.5 * 1.3 ^ 20
      assert.near(1.3 + plastic, 1000 * point.eyy, 1e-6)
      assert.near(-0.39 - plastic / 2, 1000 * point.exx, 1e-6)
      assert.near(1.3 * (0.65 + plastic * 20 / 21), 1000 * point.W, 1e-6)
    end
  end)

  it("gives the handbook's fully plastic J", function()
    local J = kerf.adapt(strip(metal(3), 100), { tol = 3e-2 }):fracture()[1].J
    assert.near(2.07, 2000 * J / 100 ^ 4, 0.02 * 2.07)
  end)

  it("scales as a power of the load far past yield, with n = 20 in plane strain", function()
    local solution = kerf.adapt(strip(metal(20, "strain"), 2), { tol = 5e-2 })
    local harder = kerf.newton():solve(strip(metal(20, "strain"), 2.1), solution:space())
    assert.near(21, math.log(harder:fracture()[1].J / solution:fracture()[1].J, 1.05), 0.1)
  end)

  it("has a J whose estimate covers its error, which forces make n times as large", function()
    local problem = strip(metal(20), 1.4)
    local known = kerf.adapt(problem, { tol = 6e-3 }):fracture()[1].J
    for _, options in ipairs { { tol = 3e-2 }, { goal = "K", tol = 3e-2 } } do
      local tip = kerf.adapt(problem, options):fracture()[1]
      assert.is_true(math.abs(tip.J / known - 1) < tip.error and tip.error < 0.05)
    end
  end)

  it("is Hooke's law, with K, where alpha is zero", function()
    local tip = kerf.adapt(strip(metal(5, "stress", 0), 2), { tol = 1e-2 }):fracture()[1]
    assert.near(1.1867, tip.KI / math.sqrt(math.pi), 2e-3)
  end)

  it("refuses an exponent that is out of range", function()
    support.fails(function() metal(0.1) end, "n must be from 1 to 50", "1/n")
    support.fails(function() metal(5, "stress", -1) end, "alpha must be zero or positive")
  end)
end)
