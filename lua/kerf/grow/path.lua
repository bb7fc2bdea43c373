-- The path of one tip, as its heading against its arc length s. A path is made of smooth legs, with
-- a kink between them. In each, the heading is a piecewise cubic through knots: in s, or in sqrt(s)
-- after a kink, where the T stress bends the path as that root.

local Stroke = require "kerf.shape.stroke"
local numerics = require "kerf.grow.numerics"

local path = {}

---The knots that predict the next heading, and those that interpolate it.
local PREDICTOR, CORRECTOR = 3, 4

---A lower degree predicts if it would have missed the last knot by this fraction of the higher's.
local BETTER = 0.6

---A later knot bears on a piece only if it is this fraction of the piece beyond it. A nearer one
---would swing the piece, and with it the tips that were solved for since.
local APART = 0.6

---An arc that turns less than this is meshed as straight.
local STRAIGHT = 1e-5

---@class kerf.grow.Leg
---@field kinked boolean
---@field lengths number[] s at its knots
---@field angles number[] the heading there

---The path between two knots.
---@class kerf.grow.Piece
---@field from number s at its start
---@field to number s at its end
---@field angle fun(s: number): number
---@field at fun(s: number): kerf.shape.Vertex

---@param leg kerf.grow.Leg
---@param last integer the interval, as for numerics.stencil
---@param size integer
---@param reach? number the s to extrapolate to, from the knots before `last`
---@return fun(s: number): number
local function heading_of(leg, last, size, reach)
  local lengths, knots = leg.lengths, {}
  local power = leg.kinked and not (reach and last == 3) and 0.5 or 1
  local function variable(s) return math.max(s - lengths[1], 0) ^ power end
  for index = 1, reach and last - 1 or #lengths do
    local knot = variable(lengths[index])
    if index > last and knot - knots[index - 1] < APART * (knots[last] - knots[last - 1]) then
      break
    end
    knots[index] = knot
  end
  local stencil = numerics.stencil(knots, last, size, reach and variable(reach) - knots[#knots])
  local angle = numerics.polynomial(knots, stencil, function(index) return leg.angles[index] end)
  return function(s) return angle(variable(s)) end
end

---How many knots are to predict. Where the corrections zigzag, a high degree would magnify that.
---@param leg kerf.grow.Leg
---@return integer
local function predictor_of(leg)
  local last, size = #leg.lengths, PREDICTOR
  local s = leg.lengths[last]
  local function miss(knots)
    return math.abs(heading_of(leg, last, knots, s)(s) - leg.angles[last])
  end
  while last > PREDICTOR and size > 1 and miss(size - 1) < BETTER * miss(size) do
    size = size - 1
  end
  return size
end

---@param leg kerf.grow.Leg
---@param last integer
---@param start kerf.shape.Vertex
---@return kerf.grow.Piece
local function piece_of(leg, last, start)
  local from, angle = leg.lengths[last - 1], heading_of(leg, last, CORRECTOR)
  local power = leg.kinked and last == 2 and 2 or 1 -- s as a square takes up the root
  local function at(s)
    local x, y = 0, 0
    for _, point in ipairs(numerics.GAUSS) do
      local heading = angle(from + (s - from) * point[1] ^ power)
      local weight = point[2] * power * point[1] ^ (power - 1)
      x, y = x + weight * math.cos(heading), y + weight * math.sin(heading)
    end
    return { x = start.x + (s - from) * x, y = start.y + (s - from) * y }
  end
  return { from = from, to = leg.lengths[last], angle = angle, at = at }
end

---The pieces up to the front's length, which may have been taken back.
---@param front kerf.grow.Front
---@return kerf.grow.Piece[]
function path.pieces(front)
  local pieces, start = {}, front.start
  for _, leg in ipairs(front.legs) do
    for last = 2, #leg.lengths do
      if leg.lengths[last - 1] >= front.length then return pieces end
      pieces[#pieces + 1] = piece_of(leg, last, start)
      pieces[#pieces].to = math.min(leg.lengths[last], front.length)
      start = pieces[#pieces].at(leg.lengths[last])
    end
  end
  return pieces
end

---The point and the heading at an arc length.
---@param front kerf.grow.Front
---@param s number
---@param pieces? kerf.grow.Piece[] the front's
---@return kerf.shape.Vertex point
---@return number heading
function path.at(front, s, pieces)
  pieces = pieces or path.pieces(front)
  if s <= 0 or #pieces == 0 then return { x = front.start.x, y = front.start.y }, front.heading end
  local index = #pieces
  while pieces[index].from >= s do index = index - 1 end
  local finish = s >= front.length and front.finish
  return finish and { x = finish.x, y = finish.y } or pieces[index].at(s), pieces[index].angle(s)
end

---Starts a new leg at the tip.
---@param front kerf.grow.Front
---@param angle number its heading
---@param kinked boolean
function path.turn(front, angle, kinked)
  local last = front.legs[#front.legs]
  local index = last and #last.lengths == 1 and #front.legs or #front.legs + 1
  front.legs[index] = { kinked = kinked, lengths = { front.length }, angles = { angle } }
end

---The heading that the last leg points to, at the tip or some way ahead of it.
---@param front kerf.grow.Front
---@param distance? number
---@return number
function path.predict(front, distance)
  local leg, s = front.legs[#front.legs], front.length + (distance or 0)
  if not leg or s == front.length then return leg and leg.angles[#leg.angles] or front.heading end
  return heading_of(leg, #leg.lengths + 1, predictor_of(leg), s)(s)
end

---@param front kerf.grow.Front
---@return kerf.shape.Vertex tip
---@return number heading in which it will go on
function path.tip(front)
  return path.at(front, front.length), path.predict(front)
end

---Lengthens the last leg as it points.
---@param front kerf.grow.Front
---@param distance number
function path.extend(front, distance)
  local leg, angle = front.legs[#front.legs], path.predict(front, distance)
  front.length = front.length + distance
  table.insert(leg.lengths, front.length)
  table.insert(leg.angles, angle)
end

---An edge of the crack as it is meshed.
---@class kerf.grow.Arc
---@field from kerf.shape.Vertex
---@field to kerf.shape.Vertex
---@field through? kerf.shape.Vertex unless it is straight
---@field first number s at its start
---@field heading fun(s: number): number

---@param a kerf.shape.Vertex
---@param b kerf.shape.Vertex
---@param near number
---@return number angle of the chord from a to b, within half a turn of `near`
local function bearing(a, b, near)
  return near + numerics.wrap(math.atan(b.y - a.y, b.x - a.x) - near)
end

---Ends a front on an obstacle, by a straight last piece.
---@param front kerf.grow.Front
---@param obstacle kerf.grow.Obstacle
function path.reach(front, obstacle)
  local tip, heading = path.tip(front)
  path.turn(front, bearing(tip, obstacle, heading), false)
  path.extend(front, Stroke.distance(tip, obstacle))
  front.finish, front.owed = obstacle, 0.0
end

---The arc through the ends and the middle of some pieces, and how far it strays from them.
---@param front kerf.grow.Front
---@param pieces kerf.grow.Piece[]
---@param first number
---@param last number
---@return kerf.grow.Arc arc
---@return number miss
local function fit_arc(front, pieces, first, last)
  local length, from, to = last - first, path.at(front, first, pieces), path.at(front, last, pieces)
  local middle, heading = path.at(front, first + length / 2, pieces)
  local turn = 2 * (bearing(middle, to, heading) - bearing(from, middle, heading))
  local chord, miss = bearing(from, to, heading), math.abs(turn) > 1 and math.huge or 0
  if math.abs(turn) < STRAIGHT then turn, middle = 0, nil end
  for eighth = 1, 7 do
    local fraction = eighth / 8
    local stray = bearing(from, path.at(front, first + fraction * length, pieces), chord)
      - (chord - turn * (1 - fraction) / 2)
    miss = math.max(miss, math.abs(stray) * fraction * length)
  end
  return { from = from, to = to, through = middle, first = first,
    heading = function(s) return chord + turn * ((s - first) / length - 0.5) end }, miss
end

---The path as few arcs, since each costs cells. One that stands for several pieces strays from them
---by at most `tol` times the arc length from its start to the tip.
---@param front kerf.grow.Front
---@param tol number
---@return kerf.grow.Arc[]
function path.arcs(front, tol)
  local pieces, arcs = path.pieces(front), {}
  for _, piece in ipairs(pieces) do
    local first, longer, miss = arcs[1] and arcs[#arcs].first, nil, nil
    if first then longer, miss = fit_arc(front, pieces, first, piece.to) end
    local is_short = first and piece.to - piece.from < (piece.to - first) / 8
    local merges = first and miss <= tol * (front.length - first) and not (is_short
      and piece == pieces[#pieces] and math.abs(longer.heading(piece.to) - piece.angle(piece.to))
      > 100 * tol)
    arcs[merges and #arcs or #arcs + 1] = merges and longer
      or fit_arc(front, pieces, piece.from, piece.to)
  end
  return arcs
end

---Gives the last knot the heading at which K_II vanishes. By Cotterell and Rice, to change the
---heading behind the tip by d(s) changes K_II by K d/2 - sqrt(2/pi) T Int d(s)/sqrt(l - s) ds.
---@param front kerf.grow.Front
---@param arc kerf.grow.Arc the last edge that was solved for
---@param kink number what the solution asks for at the end of that edge
---@param biaxiality number T/K
---@return number change of the heading
function path.correct(front, arc, kink, biaxiality)
  local leg, tip = front.legs[#front.legs], front.length
  local last, predicted = #leg.angles, leg.angles[#leg.angles]
  local root = math.sqrt(tip - math.max(arc.first, leg.lengths[last - 1]))
  -- A great T shows a free edge nearby, which works against that term.
  local weight = math.max(-1.5, math.min(0.12, math.sqrt(8 / math.pi) * biaxiality * root))
  local function residual(angle)
    leg.angles[last] = angle
    local heading, memory = heading_of(leg, last, CORRECTOR), 0
    for _, point in ipairs(numerics.GAUSS) do
      local s = tip - (point[1] * root) ^ 2
      memory = memory + 2 * point[2] * (heading(s) - arc.heading(s))
    end
    return angle - arc.heading(tip) - kink - weight * memory
  end
  local at_predicted = residual(predicted)
  local change = at_predicted / (at_predicted - residual(predicted + 1))
  leg.angles[last] = predicted + change
  return change
end

return path
