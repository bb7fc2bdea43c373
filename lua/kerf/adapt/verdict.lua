-- Says whether an adaptive run has kept its promises, and warns of those that it has not.

local checker = require "kerf.check"
local core = require "kerf.core"

local check, verdict = checker "kerf.adapt", {}

local CONTRAST = "the material at (%.6g, %.6g) is %.2g times as stiff as the softest, so rounding "
  .. "may leave an error of %.2g in its stresses and reactions"

---For a single solve, which has no promise to keep.
---@param ... number the place, the contrast and the error
function verdict.warn_of_contrast(...)
  checker "newton:solve":notice(CONTRAST .. "; lessen the contrast", ...)
end

---Every step of a sweep or of growth has the same point forces, so a line hears of them once.
---@param loads table[]
---@param conducts boolean
---@param linear boolean whether the materials are
local function warn_of_point_loads(loads, conducts, linear)
  local redundant = false
  for _, load in ipairs(loads) do redundant = redundant or load.redundant end
  local kind = redundant and "redundant forces" or linear and "point forces" or "nonlinear forces"
  if #loads == 0 or not check:first(kind) then return end
  for _, load in ipairs(conducts and loads or {}) do
    check:warn("a power of %.6g enters at the point (%.6g, %.6g), where the temperature then "
      .. "depends on the mesh, so the error leaves out a radius of %.3g around it%s", load.fx,
      load.x, load.y, load.radius, load.redundant and ". So does this power, and with it the "
      .. "whole field: hold the temperature on a side" or "")
  end
  for _, load in ipairs(conducts and {} or loads) do
    check:warn("the point force (%.6g, %.6g) at (%.6g, %.6g) has infinite energy, so the error "
      .. "leaves out a radius of %.3g around it; the energy, and displacements relative to that "
      .. "point, depend on the mesh%s", load.fx, load.fy, load.x, load.y, load.radius,
      load.redundant and ". So do this force and the stresses it causes, because statics does not "
      .. "fix it: spread the support over a side" or linear and "" or ". Under a nonlinear law so "
      .. "do all other results, by more than their errors say: spread the force over a side")
  end
end

---@type table<string, fun(promise: kerf.Promise, reason: string)>
local warn_of = {}

function warn_of.energy(promise, reason)
  check:warn("not converged: the error is %.2g, above tol = %.2g, and %s", promise.error,
    promise.bound, reason)
end

function warn_of.J(promise, reason)
  check:warn("not converged: the error of J and K at tip %d, (%.6g, %.6g), is %.2g, above the %.2g "
    .. "that tol promises, and %s", promise.tip, promise.x, promise.y, promise.error, promise.bound,
    reason)
end

function warn_of.flux(promise, reason)
  check:warn("not converged: the error of the flow of heat around (%.6g, %.6g) is %.2g, above the "
    .. "%.2g that tol promises, and %s", promise.x, promise.y, promise.error, promise.bound, reason)
end

function warn_of.stress(promise, reason)
  check:warn("not converged: the error of the stress on the curve of radius %.3g at (%.6g, %.6g) "
    .. "is %.2g, above the %.2g that tol promises, and %s", promise.radius, promise.x, promise.y,
    promise.error, promise.bound, reason)
end

function warn_of.goal(promise, reason)
  if promise.hopeless then return check:warn("not converged: %s", reason) end
  check:warn("not converged: the error of the goal, %s, is %.2g, above tol = %.2g, and %s",
    promise.name, promise.error, promise.bound, reason)
end

function warn_of.force(promise)
  check:warn("not converged: " .. CONTRAST .. ", above the %.2g that tol promises; lessen the "
    .. "contrast", promise.x, promise.y, promise.contrast, promise.error, promise.bound)
end

---The promise that is missed by the most. The energy's goes first, since it explains the others.
---@param promises kerf.Promise[]
---@return kerf.Promise?
local function worst_missed(promises)
  local worst
  for _, promise in ipairs(promises) do
    if promise.error > promise.bound * (worst and worst.error / worst.bound or 1) then
      if promise.quantity == "energy" then return promise end
      worst = promise
    end
  end
  return worst
end

---@param history kerf.Rows
---@param solution kerf.Solution
---@param promises kerf.Promise[]
function verdict.conclude(history, solution, promises)
  local missed = worst_missed(promises)
  history.converged, history.accuracy = not missed, promises
  history.excluded = solution:point_loads()
  local conducts = solution:problem():plane():find("heat") ~= nil
  warn_of_point_loads(history.excluded, conducts,
    core.faces.has_linear_materials(solution:problem()))
  if core.accuracy.temperature(solution) > 0.1 then
    check:notice("the stress is so small that the error of the solved temperature may be much of "
      .. "it; solve the heat flow to a smaller tol. If the stress falls with that, there is none")
  end
  if not missed then
    history.reason = nil
    return
  end
  history.reason = missed.quantity == "force" and "the contrast of stiffness costs too many digits"
    or history.reason or ("all %d cycles are used"):format(#history)
  local jump = core.accuracy.jump(solution)
  if jump and jump.error > solution:error() / 2 then
    history.reason = ("%s. The temperature, eigenstrain or residual stress jumps or is rough near "
      .. "(%.6g, %.6g); put a line of the mesh there, as a region's border does, or smooth it")
      :format(history.reason, jump.x, jump.y)
  end
  local is_flux = conducts and (missed.quantity == "J" or missed.quantity == "stress")
  warn_of[is_flux and "flux" or missed.quantity](missed, history.reason)
end

return verdict
