local kerf = require "kerf"
local support = require "support"

local function sample()
  return kerf.rows({
    { load = "tension", beta = -10, J = 5.25e-5 },
    { load = "shéar", beta = 0.5, J = 120.125 },
    { load = "mixed", beta = 200 },
  }, { "load", "beta", "J" })
end

-- What Python's reader makes of the file, as a Lua value.
local function read_with_python(path)
  return load("return " .. support.succeeds(support.run { "/usr/bin/python3", "-c", [[
import csv, sys
quote = lambda field: '"' + "".join("\\%03d" % byte for byte in field.encode()) + '"'
rows = csv.reader(open(sys.argv[1], newline="", encoding="utf-8"))
print("{" + ",".join("{" + ",".join(map(quote, row)) + "}" for row in rows) + "}")]], path }))()
end

describe("a printed result", function()
  local solution, history = kerf.adapt(kerf.specimen.edge_crack { height = 2 })

  local function cell(rows, index, name)
    return (tostring(kerf.rows({ rows[index] }, { name })):match("(%S+)$"))
  end

  it("ends at the first digit of its error, and keeps the zeros before that", function()
    local function shown(value, error)
      return (tostring(kerf.rows({ { a = value } }, nil, { a = function() return error end }))
        :match("%S+$"))
    end
    assert.same({ "3.5400", "-0.00200", "2.00e-07", "12300", "0", "1.00", "100.0" },
      { shown(3.54001, 2e-4), shown(-2e-3, 5e-5), shown(2.0004e-7, 3e-9), shown(12345.6, 200),
        shown(-8e-20, 1e-9), shown(0.99999, 2e-3), shown(100.01, 0.3) })
  end)

  it("shows rounding noise as 0, in any list that takes its row", function()
    local opening = solution:opening { points = 3 }
    local line = solution:line { from = { 0.6, 0 }, to = { 0.9, 0 }, points = 3 }
    assert.same({ "0", "0", "0", "0" }, { cell(opening, 2, "sliding"), cell(line, 2, "uy"),
      cell(line, 2, "sxy"), cell(solution:fracture(), 1, "KII") })
    assert.matches("^%d%.%d%d$", cell(line, 1, "syy"))
    assert.near(line[1].syy, tonumber(cell(line, 1, "syy")), 5e-3)
    local cycles = kerf.rows { { history = history } }:expand("history")
    assert.matches("^%d%.%d$", cell(cycles, 1, "energy"))
  end)

  it("of a history of loads is rounded too", function()
    local run = kerf.evolve(kerf.problem {
      mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 3 } },
      material = kerf.material.hooke { E = 100, nu = 0.3 },
      boundary = { bottom = { uy = 0 }, top = { uy = 0.1 } } }, { reaction = "top" })
    assert.same({ "0", "3.3333" }, { cell(run, #run, "fx"), cell(run, #run, "fy") })
  end)

  it("is in full once a script has changed it, and in CSV", function()
    local tips, path = solution:fracture(), support.folder() .. "/tips.csv"
    tips:write(path)
    assert.equal(tips[1].KI, support.read_csv(path)[1].KI)
    tips[1].T = tips[1].T * 1e-9
    assert.near(tips[1].T, tonumber(cell(tips, 1, "T")), 1e-17)
  end)
end)

describe("kerf.rows", function()
  it("prints aligned columns, with numbers lined up on their units", function()
    assert.equal(table.concat({
      "load     beta   J",
      "tension  -10      5.25e-05",
      "shéar      0.5  120.125",
      "mixed    200      -",
    }, "\n"), tostring(sample()))
  end)

  it("shows every key by default, also of rows added later", function()
    local rows = kerf.rows()
    assert.equal("(no rows)", tostring(rows))
    rows[1], rows[2] = { b = { 1, 2 } }, { a = false }
    assert.equal("a      b\n-      {1, 2}\nfalse  -", tostring(rows))
  end)

  it("picks rows and columns", function()
    local rows = sample()
    assert.same({ -10, 0.5, 200 }, rows:column("beta"))
    assert.same({ rows[3] }, rows:where { load = "mixed" })
    assert.same({ rows[1] }, rows:where(function(row) return row.beta < 0 end))
    assert.same({ "J", "load" }, rows:select("J", "load"):columns())
  end)

  it("joins the tables that rows hold", function()
    local rows = kerf.rows { { k = "a", inner = sample():select("beta") }, { k = "b" },
      { k = "c", inner = { { J = 1 } } } }
    assert.equal("inner\n(3 rows)", tostring(rows:where { k = "a" }:select("inner")))
    local joined = rows:expand("inner", "k")
    assert.same({ "k", "beta", "J" }, joined:columns())
    assert.same({ "a", "a", "a", "c" }, joined:column("k"))
    assert.is_nil(rows[1].inner[1].k)
  end)

  it("writes numbers that read back exactly", function()
    math.randomseed(1)
    local list, path = {}, support.folder() .. "/x.csv"
    for i = 1, 500 do list[i] = { x = (math.random() - 0.5) * 10.0 ^ math.random(-300, 300) } end
    list[501] = { x = math.mininteger }
    kerf.rows(list):write(path)
    assert.same(list, support.read_csv(path))
  end)

  it("keeps text as text in CSV", function()
    local path = support.folder() .. "/x.csv"
    local odd = 'a "b",\n`c`;é '
    kerf.rows({ { ["=x"] = "=1+1", [odd] = odd }, { ["=x"] = -1, [odd] = " @SUM(A1)" } },
      { "=x", odd }):write(path)
    assert.same({ { "'=x", odd }, { "'=1+1", odd }, { "-1", "' @SUM(A1)" } },
      read_with_python(path))
  end)

  it("names what is wrong", function()
    support.fails(function() kerf.rows { 1 } end, "row 1 must be a table")
    support.fails(function() kerf.rows { x = 1 } end, "a list of rows")
    support.fails(function() sample():column("bta") end, 'did you mean "beta"')
    support.fails(function() sample():where { lod = 1 } end, 'did you mean "load"')
    support.fails(function() sample().write("x") end, "colon")
    support.fails(function() sample():write("/dev/full") end, "rows:write", "the disk is full")
  end)
end)

describe("printed rows", function()
  it("show the digits that are known, while CSV keeps all", function()
    local list = kerf.rows({ { F = -8.1e-20, error = 1.23456e-5 }, { F = 3.14159265, error = 2e-4 },
      { F = 12345.678, error = 50.5 }, { F = -999.7, error = 20.0 },
      { F = 123456789.1, error = 3e4 } }, { "F", "error" },
        { F = function(row) return row.error end })
    assert.equal("F error 0 1.2e-05 3.1416 0.0002 12350 50 -1000 20 1.2346e+08 3e+04",
      (tostring(list:where(function() return true end)):gsub("%s+", " "):match("%S.*")))
    local path = support.folder() .. "/all.csv"
    list:write(path)
    support.contains(support.read(path), "-8.1e-20,1.23456e-05")
  end)
end)
