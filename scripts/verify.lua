-- Every case with a known answer, in one table. docs/verification.md describes them.

local options = kerf.args{
  "Solves the cases with known answers, and fails if any misses its bound.",
  { "only", "", "runs only the cases whose name holds this word" },
  { "jobs", nil, "how many cases run at once; one on each core by default", kind = "integer" },
  { "csv", "", "a file to write the table to" },
}
local folder = arg[0]:match("^(.*/)") or ""
local cases, names = {}, {}
for _, file in ipairs{ "exact", "materials", "thermal",
  "handbook", "plate", "identities", "paths", "growth", "maps",
  "faces", "damage" } do
  assert(loadfile(folder .. "verify/" .. file .. ".lua"))(function(name, run)
    if name:find(options.only, 1, true) then cases[name], names[#names + 1] = run, name end
  end, folder)
end
assert(#names > 0, "no case has that word in its name")

-- A case reports each value with its bound on the error, which is relative to `scale`.
local outcomes = kerf.sweep({ case = names }, function(case)
  local checks = {}
  cases[case.case](function(quantity, computed, known, bound, scale)
    local miss = math.abs((computed - known) / (scale or known))
    table.insert(checks, { quantity = quantity, computed = computed, known = known, error = miss,
      bound = bound, verdict = miss <= bound and "ok" or "MISSED" })
  end)
  return { checks = kerf.rows(checks) }
end, { jobs = options.jobs })

local results = outcomes:where(function(row) return not row.failure end):expand("checks", "case")
local missed = #results:where{ verdict = "MISSED" } + outcomes.failed
if #results > 0 then
  results = results:select("case", "quantity", "computed", "known", "error", "bound", "verdict")
  print(results)
  if options.csv ~= "" then results:write(options.csv) end
end
print(("\n%d values of %d cases; %d missed or failed"):format(#results, #names, missed))
os.exit(missed == 0)
