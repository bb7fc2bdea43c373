-- The verdict on a job's two outcomes. Each tip's J, K and T must agree to the sum of their
-- reported errors, and to SENSITIVITY rounding/feature more where coordinates were rounded.

-- K varies as a length to the power 1/2, or -3/2 for a ligament. J is its square, and a length has
-- two ends that each move in two directions.
local SENSITIVITY = 8

-- Large errors would let anything agree. So a tip that carries load needs a warning if its error
-- is above this multiple of tol^2, which is twice what the manual promises.
local PROMISE = 100

-- These warnings are true of the job however it is stated, so they excuse nothing.
local routine = { "has infinite energy", "overlap", "far from small" }

local function excuse(outcomes)
  for _, outcome in ipairs(outcomes) do
    for _, warning in ipairs(outcome.warnings) do
      local is_routine = false
      for _, words in ipairs(routine) do is_routine = is_routine or warning:find(words, 1, true) end
      if not is_routine then return warning end
    end
  end
end

local function norm(x, y)
  return math.sqrt(x * x + y * y)
end

local function compare_tips(a, b, slack)
  local relative = a.error + b.error + slack
  local K = a.KI and b.KI and math.max(norm(a.KI, a.KII), norm(b.KI, b.KII))
  local bounds = { J = relative * math.max(math.abs(a.J), math.abs(b.J)) }
  if K then bounds.KI, bounds.KII = relative * K, relative * K end
  if a.T and b.T then bounds.T = a.T_error + b.T_error + slack * (1 + math.abs(a.T)) end
  if (a.KI == nil) ~= (b.KI == nil) then return "only one has K" end
  for _, key in ipairs{ "KI", "KII", "J", "T" } do
    local is_close = not bounds[key] or math.abs(a[key] - b[key]) <= bounds[key] -- false for NaN
    if not is_close then
      return ("%s is %.7g and %.7g, %.3g times the errors apart"):format(key, a[key], b[key],
        math.abs(a[key] - b[key]) / bounds[key])
    end
  end
end

local function nearest(tips, tip, reach)
  for _, other in ipairs(tips) do
    if norm(other.x - tip.x, other.y - tip.y) <= reach then return other end
  end
end

---@return string? difference the first that is found
local function difference(job, first, second, tol)
  local tips, greatest = {}, 0
  for _, tip in ipairs(first.tips) do
    if not second.half or tip.y >= 0 then tips[#tips + 1] = tip end
    greatest = math.max(greatest, tip.J)
  end
  if #tips ~= #second.tips then return ("there are %d tips and %d"):format(#tips, #second.tips) end
  for _, tip in ipairs(tips) do
    local twin = nearest(second.tips, tip, 1e-6 * job.feature + 2 * second.rounding)
    local found = not twin and "the second has no tip"
      or compare_tips(tip, twin, 1e-9 + SENSITIVITY * second.rounding / job.feature)
    local is_loaded = tip.J > 0.01 * greatest
    if not found and is_loaded and math.max(tip.error, twin.error) > PROMISE * tol ^ 2 then
      found = ("the errors are %.2g and %.2g"):format(tip.error, twin.error)
    end
    if found then return ("at (%.5g, %.5g) %s"):format(tip.x, tip.y, found) end
  end
end

---@param job twins.Job
---@param outcomes twins.Outcome[]
---@param tol number
---@return "agreed"|"warned"|"failed" verdict
---@return string? reason
return function(job, outcomes, tol)
  for index, outcome in ipairs(outcomes) do
    if outcome.failure then return "failed", ("way %d: %s"):format(index, outcome.failure) end
  end
  local found, warning = difference(job, outcomes[1], outcomes[2], tol), excuse(outcomes)
  if warning then return "warned", ("%s, and: %s"):format(found or "they agree", warning) end
  return found and "failed" or "agreed", found
end
