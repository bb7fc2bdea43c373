-- The beam with three holes, with K as the goal. Prints the unknowns for 1e-4, and the error of K
-- against a run to 1e-6.

local beam = dofile((arg[0]:match "^(.*/)" or "") .. "three_holes.lua")
local solution = kerf.adapt(beam, { goal = "K", tol = 1e-4 })
local tip = solution:fracture()[1]
local known = kerf.adapt(beam, { goal = "K", tol = 1e-6 }):fracture()[1]
print(solution:dofs(), math.sqrt(((tip.KI - known.KI) ^ 2 + (tip.KII - known.KII) ^ 2)
  / (known.KI ^ 2 + known.KII ^ 2)))
