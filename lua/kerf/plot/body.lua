-- The figure of a body, true to scale: colours, cells, outline, cracks and the user's lines.

local axis = require "kerf.plot.axis"
local colours = require "kerf.plot.colours"
local core = require "kerf.core"
local gnuplot = require "kerf.plot.gnuplot"
local new_legend = require "kerf.plot.legend"
local text = require "kerf.text"

local LEFT, BELOW, RIGHT = 0.72, 0.55, 0.2 -- inches around the frame
local BAR_GAP, BAR, BAR_LABEL, SHORTEST_BAR = 0.15, 0.16, 0.5, 1.8

---@class kerf.Scene
---@field subject kerf.Space|kerf.Solution
---@field view kerf.View
---@field title? string
---@field cells? boolean
---@field pixels? string
---@field scale? kerf.ColourScale of the pixels
---@field label? string of the colour bar, as gnuplot takes it
---@field lines? { label: string?, points: number[][] }[]

---Sets up one axis. Where positions differ only in their last digits, they count from the centre.
---@param figure kerf.Figure
---@param view kerf.View
---@param index 1|2
---@return number start where the view's corner lies on the axis
---@return number pixel and the size of a pixel there
local function set_axis(figure, view, index)
  local name, pixels = ({ "x", "y" })[index], index == 1 and view.width or view.height
  local low, span, label = view.corner[index], pixels * view.pixel, name
  local middle = view.center and view.center[index] or low + span / 2
  if math.abs(middle) > 20 * span then
    local digits = math.min(3 + math.ceil(math.log(math.abs(middle) / span, 10)), 15)
    local origin = tonumber(text.number(middle, digits))
    low = low - origin
    label = ("%s %s %s"):format(name, origin > 0 and "−" or "+", text.number(math.abs(origin)))
  end
  local exponent = axis.exponent(low, low + span)
  if label ~= name and exponent ~= 0 then label = "(" .. label .. ")" end
  local unit = 10.0 ^ exponent
  figure:set("%srange [%s:%s]", name, low / unit, (low + span) / unit)
  local spacing = math.min(0.55 * gnuplot.PIXELS_PER_INCH * view.pixel, span / 3)
  figure:set("%stics %s", name, axis.round_up(spacing / unit))
  figure:label(name, axis.label(label, nil, exponent))
  return low / unit, view.pixel / unit
end

---The user's lines, in pixels.
---@param scene kerf.Scene
---@return { data: string, label: string?, style: string }[]
local function curves_of(scene)
  local curves, view = {}, scene.view
  for index, line in ipairs(scene.lines or {}) do
    local data = {}
    for place, point in ipairs(line.points) do
      data[place] = string.pack("dd", (point[1] - view.corner[1]) / view.pixel,
        (point[2] - view.corner[2]) / view.pixel)
    end
    curves[index] = { data = table.concat(data), label = line.label,
      style = colours.of_curve(index, #scene.lines) .. " linewidth 1.4" }
  end
  return curves
end

---@param scale kerf.ColourScale
---@return number inches across the bar with its tics and label
local function bar_room(scale)
  local longest = 0
  for _, tic in ipairs(scale.tics) do longest = math.max(longest, text.width(tic[2])) end
  return BAR_GAP + BAR + gnuplot.CHARACTER * longest + BAR_LABEL
end

---Sizes the figure around its frame, and places the colour bar and the legend.
---@param figure kerf.Figure
---@param scene kerf.Scene
---@param curves table[]
local function lay_out(figure, scene, curves)
  local view, title = scene.view, scene.title
  if view.deform then
    title = (title and title .. "\n" or "") .. "displacements × " .. axis.number(view.deform)
  end
  local across, up = view.width / gnuplot.PIXELS_PER_INCH, view.height / gnuplot.PIXELS_PER_INCH
  local tall = scene.scale and math.max(up, SHORTEST_BAR) or up
  local inner = LEFT + across + (scene.scale and bar_room(scene.scale) or RIGHT)
  local width = math.max(inner, gnuplot.title_width(title))
  local legend = new_legend(curves, width)
  local left, bottom = LEFT + (width - inner) / 2, BELOW + legend.height
  local height = bottom + tall + gnuplot.headroom(title)
  figure:start(width, height, title)
  figure:frame(left, bottom + (tall - up) / 2, across, up)
  figure:set("colorbox vertical user origin screen %s,%s size screen %s,%s",
    (left + across + BAR_GAP) / width, bottom / height, BAR / width, tall / height)
  if scene.scale then
    figure:set("label %s at screen %s,%s center rotate by 90", scene.label,
      ((width + inner) / 2 - 0.2) / width, (bottom + tall / 2) / height)
  end
  legend:draw(figure, width, height)
end

---@param figure kerf.Figure
---@param scene kerf.Scene
---@return string? path
return function(figure, scene)
  local view, curves, layers = scene.view, curves_of(scene), {}
  lay_out(figure, scene, curves)
  if not view.center then figure:set("border 3") end -- a whole frame would pass for the outline
  local x, dx = set_axis(figure, view, 1)
  local y, dy = set_axis(figure, view, 2)
  if scene.scale then
    colours.apply(figure, scene.scale)
    layers[1] = { data = scene.pixels,
      shape = gnuplot.format("array=(%s) format='%%float64' dx=%s dy=%s origin=(%s,%s)",
        view.width .. "," .. view.height, dx, dy, x + dx / 2, y + dy / 2),
      style = "with image" }
  end
  local function add_lines(data, style)
    table.insert(layers, gnuplot.pairs(data,
      gnuplot.format("using (%s + $1 * %s):(%s + $2 * %s) with lines %s", x, dx, y, dy, style)))
  end
  if scene.cells then
    add_lines(core.trace(scene.subject, view, "cells"), "linecolor '#404040' linewidth 0.6")
  end
  add_lines(core.trace(scene.subject, view, "boundary"), "linecolor 'black' linewidth 0.8")
  local cracks = core.trace(scene.subject, view, "cracks")
  if scene.scale and not view.deform then add_lines(cracks, "linecolor 'white' linewidth 3") end
  add_lines(cracks, scene.cells and not scene.scale and "linecolor '#d00000' linewidth 1.6"
    or "linecolor 'black' linewidth 1.4")
  for _, curve in ipairs(curves) do add_lines(curve.data, curve.style) end
  figure:plot(layers)
  return figure:write()
end
