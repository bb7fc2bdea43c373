-- The published statements, each held against the numbers of one run. A case bears a statement out,
-- contradicts it, or leaves it open because the difference is within the error.

local measure = require "study.measure"

local NEAR = 0.001 -- the distance from the tip at which "near" is judged

local function number(format, value) return (format:format(value):gsub("-", "−")) end

local function at(row, r)
  for _, point in ipairs(row.ligament) do
    if point.r == r then return point end
  end
end

---@return -1|0|1 sign 0 if the value is within its error
local function sign(value, error) return value > error and 1 or value < -error and -1 or 0 end

---A test gives for one case some words, and 1 if it agrees, -1 if it disagrees, or else 0. It gives
---nothing for a case that has no bearing.
---@alias Test fun(row: table, solved: kerf.Rows): string?, integer?

---@param field string
---@return Test
local function raised_by_negative_beta(field)
  return function(row, solved)
    local linear = solved:where{ load = row.load, beta = 0 }[1]
    if not linear or row.beta == 0 then return end
    local change = at(row, NEAR)[field] / at(linear, NEAR)[field] - 1
    local found = sign(change, measure.point_error(row, field) + measure.point_error(linear, field))
    return found == 0 and "no change beyond the error" or number("%+.0f\u{A0}%%", 100 * change),
      -found * sign(row.beta, 0)
  end
end

---@return number syy
---@return number error
local function stress_across(row)
  local point = at(row, NEAR)
  return point.syy, measure.point_error(row) * point.mises
end

---@type Test
local function is_compressive(row)
  local found = sign(stress_across(row))
  return ({ "compressive", "zero within the error", "tensile" })[found + 2], -found
end

---@type Test
local function is_amplified(row, solved)
  local linear = solved:where{ load = row.load, beta = 0 }[1]
  if not linear or row.beta >= 0 then return end
  local stress, error = stress_across(row)
  local linear_stress, linear_error = stress_across(linear)
  local found = sign(stress - linear_stress, error + linear_error)
  return ({ "more compressive", "no change beyond the error", "more tensile" })[found + 2], -found
end

---@type Test
local function stays_shut(row)
  local found = sign(row.opening, measure.errors.opening(row))
  if found == 0 then return "shut within the error", 1 end
  return (found > 0 and "open by " or "overlapping by ") .. ("%.2g"):format(found * row.opening),
    -found
end

---@type Test
local function is_nearly_twice(row, solved)
  local tension = row.beta == -10 and solved:where{ load = "tension", beta = -10 }[1]
  if not tension then return end
  local error = measure.point_error(row) + measure.point_error(tension)
  local near, further = at(row, NEAR).W / at(tension, NEAR).W, at(row, 0.01).W / at(tension, 0.01).W
  local ratio = math.abs(near - 2) < math.abs(further - 2) and near or further
  return ("%.2f times at r = %g, and %.2f times at r = 0.01"):format(near, NEAR, further),
    sign(0.3 - math.abs(ratio - 2), error * ratio)
end

local claims = {}
for _, quantity in ipairs{ { "eyy", "the strain εyy" }, { "W", "the energy density W" },
  { "syy", "the stress σyy" } } do
  for _, load in ipairs{ "tension", "mixed" } do
    table.insert(claims, { load, ("β < 0 raises %s near the tip, and β > 0 lowers it"):format(
      quantity[2]), raised_by_negative_beta(quantity[1]), "β = 0 and another β" })
  end
end
table.move({
  { "shear", "σyy on the ligament is compressive", is_compressive, "any β" },
  { "shear", "β < 0 amplifies that compression", is_amplified, "β = 0 and a negative β" },
  { "shear", "the crack does not open, as seen at its mouth", stays_shut, "any β" },
  { "mixed", "at β = −10, W near the tip is nearly twice that in tension (1.7 to 2.3 times)",
    is_nearly_twice, "β = −10, also in tension" },
}, 1, 4, #claims + 1, claims)

---@param seen table<integer, true> the outcomes that there were
local function verdict(seen)
  if seen[-1] then return seen[1] and "holds in part" or "does not hold" end
  if seen[1] then return seen[0] and "holds where decided" or "holds" end
  return seen[0] and "undecided" or "not tested"
end

---@param solved kerf.Rows
---@return kerf.Rows findings
return function(solved)
  local findings = kerf.rows({}, { "published", "this run", "verdict" })
  for index, claim in ipairs(claims) do
    local load, statement, test, needs = table.unpack(claim)
    local parts, seen = {}, {}
    for _, row in ipairs(solved:where{ load = load }) do
      local words, outcome = test(row, solved)
      if words then
        parts[#parts + 1], seen[outcome] = number("β = %g: ", row.beta) .. words, true
      end
    end
    findings[index] = { published = ("%s: %s."):format(load:gsub("^.", string.upper), statement),
      ["this run"] = parts[1] and table.concat(parts, "\n") or "needs this loading at " .. needs,
      verdict = verdict(seen) }
  end
  return findings
end
