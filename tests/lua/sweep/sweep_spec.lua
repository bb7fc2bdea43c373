local kerf = require "kerf"
local literal = require "kerf.sweep.literal"
local support = require "support"

-- Runs a script in a folder, and gives the rows that it returns with what it wrote to stderr.
local function sweep_in(folder, code)
  local outcome = support.kerf({ "-e",
    ("print(require 'kerf.sweep.literal'.encode(%s, 'rows'))"):format(code) }, { folder = folder })
  return literal.decode(outcome.output), outcome.errors
end

describe("kerf.sweep", function()
  it("gives every combination in order, whatever the number of processes", function()
    local function run(case) return { sum = case.a + case.b / 3, drawn = math.random() } end
    local rows = kerf.sweep({ b = { 1, 2, 3 }, a = { 10, 20 } }, run, { jobs = 1 })
    assert.same({ 10, 10, 10, 20, 20, 20 }, rows:column("a"))
    assert.same({ 1, 2, 3, 1, 2, 3 }, rows:column("b"))
    assert.same({ "a", "b", "drawn", "sum" }, rows:columns())
    assert.equal(20 + 2 / 3, rows[5].sum)
    assert.not_equal(rows[1].drawn, rows[2].drawn)
    assert.same(rows, kerf.sweep({ b = { 1, 2, 3 }, a = { 10, 20 } }, run, { jobs = 4 }))
  end)

  it("really runs cases side by side", function()
    local folder = support.folder()
    local rows = kerf.sweep({ me = { 1, 2 } }, function(case)
      support.write(folder .. "/" .. case.me, "")
      local deadline = os.time() + 30
      repeat until support.exists(folder .. "/" .. 3 - case.me) or os.time() > deadline
      return { met = #support.list(folder) >= 2 and os.time() <= deadline }
    end, { jobs = 2 })
    assert.same({ true, true }, rows:column("met"))
  end)

  it("takes a list of cases, with values of any kind", function()
    local rows = kerf.sweep({ { f = math.abs }, { f = math.ceil } }, function(case)
      case.y = case.f(-1.5)
      return case
    end)
    assert.same({ { f = math.abs, y = 1.5 }, { f = math.ceil, y = -1 }, failed = 0 }, rows)
  end)

  it("brings data back exactly", function()
    local data = { 1.0, 1, -0.0, 0.1, 5e-324, math.huge, math.mininteger, "\0\r\n\t\"\xFF1", false,
      [20] = { [true] = ("x"):rep(300000) }, ["a b"] = kerf.rows({ { p = 1, q = 2 } }, { "q" }) }
    local row = kerf.sweep({ a = { 1 } }, function() return { data = data, nan = 0 / 0 } end)[1]
    assert.same(data, row.data)
    assert.same({ "float", "integer" }, { math.type(row.data[1]), math.type(row.data[2]) })
    assert.equal(-math.huge, 1 / row.data[3])
    assert.not_equal(row.nan, row.nan)
    assert.equal("q\n2", tostring(row.data["a b"]))
  end)

  it("keeps every value under its key, whatever the keys are", function()
    math.randomseed(2)
    local keys = { -1, 0, 0.5, 1, 2, 3, 4, 2.5, "1", "a", true, false }
    for _ = 1, 300 do
      local data = {}
      for index, key in ipairs(keys) do data[key] = math.random(2) == 1 and index or nil end
      assert.same(data, literal.decode(literal.encode(data, "data")))
    end
  end)

  it("records failures and deaths, and goes on", function()
    local rows, errors = sweep_in(".", [[kerf.sweep({ n = { 1, 2, 3, 4, 5, 6, 7, 8 } },
    function(case)
      if case.n == 1 then error "no good" end
      if case.n == 2 then os.execute "kill -KILL $PPID" end
      if case.n == 3 then os.exit(0) end
      return ({ 7, { f = print }, { n = 0 }, { 1 }, { x = 1 } })[case.n - 3]
    end, { jobs = 2 })]])
    for index, message in ipairs { ":3: no good", "signal 9", "exited with status 0",
      "must return a table", '"f" in the row is a function', 'parameter "n"', "needs a name" } do
      support.contains(rows[index].failure, message)
      support.contains(errors, ("warning: the case {n = %d} failed"):format(index))
    end
    assert.same({ { n = 8, x = 1 }, 7 }, { rows[8], rows.failed })
  end)

  it("solves after a threaded solve, with the same result", function()
    assert.equal("true\ttrue\n", support.succeeds(support.kerf { "--threads", "2", "-e", [[
      package.path = "tests/lua/?.lua"
      local bodies = require "bodies"
      local function run() return { energy = bodies.solve(bodies.problem()):energy() } end
      local here, rows = run(), kerf.sweep({ n = { 1, 2 } }, run, { jobs = 2 })
      print(rows[1].energy == here.energy, rows[2].energy == run().energy)]] }))
  end)

  it("prints what cases print once", function()
    assert.equal("before 1 2 after", support.succeeds(support.kerf { "-e", [[io.write "before "
      kerf.sweep({ n = { 1, 2 } }, function(case) io.write(case.n, " ") end, { jobs = 1 })
      io.write "after"]] }))
  end)

  it("shows progress on a terminal", function()
    support.contains(support.succeeds(support.type_at(
      { "-e", "kerf.sweep({ n = { 1, 2 } }, function() end)" }, {})), "1 of 2 cases")
  end)

  it("names what is wrong", function()
    local function sweep(...)
      local parameters, options = ...
      return function() kerf.sweep(parameters, print, options) end
    end
    local many = {}
    for i = 1, 1001 do many[i] = i end
    support.fails(sweep { beta = 1 }, "beta must be a list of values")
    support.fails(sweep { beta = {} }, "beta has no values")
    support.fails(sweep { beta = { 1, nil, 3 } }, "gaps")
    support.fails(sweep { { 1, 2 } }, "needs a name")
    support.fails(sweep {}, "no parameters")
    support.fails(sweep { a = many, b = many }, "the limit is")
    support.fails(sweep({ a = { 1 } }, { job = 2 }), 'did you mean "jobs"')
    support.fails(sweep({ a = { 1 } }, { jobs = 0 }), "jobs must be")
    support.fails(sweep({ a = { print } }, { file = "x" }), "with a file")
    support.fails(sweep({ a = { 1 } }, { file = "/no/such/folder/x" }), "cannot write")
  end)
end)

describe("a sweep's file", function()
  local function sweep(values, body)
    return ([[kerf.sweep({ n = { %s } }, function(case) %s end, { jobs = 1, file = "kept" })]])
      :format(values, body)
  end

  it("resumes after a kill, a torn line and a failure", function()
    local folder = support.folder()
    assert.is_nil((sweep_in(folder, sweep("1, 2, 3, 4", [[
      assert(case.n ~= 2)
      if case.n == 4 then os.execute "kill -KILL $(cut -d ' ' -f 4 /proc/$PPID/stat)" end
      return { run = 1 }]]))))
    support.write(folder .. "/kept", support.read(folder .. "/kept"):sub(1, -3))
    local rows, errors = sweep_in(folder, sweep("1, 2, 3, 4", "return { run = 2 }"))
    assert.same({ 1, 2, 2, 2 }, rows:column("run"))
    support.contains(errors, '1 of 4 cases are taken from "kept"')
    assert.same({ 3, 2, 1, 2 },
      sweep_in(folder, sweep("5, 3, 1, 2", "return { run = 3 }")):column("run"))
  end)

  it("of format 1 stays readable, and a changed digit is noticed", function()
    local folder, kept = support.folder(), support.read("tests/data/sweep_v1.txt")
    support.write(folder .. "/kept", kept:gsub("\n", "\r\n"))
    assert.same({ 0.5, 1.0 }, sweep_in(folder, sweep("1, 2", "return { x = 0 }")):column("x"))
    support.write(folder .. "/kept", kept:gsub("0%.5", "0.6"))
    assert.same({ 0, 1.0 }, sweep_in(folder, sweep("1, 2", "return { x = 0 }")):column("x"))
  end)

  it("is left alone if it is something else", function()
    local path = support.folder() .. "/kept"
    for content, message in pairs {
      ["my notes"] = "not the file of a sweep",
      ['kerf sweep 2 {"n"}\n'] = "has format 2",
      ['kerf sweep 1 {"m"}\n'] = 'belongs to a sweep over {"m"}',
    } do
      support.write(path, content)
      support.fails(function() kerf.sweep({ n = { 1 } }, print, { file = path }) end, message)
      assert.equal(content, support.read(path))
    end
  end)
end)
