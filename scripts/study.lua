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
local function figure(...) return out .. table.concat({ ... }, "_") .. "." .. options.format end

local plate = kerf.mesh.rectangle{
  x = { 0, 1 }, y = { 0, 1 }, cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } },
}
local grips = {
  tension = { ux = 0, uy = 0.01 }, shear = { ux = 0.01, uy = 0 }, mixed = { ux = 0.01, uy = 0.01 },
}

-- Cells meet along the ligament, so each point is the mean of the two sides.
local function ligament(solution)
  local points = {}
  for _, r in ipairs{ 500, 400, 300, 250, 200, 150, 100, 70, 50, 30, 20, 15, 10, 7, 5, 3, 2, 1 } do
    local x, point = (500 - r) / 1000, { r = r / 1000 }
    local above, below = solution:at(x, 0.5, { 0, 1 }), solution:at(x, 0.5, { 0, -1 })
    for field in pairs(above) do point[field] = (above[field] + below[field]) / 2 end
    table.insert(points, point)
  end
  return points
end

local function solve(case)
  local solution, history = kerf.adapt(kerf.problem{
    mesh = plate,
    material = kerf.material.density{ E = 1, nu = 0.3, beta = case.beta },
    boundary = { bottom = { ux = 0, uy = 0 }, top = grips[case.load] },
  }, { tol = options.tol })
  solution:write(("%s%s_beta%s.vtu"):format(out, case.load, case.beta))

  local upper, lower = solution:at(1, 0.5, { 0, 1 }), solution:at(1, 0.5, { 0, -1 })
  local row = { energy = solution:energy(), J = solution:fracture()[1].J, dofs = solution:dofs(),
    opening = upper.uy - lower.uy, sliding = upper.ux - lower.ux, error = solution:error(),
    history = history, ligament = ligament(solution) }
  row.Fx, row.Fy = solution:reaction("top")
  if case.beta == options.beta[1] then
    local view = { title = ("%s, β = %s"):format(case.load, case.beta) }
    row.mesh = kerf.plot.mesh(solution, figure(case.load, "mesh"), view)
    row.degrees = kerf.plot.degrees(solution, figure(case.load, "degrees"), view)
    view.deform = true
    row.ux = kerf.plot.field(solution, "ux", figure(case.load, "ux"), view)
    row.uy = kerf.plot.field(solution, "uy", figure(case.load, "uy"), view)
  end
  return row
end

local phi = kerf.rows({}, { "d", "q", "Phi1" })
for d = 2, 3 do
  local law = kerf.material.implicit{ E1 = 0.3, E2 = 0.4, a1 = 0.5, a2 = 0.2, a3 = 0.1,
    plane = d == 2 and "stress" or "strain" }
  for q = -80, 25 do table.insert(phi, { d = d, q = q / 10, Phi1 = law:phi(q / 10) }) end
end
phi:write(out .. "phi1.csv")
local phi_figure = kerf.plot.curves(phi, figure("phi1"),
  { x = "q", y = "Phi1", by = "d", xlabel = "q = tr T", ylabel = "Φ₁" })

local cases = kerf.sweep({ load = options.load, beta = options.beta }, solve,
  { jobs = options.jobs })
assert(cases.failed < #cases, "no case could be solved")
local solved = cases:where(function(row) return not row.failure end)
  :select("load", "beta", "energy", "Fx", "Fy", "opening", "sliding", "J", "dofs", "error")
solved:write(out .. "plate.csv")
solved:expand("history", "load", "beta"):write(out .. "history.csv")
solved:expand("ligament", "load", "beta"):write(out .. "ligament.csv")
print(solved)

local report = kerf.report("The cracked plate")
report:text("A unit square of the density-dependent material (E = 1, ν = 0.3) is cracked from "
  .. "(1, 0.5) to its centre. Its bottom is clamped; its top moves 0.01 up, sideways or both.")
report:table(solved)
if cases.failed > 0 then report:table(cases:select("load", "beta", "failure")) end
for _, load in ipairs(options.load) do
  local rows = solved:where{ load = load }
  if #rows > 0 then
    report:heading(load)
    report:figure(kerf.plot.history(rows:expand("history", "beta"), figure(load, "history"),
      { by = "beta", title = load }), "The convergence history")
    report:figure(kerf.plot.curves(rows:expand("ligament", "beta"), figure(load, "ligament"),
      { x = "r", y = { "ux", "syy", "eyy", "W" }, by = "beta", log = "x", markers = false,
        xlabel = "distance ahead of the tip", title = load }), "Along the ligament, y = 0.5")
    report:figure(rows[1].mesh, "The final mesh")
    report:figure(rows[1].degrees, "The degree of each cell")
    report:figure(rows[1].ux, "The displacement along the crack")
    report:figure(rows[1].uy, "The displacement across the crack")
  end
end
report:heading("The implicit law")
report:figure(phi_figure, "Φ₁ for a1 = 0.5, a2 = 0.2, a3 = 0.1, E1 = 0.3 and E2 = 0.4")
report:write(out .. "report.html")
print("\nSee " .. out .. "report.html")
assert(cases.failed == 0, "some cases failed")
