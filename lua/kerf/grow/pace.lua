-- How fast a tip grows, from a few fields of its row: by a law of fatigue, as the mean over the
-- cycles of the load, or else in proportion to the release of energy.

local check = require "kerf.check" "kerf.grow"
local laws = require "kerf.fatigue.laws"
local rainflow = require "kerf.fatigue.rainflow"

local pace = {}

---With more kinds of cycle than this, their mean rate is smooth and costly, so it is interpolated
---itself.
local MOST_KINDS = 100

---From this fraction of the toughness on, a law that gives no rate means fracture.
local NEAR_FRACTURE = 0.99

---The rate of a tip that has passed the toughness, which runs while all others stand still.
pace.RUNAWAY = 1e100

---@class kerf.grow.Pace
---@field fields string[] those of a row that it depends on
---@field rate fun(row: table): number
---@field mean? fun(row: table): number the rate of fatigue, were there no fracture
---@field breaks fun(row: table): boolean whether the tip has reached the toughness

---The cycles of one period of the load.
---@class kerf.grow.Spectrum
---@field [integer] { low: number, high: number, count: number } each kind, by its load factors
---@field least number the least load factor
---@field most number the greatest
---@field count number the cycles in a period

---@param history number[]
---@return kerf.grow.Spectrum
function pace.spectrum(history)
  local kinds, by_ends = { least = math.huge, most = -math.huge, count = 0 }, {}
  rainflow.count(rainflow.period(history), function(from, to, count)
    local low, high = math.min(from, to), math.max(from, to)
    local key = ("dd"):pack(low, high)
    if not by_ends[key] then
      by_ends[key] = { low = low, high = high, count = 0 }
      kinds[#kinds + 1] = by_ends[key]
    end
    by_ends[key].count, kinds.count = by_ends[key].count + count, kinds.count + count
    kinds.least, kinds.most = math.min(kinds.least, low), math.max(kinds.most, high)
  end)
  if #kinds == 0 then check:fail("history has no cycle: it needs two load factors that differ") end
  return kinds
end

---A law that refuses what is no rate, but for a cycle that breaks the tip, which a trial step may
---reach and a fit need not cover. Kerf's own laws need no such check.
---@param law kerf.FatigueLaw
---@return fun(dK: number, R: number, a: number, breaks?: boolean): number
function pace.checked(law)
  return laws[law] and laws[law].rate or function(dK, R, a, breaks)
    local rate = law(dK, R, a)
    if type(rate) == "number" and rate >= 0 then return rate end
    if breaks then return math.huge end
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
  local is_dense = #spectrum > MOST_KINDS
  local function mean(row)
    local K, sum, a = intensity_of(fatigue, row), 0, row.a
    local limit = has_toughness and NEAR_FRACTURE * row.Kmax / row.severity or math.huge
    for _, cycle in ipairs(row.Kmax > 0 and spectrum or {}) do
      local low, high = K(cycle.low), K(cycle.high)
      if low > high then low, high = high, low end
      local rate = high > 0 and low < high and law(high - low, low / high, a, high > limit) or 0
      if rate < math.huge then sum = sum + cycle.count * rate end
    end
    return sum / spectrum.count
  end
  local function breaks(row)
    return has_toughness and row.severity >= 1 or row.Kmax > 0 and row.dK > 0
      and law(row.dK, 1 - row.dK / row.Kmax, row.a,
      has_toughness and row.severity > NEAR_FRACTURE) == math.huge
  end
  local fields = { "Kmax", "dK", "a", is_dense and "mean" or "reversed",
    has_toughness and "severity" or nil }
  return { fields = fields, mean = mean, breaks = breaks, rate = function(row)
    if breaks(row) then return pace.RUNAWAY * (1 + math.min(row.Kmax, 1e30) ^ 2) end
    return is_dense and math.max(row.mean, 0) or mean(row)
  end }
end

---@type kerf.grow.Pace
pace.release = {
  fields = { "drive" },
  rate = function(row) return math.max(row.drive, 0) end,
  breaks = function() return false end,
}

return pace
