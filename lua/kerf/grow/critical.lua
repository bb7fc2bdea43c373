-- Quasi-static growth. The load is the least at which a tip is critical, and only critical tips
-- grow. With g the logarithm of a tip's severity and x its growth in a step, that is the
-- complementarity problem x_i >= 0, g_i <= g, x_i (g - g_i) = 0, which is solved with g linear in
-- x.

local body = require "kerf.grow.body"
local measure = require "kerf.grow.measure"
local numerics = require "kerf.grow.numerics"
local path = require "kerf.grow.path"
local runs = require "kerf.grow.run"
local stage = require "kerf.grow.stage"

local critical = {}

---Tips whose severities differ by less than this fraction of the accuracy are equally critical.
local BAND = 0.7

---The derivatives are differences over this fraction of a step.
local PROBE = 0.15

---@param rows table<integer, kerf.GrowthRow>
---@return table<integer, number> g by front, with 0 for the most severe
local function margins(rows)
  local g, most = {}, 0
  for _, row in pairs(rows) do most = math.max(most, row.severity) end
  for index, row in pairs(rows) do g[index] = math.log(math.max(row.severity / most, 1e-9)) end
  return g
end

---At first, the tips that are critical grow alike.
---@param run kerf.grow.Run
function critical.open(run)
  local parts, count = {}, 0
  for index, g in pairs(margins(runs.last(run).tips)) do
    parts[index] = g >= -BAND * run.options.accuracy and 1 or 0
    count = count + parts[index]
  end
  for index, part in pairs(parts) do parts[index] = part / count end
  run.stage.parts, run.stage.earlier = parts, runs.copy(parts)
end

---The error of the curve's interpolation on the last interval, over what it may be.
---@param run kerf.grow.Run
---@param reference number the length that errors are taken against
---@return number
function critical.miss(run, reference)
  local part = run.stage
  local count, miss = #part.knots, 0
  local from, to = part.knots[count - 1].at, part.knots[count].at
  local load = count > 2 and part.knots[count].load
  for _, field in ipairs(load and { "factor", load.compliance and "compliance" } or {}) do
    local function middle(rough)
      return stage.interpolant(part, count, function(knot) return knot.load[field] end,
        rough)((from + to) / 2)
    end
    miss = math.max(miss, math.abs(middle(1) / middle() - 1))
  end
  -- Where the tips' parts change, the curve has a corner.
  local change = 0
  for index, fraction in pairs(part.parts) do
    change = math.max(change, math.abs(fraction - part.earlier[index]))
  end
  part.earlier = runs.copy(part.parts)
  return math.max(miss / (0.5 + 0.05 * reference / (to - from)),
    change * ((to - from) / reference) ^ 2) / run.options.accuracy
end

---How the margins change as one front grows further.
---@param trial kerf.grow.Run
---@param index integer
---@param length number
---@param g table<integer, number> the trial's margins
---@return table<integer, number> derivatives by front
local function derivatives_by(trial, index, length, g)
  local probe = runs.copy(trial)
  path.extend(probe.fronts[index], length)
  body.remesh(probe)
  local derivatives = margins(measure.state(probe).rows)
  for other, value in pairs(derivatives) do derivatives[other] = (value - g[other]) / length end
  return derivatives
end

---The growths for which the tips of a set are equally severe.
---@param set integer[]
---@param g_of fun(index: integer, growths: table<integer, number>): number
---@param step number their sum
---@return table<integer, number>? growths
local function equalise(set, g_of, step)
  local size, matrix = #set, {}
  for place, index in ipairs(set) do
    local at_rest = g_of(index, {})
    matrix[place] = { [size + 1] = -1, [size + 2] = -at_rest }
    for column, other in ipairs(set) do
      matrix[place][column] = g_of(index, { [other] = 1 }) - at_rest
    end
  end
  matrix[size + 1] = { [size + 1] = 0, [size + 2] = step }
  for column = 1, size do matrix[size + 1][column] = 1 end
  local solution, growths = numerics.solve(matrix), {}
  for place, index in ipairs(solution and set or {}) do growths[index] = solution[place] end
  return solution and growths
end

---Starts from the most severe tip alone, adds any that overtakes, and drops any that would shrink.
---@param fronts integer[] the candidates, the most severe first
---@param g_of fun(index: integer, growths: table<integer, number>): number
---@param step number
---@return table<integer, number> growths
local function complement(fronts, g_of, step)
  local set, best = { fronts[1] }, { [fronts[1]] = step }
  for _ = 1, 4 * #fronts do
    local growths, shrinking, overtaking = equalise(set, g_of, step), nil, nil
    if not growths then break end
    for place, index in ipairs(set) do
      if growths[index] < 0 then shrinking = place end
    end
    if shrinking then
      table.remove(set, shrinking)
    else
      for _, index in ipairs(fronts) do
        if not growths[index] and g_of(index, growths) > g_of(overtaking or set[1], growths) then
          overtaking = index
        end
      end
      best, set[#set + 1] = growths, overtaking
      if not overtaking then break end
    end
  end
  return best
end

---Whether all tips that grew in a trial are critical at its end. If not, divides the step anew.
---@param run kerf.grow.Run the state before, whose parts are changed
---@param trial kerf.grow.Run
---@param lengths table<integer, number>
---@param step number
---@return boolean
function critical.settle(run, trial, lengths, step)
  local part, g, lowest, fronts = run.stage, margins(runs.last(trial).tips), 0, {}
  for index, length in pairs(lengths) do
    if length > 0 then lowest = math.min(lowest, g[index]) end
  end
  if lowest >= -BAND * run.options.accuracy then
    trial.stage.misses = 0
    return true
  end
  part.misses = (part.misses or 0) + 1
  if part.misses % 2 == 0 or not part.derivatives then part.derivatives = {} end
  for _, index in ipairs(part.fronts) do
    if g[index] >= lowest then
      fronts[#fronts + 1] = index
      part.derivatives[index] = part.derivatives[index] or derivatives_by(trial, index,
        PROBE * math.min(step, runs.last(trial).tips[index].radius * 3), g)
    end
  end
  table.sort(fronts, function(a, b) return g[a] > g[b] or g[a] == g[b] and a < b end)
  local growths = complement(fronts, function(index, growths)
    local sum = g[index]
    for _, other in ipairs(fronts) do
      sum = sum + part.derivatives[other][index] * ((growths[other] or 0) - lengths[other])
    end
    return sum
  end, step)
  for _, index in ipairs(part.fronts) do part.parts[index] = (growths[index] or 0) / step end
  return false
end

return critical
