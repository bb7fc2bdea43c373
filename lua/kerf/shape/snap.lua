-- Decides whether a point that just misses a curve was meant to lie on it.
--
-- It plainly was if it is the end of a crack that overshoots the curve a little, since no crack
-- may cross it, or if rounding to the digits typed explains the gap. Those digits explain nothing
-- where the place on the curve is as easily typed. Any other gap stays, and is doubted if it is
-- near to a rounding error.

local Stroke = require "kerf.shape.stroke"
local rounding = require "kerf.shape.rounding"

local snap = {}

---Gaps as fractions of the shorter of the two paths: the most that counts as an overshoot, that
---rounding to two digits or to more may plainly explain, and that is doubted at all.
local OVERSHOOT, TWO_DIGITS, ROUNDED, WIDEST = 0.01, 0.005, 0.02, 0.25
---Gaps as fractions of the shorter of the two edges: always closed, and always doubted.
snap.CLOSED = 1e-4
local DOUBTED = 1e-3

---A point, with the edge and the path that end there.
---@class kerf.shape.End
---@field point kerf.shape.Vertex
---@field edge_length number
---@field length number of the path
---@field stroke? kerf.shape.Stroke the edge, if it is a crack's
---@field reach? number the widest gap to close, if the user gave one
---@field closed number as snap.CLOSED, or 0
---@field errors? table as rounding.of gives them
---@field digits? number
---@field widest? number gap that could matter

---A curve that a point just misses.
---@class kerf.shape.Miss
---@field path kerf.shape.Path
---@field stroke kerf.shape.Stroke
---@field place kerf.shape.Vertex where the point would go
---@field gap number
---@field moves boolean
---@field doubted boolean

---@param path kerf.shape.Path
---@return number
function snap.length_of(path)
  local length = 0
  for _, stroke in ipairs(path) do length = length + stroke.length end
  return length
end

---Whether the edge crosses a stroke, and then ends within a few gaps.
---@param tip kerf.shape.End
---@param stroke kerf.shape.Stroke
---@param gap number
---@param tiny number
---@return boolean
local function overshoots(tip, stroke, gap, tiny)
  for _, point in ipairs(tip.stroke and tip.stroke:crossings(stroke, tiny) or {}) do
    if math.max(tip.stroke:nearest(point), (stroke:nearest(point))) <= 2 * tiny
      and Stroke.distance(point, tip.point) < math.min(10 * gap, tip.edge_length / 2) then
      return true
    end
  end
  return false
end

---Whether a place differs from a point only by coordinates that are easily typed.
---@param point kerf.shape.Vertex
---@param place kerf.shape.Vertex
---@param is_corner boolean
---@param tiny number
---@return boolean
local function is_easily_typed(point, place, is_corner, tiny)
  local moves_x, moves_y = math.abs(place.x - point.x) > tiny, math.abs(place.y - point.y) > tiny
  local function is_short(number) return math.abs(number) <= tiny or rounding.is_short(number) end
  return (is_corner or moves_x ~= moves_y) and (not moves_x or is_short(place.x))
    and (not moves_y or is_short(place.y))
end

---@param tip kerf.shape.End
---@param path kerf.shape.Path
---@param stroke kerf.shape.Stroke
---@param tiny number places closer than this are one
---@return kerf.shape.Miss?
local function judge(tip, path, stroke, tiny)
  local point, gap, fraction = tip.point, stroke:nearest(tip.point)
  if gap > tip.widest then return nil end
  local edge = math.min(tip.edge_length, stroke.length)
  local length = math.min(tip.length, snap.length_of(path))
  local closed = math.max(tip.reach or tip.closed * edge, tiny)
  local errors, digits = tip.errors, tip.digits
  local place, is_corner = gap > tiny and stroke:at(fraction) or point, false
  local corner_reach = not tip.reach and gap > tiny and digits >= 3
    and math.min(math.sqrt(errors.x ^ 2 + errors.y ^ 2), ROUNDED * length) or 0
  for _, corner in ipairs { stroke.from, stroke.to } do
    if Stroke.distance(corner, point) <= math.max(closed, corner_reach) then
      place, is_corner = corner, true
    end
  end
  local miss = { path = path, stroke = stroke, place = place, gap = gap, moves = gap <= closed }
  if tip.reach or gap <= tiny then return miss.moves and miss or nil end

  -- The gap that rounding explains, along the normal of the curve.
  local foot = stroke:at(fraction)
  local typed = is_easily_typed(point, place, is_corner or fraction % 1 == 0, tiny)
  local explained = (errors.x * math.abs(foot.x - point.x) + errors.y * math.abs(foot.y - point.y))
    / gap + (typed and 0 or rounding.of_stroke(stroke))
  local is_over = path.kind ~= "region" and overshoots(tip, stroke, gap, tiny)
  local has_decimals = digits == 2 and math.max(errors.x, errors.y) < 1e-3
  local limit = (digits >= 3 and ROUNDED or has_decimals and TWO_DIGITS or 0) * length
  if is_over then
    miss.moves = miss.moves or gap <= OVERSHOOT * length
      or digits >= 3 and gap <= math.min(2 * explained, WIDEST * length)
  elseif typed then
    miss.doubted = gap < DOUBTED * edge or gap <= math.min(explained, OVERSHOOT * length)
  else
    miss.moves = miss.moves or gap <= math.min(explained, limit)
    miss.doubted = not miss.moves and (gap < DOUBTED * edge
      or gap <= math.min(explained, ROUNDED * length)
      or digits >= 3 and gap <= math.min(3 * explained, WIDEST * length))
  end
  return (miss.moves or miss.doubted) and miss or nil
end

---@param a kerf.shape.Miss
---@param b kerf.shape.Miss
---@return boolean whether the first counts for more
local function precedes(a, b)
  if (a.path.kind == "region") ~= (b.path.kind == "region") then return b.path.kind == "region" end
  if a.moves ~= b.moves then return a.moves end
  return a.gap < b.gap
end

---The curve that a point was meant to lie on, or may have been. Where it is on two, it goes to
---their crossing.
---@param tip kerf.shape.End
---@param paths_near fun(box: number[], reach: number): kerf.shape.Path[] those that may be
---@param tiny number places closer than this are one
---@return kerf.shape.Miss?
function snap.find(tip, paths_near, tiny)
  local misses, best, point = {}, nil, tip.point
  local box = { point.x, point.y, point.x, point.y }
  tip.errors, tip.digits = rounding.of(point)
  local blur = tip.digits >= 3 and 3 * (tip.errors.x + tip.errors.y) or 0
  tip.widest = tiny
    + (tip.reach or math.min(WIDEST * tip.edge_length, math.max(ROUNDED * tip.length, blur)))
  for _, path in ipairs(paths_near(box, tip.widest)) do
    for _, stroke in ipairs(path) do
      local miss = stroke:is_near(box, tip.widest) and judge(tip, path, stroke, tiny)
      if miss and (not best or precedes(miss, best)) then best = miss end
      misses[#misses + 1] = miss and miss.moves and miss or nil
    end
  end
  for _, other in ipairs(best and best.moves and misses or {}) do
    local apart = other.path ~= best.path and other.stroke:nearest(best.place) > tiny
    for _, crossing in ipairs(apart and best.stroke:crossings(other.stroke, tiny) or {}) do
      if math.max(best.stroke:nearest(crossing), (other.stroke:nearest(crossing))) <= tiny
        and Stroke.distance(crossing, point) <= 4 * math.max(best.gap, other.gap) then
        best.place = crossing
      end
    end
  end
  return best
end

return snap
