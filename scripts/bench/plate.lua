-- The cracked plate, as a user would write it. Prints the unknowns and the energy of each case.

local options = kerf.args{
  { "tol", 1e-4, "the relative error in the energy norm" },
  { "load", { "tension" }, "the loadings" },
  { "beta", { -10 }, "the values of beta" },
  { "jobs", 1, "how many cases run at once", kind = "integer" },
}
local grips = {
  tension = { ux = 0, uy = 0.01 }, shear = { ux = 0.01, uy = 0 }, mixed = { ux = 0.01, uy = 0.01 },
}
local plate = kerf.mesh.rectangle{
  x = { 0, 1 }, y = { 0, 1 }, cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } },
}

local rows = kerf.sweep({ load = options.load, beta = options.beta }, function(case)
  local solution = kerf.adapt(kerf.problem{
    mesh = plate,
    material = kerf.material.density{ E = 1, nu = 0.3, beta = case.beta },
    boundary = { bottom = { ux = 0, uy = 0 }, top = grips[case.load] },
  }, { tol = options.tol })
  return { dofs = solution:dofs(), energy = solution:energy() }
end, { jobs = options.jobs })

for _, row in ipairs(rows) do print(("%d %.17g"):format(row.dofs, row.energy)) end
