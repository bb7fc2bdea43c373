-- The fields of a Solution along a straight line.

local checker = require "kerf.check"
local core = require "kerf.core"
local digits = require "kerf.digits"
local rows = require "kerf.rows"

local MOST_POINTS = 1000000

---@class kerf.Solution
local Solution = core.methods.Solution

---@class kerf.LineOptions
---@field from number[] the first point
---@field to number[] the last point
---@field points? integer how many, evenly spaced; 101 by default
---@field side? number[] on a crack, a direction that points to the face to take

---Samples the fields along a straight line. Where the line crosses a crack at a sample, that sample
---takes the face that the line comes from. Samples in a hole or a notch are left out.
---
---    print(solution:line{ from = {0, 0.5}, to = {0.4, 0.5}, points = 5 }:select("x", "syy"))
---@param options kerf.LineOptions the line
---@return kerf.Rows points one `kerf.Point` each, with its `distance` from the first
function Solution:line(options)
  local check = checker "solution:line"
  check:object(self, "self", "Solution")
  options = check:options(options, { "from", "to", "points", "side" })
  local x0, y0 = check:pair(options.from, "from")
  local x1, y1 = check:pair(options.to, "to")
  local count = options.points == nil and 101
    or check:integer(options.points, "points", 2, MOST_POINTS)
  local side = options.side ~= nil and { check:pair(options.side, "side") }
  local length = math.sqrt((x1 - x0 + 0.0) ^ 2 + (y1 - y0 + 0.0) ^ 2)
  local points = {}
  for index = 1, count do
    local fraction = (index - 1) / (count - 1)
    local x, y = x0 + fraction * (x1 - x0), y0 + fraction * (y1 - y0)
    if index == count then x, y = x1, y1 end
    local sense = index == 1 and 1 or -1
    local point = core.line_point(self, x, y, side or { sense * (x1 - x0), sense * (y1 - y0) })
    if point then points[#points + 1], point.distance = point, fraction * length end
  end
  if #points == 0 then check:fail("no point of the line lies on the body") end
  return rows(digits.of_points(points, self),
    { "distance", "x", "y", table.unpack(self:fields()) })
end
