-- Measures Kerf against its targets, each as whole processes, and prints one table.

local core = require "kerf.core"

local options = kerf.args{
  "Compares Kerf with deal.II. `make bench` builds both and runs this.",
  { "kerf", "build/kerf", "the kerf program" },
  { "peer", "build/peer/peer", "the deal.II program" },
  { "repeats", 3, "runs of each command, of which the fastest counts", kind = "integer" },
}

local energies = { [0] = 2.99721141220e-05, [-10] = 2.93083165575e-05 } -- of tests/data/plate.csv
local results = kerf.rows({}, { "measure", "found", "target", "met" })

---@param command string[]
---@param repeats? integer
---@return number seconds of the fastest run
---@return string output of the same run
local function time(command, repeats)
  local least, output = math.huge, nil
  for _ = 1, repeats or options.repeats do
    local started = core.seconds()
    local outcome = assert(core.run(command))
    local seconds = core.seconds() - started
    assert(outcome.ok, outcome.errors)
    if seconds < least then least, output = seconds, outcome.output end
  end
  return least, output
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
---@param sense ">="|"<="
---@param target number
local function record(measure, found, sense, target)
  results[#results + 1] =
    { measure = measure, found = math.tointeger(found) or tonumber(("%.4g"):format(found)),
    target = sense .. " " .. target,
      met = sense == ">=" and found >= target or sense == "<=" and found <= target }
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

for _, beta in ipairs{ -10, 0 } do
  local _, history = time(peer(beta, 30000), 1)
  for _, goal in ipairs(beta == 0 and { 1e-8 } or { 1e-6, 1e-8 }) do
    local case = ("beta = %d to %g"):format(beta, goal)
    local dofs, free = peer_needs(history, beta, goal)
    local theirs = time(peer(beta, dofs))
    local ours, output = time(on_one_core(options.kerf, "scripts/bench/plate.lua", "beta=" .. beta,
      "tol=" .. math.sqrt(goal)))
    local unknowns, energy = numbers(output)
    print(("%s: deal.II %.2f s and %d unknowns, Kerf %.3f s and %d"):format(case, theirs, free,
      ours, unknowns))
    record(case .. ": times faster", theirs / ours, ">=", 10)
    record(case .. ": unknowns", unknowns, "<=", goal == 1e-6 and 7000 or 16000)
    record(case .. ": true error", math.abs(energy / energies[beta] - 1), "<=", goal)
  end
end

do
  local _, output = time({ options.kerf, "scripts/bench/nist.lua" }, 1)
  local dofs, _, h1_error = numbers(output:match "([^\n]+)\n*$")
  record("NIST-03: unknowns", dofs, "<=", 3782)
  record("NIST-03: true H1 error", h1_error, "<=", 1e-3)
end

do
  local small_time, small = time(on_one_core(options.kerf, "scripts/bench/large.lua", "cells=56"))
  local large_time, large = time(on_one_core(options.kerf, "scripts/bench/large.lua", "cells=178"))
  local dofs, bytes, own, libraries = numbers(large)
  print(("%d unknowns: %.2f s, of which %.2f s in Kerf's own code"):format(dofs, large_time, own))
  record("a million unknowns: GB", bytes / 1e9, "<=", 1.5)
  record("a million unknowns: own time over MUMPS and METIS", own / libraries, "<=", 1)
  record("from 100,000 to a million: time", large_time / small_time, "<=", 20)
  record("from 100,000 to a million: memory", bytes / select(2, numbers(small)), "<=", 12)
end

do
  local function sweep(jobs)
    return (time{ options.kerf, "scripts/bench/plate.lua", "load=tension,shear,mixed",
      "beta=-10,-5,0,5,10", "jobs=" .. jobs })
  end
  local one, two = sweep(1), sweep(2)
  print(("the 15 cases: %.2f s on one core, %.2f s on two"):format(one, two))
  record("the 15 cases on two cores: times faster", one / two, ">=", 1.8)
end

record("kerf -e '': milliseconds", 1e3 * time({ options.kerf, "-e", "" }, 20), "<=", 50)
print("\n" .. tostring(results))
