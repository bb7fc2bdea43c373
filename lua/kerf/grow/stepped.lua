-- Growth by a given step: Euler's method for the path, with a straight piece for each step. The
-- life is integrated along that path, with more solves between the rows where it needs them.

local body = require "kerf.grow.body"
local links = require "kerf.grow.links"
local obstacles = require "kerf.grow.obstacles"
local path = require "kerf.grow.path"
local refine = require "kerf.grow.refine"
local runs = require "kerf.grow.run"
local stage = require "kerf.grow.stage"
local tips = require "kerf.grow.tips"

---A slow tip waits until it is owed this fraction of a step, since short edges cost many cells.
local LEAST_STEP = 0.1

---A step that would leave less than this fraction of its length to an obstacle goes all the way.
local LEAST_LIGAMENT = 0.1

---A step that would end this near to an interface, against its length, goes a little beyond it.
local ON_INTERFACE = 2e-3

---Turns the tips that are owed enough.
---@param run kerf.grow.Run
---@return table<integer, number> lengths by which the fronts grow now
---@return number growth of all tips together
local function turn_tips(run)
  local options, parts, fastest, lengths = run.options, runs.parts(run), 0, {}
  for _, part in pairs(parts) do fastest = math.max(fastest, part) end
  local step = math.min(options.step, (options.length or math.huge) - runs.length(run))
  for _, index in ipairs(run.stage.fronts) do
    local front, row = run.fronts[index], runs.last(run).tips[index]
    front.owed = front.owed + step * parts[index] / fastest
    lengths[index] = front.owed >= LEAST_STEP * step and front.owed or 0
    if lengths[index] > 0 then
      row.kink = tips.turn(row, run.solution, options, math.min(4 * row.error, 1e-3))
      path.turn(front, select(2, path.at(front, front.length)) + row.kink, false)
    end
  end
  return lengths, step / fastest
end

---Lengthens a front, unless it meets what another has just grown.
---@param run kerf.grow.Run
---@param index integer
---@param length number
---@return kerf.grow.Arrival?
local function extend(run, index, length)
  local front = run.fronts[index]
  local ahead = not front.mirrored and obstacles.ahead(run, front, 0)
  if ahead and ahead.kind == "interface" then
    if math.abs(ahead.distance - length) < ON_INTERFACE * length then
      length = ahead.distance + LEAST_LIGAMENT * length
    end
    if ahead.distance < length then links.cross(run, front, ahead) end
    ahead = obstacles.ahead(run, front, 0, true)
  end
  if ahead and ahead.distance <= (1 + LEAST_LIGAMENT) * length then
    return { front = index, obstacle = ahead, after = ahead.distance }
  end
  path.extend(front, length)
  front.owed, run.figure = 0.0, body.figure(run)
  return nil
end

---Euler's path lags by half a step, and so lies beside the true one. That changes ln K by about the
---offset times the curvature.
---@param run kerf.grow.Run
---@param lengths table<integer, number>
local function note_offsets(run, lengths)
  for index, row in pairs(type(run.options.direction) ~= "function" and runs.last(run).tips
    or {}) do
    local front = run.fronts[index]
    front.offset = (front.offset or 0) + math.abs(row.kink) * lengths[index] / 2
    row.off_path = lengths[index] > 0 and math.abs(row.kink) * front.offset / lengths[index] or 0
  end
end

---@param run kerf.grow.Run
---@param arrival kerf.grow.Arrival
---@return kerf.grow.Run
local function arrive(run, arrival)
  local part, options = run.stage, run.options
  part.horizon = runs.last(run).at + arrival.after
  runs.update(run, 1)
  refine(run)
  stage.close(part, options, part.horizon)
  if not options.through then
    -- The life ends at the last row, so the rest of the way is among its errors.
    run.omitted, part.rest = part.rest[1], nil
  elseif #part.knots == 1 then
    part.rest.error = part.rest[1]
  end
  return links.arrive(run, arrival)
end

---@param run kerf.grow.Run
---@return kerf.grow.Run next the state after one more step
return function(run)
  run = runs.copy(run)
  local lengths, growth = turn_tips(run)
  local arrival = obstacles.arrival(run, lengths, 0, true)
  if arrival and arrival.after <= 1 + LEAST_LIGAMENT then
    arrival.after = arrival.after * growth
    return arrive(run, arrival)
  end
  run.stage.horizon = arrival and runs.last(run).at + arrival.after * growth
  for _, index in ipairs(run.stage.fronts) do
    arrival = lengths[index] > 0 and extend(run, index, lengths[index])
    if arrival then return arrive(run, arrival) end
  end
  local at = runs.last(run).at
  for index, length in pairs(lengths) do
    growth = growth + run.fronts[index].length - runs.last(run).tips[index].length - length
  end
  runs.record(run, at + growth)
  if run.stage.horizon and run.stage.horizon <= at + growth then run.stage.horizon = nil end
  note_offsets(run, lengths)
  runs.update(run)
  return run
end
