-- A plate of PMMA with a hole and no flaw. The length gives it a strength of 71 MPa, so cracks
-- start by themselves. Units are N and mm.

local options = kerf.args{
  "Pulls a plate with a hole until it cracks, and draws its force and its damage.",
  { "radius", 2, "that of the hole" },
  { "tol", 1e-2, "the error of each step" },
  { "out", "crack_at_hole", "the folder to write to" },
}
local out = kerf.folder(options.out)

local run = kerf.evolve(kerf.problem{
  mesh = kerf.mesh.shape{
    outline = { { -6, -10, name = "bottom" }, { 6, -10 }, { 6, 10, name = "top" }, { -6, 10 } },
    holes = { { center = { 1, 0 }, radius = options.radius } },
  },
  material = kerf.material.hooke{ E = 3000, nu = 0.35 },
  boundary = { bottom = { ux = 0, uy = 0, intact = true },
    top = { ux = 0, uy = 1, intact = true } },
  damage = { Gc = 0.9, length = 0.2, model = "AT1" },
}, { factors = { 0.4 }, reaction = "top", tol = options.tol })

print(run)
kerf.plot.curves(run, out .. "force.png",
  { x = "factor", y = "fy", xlabel = "lift / mm", ylabel = "force / (N/mm)" })
kerf.plot.field(run.solution, "damage", out .. "damage.png", { unit = "mm" })
