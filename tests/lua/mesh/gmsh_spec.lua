local kerf = require "kerf"
local support = require "support"
local fails, contains = support.fails, support.contains

local data, folder = support.root .. "/tests/data/mesh/", support.folder()

local SQUARE = [[
Mesh.MeshSizeMax = 0.3;
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {1, 1, 0}; Point(4) = {0, 1, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1:4}; Plane Surface(1) = {1}; Physical Surface("plate", 9) = {1};
Point(5) = {0.2, 0.5, 0}; Point(6) = {0.5, 0.5, 0}; Line(5) = {5, 6};
]]
local PLUGIN = "Mesh 2; Plugin(Crack).Dimension = 1; Plugin(Crack).PhysicalGroup = 1;\n"
  .. "Plugin(Crack).Run;\n"

local function write(name, content)
  return support.write(folder .. "/" .. name, content)
end

-- The mesh, and what was warned of.
local function read(path, options)
  local caught <close> = support.catch_warnings()
  local mesh = kerf.mesh.read(path, options)
  return mesh, caught.text
end

local function quietly(path, options)
  local mesh, warnings = read(path, options)
  assert.equal("", warnings)
  return mesh
end

local function exported(name, ...)
  local path = folder .. "/" .. name
  support.succeeds(support.run { "gmsh", data .. "part.geo", "-2", "-o", path, ... })
  return path
end

describe("a script that runs the Crack plugin", function()
  it("has whole cracks, however their lines run or kink", function()
    for _, rest in ipairs { "Point(7) = {0.8, 0.5, 0}; Line(6) = {7, 6};",
      "Point(7) = {0.7, 0.3, 0}; Line(6) = {6, 7};" } do
      assert.equal(2, #quietly(write("a.geo", SQUARE .. rest
        .. 'Curve{5, 6} In Surface{1}; Physical Curve("flaw", 1) = {5, 6};' .. PLUGIN)):tips())
    end
  end)

  local two = SQUARE .. "Point(7) = {0.2, 0.8, 0}; Point(8) = {0.8, 0.8, 0}; Line(6) = {7, 8};\n"
    .. 'Curve{5, 6} In Surface{1}; Physical Curve("notch", 1) = {5};\n'

  it('has "crack" cut as well, or the curves that are listed', function()
    local path = write("a.geo", two .. 'Physical Curve("Crack", 2) = {6};' .. PLUGIN)
    assert.equal(4, #quietly(path):tips())
    assert.equal(4, #quietly(path, { cracks = { 2 } }):tips())
  end)

  it("may do so in a loop, in an included file, and with no mesh", function()
    write("open.geo", 'Merge "empty.pos"; // Plugin(Crack).Run;\r\nFor k In {1:2}\r\n'
      .. "Plugin(Crack).PhysicalGroup = k; Plugin(Crack).Run;\r\nEndFor")
    write("empty.pos", 'View "v" { SP(0, 0, 0){1}; };\n')
    write("a.geo", "\u{FEFF}" .. two .. 'Physical Curve(2) = {6}; Include "open.geo";')
    local outcome = support.kerf({ "-e", 'print(#kerf.mesh.read("a.geo"):tips())' },
      { folder = folder })
    assert.same({ "4\n", "" }, { outcome.output, outcome.errors })
  end)

  it("has both faces in every group that names the crack", function()
    local function tip(mesh, side)
      return kerf.adapt(kerf.problem { mesh = mesh,
        material = kerf.material.hooke { E = 1, nu = 0.3 },
        boundary = { bottom = { ux = 0, uy = 0 }, [side] = { pressure = 1 } } }, { tol = 1e-2 })
        :fracture()[1]
    end
    local script = support.read(data .. "plate.geo")
      :gsub("Mesh 2;", 'Physical Curve("wetted") = {6}; %0')
    local found = tip(quietly(write("a.geo", script)), "wetted")
    local drawn = tip(kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 },
      cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } } }, "crack")
    assert.near(drawn.KI, found.KI, 2e-3 * drawn.KI)
    assert.near(drawn.KII, found.KII, 2e-3 * drawn.KI)
  end)

  it("is doubted where the plugin must run", function()
    write("b.geo", two)
    local mesh, warnings = read(write("a.geo", 'Include StrCat("b", ".geo");\n' .. PLUGIN))
    assert.equal(2, #mesh:tips())
    contains(warnings, "Crack plugin opened the cracks")
  end)
end)

describe("a Gmsh model", function()
  it("keeps its circles when it meshes itself", function()
    local mesh = quietly(write("a.geo", support.read(data .. "part.geo") .. "Mesh 2;\n"))
    assert.near(4 - math.pi / 16, mesh:area(), 1e-13)
  end)

  it("has Gmsh's warnings passed on, and its lost names told", function()
    local _, warnings = read(write("a.geo", SQUARE .. 'Warning("look out");\n'
      .. 'Physical Curve("crack") = {55}; Physical Curve("loose") = {5};\n'))
    contains(warnings, "a.geo: Gmsh warns: look out", 'group "crack" has no elements',
      'curve "loose" is on no cell\'s edge')
    assert.is_nil(warnings:find("summary"))
  end)

  it("has a curve that does not exist told of, among others that do", function()
    local _, warnings = read(write("a.geo",
      SQUARE .. 'Curve{5} In Surface{1}; Physical Curve("crack") = {5, 66};\n'))
    assert.matches("curve 66", warnings)
  end)

  it("is told that SaveAll lost its groups", function()
    local path = exported("all.msh", "-save_all", "-format", "msh22")
    contains(select(2, read(path)), '"bottom"', "have no elements", "Mesh.SaveAll")
    fails(function() kerf.mesh.read(path, { cracks = { "crack" } }) end, "Mesh.SaveAll")
  end)

  it("is told to split the edge at a mouth", function()
    for _, body in ipairs { "Rectangle(1) = {0, -1, 0, 2, 2}; Mesh.MeshSizeMax = 0.25;",
      "Rectangle(1) = {0, -1, 0, 2, 2}; Mesh.MeshSizeMax = 0.7;" } do
      local path = write("a.geo", 'SetFactory("OpenCASCADE");' .. body .. [[
        Point(11) = {0, 0, 0}; Point(12) = {0.5, 0, 0}; Line(11) = {11, 12};
        Curve{11} In Surface{1}; Physical Curve("crack") = {11}; Physical Surface(1) = {1};]])
      fails(function() read(path) end, "at (0, 0)", "point of the outline", "BooleanFragments")
    end
  end)

  it("is meshed alike whatever settings the user has saved", function()
    local home = support.folder()
    local settings = "Mesh.ScalingFactor = 0.001; Mesh.SecondOrderLinear = 1; Unknown.Option = 1;\n"
    support.write(home .. "/part.geo", support.read(data .. "part.geo"))
    for _, name in ipairs { ".gmsh-options", ".gmshrc", "part.geo.opt" } do
      support.write(home .. "/" .. name, settings)
    end
    local outcome = support.kerf({ "-e", 'print(kerf.mesh.read("part.geo"):area(), '
      .. "kerf.mesh.shape{ outline = { center = {0, 0}, radius = 1 } }:area())" },
      { folder = home, env = { "HOME=" .. home, "GMSH_HOME=" .. home } })
    local part, disc = support.succeeds(outcome):match("(%S+)%s+(%S+)")
    assert.near(4 - math.pi / 16, tonumber(part), 1e-12)
    assert.near(math.pi, tonumber(disc), 1e-12)
  end)
end)

describe("another format that Gmsh opens", function()
  local polygon = 4 - 2 * 0.25 ^ 2 * math.sqrt(2)

  it("keeps the names of a universal file, whatever it is called", function()
    local content = support.read(exported("a.unv", "-setnumber", "Mesh.SaveGroupsOfNodes", "1"))
      :gsub("top_grip", "top grip"):gsub("\n", "\r\n")
    local mesh = quietly(write('-a"; Exit; ".Unv', content))
    assert.near(polygon, mesh:area(), 1e-12)
    assert.same({ "bottom", "top grip", "crack" }, { table.unpack(mesh:sides(), 1, 3) })
    assert.same({ { "soft", "stiff", "all" }, { "corner" } }, { mesh:regions(), mesh:points() })
    assert.equal(1, #mesh:tips())
    fails(function() read(write("a.unv", content:sub(1, #content // 2))) end, "truncated")
    contains(select(2, read(exported("a.unv"))), 'left out: "corner"')
  end)

  it("calls Nastran's properties by their numbers", function()
    local path = exported("a.bdf")
    local mesh = quietly(path, { cracks = { 9 } })
    assert.near(polygon, mesh:area(), 1e-5)
    assert.same({ { "1", "2" }, 1 }, { mesh:regions(), #mesh:tips() })
    fails(function() read(write("a.bdf", "$\nGRID,1,4,0.,0.,0.\n")) end, "a.bdf:2: ", "system")
    fails(function() read(write("a.bdf", "include 'b.bdf'\n")) end, "a.bdf:1: ", "INCLUDE")
  end)

  it("may be an older MSH", function()
    assert.equal(1, #quietly(exported("a.msh", "-format", "msh40")):tips())
  end)

  it("is never run as a script", function()
    for _, name in ipairs { "a.med", "a.Nas", "a.unv" } do
      fails(function() read(write(name, 'Printf("x") > "' .. folder .. '/ran";\n')) end, name)
    end
    assert.is_false(support.exists(folder .. "/ran"))
  end)
end)
