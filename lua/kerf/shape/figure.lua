-- Turns the statement of a shape into paths of strokes, which share the vertices where they meet.

local Boxes = require "kerf.shape.boxes"
local Stroke = require "kerf.shape.stroke"
local mouths = require "kerf.shape.mouths"
local snap = require "kerf.shape.snap"
local text = require "kerf.text"

---How far the numbers that define an arc may disagree, against its size.
local SLACK = 1e-4

---The outline, a hole, a region or a crack.
---@class kerf.shape.Path : { [integer]: kerf.shape.Stroke }
---@field kind "boundary"|"region"|"crack"
---@field what string its name in messages
---@field name string
---@field names string[] of its strokes
---@field course? kerf.shape.Course a crack's, with its ends settled

---@class kerf.shape.Figure
---@field check kerf.Checker
---@field extent number
---@field rounding number places closer than this are one
---@field vertices table<integer, kerf.shape.Vertex[]> by the strip that holds them
---@field paths kerf.shape.Path[] in the order of the three lists below
---@field boundaries kerf.shape.Path[] the outline, then the holes
---@field boundary_boxes kerf.shape.Boxes
---@field regions kerf.shape.Path[]
---@field cracks kerf.shape.Path[]
---@field courses kerf.shape.Course[] one for each crack
---@field points { name: string, vertex: kerf.shape.Vertex }[]
local Figure = {}
Figure.__index = Figure

---Raises an error whose message ends with a place.
---@param point kerf.shape.Vertex
---@param message string
---@param ... any
function Figure:fail_at(point, message, ...)
  self.check:fail("%s (%s, %s)", message:format(...), text.number(point.x, 8),
    text.number(point.y, 8))
end

---The vertex at a place; new, unless one is there already.
---@param point kerf.shape.Vertex
---@return kerf.shape.Vertex
function Figure:vertex(point)
  local x, y, rounding = point.x, point.y, self.rounding
  -- The strips are slanted, so that the points of a row or a column fall in different ones.
  local strip = math.floor((x + 0.618 * y) / (2 * rounding))
  for near = strip - 1, strip + 1 do
    for _, known in ipairs(self.vertices[near] or {}) do
      if math.max(math.abs(known.x - x), math.abs(known.y - y)) <= rounding then return known end
    end
  end
  self.vertices[strip] = self.vertices[strip] or {}
  table.insert(self.vertices[strip], point)
  return point
end

---The vertex for a region's corner or a named point, moved onto an earlier path if only rounding
---keeps it off.
---@param point kerf.shape.Vertex
---@param edge_length number of what ends at the point
---@param length number of the whole that it is part of
---@return kerf.shape.Vertex
function Figure:snap(point, edge_length, length)
  local miss = snap.find({ point = point, edge_length = edge_length, length = length,
    closed = snap.CLOSED }, function() return self.paths end, self.rounding)
  return self:vertex(miss and miss.moves and miss.place or point)
end

---@param pair number[]
---@return kerf.shape.Vertex
local function point_of(pair)
  return { x = pair[1], y = pair[2] }
end

---The angle from the direction of a to b, to that of c to d.
---@param a number[]
---@param b number[]
---@param c number[]
---@param d number[]
---@return number
local function angle_between(a, b, c, d)
  local ux, uy, vx, vy = b[1] - a[1], b[2] - a[2], d[1] - c[1], d[2] - c[2]
  return math.atan(ux * vy - uy * vx, ux * vx + uy * vy)
end

---How far the edge from one point of a statement to the next turns.
---@param from kerf.Vertex
---@param to kerf.Vertex
---@param what string
---@return number
function Figure:turn(from, to, what)
  local start, finish, turn = point_of(from), point_of(to), 0
  if from.through then
    turn = 2 * angle_between(from, from.through, from.through, to)
    if math.abs(turn) > 2 * math.pi - SLACK then
      self:fail_at(start, "in %s, no arc passes that point on its way from", what)
    end
  elseif from.radius then
    local sine = Stroke.distance(start, finish) / (2 * from.radius)
    if math.abs(sine) > 1 + SLACK then
      self:fail_at(start, "in %s, the radius is too small to span the arc from", what)
    end
    -- Near a half circle the angle would take the square root of the rounding.
    turn = 2 * math.asin(math.abs(sine) < 1 - 1e-12 and sine or sine / math.abs(sine))
  elseif from.center then
    local center = point_of(from.center)
    local radius = Stroke.distance(start, center)
    turn = angle_between(from.center, from, from.center, to)
    if math.abs(Stroke.distance(finish, center) - radius) > 10 * SLACK * radius then
      self:fail_at(start, "in %s, the center is not equally far from both ends of the arc from",
        what)
    elseif math.abs(turn) > math.pi - SLACK then
      self:fail_at(start, "in %s, use through or radius to say which way the half circle goes from",
        what)
    end
  end
  return turn
end

---@param path kerf.shape.Path
---@param points kerf.Vertex[]
---@return kerf.shape.Vertex[]
function Figure:corners(path, points)
  local corners = {}
  for index, given in ipairs(points) do
    local point = path.course and path.course.corners[index] or point_of(given)
    if path.kind == "region" then
      local length = Stroke.distance(point, point_of(points[index + 1] or points[index - 1]))
      corners[index] = self:snap(point, length, length)
    else
      corners[index] = self:vertex(point)
    end
  end
  return corners
end

---@param path kerf.shape.Path
---@param points kerf.Vertex[]
function Figure:trace(path, points)
  local corners = self:corners(path, points)
  local last = points[#points]
  -- A loop may end by repeating its first point.
  local open = path.kind == "crack" or #points > 2 and corners[1] == corners[#points]
  if open and (last.name or last.center or last.through or last.radius) then
    self:fail_at(corners[#points], "in %s, no edge starts at the last point to be named or bent:",
      path.what)
  end
  for index = 1, open and #points - 1 or #points do
    local after = index % #points + 1
    if corners[index] == corners[after] then
      self:fail_at(corners[index], "%s has an edge of no length at", path.what)
    end
    path[index] = Stroke.between(corners[index], corners[after],
      self:turn(points[index], points[after], path.what))
    path.names[index] = points[index].name or path.name
  end
end

---@param list kerf.shape.Path[]
---@param path table its kind, what and name
---@param given kerf.Loop|kerf.Vertex[]
function Figure:add(list, path, given)
  path.names = { path.name }
  if given.center then
    path[1] = Stroke.circle(point_of(given.center), given.radius)
  else
    self:trace(path, given)
  end
  table.insert(list, path)
  table.insert(self.paths, path)
end

---@param cracks kerf.Crack[]
function Figure:add_cracks(cracks)
  for index, crack in ipairs(cracks) do
    local points, turns = crack.points, {}
    for edge = 1, #points - 1 do
      turns[edge] = self:turn(points[edge], points[edge + 1], "crack " .. index)
    end
    self.courses[index] = mouths.course(index, points, turns)
  end
  mouths.settle(self.courses, self.paths, { tiny = self.rounding, closed = snap.CLOSED })
  for index, course in ipairs(self.courses) do
    self:add(self.cracks, { kind = "crack", what = course.what, course = course,
      name = cracks[index].name or "crack" }, course.given)
  end
end

---@param outline kerf.Loop
---@return number extent
---@return number distance from the origin
local function measure(outline)
  local first, extent = point_of(outline.center or outline[1]), 2 * (outline.radius or 0)
  for _, given in ipairs(outline) do
    extent = math.max(extent, Stroke.distance(first, point_of(given)))
  end
  return extent, math.abs(first.x) + math.abs(first.y) + extent
end

---@param check kerf.Checker
---@param shape kerf.Shape
---@return kerf.shape.Figure
return function(check, shape)
  local extent, distance = measure(shape.outline)
  if extent < 1e-20 or extent > 1e30 then check:fail("the outline must be 1e-20 to 1e30 wide") end
  local self = setmetatable({ check = check, extent = extent,
    rounding = 1e-10 * extent + 1e-14 * distance, courses = {},
    vertices = {}, paths = {}, boundaries = {}, regions = {}, cracks = {}, points = {} }, Figure)
  local name = shape.outline.name or "outline"
  self:add(self.boundaries, { kind = "boundary", what = "the outline", name = name }, shape.outline)
  for index, hole in ipairs(shape.holes) do
    self:add(self.boundaries,
      { kind = "boundary", what = "hole " .. index, name = hole.name or "hole" }, hole)
  end
  self.boundary_boxes = Boxes.new(self.boundaries, Boxes.about)
  for _, region in ipairs(shape.regions) do
    self:add(self.regions,
      { kind = "region", what = ('region "%s"'):format(region.name), name = region.name }, region)
  end
  self:add_cracks(shape.cracks)
  for index, key in ipairs(text.sorted_keys(shape.points)) do
    local vertex = self:snap(point_of(shape.points[key]), extent / 100, extent / 10)
    self.points[index] = { name = key, vertex = vertex }
  end
  return self
end
