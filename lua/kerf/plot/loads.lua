-- A problem's supports and loads as marks on its figure. Each entry has a colour, a line along its
-- extent and its values in the legend. In the plane, hatching is a clamp, a triangle holds the
-- direction in which it points, and an arrow is a load or a displacement.

local axis = require "kerf.plot.axis"
local core = require "kerf.core"
local runs = require "kerf.plot.runs"
local text = require "kerf.text"

local SPACING, ARROW, HEAD, TRIANGLE, HATCH = 60, 48, 11, 17, 14 -- pixels
local TRACE = 5 -- the pixels between the points of a line
local MOST_NAMED = 10 -- further entries share one name

local GAP = string.pack("dd", 0 / 0, 0 / 0)

---Adds a polyline, whose points are given along and across a direction from an origin.
---@param data string[]
---@param x number
---@param y number
---@param dx number a unit vector
---@param dy number
---@param points number[][]
local function add_shape(data, x, y, dx, dy, points)
  for _, point in ipairs(points) do
    data[#data + 1] = string.pack("dd", x + point[1] * dx - point[2] * dy,
      y + point[1] * dy + point[2] * dx)
  end
  data[#data + 1] = GAP
end

---A triangle with its apex on the body.
---@param data string[]
---@param at kerf.BoundarySample
---@param dx number the direction that is held
---@param dy number
local function add_support(data, at, dx, dy)
  local outwards = dx * at.nx + dy * at.ny
  local sense = (math.abs(outwards) > 0.1 and outwards or -dx - dy) > 0 and 1 or -1
  local aside = math.abs(outwards) > 0.1 and 0 or 0.4 * TRIANGLE
  add_shape(data, at.x + aside * at.nx, at.y + aside * at.ny, sense * dx, sense * dy,
    { { 0, 0 }, { TRIANGLE, 0.4 * TRIANGLE }, { TRIANGLE, -0.4 * TRIANGLE }, { 0, 0 } })
end

---An arrow outside the body, or on a crack, inside it.
---@param data string[]
---@param at kerf.BoundarySample
---@param x number its extent in pixels
---@param y number
local function add_arrow(data, at, x, y)
  local length = math.sqrt(x * x + y * y)
  if length < 3 then return end
  local side, head = at.on_crack and -1 or 1, math.min(HEAD, length / 2)
  local outwards = side * (x * at.nx + y * at.ny) / length
  local back = outwards < -0.2 and 1 or outwards < 0.2 and 0.5 or 0
  local aside = back == 0.5 and side * HEAD + (at.is_held and TRIANGLE or 0) or 0
  add_shape(data, at.x - back * x + aside * at.nx, at.y - back * y + aside * at.ny, x / length,
    y / length, { { 0, 0 }, { length, 0 }, { length - head, 0.35 * head },
      { length - head, -0.35 * head }, { length, 0 } })
end

---A half circle outside the body, for a grip's moment or rotation.
---@param data string[]
---@param at kerf.BoundarySample
---@param sense 1|-1 anticlockwise or not
local function add_turn(data, at, sense)
  local radius, points = 0.6 * ARROW, {}
  for step = -6, 6 do
    points[step + 7] = { radius * math.cos(step / 5), sense * radius * math.sin(step / 5) }
  end
  local x, y = table.unpack(points[#points])
  table.move({ { x + HEAD, y }, { x + 0.7 * HEAD, y - 0.7 * sense * HEAD }, { x, y } }, 1, 3,
    #points + 1, points)
  add_shape(data, at.x, at.y, at.nx, at.ny, points)
end

---Draws a sample's supports, and gives its displacement.
---@param data string[]
---@param at kerf.BoundarySample
---@return number ux
---@return number uy
local function hold(data, at)
  local ux, uy = 0, 0
  for _, way in ipairs { { "ux", 1, 0 }, { "uy", 0, 1 }, { "un", at.nx, at.ny },
    { "ut", -at.ny, at.nx } } do
    local value = at[way[1]]
    if value == 0 then
      at.is_held = true
      add_support(data, at, way[2], way[3])
    end
    ux, uy = ux + (value or 0) * way[2], uy + (value or 0) * way[3]
  end
  return ux, uy
end

---The marks of one entry. Its longest arrow has the full length, unless a hole has no room for it.
---@param data string[]
---@param scene kerf.Scene
---@param entry table
local function add_marks(data, scene, entry)
  local arrows, longest = {}, { 0, 0 }
  for _, run in ipairs(entry.runs) do
    local first, middle = runs.sample(scene, run, 0), runs.sample(scene, run, 0.5)
    local bends = runs.turns(first, middle) and run.length > 0
    local size = bends and math.min(math.max(run.length / scene.view.pixel / 9, HEAD), ARROW)
      or ARROW
    local samples = entry.rigid and { middle } or runs.spread(scene, run, SPACING * size / ARROW)
    for _, at in ipairs(samples) do
      for _, given in ipairs(entry.rigid and entry or {}) do at[given.key] = given.value end
      local turn = at.moment or at.rotation or 0
      if turn ~= 0 then add_turn(data, at, turn > 0 and 1 or -1) end
      for kind, vector in ipairs { { hold(data, at) }, { at.fx, at.fy } } do
        local length = math.sqrt(vector[1] ^ 2 + vector[2] ^ 2)
        longest[kind] = math.max(longest[kind], length)
        arrows[#arrows + 1] = length > 0
          and { at = at, kind = kind, x = size * vector[1], y = size * vector[2] } or nil
      end
    end
  end
  for _, arrow in ipairs(arrows) do
    add_arrow(data, arrow.at, arrow.x / longest[arrow.kind], arrow.y / longest[arrow.kind])
  end
end

---@param entry table
---@return boolean
local function is_clamp(entry)
  local held = 0
  for _, given in ipairs(entry) do
    if given.value ~= 0 or not given.key:find("^u") then return false end
    held = held + 1
  end
  return held == 2 and not entry.rigid and entry.runs[1] and entry.runs[1].length > 0
end

---@param data string[]
---@param scene kerf.Scene
---@param entry table
local function add_hatching(data, scene, entry)
  for _, run in ipairs(entry.runs) do
    for _, at in ipairs(runs.spread(scene, run, HATCH)) do
      add_shape(data, at.x, at.y, at.nx, at.ny, { { 0, 0 }, { HATCH, -HATCH } })
    end
  end
end

---The line along a run, or a small diamond on a point.
---@param data string[]
---@param scene kerf.Scene
---@param run kerf.BoundaryRun
local function add_extent(data, scene, run)
  local samples = runs.spread(scene, run, TRACE)
  if #samples == 1 then
    return add_shape(data, samples[1].x, samples[1].y, 1, 0,
      { { 3, 0 }, { 0, 3 }, { -3, 0 }, { 0, -3 }, { 3, 0 } })
  end
  for index, at in ipairs(samples) do
    if index > 1 and at.number > samples[index - 1].number + 1 then data[#data + 1] = GAP end
    data[#data + 1] = string.pack("dd", at.x, at.y)
  end
  data[#data + 1] = GAP
end

---@param value number
---@return string words with four digits, and no exponent for a round load such as 30000
local function brief(value) return axis.number(tonumber(text.number(value, 4)), 6) end

---@param entry table
---@return string words such as "top: ux = 0, uy = 0.01"
local function words_for(entry)
  local parts = { entry.rigid and "rigid" or entry.faces }
  for index, given in ipairs(entry) do
    local value, before = given.value and brief(given.value), entry[index - 1]
    if before and before.key == given.key then -- the second number of a pair
      parts[#parts] = ("%s = (%s, %s)"):format(given.key, brief(before.value), value)
    else
      parts[#parts + 1] = given.key .. (value and " = " .. value or " varies")
    end
  end
  return (entry.name and entry.name .. ": " or "") .. table.concat(parts, ", ")
end

---@param scene kerf.Scene
---@return kerf.Stroke[] strokes one for each entry, without its colour
---@return string? note the loads that have no place on the boundary
return function(scene)
  local entries, strokes = core.boundary.entries(scene.problem), {}
  for _, entry in ipairs(entries) do entry.runs = {} end
  for _, run in ipairs(runs.of(scene, entries.sites)) do
    table.insert(entries[run[1].first.entry].runs, run)
  end
  local plane = scene.problem:plane()
  for _, entry in ipairs(entries) do
    local extent, marks = {}, {}
    for _, run in ipairs(entry.runs) do add_extent(extent, scene, run) end
    if plane ~= "antiplane" and not plane:find("heat") then
      (is_clamp(entry) and add_hatching or add_marks)(marks, scene, entry)
    end
    local stroke = { data = table.concat(extent), marks = table.concat(marks) }
    local last = strokes[MOST_NAMED]
    if last then
      last.data, last.marks = last.data .. stroke.data, last.marks .. stroke.marks
      last.label = "further entries"
    elseif entry[1] or entry.rigid or entry.faces then
      strokes[#strokes + 1], stroke.label = stroke, words_for(entry)
    end
  end
  return strokes, entries.within[1] and "within: " .. table.concat(entries.within, ", ")
end
