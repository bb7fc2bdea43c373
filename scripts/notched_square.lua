-- The notched square of the phase-field literature, pulled or sheared until it cracks.

local options = kerf.args{
  "Cracks a notched square by a phase field, and draws its force and its damage.",
  { "load", "tension", "how the top moves", choices = { "tension", "shear" } },
  { "beta", { 0 }, "the density law's parameters; 0 is Hooke's law" },
  { "split", "volumetric", "in shear; spectral needs beta = 0",
    choices = { "volumetric", "spectral" } },
  { "length", 0.015, "that of the damage" },
  { "tol", 1e-2, "the error of each step" },
  { "out", "notched_square", "the folder to write to" },
}
local out, shear, curves = kerf.folder(options.out), options.load == "shear", kerf.rows()
local square = kerf.mesh.rectangle{ x = { 0, 1 }, y = { 0, 1 },
  cracks = { { from = { 0, 0.5 }, to = { 0.5, 0.5 } } } }

for _, beta in ipairs(options.beta) do
  local name = ("%sbeta_%g"):format(out, beta)
  local series = kerf.series(name .. ".pvd")
  local run = kerf.evolve(kerf.problem{
    mesh = square,
    material = kerf.material.density{ E = 210, nu = 0.3, beta = beta, plane = "strain" },
    boundary = { bottom = { ux = 0, uy = 0 },
      top = { ux = shear and 1 or 0, uy = shear and 0 or 1 } },
    damage = { Gc = 2.7e-3, length = options.length, split = shear and options.split or "none" },
  }, { factors = { shear and 0.014 or 0.007 }, reaction = "top", tol = options.tol,
    on_step = function(solution, row)
      series:add(solution, row.factor)
      curves[#curves + 1] = { beta = beta, lift = row.factor, force = shear and row.fx or row.fy }
    end })
  print(("\nbeta = %g, with the greatest force at %.4g:\n%s"):format(beta, run.peak.factor, run))
  kerf.plot.field(run.solution, "damage", name .. ".png")
end
kerf.plot.curves(curves, out .. "force.png",
  { x = "lift", y = "force", by = "beta", xlabel = "displacement of the top" })
