local kerf = require "kerf"
local support = require "support"

local HELD = { top = { uy = 0 }, bottom = { uy = 0 } }

local function hooke(plane, E)
  return kerf.material.hooke { E = E or 1, nu = 0.3, expansion = 1e-3, plane = plane }
end

local function plate(a)
  return kerf.mesh.rectangle { x = { 0, 1 }, y = { -1, 1 },
    cracks = { { from = { 0, 0 }, to = { a or 0.5, 0 } } } }
end

local function first_tip(statement, tol)
  return kerf.adapt(kerf.problem(statement), { tol = tol or 1e-4 }):fracture()[1]
end

-- An Airy function that leaves the plate's sides free: (x (1 - x))^2 (1 - y^2)^2 (1 + y).
local function residual(x, y)
  local f, f1, f2 = (x * (1 - x)) ^ 2, 2 * x - 6 * x ^ 2 + 4 * x ^ 3, 2 - 12 * x + 12 * x ^ 2
  local g = (1 - y ^ 2) ^ 2 * (1 + y)
  local g1, g2 = 1 - 4 * y - 6 * y ^ 2 + 4 * y ^ 3 + 5 * y ^ 4,
    -4 - 12 * y + 12 * y ^ 2 + 20 * y ^ 3
  return f * g2, f2 * g, -f1 * g1
end

describe("a crack under thermal strain", function()
  it("has the K of an edge crack in a strip with a linear temperature", function()
    local tip = first_tip {
      mesh = kerf.mesh.rectangle { x = { 0, 100 }, y = { -200, 200 },
        cracks = { { from = { 0, 0 }, to = { 50, 0 } } } },
      material = kerf.material.hooke { E = 20000, nu = 0.3, expansion = 5e-6, plane = "strain" },
      temperature = function(x) return 2 * x - 100 end,
      boundary = HELD }
    assert.near(88.9285, tip.KI, 1e-4)
    assert.near(tip.KI ^ 2 * 0.91 / 20000, tip.J, 1e-6 * tip.J)
  end)

  it("has the K and T of the face loads that free a residual stress", function()
    local function face(row)
      return function(x, y, _, ny) return -select(row, residual(x, y)) * ny end
    end
    local mesh = plate(0.3)
    local loaded = first_tip { mesh = mesh, material = hooke "strain",
      boundary = { crack = { tx = face(3), ty = face(2) } } }
    local tip = first_tip { mesh = mesh, material = hooke "strain", residual_stress = residual }
    assert.near(loaded.KI, tip.KI, 1e-6 * loaded.KI)
    assert.near(loaded.KII, tip.KII, 1e-6 * loaded.KI)
    assert.near(loaded.J, tip.J, 1e-6 * loaded.J)
    assert.near(loaded.T + residual(0.3, 0), tip.T, 1e-5)
    assert.is_true(tip.error < 1e-5)
  end)

  it("has them in a half model, and in anti-plane shear", function()
    local function cooled(x) return 100 * (x - 1) ^ 3 end
    local whole = first_tip({ mesh = plate(), material = hooke(), temperature = cooled,
      boundary = HELD }, 1e-3)
    local half = first_tip({ mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 } },
      material = hooke(), temperature = cooled,
      boundary = { top = { uy = 0 }, bottom = { where = function(x) return x >= 0.5 end,
        uy = 0 } } }, 1e-3)
    assert.near(whole.KI, half.KI, 3e-5 * whole.KI)
    assert.near(whole.T, half.T, 1e-4 * whole.KI)
    local torn = first_tip({ mesh = plate(), material = hooke "antiplane",
      boundary = { top = { uz = 0 }, bottom = { uz = 0 },
      crack = { tz = function(x, _, _, ny) return -ny * (1 + x ^ 2) end } } }, 1e-3)
    for key, factor in pairs { residual_stress = 1, eigenstrain = -1.3 } do
      local tip = first_tip({ mesh = plate(), material = hooke "antiplane",
        boundary = { top = { uz = 0 }, bottom = { uz = 0 } },
        [key] = function(x) return 0, factor * (1 + x ^ 2) end }, 1e-3)
      assert.near(torn.KIII, tip.KIII, 3e-5)
      assert.near(torn.J, tip.J, 1e-4)
    end
  end)

  for name, material in pairs {
    ["graded moduli"] = kerf.material.hooke { E = function(x, y) return 1 + x + y / 4 end, nu = 0.3,
      plane = "strain",
      expansion = function(x) return 1e-3 * (1 + x) end },
    ["the density law, on a ring"] = kerf.material.density { E = 1, nu = 0.3, beta = 2,
      expansion = 1e-3, plane = "axisymmetric" },
    ["Ramberg and Osgood's law"] = kerf.material.ramberg_osgood { E = 1, nu = 0.3, yield = 0.01,
      alpha = 0.5, n = 3, expansion = 1e-3, plane = "strain" },
  } do
    it("has a J that is the same on every radius, with " .. name, function()
      local solution = kerf.adapt(kerf.problem { mesh = plate(), material = material,
        boundary = HELD,
        temperature = function(x, y) return -10 * math.cos(2 * x + y) end,
        eigenstrain = function(x, y) return 0.01 * x * y, 0, 0.005 * x, 0.01 * x ^ 2 end,
        residual_stress = function(x) return 0, 0.005 * (1 - x), 0 end }, { tol = 1e-2 })
      local J = solution:fracture()[1].J
      assert.near(J, solution:fracture { radius = 0.08 }[1].J, 1e-3 * J)
    end)
  end

  it("has the K of face loads in a ply, on a ring and on an interface", function()
    local layers = kerf.mesh.shape { cracks = { { from = { 0, 0 }, to = { 0.5, 0 } } },
      outline = { { 0, -1, name = "bottom" }, { 1, -1 }, { 1, 1, name = "top" }, { 0, 1 } },
      regions = { { name = "upper", { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 } } } }
    local function stress(x) return 1 - x * x end
    for _, case in ipairs { { plate(), hooke "axisymmetric" },
      { layers, { upper = hooke(nil, 3), default = hooke() } },
      { plate(), kerf.material.orthotropic { E1 = 10, E2 = 1, G12 = 0.7, nu12 = 0.25,
        angle = 0.5 } } } do
      local loaded = first_tip({ mesh = case[1], material = case[2], boundary = { top = HELD.top,
        bottom = HELD.bottom, crack = { pressure = stress } } }, 2e-2)
      local tip = first_tip({ mesh = case[1], material = case[2], boundary = HELD,
        residual_stress = function(x) return 0, stress(x), 0 end }, 2e-2)
      assert.near(loaded.KI, tip.KI, 1e-3)
      assert.near(loaded.KII, tip.KII, 1e-3)
      assert.near(loaded.J, tip.J, 2e-3)
    end
  end)

  it("keeps its domain clear of a jump, and refuses one at the tip", function()
    local function solve(edge, options)
      local mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { -1, 1 }, cells = { 4, 4 },
        cracks = { { from = { 0, 0 }, to = { 0.5, 0 } } } }
      return kerf.adapt(kerf.problem { mesh = mesh, material = hooke(), boundary = HELD,
        residual_stress = function(x) return 0, x < edge and 1 or 0, 0 end }, options), mesh
    end
    local solution, mesh = solve(0.25)
    local loaded = first_tip({ mesh = mesh, material = hooke(), boundary = { top = { uy = 0 },
      bottom = { uy = 0 },
      crack = { pressure = function(x) return x < 0.25 and 1 or 0 end } } }, 1e-3)
    assert.near(loaded.KI, solution:fracture()[1].KI, 2e-5)
    assert.near(1, solution:at(0.25, 0.9, { -1, 0 }).syy - solution:at(0.25, 0.9, { 1, 0 }).syy,
      1e-2)
    support.fails(function() solution:fracture { radius = 0.3 } end, "a jump of the temperature")
    support.fails(function() solve(0.5, { tol = 0.1 }):fracture() end, "lies on a jump")
    local warnings <close> = support.catch_warnings()
    solve(0.13, { max_dofs = 1500 })
    support.contains(warnings.text, "not converged", "jumps or is rough near (0.1")
  end)
end)
