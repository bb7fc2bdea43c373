-- `converged` is true only if every promise of the tolerance is kept.

local kerf = require "kerf"
local support = require "support"

local hooke = kerf.material.hooke { E = 1, nu = 0.3 }
local pulled = { top = { ty = 1 }, bottom = { ty = -1 } }

local warnings
before_each(function() warnings = support.catch_warnings() end)
after_each(function() warnings.close() end)

local function converges(problem, tol)
  local solution, history = kerf.adapt(problem, { tol = tol })
  assert.same({ true, "" }, { history.converged, warnings.text })
  return solution
end

local function falls_short(problem, options, ...)
  local solution, history = kerf.adapt(problem, options)
  assert.is_true(history.converged == false and solution:error() <= options.tol)
  support.contains(warnings.text, "not converged", ...)
  return solution, history
end

describe("a tip", function()
  it("at the end of a line of symmetry is resolved however short the crack", function()
    for _, case in ipairs { { 0.001, 1e-3, 1.12153 }, { 0.02, 1e-2, 1.1243 } } do
      local a, tol, known = table.unpack(case)
      local tip = converges(kerf.problem { material = hooke,
        mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 3 } },
        boundary = { top = { ty = 1 },
          bottom = { where = function(x) return x >= a end, symmetry = true } },
      }, tol):fracture()[1]
      assert.near(known, tip.KI / math.sqrt(math.pi * a), 50 * tol ^ 2)
    end
  end)

  it("of a crack a millionth of the body gets its digits", function()
    local tip = converges(kerf.specimen.edge_crack { a = 1e-6 }, 3e-3):fracture()[1]
    assert.near(1.121522, tip.KI / math.sqrt(math.pi * 1e-6), 50 * 3e-3 ^ 2)
  end)

  it("that misses its promise makes the run unconverged, though the energy is good", function()
    local _, history = falls_short(kerf.specimen.edge_crack { a = 1e-3 },
      { tol = 1e-3, cycles = 1 }, "tip 1, (0.001, 0)", "5e-05", "cycles")
    local promise = history.accuracy:where { quantity = "J" }[1]
    assert.is_true(promise.error > promise.bound)
  end)

  it("that is lost in rounding says so", function()
    falls_short(kerf.specimen.edge_crack { a = 1e-8 }, { tol = 1e-3 }, "tip 1", "rounding")
  end)

  it("without a load asks for nothing", function()
    local mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 3 },
      cracks = { { from = { 0.5, 1 }, to = { 0.5, 2 } } } }
    for _, boundary in ipairs { pulled, { bottom = { ux = 1, uy = 2 } } } do
      local problem = kerf.problem { mesh = mesh, material = hooke, boundary = boundary }
      assert.equal(mesh:tips()[1].y, converges(problem, 1e-5):fracture()[1].y)
    end
  end)

  it("passes on the failure of a function that only its integrals call", function()
    local graded = kerf.material.hooke { nu = 0.3,
      E = function(x, y) return (x ~= 0.5 or y ~= 0) and 1 or error "no modulus at the tip" end }
    support.fails(function()
      kerf.adapt(kerf.specimen.edge_crack { material = graded }, { tol = 0.1 })
    end, "no modulus at the tip")
  end)
end)

describe("a stress concentration", function()
  local function plate(W, holes)
    return kerf.problem { material = hooke, boundary = pulled, mesh = kerf.mesh.shape {
      outline = { { -W, -W, name = "bottom" }, { W, -W }, { W, W, name = "top" }, { -W, W } },
      holes = holes } }
  end

  it("at a small hole has Kirsch's stress within 30 tol", function()
    for _, case in ipairs { { 10, 0.001, 1e-5 }, { 100, 1, 1e-3 } } do
      local W, r, tol = table.unpack(case)
      local solution = converges(plate(W, { { center = { 0, 0 }, radius = r } }), tol)
      for degrees = 0, 355, 5 do
        local t = math.rad(degrees)
        local point = solution:at(r * math.cos(t), r * math.sin(t))
        assert.near(1 + 2 * math.cos(2 * t), point.sxx + point.syy, 30 * tol * 3)
      end
      assert.is_true(solution:dofs() < 30000)
    end
  end)

  it("at a small semicircular notch has the factor 3.065", function()
    local r = 1e-3
    local solution = converges(kerf.problem { material = hooke, boundary = pulled,
      mesh = kerf.mesh.shape { outline = { { 0, -2, name = "bottom" }, { 2, -2 },
        { 2, 2, name = "top" }, { 0, 2 }, { 0, r, through = { r, 0 } }, { 0, -r } } } }, 1e-4)
    assert.near(3.0653, solution:at(r, 0).syy, 30 * 1e-4 * 3)
  end)

  it("that is left unresolved makes the run unconverged", function()
    falls_short(plate(10, { { center = { 2, 1 }, radius = 0.01 } }), { tol = 1e-3, cycles = 1 },
      "stress on the curve of radius 0.01")
  end)
end)

describe("a contrast of stiffness", function()
  local function platen(E)
    return kerf.problem {
      mesh = kerf.mesh.new { nodes = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 }, { 1, 1.3 },
        { 0, 1.3 } }, cells = { { 1, 2, 3, 4 }, { 4, 3, 5, 6 } },
        sides = { bottom = { 1, 2 }, top = { 5, 6 } }, regions = { soft = { 1 }, hard = { 2 } } },
      material = { soft = hooke, hard = kerf.material.hooke { E = E, nu = 0.3 } },
      boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 0, uy = 0.01 } } }
  end

  local function imbalance(solution)
    return math.abs(select(2, solution:reaction "top") / select(2, solution:reaction "bottom") + 1)
  end

  it("is passed in silence while the forces keep their digits", function()
    assert.is_true(imbalance(converges(platen(1e8), 1e-3)) < 5e-5)
  end)

  it("is warned of when they do not", function()
    falls_short(platen(1e10), { tol = 1e-3 }, "1e+10 times as stiff", "lessen the contrast")
  end)

  it("is warned of by a single solve too", function()
    local problem = platen(1e12)
    kerf.newton():solve(problem, kerf.space(problem:mesh()))
    support.contains(warnings.text, "newton:solve: warning", "1e+12 times as stiff")
  end)
end)

describe("a kink in the data near a tip", function()
  local function kinked(x) return math.abs(x - 0.35) end
  for name, parts in pairs {
    modulus = { material = kerf.material.hooke { E = function(x) return 1 + 3 * kinked(x) end,
      nu = 0.3 } },
    temperature = { material = kerf.material.hooke { E = 1, nu = 0.3, expansion = 1 },
      temperature = function(x) return -0.01 * kinked(x) end },
  } do
    it("gives the J of a mesh that follows it, within the error: " .. name, function()
      local function tip(cells)
        return converges(kerf.problem { material = hooke,
          mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 }, cells = cells,
            cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } } },
          boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 0, uy = 0.01 } },
        }:with(parts), cells and 5e-4 or 3e-3):fracture()[1]
      end
      local found = tip()
      assert.near(1, found.J / tip { 20, 2 }.J, found.error)
    end)
  end
end)
