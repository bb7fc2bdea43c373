-- The methods of a Solution that tell what its faces do.

local checker = require "kerf.check"
local core = require "kerf.core"
local digits = require "kerf.digits"
local rows = require "kerf.rows"

---@class kerf.Solution
local Solution = core.methods.Solution

---A point at which a face law holds.
---@class kerf.FacePoint
---@field x number where it lies
---@field y number where it lies
---@field opening number how far the faces have moved apart
---@field sliding number how far they have slid, with the sign of `tt` where they slip
---@field tn number the normal traction that they exchange, negative in contact
---@field tt number the tangential one
---@field area number its weight in an integral over the faces
---@field state "open"|"shut"|"stick"|"slip"|"bonded"|"softening"|"unloaded" what they do there

---Lists the points at which the face laws hold, on all cracks. Unlike `solution:opening` it needs
---no tip, so it serves for a cut right through the body.
---
---    print(solution:faces().force)
---@return kerf.Rows points a `kerf.FacePoint` each, with `force`, the integral of the pressure
---between the faces, and the energy that cohesive faces have `stored` and `dissipated`
function Solution:faces()
  checker "solution:faces":object(self, "self", "Solution")
  local points = rows(digits.of_points(core.faces.points(self), self),
    { "x", "y", "opening", "sliding", "tn", "tt", "state" })
  local totals = core.faces.totals(self)
  points.force, points.stored, points.dissipated = totals.force, totals.stored, totals.fractured
  return points
end

---Finds where faces without a law pass through each other most, and gives no warning of it.
---
---    if solution:overlap() then print "this crack needs contact = true" end
---@return {x: number, y: number, depth: number, tip: integer}? overlap nil if there is none that
---is larger than the solution's error
function Solution:overlap()
  checker "solution:overlap":object(self, "self", "Solution")
  local deepest
  for tip = 1, core.opening.tip_count(self) do
    local here = core.opening.overlap(self, tip)
    if -here.opening > (deepest and deepest.depth or 0) then
      deepest = { x = here.x, y = here.y, depth = -here.opening, tip = tip }
    end
  end
  return deepest
end
