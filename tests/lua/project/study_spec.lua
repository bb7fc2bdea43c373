local support = require "support"

local function run(script, arguments, env)
  local folder = support.folder()
  local outcome = support.kerf({ support.root .. "/scripts/" .. script, "out=é 'x'",
    table.unpack(arguments) }, { folder = folder, env = env })
  return outcome, folder .. "/é 'x'/"
end

local function find(rows, wanted)
  for _, row in ipairs(rows) do
    if row.load == wanted.load and row.beta == wanted.beta and row.x == wanted.x then return row end
  end
end

local function largest(row, names)
  local size = 0
  for _, name in ipairs(names) do size = math.max(size, math.abs(row[name])) end
  return size
end

-- Only the last digit of a printed number may be wrong.
local function assert_known_digits(known, printed)
  local decimals, power = printed:match("%.(%d+)e?(.*)")
  local unit = decimals and 10 ^ ((tonumber(power) or 0) - #decimals) or 1e-15
  assert.near(known, tonumber(printed), 10 * unit)
end

local function verdicts(out)
  local found = {}
  for index = 1, 10 do
    found[index] = support.xpath(out .. "report.html",
      ("//table[tr/th = 'verdict']/tr[%d]/td[3]"):format(index + 1))
  end
  return found
end

describe("scripts/study.lua", function()
  it("gives the reference tables, all figures and a report that needs no other file", function()
    local outcome, out = run("study.lua", { "beta=5,0" })
    support.contains(support.succeeds(outcome), "energy", "report.html")
    assert.equal("", outcome.errors)
    local plate, points = support.read_csv(out .. "plate.csv"), 0
    assert.equal(6, #plate)
    for _, row in ipairs(plate) do
      local known = find(support.reference("plate"), row)
      assert.near(known.energy, row.energy, 1e-7 * known.energy)
      assert.near(known.J, row.J, 1e-6 * known.J)
      for names, share in pairs { [{ "Fx", "Fy" }] = 1e-6, [{ "opening", "sliding" }] = 1e-5 } do
        for _, name in ipairs(names) do
          assert.near(known[name], row[name], share * largest(known, names))
        end
      end
      assert.is_true(support.exists(("%s%s_beta%d.vtu"):format(out, row.load, row.beta)))
    end
    for _, row in ipairs(support.read_csv(out .. "ligament.csv")) do
      local known, stresses = find(support.reference("ligament"), row), { "sxx", "syy", "sxy" }
      for _, name in ipairs(known and stresses or {}) do
        assert.near(known[name], row[name], 0.01 * largest(known, stresses))
        points = points + 1
      end
    end
    assert.equal(6 * 6 * 3, points)
    assert.same({ d = 2, q = 0, Phi1 = 1 }, support.read_csv(out .. "phi1.csv")[81])
    for _, links in ipairs { "//img[starts-with(@src, 'data:')]", "//@src | //@href" } do
      assert.equal("22", support.xpath(out .. "report.html", "count(" .. links .. ")"))
    end
    local names = { "energy", "Fx", "Fy", "opening", "sliding", "J" }
    for load, beta, cells in outcome.output:gmatch("\n(%a+) +(%d) ([^\n]*)") do
      local known, next_cell = find(support.reference("plate"), { load = load, beta = beta + 0 }),
        cells:gmatch("%S+")
      for _, name in ipairs(names) do assert_known_digits(known[name], next_cell()) end
      points = points + 1
    end
    assert.equal(6 * 6 * 3 + 6, points)
    assert.same({ "holds", "holds", "holds", "holds", "does not hold", "does not hold",
      "holds where decided", "not tested", "holds in part", "not tested" }, verdicts(out))
    support.contains(support.xpath(out .. "report.html", "/"), "below 0.0001. All solutions",
      "in 6 of 6 cases", "“holds” for 4,", "and “not tested” for 2.", "β = 5: −38\u{A0}%",
      "In no case do the faces")
  end)

  it("solves a case whose faces overlap again with contact, and gives no warning", function()
    local outcome, out = run("study.lua", { "beta=-10", "load=shear", "tol=3e-3", "format=svg" })
    support.contains(support.succeeds(outcome), "With contact")
    assert.equal("", outcome.errors)
    local row, known = support.read_csv(out .. "contact.csv")[1], support.reference("contact")[4]
    assert.near(known.energy, row.energy, 1e-4 * known.energy)
    assert.near(known.J, row.J, 1e-3 * known.J)
    assert.is_true(row.overlap > 1e-5)
    support.contains(support.xpath(out .. "report.html", "/"), "Between the faces",
      "In 1 of 1 cases")
    assert.equal("undecided", verdicts(out)[7]) -- syy is 0.5 % of the stress there
  end)

  it("writes its numbers without gnuplot, and names the package once", function()
    local outcome, out = run("study.lua", { "beta=0", "tol=0.01" }, { "PATH=" .. support.folder() })
    support.succeeds(outcome)
    assert.equal(1, select(2, outcome.errors:gsub("gnuplot%-nox", "")))
    assert.same({ "history.csv", "ligament.csv", "mixed_beta0.vtu", "phi1.csv", "plate.csv",
      "report.html", "shear_beta0.vtu", "tension_beta0.vtu" }, support.list(out))
  end)

  it("answers --help and writes nothing", function()
    local outcome, out = run("study.lua", { "--help" })
    support.contains(support.succeeds(outcome), "beta=-10,-5,0,5,10")
    assert.is_false(support.exists(out))
  end)
end)

describe("scripts/friction.lua", function()
  it("gives the KII of a crack in an infinite plate, and none where it sticks", function()
    local outcome, out = run("friction.lua", { "angle=30,70", "tol=1e-2", "format=svg" })
    support.succeeds(outcome)
    local rows = support.read_csv(out .. "friction.csv")
    assert.near(rows[1].infinite_plate, rows[1].KII, 0.01 * rows[1].KII)
    assert.same({ "slip", "stick", 0 }, { rows[1].state, rows[2].state, rows[2].KII })
  end)
end)

describe("scripts/cohesive_beam.lua", function()
  it("passes the peak, and then peels as beam theory says", function()
    local outcome, out = run("cohesive_beam.lua", { "tol=0.03", "format=svg" })
    support.contains(support.succeeds(outcome), "peak")
    assert.equal("", outcome.errors)
    local rows = support.read_csv(out .. "curve.csv")
    local last = rows[#rows]
    -- With arms of length a: force a = (Gc E h^3/12)^(1/2), and opening/2 = 4 force a^3/(E h^3).
    local moment = math.sqrt(0.05 * 1000 / 12)
    assert.near(math.sqrt(4 * moment ^ 3 / (1000 * last.factor)), last.fy, 0.03 * last.fy)
  end)
end)

describe("scripts/strategies.lua", function()
  it("ranks the strategies as theory does", function()
    local outcome, out = run("strategies.lua", { "tol=1e-3", "max_dofs=10000", "format=svg" })
    support.succeeds(outcome)
    local last, before = {}, {}
    for _, row in ipairs(support.read_csv(out .. "strategies.csv")) do
      before[row.strategy], last[row.strategy] = last[row.strategy], row
    end
    -- A crack limits uniform refinement to the rate 1/4.
    assert.near(0.25, math.log(before.uniform.error / last.uniform.error)
      / math.log(last.uniform.dofs / before.uniform.dofs), 0.02)
    assert.is_true(last.h.error < last.uniform.error / 10)
    for _, name in ipairs { "published", "default", "own" } do
      assert.is_true(last[name].error < last.h.error)
      support.contains(support.xpath(out .. "strategies.svg", "/"), name)
    end
  end)
end)
