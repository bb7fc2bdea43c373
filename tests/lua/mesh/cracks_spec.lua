-- Cracks are read as they were meant, or else the mesh says what is in doubt.
local kerf = require "kerf"
local support = require "support"

local contains, fails = support.contains, support.fails
local hooke = kerf.material.hooke { E = 1, nu = 0.3 }
local folder = support.folder()
local PULLED = { { where = function(_, y) return math.abs(y) > 1 - 1e-9 end, pressure = -1 } }

-- In a square of side 2: K of an edge crack of length 0.5, pulled; and pressed, with the far side
-- clamped; and of a central crack of that length. All are from kerf.mesh.rectangle.
local EDGE_K, PRESSED_K, CENTRE_K = 2.07449, 2.021425, 0.9625

local function geo(text)
  return kerf.mesh.read(support.write(folder .. "/body.geo", text .. "\n"))
end

local function tips_of(mesh, boundary)
  return kerf.adapt(kerf.problem { mesh = mesh, material = hooke, boundary = boundary or PULLED },
    { tol = 1e-2 }):fracture()
end

local function square_less(tools, more)
  return geo(([[SetFactory("OpenCASCADE"); Mesh.MeshSizeMax = 0.25; Rectangle(1) = {0, -1, 0, 2, 2};
    %s BooleanDifference{ Surface{1}; Delete; }{ Surface{2:%d}; Delete; } %s]])
    :format(tools, tools:find "%(3%)" and 3 or 2, more or ""))
end

local function size_near(x, size)
  return ("MeshSize{ Point In BoundingBox{%g, -0.1, -1, %g, 0.1, 1} } = %g;")
    :format(x - 0.1, x + 0.1, size)
end

local function assert_tips_at(mesh, xs, tolerance)
  assert.equal(#xs, #mesh:tips())
  for index, tip in ipairs(mesh:tips()) do assert.near(xs[index], tip.x, tolerance) end
end

local warnings
before_each(function() warnings = support.catch_warnings() end)
after_each(function() warnings.close() end)

describe("a thin ellipse", function()
  it("has its tips at its ends, also where no node lies", function()
    for _, b in ipairs { 0.00025, 0.001 } do
      local mesh = square_less(("Disk(2) = {1, 0, 0, 0.25, %g};"):format(b))
      assert_tips_at(mesh, { 0.75, 1.25 }, 1e-6)
      for _, tip in ipairs(tips_of(mesh)) do assert.near(CENTRE_K, tip.KI, 1e-3) end
    end
    assert.equal("", warnings.text)
  end)

  it("says so when a tip moves beyond the straight edges that were drawn", function()
    local mesh = square_less("Disk(2) = {1, 0, 0, 0.25, 0.001};", "Mesh.ElementOrder = 1;")
    assert_tips_at(mesh, { 0.75, 1.25 }, 1e-6)
    contains(warnings.text, "the tip at (0.75,", "was moved there by 0.07")
  end)
end)

describe("a blunt slit", function()
  local SQUARE = "Rectangle(2) = {0, -0.0005, 0, 0.5, 0.001};"
  local ROUND = "Rectangle(2) = {0, -0.0005, 0, 0.4995, 0.001}; Disk(3) = {0.4995, 0, 0, 0.0005};"

  it("is a crack at any mesh size, with a square or a round end", function()
    for _, end_of in ipairs { SQUARE, ROUND } do
      for _, size in ipairs { 0.25, 0.0005 } do
        local mesh = square_less(end_of, size_near(0.5, size))
        assert_tips_at(mesh, { 0.5 }, 1e-6)
        if size == 0.0005 then assert.near(EDGE_K, tips_of(mesh)[1].KI, 1e-3) end
      end
    end
    assert.equal("", warnings.text)
  end)

  it("has two tips inside the body, among quadrilaterals too", function()
    for _, cells in ipairs { "", "Mesh.RecombineAll = 1;" } do
      local size = cells == "" and 0.5 or 0.02
      assert_tips_at(square_less("Rectangle(2) = {0.75, -0.002, 0, 0.5, 0.004};",
        cells .. size_near(0.75, size) .. size_near(1.25, size / 20)), { 0.75, 1.25 }, 1e-9)
    end
    assert.equal("", warnings.text)
  end)

  local function slotted(width, name, points)
    local h = width / 2
    return kerf.mesh.shape { points = points, outline = { { 0, h, name = "faces" },
      { 0.5, h, name = name }, { 0.5, -h, name = "faces" }, { 0, -h }, { 0, -1 },
      { 2, -1, name = "right" }, { 2, 1 }, { 0, 1 } } }
  end

  it("keeps the name of its faces up to the tip, in a shape too", function()
    local mesh = slotted(0.001)
    assert.near(4 - 0.0005, mesh:area(), 1e-12)
    local tip = tips_of(mesh, { right = { ux = 0, uy = 0 }, faces = { pressure = 1 } })[1]
    assert.near(PRESSED_K, tip.KI, 2e-3)
    assert.equal("", warnings.text)
  end)

  it("stays a notch if it is wide, or called blunt, or ends in a hole", function()
    assert_tips_at(slotted(0.03), {})
    assert_tips_at(slotted(0.001, "blunt"), {})
    assert_tips_at(square_less(SQUARE .. "Disk(3) = {0.5, 0, 0, 0.002};"), {})
    assert.equal("", warnings.text)
  end)

  it("warns if its width shows in K, or if a named point moves", function()
    assert_tips_at(slotted(0.01), { 0.5 }, 1e-9)
    contains(warnings.text, "0.01 wide, 2 % of its length", '"blunt"')
    slotted(0.001, nil, { gauge = { 0.495, 0.0005 } })
    contains(warnings.text, "moved a named point")
  end)
end)

describe("a side on one face of a crack", function()
  -- Four squares about a tip at node 5. The lower face is 4 to 5, and the upper 10 to 5.
  local function loaded_faces(sides, name)
    sides.right = { 3, 6, 9 }
    local mesh = kerf.mesh.new { sides = sides,
      nodes = { { 0, -1 }, { 1, -1 }, { 2, -1 }, { 0, 0 }, { 1, 0 }, { 2, 0 }, { 0, 1 }, { 1, 1 },
        { 2, 1 }, { 0, 0 } },
      cells = { { 1, 2, 5, 4 }, { 2, 3, 6, 5 }, { 10, 5, 8, 7 }, { 5, 6, 9, 8 } } }
    local problem = kerf.problem { mesh = mesh, material = hooke,
      boundary = { right = { ux = 0, uy = 0 }, [name] = { tx = 1 } } }
    local force = kerf.newton():solve(problem, kerf.space(mesh)):reaction "right"
    return math.floor(0.5 - force)
  end
  local LOWER, UPPER, BOTH = { 4, 5 }, { 10, 5 }, { 4, 5, 10 }

  it("gets the other face, whatever else holds both", function()
    assert.equal(2, loaded_faces({ flaw = LOWER }, "flaw"))
    assert.equal(2, loaded_faces({ flaw = LOWER, opened = BOTH }, "flaw"))
    assert.equal(2, loaded_faces({ crack = LOWER, ["50"] = LOWER, ["52"] = UPPER }, "crack"))
  end)

  it("stays on its face if the two were named apart", function()
    assert.equal(1, loaded_faces({ a = LOWER, b = UPPER }, "a"))
    assert.equal(1, loaded_faces({ a = LOWER, b = UPPER, crack = BOTH }, "b"))
    assert.equal(1, loaded_faces({ ["1"] = LOWER, ["2"] = UPPER }, "1"))
    assert.equal(1, loaded_faces({ upper_face = UPPER, crack = BOTH }, "upper_face"))
  end)

  it("gets both in a file from Gmsh's Crack plugin", function()
    local script = support.write(folder .. "/plugin.geo", [[h = 0.4;
      Point(1) = {0,-1,0,h}; Point(2) = {2,-1,0,h}; Point(3) = {2,1,0,h}; Point(4) = {0,1,0,h};
      Point(5) = {0,0,0,h}; Point(6) = {0.5,0,0,h}; Line(1) = {1,2}; Line(2) = {2,3};
      Line(3) = {3,4}; Line(4) = {4,5}; Line(5) = {5,1}; Line(6) = {5,6};
      Curve Loop(1) = {1:5}; Plane Surface(1) = {1}; Curve{6} In Surface{1};
      Physical Surface("plate") = {1}; Physical Curve("right") = {2};
      Physical Curve(50) = {6}; Physical Point(51) = {5}; Physical Curve("crack") = {6};
      Mesh 2; Plugin(Crack).Dimension = 1; Plugin(Crack).PhysicalGroup = 50;
      Plugin(Crack).OpenBoundaryPhysicalGroup = 51; Plugin(Crack).Run;
    ]] .. "\n")
    local saved = folder .. "/plugin.msh"
    support.succeeds(support.run { "gmsh", script, "-save", "-o", saved })
    for _, path in ipairs { script, saved } do
      local tip = tips_of(kerf.mesh.read(path),
        { right = { ux = 0, uy = 0 }, crack = { pressure = 1 } })[1]
      assert.near(PRESSED_K, tip.KI, 1e-3)
      assert.near(0, tip.KII, 1e-3)
    end
    assert.equal("", warnings.text)
  end)
end)

-- A grid of 6 by 2 unit squares, whose nodes are numbered by rows from 1 to 21.
local function grid(options)
  options.nodes, options.cells = {}, {}
  for index = 0, 20 do options.nodes[index + 1] = { index % 7, index // 7 } end
  for index = 0, 11 do
    local first = index + index // 6 + 1
    options.cells[index + 1] = { first, first + 1, first + 8, first + 7 }
  end
  return options
end

describe("an inner curve that is left uncut", function()
  it("gives a warning with its name and place", function()
    local sides = { crack = { 9, 10 }, crack2 = { 12, 13 } }
    assert.equal(4, #kerf.mesh.new(grid { sides = sides, cracks = { "crack", "crack2" } }):tips())
    assert.equal("", warnings.text)
    assert.equal(2, #kerf.mesh.new(grid { sides = sides }):tips())
    contains(warnings.text, 'curve "crack2", at (4.', ', 1), is left uncut', "`cracks`")
  end)

  it("is quiet as a border of regions, a ligament or a path", function()
    kerf.mesh.new(grid { regions = { left = { 1, 2, 3, 4, 5, 7, 8, 9, 10, 11 }, right = { 6, 12 } },
      sides = { crack = { 8, 9 }, ahead = { 9, 10, 11 }, border = { 6, 13, 20 },
        path = { 5, 12, 19 } } })
    kerf.mesh.new(grid { sides = { a = { 9, 10 }, b = { 12, 13 } }, cracks = { "a" } })
    assert.equal("", warnings.text)
  end)

  it("is named when there is no tip", function()
    local mesh = kerf.mesh.new(grid { sides = { a = { 9, 10 }, b = { 12, 13 }, base = { 1, 2 } } })
    contains(warnings.text, 'curves "a", "b"')
    fails(function() tips_of(mesh, { base = { ux = 0, uy = 0 } }) end,
      "no crack tip", '"a", "b"', "`cracks`")
  end)
end)

describe("bodies that touch", function()
  local function pair(dx, dy, sides)
    local x = 1 + dx
    return kerf.mesh.new { sides = sides, cells = { { 1, 2, 3, 4 }, { 5, 6, 7, 8 } },
      nodes = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 },
        { x, dy }, { x + 1, dy }, { x + 1, dy + 1 }, { x, dy + 1 } } }
  end

  it("give a warning if Gmsh did not glue them", function()
    geo [[SetFactory("OpenCASCADE"); Mesh.MeshSizeMax = 0.4;
      Rectangle(1) = {0, -1, 0, 1, 2}; Rectangle(2) = {1, -1, 0, 1, 2};
      Point(11) = {0, 0, 0}; Point(12) = {0.5, 0, 0}; Line(11) = {11, 12};
      BooleanFragments{ Surface{1}; Delete; }{ Curve{11}; Delete; }
      Physical Curve("crack") = {11}; Physical Surface("plate") = Surface{:};]]
    contains(warnings.text, "touch unglued at (1, ", "length of 2 in all", "2 pieces", "Coherence")
  end)

  it("give one across a gap of rounding and at a corner, and may not overlap", function()
    pair(1e-6, 0.2)
    contains(warnings.text, "touch unglued at (1, 0.5)")
    pair(0, 1)
    contains(warnings.text, "touch at the point (1, 1)")
    fails(function() pair(-0.1, 0.2) end, "overlaps another cell", "share their curves")
  end)

  it("are quiet if they lie apart, or a crack is declared between them", function()
    pair(0.1, 0)
    pair(0, 0, { crack = { 2, 3 } })
    kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 },
      cracks = { { from = { 0, 0.5 }, to = { 1, 0.5 } } } }
    assert.equal("", warnings.text)
  end)
end)

describe("a needle of a cell", function()
  -- A crack from (-1, 0) to (1, 0), in a grid whose lines lie at 0, 1, `near` and `far`.
  local function plate(near, far)
    local nodes, cells = {}, {}
    for row, y in ipairs { -far, -near, 0, near, far } do
      for column, x in ipairs { -far, -near, -1, 0, 1, near, far } do
        local last = #nodes + 1
        nodes[last] = { x, y }
        cells[#cells + 1] = row > 1 and column > 1 and { last - 8, last - 7, last, last - 1 } or nil
      end
    end
    kerf.mesh.new { nodes = nodes, cells = cells, sides = { crack = { 17, 18, 19 } } }
  end

  it("gives a warning at a tip or near it, and none far from it", function()
    plate(20, 600)
    assert.equal("", warnings.text)
    plate(300, 600)
    plate(2, 502)
    contains(warnings.text, "by the tip at (-1, 0) is 300 times as long", "is 500 times as long")
  end)
end)

describe("a ligament", function()
  local function cracked(x, other)
    local options = grid { sides = { crack = { { 9, 10, 11 }, other } } }
    options.nodes[9][1], options.nodes[12][1] = x, other and 3.001 or 4
    return kerf.mesh.new(options)
  end

  it("gives a warning if it is of the size of a rounding error", function()
    cracked(0.05)
    assert.equal("", warnings.text)
    cracked(0.001)
    contains(warnings.text, "ends at (0.001, 1) misses the boundary", "only 0.001")
    cracked(1, { 12, 13, 14 })
    contains(warnings.text, "ends at (3, 1) misses another crack")
  end)
end)
