-- What happens when a tip meets something. With `through`, cracks link up and run on: a flaw
-- starts from a hole that ends a cluster, and the part is cut when one joins the outline to itself.

local body = require "kerf.grow.body"
local check = require "kerf.check" "kerf.grow"
local clusters = require "kerf.grow.clusters"
local obstacles = require "kerf.grow.obstacles"
local path = require "kerf.grow.path"
local runs = require "kerf.grow.run"
local start_flaw = require "kerf.grow.flaw"

local links = {}

---Notes that a tip enters another material.
---@param run kerf.grow.Run
---@param front kerf.grow.Front
---@param obstacle kerf.grow.Obstacle
function links.cross(run, front, obstacle)
  runs.note(run, "interface", front, obstacle)
  if run.options.through then return end
  check:notice("tip %d crosses the edge of %s at (%.6g, %.6g); Kerf takes it to run on, not along "
    .. "the interface, and with the same toughness and law of fatigue; through = true accepts that",
    front.number, obstacle.what, obstacle.x, obstacle.y)
end

---Grows the other tips by what they are still owed when the run ends, as far as what lies ahead.
---@param run kerf.grow.Run
local function pay_off(run)
  for _, index in ipairs(run.options.step and {} or run.stage.fronts) do
    local front = run.fronts[index]
    local ahead = front.owed > 0 and obstacles.ahead(run, front, 0, true)
    local slack = run.options.accuracy * front.length
    if ahead and ahead.distance <= front.owed + math.min(slack, front.owed) then
      path.reach(front, ahead)
      runs.note(run, ahead.kind, front, ahead)
    elseif ahead then
      path.extend(front, front.owed)
    end
  end
end

---Ends the fronts of an arrival, and then the run, unless it goes through.
---@param run kerf.grow.Run its stage is closed
---@param arrival kerf.grow.Arrival
---@return kerf.grow.Run
function links.arrive(run, arrival)
  local front, obstacle = run.fronts[arrival.front], arrival.obstacle
  local is_cut = run.options.through and clusters.cuts(run, front, obstacle)
  if obstacle.kind == "crack" and not arrival.partner then
    obstacle.snap = run.options.accuracy * (runs.length(run) + obstacle.distance)
  end
  for _, index in ipairs { arrival.front, arrival.partner } do
    path.reach(run.fronts[index], obstacle)
  end
  runs.note(run, obstacle.kind, front, obstacle)
  local words = ("tip %d reached %s at (%.6g, %.6g)")
    :format(front.number, obstacle.what, obstacle.x, obstacle.y)
  if is_cut or not run.options.through or obstacle.what == front.what then
    pay_off(run)
    return runs.stop(run, is_cut and "cut" or obstacle.kind,
      is_cut and "the part is cut: %s" or "%s", words)
  end
  run.figure = body.figure(run)
  for _, holes in ipairs(clusters.dead_ends(run, front)) do start_flaw(run, holes, front) end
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
