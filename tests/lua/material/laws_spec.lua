local kerf = require "kerf"
local plate = require "plate"
local support = require "support"

-- The density law at E = 1 and nu = 0.3, spelt out, with as many of its optional parts as asked.
local function spelt_out(beta, d, parts)
  local A, B = 1.3 - 0.3 * d, -0.3 * d * beta
  local all = {
    stress = function(exx, eyy, exy)
      local xi = exx + eyy
      local mean = (xi / (A + B * xi) - xi / 1.3) / d
      return exx / 1.3 + mean, eyy / 1.3 + mean, exy / 1.3
    end,
    tangent = function(exx, eyy)
      local k = (A / (A + B * (exx + eyy)) ^ 2 - 1 / 1.3) / d
      return { { 1 / 1.3 + k, k, 0 }, { k, 1 / 1.3 + k, 0 }, { 0, 0, 1 / 1.3 } }
    end,
    energy = function(exx, eyy, exy)
      local xi = exx + eyy
      return (exx ^ 2 + eyy ^ 2 + 2 * exy ^ 2 - xi ^ 2 / d) / 2.6
        + (xi / B - A / B ^ 2 * math.log(1 + B * xi / A)) / d
    end,
    admissible = function(exx, eyy) return 1 + B * (exx + eyy) / A > 0 end,
  }
  local law = { stress = all.stress }
  for _, key in ipairs(parts) do law[key] = all[key] end
  return kerf.material.custom(law)
end

local function square(material, boundary)
  return kerf.problem { mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 } },
    material = material, boundary = boundary }
end

local function pulled(material, stress)
  return square(material, { left = { ux = 0 }, bottom = { uy = 0 }, right = { tx = stress } })
end

describe("other ways to write the density law", function()
  for _, case in ipairs { { "tension", -10, "stress" }, { "mixed", 10, "strain" } } do
    local load, beta, plane = table.unpack(case)
    local d = plane == "stress" and 2 or 3
    local law = kerf.material.density { E = 1, nu = 0.3, beta = beta, plane = plane }
    local known = kerf.newton():solve(plate.problem(load, law),
      kerf.adapt(plate.problem(load, law), { tol = 3e-3 }):space())
    for name, material in pairs {
      ["implicit with a2"] = kerf.material.implicit { E = 1, nu = 0.3, a2 = beta, plane = plane },
      ["implicit with E1 and E2"] =
        kerf.material.implicit { E1 = 1.3, E2 = -0.3, a2 = beta, a1 = 1e-14, plane = plane },
      ["a custom stress"] = spelt_out(beta, d, {}),
      ["a whole custom law"] = spelt_out(beta, d, { "tangent", "energy", "admissible" }),
    } do
      it(("agree with it: %s, in %s"):format(name, load), function()
        local found =
          kerf.newton():solve(known:problem():with { material = material }, known:space())
        local _, force = known:reaction "top"
        local a, b = known:at(0.499, 0.5), found:at(0.499, 0.5)
        assert.is_true(known:margin() < 0.1)
        assert.near(force, select(2, found:reaction "top"), 1e-8 * force)
        assert.near(a.syy, b.syy, 1e-8 * a.syy)
        assert.near(a.ux, b.ux, 1e-10)
        if found:energy() then assert.near(known:energy(), found:energy(),
          1e-8 * known:energy()) end
      end)
    end
  end
end)

describe("a uniform stress", function()
  it("strains the implicit family as Phi1 and Phi2 say, with no potential", function()
    local law = kerf.material.implicit { E1 = 0.3, E2 = 0.4, a1 = 0.5, a2 = 0.2, a3 = 0.1 }
    local solution = kerf.adapt(pulled(law, 1.5))
    local point, phi1, phi2 = solution:at(0.3, 0.4), law:phi(1.5)
    assert.near(1.5 * (0.3 * phi1 + 0.4 * phi2), point.exx, 1e-9)
    assert.near(1.5 * 0.4 * phi2, point.eyy, 1e-9)
    assert.is_nil(solution:energy())
    assert.is_nil(point.W)
    assert.near(-10, law:critical_stresses()[1], 1e-12)
    assert.near(1 / 0.21, law:critical_stresses()[2], 1e-12)
  end)

  it("strains the pressure law up to its turning point, and no further", function()
    local law = kerf.material.pressure { E = 1, nu = 0.3, beta = 2 }
    local turning = 0.7 / (2 * 1.2)
    local s = 0.99 * turning
    assert.near(-0.3 * (1 + 2 * s) * s, kerf.adapt(pulled(law, s)):at(0.5, 0.5).eyy, 1e-10)
    support.fails(function() kerf.adapt(pulled(law, 1.01 * turning)) end,
      "pressure law", "turning point", "near (")
  end)

  it("is carried by the density law up to 1/B, and no further", function()
    local law = kerf.material.density { E = 1, nu = 0.3, beta = -10 }
    assert.near(0.166, kerf.adapt(pulled(law, 0.166)):at(0.5, 0.5).sxx, 1e-10)
    for _, stress in ipairs { 0.167, 1, 1e6 } do
      support.fails(function() kerf.adapt(pulled(law, stress)) end, "no admissible state")
    end
  end)

  it("is not found beyond the pole, even by a custom law that does not tell of it", function()
    local squeezed =
      { left = { ux = 0 }, bottom = { uy = 0 }, right = { ux = -0.1 }, top = { uy = -0.1 } }
    for _, law in ipairs { kerf.material.density { E = 1, nu = 0.3, beta = -10 },
      spelt_out(-10, 2, {}), spelt_out(-10, 3, {}) } do
      support.fails(function() kerf.adapt(square(law, squeezed)) end, "no admissible state", "past")
    end
  end)

  it("is not found past the peak of a softening law", function()
    local law = kerf.material.custom { stress = function(exx, eyy, exy)
      local factor = 1 / (1 + 100 * (exx ^ 2 + eyy ^ 2 + 2 * exy ^ 2))
      return factor * exx, factor * eyy, factor * exy
    end }
    assert.near(0.05, kerf.adapt(pulled(law, 0.04)):at(0.5, 0.5).exx, 1e-9)
    support.fails(function() kerf.adapt(pulled(law, 0.051)) end, "custom law", "turning point")
  end)

  it("follows the published formula, which is not Hooke's law at beta = 0", function()
    local law = kerf.material.density { E = 1, nu = 0.3, beta = 0, form = "published" }
    local point = kerf.adapt(pulled(law, 0.01)):at(0.5, 0.5)
    assert.near(0.01, point.sxx, 1e-14)
    assert.near(0.01, point.exx / 1.3 + 0.3 * (point.exx + point.eyy) / 0.7, 1e-14)
  end)
end)

describe("a crack's tip", function()
  it("drives the pressure law past its turning point, and that is said", function()
    local law = kerf.material.pressure { E = 1, nu = 0.3, beta = 10 }
    support.fails(function() kerf.adapt(plate.problem("tension", law)) end, "turning point",
      "near (0.")
  end)

  it("is borne by an unsymmetric law, unless it reaches a critical stress", function()
    local law = kerf.material.implicit { E = 1, nu = 0.3, a1 = -1, a2 = 5 }
    assert.is_true(select(2, kerf.adapt(plate.problem("tension", law), { tol = 3e-3 })).converged)
    law = kerf.material.implicit { E = 1, nu = 0.3, a1 = 0.5, a2 = 0.2, a3 = 0.1 }
    support.fails(function() kerf.adapt(plate.problem("tension", law)) end, "critical stress")
  end)

  it("takes the convexity of the published law for beta < 0, and that is said", function()
    local law = kerf.material.density { E = 1, nu = 0.3, beta = -10, form = "published" }
    support.fails(function() kerf.adapt(plate.problem("tension", law)) end, "convexity")
  end)

  it("is borne by laws that stiffen, soften or have a kink", function()
    local function scaled(modulus)
      return kerf.material.custom { stress = function(exx, eyy, exy)
        local k = modulus(math.sqrt(exx ^ 2 + eyy ^ 2 + 2 * exy ^ 2))
        return k * exx, k * eyy, k * exy
      end }
    end
    for _, law in ipairs {
      kerf.material.density { E = 1, nu = 0.3, beta = 10, form = "published" },
      scaled(function(e) return (1 + (e / 0.01) ^ 2) ^ -0.35 end),
      scaled(function(e) return 1 + (e / 0.02) ^ 2 end),
      kerf.material.custom { stress = function(exx, eyy, exy)
        local mean = (exx + eyy) * (exx + eyy > 0 and 0.1 or 5)
        return exx + mean, eyy + mean, exy
      end },
    } do
      local solution, history = kerf.adapt(plate.problem("tension", law), { tol = 1e-2 })
      assert.is_true(history.converged and solution:margin() > 0)
    end
  end)
end)

describe("a strain-limiting law", function()
  it("converges at a tip, where its border is curved and its margin falls below 1e-6", function()
    local output = support.succeeds(support.kerf { "scripts/strain_limiting.lua", "tol=2e-3" })
    local strain, stress = output:match "\n%s*0.001%s+(%S+)%s+(%S+)"
    assert.is_true(tonumber(output:match "margin (%S+)") < 1e-6)
    assert.is_true(tonumber(strain) < 0.05 and tonumber(stress) > 0.05)
  end)
end)
