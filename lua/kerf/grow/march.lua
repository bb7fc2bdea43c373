-- Growth to an accuracy, by a predictor and a corrector of the Adams kind with one solve a step.
-- The path and K are extrapolated from the last states, and the solution at the predicted tips
-- corrects both. What it changes tells the error, and that sets the next step.

local body = require "kerf.grow.body"
local check = require "kerf.check" "kerf.grow"
local critical = require "kerf.grow.critical"
local endings = require "kerf.grow.endings"
local life = require "kerf.grow.life"
local path = require "kerf.grow.path"
local plan = require "kerf.grow.plan"
local runs = require "kerf.grow.run"
local steer = require "kerf.grow.steer"

---The fractions of the accuracy for the path and for the life. The newest interval of the life
---will be interpolated from both sides, and so become several times better.
local PATH_BUDGET, LIFE_BUDGET = 0.5, 0.8

---The error from a lag of the tips stays, so it counts this many times.
local LAG = 4

---Each step may also err as if it were this fraction of the whole, which lets it pass a corner.
local LEAST_WEIGHT = 0.1

---A step is taken again if its error is this many times what it may be.
local REJECTED = 2.5

local FASTEST_RISE, MOST_ATTEMPTS = 3, 25

---Prepares a stage that has one knot.
---@param run kerf.grow.Run
local function open(run)
  local part = run.stage
  for _, index in ipairs(part.fronts) do steer.start(run, index) end
  if run.options.critical then critical.open(run) end
  part.step = plan.first_step(run)
end

---By how much a step may misplace a tip.
---@param run kerf.grow.Run
---@param length number
---@return number
local function allowance(run, length)
  return PATH_BUDGET * run.options.accuracy * (length + LEAST_WEIGHT * plan.reference(run))
end

---The errors of the last interval's integrals, over what they may be.
---@param run kerf.grow.Run
---@return number
local function miss_of_integrals(run)
  local options, knot, count = run.options, runs.last(run), #run.stage.knots
  if options.critical then return critical.miss(run, plan.reference(run)) end
  local gain, length = knot.gain, knot.at - run.stage.knots[count - 1].at
  local miss = count > 2 and gain.stray / allowance(run, length) or 0
  if options.fatigue and not run.stage.barrier and gain[1] > 0 then
    local cycles = math.max(life.cycles(run), gain[1] / length * plan.reference(run) / 2)
    local error = (count > 3 and gain.change or 0) + LAG * life.error_of_lag(run, knot) * gain[1]
    miss = math.max(miss,
      error / (LIFE_BUDGET * options.accuracy * (gain[1] + LEAST_WEIGHT * cycles)))
  end
  return miss
end

---Tries a step.
---@param before kerf.grow.Run
---@param step number
---@return kerf.grow.Run run the state after it
---@return number step as far as the plan allowed
---@return table<integer, number> lengths by front
local function advance(before, step)
  local run = runs.copy(before)
  local lengths
  step, lengths = plan.lengths(run, step)
  for index, length in pairs(lengths) do
    if length > 0 then path.extend(run.fronts[index], length) end
  end
  runs.record(run, runs.last(run).at + step)
  runs.update(run)
  return steer.aim(before, run, lengths), step, lengths
end

---Looks for an end of the run within the step that has just been tried.
---@param run kerf.grow.Run
---@param near number an end that is this near to the last state is taken as it
---@return number? at where the step should have ended instead
local function find_end(run, near)
  local last = runs.last(run).at
  local at, front = endings.fracture(run, near)
  if at and at < last - near then return at end
  local stopper = endings.condition(run)
  local held = stopper and endings.locate(run, stopper)
  if held and held < last - near then return held + near / 2 end
  if held and held <= (at or held) then
    if not run.options.critical then endings.close(run, held) end
    endings.stop_for(run, stopper)
  elseif at then
    endings.break_at(run, at, front)
  end
  return nil
end

---@param run kerf.grow.Run
---@return kerf.grow.Run next the state after one more step
return function(run)
  run = runs.copy(run)
  if not run.stage.step then open(run) end
  local arrived = plan.look_ahead(run)
  if arrived then return arrived end
  local part, from, step, cuts = run.stage, runs.last(run).at, run.stage.step, 0
  for attempt = 1, MOST_ATTEMPTS do
    local trial, lengths
    trial, step, lengths = advance(run, step)
    local near = 0.3 * run.options.accuracy * plan.reference(trial)
    local is_last, miss = step <= near / 10 or attempt == MOST_ATTEMPTS, 0
    local is_endless = run.options.fatigue and life.cycles(trial) == math.huge
    if not select(2, runs.parts(trial)) or is_endless and part.barrier then
      if step <= 2 * near or is_last then return endings.arrest(trial) end
      part.barrier, step = from + step, step / 2
    elseif is_endless then
      if is_last then break end
      step = step / 2
    elseif not run.options.critical or is_last or critical.settle(run, trial, lengths, step) then
      for _, index in ipairs(part.fronts) do
        miss = math.max(miss, steer.correct(trial, index, lengths[index],
          allowance(trial, lengths[index])))
      end
      miss = run.caution * math.max(miss, miss_of_integrals(trial))
      local factor = 0.9 * miss ^ (-1 / math.min(#part.knots + 0.5, 3.5))
      local instead = (miss <= REJECTED or is_last) and find_end(trial, cuts < 4 and near or step)
      if instead then
        step, cuts = instead - from, cuts + 1
      elseif miss <= REJECTED or is_last then
        local planned = math.max(step, attempt == 1 and part.step / FASTEST_RISE or 0)
        trial.figure = body.figure(trial)
        -- While there are few knots, the next prediction will be of a higher order.
        factor = math.max(factor, #part.knots < 3 and 1.4 or 0)
        trial.stage.step = math.min(factor * step, FASTEST_RISE * planned)
        return trial
      else
        step = step * math.max(factor, 0.2)
      end
    end
  end
  return check:fail("K changes too abruptly to follow, even in steps of %.2g", step)
end
