-- Warns of a solution that has left the theory of small strains. The usual cause is a modulus in
-- one unit and loads in another.

local checker = require "kerf.check"
local core = require "kerf.core"

---Every tip passes any strain, so only this fraction of the body counts.
local LIMIT, FRACTION = 0.1, 0.05

local DISPLACEMENTS = { ux = true, uy = true, uz = true, un = true, ut = true, rotation = true }

---With linear materials and a modulus of 1, forces and unit displacements stand for loads of any
---size: the stresses that forces cause do not even depend on the modulus.
---@param problem kerf.Problem
---@return boolean
local function has_nominal_loads(problem)
  for _, entry in ipairs(core.boundary.entries(problem)) do
    for _, given in ipairs(entry) do
      local size = math.abs(given.value or math.huge)
      if DISPLACEMENTS[given.key] and size ~= 0 and size ~= 1 then return false end
    end
  end
  return true
end

---@param name string the call that made the solution
---@param solution kerf.Solution
return function(name, solution)
  local problem = solution:problem()
  if problem:plane():find("heat") then return end
  local fraction, has_unit_modulus = core.accuracy.large_strain(solution, LIMIT)
  if fraction < FRACTION or has_unit_modulus and has_nominal_loads(problem) then return end
  if not checker("any call"):first("small strains") then return end -- kerf.grow makes several
  checker(name):warn("the strain is far from small: it passes %g in %.0f %% of the body, and "
    .. "Kerf's equations hold for small strains only; check the units of the moduli and the loads",
    LIMIT, 100 * fraction)
end
