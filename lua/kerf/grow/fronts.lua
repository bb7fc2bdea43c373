-- Finds what each tip is the end of: a crack, a wedge, or a half model's line of symmetry.

local Stroke = require "kerf.shape.stroke"
local check = require "kerf.check" "kerf.grow"
local core = require "kerf.core"
local half = require "kerf.grow.half"

local fronts = {}

---A tip is at a corner of the figure if it is within this fraction of the body.
local NEAR = 1e-6

---A tip and all that it has grown.
---@class kerf.grow.Front
---@field number integer the tip's, in rows
---@field start kerf.shape.Vertex where it began
---@field heading number its heading there
---@field legs kerf.grow.Leg[]
---@field length number how far it has grown
---@field owed number how much more it should have
---@field crack? integer its crack in the shape, unless it is a corner or a half model's tip
---@field at? "from"|"to" the end of that crack
---@field mirrored? boolean whether it runs along a line of symmetry
---@field on_interface? boolean
---@field held? boolean whether the options keep it from growing
---@field finish? kerf.grow.Obstacle what it ended on
---@field what? string the name of its crack in messages
---@field side? string the name of the faces that grow from a corner
---@field host? string the boundary that this corner is on
---@field mouth? kerf.shape.Vertex where its crack starts, if that is a flaw which Kerf added
---@field error? number an estimate of how far it is from the true path
---@field offset? number the same with given steps
---@field response? number without a K, the change of its kink with its heading, as last measured
---@field aimed? number by how much its heading was corrected before the last solve
---@field arc? kerf.grow.Arc its last edge in the mesh
---@field behind? number the length of the face behind a corner or a half model's tip
---@field ligament? number the length of the line of symmetry ahead of the latter's start
---@field rounding? number within which a point is on that line

---The crack that ends at a tip, if one does, and which end that is.
---@param figure kerf.shape.Figure
---@param tip kerf.shape.Vertex
---@return integer? crack
---@return "from"|"to"? at
local function end_at(figure, tip)
  local near = NEAR * figure.extent
  for index, crack in ipairs(figure.cracks) do
    if Stroke.distance(crack[1].from, tip) <= near then return index, "from" end
    if Stroke.distance(crack[#crack].to, tip) <= near then return index, "to" end
  end
  return nil
end

---Gives a front at the corner of a wedge the wedge's side, length and boundary.
---@param figure kerf.shape.Figure
---@param front kerf.grow.Front
local function survey_wedge(figure, front)
  for _, loop in ipairs(figure.boundaries) do
    for index, stroke in ipairs(loop) do
      if stroke.to and Stroke.distance(stroke.to, front.start) <= NEAR * figure.extent then
        local name, other = loop.names[index], loop.names[index % #loop + 1]
        if name ~= other then
          check:notice('the faces of the wedge at (%.6g, %.6g) are the sides "%s" and "%s", but '
            .. 'those that grow from it are "crack", and take none of their loads; name both alike',
            stroke.to.x, stroke.to.y, name, other)
        end
        front.side, front.behind = name == other and name or "crack", stroke.length
        front.start, front.host = { x = stroke.to.x, y = stroke.to.y }, loop.what
        return
      end
    end
  end
  check:fail("the tip at (%.6g, %.6g) is on no crack or wedge that could be traced", front.start.x,
    front.start.y)
end

---A front for a tip.
---@param run kerf.grow.Run
---@param tip { x: number, y: number, heading: number }
---@param crack? integer
---@param at? "from"|"to"
---@return kerf.grow.Front
function fronts.add(run, tip, crack, at)
  local front = { number = #run.fronts + 1, start = { x = tip.x, y = tip.y }, heading = tip.heading,
    legs = {}, length = 0.0, owed = 0.0, crack = crack, at = at,
    what = crack and "crack " .. crack }
  table.insert(run.fronts, front)
  return front
end

---Gives each tip of the body as it was given a front.
---@param run kerf.grow.Run
---@param solution kerf.Solution
function fronts.find(run, solution)
  local ends, count = solution:mesh():tips(), core.fracture.tip_count(solution)
  for number = 1, count do
    local tip = ends[number] or core.fracture.values(solution, number)
    if tip.ahead then tip.heading = math.atan(tip.ahead[2], tip.ahead[1]) end
    local front = fronts.add(run, tip, end_at(run.figure, tip))
    front.mirrored, front.held = tip.mirrored, run.options.chosen and not run.options.chosen[number]
    if front.mirrored then
      half.survey(front, run.shape, 1e3 * run.figure.rounding)
      if run.options.through then
        check:fail("through cannot tell when a half model is cut; mesh the whole body")
      end
    elseif not front.crack then
      survey_wedge(run.figure, front)
    end
  end
  half.pair(run.fronts)
  for _, number in ipairs(run.options.tips or {}) do
    check:integer(number, "each of tips", 1, count)
  end
end

return fronts
