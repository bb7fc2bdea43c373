local kerf = require "kerf"
local support = require "support"
local fails = support.fails

local data, folder = support.root .. "/tests/data/mesh/", support.folder()

local function read_text(content, name, options)
  local mesh = kerf.mesh.read(support.write(folder .. "/" .. (name or "a.msh"), content), options)
  return mesh
end

local function exported(geo, ...)
  local path = folder .. "/exported.msh"
  support.succeeds(support.run { "gmsh", geo, "-2", "-o", path, ... })
  return support.read(path)
end

-- Every kind of group has a say in this number. Lengths are in multiples of `unit`.
local function answer(mesh, unit)
  unit = unit or 1
  local problem = kerf.problem {
    mesh = mesh,
    material = { soft = kerf.material.hooke { E = 1, nu = 0.3 },
      stiff = kerf.material.hooke { E = 5, nu = 0.2 } },
    boundary = { bottom = { uy = 0 }, corner = { ux = 0 }, ["top grip"] = { ty = 1 },
      crack = { pressure = 2 }, ["5"] = { pressure = 3 } },
  }
  return kerf.newton():solve(problem, kerf.space(mesh, { degree = 4 })):energy() / unit ^ 2
end

-- Rewrites the lines of a section of MSH 2.2, each given as a list of words.
local function rewrite(content, section, change)
  return (content:gsub("(%$" .. section .. "\n)%d+\n(.-)%$", function(head, body)
    local lines = {}
    for line in body:gmatch("[^\n]+") do
      local words = {}
      for word in line:gmatch("%S+") do words[#words + 1] = word end
      for _, result in ipairs { change(words) } do
        table.insert(lines, math.random(#lines + 1), table.concat(result, " "))
      end
    end
    return ("%s%d\n%s\n$"):format(head, #lines, table.concat(lines, "\n"))
  end))
end

describe("kerf.mesh.read", function()
  local old, new = support.read(data .. "part_22.msh"), support.read(data .. "part_41.msh")
  local expected

  setup(function()
    math.randomseed(11)
    expected = answer(read_text(new))
  end)

  local function assert_same_answer(content, unit)
    assert.near(1, answer(read_text(content), unit) / expected, 1e-11)
  end

  it("turns physical groups into sides, regions and points", function()
    local mesh = read_text(new)
    assert.same({ "bottom", "top grip", "crack", "5" }, mesh:sides())
    assert.same({ "soft", "stiff", "all" }, mesh:regions())
    assert.same({ "corner" }, mesh:points())
    assert.same({ { x = 1.5, y = 0.75, ahead = { -1, 0 } } }, mesh:tips())
  end)

  it("gives one answer for both versions, as text and binary", function()
    assert_same_answer(old)
    assert_same_answer(support.read(data .. "part_22_binary.msh"))
    assert_same_answer(support.read(data .. "part_41_binary.msh"))
  end)

  it("gives one answer with parametric nodes, partitions and all elements saved", function()
    local geo = data .. "part.geo"
    local plain = answer(read_text(exported(geo, "-order", "2")))
    for _, words in ipairs {
      { "-save_parametric" }, { "-save_parametric", "-bin" }, { "-save_all" },
      { "-save_parametric", "-format", "msh22" }, { "-part", "3" },
      { "-part", "2", "-part_ghosts", "-bin" },
    } do
      local mesh = read_text(exported(geo, "-order", "2", table.unpack(words)))
      assert.near(1, answer(mesh) / plain, 1e-11)
    end
  end)

  it("gives one answer however the text was saved", function()
    for _, content in ipairs { old, new } do
      assert_same_answer((content:gsub("\n", "\r\n")))
      assert_same_answer("\u{FEFF}" .. content)
      assert_same_answer((content:gsub("\n", " \t \n\n")))
      assert_same_answer(content:sub(1, -2))
      assert_same_answer("\xFF\xFE" .. content:gsub(".", "%0\0"))
      assert_same_answer((content:gsub("%$Nodes", "$Notes\n$Nodes 1 2\n$EndNotes\n%0")))
    end
  end)

  it("gives one answer with shuffled and gapped tags, and with elements listed twice", function()
    local function tag(word) return tonumber(word) * 7919 % 1009 * 1000003 + 5 end
    local content = rewrite(old, "Nodes", function(words)
      return { tag(words[1]), table.unpack(words, 2) }
    end)
    assert_same_answer(rewrite(content, "Elements", function(words)
      for index = 6, #words do words[index] = tag(words[index]) end
      return words, words
    end))
  end)

  it("gives one answer in any units", function()
    for _, unit in ipairs { 1e-6, 1e6 } do
      assert_same_answer(rewrite(old, "Nodes", function(words)
        return { words[1], ("%.17g %.17g 0"):format(words[2] * unit, words[3] * unit) }
      end), unit)
    end
  end)

  it("keeps the curvature of each order, and recognises circles at the third", function()
    local function hole(...) return 4 - read_text(exported(data .. "part.geo", ...)):area() end
    local incomplete = "Mesh.SecondOrderIncomplete = 1;"
    local corners = 2 * 0.25 ^ 2 * math.sqrt(2)
    local parabolas = 8 * 2 / 3 * 0.5 * math.sin(math.pi / 8) * 0.25 * (1 - math.cos(math.pi / 8))
    assert.near(corners, hole("-order", "1"), 1e-12)
    assert.near(corners + parabolas, hole("-order", "2"), 1e-12)
    assert.near(corners + parabolas, hole("-order", "2", "-string", incomplete), 1e-12)
    assert.near(math.pi / 16, hole("-order", "3"), 1e-13)
    assert.near(math.pi / 16, hole("-order", "3", "-string", incomplete), 1e-13)
  end)

  it("cuts the curves that it is told to, by name or number", function()
    local renamed = new:gsub('"crack"', '"flaw"')
    assert.equal(0, #read_text(renamed):tips())
    assert.equal(1, #read_text(renamed, nil, { cracks = { "flaw" } }):tips())
    assert.equal(1, #read_text(renamed, nil, { cracks = { 4 } }):tips())
    assert.equal(0, #read_text(new, nil, { cracks = {} }):tips())
    fails(function() read_text(renamed, nil, { cracks = { "flow" } }) end, 'did you mean "flaw"')
  end)

  describe("of a .geo file", function()
    local geo = support.read(data .. "part.geo")

    it("meshes it with exact circles, whatever it is called", function()
      local mesh = read_text(geo .. "Mesh.MshFileVersion = 1;\n", '-é "$(x)"; a.geo')
      assert.near(4 - math.pi / 16, mesh:area(), 1e-13)
      assert.equal(1, #mesh:tips())
    end)

    it("runs all of a last line that has no line end", function()
      local ending = 'Physical Curve("one") = {1}; Physical Curve("two") = {2};'
      support.contains(table.concat(read_text(geo .. ending, "a.geo"):sides(), " "), "one", "two")
      support.write(folder .. "/part.geo", geo)
      assert.equal(1, #read_text('Include "part.geo";\nh = 1; // alone', "a.geo"):tips())
      support.write(folder .. "/part.geo", geo .. ending)
      support.contains(table.concat(read_text('Include "part.geo";', "a.geo"):sides(), " "), "two")
      fails(function() read_text('Include StrCat("part", ".geo");', "a.geo") end, "add a line end")
      fails(function() read_text("Point(1) = {0, 0;", "a.geo") end, "mesh it: line 1")
    end)

    it("takes it in UTF-16, with its names", function()
      local wide = ("\xFE\xFF" .. geo:gsub(".", "\0%0")):gsub("\0g\0r", "\0\xE9\xD8\x3D\xDE\0")
      assert.equal("top é\u{1F600}ip", read_text(wide, "a.geo"):sides()[2])
    end)

    it("says what is wrong with it", function()
      fails(function() read_text("Point(1) = {0, 0;\n", "a.geo") end, "a.geo", "line 1")
      fails(function() read_text(geo:gsub("Curve{9} In Surface{1};", ""), "a.geo") end,
        'a.geo: the part of the crack "crack"', "no cell's edge", "In Surface")
      fails(function() read_text(geo:gsub("Physical Surface", "//"), "a.geo") end,
        "Physical Surface")
      fails(function() read_text("", "a.geo") end, "no surface")
      fails(function() read_text(geo .. "Plugin(Crack).Run;\n", "a.geo") end, 'curve "1" to cut')
      fails(function() kerf.mesh.read(folder .. "/none.geo") end, "none.geo", "No such file")
    end)
  end)

  describe("of a bad file", function()
    local small = table.concat({ "$MeshFormat", "2.2 0 8", "$EndMeshFormat", "$Nodes", "4",
      "1 0 0 0", "2 1 0 0", "3 1 1 0", "4 0 1 0", "$EndNodes", "$Elements", "1", "1 3 0 1 2 3 4",
      "$EndElements", "" }, "\n")

    local function refuses(part, replacement, ...)
      local first, last = small:find(part, 1, true)
      local content = small:sub(1, first - 1) .. replacement .. small:sub(last + 1)
      fails(function() read_text(content) end, "kerf.mesh.read: ", ...)
    end

    it("names the line and the cause", function()
      assert.equal(1, read_text(small):area())
      refuses("2.2", "5.0", "a.msh:2: ", "version 5.0", "-format msh41")
      refuses("$MeshFormat", "solid part", "a.msh:1: ", "not a Gmsh file", "-format msh41")
      refuses("3 4\n$EndElements\n", "3", "a.msh:13: ", "truncated")
      refuses("\n4\n", "\n4000000000\n", "a.msh:5: ", "too short to hold 4000000000 nodes")
      refuses("\n4\n", "\n5\n", "a.msh:10: ", "fewer items")
      refuses("\n4\n", "\n3\n", "a.msh:9: ", "more items")
      refuses("2 1 0 0", "2 1,5 0 0", "a.msh:7: ", 'not "1,5"')
      refuses("2 1 0 0", "2 nan 0 0", "a.msh:7: ", "not finite")
      refuses("2 1 0 0", "1 1 0 0", "a.msh:7: ", "twice")
      refuses("3 1 1 0", "3 1 1 1", "a.msh:8: ", "3D")
      refuses("1 3 0", "1 4 0", "a.msh:13: ", "3D")
      refuses("1 3 0", "1 37 0", "a.msh:13: ", "order 1 to 3")
      refuses("2 3 4", "2 3 9", "a.msh:13: ", "node 9", "missing")
      refuses("2 3 4", "2 3", "a.msh:13: ", "the line ends")
      refuses("2 3 4", "2 4 3", "a.msh:13: ", "(0.5, 0.5) is tangled")
      refuses("2 3 4", "2 3 3", "a.msh:13: ", "degenerate")
    end)

    it("refuses what is no mesh at all", function()
      fails(function() read_text("") end, "empty")
      fails(function() read_text("\xFF\xFE" .. ("solid"):gsub(".", "%0\0")) end, "UTF-16")
      fails(function() kerf.mesh.read(folder) end, "not a plain file")
      fails(function() kerf.mesh.read(folder .. "/none.msh") end, "none.msh", "No such file")
      fails(function() kerf.mesh.read(folder, { crack = {} }) end, 'did you mean "cracks"')
    end)
  end)
end)
