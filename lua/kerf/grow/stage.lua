-- A stage of growth is a run of solved states between events, along which all is smooth. Its
-- parameter is the length that all tips together have grown, l. With r_i the rate of tip i,
--
--     dN/dl = 1/Sum r,   ds_i/dl = r_i/Sum r.
--
-- Kerf interpolates K and not the rate, so that the corners of a law cost no solves. It does so in
-- the variable t = ln(l - start + scale) - ln(horizon - l), in which ln K is nearly straight for a
-- short crack and for a thin ligament. One degree less gives the error.

local RUNAWAY = require "kerf.grow.pace".RUNAWAY
local numerics = require "kerf.grow.numerics"

local stage = {}

---The knots that predict, and those that interpolate.
local PREDICTOR, CORRECTOR = 3, 5

---The last degree may add nothing by accident, so it counts as this fraction of the one before.
local GUARD = 0.3

---A solved state.
---@class kerf.grow.Knot
---@field at number l
---@field tips table<integer, kerf.GrowthRow> by front
---@field modes? table<integer, kerf.grow.Modes> likewise
---@field load? kerf.grow.Load
---@field sensitivity? number
---@field step? integer its number, if it has rows in the result
---@field gain? kerf.grow.Gain that of the interval which ends here

---The integrals over an interval: first the cycles, then the length of each front.
---@class kerf.grow.Gain
---@field [integer] number
---@field change number by which one degree less changes the cycles
---@field error number that of the cycles
---@field stray number the greatest of those of the lengths

---@class kerf.grow.Stage
---@field start number l where it begins, which may be before the first knot
---@field scale number the l in which a crack doubles
---@field kinked boolean whether it begins with a kink, after which K goes as sqrt(l - start)
---@field horizon? number l at which a tip will meet an obstacle
---@field knots kerf.grow.Knot[]
---@field fronts integer[] those that grow in it
---@field base table<integer, number> how far each of them had grown at its start
---@field rest? kerf.grow.Gain from the last knot to `finish`, and negative if that is before it
---@field finish? number l where it ends, if not at the last knot
---@field last_rows? table<integer, kerf.GrowthRow> by front, the last knot's moved to `finish`
---@field step? number the l of the next step
---@field barrier? number an l at which no tip grows
---@field parts? table<integer, number> in quasi-static growth, each front's part of the next step
---@field earlier? table<integer, number> those of the last
---@field derivatives? table<integer, number[]> of the tips' margins, by the front that grows
---@field misses? integer how often they have failed in this step

---@param self kerf.grow.Stage
---@param at number
---@return number t
function stage.variable(self, at)
  local grown = (at - self.start) / self.scale
  local t = self.kinked and 2 * math.log(math.sqrt(math.max(grown, 0)) + math.sqrt(1 + grown))
    or math.log(math.max(grown + (self.start < self.knots[1].at and 0 or 1), 1e-300))
  return self.horizon and t - math.log(math.max(self.horizon - at, 1e-300)) or t
end

---Interpolates a value of the knots on one interval, numbered as for numerics.stencil.
---@param self kerf.grow.Stage
---@param interval integer
---@param value_of fun(knot: kerf.grow.Knot): number
---@param rough? integer by how many degrees to make it poorer, so that the difference is the error
---@param to? number the l up to which it is wanted, beyond the last knot
---@return fun(at: number): number
function stage.interpolant(self, interval, value_of, rough, to)
  local knots, places = self.knots, {}
  local reach = interval > #knots and to and to < (self.horizon or math.huge) and to
  for index, knot in ipairs(knots) do places[index] = stage.variable(self, knot.at) end
  local inside = interval > 1 and interval <= #knots
  local stencil = numerics.stencil(places, interval, inside and CORRECTOR or PREDICTOR,
    not inside and (reach and stage.variable(self, reach) - places[#knots] or 1) or nil)
  local variable = stage.variable
  if not inside and not reach then
    -- Towards a singular point t has no bound, so only a power law can be followed.
    stencil = rough and #stencil > 2 and { stencil[1], stencil[3] }
      or { stencil[1], not rough and stencil[2] or nil }
  elseif rough and #stencil > 2 then
    stencil = table.move(stencil, 1, math.max(#stencil - rough, 2), 1, {})
  elseif rough then
    for index, knot in ipairs(knots) do places[index] = knot.at end
    variable = function(_, at) return at end
  end
  local curve = numerics.log_polynomial(places, stencil,
    function(index) return value_of(knots[index]) end)
  return function(at) return curve(variable(self, at)) end
end

---Interpolates some fields of a tip's rows.
---@param self kerf.grow.Stage
---@param front integer
---@param fields string[]
---@param interval integer
---@param rough? integer
---@param to? number
---@return fun(at: number): table row the same table each time
local function row_of(self, front, fields, interval, rough, to)
  local curves, row = {}, {}
  for _, field in ipairs(fields) do
    curves[field] = stage.interpolant(self, interval,
      function(knot) return knot.tips[front][field] end, rough, to)
  end
  return function(at)
    for field, curve in pairs(curves) do row[field] = curve(at) end
    return row
  end
end

---The integrals over a part of an interval. Where no tip grows the cycles are infinite.
---@param self kerf.grow.Stage
---@param options kerf.grow.Settings
---@param interval integer
---@param from number
---@param to number
---@param rough? integer
---@return number[] gain the cycles, and the length of each of the stage's fronts
function stage.integrate(self, options, interval, from, to, rough)
  local rows, pace = {}, options.pace
  for place, front in ipairs(self.fronts) do
    rows[place] = row_of(self, front, pace.fields, interval, rough, to)
  end
  return numerics.integrate(function(at)
    local values, sum = {}, 0
    for place, row in ipairs(rows) do
      values[place + 1] = pace.rate(row(at))
      sum = sum + values[place + 1]
    end
    values[1] = sum < RUNAWAY and 1 / sum or 0.0
    for place = 2, #values do values[place] = sum > 0 and values[place] / sum or 1 / #rows end
    return values
  end, from, to, options.accuracy / 300)
end

---@param self kerf.grow.Stage
---@param options kerf.grow.Settings
---@param interval integer
---@param from number
---@param to number
---@return kerf.grow.Gain
function stage.gain(self, options, interval, from, to)
  local gain = stage.integrate(self, options, interval, from, to) --[[@as kerf.grow.Gain]]
  local rough = stage.integrate(self, options, interval, from, to, 1)
  gain.change, gain.error, gain.stray = 0, 0, 0
  if options.fatigue and gain[1] < math.huge then
    local rougher = stage.integrate(self, options, interval, from, to, 2)
    gain.change = math.abs(gain[1] - rough[1])
    gain.error = math.max(gain.change, GUARD * math.abs(rough[1] - rougher[1]))
  end
  for place = 2, #gain do
    gain.stray = math.max(gain.stray, math.abs(gain[place] - rough[place]))
  end
  return gain
end

---Integrates anew the intervals from `first` on, by default those that the last knot bears on.
---@param self kerf.grow.Stage
---@param options kerf.grow.Settings
---@param first? integer
function stage.update(self, options, first)
  local knots = self.knots
  for index = math.max(first or #knots - CORRECTOR + 2, 1), #knots do
    local from = index > 1 and knots[index - 1].at or self.start
    if from < knots[index].at then
      knots[index].gain = stage.gain(self, options, index, from, knots[index].at)
    end
  end
end

---Ends the stage at a place near its last knot.
---@param self kerf.grow.Stage
---@param options kerf.grow.Settings
---@param finish number
function stage.close(self, options, finish)
  local count = #self.knots
  local last = self.knots[count].at
  self.finish, self.rest = finish, nil
  if finish > last then
    self.rest = stage.gain(self, options, count + 1, last, finish)
  elseif finish < last then
    local interval = count
    while interval > 2 and self.knots[interval - 1].at > finish do interval = interval - 1 end
    self.rest = stage.gain(self, options, interval, finish, self.knots[interval].at)
    for place, value in ipairs(self.rest) do
      for later = interval + 1, count do value = value + self.knots[later].gain[place] end
      self.rest[place] = -value
    end
    self.rest.error = 0
  end
end

---The sum of one of the integrals over the whole stage.
---@param self kerf.grow.Stage
---@param key integer|"error" 1 for the cycles, or 1 more than a front's place in the stage
---@return number
function stage.total(self, key)
  local sum = self.rest and self.rest[key] or 0
  for _, knot in ipairs(self.knots) do sum = sum + (knot.gain and knot.gain[key] or 0) end
  return sum
end

---Where a tip first reaches the toughness on an interval, if one does.
---@param self kerf.grow.Stage
---@param options kerf.grow.Settings
---@param interval integer
---@param from number
---@param to number
---@return number? at
---@return integer? front
function stage.fracture(self, options, interval, from, to)
  local pace, found = options.pace, nil
  for _, front in ipairs(self.fronts) do
    local row = row_of(self, front, pace.fields, interval, nil, to)
    local function breaks(at) return pace.breaks(row(at)) end
    for eighth = 1, 8 do
      local at = from + (to - from) * eighth / 8
      if breaks(at) then
        to, found = numerics.bisect(breaks, from, at), front
        break
      end
    end
  end
  return found and to, found
end

return stage
