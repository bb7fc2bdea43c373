local kerf = require "kerf"
local support = require "support"

local folder, slit = support.folder(), support.read(support.root .. "/tests/data/mesh/slit.inp")

-- Gives the mesh, and what was said on reading it.
local function read(deck, options)
  local caught <close> = support.catch_warnings()
  local mesh = kerf.mesh.read(support.write(folder .. "/a.inp", deck), options)
  return mesh, caught.text
end

local function sorted(list)
  table.sort(list)
  return table.concat(list, " ")
end

local function names(mesh)
  return table.concat({ sorted(mesh:sides()), sorted(mesh:regions()), sorted(mesh:points()) }, "|")
end

-- Two rings of cells between a tip and an outline that starts and ends at the crack's mouth. The
-- inner ring is collapsed, with quarter points, onto one node or onto `distinct` ones.
local function rosette(tip, outline, digits, distinct)
  local nodes, cells, known, rim = {}, {}, {}, {}
  local function node(spoke, reach)
    local key = (reach > 0 or distinct) and spoke + 100 * reach * 64 or 0
    if not known[key] then
      local a, b, at = outline[math.floor(spoke)], outline[math.ceil(spoke)], {}
      for k = 1, 2 do
        local exact = tip[k] + reach * ((a[k] + b[k]) / 2 - tip[k])
        at[k] = tonumber(("%." .. digits .. "g"):format(exact))
      end
      nodes[#nodes + 1], known[key] = at, #nodes + 1
    end
    return known[key]
  end
  for i = 1, #outline - 1 do
    for _, ring in ipairs { { 0, 1 / 16, 1 / 4 }, { 1 / 4, 5 / 8, 1 } } do
      local from, middle, to = table.unpack(ring)
      cells[#cells + 1] = { node(i, from), node(i, to), node(i + 1, to), node(i + 1, from),
        node(i, middle), node(i + 0.5, to), node(i + 1, middle), node(i + 0.5, from) }
    end
    rim[i] = node(i, 1)
  end
  return nodes, cells, rim
end

local function deck_of(nodes, cells, type)
  local lines = { "*Node" }
  for i, at in ipairs(nodes) do lines[i + 1] = ("%d, %.10g, %.10g"):format(i, at[1], at[2]) end
  lines[#lines + 1] = "*Element, type=" .. type
  for i, cell in ipairs(cells) do lines[#lines + 1] = i .. ", " .. table.concat(cell, ", ") end
  return table.concat(lines, "\n") .. "\n"
end

-- Four by two unit squares.
local function grid(type)
  local nodes, cells = {}, {}
  for i = 0, 14 do nodes[i + 1] = { i % 5, i // 5 } end
  for _, i in ipairs { 1, 2, 3, 4, 6, 7, 8, 9 } do
    cells[#cells + 1] = { i, i + 1, i + 6, i + 5 }
  end
  return deck_of(nodes, cells, type or "CPS4")
end

describe("an Abaqus deck", function()
  it("gives its instances, and its sets by the names that it uses", function()
    local mesh, said = read(slit)
    assert.near(6, mesh:area(), 1e-14)
    assert.equal(1, #mesh:tips())
    assert.equal("Base Square-1.Base Top crack|Base Block-1.All Square-1.All Square-1.Base|"
      .. "Corner Square-1.Tip Tip", names(mesh))
    support.contains(said, "materials", "steps", 'plane = "strain"')
    assert.equal(1, select(2, said:gsub("Left out", "")))
  end)

  it("keeps the name crack for faces that Abaqus named", function()
    local deck = slit:gsub("name=Top", "name=_PickedSurf1"):gsub("S2, S2", "S2, S2\nSquare-1.1, S1")
    support.contains(sorted(read(deck):sides()), "_PickedSurf1 crack")
  end)

  it("moves an instance and then turns it", function()
    local mesh = read(slit)
    local problem = kerf.problem { mesh = mesh, material = kerf.material.hooke { E = 1, nu = 0 },
      boundary = { Base = { ux = 0, uy = 0 },
        { where = function(x, y) return x > 1.5 and y < 1e-9 end, ux = 0, uy = 1 } } }
    assert.near(1, kerf.newton():solve(problem, kerf.space(mesh)):at(2.5, 1.9).uy, 1e-9)
  end)

  it("reads alike however it was saved", function()
    local expected = names(read(slit))
    local function letters(list)
      return (list:upper():gsub("[^|]+", function(part)
        local words = {}
        for word in part:gmatch("%S+") do words[#words + 1] = word end
        return sorted(words)
      end))
    end
    support.write(folder .. "/more.inp", slit:match("%*Node.-\n(.-)%*Element"))
    for _, deck in ipairs { slit:upper(), slit:lower(), "\xEF\xBB\xBF" .. slit:gsub("\n", "\r\n"),
      "\xFF\xFE" .. slit:gsub(".", "%0\0"),
      (slit:gsub("\n", ",\n")), (slit:gsub(", type=", ",\n type = ")),
      (slit:gsub("%*Node.-%*Element", "*Node\n*Include, input=more.inp\n*Element", 1)) } do
      local mesh = read(deck)
      assert.near(6, mesh:area(), 1e-14)
      assert.equal(letters(expected), letters(names(mesh)))
    end
  end)

  it("is cut along a node set on request, and is otherwise quiet", function()
    local deck = grid() .. "*Nset, nset=Notch, generate\n6, 8\n*Nset, nset=Left\n1, 6, 11\n"
    local mesh, said = read(deck, { cracks = { "NOTCH" } })
    assert.same({ 2, 1, "", "Left Notch||" },
      { mesh:tips()[1].x, mesh:tips()[1].y, said, names(mesh) })
    assert.equal(0, #read(deck):tips())
    support.fails(function() read(deck, { cracks = { "Noch" } }) end, 'did you mean "Notch"')
  end)

  it("tells of axisymmetric, rigid and cohesive elements", function()
    support.contains(select(2, read(grid "CAX4R")), 'plane = "axisymmetric"')
    support.contains(select(2, read(grid() .. "*Element, type=R2D2\n20, 1, 2\n"
      .. "*Element, type=COH2D4\n21, 1, 2, 2, 1\n")), "rigid elements R2D2", "cohesive")
  end)

  it("reads what Gmsh writes, with its curves as sides", function()
    local geo = support.write(folder .. "/a.geo", [[SetFactory("OpenCASCADE");
      Rectangle(1) = {0, 0, 0, 2, 1}; Mesh.MeshSizeMin = 0.5;
      Physical Curve("base") = {1}; Physical Surface("plate") = {1};]] .. "\n")
    support.succeeds(support.run { "gmsh", geo, "-2", "-order", "2", "-o", folder .. "/b.inp" })
    local mesh = read(support.read(folder .. "/b.inp"))
    assert.near(2, mesh:area(), 1e-12)
    assert.equal("Line1 base|Surface1 plate|", names(mesh))
  end)

  it("is refused with the line and the cause", function()
    for _, case in ipairs {
      { slit:sub(1, 200), "cut short" },
      { grid():gsub("5, 6, 7, 12.*", ""), "a.inp:21: ", "cut short" },
      { slit:gsub("4, 1, 5, 6", "4, 1, 5, 9"), "a.inp:17: ", "no node 9" },
      { slit:gsub("\n_Top_S2", "\n_Top_S3"), "a.inp:55: ", 'no element set "_Top_S3"' },
      { slit:gsub("S2, S2", "S2, S4"), "a.inp:55: ", "S1 to S3" },
      { grid "C3D4", "a.inp:17: ", "3D" },
      { "*Heading\n*Include, input=a.inp\n", "a.inp:2: ", "includes itself" },
      { "[TITLE]\nA network of pipes\n", "a.inp:1: ", "not an Abaqus deck" },
      { grid() .. "*Ngen\n1, 5\n", "a.inp:26: ", "*Ngen" },
      { grid():gsub("2, 1, 0", "2, <a>, 0", 1), "a.inp:3: ", "*Parameter" },
    } do
      support.fails(function() read(case[1]) end, table.unpack(case, 2))
    end
  end)

  it("gives the published K of a slanted edge crack", function()
    local tip = { 33 * math.cos(math.pi / 6), 28.5 + 33 / 2 }
    local nodes, cells, rim = rosette(tip, { { 0, 28.5 }, { 0, 0 }, { 35, 0 }, { 70, 0 },
      { 70, 45 }, { 70, 90 }, { 35, 90 }, { 0, 90 }, { 0, 55 }, { 0, 28.5 } }, 9, true)
    local sets = "*Nset, nset=Low\n%d, %d, %d\n*Nset, nset=High\n%d, %d, %d\n*Nset, nset=Pin\n%d\n"
    local mesh = read(deck_of(nodes, cells, "CPS8R")
      .. sets:format(rim[2], rim[3], rim[4], rim[6], rim[7], rim[8], rim[2]))
    local row = kerf.adapt(kerf.problem { mesh = mesh,
      material = kerf.material.hooke { E = 280, nu = 0.45, plane = "stress" },
      boundary = { Low = { uy = 0 }, High = { uy = 1.4 }, Pin = { ux = 0 } } }):fracture()[1]
    assert.near(25.683, row.KI, 0.03)
    assert.near(9.220, math.abs(row.KII), 0.01)
  end)
end)

describe("a collapsed tip with quarter points", function()
  local function K(digits, shift, distinct, node_count)
    local outline, c, s = {}, math.cos(0.5), math.sin(0.5)
    for i, p in ipairs { { -1, 0 }, { -1, -1 }, { 1, -1 }, { 1, 1 }, { -1, 1 }, { -1, 0 } } do
      outline[i] = { shift + c * p[1] - s * p[2], shift + s * p[1] + c * p[2] }
    end
    local nodes, cells = rosette({ shift, shift }, outline, digits, distinct)
    for i, cell in ipairs(cells) do
      nodes[#nodes + 1] = { (nodes[cell[5]][1] + nodes[cell[7]][1]) / 2,
        (nodes[cell[5]][2] + nodes[cell[7]][2]) / 2 }
      cell[9] = #nodes
      cells[i] = { table.unpack(cell, 1, node_count) }
    end
    return kerf.adapt(kerf.problem { mesh = kerf.mesh.new { nodes = nodes, cells = cells },
      material = kerf.material.hooke { E = 1, nu = 0.3 }, boundary = { crack = { pressure = 1 } } },
      { tol = 1e-2 }):fracture()[1].KI
  end

  it("gives one K, however it is numbered and rounded", function()
    local expected = K(17, 0, false, 4)
    assert.near(expected, K(9, 0, false, 8), 1e-3 * expected)
    assert.near(expected, K(6, 0, true, 9), 1e-3 * expected)
    assert.near(expected, K(6, 100 / 3, true, 8), 1e-3 * expected)
    assert.near(expected, K(9, 1e5 / 3, false, 9), 1e-3 * expected)
  end)
end)
