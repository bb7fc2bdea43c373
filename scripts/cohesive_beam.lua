-- The load curve of a double cantilever beam whose arms are joined by cohesive faces.

local options = kerf.args{
  "Pulls the arms of a cohesive beam apart, and draws the force and the faces' tractions.",
  { "lift", 0.8, "how far each arm's end moves" },
  { "tol", 1e-2, "the error of each step, and of the balance of energy" },
  { "format", "png", "the kind of figure", choices = { "png", "svg", "pdf" } },
  { "out", "cohesive_beam", "the folder to write to" },
}
local out = kerf.folder(options.out)

local run = kerf.evolve(kerf.problem{
  mesh = kerf.mesh.rectangle{
    x = { 0, 16 }, y = { -1, 1 }, cracks = { { from = { 0, 0 }, to = { 14, 0 } } },
  },
  material = kerf.material.hooke{ E = 1000, nu = 0.3 },
  boundary = {
    right = { ux = 0, uy = 0 },
    { where = function(x, y) return x < 1e-9 and y > 0 end, rigid = true, uy = 1, name = "upper" },
    { where = function(x, y) return x < 1e-9 and y < 0 end, rigid = true, uy = -1 },
    crack = { where = function(x) return x > 6 end, cohesive = { strength = 3, Gc = 0.05 } },
  },
}, { factors = { options.lift }, reaction = "upper", tol = options.tol })

print(run)
print(("\nThe peak is a force of %.5g, at a lift of %.5g."):format(run.peak.fy, run.peak.factor))
run:write(out .. "curve.csv")
kerf.plot.curves(run, out .. "curve." .. options.format,
  { x = "factor", y = "fy", xlabel = "lift of each arm", ylabel = "force" })
kerf.plot.opening(run.solution, out .. "faces." .. options.format)
