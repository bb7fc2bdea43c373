-- Measures Kerf against its targets, each as whole processes, and prints one table.

local core = require "kerf.core"

local options = kerf.args{
  "Compares Kerf with deal.II and with release 1.0.0. `make bench` builds them and runs this.",
  { "kerf", "build/kerf", "the kerf program" },
  { "peer", "build/peer/peer", "the deal.II program" },
  { "release", "build/release/build/kerf", "the kerf program of release 1.0.0" },
  { "parts", { "all" }, "the parts to run" },
  { "repeats", 3, "runs of each command, of which the fastest counts", kind = "integer" },
}

-- A command is not repeated once it has taken this many seconds.
local ENOUGH = 12

local energies = { [0] = 2.99721141220e-05, [-10] = 2.93083165575e-05 } -- of tests/data/plate.csv
local results = kerf.rows({}, { "measure", "found", "target", "met" })

---@param command string[]
---@param repeats? integer
---@return number seconds of the fastest run
---@return string output of the same run
local function time(command, repeats)
  local least, output, spent = math.huge, nil, 0
  for _ = 1, repeats or options.repeats do
    local started = core.seconds()
    local outcome = assert(core.run(command))
    local seconds = core.seconds() - started
    assert(outcome.ok, outcome.errors)
    if seconds < least then least, output = seconds, outcome.output end
    spent = spent + seconds
    if spent > ENOUGH then break end
  end
  return least, output
end

---Long commands take turns, since the machine's speed drifts, and most of all in giving out memory.
---@param commands string[][]
---@return number ... the seconds of each one's fastest run
local function time_in_turns(commands)
  local least = {}
  for _ = 1, options.repeats do
    for k, command in ipairs(commands) do
      least[k] = math.min(least[k] or math.huge, (time(command, 1)))
    end
  end
  return table.unpack(least)
end

---@param ... string
---@return string[]
local function on_one_core(...) return { "taskset", "--cpu-list", "0", ... } end

---@param text string
---@return number ... the numbers in it
local function numbers(text)
  local found = {}
  for word in text:gmatch "[^%s,]+" do found[#found + 1] = tonumber(word) end
  return table.unpack(found)
end

---@param measure string
---@param found number
---@param sense? ">="|"<=" none for a figure that is only reported
---@param target? number
local function record(measure, found, sense, target)
  local met = sense == ">=" and found >= target or sense == "<=" and found <= target
  results[#results + 1] = { measure = measure,
    found = math.tointeger(found) and ("%d"):format(found) or ("%.3g"):format(found),
    target = sense and sense .. " " .. target, met = sense and (met and "yes" or "NO") }
end

---The peer with its fastest settings, up to the first cycle with `dofs` unknowns.
---@param beta integer
---@param dofs number
---@return string[]
local function peer(beta, dofs)
  return on_one_core(options.peer, "tension", tostring(beta), tostring(dofs), "--kelly", "hp",
    "--p-rule", "vertex", "--theta", "0.7", "--safeguard", "extend")
end

---The peer has no estimate to stop on, so it is told the cycle at which its true error is met.
---@param history string
---@param beta integer
---@param goal number
---@return number dofs
---@return number free
local function peer_needs(history, beta, goal)
  for line in history:gmatch "\n([^\n]+)" do
    local _, _, dofs, free, _, _, energy = numbers(line)
    if math.abs(energy / energies[beta] - 1) <= goal then return dofs, free end
  end
  error "the peer did not reach the error"
end

local parts, names = {}, {}

---@param name string
---@param measure fun()
local function part(name, measure) parts[name], names[#names + 1] = measure, name end

---@param beta integer
---@param goal number the error in energy
---@param history string the peer's
local function against_peer(beta, goal, history)
  local case = ("beta = %d to %g"):format(beta, goal)
  local dofs, free = peer_needs(history, beta, goal)
  local theirs = time(peer(beta, dofs))
  local script = { "scripts/bench/plate.lua", "beta=" .. beta, "tol=" .. math.sqrt(goal) }
  local ours, output = time(on_one_core(options.kerf, table.unpack(script)), 10)
  local released = time(on_one_core(options.release, table.unpack(script)))
  local unknowns, energy = numbers(output)
  print(("%s: deal.II %.2f s and %d unknowns, Kerf %.3f s and %d, release 1.0.0 %.3f s")
    :format(case, theirs, free, ours, unknowns, released))
  record(case .. ": times faster", theirs / ours, ">=", 40)
  record(case .. ": time over release 1.0.0's", ours / released, "<=", 1.05)
  record(case .. ": unknowns", unknowns, "<=", goal == 1e-6 and 7000 or beta == 0 and 4000 or 8000)
  record(case .. ": true error", math.abs(energy / energies[beta] - 1), "<=", goal)
end

part("peer", function()
  for _, beta in ipairs{ -10, 0 } do
    local _, history = time(peer(beta, 23000), 1)
    for _, goal in ipairs(beta == 0 and { 1e-8 } or { 1e-6, 1e-8 }) do
      against_peer(beta, goal, history)
    end
  end
end)

part("nist", function()
  local _, output = time({ options.kerf, "scripts/bench/nist.lua" }, 1)
  local dofs, _, h1_error = numbers(output:match "([^\n]+)\n*$")
  record("NIST-03: unknowns", dofs, "<=", 1500)
  record("NIST-03: true H1 error", h1_error, "<=", 1e-3)
end)

part("study", function()
  local function sweep(program, jobs)
    local command = { program, "scripts/bench/plate.lua", "load=tension,shear,mixed",
      "beta=-10,-5,0,5,10", "jobs=" .. jobs }
    return jobs == 1 and on_one_core(table.unpack(command)) or command
  end
  local one, two, released =
    time_in_turns{ sweep(options.kerf, 1), sweep(options.kerf, 2), sweep(options.release, 1) }
  print(("the 15 cases: %.2f s on one core, %.2f s on two, release 1.0.0 %.2f s")
    :format(one, two, released))
  record("the 15 cases: times faster than 1.0.0", released / one, ">=", 2.5)
  record("the 15 cases on two cores: times faster", one / two, ">=", 1.8)
end)

part("beam", function()
  local dofs, miss = numbers(select(2, time({ options.kerf, "scripts/bench/beam.lua" }, 1)))
  record("the beam with goal K: unknowns", dofs, "<=", 6000)
  record("the beam with goal K: true error", miss, "<=", 1e-4)
end)

part("threads", function()
  for _, case in ipairs{ { "the plate at beta = -10", "plate" }, { "20 cracks", "cracks" } } do
    local script = ("scripts/bench/%s.lua"):format(case[2])
    record(case[1] .. ": times faster on two threads",
      time({ options.kerf, script }, 5) / time({ options.kerf, "--threads", "2", script }, 5))
  end
end)

part("cracks", function()
  local script = "scripts/bench/cracks.lua"
  local few_time, few = time(on_one_core(options.kerf, script))
  local many_time, many = time(on_one_core(options.kerf, script, "columns=20", "rows=10"), 1)
  local released, theirs = time(on_one_core(options.release, script))
  print(("20 cracks: %.2f s and %d unknowns, release 1.0.0 %.2f s and %d")
    :format(few_time, numbers(few), released, (numbers(theirs))))
  print(("200 cracks: %.2f s and %d unknowns"):format(many_time, (numbers(many))))
  record("20 cracks: times faster than 1.0.0", released / few_time, ">=", 5)
  record("from 20 to 200 cracks: time", many_time / few_time, "<=", 15)
  record("from 20 to 200 cracks: memory", select(2, numbers(many)) / select(2, numbers(few)),
    "<=", 15)
end)

part("large", function()
  local script = "scripts/bench/large.lua"
  local small_time, small = time(on_one_core(options.kerf, script, "cells=56"))
  local _, large = time(on_one_core(options.kerf, script), 1)
  local released, large_time =
    time_in_turns{ on_one_core(options.release, script), on_one_core(options.kerf, script) }
  local dofs, bytes, kerf_time, libraries = numbers(large)
  print(("%d unknowns: %.2f s, of which %.2f s in Kerf's own code")
    :format(dofs, large_time, kerf_time))
  for _, change in ipairs{ "distort=0.2", "beta=-10" } do
    local seconds, output = time(on_one_core(options.kerf, script, change), 1)
    record(("a million with %s: time over the uniform"):format(change), seconds / large_time)
    record(("a million with %s: memory over the uniform"):format(change),
      select(2, numbers(output)) / bytes)
  end
  record("a million unknowns: time over release 1.0.0's", large_time / released, "<=", 1.05)
  record("a million unknowns: GB", bytes / 1e9, "<=", 1.5)
  record("a million unknowns: own time over MUMPS and METIS", kerf_time / libraries, "<=", 1)
  record("from 100,000 to a million: time", large_time / small_time, "<=", 20)
  record("from 100,000 to a million: memory", bytes / select(2, numbers(small)), "<=", 12)
end)

part("start", function()
  record("kerf -e '': milliseconds", 1e3 * time({ options.kerf, "-e", "" }, 20), "<=", 50)
end)

-- Each of these prints a table whose rows begin with a name and end with a ratio of times.
for _, twin in ipairs{ { "thermal", 2 }, { "materials", 2 }, { "contact", 3 } } do
  part(twin[1], function()
    local _, output = time(on_one_core(options.kerf, ("scripts/bench/%s.lua"):format(twin[1])), 1)
    io.write(output)
    for case, ratio in output:gmatch "\n([^\n]-)  [^\n]* ([%d.]+)%f[\n]" do
      record(case .. ": time over its twin's", tonumber(ratio), "<=", twin[2])
    end
  end)
end

part("growth", function()
  local outcome = assert(core.run{ options.kerf, "scripts/bench/growth.lua",
    "release=" .. options.release })
  io.write(outcome.output, outcome.ok and "" or outcome.errors)
  record("growth: targets missed", outcome.ok and 0 or 1, "<=", 0)
end)

part("damage", function()
  local function run(...)
    local seconds, output = time(on_one_core(options.kerf, "scripts/bench/damage.lua", ...), 1)
    local peak, sweeps, bytes = numbers(output)
    print(("the notched square, %s: %.1f s, %d sweeps, greatest force %.5f")
      :format(..., seconds, sweeps, peak))
    return seconds, math.abs(peak / 0.6814 - 1), bytes
  end
  local seconds, miss, bytes = run "method=adaptive"
  local usual_seconds, usual_miss = run "method=usual"
  local shorter_seconds, _, shorter_bytes = run "length=0.0075"
  record("damage: times faster than the usual method", usual_seconds / seconds, ">=", 10)
  record("damage: error of the peak over the usual method's", miss / usual_miss, "<=", 1)
  record("damage at half the length: time", shorter_seconds / seconds, "<=", 4)
  record("damage at half the length: memory", shorter_bytes / bytes, "<=", 2)
end)

local chosen = options.parts[1] == "all" and names or options.parts
for _, name in ipairs(chosen) do
  assert(parts[name], ("%q is none of the parts: %s"):format(name, table.concat(names, ", ")))
end
for _, name in ipairs(chosen) do
  local ok, why = pcall(parts[name])
  if not ok then
    print(("the part %s failed: %s"):format(name, why))
    record(name .. ": failures", 1, "<=", 0)
  end
  io.stdout:flush()
end
print("\n" .. tostring(results))
os.exit(#results:where{ met = "NO" } == 0)
