-- The aim of a run with a goal. Each solve also estimates the goal's error, cell by cell. That
-- falls as the square of an error in the energy norm does, so strategies are given its root.

local check = require "kerf.check" "kerf.adapt"
local core = require "kerf.core"
local rows = require "kerf.rows"
local statement = require "kerf.adapt.goal_statement"
local stride = require "kerf.adapt.stride"
local verdict = require "kerf.adapt.verdict"

-- Newton's method may leave this fraction of the error that the goal is expected to have.
local ROUGHNESS, FINEST_NEWTON = 3e-3, 1e-10

-- A goal is zero if it cannot be told from that, and is within this fraction of tol of its scale,
-- or within rounding.
local NEGLIGIBLE, ROUNDING = 1e-3, 1e-10

-- Where boundary data change, an error that this many cycles do not halve shows a singular point.
local DOUBT = 6

-- Nor does refining help once an error stands still at this multiple of what the cells account for.
local FUTILE = 10

---The goal of a run, in the solution that it returns.
---@class kerf.GoalValue
---@field value number for "K", the greatest length of a tip's K, or J if no tip has a K
---@field error number its estimated relative error; for "K", that of every tip
---@field x? number where it is
---@field y? number where it is

---@class kerf.adapt.GoalAim: kerf.adapt.Aim
---@field options kerf.AdaptOptions
---@field goal kerf.adapt.GoalStatement
---@field expected number the error that the goal should have on the next space
---@field errors number[] the absolute ones so far
local Goal = { columns = { "cycle", "dofs", "cells", "energy", "error", "goal", "goal_error",
  "steps", "seconds" } }
Goal.__index = Goal

function Goal:solve(problem, space, start)
  local newton = self.options.newton
    or core.newton{ tol = math.max(ROUGHNESS * self.expected, FINEST_NEWTON) }
  local solution, result, exhausted = core.attempt_goal(newton, problem, space, start, self.goal)
  if not solution and not exhausted then check:fail("%s", result) end
  if not solution then return nil, result end
  result.solution = solution
  result.error = result.absolute < math.abs(result.value)
    and result.absolute / math.abs(result.value) or 1
  result.row = { steps = solution:stats().steps, goal = result.value, goal_error = result.error }
  return result
end

---@param aim kerf.adapt.GoalAim
---@param result table
---@return string? reason why no refinement can give the goal a relative error
local function hopeless(aim, result)
  local title, tol, errors = aim.goal.title, aim.options.tol, aim.errors
  local size = math.abs(result.value)
  if size <= math.max(result.absolute, ROUNDING * result.scale)
    and result.absolute <= math.max(NEGLIGIBLE * tol, ROUNDING) * result.scale then
    return ("the goal, %s, is zero to within %.2g, so it has no relative error; choose a goal that "
      .. "is not zero, or none"):format(title, size + result.absolute)
  elseif result.pole and result.error <= tol then
    return ("the goal, %s, is %.6g at (%.6g, %.6g) only on this space: the field grows without "
      .. "bound at the singular point (%.6g, %.6g), %s; name a side away from it with `on`")
      :format(title, result.value, result.x, result.y, result.pole.x, result.pole.y,
        result.pole.what)
  elseif result.doubtful and result.error > tol and #errors > DOUBT
    and result.absolute > errors[#errors - DOUBT] / 2 then
    return ("the goal, %s, lies at a singular point, (%.6g, %.6g), where the boundary or its data "
      .. "change and refining does not settle it; take a point beside it")
      :format(title, result.x, result.y)
  end
  return nil
end

function Goal:judge(result)
  table.insert(self.errors, result.absolute)
  local reason = hopeless(self, result)
  result.hopeless = reason ~= nil
  if result.hopeless or result.error <= self.options.tol then return true, reason end
  if result.absolute > FUTILE * result.of_cells and #self.errors > 2
    and result.absolute > self.errors[#self.errors - 2] / 2 then
    return true, "refining does not lessen it: it comes from Newton's tolerance, from rounding"
      .. (self.goal.kind == "K" and ", from the temperature's error or from a tip's shape" or "")
  end
  return false
end

---A goal that is lost in its error has no relative one that could fall.
function Goal.gain(result, other)
  if result.error == 1 and other.error == 1 and result.value ~= 0 then
    return other.absolute / result.absolute
  end
  return other.error / result.error
end

function Goal:refine(result)
  local space, root = stride.refine(self.options, result.weighted, math.sqrt(self.options.tol))
  self.expected = root * root
  return space
end

function Goal:conclude(history, best)
  local promises = rows({ { quantity = "goal", name = self.goal.title, x = best.x, y = best.y,
    error = best.hopeless and 1 or best.error, bound = self.options.tol,
    hopeless = best.hopeless or nil } }, { "quantity", "x", "y", "error", "bound" })
  local force = core.accuracy.rounding(best.solution)
  if force then
    force.quantity, force.bound, promises[2] = "force", self.options.tol, force
  end
  history.goal = { value = best.value, error = promises[1].error, x = best.x, y = best.y }
  verdict.conclude(history, best.solution, promises)
end

---@param options kerf.AdaptOptions
---@return kerf.adapt.Aim
return function(options)
  -- A run that is given a start may well end on it.
  return setmetatable({ options = options, goal = statement(options.goal), errors = {},
    expected = options.start and options.tol or 0.1 }, Goal)
end
