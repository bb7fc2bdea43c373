-- The figure of a body, true to scale: colours, cells, regions, outline, cracks, supports and
-- loads, and the user's lines.

local axis = require "kerf.plot.axis"
local colours = require "kerf.plot.colours"
local core = require "kerf.core"
local gnuplot = require "kerf.plot.gnuplot"
local load_strokes = require "kerf.plot.loads"
local new_legend = require "kerf.plot.legend"
local text = require "kerf.text"

local LEFT, BELOW, RIGHT = 0.72, 0.55, 0.2 -- inches around the frame
local BAR_GAP, BAR, BAR_LABEL, SHORTEST_BAR = 0.15, 0.16, 0.5, 1.8

---@class kerf.Scene
---@field subject kerf.Space|kerf.Solution
---@field problem? kerf.Problem if its supports and loads are drawn
---@field view kerf.View
---@field labels string[] the user's words for x and y
---@field unit? string of lengths
---@field title? string
---@field cells? boolean
---@field pixels? string
---@field scale? kerf.ColourScale of the pixels
---@field tints? kerf.ColourScale in its place, for pixels that need no bar
---@field regions? kerf.Stroke[] the legend of the tints
---@field label? string of the colour bar, as gnuplot takes it
---@field lines { label: string?, points: number[][] }[]

---Lines of one style, with their name in the legend.
---@class kerf.Stroke
---@field data string points in pixels, as pairs of doubles
---@field marks? string more of them, which are drawn finer
---@field label? string
---@field style? string

---@class kerf.BodyAxis
---@field start number where the view's corner lies on it
---@field pixel number the size of a pixel there
---@field stop number
---@field tics number[]
---@field longest integer the characters of its longest tic
---@field label string

---Round numbers whose words do not touch. A side too short for two of those gets one.
---@param along kerf.BodyAxis
---@param is_level boolean whether the words run along the axis
local function choose_tics(along, is_level)
  local inch = gnuplot.PIXELS_PER_INCH * along.pixel
  local step = axis.round_up(math.min(0.55 * inch, (along.stop - along.start) / 4))
  repeat
    along.tics, along.longest = {}, 0
    for index = math.ceil(along.start / step), math.floor(along.stop / step) do
      table.insert(along.tics, index * step)
      along.longest = math.max(along.longest, text.width(axis.number(index * step)))
    end
    local needed = is_level and gnuplot.CHARACTER * (along.longest + 0.4) or 0.17
    local fits = step >= needed * inch or #along.tics < 2
    step = axis.round_up(1.5 * step)
  until fits
end

---Where positions differ only in their last digits, an axis counts from the centre.
---@param scene kerf.Scene
---@param index 1|2
---@return kerf.BodyAxis
local function axis_of(scene, index)
  local view, name = scene.view, scene.labels[index] or ({ "x", "y" })[index]
  local low, span = view.corner[index], (index == 1 and view.width or view.height) * view.pixel
  local middle, label = view.center and view.center[index] or low + span / 2, name
  if math.abs(middle) > 20 * span then
    local digits = math.min(3 + math.ceil(math.log(math.abs(middle) / span, 10)), 15)
    local origin = tonumber(text.number(middle, digits))
    low = low - origin
    label = ("%s %s %s"):format(name, origin > 0 and "−" or "+", text.number(math.abs(origin)))
  end
  local longer_side = math.max(view.width, view.height) * view.pixel
  local exponent = axis.exponent(math.max(-low, low + span), longer_side)
  if label ~= name and (exponent ~= 0 or scene.unit) then label = "(" .. label .. ")" end
  local unit = 10.0 ^ exponent
  local along = { start = low / unit, stop = (low + span) / unit, pixel = view.pixel / unit,
    label = axis.label(label, label, exponent, scene.unit) }
  choose_tics(along, index == 1)
  return along
end

---@param figure kerf.Figure
---@param name "x"|"y"
---@param along kerf.BodyAxis
local function set_axis(figure, name, along)
  local tics = {}
  for index, tic in ipairs(along.tics) do
    tics[index] = gnuplot.format("%s %s", gnuplot.quote(axis.number(tic)), tic)
  end
  figure:set("%srange [%s:%s]", name, along.start, along.stop)
  figure:set("%stics (%s)", name, table.concat(tics, ", "))
  figure:label(name, along.label)
end

---The user's lines and then the supports and loads, each in its own colour.
---@param scene kerf.Scene
---@return kerf.Stroke[]
local function coloured_strokes(scene)
  local strokes, view = {}, scene.view
  for index, line in ipairs(scene.lines) do
    local data = {}
    for place, point in ipairs(line.points) do
      data[place] = string.pack("dd", (point[1] - view.corner[1]) / view.pixel,
        (point[2] - view.corner[2]) / view.pixel)
    end
    strokes[index] = { data = table.concat(data), label = line.label }
  end
  local note
  if scene.problem then
    local loads
    loads, note = load_strokes(scene)
    table.move(loads, 1, #loads, #strokes + 1, strokes)
  end
  local count = #strokes
  for index = 1, count do
    local stroke, colour = strokes[index], colours.of_curve(index, count)
    stroke.style = colour .. (stroke.marks and " linewidth 2" or " linewidth 1.4")
    strokes[#strokes + 1] = stroke.marks and { data = stroke.marks, style = colour }
  end
  strokes[#strokes + 1] = note and { data = "", label = note }
  return strokes
end

---All lines, from back to front. Those that lie on a field have a white edge.
---@param scene kerf.Scene
---@return kerf.Stroke[]
local function strokes_of(scene)
  local strokes, coloured = {}, coloured_strokes(scene)
  local function add(data, style) table.insert(strokes, { data = data, style = style }) end
  local function trace(kind) return core.trace(scene.subject, scene.view, kind) end
  if scene.cells then add(trace("cells"), "linecolor '#404040' linewidth 0.6") end
  local borders, cracks = trace("regions"), trace("cracks")
  if scene.scale then add(borders, "linecolor 'white' linewidth 1.5") end
  add(borders, scene.cells and "linecolor 'black' linewidth 1.2"
    or scene.scale and "linecolor 'black' linewidth 0.5"
    or "linecolor '#707070' linewidth 0.7")
  add(trace("boundary"), "linecolor 'black' linewidth 0.8")
  if scene.scale and not scene.view.deform then add(cracks, "linecolor 'white' linewidth 3") end
  for index = 1, scene.scale and #scene.lines or 0 do
    add(coloured[index].data, "linecolor 'white' linewidth 3")
  end
  add(cracks, scene.cells and not scene.scale and "linecolor '#d00000' linewidth 1.6"
    or "linecolor 'black' linewidth 1.4")
  for _, line in ipairs(cracks ~= "" and scene.lines or {}) do
    if line.label then strokes[#strokes].label = "crack" end
  end
  for _, more in ipairs { scene.regions or {}, coloured } do
    table.move(more, 1, #more, #strokes + 1, strokes)
  end
  return strokes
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
---@param strokes kerf.Stroke[]
---@param margin number the inches to the left of the frame
local function lay_out(figure, scene, strokes, margin)
  local view, title = scene.view, scene.title
  if view.deform then
    title = (title and title .. "\n" or "") .. "displacements × " .. axis.number(view.deform)
  end
  local across, up = view.width / gnuplot.PIXELS_PER_INCH, view.height / gnuplot.PIXELS_PER_INCH
  local tall = scene.scale and math.max(up, SHORTEST_BAR) or up
  local inner = margin + across + (scene.scale and bar_room(scene.scale) or RIGHT)
  local width = math.max(inner, gnuplot.title_width(title))
  local legend = new_legend(strokes, width)
  width = math.max(width, legend.width)
  local left, bottom = margin + (width - inner) / 2, BELOW + legend.height
  local height = bottom + tall + gnuplot.headroom(title)
  figure:start(width, height, title)
  figure:frame(left, bottom + (tall - up) / 2, across, up)
  figure:unset("colorbox")
  if scene.scale then
    figure:set("colorbox vertical user origin screen %s,%s size screen %s,%s",
      (left + across + BAR_GAP) / width, bottom / height, BAR / width, tall / height)
    figure:set("label %s at screen %s,%s center rotate by 90", scene.label,
      ((width + inner) / 2 - 0.2) / width, (bottom + tall / 2) / height)
  end
  legend:draw(figure, width, height)
end

---@param figure kerf.Figure
---@param scene kerf.Scene
---@return string? path
return function(figure, scene)
  local view, strokes, layers = scene.view, strokes_of(scene), {}
  local across, up = axis_of(scene, 1), axis_of(scene, 2)
  lay_out(figure, scene, strokes, LEFT + gnuplot.CHARACTER * math.max(up.longest - 3, 0))
  if not view.center then figure:set("border 3") end -- a whole frame would pass for the outline
  set_axis(figure, "x", across)
  set_axis(figure, "y", up)
  local x, dx, y, dy = across.start, across.pixel, up.start, up.pixel
  if scene.pixels then
    colours.apply(figure, scene.scale or scene.tints)
    layers[1] = { data = scene.pixels,
      shape = gnuplot.format("array=(%s) format='%%float64' dx=%s dy=%s origin=(%s,%s)",
        view.width .. "," .. view.height, dx, dy, x + dx / 2, y + dy / 2),
      style = "with image" }
  end
  for _, stroke in ipairs(strokes) do
    table.insert(layers, gnuplot.pairs(stroke.data, gnuplot.format(
      "using (%s + $1 * %s):(%s + $2 * %s) with lines %s", x, dx, y, dy, stroke.style or "")))
  end
  figure:plot(layers)
  return figure:write()
end
