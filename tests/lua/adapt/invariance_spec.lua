-- What must not change the estimate: units, a stress-free strain, the way a law is written.

local kerf = require "kerf"

local square = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 }, cells = { 2, 2 } }

local function solve(material, boundary, degree)
  return kerf.newton():solve(kerf.problem { mesh = square, material = material,
    boundary = boundary }, kerf.space(square, { degree = degree }))
end

-- A law with the thermal strain `heat(x, y)`, which stiffens by `hardening`.
local function thermal(heat, hardening)
  return kerf.material.custom { stress = function(exx, eyy, exy, x, y)
    local a, b = exx - heat(x, y), eyy - heat(x, y)
    local modulus = 1 + hardening * (a * a + b * b + 2 * exy * exy)
    return modulus * a, modulus * b, modulus * exy
  end }
end

describe("the estimate", function()
  local pulled = { bottom = { uy = 0 }, top = { uy = 0.01 } }
  local function sign(x) return x > 0.49 and 1 or -1 end

  for name, law in pairs {
    pressure = function(E)
      return kerf.material.pressure { E = E, nu = 0.3,
        beta = function(x) return 10 * sign(x) / E end }
    end,
    density = function(E)
      return kerf.material.density { E = E, nu = 0.3, beta = function(x) return 10 * sign(x) end }
    end,
    hooke = function(E)
      return kerf.material.hooke { E = function(x) return E * (2 + sign(x)) end, nu = 0.3 }
    end,
  } do
    it("sees a hidden jump in the " .. name .. " law alike in all units", function()
      local plain = solve(law(1), pulled, 2):error()
      assert.is_true(plain > 5e-3)
      for _, E in ipairs { 1e-3, 2e11 } do
        assert.near(1, solve(law(E), pulled, 2):error() / plain, 1e-6)
      end
    end)
  end

  it("does not change with a strain that causes no stress", function()
    for _, hardening in ipairs { 0, 1e7 } do
      local function estimate(offset)
        local function heat(x) return 1e-3 * (offset + x * x) end
        return solve(thermal(heat, hardening), {}, 3):error()
      end
      assert.near(1, estimate(hardening == 0 and 300 or 2) / estimate(0), 0.01)
    end
  end)

  it("is near the true error under a large stress-free strain", function()
    local function energy(offset, tol)
      local function elastic(exx, eyy, x)
        return exx - 1e-3 * (offset + x * x), eyy - 1e-3 * (offset + x * x)
      end
      local law = kerf.material.custom {
        stress = function(exx, eyy, exy, x) local a, b = elastic(exx, eyy, x) return a, b, exy end,
        energy = function(exx, eyy, exy, x)
          local a, b = elastic(exx, eyy, x)
          return (a * a + b * b) / 2 + exy * exy
        end }
      return kerf.adapt(kerf.problem { mesh = square, material = law, boundary = {} },
        { tol = tol }):energy()
    end
    assert.near(1, energy(300, 1e-2) / energy(0, 1e-3), 2 * 1e-2 ^ 2)
  end)

  it("sees a hot spot of a custom law between the Gauss points", function()
    local function heat(x, y) return (x - 0.25) ^ 2 + (y - 0.25) ^ 2 < 0.02 ^ 2 and 1e-3 or 0 end
    assert.is_true(solve(thermal(heat, 0), {}, 2):error() > 0.5)
  end)

  it("refines a linear law that locks as it does a nonlinear one", function()
    local mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 },
      cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } } }
    local function dofs(beta)
      return kerf.adapt(kerf.problem { mesh = mesh,
        material = kerf.material.density { E = 1, nu = 0.4999, beta = beta, plane = "strain" },
        boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 0, uy = 0.01 } } },
        { tol = 2e-2 }):dofs()
    end
    assert.near(1, dofs(0) / dofs(1e-13), 0.02)
  end)
end)
