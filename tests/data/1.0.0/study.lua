-- The cracked plate of docs/model.md: three loadings, each with several values of beta.

local loads = { "tension", "shear", "mixed" }
local options = kerf.args{
  "Solves the cracked plate, and writes tables, figures, VTU files and a report.",
  { "tol", 1e-4, "the relative error in the energy norm" },
  { "beta", { -10, -5, 0, 5, 10 }, "the law's parameter; the maps show the first" },
  { "load", loads, "the loadings", choices = loads },
  { "format", "png", "the kind of figure", choices = { "png", "svg", "pdf" } },
  { "jobs", nil, "how many cases run at once; one on each core by default", kind = "integer" },
  { "out", "study", "the folder to write to" },
}
local out = kerf.folder(options.out)
local present =
  assert(loadfile((arg[0]:match("^(.*/)") or "") .. "study/present.lua"))(options, out)

local plate = kerf.mesh.rectangle{
  x = { 0, 1 }, y = { 0, 1 }, cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } },
}
local grips = {
  tension = { ux = 0, uy = 0.01 }, shear = { ux = 0.01, uy = 0 }, mixed = { ux = 0.01, uy = 0.01 },
}

local cases = kerf.sweep({ load = options.load, beta = options.beta }, function(case)
  local solution, history = kerf.adapt(kerf.problem{
    mesh = plate,
    material = kerf.material.density{ E = 1, nu = 0.3, beta = case.beta },
    boundary = { bottom = { ux = 0, uy = 0 }, top = grips[case.load] },
  }, { tol = options.tol })
  solution:write(("%s%s_beta%s.vtu"):format(out, case.load, case.beta))

  local upper, lower = solution:at(1, 0.5, { 0, 1 }), solution:at(1, 0.5, { 0, -1 })
  local row = { energy = solution:energy(), J = solution:fracture()[1].J, dofs = solution:dofs(),
    opening = upper.uy - lower.uy, sliding = upper.ux - lower.ux, error = solution:error(),
    history = history, ligament = present.ligament(solution) }
  row.Fx, row.Fy = solution:reaction("top")
  if case.beta == options.beta[1] then row.maps = present.maps(solution, case) end
  return row
end, { jobs = options.jobs })

assert(cases.failed < #cases, "no case could be solved")
local solved = cases:where(function(row) return not row.failure end)
  :select("load", "beta", "energy", "Fx", "Fy", "opening", "sliding", "J", "dofs", "error")
solved:write(out .. "plate.csv")
solved:expand("history", "load", "beta"):write(out .. "history.csv")
solved:expand("ligament", "load", "beta"):write(out .. "ligament.csv")
print(solved)

present.report(solved, cases)
print("\nSee " .. out .. "report.html")
assert(cases.failed == 0, "some cases failed")
