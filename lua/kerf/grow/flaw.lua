-- A crack that has run into a hole starts anew, as a flaw at the greatest stress on its edge.

local Stroke = require "kerf.shape.stroke"
local adapt = require "kerf.adapt"
local body = require "kerf.grow.body"
local check = require "kerf.check" "kerf.grow"
local fronts = require "kerf.grow.fronts"
local numerics = require "kerf.grow.numerics"
local obstacles = require "kerf.grow.obstacles"
local runs = require "kerf.grow.run"

---The default flaw against the radius of a round hole of the same girth.
local FLAW = 0.02

local SAMPLES = 48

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
    best.heading = stroke:heading(at_end) + outwards + numerics.wrap(turn) / 2
    return best
  end
  return sample(stroke, numerics.bisect(function(fraction)
    return sample(stroke, fraction + width).stress < sample(stroke, fraction - width).stress
  end, middle - width, middle + width, 20))
end

---@param run kerf.grow.Run
---@param holes kerf.shape.Path[]
---@param joined kerf.grow.Front the one that has arrived, whose side the new faces join
return function(run, holes, joined)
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
  table.insert(run.shape.cracks, { points = { { best.x, best.y }, { tip.x, tip.y } },
    name = joined.crack and run.shape.cracks[joined.crack].name or joined.side })
  local front = fronts.add(run, tip, #run.shape.cracks, "to")
  front.mouth = { x = best.x, y = best.y }
  runs.note(run, "flaw", front, best)
end
