local kerf = require "kerf"
local support = require "support"
local fails = support.fails

local function square(cracks, cells)
  local mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 }, cracks = cracks, cells = cells }
  return mesh
end

local edge_crack = { from = { 1, 0.5 }, to = { 0.5, 0.5 } }

describe("kerf.mesh.rectangle", function()
  it("makes the cracked plate from four cells", function()
    local mesh = square { edge_crack }
    assert.equal("Mesh: 4 cells, 1 tip, area 1", tostring(mesh))
    assert.same({ "left", "right", "bottom", "top", "crack" }, mesh:sides())
    assert.same({ { x = 0.5, y = 0.5, ahead = { -1, 0 }, crack = 1, at = "to" } }, mesh:tips())
    assert.same({}, mesh:regions())
  end)

  it("makes as many cells as asked, where the cracks allow", function()
    assert.equal(35, square(nil, { 5, 7 }):cells())
    assert.equal(35, square({ { from = { 0, 0.401 }, to = { 0.61, 0.401 } } }, { 5, 7 }):cells())
    assert.equal(4, square({ edge_crack }, { 1, 1 }):cells())
  end)

  it("grades the grid towards a short crack", function()
    local mesh = square { { from = { 0.5, 0.5 }, to = { 0.5001, 0.5 } } }
    assert.is_true(mesh:cells() > 100 and mesh:cells() < 400)
  end)

  it("takes places that differ by rounding for one", function()
    local mesh = square { { from = { 0.1 + 0.2, 0 }, to = { 0.3, 0.5 } } }
    assert.equal(4, mesh:cells())
  end)

  it("lists tips in the order of the cracks, and gives its statement back", function()
    local mesh = square { { from = { 0.8, 0.7 }, to = { 0.2, 0.7 }, name = "upper" }, edge_crack }
    local order = {}
    for index, tip in ipairs(mesh:tips()) do order[index] = { tip.x, tip.crack, tip.at } end
    assert.same({ { 0.8, 1, "from" }, { 0.2, 1, "to" }, { 0.5, 2, "to" } }, order)
    local again = kerf.mesh.shape(mesh:shape())
    assert.same(mesh:tips(), again:tips())
    assert.same({ "bottom", "right", "top", "left", "upper", "crack" }, again:sides())
  end)

  it("says what is wrong with a crack", function()
    local function refuses(from, to, ...)
      fails(function() square { edge_crack, { from = from, to = to } } end, "crack 2", ...)
    end
    refuses({ 0.5, 0.2 }, { 1.5, 0.2 }, "outside the body")
    refuses({ 0.2, 0 }, { 0.4, 0 }, "on the boundary")
    refuses({ 0.1, 0.1 }, { 0.2, 0.2 }, "not parallel", "kerf.mesh.shape")
    refuses({ 0.1, 0.1 }, { 0.1, 0.1 }, "no length")
    refuses({ 0.7, 0.1 }, { 0.7, 0.9 }, "crosses crack 1")
    refuses({ 0.1, 0.5 }, { 0.6, 0.5 }, "overlaps crack 1")
  end)

  it("refuses bad options", function()
    fails(function() kerf.mesh.rectangle { x = { 1, 0 }, y = { 0, 1 } } end, "smaller to a larger")
    fails(function() kerf.mesh.rectangle { x = { 0, 1 } } end, "y is missing")
    fails(function() square { { form = { 0, 1 } } } end, 'did you mean "from"')
    fails(function() square(nil, { 0, 2 }) end, "cells")
    fails(function() square(nil, { 1e5, 1e5 }) end, "the limit is")
  end)
end)

describe("kerf.mesh.new", function()
  -- 7 8 9
  -- 4 5 6
  -- 1 2 3
  local function grid(changes)
    local options = { nodes = {}, cells = { { 1, 2, 5, 4 }, { 2, 5, 6, 3 }, { 4, 5, 8, 7 },
      { 5, 6, 9, 8 } } }
    for index = 0, 8 do options.nodes[index + 1] = { index % 3, index // 3 } end
    for key, value in pairs(changes) do options[key] = value end
    local mesh = kerf.mesh.new(options)
    return mesh
  end

  it("names sides, regions and points", function()
    local mesh = grid { sides = { base = { 1, 2, 3 }, ends = { { 1, 4 }, { 3, 6 } } },
      regions = { low = { 1, 2 } }, points = { middle = 5 } }
    assert.same({ { "base", "ends" }, { "low" }, { "middle" } },
      { mesh:sides(), mesh:regions(), mesh:points() })
    assert.equal(4, mesh:area())
    assert.is_nil(mesh:shape())
  end)

  it("cuts the sides that it is told to, or else one called crack", function()
    local warnings <close> = support.catch_warnings()
    assert.equal(0, #grid { sides = { slit = { 6, 5 } } }:tips())
    support.contains(warnings.text, '"slit"', "left uncut")
    assert.equal(1, #grid { sides = { slit = { 6, 5 } }, cracks = { "slit" } }:tips())
    assert.equal(1, #grid { sides = { crack = { 6, 5 } } }:tips())
    assert.equal(0, #grid { sides = { crack = { 6, 5 } }, cracks = {} }:tips())
  end)

  it("bends arcs", function()
    local mesh = kerf.mesh.new { nodes = { { 0, 0 }, { 1, 0 }, { 0, 1 } }, cells = { { 1, 2, 3 } },
      arcs = { { 2, 3, center = { 0, 0 } } } }
    assert.near(math.pi / 4, mesh:area(), 1e-15)
  end)

  it("names the cell at fault", function()
    local function refuses(cell, ...)
      fails(function() grid { cells = { { 4, 5, 8, 7 }, cell } } end, "cell 2", ...)
    end
    refuses({ 1, 2, 4, 5 }, "tangled")
    refuses({ 1, 2, 3 }, "degenerate")
    refuses({ 1, 2, 2, 4 }, "degenerate")
    refuses({ 4, 5, 9 }, "folded over its neighbour")
    refuses({ 1, 2, 10 }, "from 1 to 9")
    refuses({ 1, 2 }, "has 2 nodes")
  end)

  it("refuses cells that overlap or hang", function()
    fails(function() grid { cells = { { 1, 3, 9, 7 }, { 2, 6, 5 } } } end, "overlaps")
    fails(function() grid { cells = { { 1, 2, 8, 7 }, { 2, 3, 6, 5 }, { 5, 6, 9, 8 } } } end,
      "hanging node")
  end)

  it("refuses names that fit nothing", function()
    fails(function() grid { sides = { a = { 1, 5 } } } end, '"a" is no cell\'s edge')
    fails(function() grid { sides = { a = { 1, 2, 6 } } } end, "from (1, 0) to (2, 1)")
    fails(function() grid { cells = { { 1, 2, 5 } }, points = { pins = { 1, 9 } } } end,
      '"pins" at (2, 2) is no cell\'s corner')
    fails(function() grid { sides = { slit = { 6, 5 } }, cracks = { "slot" } } end, '"slit"')
    fails(function() grid { sides = { crack = { { 4, 5, 6 }, { 2, 5, 8 } } } } end,
      "cracks cross at (1, 1)")
  end)
end)
