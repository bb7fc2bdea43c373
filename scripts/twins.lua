-- Metamorphic testing: states each of many seeded jobs in two ways, which must agree or warn.

local options = kerf.args{
  "Solves seeded jobs stated in two ways, and fails if a pair differs without a warning.",
  { "from", 1, "the first seed", kind = "integer" },
  { "to", nil, "the last seed; the first by default", kind = "integer" },
  { "only", "", "runs only the seeds whose kind or pair holds this word" },
  { "tol", 3e-2, "the tolerance of each solve" },
  { "seconds", 30, "the CPU time after which a job has failed", kind = "integer" },
  { "show", false, "prints every job, with its tips and warnings" },
  { "keep", "", "a folder to keep the mesh files in" },
  { "jobs", nil, "how many seeds run at once; one on each core by default", kind = "integer" },
}
package.path = (arg[0]:match("^(.*/)") or "") .. "?.lua;" .. package.path
local inspect = require "kerf.inspect"
local draw, judge, solve = require "twins.pairs", require "twins.judge", require "twins.solve"

local cases = {}
for seed = options.from, options.to or options.from do
  local job, pair = draw(seed)
  if (job.kind .. " " .. pair.name):find(options.only, 1, true) then
    cases[#cases + 1] = { seed = seed, kind = job.kind, pair = pair.name }
  end
end
assert(#cases > 0, "no seed is chosen")
local folder = options.keep ~= "" and kerf.folder(options.keep) or nil

local function show(job, pair, outcomes)
  print(inspect(job, math.huge))
  for index, outcome in ipairs(outcomes) do
    print(inspect(pair[index], math.huge))
    print(outcome.failure or kerf.rows(outcome.tips):select("x", "y", "J", "error"))
    for _, warning in ipairs(outcome.warnings) do print(warning) end
  end
end

---So that a job that never ends is a finding too.
local function limit_time()
  local status <close> = assert(io.open("/proc/self/stat"))
  assert(os.execute(("prlimit --pid %d --core=0 --cpu=%d:"):format(status:read("n"),
    options.seconds)))
end

local results = kerf.sweep(cases, function(case)
  limit_time()
  local job, pair = draw(case.seed)
  local outcomes = solve(job, pair, options.tol, folder and folder .. case.seed)
  if options.show then show(job, pair, outcomes) end
  local verdict, reason = judge(job, outcomes, options.tol)
  return { verdict = verdict, reason = reason }
end, { jobs = options.jobs })

local function counts(column)
  local rows, by_name = {}, {}
  for _, result in ipairs(results) do
    local name = result[column]
    if not by_name[name] then
      by_name[name] = { [column] = name, agreed = 0, warned = 0, failed = 0 }
      rows[#rows + 1] = by_name[name]
    end
    by_name[name][result.verdict] = by_name[name][result.verdict] + 1
  end
  table.sort(rows, function(a, b) return a[column] < b[column] end)
  return kerf.rows(rows):select(column, "agreed", "warned", "failed")
end

local first_word = 0
while arg[first_word - 1] do first_word = first_word - 1 end
local program = arg[first_word]

local totals = { agreed = 0, warned = 0, failed = 0 }
for _, result in ipairs(results) do
  result.verdict = result.verdict or "failed" -- its process died
  totals[result.verdict] = totals[result.verdict] + 1
  if result.verdict ~= "agreed" then
    print(("%s: %s, %s: %s\n  %s %s from=%d tol=%g show=true"):format(result.verdict, result.kind,
      result.pair, result.failure or result.reason, program, arg[0], result.seed, options.tol))
  end
end
print(("\n%s\n\n%s\n\n%d jobs: %d agreed, %d warned, %d failed"):format(counts("kind"),
  counts("pair"), #results, totals.agreed, totals.warned, totals.failed))
os.exit(totals.failed == 0)
