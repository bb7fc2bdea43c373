-- The aim of a run without a goal: all that a tolerance in the energy norm promises.

local check = require "kerf.check" "kerf.adapt"
local core = require "kerf.core"
local stride = require "kerf.adapt.stride"
local verdict = require "kerf.adapt.verdict"
require "kerf.accuracy"

-- On the way, Newton's method may leave this fraction of a space's error.
local ROUGHNESS = 0.03

-- For the sake of a tip, the error is taken no lower than this, where rounding takes over.
local FINEST = 1e-10

-- Nor is it once a tip's error has stood still while that of the energy fell by this factor.
local FUTILE = 30

---@class kerf.adapt.Energy: kerf.adapt.Aim
---@field options kerf.AdaptOptions
---@field bound number the error to reach: tol, or the finer one that the tips need
---@field expected number the error that the next space should have
---@field tips? {miss: number, error: number} the tips' last gain, and the solution's error then
local Energy = { columns = { "cycle", "dofs", "cells", "energy", "error", "steps", "seconds" } }
Energy.__index = Energy

---@class kerf.adapt.EnergyResult: kerf.adapt.Result
---@field promises kerf.Promise[] all of them if `complete`, and otherwise all but the tips'
---@field complete boolean
---@field stress? kerf.Promise
---@field miss number the errors of energy and stress over their bounds, whichever is greater

---Solves only as far as the space's error warrants, unless the solution may be the last: energy
---and forces converge as the square of that error, and would show what the iteration left.
---@param problem kerf.Problem
---@param space kerf.Space
---@param start? kerf.Solution
---@param expected number the error that the space should have
---@param bound number the error at which the run ends
---@param newton? kerf.Newton the user's
---@return kerf.Solution? solution
---@return integer|string steps or why there is no solution
local function solve(problem, space, start, expected, bound, newton)
  local rough = expected > bound and not newton
  newton = newton or core.newton{ tol = rough and ROUGHNESS * expected or nil }
  local solution, why, exhausted = newton:attempt(problem, space, start)
  if not solution and not exhausted then check:fail("%s", why) end
  if not solution then return nil, why end
  local stats = solution:stats()
  if not rough or stats.newton_error == 0
    or solution:error() > math.max(bound, 5 * stats.newton_error) then
    return solution, stats.steps
  end
  local polished, more = solve(problem, space, solution, 0, bound)
  return polished, polished and stats.steps + more or more
end

function Energy:solve(problem, space, start)
  local solution, steps = solve(problem, space, start, self.expected, self.bound,
    self.options.newton)
  if not solution then return nil, steps end
  return { solution = solution, row = { steps = steps } }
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

---Lowers the bound as far as the tips need: the error of J goes as the square of the energy's.
---@param run kerf.adapt.Energy
---@param result kerf.adapt.EnergyResult one that meets the bound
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
  local factor = tip.error == 1 and stride.LONGEST or math.sqrt(3 * miss)
  run.bound = math.max(FINEST, estimate / factor)
  return nil
end

---The tips are measured only once the bound is met.
---@param result kerf.adapt.EnergyResult
function Energy:judge(result)
  local solution, tol = result.solution, self.options.tol
  result.complete = solution:error() <= self.bound
  result.promises = solution:accuracy(tol, { tips = result.complete })
  result.miss, result.stress = greatest_miss(result.promises, "stress")
  result.miss = math.max(result.miss, solution:error() / tol)
  local reason = result.complete and tighten(self, result) or nil
  return result.miss <= 1 and solution:error() <= self.bound, reason
end

---Once both keep the promises of energy and stress, a lower error is a gain for the tips.
function Energy.gain(result, other)
  if result.miss > 1 or other.miss > 1 then return other.miss / result.miss end
  return other.solution:error() / result.solution:error()
end

function Energy:refine(result)
  local space
  space, self.expected = stride.refine(self.options, result.solution, self.bound, result.stress)
  return space
end

function Energy:conclude(history, best)
  verdict.conclude(history, best.solution,
    best.complete and best.promises or best.solution:accuracy(self.options.tol))
end

---@param options kerf.AdaptOptions
---@return kerf.adapt.Aim
return function(options)
  return setmetatable({ options = options, bound = options.tol, expected = 0.1 }, Energy)
end
