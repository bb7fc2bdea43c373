-- The limits of a step that Kerf chooses. A tip nears an obstacle in steps that shrink with the
-- distance, and covers the last of it without a solve once extrapolation is good enough.

local endings = require "kerf.grow.endings"
local life = require "kerf.grow.life"
local links = require "kerf.grow.links"
local obstacles = require "kerf.grow.obstacles"
local path = require "kerf.grow.path"
local refine = require "kerf.grow.refine"
local runs = require "kerf.grow.run"
local stage = require "kerf.grow.stage"

local plan = {}

---A step takes at most this fraction of the way to what lies ahead, and turns by at most this.
local APPROACH, WIDEST_TURN = 0.7, 0.5

---A tip is slow if it grows by less than this fraction of an even part.
local SLOW = 0.05

---The fraction of the accuracy that the last way to an obstacle may take, or a tip's waiting.
local BUDGET = 0.15

---The length that errors of the path are taken against: that grown, or at first that to be
---expected.
---@param run kerf.grow.Run
---@return number
function plan.reference(run)
  return math.max(runs.length(run), math.min(run.options.length or math.huge, run.first_radius))
end

---@param run kerf.grow.Run whose stage has one knot
---@return number
function plan.first_step(run)
  local part, parts, step = run.stage, runs.parts(run), math.huge
  local knot, least = part.knots[1], math.huge
  for _, index in ipairs(part.fronts) do
    local row, front = knot.tips[index], run.fronts[index]
    local scale = math.min(row.a, 2 * row.clearance,
      obstacles.clearance(run.figure, path.tip(front)))
    step = math.min(step, scale * (front.legs[#front.legs].kinked and 0.3 or 1) / parts[index])
    least = parts[index] > 0.1 / #part.fronts and math.min(least, scale) or least
  end
  run.first_radius = run.first_radius or least
  if part.start < knot.at then return 2 * (knot.at - part.start) end
  return math.min(2 * run.options.accuracy ^ (1 / 3), 0.5) * step
end

---How far each front would grow in a step.
---@param run kerf.grow.Run
---@param step number
---@return table<integer, number>
local function predict(run, step)
  local part, lengths, parts = run.stage, {}, runs.parts(run)
  local at = runs.last(run).at
  local gain = #part.fronts > 1 and not run.options.critical
    and stage.integrate(part, run.options, #part.knots + 1, at, at + step)
  for place, index in ipairs(part.fronts) do
    local growth = gain and gain[1] < math.huge and gain[place + 1] or parts[index] * step
    lengths[index] = math.max(growth + run.fronts[index].owed, 0)
  end
  return lengths
end

---The least growth that is worth an edge of its own.
---@param run kerf.grow.Run
---@param index integer
---@return number
local function shortest(run, index)
  return run.options.accuracy
    * math.max(runs.last(run).tips[index].radius, BUDGET * plan.reference(run) / run.caution)
end

---The farthest that a front may grow in one step, whatever the errors.
---@param run kerf.grow.Run
---@param index integer
---@param wanted number
---@return number
local function longest(run, index, wanted)
  local front, row = run.fronts[index], runs.last(run).tips[index]
  local most = math.min(2 * row.a, APPROACH * obstacles.clearance(run.figure, path.tip(front)))
  local turn, limit = math.abs(path.predict(front, wanted) - path.predict(front)),
    run.options.length
  if turn > WIDEST_TURN then most = math.min(most, wanted * WIDEST_TURN / turn) end
  if not limit then return most end
  local left = limit - front.length
  if run.options.critical then most = math.min(most, limit / 4) end
  return math.min(most, wanted < left and left < 1.5 * wanted and left / 2 or left)
end

---Shortens a step to what the stage's ends allow.
---@param run kerf.grow.Run
---@param step number
---@return number
local function within_stage(run, step)
  local part, at = run.stage, runs.last(run).at
  if part.horizon then step = math.min(step, APPROACH * (part.horizon - at)) end
  if part.barrier and part.barrier > at then step = math.min(step, 0.501 * (part.barrier - at)) end
  local breaks = #part.knots > 2 and endings.may_break(run.options)
    and stage.fracture(part, run.options, #part.knots + 1, at, at + step)
  return breaks and math.max(breaks - at, step / 20) or step
end

---@param run kerf.grow.Run
---@param step number the one that the errors allow
---@return number step the one to take
---@return table<integer, number> lengths by which the fronts grow in it
function plan.lengths(run, step)
  step = within_stage(run, step)
  local lengths, limits = predict(run, step), {}
  for index, length in pairs(lengths) do limits[index] = longest(run, index, length) end
  for pass = 1, 8 do
    local excess = 0
    for index, length in pairs(lengths) do
      -- Neither a debt nor a slow tip may hold up the others; it is owed what it cannot take.
      local owed = run.fronts[index].owed
      local held = owed > limits[index] / 2 and owed - limits[index] / 2 or 0
      local counts = length - owed > SLOW * step / #run.stage.fronts
      excess = math.max(excess, counts and (length - held) / limits[index] or 0)
    end
    if excess == 0 or pass == 1 and excess <= 1 or math.abs(excess - 1) < 1e-9 then break end
    step = step / math.min(excess, 10)
    lengths = predict(run, step)
  end
  for index, length in pairs(lengths) do
    -- A slow tip waits, since a short edge costs many cells.
    local least = math.min(shortest(run, index), SLOW * step / #run.stage.fronts)
    lengths[index] = length < least and 0 or math.min(length, limits[index])
  end
  return step, lengths
end

---Whether the rest of the way to an obstacle can do without a solve.
---@param run kerf.grow.Run
---@param arrival kerf.grow.Arrival
---@return boolean
local function is_near(run, arrival)
  local part, options, front = run.stage, run.options, run.fronts[arrival.front]
  local distance, reference = arrival.obstacle.distance, plan.reference(run)
  local allowed = BUDGET * options.accuracy
  if distance <= allowed * reference / 10 then return true end
  local turn = math.abs(path.predict(front, distance) - path.predict(front))
  if #part.knots < 3 or distance > 2 * options.accuracy ^ 0.5 * reference
    or distance * turn / 2 > allowed * reference then
    return false
  end
  if options.critical then return true end
  local at = runs.last(run).at
  local rest = stage.gain(part, options, #part.knots + 1, at, part.horizon)
  local breaks = endings.may_break(options) and options.toughness
    and stage.fracture(part, options, #part.knots + 1, at, part.horizon)
  return not breaks and rest.stray <= allowed * reference
    and not (options.fatigue and math.max(2 * rest.error, arrival.obstacle.kind == "interface" and 0
      or rest[1] / 20) > allowed * life.cycles(run))
end

---Grows the fronts by what they are owed at the stage's horizon.
---@param run kerf.grow.Run
---@param arrival kerf.grow.Arrival
local function close_stage(run, arrival)
  local part, parts = run.stage, runs.parts(run)
  refine(run)
  part.finish = part.horizon
  if not run.options.critical then stage.close(part, run.options, part.horizon) end
  for place, index in ipairs(part.fronts) do
    local front = run.fronts[index]
    front.owed = front.owed + (part.rest and part.rest[place + 1] or parts[index] * arrival.after)
    local free = obstacles.clearance(run.figure, path.tip(front))
    local length = math.min(front.owed, APPROACH * free / 2)
    if index ~= arrival.front and index ~= arrival.partner and length > shortest(run, index) then
      path.extend(front, length)
      front.owed = front.owed - length
    end
  end
end

---Takes a tip as far beyond an interface as it was short of it, and begins a stage there.
---@param run kerf.grow.Run
---@param arrival kerf.grow.Arrival
---@return kerf.grow.Run
local function cross(run, arrival)
  local front, distance = run.fronts[arrival.front], arrival.obstacle.distance
  local left, horizon = (run.options.length or math.huge) - front.length - distance,
    run.stage.horizon
  local behind = obstacles.clearance(run.figure, arrival.obstacle, path.predict(front))
  local beyond = math.min(distance, left / 4, behind / 4)
  if beyond < 1e-4 * distance then
    path.reach(front, arrival.obstacle)
    return endings.stop_at_length(run, front)
  end
  links.cross(run, front, arrival.obstacle)
  path.extend(front, distance + beyond)
  front.owed = -beyond
  runs.begin(run, horizon, horizon + arrival.after * beyond / distance)
  runs.update(run)
  return run
end

---Sets the stage's horizon, and goes there if it is near.
---@param run kerf.grow.Run
---@return kerf.grow.Run? arrived
function plan.look_ahead(run)
  local slack = run.options.accuracy * plan.reference(run)
  local arrival = obstacles.arrival(run, runs.parts(run), slack)
  run.stage.horizon = arrival and runs.last(run).at + arrival.after
  if not arrival then return nil end
  local left = (run.options.length or math.huge) - run.fronts[arrival.front].length
  if left < arrival.obstacle.distance * (1 - 1e-4) or not is_near(run, arrival) then return nil end
  close_stage(run, arrival)
  return (arrival.obstacle.kind == "interface" and cross or links.arrive)(run, arrival)
end

return plan
