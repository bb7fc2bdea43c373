-- Damage that is uniform, for which the model has closed forms.

local kerf = require "kerf"
local bodies = require "damage.bodies"
local support = require "support"

local block = bodies.block

local function last(problem, ...)
  local run = kerf.evolve(problem, { factors = { ... }, reaction = "top" })
  return run[#run], run.solution:at(0.3, 0.6).damage, run
end

-- AT1 at this multiple of the strain at which damage starts.
local function AT1(strain) return 1 - 1 / strain ^ 2 end

describe("uniform damage", function()
  it("starts at the strength of AT1", function()
    local row, d = last(block(), 0.999)
    assert.near(0.999, row.fy, 1e-4)
    assert.near(0, d, 5e-5)
    assert.near(1, select(3, last(block(), 1.3)).peak.fy, 5e-3)
  end)

  it("peaks at the strength of AT2", function()
    local _, _, run = last(block(nil, { model = "AT2", Gc = 0.02 }), 1)
    assert.near(3 * math.sqrt(3) / 16, run.peak.fy, 1e-3)
  end)

  it("dissipates Gc d/(c length), and keeps the rest of the work", function()
    local row, d = last(block(), 1.2)
    assert.near(AT1(1.2), d, 1e-3)
    assert.near(0.01 * d, row.dissipated, 2e-5)
    assert.near(row.work, row.energy + row.dissipated, 1e-2 * row.work)
  end)

  it("stays when the load falls, and goes on only past the greatest so far", function()
    for _, final in ipairs { 0.5, 1.1, -1 } do
      local row, d = last(block(), 1.2, 0, final)
      assert.near(AT1(1.2), d, 1e-3)
      assert.near(final * (1 - d) ^ 2, row.fy, 1e-4)
    end
    assert.near(AT1(1.3), select(2, last(block(), 1.2, 0, 1.3)), 1e-3)
  end)

  local shear = { bottom = { uz = 0 }, top = { uz = 0.01 } }
  for name, case in pairs {
    ["in plane strain"] = { 1.2 / math.sqrt(0.91),
      material = kerf.material.hooke { E = 100, nu = 0.3, plane = "strain" } },
    ["in a rod"] = { 1.2,
      material = kerf.material.hooke { E = 100, nu = 0.3, plane = "axisymmetric" } },
    ["in anti-plane shear"] = { 1.2, boundary = shear,
      material = kerf.material.hooke { E = 260, nu = 0.3, plane = "antiplane" } },
    ["across a composite"] = { 1.2, material = kerf.material.orthotropic { E1 = 900, E2 = 100,
      nu12 = 0.3, G12 = 50, angle = 0 } },
    ["under a rigid grip"] = { 1.2, boundary = { bottom = { uy = 0 }, { at = { 0, 0 }, ux = 0 },
      top = { rigid = true, uy = 0.01 } } },
  } do
    it("follows the stored energy " .. name, function()
      local problem = block { material = case.material, boundary = case.boundary }
      assert.near(AT1(case[1]), select(2, last(problem, 1.2)), 1e-3)
    end)
  end

  for _, plane in ipairs { "stress", "strain" } do
    it("follows the density law's energy in plane " .. plane, function()
      local problem = block { material = kerf.material.density { E = 100, nu = 0.3, beta = -10,
        plane = plane } }
      local whole = kerf.adapt(problem:with { damage = false,
        boundary = { bottom = { uy = 0 }, top = { uy = 0.012 } } })
      assert.near(1 - 0.005 / whole:energy(), select(2, last(problem, 1.2)), 1e-3)
    end)
  end

  it("is driven by the mechanical strain", function()
    local held = block { material = kerf.material.hooke { E = 100, nu = 0, expansion = 1e-3 },
      boundary = { bottom = { uy = 0 }, left = { ux = 0 }, top = { uy = 0 } } }
    local row, d = last(function(factor) return held:with { temperature = -10 * factor } end, 1.2)
    assert.near(AT1(1.2), d, 1e-3)
    assert.near(1.2 * (1 - d) ^ 2, row.fy, 1e-4)
  end)

  it("spares under compression what its split spares", function()
    local function pressed(split, factor)
      return select(2, last(block({ boundary = { bottom = { uy = 0 }, left = { ux = 0 },
        right = { ux = 0 }, top = { uy = -0.01 } } }, { split = split }), factor))
    end
    assert.near(AT1(1.2), pressed("none", 1.2), 1e-3)
    assert.near(0, pressed("spectral", 3), 1e-6)
    -- In plane stress, half of this energy is deviatoric.
    assert.near(AT1(1.5 * math.sqrt(1 / 2)), pressed("volumetric", 1.5), 1e-3)
  end)

  it("ends a run whose force passes the strength, and keeps its rows", function()
    local warnings <close> = support.catch_warnings()
    local run = kerf.evolve(block { boundary = { bottom = { ux = 0, uy = 0 }, top = { ty = 1 } } },
      { factors = { 0.5, 2 } })
    assert.is_false(run.converged)
    support.contains(run.reason, "breaks loose")
    support.contains(warnings.text, "breaks loose")
    assert.near(1, run[#run].factor, 5e-3)
  end)
end)
