-- Crack growth: solve, measure the tips, lengthen the cracks, mesh again.

local check = require "kerf.check" "kerf.grow"
local core = require "kerf.core"
local curve = require "kerf.grow.curve"
local endings = require "kerf.grow.endings"
local is_in_sweep = require "kerf.sweep.inside"
local life = require "kerf.grow.life"
local march = require "kerf.grow.march"
local progress = require "kerf.grow.progress"
local read_options = require "kerf.grow.options"
local result_of = require "kerf.grow.result"
local runs = require "kerf.grow.run"
local stepped = require "kerf.grow.stepped"

---The state that each result ended in.
---@type table<kerf.Growth, kerf.grow.Run>
local states = setmetatable({}, { __mode = "k" })

---The ends that a run can go on from, and the options that it may then change.
local PAUSES = { steps = true, length = true, stop = true, interrupted = true, failure = true }
local CHANGEABLE = { "length", "steps", "stop", "progress", "through", "flaw", "tol", "max_dofs" }

local MOST_REPEATS = 2

---A balance of energy that misses by this many times the accuracy does so for its loads.
local HOPELESS = 10

---@param before kerf.grow.Run
---@param given? kerf.GrowOptions
---@return kerf.grow.Run
local function resume(before, given)
  local run = runs.copy(before)
  local is_last = run.stopped == "length" and run.stage.finish ~= nil
  if not PAUSES[run.stopped] or is_last then
    local is_blocked = run.stage.finish == run.stage.horizon and run.stage.finish
      and not run.options.through
    check:fail("this growth cannot go on, since %s%s", run.reason,
      is_blocked and "; to pass obstacles, start it with through = true" or "")
  end
  check:options(given, CHANGEABLE, "the options of a growth that goes on")
  run.options = read_options(run.original, given, run.options.given)
  run.stopped, run.reason, run.resumed = nil, nil, true
  run.stage.finish, run.stage.rest, run.stage.last_rows = nil, nil, nil
  return run
end

---Ends the run if its last state asks for that, and otherwise gives the next.
---@param run kerf.grow.Run
---@param last_step integer
---@return kerf.grow.Run
local function take_step(run, last_step)
  endings.review(run)
  run.resumed = nil
  if run.stopped then return run end
  if run.steps >= last_step then
    return runs.stop(run, "steps", "all %d steps are used", run.options.steps)
  end
  if not select(2, runs.parts(run)) then return endings.arrest(run) end
  return (run.options.step and stepped or march)(run)
end

---Ends a run whose step has failed, or was interrupted.
---@param run kerf.grow.Run
---@param cause any
local function abandon(run, cause)
  if core.is_interrupted() then
    if is_in_sweep() then error(cause, 0) end
    core.clear_interrupt()
    runs.stop(run, "interrupted", "interrupted after step %d, so the results are those so far; "
      .. "kerf.grow(growth) goes on", run.steps)
  else
    runs.stop(run, "failure", "step %d failed: %s", run.steps + 1, tostring(cause))
  end
end

---Takes steps until the run ends, and then makes its life right.
---@param run kerf.grow.Run
---@return kerf.grow.Run
local function finish(run)
  local last_step = run.steps + run.options.steps
  local shown <close> = progress(run.options.progress)
  while not run.stopped do
    shown:show(run)
    local ok, after = pcall(take_step, run, last_step)
    if ok then run = after else abandon(run, after) end
  end
  if runs.is_broken(run) then return run end
  local concluded = runs.copy(run)
  local ok, cause = pcall(endings.conclude, concluded)
  if not ok then abandon(run, cause) end
  return ok and concluded or run
end

---The error of the life, or of the balance of energy, over the accuracy. It is 0 where shorter
---steps could not lessen it.
---@param run kerf.grow.Run
---@return number
local function miss_of(run)
  local options = run.options
  if options.step or options.tol or options.max_dofs or run.arrested or runs.is_broken(run)
    or run.stopped == "steps" then
    return 0
  elseif options.critical then
    local miss = curve.tabulate(run).balance_error / options.accuracy
    return miss < HOPELESS and miss or 0
  end
  return options.fatigue and life.error(run) / options.accuracy or 0
end

---How much the life depends on the path shows only at its end, so a run that misses the accuracy is
---taken again in shorter steps.
---@param first kerf.grow.Run at step 0
---@return kerf.grow.Run
local function finish_accurately(first)
  local run = finish(runs.copy(first))
  for _ = 1, MOST_REPEATS do
    local miss, again = miss_of(run), runs.copy(first)
    if miss <= 1 then break end
    again.caution = run.caution * math.min((2.2 * miss) ^ 1.3, 30)
    again = finish(again)
    if runs.is_broken(again) or again.stopped == "steps" then break end
    run = again
    if miss_of(run) > 0.7 * miss then break end
  end
  return run
end

---Grows the cracks of a problem, by fatigue or at the critical load, in steps that Kerf chooses for
---an accuracy. The run ends at a boundary, a hole or a crack, or as the options say. If a step
---fails or is interrupted, it returns the steps before it with a warning.
---
---    local growth = kerf.grow(problem, { accuracy = 1e-3, Kc = 60,
---      fatigue = { law = kerf.fatigue.paris{ C = 1e-11, m = 3 }, R = 0.1 } })
---    print(growth.life, growth.life_error)
---    growth:plot("path.png")
---@param problem kerf.Problem|kerf.Growth the problem, or an earlier result to go on from
---@param options? kerf.GrowOptions the accuracy, the criteria and when to stop
---@return kerf.Growth growth the tips at each step, and why the run ended
local function grow(problem, options)
  local run = states[problem] and resume(states[problem], options)
    or runs.new(problem, read_options(check:object(problem, "the first argument", "Problem"),
    options))
  run = (run.steps == 0 and finish_accurately or finish)(run)
  if runs.is_broken(run) then check:warn("%s", run.reason) end
  local growth = result_of(run)
  states[growth] = run
  return growth
end

return grow
