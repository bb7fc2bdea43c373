-- How far one cycle refines. Errors here are those of the energy norm, or the roots of a goal's.

local stride = {}

-- The most that one cycle is asked to divide the error by. Forecasts fail beyond that.
stride.LONGEST = 6

-- The last cycle aims this far below the tolerance, since missing it costs another solve.
local AIM = 0.85

-- After a near miss it divides the error by at least this, or the next solve would be in vain.
local SHORTEST = 1.7

---The error to aim for next: even strides down to a bound.
---@param estimate number
---@param bound number
---@param aim number the fraction of it to end at
---@return number
local function next_target(estimate, bound, aim)
  if estimate <= bound then return bound end
  local distance = math.max(estimate / (aim * bound), SHORTEST)
  local strides = math.ceil(math.log(distance) / math.log(stride.LONGEST))
  return estimate / distance ^ (1 / strides)
end

---Takes the next stride, or a shorter one if that is all that max_dofs allows.
---@param options kerf.AdaptOptions
---@param solution kerf.Solution
---@param bound number the error to reach in the end
---@param stress? kerf.Promise
---@return kerf.Space space
---@return number expected its error
function stride.refine(options, solution, bound, stress)
  local aim = options.goal and math.sqrt(AIM) or AIM
  local strategy, expected = options.strategy, next_target(solution:error(), bound, aim)
  local on_curves = stress and next_target(stress.error, stress.bound, aim)
  local space = strategy:refine(solution, expected, on_curves)
  while strategy:plans() and space:dofs() > options.max_dofs
    and (expected < solution:error() / 2 or stress and on_curves < stress.error / 2) do
    expected, on_curves = expected * 1.4, on_curves and on_curves * 1.4
    local shorter = strategy:refine(solution, expected, on_curves)
    if shorter == solution:space() then break end
    space = shorter
  end
  return space, expected
end

return stride
