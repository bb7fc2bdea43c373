-- Maps with more detail than can be resolved are averaged. The estimate then covers the averaged
-- material only, so what is left out is reported beside it, and enters the error of J.

local check = require "kerf.check" "kerf.adapt"
local core = require "kerf.core"

local averaging = {}

---J and K at a tip among the pixels differ from the average's by up to this multiple of the
---scatter, or by as much as the nearest pixels do.
local J_PER_SCATTER = 2

---An error of J from the scatter is worth a warning above the first, and says nothing above the
---second.
local NOTABLE, MEANINGLESS = 1e-2, 0.5

---What averaging a map has left out.
---@class kerf.Averaged
---@field parameter string the parameter whose map loses most
---@field width number the length that it is averaged over
---@field scatter number how far the pixels differ from the average, relative and as a root mean
---square; it bounds their part in the energy norm
---@field error number what that may add to the relative error of energies and reactions

---@param problem kerf.Problem
---@param options kerf.AdaptOptions
---@return kerf.Problem problem the one to solve
function averaging.apply(problem, options)
  if options.average ~= nil and not check:type(options.average, "average", "boolean") then
    return problem
  end
  return core.averaging.problem(problem, options.tol, options.max_dofs) or problem
end

---@param solution kerf.Solution
---@param tol number
---@return kerf.Averaged?
function averaging.report(solution, tol)
  local loss = core.averaging.overall(solution)
  if not loss then return nil end
  -- Scatter cancels at first order, but for how the energy density varies within the width.
  loss.error = loss.scatter * (loss.scatter + loss.width / math.sqrt(solution:mesh():area()))
  if loss.error > tol then
    check:notice("the map for %s has more detail than max_dofs can resolve, so it is averaged "
      .. "over a width of %.3g, and the error is that of the averaged material. Local stresses "
      .. "scatter about it by %.2g, and energies and reactions may be off by %.2g, above tol = "
      .. "%.2g. Raise max_dofs, or state the average as the material with map:average",
      loss.parameter, loss.width, loss.scatter, loss.error, tol)
  end
  return loss
end

---Widens the errors at a tip by what averaging has left out there.
---@param caller kerf.Checker
---@param solution kerf.Solution
---@param tip kerf.TipValues
function averaging.widen(caller, solution, tip)
  local loss = core.averaging.at(solution, tip.x, tip.y)
  if not loss then return end
  local added = math.max(J_PER_SCATTER * loss.scatter, loss.deviation)
  local cause = "about the tip at (%.6g, %.6g), the pixels of the map for %s scatter by %.2g, and "
    .. "kerf.adapt has averaged them. "
  local remedy = "; for the J of the averaged material alone, state it with "
    .. "map:average(%.3g, { modulus = true })"
  if added > MEANINGLESS then
    caller:fail(cause .. "J depends on where the tip lies among them, so there is none to give"
      .. remedy, tip.x, tip.y, loss.parameter, loss.scatter, loss.width)
  elseif added > NOTABLE then
    caller:notice(cause .. "J and K depend on where the tip lies among them, which adds %.2g to "
      .. "their error" .. remedy, tip.x, tip.y, loss.parameter, loss.scatter, added, loss.width)
  end
  tip.error = tip.error + added
  if tip.T then -- it changes as the singular stress does, one pixel from the tip
    local K = math.sqrt((tip.KI or 0) ^ 2 + (tip.KII or 0) ^ 2)
    tip.T_error = tip.T_error + added * K / math.sqrt(2 * math.pi * loss.pixel)
  end
end

return averaging
