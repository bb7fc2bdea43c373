-- How fast a tip grows, from a few fields of its row: by a law of fatigue, as the mean over the
-- cycles of the load, or else in proportion to the release of energy.

local check = require "kerf.check" "kerf.grow"
local laws = require "kerf.fatigue.laws"
local rainflow = require "kerf.fatigue.rainflow"

local pace = {}

---A history with more kinds of cycle than this has those that are nearly alike merged.
local MOST_KINDS = 200

---The rate of a tip that has passed the toughness, which runs while all others stand still.
pace.RUNAWAY = 1e100

---@class kerf.grow.Pace
---@field fields string[] those of a row that it depends on
---@field rate fun(row: table): number
---@field breaks fun(row: table): boolean whether the tip has reached the toughness

---The cycles of one period of the load.
---@class kerf.grow.Spectrum
---@field [integer] { low: number, high: number, count: number } each kind, by its load factors
---@field least number the least load factor
---@field most number the greatest
---@field count number the cycles in a period

---Merges the cycles that have the same key into their mean.
---@param cycles table[]
---@param key_of fun(cycle: table): any
---@return table[]
local function merge(cycles, key_of)
  local kinds, by_key = {}, {}
  for _, cycle in ipairs(cycles) do
    local key = key_of(cycle)
    local kind = by_key[key]
    if kind then
      kind.count = kind.count + cycle.count
      kind.low = kind.low + (cycle.low - kind.low) * cycle.count / kind.count
      kind.high = kind.high + (cycle.high - kind.high) * cycle.count / kind.count
    else
      by_key[key], kinds[#kinds + 1] = cycle, cycle
    end
  end
  return kinds
end

---The mean of a class of relative width w errs by m (m - 1) w^2/24 in a rate that goes as dK^m.
---@param history number[]
---@param accuracy number
---@return kerf.grow.Spectrum
function pace.spectrum(history, accuracy)
  local cycles, least, most, count = {}, math.huge, -math.huge, 0
  rainflow.count(rainflow.period(history), function(from, to, part)
    cycles[#cycles + 1] = { low = math.min(from, to), high = math.max(from, to), count = part }
    least, most, count = math.min(least, from, to), math.max(most, from, to), count + part
  end)
  if count == 0 then check:fail("history has no cycle: it needs two load factors that differ") end
  local kinds = merge(cycles, function(cycle) return ("dd"):pack(cycle.low, cycle.high) end)
  local width = 0.3 * math.sqrt(accuracy)
  if #kinds > MOST_KINDS then
    kinds = merge(kinds, function(cycle)
      return math.log(cycle.high - cycle.low) // width * 1e6
        + (cycle.high - least) / (most - least) // (2 * width)
    end)
  end
  kinds.least, kinds.most, kinds.count = least, most, count
  return kinds
end

---A law that refuses what is no rate. Kerf's own need no such check.
---@param law kerf.FatigueLaw
---@return kerf.FatigueLaw
function pace.checked(law)
  return laws[law] and laws[law].rate or function(dK, R, a)
    local rate = law(dK, R, a)
    if type(rate) == "number" and rate >= 0 then return rate end
    return check:expect(false, rate,
      ("what the law returns for dK = %.6g, R = %.6g and a = %.6g"):format(dK, R, a),
      "a rate of zero or more")
  end
end

---K is linear in the load factor between its ends, or, if the faces may touch, between each and 0.
---@param fatigue kerf.grow.Fatigue
---@param row table
---@return fun(factor: number): number
local function intensity_of(fatigue, row)
  local least, most = fatigue.spectrum.least, fatigue.spectrum.most
  local at_most, at_least = row.Kmax, row.Kmax - row.dK
  if row.reversed > 0.5 then at_most, at_least = at_least, at_most end
  if fatigue.bilinear and least < 0 and most > 0 then
    return function(factor) return factor * (factor > 0 and at_most / most or at_least / least) end
  end
  local derivative = (at_most - at_least) / (most - least)
  return function(factor) return at_least + derivative * (factor - least) end
end

---@param fatigue kerf.grow.Fatigue
---@param has_toughness boolean
---@return kerf.grow.Pace
function pace.fatigue(fatigue, has_toughness)
  local law, spectrum = pace.checked(fatigue.law), fatigue.spectrum
  local function mean_rate(row)
    if row.Kmax <= 0 then return 0 end
    if has_toughness and row.severity >= 1 then return math.huge end
    local K, sum, a = intensity_of(fatigue, row), 0, row.a
    for _, cycle in ipairs(spectrum) do
      local low, high = K(cycle.low), K(cycle.high)
      if low > high then low, high = high, low end
      if high > 0 and low < high then sum = sum + cycle.count * law(high - low, low / high, a) end
    end
    return sum / spectrum.count
  end
  return {
    fields = { "Kmax", "dK", "reversed", "a", has_toughness and "severity" or nil },
    rate = function(row)
      local rate = mean_rate(row)
      return rate < pace.RUNAWAY and rate or pace.RUNAWAY * (1 + math.min(row.Kmax, 1e30) ^ 2)
    end,
    breaks = function(row) return mean_rate(row) == math.huge end,
  }
end

---@type kerf.grow.Pace
pace.release = {
  fields = { "drive" },
  rate = function(row) return math.max(row.drive, 0) end,
  breaks = function() return false end,
}

return pace
