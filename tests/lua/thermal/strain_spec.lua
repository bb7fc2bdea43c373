local kerf = require "kerf"
local support = require "support"

local E, NU, EXPANSION = 200, 0.3, 1e-5
local function steel(plane, more)
  local options = { E = E, nu = NU, expansion = EXPANSION, plane = plane }
  for key, value in pairs(more or {}) do options[key] = value end
  return kerf.material[options.beta and (options.a and "limiting" or "density") or "hooke"](options)
end

local function square() return kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 },
  cells = { 2, 2 } } end
local function solve(statement, degree)
  return kerf.newton():solve(kerf.problem(statement), kerf.space(statement.mesh,
    { degree = degree or 2 }))
end
local CLAMPED = { left = { un = 0 }, right = { un = 0 }, top = { un = 0 }, bottom = { un = 0 } }

describe("thermal strain", function()
  it("gives the stress and energy of a body that is held, in both planes", function()
    for plane, held in pairs { stress = 2, strain = 3 } do
      local solution = solve { mesh = square(), material = steel(plane), temperature = 100,
        boundary = CLAMPED }
      local stress, at = -E * EXPANSION * 100 / (1 - (held - 1) * NU), solution:at(0.3, 0.6)
      assert.near(stress, at.sxx, 1e-13)
      assert.near(held == 3 and stress or 0, at.szz, 1e-13)
      assert.near(0, at.ux, 1e-16)
      assert.near(0, at.exx, 1e-16)
      assert.equal(100, at.temperature)
      assert.near(-held * stress * EXPANSION * 100 / 2, solution:energy(), 1e-15)
      assert.near(solution:energy(), at.W, 1e-15)
      assert.near(stress, solution:reaction("right"), 1e-13)
    end
  end)

  it("lets a free or pinned body expand, and holds back only zz in plane strain", function()
    local pins = { { at = { 1, 1 }, ux = 0, uy = 0 }, { at = { 0, 1 }, uy = 0 } }
    local pinned = solve { mesh = square(), material = steel "strain", temperature = 100,
      boundary = pins }
    assert.near(-(1 + NU) * EXPANSION * 100, pinned:at(0, 0).uy, 1e-14)
    assert.near(-E * EXPANSION * 100, pinned:at(0, 0).szz, 1e-12)
    assert.near(0, pinned:at(0.5, 0.2).sxx, 1e-12)
    assert.same({}, { table.unpack(pinned:point_loads()) })
    local free = solve { mesh = square(), material = steel(), temperature = 100 }
    assert.near(EXPANSION * 100 / 2, free:at(1, 0.5).ux, 1e-15)
    assert.equal(0, free:error())
  end)

  it("converges quietly on a body that is free of stress", function()
    local ring = kerf.mesh.shape { outline = { { 0, 0 }, { 2, 0 }, { 2, 2 }, { 0, 2 } },
      holes = { { center = { 1, 1 }, radius = 0.5 } } }
    for _, case in ipairs { { ring, 300 }, { ring, function(x, y) return 30 * x - 50 * y end },
      { square(), function(x, y) return 40 * math.exp(x) * math.sin(y) end } } do
      local solution, history = kerf.adapt(kerf.problem { mesh = case[1], material = steel(),
        temperature = case[2] }, { tol = 1e-2 })
      assert.is_true(history.converged)
      assert.near(0, solution:at(0.2, 0.7).mises, 1e-3 * E * EXPANSION * 100)
    end
  end)

  it("ignores an offset of a free body's temperature, on curved cells too", function()
    local mesh = kerf.mesh.shape { outline = { { 0, 0 }, { 4, 0 }, { 4, 2 }, { 0, 2 } },
      holes = { { center = { 1, 1 }, radius = 0.4 } },
        cracks = { { from = { 1.4, 1 }, to = { 2.2, 1.2 } } } }
    for _, plane in ipairs { "stress", "strain" } do
      local found = {}
      for index, offset in ipairs { 0, 300 } do
        found[index] = solve({ mesh = mesh, material = steel(plane),
          temperature = function(x, y) return offset + (x - 2) ^ 4 + y ^ 2 end }, 3)
      end
      local a, b = found[1]:fracture()[1], found[2]:fracture()[1]
      assert.near(1, found[2]:error() / found[1]:error(), 1e-8)
      for _, name in ipairs { "J", "KI", "KII", "T", "error" } do assert.near(1, b[name] / a[name],
        1e-6) end
    end
  end)

  it("gives each nonlinear law the mechanical strain, with its zz", function()
    for _, more in ipairs { { beta = 40 }, { beta = 10, a = 1.5 } } do
      for _, plane in ipairs { "stress", "strain" } do
        -- A law that bears a residual stress is where the opposite eigenstrain would put it.
        local heated = solve { mesh = square(), material = steel(plane, more), temperature = 150,
          boundary = CLAMPED }
        local at, e = heated:at(0.5, 0.4), -EXPANSION * 150
        local kept = solve { mesh = square(), material = steel(plane, more),
          residual_stress = function() return at.sxx, at.syy, 0, at.szz end }
        local relaxed = solve { mesh = square(), material = steel(plane, more), temperature = 150 }
        assert.near(relaxed:at(1, 1).ux, kept:at(1, 1).ux, 1e-13)
        assert.near(0, relaxed:at(0.5, 0.4).sxx, 1e-10)
        if plane == "stress" then
          assert.near(steel(plane, more):stress(e, e, 0), at.sxx, 1e-12)
        else
          assert.near(at.sxx, at.szz, 1e-12)
          assert.is_true(math.abs(at.sxx * (1 - 2 * NU) / (E * e) - 1) > 0.05)
        end
      end
    end
  end)

  it("expands a custom law in its plane", function()
    local law = kerf.material.custom { expansion = 1e-3,
      stress = function(exx, eyy, exy) return exx + 1e3 * exx ^ 3, eyy, exy end }
    local solution = solve { mesh = square(), material = law, temperature = 10, boundary = CLAMPED }
    assert.near(-0.011, solution:at(0.4, 0.4).sxx, 1e-12)
  end)

  it("bends a bimetal strip by Timoshenko's curvature", function()
    local mesh = kerf.mesh.shape { outline = { { -8, -0.5 }, { 8, -0.5 }, { 8, 0.5 }, { -8, 0.5 } },
      regions = { { name = "brass", { -8, 0 }, { 8, 0 }, { 8, 0.5 }, { -8, 0.5 } } } }
    local solution = solve({ mesh = mesh, temperature = 100,
      material = { default = steel(), brass = steel(nil, { expansion = 2 * EXPANSION }) } }, 4)
    local curvature = (solution:at(-0.5, 0.2).rotation - solution:at(0.5, 0.2).rotation)
    assert.near(1.5 * EXPANSION * 100, curvature, 1e-8)
  end)

  it("takes a map, and an expansion that varies", function()
    local map = kerf.map({ { 0, 50 }, { 0, 50 } }, { x = { 0, 1 }, y = { 0, 1 } })
    local solution = solve({ mesh = square(), temperature = map, boundary = { top = { uy = 0 },
      bottom = { uy = 0 } },
      material = steel(nil, { expansion = function(x) return EXPANSION * (1 + x) end }) }, 3)
    assert.near(-E * EXPANSION * 1.3 * 15, solution:at(0.3, 0.5).syy, 1e-13)
  end)

  it("lets the estimate see a jump and a thin band that lie between the Gauss points", function()
    for _, inside in ipairs { function(x) return x < 0.002 end,
      function(x) return math.abs(x - 0.3) < 1e-3 end } do
      local solution = solve({ mesh = square(), material = steel(), boundary = { top = { ty = 1 },
        bottom = { ty = -1 } },
        eigenstrain = function(x) return 0, inside(x) and 0.01 or 0, 0 end }, 2)
      assert.is_true(solution:error() > 0.03)
    end
  end)

  it("keeps and replaces its parts in problem:with", function()
    local problem = kerf.problem { mesh = square(), material = steel(), boundary = CLAMPED,
      temperature = function() return 100 end, eigenstrain = function() return -1e-3, -1e-3, 0 end }
    local function stress(options)
      return kerf.newton():solve(problem:with(options), kerf.space(problem:mesh())):at(0.5, 0.4).sxx
    end
    assert.near(0, stress {}, 1e-13)
    assert.near(E * 1e-3 / (1 - NU), stress { temperature = false }, 1e-13)
    assert.near(-E * 1e-3 / (1 - NU), stress { eigenstrain = false }, 1e-13)
  end)

  it("names what is wrong with its input", function()
    local function fails(more, ...)
      local statement = { mesh = square(), material = steel() }
      for key, value in pairs(more) do statement[key] = value end
      support.fails(function() solve(statement) end, ...)
    end
    support.fails(function() kerf.material.hooke { E = 1, nu = 0, alpha = 1 } end, '"alpha"',
      "expansion")
    fails({ temperature = "hot" }, "temperature must be a number, a function, a map")
    fails({ temperature = solve { mesh = square(), material = steel() } }, "solution of heat flow")
    fails({ temperature = kerf.map({ { 1, 2 }, { 3, 4 } }, { x = { 0, 0.9 }, y = { 0, 1 } }) },
      "beyond its map")
    fails({ temperature = 1, material = steel "antiplane" }, "causes no anti-plane shear")
    fails({ eigenstrain = function() return 1, 2 end }, "eigenstrain", "xx, yy, xy and perhaps zz")
    fails({ residual_stress = function() return 1, 2, 3, 4 end }, "szz = 4", "plane stress")
    fails({ residual_stress = function() return 50, 50, 0 end, material = steel(nil,
      { beta = -40 }),
      boundary = CLAMPED }, "more than the density law can bear")
    fails({ temperature = 1000, material = steel("strain", { beta = 10, a = 2 }) }, "along z",
      "limit")
    local warnings <close> = support.catch_warnings()
    kerf.problem { mesh = square(), material = kerf.material.hooke { E = 1, nu = 0 },
      temperature = 5 }
    support.contains(warnings.text, "has no expansion")
  end)
end)
