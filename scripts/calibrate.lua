-- Measures the effectivity of the error estimates, which is the estimate over the true error, in
-- each cycle of kerf.adapt. The numbers under test are in src/estimate/calibration.h.

local options = kerf.args{
  "Compares the error estimates with the true errors of problems whose answers are known.",
  { "only", "", "runs only the problems whose name holds this word" },
  { "tol", 3e-4, "the tolerance of each run" },
  { "jobs", nil, "how many problems run at once; one on each core by default", kind = "integer" },
  { "csv", "", "a file to write every cycle's effectivities to" },
}
local folder = arg[0]:match("^(.*/)") or ""
local makers, sets, names = {}, {}, {}
local function lister(set)
  return function(name, make)
    if not name:find(options.only, 1, true) then return end
    makers[name], sets[name], names[#names + 1] = make, set, name
  end
end
assert(loadfile(folder .. "calibrate/problems.lua"))(lister "fitted", lister "held out", folder)
assert(#names > 0, "no problem has that word in its name")

-- The known energies and values of J are good to well below this.
local RESOLUTION = 2e-8

-- The greatest error of the stress on a hole, over the greatest stress there.
local function stress_error(solution, known)
  local worst, greatest = 0, 0
  for degrees = 0.5, 360 do
    local angle = math.rad(degrees)
    local x, y = known.radius * math.cos(angle), known.radius * math.sin(angle)
    local point, sxx, syy = solution:at(x, y), known.stress(x, y)
    worst = math.max(worst, math.abs(point.sxx + point.syy - sxx - syy))
    greatest = math.max(greatest, math.abs(sxx + syy))
  end
  return worst / greatest
end

-- By Galerkin orthogonality, the relative error of the energy is the square of that in its norm.
local function true_error(promise, solution, known)
  local quantity = promise.quantity
  if quantity == "stress" then return stress_error(solution, known) end
  if known.error_norm then return known.error_norm(solution) end
  local miss = math.abs((promise.J or solution:energy()) / known[quantity] - 1)
  return miss > RESOLUTION and (quantity == "J" and miss or math.sqrt(miss)) or nil
end

local function measure(case)
  local known, samples = makers[case.problem](), {}
  local function sample(solution, row)
    for _, promise in ipairs(solution:accuracy(options.tol)) do
      local truth = known[promise.quantity] and true_error(promise, solution, known)
      if truth then
        table.insert(samples, { set = sets[case.problem], quantity = promise.quantity,
          cycle = row.cycle, dofs = row.dofs, error = truth, effectivity = promise.error / truth })
      end
    end
  end
  local _, history = kerf.adapt(known.problem,
    { tol = options.tol, newton = kerf.newton(), on_cycle = sample })
  assert(history.converged, history.reason)
  return { samples = kerf.rows(samples) }
end

local function summary(samples, row)
  local values = samples:column "effectivity"
  table.sort(values)
  local function rounded(index) return tonumber(("%.3g"):format(values[index])) end
  row.samples, row.least, row.median, row.most =
    #values, rounded(1), rounded((#values + 1) // 2), rounded(#values)
  return row
end

local outcomes = kerf.sweep({ problem = names }, measure, { jobs = options.jobs })
local samples = outcomes:where(function(row) return not row.failure end)
  :expand("samples", "problem")
if options.csv ~= "" then
  samples:select("problem", "set", "cycle", "dofs", "effectivity", "error", "quantity")
    :write(options.csv)
end

local columns = { "set", "quantity", "samples", "least", "median", "most" }
local each, ranges = kerf.rows({}, { "problem", table.unpack(columns) }), kerf.rows({}, columns)
for _, quantity in ipairs{ "energy", "J", "stress" } do
  for _, name in ipairs(names) do
    local some = samples:where{ problem = name, quantity = quantity }
    each[#each + 1] = #some > 0
      and summary(some, { problem = name, set = sets[name], quantity = quantity }) or nil
  end
  for _, set in ipairs{ "fitted", "held out" } do
    local some = samples:where{ set = set, quantity = quantity }
    ranges[#ranges + 1] = #some > 0 and summary(some, { set = set, quantity = quantity }) or nil
  end
end
print(each)
print(ranges)

-- The estimates are proportional to these factors, so the fitted problems give them at once.
for _, range in ipairs(ranges:where{ set = "fitted" }) do
  if range.quantity == "energy" then
    print(("saturation.coupling times %.2f puts the median at 1"):format(range.median ^ -2))
  else
    local factor = range.quantity == "J" and "the tips' factor" or "concentration.pointwise"
    print(("%s times %.2f puts the least at 1"):format(factor, 1 / range.least))
  end
end
os.exit(outcomes.failed == 0)
