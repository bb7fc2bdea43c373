-- How the density-dependent law changes J in the stretched plate of docs/study.md.

local options = kerf.args{
  "Gives J of the cracked plate in tension for several values of beta, and draws it.",
  { "beta", { -50, -20, -10, 0, 10, 20, 50 }, "the law's parameter" },
  { "out", "j_against_beta", "the folder to write to" },
}
local out = kerf.folder(options.out)

local plate = kerf.mesh.rectangle{
  x = { 0, 1 }, y = { 0, 1 }, cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } },
}
local results = kerf.sweep({ beta = options.beta }, function(case)
  local tip = kerf.adapt(kerf.problem{
    mesh = plate,
    material = kerf.material.density{ E = 1, nu = 0.3, beta = case.beta },
    boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 0, uy = 0.01 } },
  }):fracture()[1]
  return { J = tip.J, error = tip.error }
end)
print(kerf.rows(results, nil, { J = function(row) return row.error * row.J end }))
results:write(out .. "J.csv")
kerf.plot.curves(results, out .. "J.png", { x = "beta", y = "J", xlabel = "β" })
