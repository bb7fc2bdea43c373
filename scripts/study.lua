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

local function solve(case, contact)
  local solution, history = kerf.adapt(kerf.problem{
    mesh = plate,
    material = kerf.material.density{ E = 1, nu = 0.3, beta = case.beta },
    boundary = { bottom = { ux = 0, uy = 0 }, top = grips[case.load],
      crack = contact and { contact = true } or nil },
  }, { tol = options.tol })
  solution:write(("%s%s_beta%s%s.vtu"):format(out, case.load, case.beta,
    contact and "_contact" or ""))

  local upper, lower = solution:at(1, 0.5, { 0, 1 }), solution:at(1, 0.5, { 0, -1 })
  local tip = history.accuracy:where{ quantity = "J" }[1]
  local row = { energy = solution:energy(), J = tip.J, dofs = solution:dofs(),
    opening = upper.uy - lower.uy, sliding = upper.ux - lower.ux, error = solution:error() }
  row.Fx, row.Fy = solution:reaction("top")
  return solution, row, history
end

-- As published, the faces are free. Where they then overlap, the case is solved again with contact.
local cases = kerf.sweep({ load = options.load, beta = options.beta }, function(case)
  local solution, row, history = solve(case)
  row.history, row.ligament = history, present.ligament(solution)
  if case.beta == options.beta[1] then row.maps = present.maps(solution, case) end
  local overlap = solution:overlap()
  if overlap then row.contact = present.contact(overlap, row, solve(case, true)) end
  return row
end, { jobs = options.jobs })

assert(cases.failed < #cases, "no case could be solved")
local solved = cases:where(function(row) return not row.failure end)
  :select("load", "beta", "energy", "Fx", "Fy", "opening", "sliding", "J", "dofs", "error")
solved:write(out .. "plate.csv")
solved:expand("history", "load", "beta"):write(out .. "history.csv")
solved:expand("ligament", "load", "beta"):write(out .. "ligament.csv")
print(solved)

local touching = kerf.rows({})
for _, row in ipairs(solved) do
  if row.contact then
    row.contact.load, row.contact.beta = row.load, row.beta
    table.insert(touching, row.contact)
  end
end
if #touching > 0 then
  touching = touching:select("load", "beta", "overlap", "energy", "Fx", "Fy", "opening", "sliding",
    "J", "J_change", "contact_force", "dofs", "error")
  touching:write(out .. "contact.csv")
  print("\nWith contact, where the free faces overlap:\n" .. tostring(touching))
end

present.report(solved, touching, cases)
print("\nSee " .. out .. "report.html")
assert(cases.failed == 0, "some cases failed")
