-- Colours: the scale and bar of a field, and the colours of curves.

local axis = require "kerf.plot.axis"
local gnuplot = require "kerf.plot.gnuplot"

---The fraction of the picture, at each end of the scale, that a singularity may saturate.
local CLIPPED = 0.01

---Of the bar's length: a difference in colour that cannot be seen.
local UNSEEN = 0.005

local SAMPLES, STEPS, MOST_DECADES = 30000, 8, 8

-- Both are perceptually uniform: viridis (van der Walt and Smith), and cool-warm (Moreland).
local rising = { 0x440154, 0x472d7b, 0x3b528b, 0x2c728e, 0x21918c, 0x28ae80, 0x5ec962, 0xaddc30,
  0xfde725 }
local diverging = { 0x3b4cc0, 0x6282ea, 0x8db0fe, 0xb8d0f9, 0xdddddd, 0xf5c4ad, 0xf49a7b, 0xde604d,
  0xb40426 }

-- From Okabe and Ito, whose colours people with any kind of colour vision can tell apart, and then
-- from Tol. None is black, as a body's own lines are.
local distinct = { 0x0072b2, 0xd55e00, 0x009e73, 0xcc79a7, 0xe69f00, 0x56b4e9, 0x882255, 0x999933,
  0xaa4499, 0x44aa99 }

-- For regions, under black lines: a grey, and then Tol's pale colours.
local pale = { 0xf0f0f0, 0xeeeebb, 0xbbccee, 0xccddaa, 0xffcccc, 0xcceeff, 0xdddddd }

local colours = { TINTS = #pale }

---@param stops integer[]
---@param fraction number from 0 to 1
---@return integer
local function blend(stops, fraction)
  local place = fraction * (#stops - 1)
  local before = math.min(math.floor(place), #stops - 2)
  local colour = 0
  for shift = 0, 16, 8 do
    local from, to = stops[before + 1] >> shift & 255, stops[before + 2] >> shift & 255
    colour = colour | math.floor(from + (to - from) * (place - before) + 0.5) << shift
  end
  return colour
end

---The colour of one of `count` curves, as a clause for gnuplot.
---@param index integer
---@param count integer
---@return string
function colours.of_curve(index, count)
  local colour = count <= #distinct and distinct[index]
    or blend(rising, 0.2 + 0.7 * (index - 1) / (count - 1))
  return ("linecolor rgb '#%06x'"):format(colour)
end

---@param index integer 0 for the grey of a plain body
---@return integer colour
function colours.tint(index) return pale[index == 0 and 1 or (index - 1) % (#pale - 1) + 2] end

---@class kerf.ColourScale
---@field low number
---@field high number
---@field palette fun(fraction: number): integer
---@field tics [number, string][]
---@field exponent integer
---@field steps? integer the number of colours, if they are separate
---@field log? boolean if so, `low`, `high` and the tics are logarithms

---What core.paint gives.
---@class kerf.Picture
---@field pixels string
---@field least number
---@field most number
---@field regular? number[] the range away from the points at which the field has no bound

---The values between which all but the most extreme pixels lie.
---@param pixels string
---@return number? low
---@return number? high
local function bulk(pixels)
  local values, count = {}, #pixels // 8
  for sample = 1, math.min(SAMPLES, count) do
    -- The golden ratio spreads the samples evenly, whatever the picture's width.
    local value = string.unpack("d", pixels, 8 * math.floor(sample * 0.6180339887 % 1 * count) + 1)
    if value == value then values[#values + 1] = value end
  end
  table.sort(values)
  local skipped = math.floor(CLIPPED * #values)
  return values[1 + skipped], values[#values - skipped]
end

---Tics from `low` to `high`. One at an end that values pass says so.
---@param scale kerf.ColourScale
---@param step number
---@param picture kerf.Picture
local function add_tics(scale, step, picture)
  local slack = UNSEEN * (scale.high - scale.low)
  local function add(value, passed)
    local words = scale.log and value % 1 == 0 and axis.power(math.floor(value))
      or axis.number(scale.log and 10 ^ value or value / 10.0 ^ scale.exponent)
    table.insert(scale.tics, { value, (passed or "") .. words })
  end
  add(scale.low, picture.least < scale.low - slack and "≤ ")
  for index = math.ceil(scale.low / step + 0.4), math.floor(scale.high / step - 0.4) do
    add(index * step)
  end
  add(scale.high, picture.most > scale.high + slack and "≥ ")
end

---A scale of whole decades, for pixels that hold logarithms.
---@param picture kerf.Picture
---@param range number[]? not as logarithms
---@return kerf.ColourScale
function colours.log_scale(picture, range)
  local low, high = bulk(picture.pixels)
  high = math.ceil(math.max(high or picture.most, picture.most - 3,
    picture.regular and picture.regular[2] or -math.huge))
  low = math.min(math.max(math.floor(low or picture.least), high - MOST_DECADES), high - 1)
  if range then low, high = math.log(range[1], 10), math.log(range[2], 10) end
  local scale = { low = low, high = high, log = true, tics = {}, exponent = 0,
    palette = function(fraction) return blend(rising, fraction) end }
  add_tics(scale, math.ceil((high - low) / STEPS), picture)
  return scale
end

---The range of the field, in round numbers. An end that a singular point sets has no meaning, so
---there the scale stops at a tic, beyond all that lies elsewhere.
---@param picture kerf.Picture
---@return number low
---@return number high
local function natural_range(picture)
  local from, to = bulk(picture.pixels)
  from, to = from or picture.least, to or picture.most
  local regular = picture.regular or { from, to }
  local low, high = axis.spread(math.min(from, regular[1]), math.max(to, regular[2]))
  local step, unseen = axis.round_up((high - low) / STEPS), UNSEEN * (high - low)
  local digit = 10.0 ^ math.floor(math.log(2 * unseen, 10))
  local function upper_end(bulk_end, regular_end, extreme)
    local limit = math.max(bulk_end, regular_end)
    local cut = math.ceil(math.max(bulk_end - 0.3 * step, regular_end - unseen) / step) * step
    if cut == 0 then cut = step end -- "≤ 0" would make a sign of what is only error
    if extreme > math.max(limit, cut) + 2 * unseen then return cut end
    limit = math.max(limit, extreme)
    local tic = math.floor(limit / step + 0.5) * step
    return math.abs(tic - limit) < 0.8 * unseen and tic or math.floor(limit / digit + 0.5) * digit
  end
  local lower = 0 - upper_end(-from, -regular[1], -picture.least)
  local upper = upper_end(to, regular[2], picture.most)
  if upper - lower < (high - low) / 2 then return low, high end -- the field is uniform
  return lower, upper
end

---A linear scale. One with both signs has two hues, which meet at zero.
---@param picture kerf.Picture
---@param range number[]?
---@return kerf.ColourScale
function colours.scale(picture, range)
  local low, high = table.unpack(range or { natural_range(picture) })
  local is_signed = math.min(-low, high) > 0.2 * math.max(-low, high)
  local scale = { low = low, high = high, tics = {}, exponent = axis.exponent(low, high) }
  function scale.palette(fraction)
    if not is_signed then return blend(rising, fraction) end
    return blend(diverging, 0.5 + (low + fraction * (high - low)) / math.max(-low, high) / 2)
  end
  add_tics(scale, axis.round_up((high - low) / STEPS), picture)
  return scale
end

---A colour for each whole number, light enough for black lines to show on it.
---@param picture kerf.Picture
---@return kerf.ColourScale
function colours.whole_scale(picture)
  local least, most = picture.least, picture.most
  local scale = { low = least - 0.5, high = most + 0.5, tics = {}, exponent = 0,
    steps = math.floor(most - least + 1),
    palette = function(fraction) return blend(rising, 0.25 + 0.75 * fraction) end }
  for value = least, most do table.insert(scale.tics, { value, axis.number(value) }) end
  return scale
end

---Sets up the palette and the bar.
---@param figure kerf.Figure
---@param scale kerf.ColourScale
function colours.apply(figure, scale)
  local stops, tics, count = {}, {}, scale.steps or 33
  for index = 0, count - 1 do
    local colour = scale.palette(index / math.max(count - 1, 1))
    for edge = index, scale.steps and index + 1 or index do
      table.insert(stops, ("%d '#%06x'"):format(edge, colour))
    end
  end
  for index, tic in ipairs(scale.tics) do
    tics[index] = gnuplot.format("%s %s", gnuplot.quote(tic[2]), tic[1])
  end
  figure:set("palette defined (%s)", table.concat(stops, ", "))
  figure:set("cbrange [%s:%s]", scale.low, scale.high)
  figure:set("cbtics (%s)", table.concat(tics, ", "))
end

return colours
