-- The methods of a Solution that measure its cracks.

local averaging = require "kerf.adapt.averaging"
local checker = require "kerf.check"
local core = require "kerf.core"
local digits = require "kerf.digits"
local rows = require "kerf.rows"

---@class kerf.Solution
local Solution = core.methods.Solution

---The values at one crack tip. Its frame has x ahead and y a quarter turn anticlockwise.
---@class kerf.TipValues
---@field x number where the tip lies
---@field y number where the tip lies
---@field J number the energy release rate, per unit thickness
---@field J2? number the y component of the J vector; nil on an interface
---@field KI? number the stress intensity factor of opening; nil unless the law is linear
---@field KII? number that of sliding; nil unless the law is linear
---@field KIII? number that of tearing, in anti-plane shear, which has no KI, KII and T
---@field T? number the constant term of the stress along the crack; nil unless the law is linear,
---and nil if the tangential loads on the two faces do not balance at the tip
---@field interface? boolean true if the crack runs along an interface; then the kink is 0, and T is
---that on the left of the heading
---@field T_right? number there, T on the right
---@field epsilon? number between two isotropic materials, the index of oscillation: ahead of the
---tip, syy + i sxy = (KI + i KII) (r/length)^(i epsilon)/sqrt(2 pi r)
---@field phase? number with it, the angle of KI + i KII in radians
---@field kink number the angle by which the crack would turn, anticlockwise in radians: that of
---the greatest hoop stress for a linear law, and otherwise that of the J vector
---@field heading number the angle from the x axis to the tip's own, in radians
---@field error number the estimated error of J relative to J, and of each K relative to the length
---of (KI, KII)
---@field T_error? number the estimated error of T, as a stress
---@field kink_error number that of `kink`; for a nonlinear law, with its drift over the radius
---@field radius number that of the domain of the integrals
---@field wedge number the angle between the faces in radians, or the width of a half model's blunt
---slit over its length; the values differ from a sharp slit's by a fraction of about that size
---@field mirrored boolean whether the tip lies on the line of symmetry of a half model

---@param overlaps table[] the deepest point behind each of some tips
---@param first integer the number of the first of these tips
---@return table? overlap the deepest of all
---@return number? distance from its tip
local function deepest_of(overlaps, first)
  local deepest, distance
  for index, at in ipairs(overlaps) do
    if -at.opening > (deepest and deepest.depth or 0) then
      deepest = { x = at.x, y = at.y, depth = -at.opening, tip = first + index - 1 }
      distance = at.distance
    end
  end
  return deepest, distance
end

---@param check kerf.Checker
---@param overlap table?
---@param distance number?
---@return table? overlap
local function warn_of_overlap(check, overlap, distance)
  if not overlap then return nil end
  check:notice("the crack's faces overlap by %.3g at (%.6g, %.6g), %.3g behind tip %d; there is "
    .. "no contact, so they pass through each other: give the crack's side contact = true",
    overlap.depth, overlap.x, overlap.y, distance, overlap.tip)
  return overlap
end

---@param solution kerf.Solution
---@return boolean
local function is_antiplane(solution) return solution:problem():plane() == "antiplane" end

---Refers the complex K of an interface to a length.
---@param tip kerf.TipValues
---@param length number
local function set_phase(tip, length)
  local turn = tip.epsilon * math.log(length)
  local c, s = math.cos(turn), math.sin(turn)
  tip.KI, tip.KII = c * tip.KI - s * tip.KII, s * tip.KI + c * tip.KII
  tip.phase = math.atan(tip.KII, tip.KI)
end

---@class kerf.FractureOptions
---@field length? number the distance to which K on an interface refers; 1 by default
---@field radius? number the radius of the domain about each tip; by default 0.6 of the distance to
---the nearest boundary, kink, interface, point force or other tip
---@field tip? integer the one tip to measure; all by default

---Gives J, K, T and the kink angle at each crack tip: first those of `mesh:tips()`, in that order,
---then those where the line of symmetry of a half model ends. Faces that overlap give a warning.
---
---    print(solution:fracture()[1].KI)
---@param options? kerf.FractureOptions the domain
---@return kerf.Rows tips a `kerf.TipValues` each; if faces overlap, also `overlap`, with the `x`,
---`y`, `depth` and `tip` of the deepest point
function Solution:fracture(options)
  local check, calls = checker "solution:fracture", core.fracture
  check:object(self, "self", "Solution")
  options = check:options(options, { "radius", "tip", "length" })
  local length = options.length == nil and 1 or check:positive(options.length, "length")
  local first, last = 1, calls.tip_count(self)
  if options.tip ~= nil then
    first = check:integer(options.tip, "tip", first, last)
    last = first
  end
  local values, overlaps = calls.measure(self, first, last - first + 1, options.radius)
  local angle = "kink"
  for _, tip in ipairs(values) do
    averaging.widen(check, self, tip)
    if tip.epsilon then
      set_phase(tip, length)
      angle = "phase"
    end
  end
  local tips = rows(digits.of_tips(values),
    is_antiplane(self) and { "x", "y", "J", "KIII", "error" }
    or { "x", "y", "J", "KI", "KII", "T", angle, "error" })
  tips.overlap = warn_of_overlap(check, deepest_of(overlaps, first))
  return tips
end

---@class kerf.OpeningOptions
---@field tip? integer the tip to start from, numbered as by `solution:fracture`; 1 by default
---@field points? integer how many, evenly spaced; 101 by default

---Gives the opening and sliding along a crack, from a tip to its mouth or its other tip. Just
---behind the tip they have the signs of KI and KII. Faces that overlap give a warning.
---
---    print(solution:opening{ points = 5 })
---@param options? kerf.OpeningOptions the crack and the points
---@return kerf.Rows points with `distance` from the tip, `x`, `y`, `opening` and `sliding`, or in
---anti-plane shear `tearing`, and the `tn`, `tt` and `state` of `solution:faces`; also
---`overlap`, as from `solution:fracture`
function Solution:opening(options)
  local check, calls = checker "solution:opening", core.opening
  check:object(self, "self", "Solution")
  options = check:options(options, { "tip", "points" })
  local count = calls.tip_count(self)
  local tip = options.tip == nil and 1 or check:integer(options.tip, "tip", 1, count)
  local points = calls.opening(self, tip, options.points == nil and 101 or options.points)
  rows(digits.of_points(points, self),
    is_antiplane(self) and { "distance", "x", "y", "tearing" }
    or next(core.faces.laws(self:problem()))
    and { "distance", "x", "y", "opening", "sliding", "tn", "tt", "state" }
    or { "distance", "x", "y", "opening", "sliding" })
  points.overlap = warn_of_overlap(check, deepest_of({ calls.overlap(self, tip) }, tip))
  return points
end

---Finds where faces without a law pass through each other most, and gives no warning of it.
---
---    if solution:overlap() then print "this crack needs contact = true" end
---@return {x: number, y: number, depth: number, tip: integer}? overlap nil if there is none that
---is larger than the solution's error
function Solution:overlap()
  checker "solution:overlap":object(self, "self", "Solution")
  local overlaps = {}
  for tip = 1, core.opening.tip_count(self) do overlaps[tip] = core.opening.overlap(self, tip) end
  return (deepest_of(overlaps, 1))
end
