-- What happens when a tip meets something. With `through`, cracks link up and run on: a cluster of
-- cracks and holes that is left with one end starts a flaw at the greatest stress on its holes, and
-- the part is cut when a chain of them joins the outline to itself.

local adapt = require "kerf.adapt"
local body = require "kerf.grow.body"
local check = require "kerf.check" "kerf.grow"
local numerics = require "kerf.grow.numerics"
local obstacles = require "kerf.grow.obstacles"
local runs = require "kerf.grow.run"
local Stroke = require "kerf.shape.stroke"

local links = {}

local OUTLINE = "the outline"

---The default flaw against the radius of a round hole of the same girth.
local FLAW = 0.02

local SAMPLES = 48

---@param run kerf.grow.Run
---@param kind string
---@param front kerf.grow.Front
---@param place { x: number, y: number, what: string }
local function note(run, kind, front, place)
  table.insert(run.events, { step = run.steps, tip = front.number, event = kind, what = place.what,
    x = place.x, y = place.y, stage = #run.stages })
end

---Notes that a tip enters another material.
---@param run kerf.grow.Run
---@param front kerf.grow.Front
---@param obstacle kerf.grow.Obstacle
function links.cross(run, front, obstacle)
  note(run, "interface", front, obstacle)
  if run.options.through then return end
  check:notice("tip %d crosses the edge of %s at (%.6g, %.6g); Kerf takes it to run on, not along "
    .. "the interface, and with the same toughness and law of fatigue; through = true accepts that",
    front.number, obstacle.what, obstacle.x, obstacle.y)
end

---The place on a hole with the greatest stress along its edge, and the normal into the body there.
---@param hole kerf.shape.Path
---@param solution kerf.Solution
---@param sign number that of the load which opens cracks
---@return { x: number, y: number, heading: number, stress: number, what: string }
local function hottest(hole, solution, sign)
  local outwards = Stroke.area(hole) > 0 and -math.pi / 2 or math.pi / 2
  local function sample(stroke, fraction)
    local point, heading = stroke:at(fraction), stroke:heading(fraction)
    local normal, inset = heading + outwards, 1e-6 * stroke.length
    local ok, field = pcall(solution.at, solution, point.x + inset * math.cos(normal),
      point.y + inset * math.sin(normal))
    local cosine, sine = math.cos(heading), math.sin(heading)
    return { x = point.x, y = point.y, heading = normal, what = hole.what, stress = ok and sign
      * (field.sxx * cosine ^ 2 + field.syy * sine ^ 2 + 2 * field.sxy * cosine * sine) or 0 }
  end
  local best, index, middle
  for number, stroke in ipairs(hole) do
    for place = 1, SAMPLES do
      local here = sample(stroke, (place - 0.5) / SAMPLES)
      if not best or here.stress > best.stress then
        best, index, middle = here, number, (place - 0.5) / SAMPLES
      end
    end
  end
  local stroke, width = hole[index], 0.5 / SAMPLES
  if stroke.from and math.abs(middle - 0.5) > 0.5 - 2 * width then -- at a corner
    local at_end = middle > 0.5 and 1 or 0
    local corner = stroke:at(at_end)
    local turn = hole[(index - 2 + 2 * at_end) % #hole + 1]:heading(1 - at_end)
      - stroke:heading(at_end)
    best.x, best.y = corner.x, corner.y
    best.heading = stroke:heading(at_end) + outwards + ((turn + math.pi) % (2 * math.pi) - math.pi)
      / 2
    return best
  end
  return sample(stroke, numerics.bisect(function(fraction)
    return sample(stroke, fraction + width).stress < sample(stroke, fraction - width).stress
  end, middle - width, middle + width, 20))
end

---@param run kerf.grow.Run
---@param holes kerf.shape.Path[]
---@param side string the name of the new faces
local function start_flaw(run, holes, side)
  body.remesh(run)
  local options, best, girth = run.options, nil, 0
  local spectrum = options.fatigue and options.fatigue.spectrum
  local solution = adapt(run.problem, { tol = options.tol or 0.1 * math.sqrt(options.accuracy),
    max_dofs = options.max_dofs })
  for _, hole in ipairs(holes) do
    local here = hottest(hole, solution, spectrum and spectrum.most <= 0 and -1 or 1)
    if here.stress > (best and best.stress or 0) then
      best, girth = here, 0
      for _, stroke in ipairs(hole) do girth = girth + stroke.length end
    end
  end
  if not best then return end
  local length = math.min(options.flaw or FLAW * girth / (2 * math.pi),
    obstacles.clearance(run.figure, best, best.heading) / 2)
  if not options.flaw and (options.fatigue or options.toughness) then
    check:notice("a crack starts anew from %s at (%.6g, %.6g), as a flaw of %.3g that is there at "
      .. "once; the results depend on that length, so give it as flaw", best.what, best.x, best.y,
      length)
  end
  local tip = { x = best.x + length * math.cos(best.heading),
    y = best.y + length * math.sin(best.heading), heading = best.heading }
  table.insert(run.shape.cracks,
    { name = side, points = { { best.x, best.y }, { tip.x, tip.y, snap = 0 } } })
  local front = runs.add_front(run, tip, #run.shape.cracks, "to")
  front.mouth = { x = best.x, y = best.y }
  note(run, "flaw", front, best)
end

---Starts a flaw if the cluster that a front has joined has holes, and fewer than two ends.
---@param run kerf.grow.Run
---@param front kerf.grow.Front
local function run_on(run, front)
  run.figure = body.figure(run)
  local cluster, holes = body.cluster(body.contacts(run.figure), front.what), {}
  local ends, side = cluster[OUTLINE] and 1 or 0, nil
  for _, other in ipairs(run.fronts) do
    if not other.finish and cluster[other.what or 0] then ends = ends + 1 end
  end
  for _, curve in ipairs(run.figure.paths) do
    if curve.what == front.what then side = curve.name end
    if cluster[curve.what] and curve.kind == "boundary" and curve.what ~= OUTLINE then
      holes[#holes + 1] = curve
    end
  end
  if ends < 2 and #holes > 0 then start_flaw(run, holes, side) end
end

---Whether to join a front to an obstacle closes a chain from the outline to the outline.
---@param run kerf.grow.Run
---@param front kerf.grow.Front
---@param obstacle kerf.grow.Obstacle
---@return boolean
local function cuts(run, front, obstacle)
  local contacts = body.contacts(run.figure)
  local own, other = body.cluster(contacts, front.what or front.host),
    body.cluster(contacts, obstacle.what)
  return own[OUTLINE] and other[OUTLINE] and (obstacle.what == OUTLINE or not own[obstacle.what])
end

---Ends the fronts of an arrival, and then the run, unless it goes through.
---@param run kerf.grow.Run its stage is closed
---@param arrival kerf.grow.Arrival
---@return kerf.grow.Run
function links.arrive(run, arrival)
  local front, obstacle = run.fronts[arrival.front], arrival.obstacle
  local is_cut = run.options.through and cuts(run, front, obstacle)
  if obstacle.kind == "crack" and not arrival.partner then
    obstacle.snap = run.options.accuracy * (runs.length(run) + obstacle.distance)
  end
  for _, index in ipairs { arrival.front, arrival.partner } do
    runs.reach(run.fronts[index], obstacle)
  end
  note(run, obstacle.kind, front, obstacle)
  local words = ("tip %d reached %s at (%.6g, %.6g)")
    :format(front.number, obstacle.what, obstacle.x, obstacle.y)
  if is_cut then return runs.stop(run, "cut", "the part is cut: %s", words) end
  if not run.options.through or obstacle.what == front.what then
    return runs.stop(run, obstacle.kind, "%s", words)
  end
  run_on(run, front)
  for _, other in ipairs(run.fronts) do
    if not (other.finish or other.held) then
      local at = run.stage.finish or runs.last(run).at
      runs.begin(run, at, at)
      return run
    end
  end
  return runs.stop(run, obstacle.kind, "%s, and no tip is left", words)
end

return links
