-- The cycles of a run, and their error. That is the sum of the errors of the quadrature, of K, and
-- of the places where K was solved for, each times the exponent of K in the law.

local stage = require "kerf.grow.stage"

local life = {}

---@param options kerf.grow.Settings
---@param row kerf.GrowthRow
---@return number exponent d ln(rate)/d ln(K)
local function exponent_of(options, row)
  local higher = options.pace.mean { Kmax = 1.001 * row.Kmax, dK = 1.001 * row.dK, a = row.a,
    reversed = row.reversed, severity = row.severity and 1.001 * row.severity }
  local exponent = math.log(higher / row.mean) / math.log(1.001)
  return exponent >= 0 and math.min(exponent, 100) or 0
end

---The mean over a knot's tips, weighted by their rates.
---@param knot kerf.grow.Knot
---@param value_of fun(row: kerf.GrowthRow, front: integer): number
---@return number
local function mean(knot, value_of)
  local sum, weights = 0, 0
  for index, row in pairs(knot.tips) do
    if row.rate > 0 then
      sum, weights = sum + row.rate * value_of(row, index), weights + row.rate
    end
  end
  return weights > 0 and sum / weights or 0
end

---The exponent of K in the rate at which all tips together grow.
---@param options kerf.grow.Settings
---@param knot kerf.grow.Knot
---@return number
function life.sensitivity(options, knot)
  knot.sensitivity = knot.sensitivity
    or mean(knot, function(row) return exponent_of(options, row) end)
  return knot.sensitivity
end

---The relative error of the last state's rate that comes of where its tips were put.
---@param run kerf.grow.Run
---@param knot kerf.grow.Knot
---@return number
function life.error_of_lag(run, knot)
  return life.sensitivity(run.options, knot)
    * mean(knot, function(row, index)
      return math.abs(run.fronts[index].owed) / (2 * row.a) + (row.off_path or 0)
    end)
end

---@param run kerf.grow.Run
---@return number cycles
function life.cycles(run)
  local sum = 0.0
  for _, part in ipairs(run.stages) do sum = sum + stage.total(part, 1) end
  return sum
end

---A tip that lags by d has about d/2a less K. One that is d beside a path of curvature c has c d.
---@param part kerf.grow.Stage
---@param options kerf.grow.Settings
---@return number error in cycles
local function error_of_states(part, options)
  local sum, lags, before = 0, {}, nil
  for index, length in pairs(part.base) do lags[index] = length end
  for _, knot in ipairs(part.knots) do
    for place, index in ipairs(knot.gain and part.fronts or {}) do
      lags[index] = lags[index] + knot.gain[place + 1]
    end
    local relative = life.sensitivity(options, knot) * mean(knot, function(row, index)
      return math.abs(lags[index] - row.length) / (2 * row.a) + row.peak_error / 2
        + (row.off_path or 0) + (row.shielded or 0)
    end)
    if knot.gain then sum = sum + knot.gain[1] * (relative + (before or relative)) / 2 end
    before = relative
  end
  return sum + math.max(part.rest and part.rest[1] or 0, 0) * before
end

---The estimated error of a finite life, relative to it.
---@param run kerf.grow.Run
---@return number
function life.error(run)
  local cycles, sum = life.cycles(run), (run.doubt or 0) + (run.omitted or 0) + (run.blur or 0)
  if cycles == 0 or cycles == math.huge then return 0.0 end
  for _, part in ipairs(run.stages) do
    sum = sum + stage.total(part, "error") + error_of_states(part, run.options)
  end
  return sum / cycles
end

---The cycles by which the error of K moves the place where a tip reaches the toughness.
---@param run kerf.grow.Run
---@param front integer
---@return number interpolated from that between knots
---@return number solved from that at the knots
function life.doubt_of_fracture(run, front)
  local part = run.stage
  local count, finish = #part.knots, part.finish
  if count < 2 then return 0, 0 end
  while count > 2 and part.knots[count - 1].at > finish do count = count - 1 end
  local width = 1e-3 * (part.knots[count].at - part.knots[count - 1].at)
  local field = run.options.toughness and "severity" or "Kmax"
  local function severity(rough)
    return stage.interpolant(part, count, function(knot) return knot.tips[front][field] end,
      rough)
  end
  local fine = severity()
  local function cycles(doubt)
    local shift = math.min(doubt / math.abs(fine(finish) - fine(finish - width)), 1e3) * width
    return stage.integrate(part, run.options, count, math.max(finish - shift, part.start),
      finish)[1]
  end
  return cycles(math.abs(severity(1)(finish) - fine(finish))),
    cycles(part.knots[count].tips[front].peak_error / 2 * fine(finish))
end

---How far each front has come between two knots, and the cycles that took.
---@param part kerf.grow.Stage
---@param options kerf.grow.Settings
---@param interval integer
---@param at number
---@return table<integer, number> lengths by front
---@return number cycles since the interval began
function life.between(part, options, interval, at)
  local from, to, lengths = part.knots[interval - 1], part.knots[interval], {}
  local needed = to.gain and (options.fatigue or #part.fronts > 1)
  local gain = needed and stage.integrate(part, options, interval, from.at, at)
  for place, index in ipairs(part.fronts) do
    local whole = gain and to.gain[place + 1] or 0
    local fraction = whole > 0 and math.min(gain[place + 1] / whole, 1)
      or (at - from.at) / (to.at - from.at)
    lengths[index] = from.tips[index].length
      + fraction * (to.tips[index].length - from.tips[index].length)
  end
  return lengths, gain and gain[1] or 0
end

return life
