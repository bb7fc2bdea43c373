-- Finds the greatest force within two steps, by golden sections. Each trial takes part of one of
-- the steps again, so the history is not disturbed.

local GOLDEN, MOST_TRIALS = (3 - math.sqrt(5)) / 2, 30

---A step that has been taken.
---@class kerf.evolve.Leg
---@field before kerf.evolve.State
---@field move kerf.evolve.Move
---@field state kerf.evolve.State

---@param leg kerf.evolve.Leg
---@param fraction number
---@return kerf.evolve.Move
local function part_of(leg, fraction)
  if leg.move.dissipation then return { dissipation = fraction * leg.move.dissipation } end
  return { factor = leg.before.factor + fraction * (leg.state.factor - leg.before.factor),
    most_advance = leg.move.most_advance }
end

---The most by which a concave curve can pass the middle one of three points.
---@return number
local function headroom(low, middle, high)
  local ratio = (high.at - middle.at) / (middle.at - low.at)
  return math.max((middle.force - low.force) * ratio, (middle.force - high.force) / ratio)
end

---@param stepper kerf.evolve.Stepper
---@param legs kerf.evolve.Leg[] two; the force rises in the first and falls in the second
---@param force_of fun(state: kerf.evolve.State): number
---@return kerf.evolve.State? peak nil if that is where the steps meet
---@return boolean? early whether it lies in the first
return function(stepper, legs, force_of)
  local low = { at = 0, force = force_of(legs[1].before) }
  local middle = { at = 1, force = force_of(legs[1].state) }
  local high = { at = 2, force = force_of(legs[2].state) }
  for _ = 1, MOST_TRIALS do
    if headroom(low, middle, high) <= stepper.peak_tol * middle.force then break end
    local wide = high.at - middle.at > middle.at - low.at and high or low
    local trial = { at = middle.at + GOLDEN * (wide.at - middle.at) }
    local leg = legs[math.ceil(trial.at)]
    trial.state = stepper:try(leg.before, part_of(leg, trial.at % 1), leg.state.solution:space())
    trial.force = trial.state and force_of(trial.state) or wide.force
    if trial.force > middle.force then trial, middle = middle, trial end
    if trial.at > middle.at then high = trial else low = trial end
  end
  return middle.state, middle.at < 1
end
