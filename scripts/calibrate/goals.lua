-- Compares the estimated errors of goals with the true ones. docs/verification.md has the result.

local options = kerf.args{
  "Runs kerf.adapt for goals of known value, and fails if a true error is above its tolerance.",
  { "only", "", "runs only the goals whose name holds this word" },
  { "tol", { 1e-2, 1e-3, 1e-4, 1e-5 }, "the tolerances" },
  { "jobs", nil, "how many goals run at once; one on each core by default", kind = "integer" },
}
local folder = (arg[0]:match("^(.*/)") or "") .. "../"
local cases, names = {}, {}
for _, file in ipairs{ "known_goals", "other_physics" } do
  assert(loadfile(folder .. "calibrate/" .. file .. ".lua"))(function(name, make)
    if name:find(options.only, 1, true) then cases[name], names[#names + 1] = make, name end
  end, folder)
end
assert(#names > 0, "no goal has that word in its name")

local function run(case, tol)
  local solution, history = kerf.adapt(case.problem, { goal = case.goal, tol = tol })
  assert(history.converged, history.reason)
  local miss = case.miss and case.miss(solution) or math.abs(history.goal.value / case.value - 1)
  return { kind = case.goal == "K" and "K" or case.goal.field and "field"
    or case.goal.max and "max" or "reaction", tol = tol, cycles = #history, dofs = solution:dofs(),
    estimate = history.goal.error, error = miss, of_tol = miss / tol }
end

local outcomes = kerf.sweep({ goal = names }, function(named)
  local case, runs = cases[named.goal](), {}
  for _, tol in ipairs(options.tol) do runs[#runs + 1] = run(case, tol) end
  return { runs = kerf.rows(runs) }
end, { jobs = options.jobs })

local done = outcomes:where(function(row) return not row.failure end):expand("runs", "goal")
print(done:select("goal", "tol", "cycles", "dofs", "estimate", "error", "of_tol"))
local ranges = kerf.rows({}, { "kind", "runs", "median", "most", "least_effectivity" })
local passed = outcomes.failed == 0
for _, kind in ipairs{ "K", "field", "max", "reaction" } do
  local some, least = done:where{ kind = kind }, math.huge
  local values = #some > 0 and some:column "of_tol" or {}
  table.sort(values)
  for _, row in ipairs(some) do least = math.min(least, row.estimate / row.error) end
  ranges[#ranges + 1] = #some > 0 and { kind = kind, runs = #some, most = values[#values],
    median = values[(#values + 1) // 2], least_effectivity = least } or nil
  passed = passed and (values[#values] or 0) <= 1
end
print("\nThe true error over the tolerance:")
print(ranges)
os.exit(passed)
