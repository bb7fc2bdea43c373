-- Measures Kerf against its targets, each as whole processes, and prints one table.

local core = require "kerf.core"

local options = kerf.args{
  "Compares Kerf with deal.II and with release 1.0.0. `make bench` builds them and runs this.",
  { "kerf", "build/kerf", "the kerf program" },
  { "peer", "build/peer/peer", "the deal.II program" },
  { "release", "build/release/build/kerf", "the kerf program of release 1.0.0" },
  { "only", "", "runs only the parts whose name holds this word" },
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

---@param name string
---@param measure fun()
local function part(name, measure)
  if name:find(options.only, 1, true) then measure() end
end

---@param beta integer
---@param goal number the error in energy
---@param history string the peer's
local function against_peer(beta, goal, history)
  local case = ("beta = %d to %g"):format(beta, goal)
  local dofs, free = peer_needs(history, beta, goal)
  local theirs = time(peer(beta, dofs))
  local script = { "scripts/bench/plate.lua", "beta=" .. beta, "tol=" .. math.sqrt(goal) }
  local ours, output = time(on_one_core(options.kerf, table.unpack(script)), 3)
  local released = time(on_one_core(options.release, table.unpack(script)), 3)
  local unknowns, energy = numbers(output)
  print(("%s: deal.II %.2f s and %d unknowns, Kerf %.3f s and %d, release 1.0.0 %.3f s")
    :format(case, theirs, free, ours, unknowns, released))
  record(case .. ": times faster", theirs / ours, ">=", 40)
  record(case .. ": unknowns", unknowns, "<=", goal == 1e-6 and 7000 or beta == 0 and 4000 or 8000)
  record(case .. ": true error", math.abs(energy / energies[beta] - 1), "<=", goal)
end

part("peer", function()
  for _, beta in ipairs{ -10, 0 } do
    local _, history = time(peer(beta, 30000), 1)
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
    return (time{ program, "scripts/bench/plate.lua", "load=tension,shear,mixed",
      "beta=-10,-5,0,5,10", "jobs=" .. jobs })
  end
  local one, two = sweep(options.kerf, 1), sweep(options.kerf, 2)
  print(("the 15 cases: %.2f s on one core, %.2f s on two"):format(one, two))
  record("the 15 cases: times faster than 1.0.0", sweep(options.release, 1) / one, ">=", 2.5)
  record("the 15 cases on two cores: times faster", one / two, ">=", 1.8)
  local alone = time{ options.kerf, "scripts/bench/plate.lua" }
  local threaded = time{ options.kerf, "--threads", "2", "-e", [[kerf.adapt(kerf.problem{
    mesh = kerf.mesh.rectangle{ x = {0, 1}, y = {0, 1}, cracks = {{from = {1, .5}, to = {.5, .5}}}},
    material = kerf.material.density{ E = 1, nu = 0.3, beta = -10 },
    boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 0, uy = 0.01 } } }, { tol = 1e-4 })]] }
  print(("the plate at beta = -10: %.2f times faster on two threads"):format(alone / threaded))
end)

part("cracks", function()
  local script = "scripts/bench/cracks.lua"
  local few_time, few = time(on_one_core(options.kerf, script))
  local many_time, many = time(on_one_core(options.kerf, script, "columns=20", "rows=10"), 1)
  local released = time(on_one_core(options.release, script), 1)
  print(("20 cracks: %.2f s and %d unknowns"):format(few_time, (numbers(few))))
  record("20 cracks: times faster than 1.0.0", released / few_time, ">=", 5)
  record("from 20 to 200 cracks: time", many_time / few_time, "<=", 15)
  record("from 20 to 200 cracks: memory", select(2, numbers(many)) / select(2, numbers(few)),
    "<=", 15)
end)

part("large", function()
  local script = "scripts/bench/large.lua"
  local small_time, small = time(on_one_core(options.kerf, script, "cells=56"))
  local large_time, large = time(on_one_core(options.kerf, script))
  local dofs, bytes, kerf_time, libraries = numbers(large)
  print(("%d unknowns: %.2f s, of which %.2f s in Kerf's own code")
    :format(dofs, large_time, kerf_time))
  for _, change in ipairs{ "distort=0.2", "beta=-10" } do
    local seconds, output = time(on_one_core(options.kerf, script, change), 1)
    print(("with %s: %.2f times the time and %.2f times the memory")
      :format(change, seconds / large_time, select(2, numbers(output)) / bytes))
  end
  record("a million unknowns: GB", bytes / 1e9, "<=", 1.5)
  record("a million unknowns: own time over MUMPS and METIS", kerf_time / libraries, "<=", 1)
  record("from 100,000 to a million: time", large_time / small_time, "<=", 20)
  record("from 100,000 to a million: memory", bytes / select(2, numbers(small)), "<=", 12)
end)

part("start", function()
  record("kerf -e '': milliseconds", 1e3 * time({ options.kerf, "-e", "" }, 20), "<=", 50)
end)

print("\n" .. tostring(results))
