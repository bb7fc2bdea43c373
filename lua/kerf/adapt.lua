-- The adaptive loop: solve, estimate, refine. It uses only calls that any script can.

local averaging = require "kerf.adapt.averaging"
local check = require "kerf.check" "kerf.adapt"
local progress = require "kerf.adapt.progress"
local verdict = require "kerf.adapt.verdict"
require "kerf.accuracy"

-- This file is itself a part of the public table, which is therefore looked up on first use.
local kerf = setmetatable({}, { __index = function(_, name) return require "kerf"[name] end })

local DEFAULT_DOFS, DOFS_PER_TIP, DEFAULT_CYCLES = 300000, 20000, 200

-- The most that one cycle is asked to divide the error by. Forecasts fail beyond that.
local LONGEST_STRIDE = 6

-- The last cycle aims this far below the tolerance, since missing it costs another solve.
local AIM = 0.85

-- On the way there, Newton's method may leave this fraction of a space's error.
local ROUGHNESS = 0.03

-- A run that was given no number of cycles ends when this many bring no gain.
local PATIENCE = 10

-- For the sake of a tip, the error is taken no lower than this, where rounding takes over.
local FINEST = 1e-10

-- Nor is it once a tip's error has stood still while that of the energy fell by this factor.
local FUTILE = 30

---@class kerf.AdaptOptions
---@field tol? number the relative error in the energy norm to reach; 1e-3 by default
---@field max_dofs? integer the most unknowns to refine to; by default 300000, or if it is more, ten
---times those of the first space or 20000 for each tip
---@field cycles? integer the most cycles to run
---@field space? kerf.Space the first space; degree 2 on the mesh by default
---@field start? kerf.Solution a solution to start from, whose space is then the first by default
---@field newton? kerf.Newton the solver; by default it goes only as far as each space warrants
---@field strategy? kerf.Strategy how to refine
---@field average? boolean whether maps with more detail than `max_dofs` can resolve are averaged;
---true by default
---@field on_cycle? fun(solution: kerf.Solution, row: table) called after each solve

---@param problem kerf.Problem
---@param given? kerf.AdaptOptions
---@return kerf.AdaptOptions
local function with_defaults(problem, given)
  check:object(problem, "the first argument", "Problem")
  local keys = { "tol", "max_dofs", "cycles", "space", "start", "newton", "strategy", "on_cycle",
    "average" }
  local options = {}
  for key, value in next, check:options(given, keys) do options[key] = value end
  for key, class in pairs{ space = "Space", start = "Solution", newton = "Newton",
    strategy = "Strategy" } do
    if options[key] ~= nil then check:object(options[key], key, class) end
  end
  for _, key in ipairs{ "max_dofs", "cycles" } do
    if options[key] ~= nil then check:integer(options[key], key, 1, kerf.limits.dofs) end
  end
  if options.on_cycle ~= nil then check:type(options.on_cycle, "on_cycle", "function") end
  if options.tol == nil then options.tol = 1e-3 end
  check:expect(check:positive(options.tol, "tol") < 1, options.tol, "tol", "below 1")
  options.strategy = options.strategy or kerf.strategy()
  options.space = options.space or options.start and options.start:space()
    or kerf.space(problem:mesh())
  local needed = math.max(10 * options.space:dofs(), DOFS_PER_TIP * #problem:mesh():tips())
  options.max_dofs = options.max_dofs or math.min(math.max(DEFAULT_DOFS, needed), kerf.limits.dofs)
  return options
end

---@class kerf.adapt.Run
---@field options kerf.AdaptOptions
---@field goal number the error to reach: tol, or the finer one that the tips need
---@field tips? {miss: number, error: number} the tips' last gain, and the solution's error then

---@class kerf.adapt.Result
---@field solution kerf.Solution
---@field promises kerf.Promise[] all of them if `complete`, and otherwise all but the tips'
---@field complete boolean
---@field stress? kerf.Promise
---@field miss number the errors of energy and stress over their bounds, whichever is greater

---The error to aim for next: even strides down to a bound.
---@param estimate number
---@param bound number
---@return number
local function next_target(estimate, bound)
  if estimate <= bound then return bound end
  local distance = estimate / (AIM * bound)
  local strides = math.ceil(math.log(distance) / math.log(LONGEST_STRIDE))
  return estimate / distance ^ (1 / strides)
end

---Takes the next stride, or a shorter one if that is all that max_dofs allows.
---@param run kerf.adapt.Run
---@param result kerf.adapt.Result
---@return kerf.Space space
---@return number expected its error
local function refine(run, result)
  local solution, stress, strategy = result.solution, result.stress, run.options.strategy
  local expected = next_target(solution:error(), run.goal)
  local on_curves = stress and next_target(stress.error, stress.bound)
  local space = strategy:refine(solution, expected, on_curves)
  while strategy:plans() and space:dofs() > run.options.max_dofs
    and (expected < solution:error() / 2 or stress and on_curves < stress.error / 2) do
    expected, on_curves = expected * 1.4, on_curves and on_curves * 1.4
    local shorter = strategy:refine(solution, expected, on_curves)
    if shorter == solution:space() then break end
    space = shorter
  end
  return space, expected
end

---Solves only as far as the space's error warrants, unless the solution may be the last: energy
---and forces converge as the square of that error, and would show what the iteration left.
---@param problem kerf.Problem
---@param space kerf.Space
---@param start? kerf.Solution
---@param expected number the error that the space should have
---@param goal number the error at which the run ends
---@param newton? kerf.Newton the user's
---@return kerf.Solution? solution
---@return integer|string steps or why there is no solution
local function solve(problem, space, start, expected, goal, newton)
  local rough = expected > goal and not newton
  newton = newton or kerf.newton{ tol = rough and ROUGHNESS * expected or nil }
  local solution, why, exhausted = newton:attempt(problem, space, start)
  if not solution and not exhausted then check:fail("%s", why) end
  if not solution then return nil, why end
  local stats = solution:stats()
  if not rough or stats.newton_error == 0
    or solution:error() > math.max(goal, 5 * stats.newton_error) then
    return solution, stats.steps
  end
  local polished, more = solve(problem, space, solution, 0, goal)
  return polished, polished and stats.steps + more or more
end

---@param promises kerf.Promise[]
---@param quantity string
---@return number miss the greatest error of that quantity over its bound
---@return kerf.Promise? promise the one that has it
local function greatest_miss(promises, quantity)
  local miss, worst = 0, nil
  for _, promise in ipairs(promises) do
    if promise.quantity == quantity and promise.error / promise.bound > miss then
      miss, worst = promise.error / promise.bound, promise
    end
  end
  return miss, worst
end

---The tips are measured only once the goal is met.
---@param run kerf.adapt.Run
---@param solution kerf.Solution
---@return kerf.adapt.Result
local function assess(run, solution)
  local complete = solution:error() <= run.goal
  local promises = solution:accuracy(run.options.tol, { tips = complete })
  local miss, stress = greatest_miss(promises, "stress")
  return { solution = solution, promises = promises, complete = complete, stress = stress,
    miss = math.max(miss, solution:error() / run.options.tol) }
end

---The factor by which one result is better than another. Once both keep the promises of energy and
---stress, a lower error is a gain for the tips.
---@param result kerf.adapt.Result
---@param other kerf.adapt.Result
---@return number
local function gain_of(result, other)
  if result.miss > 1 or other.miss > 1 then return other.miss / result.miss end
  return other.solution:error() / result.solution:error()
end

---Lowers the goal as far as the tips need, since the error of J goes as the square of the energy's.
---@param run kerf.adapt.Run
---@param result kerf.adapt.Result one that meets the goal
---@return string? reason why that is of no use
local function tighten(run, result)
  local miss, tip = greatest_miss(result.promises, "J")
  local estimate, before = result.solution:error(), run.tips
  if miss <= 1 then return nil end
  if not before or tip.error == 1 or miss < before.miss / 2 then
    run.tips = { miss = miss, error = estimate }
  elseif estimate < before.error / FUTILE then
    return "refining does not lessen it"
  end
  if estimate <= FINEST then return "rounding allows no finer solution" end
  -- An error as large as J itself does not tell how far there is to go.
  local factor = tip.error == 1 and LONGEST_STRIDE or math.sqrt(2 * miss)
  run.goal = math.max(FINEST, estimate / factor)
  return nil
end

---@param options kerf.AdaptOptions
---@param space kerf.Space the next
---@param solution kerf.Solution the last
---@param idle integer the cycles since the last gain
---@return string? reason why the run ends here
local function obstacle(options, space, solution, idle)
  if space == solution:space() then return "the strategy refined nothing" end
  if space:dofs() > options.max_dofs then
    return ("the next space would pass max_dofs = %d"):format(options.max_dofs)
  end
  if not options.cycles and idle >= PATIENCE then
    return ("the last %d cycles gained nothing"):format(PATIENCE)
  end
  return nil
end

---Solves a problem to a tolerance, refining until it keeps the promises of `solution:accuracy`. A
---run that stops short returns its best solution with `history.converged` false and a warning.
---
---    local solution, history = kerf.adapt(problem, { tol = 1e-4 })
---@param problem kerf.Problem the problem
---@param options? kerf.AdaptOptions the tolerance, limits and methods
---@return kerf.Solution solution the solution with the least error
---@return kerf.Rows history a row for each cycle (`dofs`, `cells`, `energy`, `error`, `steps`, and
---`seconds` since the start), with `converged`, `reason`, `accuracy`, as from `solution:accuracy`,
---`excluded`, the point loads left out, and `averaged`, a `kerf.Averaged` if a map was
local function adapt(problem, options)
  options = with_defaults(problem, options)
  problem = averaging.apply(problem, options)
  local history = kerf.rows({},
    { "cycle", "dofs", "cells", "energy", "error", "steps", "seconds" })
  local shown <close> = progress()
  local run = { options = options, goal = options.tol }
  local space, solution, expected = options.space, options.start, 0.1
  local best, gained
  for cycle = 1, options.cycles or DEFAULT_CYCLES do
    local steps
    solution, steps = solve(problem, space, solution, expected, run.goal, options.newton)
    if not solution then
      if not best then check:fail("%s", steps) end
      history.reason = steps
      break
    end
    history[cycle] = { cycle = cycle, dofs = solution:dofs(), cells = space:cell_count(),
      energy = solution:energy(), error = solution:error(), steps = steps }
    shown:record(history[cycle])
    if options.on_cycle then options.on_cycle(solution, history[cycle]) end
    local result = assess(run, solution)
    local gain = best and gain_of(result, best) or math.huge
    if gain > 1.01 then gained = cycle end
    history.reason = result.complete and tighten(run, result) or nil
    local done = result.miss <= 1 and solution:error() <= run.goal
    if gain > 1 or done then best = result end
    if done then break end
    space, expected = refine(run, result)
    history.reason = obstacle(options, space, solution, cycle - gained)
    if history.reason then break end
  end
  verdict.conclude(history, best.solution,
    best.complete and best.promises or best.solution:accuracy(options.tol))
  history.averaged = averaging.report(best.solution, options.tol)
  return best.solution, history
end

return adapt
