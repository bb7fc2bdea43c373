-- A short crack in a large body holds little of its energy, so a tolerance on the whole can be met
-- while K is still poor. This gives the tolerance that the tips need.

local core = require "kerf.core"

---J is to be good to this multiple of the square of the tolerance.
local ALLOWANCE = 50

---Below this, rounding takes over the estimate.
local FINEST = 1e-8

---Tips that cannot be measured ask for nothing; solution:fracture says why.
---@param solution kerf.Solution
---@return kerf.TipValues[] tips
---@return number greatest J among them
local function measure(solution)
  local tips, greatest = {}, 0
  local found, count = pcall(core.fracture.tip_count, solution)
  for number = 1, found and count or 0 do
    local ok, tip = pcall(core.fracture.values, solution, number)
    if ok then tips[#tips + 1], greatest = tip, math.max(greatest, math.abs(tip.J)) end
  end
  return tips, greatest
end

---@param solution kerf.Solution one that meets `tol`
---@param tol number
---@return number tol the same, or a finer one
return function(solution, tol)
  local tips, greatest = measure(solution)
  local needed, size = tol, math.sqrt(solution:mesh():area())
  for _, tip in ipairs(greatest > 0 and tips or {}) do
    -- A tip with next to no load has no digits to gain, so its share of the body sets a limit.
    local miss = tip.error * math.min(1, 100 * math.abs(tip.J) / greatest) / (ALLOWANCE * tol ^ 2)
    local limit = math.max(FINEST, 4 * tol * tip.radius / size)
    if miss > 1 then
      needed = math.min(needed, math.max(limit, solution:error() / math.sqrt(2 * miss)))
    end
  end
  return needed
end
