local kerf = require "kerf"
local support = require "support"

local function square(cracks)
  return kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 }, cells = { 2, 2 }, cracks = cracks }
end

local function flow(statement, tol)
  statement.mesh, statement.conductivity = statement.mesh or square(), statement.conductivity or 2
  local solution, history = kerf.adapt(kerf.heat(statement), { tol = tol or 1e-6 })
  assert.is_true(history.converged)
  return solution
end

describe("heat flow", function()
  it("balances a source, a flux and a film", function()
    local solution = flow { source = 6, boundary = { top = { symmetry = true }, left = { flux = 3 },
      right = { film = 5, ambient = 20 } } }
    local at = solution:at(0.3, 0.8)
    assert.same({ "temperature", "qx", "qy" }, solution:fields())
    assert.near(20 + 9 / 5 + (3 * 0.7 + 3 * 0.91) / 2, at.temperature, 1e-10)
    assert.near(3 + 6 * 0.3, at.qx, 1e-10)
    assert.near(-9, solution:reaction("right"), 1e-10)
    assert.equal("heat", solution:problem():plane())
    local doubled = kerf.adapt(solution:problem():with { conductivity = 4, source = 0 })
    assert.near(20 + 3 / 5 + 3 / 4, doubled:at(0, 0).temperature, 1e-10)
    local scaled = kerf.adapt(require "kerf.core".scale_loads(solution:problem(), 2))
    assert.near(2 * at.temperature, scaled:at(0.3, 0.8).temperature, 1e-10)
  end)

  it("conducts by region and by position", function()
    local held = { left = { temperature = 0 }, right = { temperature = 1 } }
    local graded = flow { conductivity = function(x) return 1 + x end, boundary = held }
    assert.near(math.log(1.4, 2), graded:at(0.4, 0.3).temperature, 1e-7)
    assert.near(1 / math.log(2), graded:reaction("right"), 1e-10)
    local mesh = kerf.mesh.new { nodes = { { 0, 0 }, { 0.5, 0 }, { 1, 0 }, { 0, 1 }, { 0.5, 1 },
      { 1, 1 } },
      cells = { { 1, 2, 5, 4 }, { 2, 3, 6, 5 } }, regions = { wool = { 1 } },
        sides = { left = { 1, 4 }, right = { 3, 6 } } }
    local wall = flow { mesh = mesh, conductivity = { wool = 1, default = 9 }, boundary = held }
    assert.near(0.9, wall:at(0.5, 0.5).temperature, 1e-12)
  end)

  it("estimates its error well under films that vary, weak or strong", function()
    local function exact(x, y) return math.exp(2 * x) * math.cos(2 * y) end
    for _, strength in ipairs { 1e-3, 1e3 } do
      local function film(x, y) return strength * (1 + x * y) end
      local side = { film = film, ambient = function(x, y, nx, ny)
        return exact(x, y) + 4 * (nx * exact(x,
          y) - ny * math.exp(2 * x) * math.sin(2 * y)) / film(x, y)
      end }
      local solution = flow({ boundary = { left = side, right = side, top = side, bottom = side } },
        1e-4)
      local miss = solution:integrate(function(at)
        return (at.qx + 4 * exact(at.x,
          at.y)) ^ 2 + (at.qy - 4 * math.exp(2 * at.x) * math.sin(2 * at.y)) ^ 2
      end) / 2
      assert.near(0, math.log(solution:error() / math.sqrt(miss / (2 * solution:energy()))),
        math.log(2))
      assert.near(exact(0.3, 0.4), solution:at(0.3, 0.4).temperature, 1e-4)
    end
  end)

  it("flows through a pipe's wall, as a body of revolution", function()
    local solution = flow { mesh = kerf.mesh.rectangle { x = { 1, 2 }, y = { 0, 1 } },
      plane = "axisymmetric",
      boundary = { left = { flux = 10 }, right = { film = 4, ambient = 0 } } }
    assert.near(10 / 8 + 5 * math.log(2), solution:at(1, 0.5).temperature, 1e-8)
    assert.near(-20 * math.pi, solution:reaction("right"), 1e-8)
    local rod = flow { plane = "axisymmetric", source = 8,
      boundary = { right = { temperature = 0 } } }
    assert.near(1, rod:at(0, 0.5).temperature, 1e-10)
    assert.near(-8 * math.pi, rod:reaction("right"), 1e-9)
  end)

  it("names what is wrong with its input", function()
    local function fails(statement, ...) support.fails(function() flow(statement) end, ...) end
    local cold = { left = { temperature = 0 } }
    fails({ boundary = { left = { flux = 1 }, right = { flux = -1 } } }, "nothing fixes the level")
    fails({ boundary = { left = { film = function() return 0 end, ambient = 1 } } },
      "nothing fixes the level")
    fails({ boundary = { left = { film = 1 } } }, "film and ambient go together")
    fails({ boundary = { left = { film = -1, ambient = 0 } } }, "film must be zero or positive")
    fails({ boundary = { left = { temperature = 1, flux = 1 } } }, "choose one")
    fails({ boundary = { left = { ux = 0 } } }, "ux", "in heat flow")
    fails({ boundary = { left = { temperature = 0 }, top = { temperature = 1 } } }, "temperatures",
      "infinite flow of heat")
    fails({ conductivity = 0, boundary = cold }, "conductivity must be positive")
    fails({ conductivity = function(x) return 0.5 - x end, boundary = cold },
      "conductivity must be positive")
    fails({ source = "sun", boundary = cold }, "source must be")
    local cracked = flow { boundary = cold,
      mesh = square { { from = { 0, 0.5 }, to = { 0.5, 0.5 } } } }
    support.fails(function() cracked:fracture() end, "heat flow has no J")
  end)
end)

describe("a solution of heat flow, as a temperature", function()
  local CRACK = { { from = { 0, 0.5 }, to = { 0.5, 0.5 } } }
  local material = kerf.material.hooke { E = 1, nu = 0.3, expansion = 1e-3, plane = "strain" }
  local ACROSS = { top = { temperature = 100 }, bottom = { film = 5, ambient = 0 } }

  it("gives the K_II of a short insulated crack, within its error", function()
    local mesh = kerf.mesh.rectangle { x = { -100, 100 }, y = { -100, 100 },
      cracks = { { from = { -1, 0 }, to = { 1, 0 } } } }
    local heat = flow({ mesh = mesh, boundary = { top = { flux = 2 },
      bottom = { temperature = 0 } } }, 1e-2)
    local tip = kerf.adapt(kerf.problem { mesh = mesh, material = material, temperature = heat },
      { tol = 1e-2 }):fracture()[2]
    local exact = 1e-3 * math.sqrt(math.pi) / 4 / 0.7
    assert.is_true(tip.error < 5e-3)
    assert.near(exact, math.abs(tip.KII), tip.error * exact)
    assert.near(0, tip.KI, 1e-5 * exact)
  end)

  it("is solved again as a crack grows, and scales with the load factor", function()
    local function cooled(length)
      local mesh = square { { from = { 0, 0.5 }, to = { length, 0.5 } } }
      local heat = flow({ mesh = mesh, boundary = { crack = { film = 9, ambient = -100 },
        right = { temperature = 0 } } }, 1e-2)
      return kerf.problem { mesh = mesh, material = material, temperature = heat,
        boundary = { top = { uy = 0 }, bottom = { uy = 0 } } }
    end
    local longer = cooled(0.5)
    local K = kerf.adapt(longer, { tol = 2e-2 }):fracture()[1].KI
    local growth = kerf.grow(cooled(0.4), { step = 0.1, steps = 1, tol = 2e-2 })
    assert.near(K, growth[#growth].KI, 3e-3 * K)
    local doubled = kerf.adapt(require "kerf.core".scale_loads(longer, 2), { tol = 2e-2 })
    assert.near(2 * K, doubled:fracture()[1].KI, 1e-9 * K)
  end)

  it("warns when its error may be all of the stress", function()
    local heat = flow({ boundary = { left = { temperature = 100 }, top = ACROSS.bottom } }, 2e-2)
    local free = kerf.problem { mesh = heat:mesh(), material = material, temperature = heat }
    local warnings <close> = support.catch_warnings()
    kerf.adapt(free:with { boundary = { top = { uy = 0 }, bottom = { uy = 0 } } }, { tol = 0.1 })
    assert.equal("", warnings.text)
    kerf.adapt(free, { tol = 0.1 })
    support.contains(warnings.text, "error of the solved temperature")
  end)

  it("is refused on another mesh", function()
    local heat = flow { boundary = ACROSS }
    support.fails(function() kerf.problem { mesh = square(CRACK), material = material,
      temperature = heat } end, "another mesh")
  end)

  it("goes into checkpoints and VTU files, as does heat flow itself", function()
    local folder = support.folder()
    local heat = flow({ mesh = square(CRACK), source = function(x) return x end,
      boundary = ACROSS }, 1e-2)
    heat:save(folder .. "/heat.kerf")
    local loaded = kerf.load(folder .. "/heat.kerf", heat:problem())
    assert.same(heat:at(0.7, 0.2), loaded:at(0.7, 0.2))
    assert.equal(heat:reaction("bottom"), loaded:reaction("bottom"))
    local function stress(x) return 0, 0.01 * x, 0 end
    for _, law in ipairs { material, kerf.material.density { E = 1, nu = 0.3, beta = 1,
      expansion = 1e-3, plane = "strain" } } do
      local solution = kerf.adapt(kerf.problem { mesh = heat:problem():mesh(), material = law,
        temperature = loaded,
        residual_stress = stress, boundary = { top = { uy = 0.1 }, bottom = { uy = 0 } } },
          { tol = 5e-2 })
      solution:save(folder .. "/solid.kerf")
      local again = kerf.load(folder .. "/solid.kerf", { residual_stress = stress })
      assert.same(solution:at(0.7, 0.2), again:at(0.7, 0.2))
      assert.same(solution:fracture()[1], again:fracture()[1])
      assert.near(heat:at(0.7, 0.2).temperature, again:at(0.7, 0.2).temperature, 1e-12)
      support.fails(function() kerf.load(folder .. "/solid.kerf"):fracture() end,
        "residual_stress = f")
      solution:write(folder .. "/solid.vtu")
    end
    heat:write(folder .. "/heat.vtu")
    support.contains(support.read(folder .. "/solid.vtu"), 'Name="temperature"',
      'Name="displacement"')
    support.contains(support.read(folder .. "/heat.vtu"), 'Name="temperature"', 'Name="qx"',
      'Scalars="temperature"')
  end)

  it("calls a rough function by its own key", function()
    local caught <close> = support.catch_warnings()
    kerf.heat { mesh = square(), conductivity = 1,
      boundary = { left = { temperature = 0 },
        top = { flux = function(x) return math.sin(1e7 * x) end } } }
    support.contains(caught.text, "the function for flux is too rough")
  end)
end)
