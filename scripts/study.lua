-- The cracked plate of docs/study.md: three loadings, each with several values of beta.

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
package.path = (arg[0]:match("^(.*/)") or "") .. "?.lua;" .. package.path
local measure = require "study.measure"
local write_report = require "study.report"
local out = kerf.folder(options.out)
local figures = require "study.figures"(out, options.format)

local plate = kerf.mesh.rectangle{
  x = { 0, 1 }, y = { 0, 1 }, cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } },
}
local grips = {
  tension = { ux = 0, uy = 0.01 }, shear = { ux = 0.01, uy = 0 }, mixed = { ux = 0.01, uy = 0.01 },
}

local function problem(load, beta, contact)
  return kerf.problem{
    mesh = plate,
    material = kerf.material.density{ E = 1, nu = 0.3, beta = beta },
    boundary = { bottom = { ux = 0, uy = 0 }, top = grips[load],
      crack = contact and { contact = true } or nil },
  }
end

local function solve(case, contact)
  local solution, history =
    kerf.adapt(problem(case.load, case.beta, contact), { tol = options.tol })
  solution:write(("%s%s_beta%s%s.vtu"):format(out, case.load, case.beta,
    contact and "_contact" or ""))
  return solution, measure.case(solution, history), history
end

-- These are drawn before the sweep forks, so that a missing gnuplot is told of once.
local drawn = { phi = figures.phi() }
for _, load in ipairs(options.load) do drawn[load] = figures.set_up(problem(load, 0), load) end

-- As published, the faces are free. Where they then overlap, the case is solved again with contact.
local cases = kerf.sweep({ load = options.load, beta = options.beta }, function(case)
  local solution, row, history = solve(case)
  row.history, row.ligament = history, measure.ligament(solution)
  if case.beta == options.beta[1] then row.maps = figures.maps(solution, case) end
  local overlap = solution:overlap()
  if overlap then row.contact = measure.contact(overlap, row, solve(case, true)) end
  return row
end, { jobs = options.jobs })

assert(cases.failed < #cases, "no case could be solved")
local solved, touching = measure.tables(cases)
solved:write(out .. "plate.csv")
solved:expand("history", "load", "beta"):write(out .. "history.csv")
solved:expand("ligament", "load", "beta"):write(out .. "ligament.csv")
print(solved)
if #touching > 0 then
  touching:write(out .. "contact.csv")
  print("\nWith contact, where the free faces overlap:\n" .. tostring(touching))
end

write_report(out .. "report.html", { options = options, cases = cases, solved = solved,
  touching = touching, figures = figures, drawn = drawn })
print("\nSee " .. out .. "report.html")
assert(cases.failed == 0, "some cases failed")
