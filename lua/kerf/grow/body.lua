-- The body with its cracks as they have grown: its shape, its mesh, and the problems on it.

local Figure = require "kerf.shape.figure"
local Stroke = require "kerf.shape.stroke"
local adapt = require "kerf.adapt"
local check = require "kerf.check" "kerf.grow"
local core = require "kerf.core"
local half = require "kerf.grow.half"
local mesh_shape = require "kerf.shape"
local path = require "kerf.grow.path"
local statement = require "kerf.shape.statement"

local body = {}

---The meshed crack may stray from the path by this fraction of the accuracy.
local STRAY = 0.1

---@param vertex kerf.Vertex
---@return boolean whether the edge that starts there is straight
local function is_straight(vertex)
  return not (vertex.center or vertex.through or vertex.radius)
end

---@param pair number[]
---@return kerf.shape.Vertex
local function point_of(pair)
  return { x = pair[1], y = pair[2] }
end

---Adds an arc to one end of a crack. Straight on, the end is moved, since each point costs cells.
---@param points kerf.Vertex[]
---@param at "from"|"to"
---@param arc kerf.grow.Arc
local function add_arc(points, at, arc)
  local last, inner = at == "from" and 1 or #points, at == "from" and 2 or #points - 1
  local chord = Stroke.between(point_of(points[inner]), arc.to, 0)
  local is_in_line = chord:nearest(arc.from) <= 1e-9 * chord.length
  if not arc.through and is_straight(points[math.min(last, inner)]) and is_in_line then
    points[last][1], points[last][2] = arc.to.x, arc.to.y
    return
  end
  points[last].snap = nil
  table.insert(points, at == "from" and 1 or last + 1, { arc.to.x, arc.to.y })
  points[last].through = arc.through and { arc.through.x, arc.through.y }
end

---The faces that grow from a corner, such as the tip of a wedge, join the side that meets there.
---@param shape kerf.Shape
---@param front kerf.grow.Front
---@param arc kerf.grow.Arc
---@return kerf.Vertex[] points of a new crack
local function add_crack(shape, front, arc)
  local points = { { arc.from.x, arc.from.y, through = arc.through and { arc.through.x,
    arc.through.y } }, { arc.to.x, arc.to.y } }
  table.insert(shape.cracks, { points = points, name = front.side })
  return points
end

---@param run kerf.grow.Run
---@return kerf.Shape
local function grown_shape(run)
  local shape = statement.check(check, run.shape)
  local tol = run.options.step and 1e-11 or STRAY * run.options.accuracy
  for _, front in ipairs(run.fronts) do
    local points = front.crack and shape.cracks[front.crack].points
    if front.length > 0 and not front.mirrored then
      local arcs = path.arcs(front, tol)
      for _, arc in ipairs(arcs) do
        if points then add_arc(points, front.at or "to", arc) end
        points = points or add_crack(shape, front, arc)
      end
      front.arc, front.what = arcs[#arcs], "crack " .. (front.crack or #shape.cracks)
    end
    -- A tip stays one whatever comes near. An end on another crack must follow that one's arcs,
    -- which are fitted anew at each step.
    if points then
      points[front.at == "from" and 1 or #points].snap = front.finish and front.finish.snap or 0
    end
  end
  half.lengthen(shape, run.fronts)
  return shape
end

---The figure of the body with the cracks as they now are.
---@param run kerf.grow.Run
---@return kerf.shape.Figure
---@return kerf.Shape
function body.figure(run)
  local shape = grown_shape(run)
  return Figure(check, shape), shape
end

---States the problems on a mesh. A crack insulates, so any flow of heat is solved for anew.
---@param run kerf.grow.Run
---@param mesh kerf.Mesh
function body.state(run, mesh)
  local options = run.options
  local function restate(problem)
    if problem:mesh() == mesh then return problem end
    local flow = core.heat_of(problem)
    return half.extend_faces(problem, run.fronts):with { mesh = mesh, temperature = flow
      and adapt(restate(flow), { tol = options.tol or 0.1 * math.sqrt(options.accuracy) }) or nil }
  end
  local static = options.fatigue and options.fatigue.static
  run.problem, run.static = restate(run.original), static and restate(static)
end

---Meshes the grown body, and states the problems on it.
---@param run kerf.grow.Run
function body.remesh(run)
  local shape
  run.figure, shape = body.figure(run)
  body.state(run, statement.attach(check:relay(mesh_shape(check, shape)), shape))
end

return body
