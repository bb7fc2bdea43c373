-- Straight edges, arcs and circles. A place on one is its parameter, from 0 to 1.

local sqrt, atan, abs, pi = math.sqrt, math.atan, math.abs, math.pi

---@class kerf.shape.Vertex
---@field x number
---@field y number

---@class kerf.shape.Stroke
---@field from? kerf.shape.Vertex a whole circle has no ends
---@field to? kerf.shape.Vertex
---@field turn number the angle by which it turns anticlockwise; zero if it is straight
---@field center? kerf.shape.Vertex
---@field radius? number
---@field start? number the direction of its start from its centre
---@field length number
---@field box number[] least x and y, greatest x and y
local Stroke = {}
Stroke.__index = Stroke

---@param a kerf.shape.Vertex
---@param b kerf.shape.Vertex
---@return number
function Stroke.distance(a, b)
  return sqrt((a.x - b.x) ^ 2 + (a.y - b.y) ^ 2)
end

---@param self table
---@return kerf.shape.Stroke
local function finish(self)
  setmetatable(self, Stroke)
  self.length = self.center and self.radius * abs(self.turn) or Stroke.distance(self.from, self.to)
  local a, b = self:at(0), self:at(1)
  local bulge = self.center and self.radius * (1 - math.cos(self.turn / 2)) or 0
  self.box = { math.min(a.x, b.x) - bulge, math.min(a.y, b.y) - bulge,
    math.max(a.x, b.x) + bulge, math.max(a.y, b.y) + bulge }
  if abs(self.turn) > pi then
    local center, radius = self.center, self.radius
    self.box = { center.x - radius, center.y - radius, center.x + radius, center.y + radius }
  end
  return self
end

---@param from kerf.shape.Vertex
---@param to kerf.shape.Vertex
---@param turn number
---@return kerf.shape.Stroke
function Stroke.between(from, to, turn)
  -- The centre of a flatter arc is too far away to place points from.
  if abs(turn) < 1e-6 then return finish { from = from, to = to, turn = 0 } end
  local reach = 0.5 / math.tan(turn / 2)
  local center = { x = (from.x + to.x) / 2 - reach * (to.y - from.y),
    y = (from.y + to.y) / 2 + reach * (to.x - from.x) }
  return finish { from = from, to = to, turn = turn, center = center,
    radius = Stroke.distance(from, center), start = atan(from.y - center.y, from.x - center.x) }
end

---@param center kerf.shape.Vertex
---@param radius number
---@return kerf.shape.Stroke
function Stroke.circle(center, radius)
  return finish { center = center, radius = radius, start = 0, turn = 2 * pi }
end

---The part between two vertices, which lie at the parameters `first` and `last`.
---@param from kerf.shape.Vertex
---@param to kerf.shape.Vertex
---@param first number
---@param last number
---@return kerf.shape.Stroke
function Stroke:part(from, to, first, last)
  return finish { from = from, to = to, turn = self.turn * (last - first), center = self.center,
    radius = self.radius, start = self.center and self.start + self.turn * first }
end

---@param param number
---@return kerf.shape.Vertex
function Stroke:at(param)
  local from, to, center = self.from, self.to, self.center
  if not center then
    return { x = from.x + param * (to.x - from.x), y = from.y + param * (to.y - from.y) }
  end
  local angle = self.start + param * self.turn
  return { x = center.x + self.radius * math.cos(angle),
    y = center.y + self.radius * math.sin(angle) }
end

---The angle of its direction at a place.
---@param param number
---@return number
function Stroke:heading(param)
  if not self.center then return atan(self.to.y - self.from.y, self.to.x - self.from.x) end
  return self.start + param * self.turn + (self.turn > 0 and pi or -pi) / 2
end

---The angle of its direction away from one of its ends.
---@param vertex kerf.shape.Vertex
---@return number
function Stroke:heading_from(vertex)
  return self.from == vertex and self:heading(0) or self:heading(1) + pi
end

---@param point kerf.shape.Vertex
---@return number distance
---@return number param
function Stroke:nearest(point)
  local from, to, center = self.from, self.to, self.center
  if not center then
    local dx, dy, x, y = to.x - from.x, to.y - from.y, point.x - from.x, point.y - from.y
    local param = math.max(0, math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy)))
    return sqrt((x - param * dx) ^ 2 + (y - param * dy) ^ 2), param
  end
  local swept = atan(point.y - center.y, point.x - center.x) - self.start
  local param = (self.turn > 0 and swept or -swept) % (2 * pi) / abs(self.turn)
  if param <= 1 or not from then return abs(Stroke.distance(point, center) - self.radius), param end
  local before, after = Stroke.distance(point, from), Stroke.distance(point, to)
  return math.min(before, after), before < after and 0 or 1
end

---Whether its box comes within `reach` of another.
---@param box number[]
---@param reach number
---@return boolean
function Stroke:is_near(box, reach)
  local bounds = self.box
  return bounds[1] - reach <= box[3] and box[1] - reach <= bounds[3]
    and bounds[2] - reach <= box[4] and box[2] - reach <= bounds[4]
end

---Where a circle meets the line through `foot`, its point nearest the centre, along (dx, dy).
---@param circle kerf.shape.Stroke
---@param foot kerf.shape.Vertex
---@param dx number
---@param dy number
---@param rounding number
---@return kerf.shape.Vertex[]
local function chord_ends(circle, foot, dx, dy, rounding)
  local depth = circle.radius - Stroke.distance(foot, circle.center)
  if depth <= rounding then return { foot } end
  local half = sqrt(depth * (2 * circle.radius - depth) / (dx * dx + dy * dy))
  return { { x = foot.x + half * dx, y = foot.y + half * dy },
    { x = foot.x - half * dx, y = foot.y - half * dy } }
end

---The points that could lie on both strokes: where their whole lines or circles meet or come near.
---@param other kerf.shape.Stroke
---@param rounding number
---@return kerf.shape.Vertex[]
function Stroke:crossings(other, rounding)
  if self.center and not other.center then return other:crossings(self, rounding) end
  local from, to = self.center or self.from, self.center and other.center or self.to
  local dx, dy = to.x - from.x, to.y - from.y
  local square = dx * dx + dy * dy
  if self.center then
    if square <= rounding ^ 2 then return {} end
    local param = (square + self.radius ^ 2 - other.radius ^ 2) / (2 * square)
    return chord_ends(self, { x = from.x + param * dx, y = from.y + param * dy }, -dy, dx, rounding)
  elseif other.center then
    local param = ((other.center.x - from.x) * dx + (other.center.y - from.y) * dy) / square
    return chord_ends(other, self:at(param), dx, dy, rounding)
  end
  local ex, ey = other.to.x - other.from.x, other.to.y - other.from.y
  local param = ((other.from.x - from.x) * ey - (other.from.y - from.y) * ex) / (dx * ey - dy * ex)
  return param > 0 and param < 1 and { self:at(param) } or {}
end

---The angle that it sweeps, as seen from a point that is not on it.
---@param point kerf.shape.Vertex
---@return number
function Stroke:sweep(point)
  local within = self.center and Stroke.distance(point, self.center) < self.radius
  if not self.from then return within and self.turn or 0 end
  local ax, ay = self.from.x - point.x, self.from.y - point.y
  local bx, by = self.to.x - point.x, self.to.y - point.y
  local angle = atan(ax * by - ay * bx, ax * bx + ay * by)
  if within and angle * self.turn <= 0 then return angle + (self.turn > 0 and 2 or -2) * pi end
  return angle
end

---Whether a closed run of strokes goes round a point.
---@param loop kerf.shape.Stroke[]
---@param point kerf.shape.Vertex
---@return boolean
function Stroke.encloses(loop, point)
  local total = 0
  for _, stroke in ipairs(loop) do total = total + stroke:sweep(point) end
  return abs(total) > pi
end

---The area within a closed run of strokes; negative if it runs clockwise.
---@param loop kerf.shape.Stroke[]
---@return number
function Stroke.area(loop)
  local origin, twice = loop[1]:at(0), 0
  for _, stroke in ipairs(loop) do
    local from, to = stroke:at(0), stroke:at(1)
    twice = twice + (from.x - origin.x) * (to.y - origin.y)
      - (from.y - origin.y) * (to.x - origin.x)
      + (stroke.radius or 0) ^ 2 * (stroke.turn - math.sin(stroke.turn))
  end
  return twice / 2
end

return Stroke
