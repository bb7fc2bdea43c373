-- Growth in a half model, whose tip is where a line of symmetry ends. The part that it has passed
-- takes the name and the boundary entries of the face behind it.

local core = require "kerf.core"
local path = require "kerf.grow.path"

local half = {}

---A file's rounding may bend the line of symmetry by this many radians.
local STRAIGHT = 1e-4

---The face is asked about this fraction of its length behind where the tip began.
local BEHIND = 1e-4

---@param front kerf.grow.Front
---@param x number
---@param y number
---@return number? along how far the point is ahead of the front's start, if it is on its line
local function along(front, x, y)
  local dx, dy = x - front.start.x, y - front.start.y
  local cosine, sine = math.cos(front.heading), math.sin(front.heading)
  local ahead = dx * cosine + dy * sine
  return math.abs(dy * cosine - dx * sine) <= STRAIGHT * math.abs(ahead) + front.rounding and ahead
    or nil
end

---The straight edges of an outline that lie on a front's line.
---@param outline kerf.Loop
---@param front kerf.grow.Front
---@return { index: integer, from: number, to: number, low: number, high: number }[] in rising order
local function edges_on_line(outline, front)
  local edges = {}
  for index, vertex in ipairs(outline) do
    local after = outline[index % #outline + 1]
    local from, to = along(front, vertex[1], vertex[2]), along(front, after[1], after[2])
    if from and to and from ~= to and not (vertex.center or vertex.through or vertex.radius) then
      edges[#edges + 1] = { index = index, from = from, to = to, low = math.min(from, to),
        high = math.max(from, to) }
    end
  end
  table.sort(edges, function(a, b) return a.low < b.low end)
  return edges
end

---Gives a new front the lengths of the straight boundary behind it and ahead of it.
---@param front kerf.grow.Front
---@param shape kerf.Shape
---@param rounding number
function half.survey(front, shape, rounding)
  front.rounding = rounding
  local low, high
  for _, edge in ipairs(edges_on_line(shape.outline, front)) do
    if high and edge.low > high + rounding and high > 0 then break end
    if not high or edge.low > high + rounding then low = edge.low end
    high = edge.high
  end
  front.behind, front.ligament = -low, high
end

---Two tips that face away from each other on one line bound one crack.
---@param fronts kerf.grow.Front[]
function half.pair(fronts)
  for _, front in ipairs(fronts) do
    for _, other in ipairs(front.mirrored and fronts or {}) do
      local place = other ~= front and other.mirrored and along(front, other.start.x, other.start.y)
      if place and place < 0 and -place < front.behind then front.behind = -place / 2 end
    end
  end
end

---The end of a front's ligament: a corner, or the tip that comes the other way.
---@param fronts kerf.grow.Front[]
---@param front kerf.grow.Front
---@return kerf.grow.Obstacle
function half.obstacle(fronts, front)
  local reach, found = front.ligament, { kind = "boundary", what = "the outline" }
  for _, other in ipairs(fronts) do
    local tip = path.tip(other)
    local place = other ~= front and other.mirrored and along(front, tip.x, tip.y)
    if place and place > front.length and place < reach then
      reach, found = place, { kind = "crack", what = "tip " .. other.number }
    end
  end
  found.x = front.start.x + reach * math.cos(front.heading)
  found.y = front.start.y + reach * math.sin(front.heading)
  found.distance = reach - front.length
  return found
end

---Puts a corner at the tip, and takes out those that it has passed.
---@param outline kerf.Loop changed in place
---@param front kerf.grow.Front
local function move_corner(outline, front)
  local face, ligament, passed = nil, nil, {}
  local tip, rounding = path.tip(front), front.rounding
  for _, edge in ipairs(edges_on_line(outline, front)) do
    if edge.low < -rounding and edge.high >= -rounding then face = edge end
    if edge.low <= front.length + rounding and edge.high > front.length + rounding then
      ligament = edge
    end
    if edge.from >= -rounding and edge.from <= front.length + rounding then
      passed[outline[edge.index]] = true
    end
  end
  local runs_ahead = ligament.to > ligament.from
  local corner = { tip.x, tip.y, name = outline[(runs_ahead and ligament or face).index].name }
  table.insert(outline, ligament.index + 1, corner)
  for index = #outline, 1, -1 do
    if passed[outline[index]] then table.remove(outline, index) end
  end
end

---@param shape kerf.Shape changed in place
---@param fronts kerf.grow.Front[]
function half.lengthen(shape, fronts)
  for _, front in ipairs(fronts) do
    if front.mirrored and front.length > 0 and not front.finish then
      move_corner(shape.outline, front)
    end
  end
end

---Prepares a problem for a grown mesh: where a tip has passed, `where` is asked about its face.
---@param problem kerf.Problem on the cracks as they were given
---@param fronts kerf.grow.Front[]
---@return kerf.Problem
function half.extend_faces(problem, fronts)
  local moved = {}
  for _, front in ipairs(fronts) do
    if front.mirrored and front.length > 0 then moved[#moved + 1] = front end
  end
  local function wrap(where)
    return function(x, y, nx, ny)
      for _, front in ipairs(moved) do
        local place, back = along(front, x, y), BEHIND * front.behind
        if place and place > -back and place < front.length then
          return where(x - (place + back) * math.cos(front.heading),
            y - (place + back) * math.sin(front.heading), nx, ny)
        end
      end
      return where(x, y, nx, ny)
    end
  end
  return #moved > 0 and core.growth.wrap_tests(problem, wrap) or problem
end

return half
