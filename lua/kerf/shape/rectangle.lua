-- Meshes a rectangle, with the ends of its cracks settled as those of a shape are.

local Stroke = require "kerf.shape.stroke"
local core = require "kerf.core"
local mouths = require "kerf.shape.mouths"
local statement = require "kerf.shape.statement"

---The core's limit, which it words itself.
local MOST_CRACKS = 10000

---@param value any
---@return table? copy if it is a table
local function copy_of(value)
  if type(value) ~= "table" then return nil end
  local copy = {}
  for key, item in next, value do copy[key] = item end
  return copy
end

---@param value any
---@return number[]? pair if the value is one
local function pair_of(value)
  if type(value) ~= "table" or #value > 2 then return nil end
  local x, y = rawget(value, 1) or rawget(value, "x"), rawget(value, 2) or rawget(value, "y")
  if type(x) ~= "number" or type(y) ~= "number" then return nil end
  return math.abs(x + 0.0) + math.abs(y + 0.0) < math.huge and { x + 0.0, y + 0.0 } or nil
end

---@param check kerf.Checker
---@param options any
---@return kerf.Shape? shape or nil if the options are malformed, which the core then words
local function statement_of(check, options)
  local given = copy_of(options) or {}
  local x, y = pair_of(given.x), pair_of(given.y)
  local cracks = given.cracks == nil and {} or copy_of(given.cracks)
  if not (x and y and cracks) or #cracks > MOST_CRACKS then return nil end
  local shape = { cracks = {}, holes = {}, regions = {}, points = {},
    outline = { { x[1], y[1], name = "bottom" }, { x[2], y[1], name = "right" },
      { x[2], y[2], name = "top" }, { x[1], y[2], name = "left" } } }
  for index = 1, #cracks do
    local crack, points = copy_of(cracks[index]) or {}, {}
    for place, key in ipairs { "from", "to" } do
      points[place] = pair_of(crack[key])
      if not points[place] then return nil end
      points[place].snap = statement.snap(check, crack[key], ("%s of crack %d"):format(key, index))
    end
    shape.cracks[index] = { name = crack.name, points = points }
  end
  return shape
end

---@param shape kerf.Shape
---@return kerf.shape.Course[]
local function settle(shape)
  local outline, courses, size = { kind = "boundary", what = "the outline" }, {}, 0
  for index, from in ipairs(shape.outline) do
    local to = shape.outline[index % 4 + 1]
    outline[index] = Stroke.between({ x = from[1], y = from[2] }, { x = to[1], y = to[2] }, 0)
    size = math.max(size, math.abs(from[1]), math.abs(from[2]))
  end
  local tiny = 1e-12 * math.min(outline[1].length, outline[2].length) + 5e-14 * size
  local is_sound = outline[1].length > 0 and outline[2].length > 0
  for index, crack in ipairs(shape.cracks) do
    local from, to = crack.points[1], crack.points[2]
    courses[index] = mouths.course(index, crack.points, { 0 })
    is_sound = is_sound and math.min(math.abs(to[1] - from[1]), math.abs(to[2] - from[2])) <= tiny
  end
  if is_sound then
    mouths.settle(courses, { outline }, { tiny = tiny, closed = 0, parallel = true })
  end
  return courses
end

---@param check kerf.Checker
---@param options kerf.RectangleOptions
---@return kerf.Mesh
return function(check, options)
  local shape = statement_of(check, options)
  if not shape then
    core.mesh.rectangle(options)
    check:fail("x, y and the ends of each crack must be pairs of numbers")
  end
  local courses, settled = settle(shape), copy_of(options)
  settled.cracks = copy_of(settled.cracks)
  for index, course in ipairs(courses) do
    local crack = copy_of(settled.cracks[index])
    for place, key in ipairs { "from", "to" } do
      local point, corner = course.given[place], course.corners[place]
      crack[key] = copy_of(crack[key])
      crack[key].snap = nil
      if corner.x ~= point[1] or corner.y ~= point[2] then
        point[1], point[2], crack[key] = corner.x, corner.y, { corner.x, corner.y }
      end
    end
    settled.cracks[index] = crack
  end
  local mesh = core.mesh.rectangle(settled)
  mouths.report(check, courses)
  return statement.attach(mesh, shape)
end
