-- The names of curves, in rows at the foot of a figure, where they hide nothing.

local gnuplot = require "kerf.plot.gnuplot"
local text = require "kerf.text"

local ROW, SAMPLE, WIDEST = 0.19, 0.65, 8 -- inches

---@class kerf.Legend
---@field height number in inches
---@field width number more than the figure's, if a name is that long
---@field private entries { label: string, style: string? }[]
---@field private column number the width of one
---@field private across integer
local Legend = {}
Legend.__index = Legend

---Adds the legend to the next plot, with an arrow and a label for each entry: gnuplot's own key
---cannot be spread evenly under several panels.
---@param figure kerf.Figure
---@param width number of the figure
---@param height number
function Legend:draw(figure, width, height)
  for index, entry in ipairs(self.entries) do
    local x = (width - self.across * self.column) / 2 + (index - 1) % self.across * self.column
    local y = (self.height - 0.05 - (index - 1) // self.across * ROW) / height
    if entry.style then
      figure:set("arrow from screen %s,%s to screen %s,%s nohead %s", (x + 0.17) / width, y,
        (x + SAMPLE - 0.08) / width, y, entry.style)
    end
    if entry.marker then
      figure:set("label '' at screen %s,%s point %s", (x + 0.37) / width, y, entry.marker)
    end
    figure:set("label %s at screen %s,%s left", gnuplot.plain((entry.label:gsub("\n", " "))),
      (x + SAMPLE) / width, y)
  end
end

---@param curves { label: string?, style: string?, marker: string? }[] unlabelled ones are left out
---@param width number of the figure, in inches
---@return kerf.Legend
return function(curves, width)
  local entries, column = {}, SAMPLE
  for _, curve in ipairs(curves) do
    if curve.label then
      table.insert(entries, curve)
      local needed = SAMPLE + gnuplot.CHARACTER * text.width(curve.label)
      column = math.min(math.max(column, needed), WIDEST)
    end
  end
  local rows = math.ceil(#entries / math.max(width // column, 1))
  return setmetatable({ entries = entries, column = column, width = column,
    across = math.ceil(#entries / math.max(rows, 1)),
    height = rows > 0 and rows * ROW + 0.05 or 0 }, Legend)
end
