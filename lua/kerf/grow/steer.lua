-- Corrects the heading of a tip from the state that was solved for, so that its K_II vanishes. At a
-- linear tip, theory says how K_II responds to the heading. In a nonlinear zone it may respond
-- several times as strongly, so there a second solve measures that, as in the secant method.

local check = require "kerf.check" "kerf.grow"
local kink = require "kerf.grow.kink"
local path = require "kerf.grow.path"
local runs = require "kerf.grow.run"
local tips = require "kerf.grow.tips"

local steer = {}

---The corrected heading errs by about this fraction of its correction, or by the second where it
---is not known how K_II changes with the path.
local CORRECTED, ROUGHLY_CORRECTED = 0.1, 0.3

---The same where several tips grow.
local COUPLED = 0.2

---The angle of a tip that has no K is good to about this.
local NOISE = 1e-3

---The change of the kink with the heading, against that at a linear tip: a guess, and its bounds.
local RESPONSE, LEAST_RESPONSE, MOST_RESPONSE = 1.5, 0.7, 8

---A correction of this angle in a tiny step shows that a path cannot be followed.
local ERRATIC = 0.1

---The theory of the correction is of first order, so however short the step, it keeps to this.
local WIDEST_CORRECTION = 0.1

---A turn of this angle in a negligible length is a kink.
local CORNER = 0.25

---@param run kerf.grow.Run
---@param index integer
---@return number angle by which the tip turns. A straight crack stays so while that is only error.
local function turn_of(run, index)
  local row, front, options = runs.last(run).tips[index], run.fronts[index], run.options
  local is_straight = path.predict(front) == front.heading
  local noise = row.KI and math.min(row.error, options.accuracy / 2)
    or math.max(options.accuracy / 2, NOISE)
  return tips.turn(row, run.solution, options, is_straight and noise or 0)
end

---Starts a leg at a tip. After any kink, a smooth path leaves at the angle that has no K_II.
---@param run kerf.grow.Run
---@param index integer
function steer.start(run, index)
  local front, modes, angle = run.fronts[index], runs.last(run).modes[index], turn_of(run, index)
  local kinked = math.abs(angle) > 5 * run.options.accuracy
  if kinked and type(run.options.direction) ~= "function" then
    angle = kink.angle("symmetry", modes.KI, modes.KII)
  end
  local heading = front.length > 0 and front.arc and front.arc.heading(front.length)
    or front.heading
  path.turn(front, front.mirrored and front.heading or heading + angle, kinked)
end

---@param run kerf.grow.Run
---@param index integer
---@return number? response that of a tip which follows the criterion without a K
local function response_of(run, index)
  local is_known = runs.last(run).tips[index].KI or type(run.options.direction) == "function"
  return not is_known and (run.fronts[index].response or RESPONSE) or nil
end

---Takes a step again with corrected headings, if a tip without a K asks for that.
---@param before kerf.grow.Run whose fronts learn their responses, should the step be rejected
---@param trial kerf.grow.Run the state after the step
---@param lengths table<integer, number> by which its fronts grew
---@return kerf.grow.Run trial the better of the two
function steer.aim(before, trial, lengths)
  local angles = {}
  for index, length in pairs(lengths) do
    local angle = length > 0 and response_of(trial, index) and turn_of(trial, index) or 0
    angles[index] = math.abs(angle) > math.max(trial.options.accuracy, 2 * NOISE) and angle or nil
  end
  if not next(angles) then return trial end
  local run = runs.copy(before)
  run.memory, run.factor, run.power = trial.memory, trial.factor, trial.power
  for index, length in pairs(lengths) do
    local front = run.fronts[index]
    if length > 0 then path.extend(front, length) end
    front.aimed = angles[index] and math.abs(path.correct(front, trial.fronts[index].arc,
      angles[index] / response_of(trial, index), 0))
  end
  local knot = runs.record(run, runs.last(trial).at)
  runs.update(run)
  for index, angle in pairs(angles) do
    local front = run.fronts[index]
    local turn = front.arc.heading(front.length) - trial.fronts[index].arc.heading(front.length)
    if math.abs(turn) > NOISE then
      front.response = math.max(LEAST_RESPONSE,
        math.min((angle - knot.tips[index].kink) / turn, MOST_RESPONSE))
      before.fronts[index].response = front.response
    end
  end
  return run
end

---Corrects the last heading of a front.
---@param run kerf.grow.Run
---@param index integer
---@param angle number the kink that its state asks for
---@return number change of the heading
---@return number error that is left in it
---@return number excess of the change over what the theory allows
local function correct_heading(run, index, angle)
  local front, knot, options = run.fronts[index], runs.last(run), run.options
  local row, modes, aimed = knot.tips[index], knot.modes[index], front.aimed or 0
  local follows_symmetry = type(options.direction) ~= "function" and modes.KI > 0
    and not options.anisotropic
  local fraction = follows_symmetry and row.T and CORRECTED or ROUGHLY_CORRECTED
  -- Tips that are near each other undo part of each other's corrections.
  if #run.stage.fronts > 1 then fraction = math.max(fraction, COUPLED) end
  local change = math.abs(path.correct(front, front.arc, angle / (response_of(run, index) or 1),
    follows_symmetry and modes.T / modes.KI or 0))
  front.aimed = nil
  return change, fraction * math.max(change - (row.KI and 0 or NOISE), 0) + CORRECTED * aimed,
    follows_symmetry and row.KI and change / WIDEST_CORRECTION or 0
end

---Corrects the path of a front from the new state.
---@param run kerf.grow.Run
---@param index integer
---@param length number by which it has just grown
---@param allowed number by which that may misplace it
---@return number miss its error over what that may be
function steer.correct(run, index, length, allowed)
  local front, accuracy, angle = run.fronts[index], run.options.accuracy, turn_of(run, index)
  local leg, knots = front.legs[#front.legs], run.stage.knots
  -- The others may change the load of a slow tip so fast that it turns as at a corner.
  local is_overtaken = math.abs(angle) > CORNER and runs.parts(run)[index] < 0.5
    and length < allowed
  if length == 0 or is_overtaken then
    if #leg.lengths == 1 or math.abs(angle) > 5 * accuracy then steer.start(run, index) end
    front.aimed = nil
    return 0
  elseif front.mirrored or angle == 0 and path.predict(front) == front.heading then
    return 0
  end
  local change, error, excess = correct_heading(run, index, angle)
  if response_of(run, index) and change > ERRATIC and length < accuracy * front.length then
    check:fail("the direction of tip %d does not settle in the nonlinear zone; give step, longer "
      .. "than that zone", front.number)
  end
  front.error = (front.error or 0) + error * length
  local row, before = knots[#knots].tips[index], knots[#knots - 1].tips[index]
  -- Where K falls, the tip is shielded, and K changes as fast across the path as along it.
  local fall = (row.Kmax or 0) > 0 and math.max(math.log(before.Kmax / row.Kmax), 0) or 0
  row.off_path = change * math.abs(leg.angles[#leg.angles] - leg.angles[#leg.angles - 1]) / 3
  row.shielded = front.error * fall / length
  return math.max(excess, error * length / allowed)
end

return steer
