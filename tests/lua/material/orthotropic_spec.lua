local kerf = require "kerf"
local support = require "support"

local sqrt, pi = math.sqrt, math.pi

local function ply(extra)
  local options = { E1 = 114.8, E2 = 11.7, G12 = 9.66, nu12 = 0.21 }
  for key, value in pairs(extra or {}) do options[key] = value end
  return kerf.material.orthotropic(options)
end

local function solve(mesh, material, boundary, options)
  return kerf.adapt(kerf.problem { mesh = mesh, material = material, boundary = boundary }, options)
end

local wide = kerf.mesh.rectangle { x = { -400, 400 }, y = { -400, 400 },
  cracks = { { from = { -1, 0 }, to = { 1, 0 } } } }
local square = kerf.mesh.rectangle { x = { 0, 1 }, y = { -0.5, 0.5 },
  cracks = { { from = { 0, 0 }, to = { 0.5, 0 } } } }
local mixed = { bottom = { ux = 0, uy = 0 }, top = { tx = 0.3, ty = 1 } }
local ROUGH = { tol = 1e-2 }

describe("an orthotropic material's angle", function()
  local warnings = support.catch_warnings()

  it("gets a warning if it looks like degrees", function()
    ply { angle = -2 * pi }
    assert.equal("", warnings.text)
    ply { angle = 30 }
    ply { angle = kerf.map({ -45, 0 }, { x = { 0, 1 } }) }
    support.contains(warnings.text, "angle is in radians", "math.rad(30)", "math.rad(-45)")
  end)
end)

describe("an orthotropic material", function()
  it("has the compliances that its constants state, along its own axes", function()
    local c, s = math.cos(0.4), math.sin(0.4)
    local e1, e2 = 1 / 114.8, -0.21 / 114.8
    local sxx, syy, sxy = ply { angle = 0.4 }:stress(c * c * e1 + s * s * e2,
      s * s * e1 + c * c * e2, c * s * (e1 - e2))
    assert.near(c * c, sxx, 1e-14)
    assert.near(s * s, syy, 1e-14)
    assert.near(c * s, sxy, 1e-14)
    local at = ply { E3 = 9, nu13 = 0.3, nu23 = 0.45, plane = "strain" }:evaluate(1, 2, 0)
    assert.near(0, at.szz / 9 - 0.3 * at.sxx / 114.8 - 0.45 * at.syy / 11.7, 1e-14)
    assert.near(1, (at.sxx - 0.21 * at.syy - 0.3 * at.szz) / 114.8, 1e-14)
  end)

  it("gives K, J and T of an infinite plate, under loads far away or on the faces", function()
    -- T is Re(mu1 mu2) syy + Re(mu1 + mu2) sxy, for the roots i b turned by the fibres' angle.
    local c, s, half = math.cos(pi / 6), math.sin(pi / 6), (114.8 / 9.66 - 0.42) / 2
    local re, im = {}, {}
    for k, sign in ipairs { 1, -1 } do
      local b = sqrt(half + sign * sqrt(half ^ 2 - 114.8 / 11.7))
      re[k], im[k] = c * s * (1 - b * b) / (c * c + (b * s) ^ 2), b / (c * c + (b * s) ^ 2)
    end
    local T = re[1] * re[2] - im[1] * im[2] + 0.5 * (re[1] + re[2])
    for _, boundary in ipairs {
      { top = { tx = 0.5, ty = 1 }, bottom = { tx = -0.5, ty = -1 }, left = { ty = -0.5 },
        right = { ty = 0.5 } },
      { crack = { pressure = 1, tx = function(_, _, _, ny) return -0.5 * ny end } },
    } do
      local tip = solve(wide, ply { angle = pi / 6 }, boundary, { tol = 4e-3 }):fracture()[2]
      assert.near(0.11863735, tip.J, 2e-5)
      assert.near(sqrt(pi), tip.KI, 2e-4)
      assert.near(sqrt(pi) / 2, tip.KII, 2e-4)
      assert.near(T, tip.T, 5e-4)
    end
  end)

  it("keeps its digits as it tends to isotropy", function()
    local solution = solve(square, kerf.material.hooke { E = 1, nu = 0.25 }, mixed, ROUGH)
    local known = solution:fracture()[1]
    for _, gap in ipairs { 0, 1e-15, 1e-12, 1e-8, 1e-4 } do
      local tip = kerf.newton():solve(solution:problem():with { material =
        ply { E1 = 1 + gap, E2 = 1, nu12 = 0.25, G12 = 0.4, angle = 0.7 } },
        solution:space()):fracture()[1]
      for _, key in ipairs { "J", "J2", "KI", "KII", "T", "kink" } do
        assert.near(known[key], tip[key], (1e-10 + 10 * gap) * math.abs(known[key]), key)
      end
    end
  end)

  it("kinks where the solution's own hoop stress peaks", function()
    local solution = solve(square, ply { angle = 1.2 }, mixed, { tol = 3e-4 })
    local kink = solution:fracture()[1].kink
    local function hoop(angle)
      local c, s = math.cos(angle), math.sin(angle)
      local at = solution:at(0.5 + 1e-4 * c, 1e-4 * s)
      return at.sxx * s * s + at.syy * c * c - 2 * at.sxy * c * s
    end
    assert.is_true(math.abs(kink) > 0.1)
    assert.is_true(hoop(kink) > math.max(hoop(kink - 0.08), hoop(kink + 0.08)))
  end)

  it("has values that do not depend on the radius where its fibres curve", function()
    local solution = solve(square, ply { angle = function(x, y) return x + 2 * y end }, mixed,
      { tol = 3e-3 })
    local tip, small = solution:fracture()[1], solution:fracture { radius = 0.08 }[1]
    assert.is_true(tip.error < 1e-3)
    assert.near(tip.J, small.J, 1e-4 * tip.J)
    assert.near(tip.KII, small.KII, 1e-4 * tip.KI)
    assert.near(tip.T, small.T, 1e-3 * tip.KI)
  end)

  it("tears in anti-plane shear", function()
    local wood = kerf.material.orthotropic { G13 = 4, G23 = 1, angle = 0.5, plane = "antiplane" }
    local tip = solve(wide, wood, { crack = { tz = function(_, _, _, ny) return -ny end } },
      { tol = 4e-3 }):fracture()[2]
    assert.near(sqrt(pi), tip.KIII, 1e-4)
    assert.near(pi / 4, tip.J, 1e-4)
  end)

  it("takes a half model only if the fibres are symmetric too", function()
    local mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 0.5 } }
    local half = { top = { ty = 1 },
      bottom = { where = function(x) return x >= 0.5 end, symmetry = true } }
    local whole = solve(square, ply(), { top = { ty = 1 }, bottom = { ty = -1 } }, ROUGH):fracture()
    local tip = solve(mesh, ply(), half, ROUGH):fracture()[1]
    assert.near(whole[1].KI, tip.KI, 1e-3 * tip.KI)
    assert.near(whole[1].T, tip.T, 1e-3 * tip.KI)
    assert.equal(0, whole[1].kink)
    local oblique = solve(mesh, ply { angle = 0.3 }, half, { tol = 0.1 })
    support.fails(function() oblique:fracture() end, "oblique to the line of symmetry")
  end)

  it("refuses constants that are missing or not positive definite", function()
    support.fails(function() ply { plane = "strain" } end, "E3 is required in plane strain")
    support.fails(function() ply { plane = "axisymmetric", E3 = 9, nu13 = 0 } end, "nu23 is req")
    support.fails(function() ply { plane = "antiplane" } end, "G13 is required")
    support.fails(function() ply { nu12 = 3.2 } end, "not positive definite", "nu12", "3.1324")
    support.fails(function() ply { G12 = 0 } end, "G12 must be positive")
    support.fails(function()
      ply { E1 = 1, E2 = 1, E3 = 1, nu12 = 0.6, nu13 = 0.6, nu23 = 0.6, plane = "strain" }
    end, "not positive definite")
    support.fails(function() solve(square, ply { nu12 = function(x) return 4 * x end }, mixed) end,
      "not positive definite", "as it is at")
  end)
end)
