local kerf = require "kerf"
local support = require "support"
local fails = support.fails

local pi = math.pi

local function in_square(shape)
  shape.outline = { { 0, 0, name = "bottom" }, { 1, 0 }, { 1, 1, name = "top" }, { 0, 1 } }
  local mesh = kerf.mesh.shape(shape)
  return mesh
end

local function solve(mesh, statement)
  statement.mesh = mesh
  statement.material = statement.material or kerf.material.hooke { E = 1, nu = 0 }
  return kerf.newton():solve(kerf.problem(statement), kerf.space(mesh, { degree = 4 }))
end

-- The length of a side, as the solver sees it.
local function side_length(mesh, side)
  local boundary = { bottom = { ux = 0, uy = 0 }, [side] = { tx = -1 } }
  return (solve(mesh, { boundary = boundary }):reaction("bottom"))
end

describe("kerf.mesh.shape", function()
  it("makes exact arcs, however they are spelt and whichever way they run", function()
    local root = math.sqrt(0.5)
    for _, outline in ipairs {
      { { 0, 0 }, { 1, 0, center = { 0, 0 } }, { 0, 1 } },
      { { 0, 0 }, { 0, 1, through = { root, root } }, { 1, 0 }, { 0, 0 } },
      { { x = 0, y = 0 }, { x = 0, y = 1, radius = -1 }, { x = 1, y = 0 } },
      { center = { 7, 7 }, radius = 0.5 },
      { { root, 0, radius = root }, { -root, 0 } },
    } do
      assert.near(pi / 4, kerf.mesh.shape { outline = outline }:area(), 1e-14)
    end
  end)

  it("names sides, holes and points, and keeps names as text", function()
    local odd = 'x"); System "false'
    local mesh = in_square { points = { pin = { 0.25, 0 }, gauge = { 0.5, 0.8 } }, holes = {
      { center = { 0.3, 0.5 }, radius = 0.1 },
      { { 0.6, 0.4, name = odd }, { 0.8, 0.4 }, { 0.8, 0.6 }, name = "window" },
    } }
    assert.same({ "bottom", "outline", "top", "hole", odd, "window" }, mesh:sides())
    assert.same({ "gauge", "pin" }, mesh:points())
    assert.near(1 - pi / 100 - 0.02, mesh:area(), 1e-14)
    assert.near(0.2, side_length(mesh, odd), 1e-12)
    assert.near(0.2 * pi, side_length(mesh, "hole"), 1e-12)
  end)

  it("cuts cracks from an edge, a hole, another crack and the inside", function()
    local mesh = in_square { holes = { { center = { 0.5, 0.5 }, radius = 0.1 } }, cracks = {
      { from = { 0.570711, 0.570711 }, to = { 0.8, 0.7 } },
      { points = { { 0, 0.3 }, { 0.3, 0.3 }, { 0.3, 0.1 } }, name = "kinked" },
      { points = { { 0.2, 0.8, radius = 0.2 }, { 0.4, 0.8 } }, name = "curved" },
      { from = { 0.1, 0.5 }, to = { 0.1, 0.3 } },
    } }
    local found = {}
    for index, tip in ipairs(mesh:tips()) do found[index] = { tip.x, tip.y, tip.crack, tip.at } end
    assert.same({ { 0.8, 0.7, 1, "to" }, { 0.3, 0.1, 2, "to" }, { 0.2, 0.8, 3, "from" },
      { 0.4, 0.8, 3, "to" }, { 0.1, 0.5, 4, "from" } }, found)
    assert.near(0.5, mesh:tips()[4].ahead[2], 1e-13)
    assert.near(1, side_length(mesh, "kinked"), 1e-12)
    assert.near(0.4 * pi / 3, side_length(mesh, "curved"), 1e-12)
  end)

  it("makes regions that touch the outline, nest, stick out and are cut by cracks", function()
    local mesh = in_square { cracks = { { from = { 0, 0.1 }, to = { 0.3, 0.7 } } }, regions = {
      { name = "core", center = { 0.5, 0.25 }, radius = 0.1 },
      { name = "layer", { 0, 0 }, { 1, 0 }, { 1, 0.5 }, { 0, 0.5 } },
      { name = "corner", center = { 1, 1 }, radius = 0.3 },
    } }
    assert.same({ "core", "layer", "corner", "body" }, mesh:regions())
    -- Under a uniform strain, the stress tells which material a point has.
    local material, held = {}, { ux = function(x) return x end, uy = 0 }
    for index, name in ipairs(mesh:regions()) do
      material[name] = kerf.material.hooke { E = 1 + index / 100, nu = 0 }
    end
    local solution = solve(mesh, { material = material,
      boundary = { bottom = held, top = held, outline = held, crack = held } })
    for index, area in ipairs { pi / 100, 0.5 - pi / 100, 0.09 * pi / 4, 0.5 - 0.09 * pi / 4 } do
      assert.near(area, solution:integrate(function(point)
        return math.abs(point.sxx / point.exx - 1 - index / 100) < 1e-6 and 1 or 0
      end), 1e-10)
    end
  end)

  it("grades to small features, in any units", function()
    for _, unit in ipairs { 1e-9, 1e9 } do
      local mesh = kerf.mesh.shape { outline = { center = { 0, 0 }, radius = unit },
        holes = { { center = { 0, 0 }, radius = 1e-6 * unit } } }
      assert.is_true(mesh:cells() > 60 and mesh:cells() < 300, mesh:cells())
    end
    assert.equal(4, in_square {}:cells())
    assert.is_true(in_square { size = 0.1 }:cells() > 0.9 / 0.05 ^ 2)
  end)

  it("meshes wandering cracks that end close to a hole", function()
    local _ <close> = support.catch_warnings()
    math.randomseed(7)
    for trial = 1, 6 do
      local points, heading = { { 0, 0.5 } }, 0
      for index = 2, 30 do
        heading = heading + (math.random() - 0.5) * 10 ^ -math.random(1, 12)
        points[index] = { points[index - 1][1] + 0.02 * math.cos(heading),
          points[index - 1][2] + 0.02 * math.sin(heading) }
      end
      local tip = points[30]
      local mesh = in_square { cracks = { { points = points } },
        holes = { { center = { tip[1] + 0.05 + 0.2 * 6 ^ -trial, tip[2] }, radius = 0.05 } } }
      assert.same({ tip[1], tip[2] }, { mesh:tips()[1].x, mesh:tips()[1].y })
      assert.near(1 - pi * 0.05 ^ 2, mesh:area(), 1e-13)
      assert.is_true(mesh:cells() < 600)
    end
  end)

  it("gives a fresh copy of its statement", function()
    local mesh = in_square { cracks = { { from = { 0, 0.5 }, to = { 0.1, 0.5 } } }, size = 2 }
    table.insert(mesh:shape().cracks[1].points, { 0.2, 0.6 })
    assert.same({ { points = { { 0, 0.5 }, { 0.1, 0.5 } } } }, mesh:shape().cracks)
    assert.equal(2, mesh:shape().size)
  end)

  it("shows how to name an edge", function()
    fails(function() kerf.mesh.shape { outline = { { 0, 0, "base" }, { 1, 0 }, { 0, 1 } } } end,
      'name = "base"')
  end)

  it("lets cracks cross", function()
    local cross = kerf.mesh.shape { outline = { center = { 0, 0 }, radius = 100 },
      cracks = { { from = { -1, 0 }, to = { 1, 0 } }, { from = { 0, -1 }, to = { 0, 1 } } } }
    local tips = kerf.adapt(kerf.problem { mesh = cross, boundary = { outline = { pressure = -1 } },
      material = kerf.material.hooke { E = 1, nu = 0.3 } }, { tol = 5e-3 }):fracture()
    assert.equal(4, #tips)
    -- The handbooks' value for a cross of equal arms in biaxial tension.
    for _, tip in ipairs(tips) do assert.near(0.8636, tip.KI / math.sqrt(math.pi), 1e-3) end
  end)

  it("says where the geometry is wrong", function()
    local function refuses(shape, ...) fails(function() in_square(shape) end, ...) end
    local function crack(...) return { points = { ... } } end
    local hole = { center = { 0.5, 0.5 }, radius = 0.1 }
    fails(function() kerf.mesh.shape { outline = { { 0, 0 }, { 1, 1 }, { 1, 0 }, { 0, 1 } } } end,
      "the outline crosses itself at (0.5, 0.5)")
    refuses({ cracks = { crack({ 0.2, 0.2 }, { 0.6, 0.6 }), crack({ 0.4, 0.4 }, { 0.8, 0.8 }) } },
      "crack 2 runs along crack 1")
    refuses({ cracks = { crack({ 0.2, 0.2 }, { 0.8, 0.2 }, { 0.5, 0.5 }, { 0.5, 0.1 }) } },
      "crack 1 crosses itself at (0.5, 0.2)")
    refuses({ cracks = { crack({ 0.5, 0.2 }, { 1.5, 0.2 }) } }, "outside the body", "(1, 0.2)")
    refuses({ cracks = { crack({ 2, 0 }, { 3, 0 }) } }, "outside the body")
    refuses({ cracks = { crack({ 0.2, 0 }, { 0.4, 0 }) } }, "runs along the outline")
    refuses({ cracks = { crack({ 0.2, 0.2 }, { 0.2, 0.2 }) } }, "no length")
    refuses({ holes = { hole }, cracks = { crack({ 0.5, 0.5 }, { 0.8, 0.5 }) } }, "hole 1")
    refuses({ holes = { hole, { center = { 0.6, 0.5 }, radius = 0.1 } } }, "hole 2 must keep clear")
    refuses({ holes = { hole, { center = { 0.5, 0.5 }, radius = 0.2 } } }, "inside hole 2")
    refuses({ holes = { { center = { 3, 3 }, radius = 0.1 } } }, "outside the outline")
    refuses({ holes = { { center = { 0.5, 0.5 }, radius = 1e-12 } } }, "too small to mesh")
    refuses({ regions = { { name = "far", center = { 3, 3 }, radius = 1 } } }, "holds no part")
    refuses({ points = { lost = { 3, 3 } } }, '"lost" lies outside')
  end)

  it("refuses bad statements", function()
    local function refuses(outline, ...)
      fails(function() kerf.mesh.shape { outline = outline } end, "kerf.mesh.shape: ", ...)
    end
    refuses(nil, "the outline must be a table")
    refuses({ { 0, 0, nmae = "a" }, { 1, 0 }, { 0, 1 } }, "point 1", 'did you mean "name"')
    refuses({ { 0, 0 }, { 1, 0 / 0 }, { 0, 1 } }, "point 2", "NaN")
    refuses({ { 0, 0 }, { 1, 0, radius = 0.1 }, { 0, 1 } }, "too small")
    refuses({ { 0, 0 }, { 1, 0, center = { 0.3, 0 } }, { 0, 1 } }, "equally far")
    refuses({ { 1, 0, center = { 0, 0 } }, { -1, 0 } }, "which way the half circle")
    fails(function() in_square { size = 1e-5 } end, "the limit")
    fails(function() in_square { holes = { center = { 0, 0 }, radius = 1 } } end, "must be a list")
  end)

  it("names the package when Gmsh is missing", function()
    local outcome = support.kerf({ "-e", "kerf.specimen.compact_tension()" },
      { env = { "PATH=" .. support.folder() } })
    support.contains(outcome.errors, 'install the package "gmsh"')
  end)
end)
