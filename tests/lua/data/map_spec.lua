local kerf = require "kerf"
local png = require "data.png"
local support = require "support"

local map, folder = kerf.map, support.folder()
local PLACE = { x = { 1, 3 }, y = { -1, 0 } }

local function from_file(content, options, name)
  return map(support.write(folder .. "/" .. (name or "map.csv"), content), options)
end

local function bilinear(x, y) return 10 + 2 * x + 3 * y + x * y end

local function assert_is(expected, made)
  for _, x in ipairs { 1, 1.3, 2, 2.9, 3 } do
    for _, y in ipairs { -1, -0.45, 0 } do assert.near(expected(x, y), made(x, y), 1e-13) end
  end
end

describe("a map", function()
  local GRID, POINTS = { { 12, 14, 16 }, { 8, 9, 10 } }, "3,0,16\n1,-1,8\n1.5,0,13\n3,-1,10\n"
    .. "1,0,12\n1.5,-1,8.5\n"

  it("is bilinear on a grid whose top row is first", function()
    assert_is(bilinear, map(GRID, PLACE))
    assert_is(bilinear, from_file("12,14,16\n8,9,10\n", PLACE))
    assert_is(bilinear, from_file("Scan;;\r\n\r\n12,0;14;16\r\n;;\r\n8;9,0;10\r\n", PLACE))
    assert_is(bilinear, from_file("V1 V2 V3\n12 14 16\n8 9 10\n", PLACE))
    assert.equal("Map: 3 by 2 values from 8 to 16, x from 1 to 3, y from -1 to 0",
      tostring(map(GRID, PLACE)))
  end)

  it("takes uneven and falling coordinates, and the edges of pixels", function()
    assert_is(bilinear, map({ { 12, 13, 16 }, { 8, 8.5, 10 } }, { x = { 1, 1.5, 3 }, y = PLACE.y }))
    assert_is(bilinear, map({ { 10, 9, 8 }, { 16, 14, 12 } }, { x = { 3, 1 }, y = { 0, -1 } }))
    assert_is(bilinear, map({ { 16, 14, 12 }, { 10, 9, 8 } }, { x = { 3, 1 }, y = PLACE.y }))
    assert_is(bilinear, map({ GRID[2], GRID[1] }, { x = PLACE.x, y = { 0, -1 } }))
    local pixels = map(GRID, { x = { 0.5, 3.5 }, y = { -1.5, 0.5 }, centered = true })
    assert_is(bilinear, pixels)
    assert.equal(16, pixels(3.5, 0.5))
  end)

  it("comes from points in any order", function()
    assert_is(bilinear, from_file(POINTS))
    assert_is(bilinear, from_file("x,y,E\n" .. POINTS, PLACE))
    assert_is(bilinear, from_file("X (mm),Y (mm),E,note\n" .. POINTS:gsub("\n", ",good\n")))
    assert_is(bilinear, from_file("a,b,c,d\n" .. POINTS:gsub("\n", ",1\n"),
      { x = "a", y = "b", value = "c" }))
    local path = support.write(folder .. "/points.csv", "x,y,E\n" .. POINTS)
    assert_is(bilinear, map(kerf.read(path)))
    assert_is(bilinear, map { { x = 1, y = 0, E = 12 }, { x = 3, y = 0, E = 16 },
      { x = 1, y = -1, E = 8 }, { x = 3, y = -1, E = 10 } })
  end)

  it("is a profile where there is one coordinate", function()
    local table = "depth,stress\n4,0\n0,300\n1,-100\n"
    assert.same({ 100, -50 }, { from_file(table)(0.5), from_file(table)(2.5) })
    assert.equal(100, from_file(table, { y = "depth" })(1e9, 0.5))
    assert.equal(100, map { { 0, 300 }, { 1, -100 } } (0.5))
    assert.equal(3, map({ 1, 2, 4 }, { x = { 0, 1 } })(0.75, -7))
    assert.equal(3, map({ 1, 2, 4 }, { y = { 0, 1 } })(-7, 0.75))
    support.fails(function() from_file(table)(5) end, "does not cover depth = 5", "from 0 to 4")
    support.fails(function() kerf.material.hooke { E = from_file(table), nu = 0 } end,
      "E is a profile against depth, which may be x or y")
  end)

  it("gives a new one through a function", function()
    local doubled = map(GRID, PLACE):apply(function(value, x, y) return 2 * value + x - y end)
    assert_is(function(x, y) return 2 * bilinear(x, y) + x - y end, doubled)
    assert.same({ 3, 2, 18, 35 }, { (doubled:size()), select(2, doubled:size()), doubled:range() })
    support.fails(function() doubled:apply(function() return 0 / 0 end) end, "(1, -1)", "NaN")
  end)

  it("names a gap or a word among its numbers, and other faults", function()
    for _, case in ipairs {
      { "1,,3\n4,5,6\n", PLACE, "map.csv: line 1, column 2 has a gap" },
      { "1,2,3\n\n4,5\n", PLACE, "line 3, column 3 has a gap" },
      { "1\n4,5,6\n7,8,9\n", PLACE, "line 1, column 2 has a gap" },
      { "void,2,3\n4,5,6\n", PLACE, 'line 1, column 1 has "void"' },
      { "n/a,n/a\n4,5\n6,7\n", PLACE, 'line 1, column 1 has "n/a"' },
      { "1,2\n#N/A,4\n5,6\n", PLACE, 'line 2, column 1 has "#N/A"' },
      { "1,2\nNaN,4\n", PLACE, 'has "NaN"' },
      { "1,2,3,4\n5,6,7,8\n", nil, "x and y are missing" },
      { "1,2\n3,4\n", { x = { 0, 1 } }, "y is missing" },
      { "1,2\n3,4\n", { x = { 1, 1 }, y = PLACE.y }, "x must be finite, and rise or fall" },
      { "1,2\n3,4\n", { x = { 0, 1, 2 }, y = PLACE.y }, "x has 3 numbers" },
      { "1,2\n3,4\n", { x = PLACE.x, y = PLACE.y, range = { 0, 1 } }, "range is for" },
      { "x,y,E\n" .. POINTS:sub(8), nil, "a gap in their grid at (3, 0)" },
      { "x,y,E\n3,0,1\n" .. POINTS, nil, "two values, 1 and 16, at (3, 0)" },
      { "x,y,E\n0,1,1\n1,2,1\n2,0,1\n", nil, "scattered" },
      { "x,y,E\n" .. POINTS, { x = { 0, 1 } }, "their own x, from 1 to 3" },
      { "x,y,E,nu\n" .. POINTS:gsub("\n", ",1\n"), nil, "say which holds the values" },
      { "x,y,E\n" .. POINTS, { value = "e" }, 'did you mean "E"' },
    } do
      support.fails(function() from_file(case[1], case[2]) end, "kerf.map: ", case[3])
    end
    support.fails(function() map({ { 1, 2 }, { 3 } }, PLACE) end, "row 2, column 2 has a gap")
    support.fails(function() map({ { 1, "2" } }, PLACE) end, 'row 1, column 2 has "2"')
    support.fails(function() map(GRID, PLACE)(0, 0) end, "does not cover (0, 0)", "x from 1 to 3")
  end)

  it("warns of a first row that only numbers the columns", function()
    local caught <close> = support.catch_warnings()
    from_file("0,1,2,3\n0,1,2,3\n0,1,2,3\n", PLACE)
    assert.equal("", caught.text)
    from_file("0,1,2,3\n7,7,7,8\n7,8,7,7\n", PLACE)
    support.contains(caught.text, "counts from 0 to 3", "skip = 1")
  end)
end)

describe("a PNG map", function()
  local LEVELS, RANGE = { { 12, 14, 16 }, { 8, 9, 10 } }, { 0, 255 }

  local function from_png(content, range)
    return from_file(content, { x = PLACE.x, y = PLACE.y, range = range }, "map.png")
  end

  it("keeps every level of 8 and 16 bits, whatever the gamma", function()
    assert_is(bilinear, from_png(png(LEVELS, { extra = { { "gAMA", "\0\0\xB1\x8F" } } }), RANGE))
    assert_is(bilinear, from_png(png(LEVELS, { bits = 16 }), { 0, 65535 }))
    assert_is(function(x, y) return 5 - bilinear(x, y) / 255 end, from_png(png(LEVELS), { 5, 4 }))
    assert.same({ 1 / 65535, 1 }, { from_png(png({ { 1, 65535 } }, { bits = 16 })):range() })
  end)

  it("may be grey in a palette, in RGB, with alpha, of one bit or interlaced", function()
    local palette = { "PLTE", ("\12\14\16\8\9\10"):gsub(".", "%0%0%0") }
    assert_is(bilinear, from_png(png({ { 0, 1, 2 }, { 3, 4, 5 } },
      { colour = 3, extra = { palette } }), RANGE))
    for colour, pixel in pairs { [2] = "%0%0%0", [4] = "%0\255", [6] = "%0%0%0\255" } do
      assert_is(bilinear, from_png(png({ ("\12\14\16"):gsub(".", pixel),
        (("\8\9\10"):gsub(".", pixel)) }, { colour = colour, width = 3 }), RANGE))
    end
    assert.equal(0.5, from_png(png({ "\x80", "\x40" }, { bits = 1, width = 3 }))(1.5, 0))
    assert_is(bilinear, from_png(png({ { 12 }, { 16 }, { 14 }, LEVELS[2] },
      { width = 3, height = 2, interlace = 1 }), RANGE))
  end)

  it("is refused if it is damaged, coloured, transparent or too large", function()
    local whole = png(LEVELS)
    for content, cause in pairs {
      [whole:sub(1, -20)] = "damaged (it ends too soon)",
      [whole:gsub("\12\14", "\12\15")] = "damaged",
      [whole:gsub("\r\n", "\n")] = "damaged",
      [png(LEVELS, { height = 3 })] = "damaged",
      [png(LEVELS, { height = 1 })] = "damaged",
      ["1,2\n3,4\n"] = "damaged",
      [png({ { 1, 1, 1, 1, 2, 1 } }, { colour = 2, width = 2 })] = "row 1, column 2 is coloured",
      [png(LEVELS, { extra = { { "tRNS", "\0\9" } } })] = "row 2, column 2 is transparent",
      [png(LEVELS, { width = 10000, height = 5001 })] = "past the limit of " .. kerf.limits.pixels,
    } do
      support.fails(function() from_png(content) end, "map.png: ", cause)
    end
  end)
end)
