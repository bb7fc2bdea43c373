-- The figure of curves: a lettered panel for each quantity, all with the same curves.

local axis = require "kerf.plot.axis"
local colours = require "kerf.plot.colours"
local gnuplot = require "kerf.plot.gnuplot"
local new_legend = require "kerf.plot.legend"

local LEFT, BELOW, RIGHT, LETTER = 0.8, 0.55, 0.2, 0.2 -- inches around each frame
local MOST_MARKED = 25 -- points of a curve that is drawn with markers by default
local LEAST, GREATEST = 5e-324, 1e308 -- the ends of the widest logarithmic axis

local dashes = { "solid", "(20,8)", "(20,6,4,6)", "(9,7)", "(4,6)" }
local markers = { 7, 5, 9, 13, 11, 6, 4 }

---@class kerf.Curve
---@field label? string
---@field rows table[]

---@class kerf.Dimension
---@field column string
---@field label? string
---@field log boolean
---@field range? number[]
---@field with_zero? boolean whether a linear axis reaches zero
---@field unit? string

---@param row table
---@param dimension kerf.Dimension
---@return number? value nil if it cannot be drawn
local function value_of(row, dimension)
  local value = row[dimension.column]
  return type(value) == "number" and value > (dimension.log and 0 or -1e300) and value < 1e300
    and value + 0.0 or nil
end

---@param check kerf.Checker
---@param curves kerf.Curve[]
---@param dimension kerf.Dimension
---@return number low
---@return number high
local function range_of(check, curves, dimension)
  local low, high = math.huge, -math.huge
  for _, curve in ipairs(curves) do
    for _, row in ipairs(curve.rows) do
      local value = value_of(row, dimension)
      if value then low, high = math.min(low, value), math.max(high, value) end
    end
  end
  if low > high then
    check:fail('the column "%s" has no %snumber to draw', dimension.column,
      dimension.log and "positive " or "")
  end
  if dimension.range then return dimension.range[1], dimension.range[2] end
  if dimension.log then
    local factor = math.max(high ^ 0.04 / low ^ 0.04, 1.05)
    return math.max(low / factor, LEAST), math.min(high * factor, GREATEST)
  end
  if dimension.with_zero then low, high = math.min(low, 0), math.max(high, 0) end
  low, high = axis.spread(low, high)
  return low - 0.04 * (high - low), high + 0.04 * (high - low)
end

---@param figure kerf.Figure
---@param name "x"|"y"
---@param from number the logarithm of the lower end
---@param to number
---@param count number about how many tics fit
local function set_log_tics(figure, name, from, to, count)
  local tics, decades = {}, to - from
  local every = math.ceil(decades / count)
  local is_short = decades < 1.5 or 3 * decades < count and from > -2.3 and to < 3.7
  for exponent = math.floor(from), math.floor(to) do
    for digit = 1, every == 1 and 9 or 1 do
      local value, words = digit * 10.0 ^ exponent, nil
      if is_short and (digit == 1 or digit == 2 or digit == 5 or decades < 0.7) then
        words = axis.number(value)
      elseif digit == 1 and exponent % every == 0 then
        words = axis.power(exponent)
      end
      table.insert(tics, gnuplot.format("%s %s %s", gnuplot.quote(words or ""),
        exponent + math.log(digit, 10), words and "0" or "1"))
    end
  end
  figure:set("%stics (%s)", name, table.concat(tics, ", "))
end

---The inches that tics need beyond the usual, where values differ only in their later digits.
---@param low number
---@param high number
---@return number
local function extra_width(low, high)
  local digits = math.log(math.max(math.abs(low), math.abs(high)) / (high - low), 10)
  return gnuplot.CHARACTER * math.max(math.ceil(math.min(digits, 13)) - 1, 0)
end

---gnuplot is given linear axes of a moderate size alone: its logarithmic ones can loop for ever.
---@param figure kerf.Figure
---@param name "x"|"y"
---@param dimension kerf.Dimension
---@param low number
---@param high number
---@param count number about how many tics fit
---@return fun(row: table): number coordinate NaN if the row cannot be drawn
local function set_axis(figure, name, dimension, low, high, count)
  -- Over less than a factor of two, a logarithmic axis is all but linear and would have no tics.
  local is_log = dimension.log and (high > 2 * low or high < 1e-290)
  local exponent = is_log and 0 or axis.exponent(low, high)
  local unit = 10.0 ^ exponent
  local function scaled(value) return is_log and math.log(value, 10) or value / unit end
  local from, to = scaled(low), scaled(high)
  if from == to then from, to = from - 1, to + 1 end
  figure:set("%srange [%s:%s]", name, from, to)
  figure:label(name, axis.label(dimension.column, dimension.label, exponent, dimension.unit))
  if is_log then
    set_log_tics(figure, name, from, to, count)
  else
    figure:set("%stics %s", name, axis.round_up((high - low) / unit / count))
  end
  return function(row)
    local value = value_of(row, dimension)
    return value and scaled(value) or 0 / 0
  end
end

---@param curves kerf.Curve[]
---@param marked boolean?
---@return { label: string?, style: string, marker: string? }[]
local function styles_of(curves, marked)
  local styles, longest = {}, 0
  for _, curve in ipairs(curves) do longest = math.max(longest, #curve.rows) end
  if marked == nil then marked = longest <= MOST_MARKED end
  for index, curve in ipairs(curves) do
    local colour = colours.of_curve(index, #curves)
    styles[index] = { label = curve.label,
      style = ("%s linewidth 1.3 dashtype %s"):format(colour,
        marked and "solid" or dashes[(index - 1) % #dashes + 1]),
      marker = marked and ("%s pointtype %d pointsize 0.6"):format(colour,
        markers[(index - 1) % #markers + 1]) or nil }
  end
  return styles
end

---@param curve kerf.Curve
---@param x fun(row: table): number
---@param y fun(row: table): number
---@return string
local function points_of(curve, x, y)
  local data = {}
  for index, row in ipairs(curve.rows) do
    data[index] = string.pack("dd", x(row), y(row))
  end
  return table.concat(data)
end

---@param check kerf.Checker
---@param figure kerf.Figure
---@param curves kerf.Curve[]
---@param layout { x: kerf.Dimension, ys: kerf.Dimension[], title: string?, markers: boolean? }
---@return string? path
return function(check, figure, curves, layout)
  local x, ys, styles = layout.x, layout.ys, styles_of(curves, layout.markers)
  local columns, left = math.min(#ys, 2), LEFT
  for _, y in ipairs(ys) do
    left = math.max(left, LEFT + extra_width(range_of(check, curves, y)))
  end
  local across, up = columns == 1 and 4 or 2.5, columns == 1 and 2.9 or 1.9
  local width, row = columns * (left + across + RIGHT), BELOW + up + (#ys > 1 and LETTER or 0)
  local legend, rows = new_legend(styles, width), math.ceil(#ys / columns)
  width = math.max(width, legend.width)
  local height = legend.height + rows * row + gnuplot.headroom(layout.title)
  figure:start(width, height, layout.title)
  figure:set("multiplot")
  figure:set("grid linetype 1 linecolor '#e4e4e4' linewidth 0.5")
  legend:draw(figure, width, height)
  local x_low, x_high = range_of(check, curves, x)
  for index, y in ipairs(ys) do
    figure:frame(left + (index - 1) % columns * width / columns,
      legend.height + BELOW + (rows - 1 - (index - 1) // columns) * row, across, up)
    if #ys > 1 then
      figure:set("label '(%s)' at graph 0,%s left", string.char(96 + index), 1 + LETTER / 2 / up)
    end
    local y_low, y_high = range_of(check, curves, y)
    local x_of = set_axis(figure, "x", x, x_low, x_high,
      across / (0.45 + extra_width(x_low, x_high)))
    local y_of = set_axis(figure, "y", y, y_low, y_high, up / 0.28)
    local layers, using = {}, "using 1:2 with "
    for place, curve in ipairs(curves) do
      local data, style = points_of(curve, x_of, y_of), styles[place]
      table.insert(layers, gnuplot.pairs(data, using .. "lines " .. style.style))
      if style.marker then
        table.insert(layers, gnuplot.pairs(data, using .. "points " .. style.marker))
      end
    end
    figure:plot(layers)
  end
  return figure:write()
end
