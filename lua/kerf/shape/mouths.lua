-- Puts the ends of cracks on the curves that they were meant to reach. One crack may end on another
-- whose ends move too, so the passes repeat until all stay where they are.

local Boxes = require "kerf.shape.boxes"
local Stroke = require "kerf.shape.stroke"
local snap = require "kerf.shape.snap"
local text = require "kerf.text"

local mouths = {}

local MOST_PASSES = 20
local MOST_WARNINGS = 3

---A crack as a path, while its ends are settled.
---@class kerf.shape.Course : kerf.shape.Path
---@field given kerf.Vertex[] its statement
---@field corners kerf.shape.Vertex[] where its points are now
---@field turns number[] of its edges
---@field misses table<integer, kerf.shape.Miss> by the index of an end

---@param course kerf.shape.Course
local function trace(course)
  for index, turn in ipairs(course.turns) do
    local from, to = course.corners[index], course.corners[index + 1]
    course[index] = Stroke.distance(from, to) > 0 and Stroke.between(from, to, turn) or nil
  end
end

---@param index integer among the cracks
---@param given kerf.Vertex[]
---@param turns number[]
---@return kerf.shape.Course
function mouths.course(index, given, turns)
  local course = { kind = "crack", what = "crack " .. index, given = given, turns = turns,
    corners = {}, misses = {} }
  for place, point in ipairs(given) do course.corners[place] = { x = point[1], y = point[2] } end
  trace(course)
  return course
end

---@class kerf.shape.Rules
---@field tiny number places closer than this are one
---@field closed number as in kerf.shape.End
---@field parallel? boolean whether the cracks must stay parallel to the axes

---Moves a crack of a rectangle sideways, so that its other end keeps up with one that has moved.
---@param course kerf.shape.Course
---@param index integer
local function keep_parallel(course, index)
  local from, to = course.given[1], course.given[2]
  local axis = math.abs(to[1] - from[1]) < math.abs(to[2] - from[2]) and "x" or "y"
  local other = course.corners[3 - index]
  course.corners[3 - index] = { x = other.x, y = other.y }
  course.corners[3 - index][axis] = course.corners[index][axis]
end

---@param course kerf.shape.Course
---@param index integer of an end
---@param boxes kerf.shape.Boxes of all paths
---@param rules kerf.shape.Rules
---@return boolean moved
local function settle_end(course, index, boxes, rules)
  local given, before = course.given[index], course.corners[index]
  local point = rules.parallel and before or { x = given[1], y = given[2] }
  local neighbour = course.corners[index == 1 and 2 or index - 1]
  if Stroke.distance(point, neighbour) <= rules.tiny then return false end
  local stroke = index == 1 and Stroke.between(point, neighbour, course.turns[1])
    or Stroke.between(neighbour, point, course.turns[index - 1])
  local function others_near(box, reach)
    local others = {}
    for _, path in ipairs(boxes:near(box, reach)) do
      if path ~= course then others[#others + 1] = path end
    end
    return others
  end
  local miss = snap.find({ point = point, stroke = stroke, edge_length = stroke.length,
    length = snap.length_of(course), reach = given.snap, closed = rules.closed },
    others_near, rules.tiny)
  local place = miss and miss.moves and miss.place or point
  course.misses[index], course.corners[index] = miss, place
  if Stroke.distance(place, before) <= rules.tiny / 4 then return false end
  if rules.parallel then keep_parallel(course, index) end
  trace(course)
  return true
end

---@param courses kerf.shape.Course[] changed in place
---@param fixed kerf.shape.Path[] the boundaries and regions
---@param rules kerf.shape.Rules
function mouths.settle(courses, fixed, rules)
  local paths = table.move(courses, 1, #courses, #fixed + 1, table.move(fixed, 1, #fixed, 1, {}))
  for _ = 1, MOST_PASSES do
    -- A box that a move outdates is right in the pass that follows.
    local boxes, moved = Boxes.new(paths, Boxes.about), false
    -- Of two ends that should meet, that of the later crack moves.
    for number = #courses, 1, -1 do
      local course = courses[number]
      for _, index in ipairs { 1, #course.given } do
        moved = settle_end(course, index, boxes, rules) or moved
      end
    end
    if not moved then return end
  end
end

---@param check kerf.Checker
---@param course kerf.shape.Course
---@param index integer
---@param more string
local function warn(check, course, index, more)
  local given, miss = course.given[index], course.misses[index]
  local verdict = miss.moves and "and was joined to it" or "so it has a tip there"
  check:warn("%s ends at (%s, %s), only %.2g from %s, %s; give that point snap = %.1g to join "
    .. "them, or snap = 0 to keep the ligament%s", course.what, text.number(given[1], 10),
    text.number(given[2], 10), miss.gap, miss.path.what, verdict, 2 * miss.gap, more)
end

---Warns of the ends that are in doubt. What was done with them goes into the statement, so that
---meshing it again, as growth does, does the same without a word.
---@param check kerf.Checker
---@param courses kerf.shape.Course[]
function mouths.report(check, courses)
  local doubts = {}
  for _, course in ipairs(courses) do
    for _, index in ipairs { 1, #course.given } do
      local miss = course.misses[index]
      if miss and miss.doubted then
        doubts[#doubts + 1] = { course, index }
        course.given[index].snap = miss.moves and 2 * miss.gap or 0
      end
    end
  end
  for number = 1, math.min(#doubts, MOST_WARNINGS) do
    local more = number == MOST_WARNINGS and #doubts - number or 0
    warn(check, doubts[number][1], doubts[number][2],
      more > 0 and (" (and likewise at %d more ends)"):format(more) or "")
  end
end

return mouths
