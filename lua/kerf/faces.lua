-- What the faces of a Solution do at the points where their laws hold.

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
