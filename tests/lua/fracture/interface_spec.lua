local kerf = require "kerf"
local support = require "support"

local function hooke(E, nu, plane) return kerf.material.hooke { E = E, nu = nu, plane = plane } end

-- Two layers, and a crack between them.
local function layers(size, from, to, rise)
  return kerf.mesh.shape {
    outline = { { -size, -size, name = "bottom" }, { size, -size }, { size, size, name = "top" },
      { -size, size } },
    regions = { { name = "upper", { -size, 0 }, { to, 0 }, { size, rise or 0 }, { size, size },
      { -size, size } } },
    cracks = { { from = { from, 0 }, to = { to, 0 } } } }
end

local function solve(mesh, upper, lower, boundary, tol)
  return kerf.adapt(kerf.problem { mesh = mesh, material = { upper = upper, body = lower },
    boundary = boundary }, { tol = tol })
end

local stretched = { bottom = { ux = 0, uy = 0 }, top = { uy = 0.01 } }

describe("a crack along an interface", function()
  it("has Rice's complex K, for any reference length", function()
    local solution = solve(layers(300, -1, 1), hooke(10, 0.3, "strain"), hooke(1, 0.3, "strain"),
      { crack = { pressure = 1 } }, 3e-3)
    local left, right = table.unpack(solution:fracture())
    local epsilon = math.log((1.8 / 10 + 1) / (1.8 + 1 / 10)) / (2 * math.pi)
    assert.is_true(right.interface)
    assert.near(epsilon, right.epsilon, 1e-14)
    assert.near(-epsilon, left.epsilon, 1e-14)
    assert.near(1.520615, right.J, 2e-4)
    assert.near(1.784123, right.KI, 1e-4)
    assert.near(-0.175277, right.KII, 1e-4)
    assert.near(0.175277, left.KII, 1e-4)
    assert.near(math.atan(2 * epsilon), solution:fracture { length = 2 }[2].phase, 1e-4)
    -- Both sides stretch alike along the interface, under syy = -1.
    assert.near((0.7 * right.T + 0.3) / 10, 0.7 * right.T_right + 0.3, 1e-12)
    assert.near(right.T, left.T_right, 1e-3)
  end)

  it("has the K and T of one material where the two are nearly alike", function()
    local mesh = layers(1, -1, 0)
    local solution = solve(mesh, hooke(1 + 1e-9, 0.3), hooke(1, 0.3), stretched, 1e-2)
    local tip = solution:fracture()[1]
    local plain = kerf.newton():solve(solution:problem():with { material = hooke(1, 0.3) },
      solution:space()):fracture()[1]
    assert.is_nil(plain.epsilon)
    for _, key in ipairs { "KI", "KII", "T" } do
      assert.near(plain[key], tip[key], 1e-7 * tip.KI)
    end
  end)

  it("has J, as the derivative of the energy, between any two laws", function()
    local ply = kerf.material.orthotropic { E1 = 9, E2 = 1, nu12 = 0.3, G12 = 0.5, angle = 0.5 }
    local metal = kerf.material.ramberg_osgood { E = 1, nu = 0.3, yield = 4e-3, alpha = 1, n = 5 }
    local function at(a) return solve(layers(1, -1, a), ply, metal, stretched, 1e-2) end
    local tip = at(0):fracture()[1]
    assert.is_nil(tip.KI)
    assert.near(tip.J, (at(-0.03):energy() - at(0.03):energy()) / 0.06, 3e-3 * tip.J)
  end)

  it("may be curved, and a surface of revolution", function()
    local mesh = kerf.mesh.shape {
      outline = { { 0, -1, name = "bottom" }, { 1, -1 }, { 1, 1, name = "top" }, { 0, 1 } },
      regions = { { name = "upper", center = { 0, 0 }, radius = 0.5 } },
      cracks = { { points = { { 0, 0.5, center = { 0, 0 } }, { 0.3, 0.4 } } } } }
    local solution = solve(mesh, hooke(8, 0.2, "axisymmetric"), hooke(1, 0.35, "axisymmetric"),
      stretched, 2e-3)
    local tip, small = solution:fracture()[1], solution:fracture { radius = 0.04 }[1]
    assert.is_true(tip.error < 3e-4) -- which holds J against K
    assert.near(tip.KII, small.KII, 1e-4 * tip.KI)
    assert.near(tip.T, small.T, 3e-3 * tip.KI)
  end)

  it("has the J of its K under a face load, on collapsed cells of a high power", function()
    local solution = solve(layers(3, -1, 1), hooke(10, 0.3), hooke(1, 0.3),
      { crack = { pressure = 0.01 } }, 2e-4)
    assert.equal(4, math.max(table.unpack(solution:space():cells():column "power")))
    assert.is_true(solution:fracture()[1].error < 5e-7) -- which holds J against K
  end)

  it("tears in anti-plane shear", function()
    local tip = solve(layers(300, -1, 1), hooke(8, 0, "antiplane"), hooke(2, 0, "antiplane"),
      { crack = { tz = function(_, _, _, ny) return -ny end } }, 1e-2):fracture()[2]
    assert.near(math.sqrt(math.pi), tip.KIII, 5e-4)
    assert.near(math.pi * 1.25 / 4, tip.J, 5e-4)
  end)

  it("is refused where the interface turns at the tip, or a law has no potential", function()
    local bent = solve(layers(1, -1, 0, 0.2), hooke(2, 0.3), hooke(1, 0.3), stretched, 0.2)
    support.fails(function() bent:fracture() end, "lies on a material interface")
    local implicit = kerf.material.implicit { E = 1, nu = 0.3, a1 = 1 }
    local lossy = solve(layers(1, -1, 0), hooke(2, 0.3), implicit, stretched, 0.2)
    support.fails(function() lossy:fracture() end, "has no potential")
  end)
end)
