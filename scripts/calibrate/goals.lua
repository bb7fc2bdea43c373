-- Compares the estimated errors of goals with the true ones. docs/verification.md has the result.

local options = kerf.args{
  "Runs kerf.adapt for goals of known value, and fails if a true error is above its tolerance.",
  { "only", "", "runs only the goals whose name holds this word" },
  { "tol", { 1e-2, 1e-3, 1e-4, 1e-5 }, "the tolerances" },
  { "jobs", nil, "how many runs at once; one on each core by default", kind = "integer" },
}
local folder = (arg[0]:match("^(.*/)") or "") .. "../"
local cases, names = {}, {}
assert(loadfile(folder .. "calibrate/known_goals.lua"))(function(name, make)
  if name:find(options.only, 1, true) then cases[name], names[#names + 1] = make, name end
end, folder)
assert(#names > 0, "no goal has that word in its name")

local runs = kerf.sweep({ goal = names, tol = options.tol }, function(run)
  local case = cases[run.goal]()
  local solution, history = kerf.adapt(case.problem, { goal = case.goal, tol = run.tol })
  assert(history.converged, history.reason)
  local miss = case.miss and case.miss(solution) or math.abs(history.goal.value / case.value - 1)
  return { kind = case.goal == "K" and "K" or case.goal.field and "field"
    or case.goal.max and "max" or "reaction", cycles = #history, dofs = solution:dofs(),
    estimate = history.goal.error, error = miss, of_tol = miss / run.tol }
end, { jobs = options.jobs })

local done = runs:where(function(run) return not run.failure end)
print(done:select("goal", "tol", "cycles", "dofs", "estimate", "error", "of_tol"))
local ranges, passed = kerf.rows({}, { "kind", "runs", "median", "most", "least_effectivity" }), true
for _, kind in ipairs{ "K", "field", "max", "reaction" } do
  local some, least = done:where{ kind = kind }, math.huge
  local values = #some > 0 and some:column "of_tol" or {}
  table.sort(values)
  for _, run in ipairs(some) do least = math.min(least, run.estimate / run.error) end
  ranges[#ranges + 1] = #some > 0 and { kind = kind, runs = #some, most = values[#values],
    median = values[(#values + 1) // 2], least_effectivity = least } or nil
  passed = passed and (values[#values] or 0) <= 1
end
print("\nThe true error over the tolerance:")
print(ranges)
os.exit(passed and runs.failed == 0)
