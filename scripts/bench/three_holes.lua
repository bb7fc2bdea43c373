-- Gives the problem of the beam with three holes. It runs under release 1.0.0 too.

local holes = {}
for index = 1, 3 do holes[index] = { center = { 6, 0.75 + 2 * index }, radius = 0.25 } end
return kerf.problem{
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
