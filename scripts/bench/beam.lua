-- The beam with three holes, with K as the goal. Prints the unknowns for 1e-4, and the error of K
-- against a run to 1e-6.

local holes = {}
for index = 1, 3 do holes[index] = { center = { 6, 0.75 + 2 * index }, radius = 0.25 } end
local beam = kerf.problem{
  mesh = kerf.mesh.shape{
    outline = { { 0, 0, name = "bottom" }, { 20, 0 }, { 20, 8, name = "top" }, { 0, 8 } },
    holes = holes, cracks = { { from = { 4, 0 }, to = { 4, 1 } } },
  },
  material = kerf.material.hooke{ E = 1, nu = 0.35 },
  boundary = {
    top = { where = function(x) return math.abs(x - 10) < 0.1 end, fy = -1 },
    bottom = { where = function(x) return math.abs(math.abs(x - 10) - 9) < 0.1 end, fy = 1 },
  },
}
local solution = kerf.adapt(beam, { goal = "K", tol = 1e-4 })
local tip = solution:fracture()[1]
local known = kerf.adapt(beam, { goal = "K", tol = 1e-6 }):fracture()[1]
print(solution:dofs(), math.sqrt(((tip.KI - known.KI) ^ 2 + (tip.KII - known.KII) ^ 2)
  / (known.KI ^ 2 + known.KII ^ 2)))
