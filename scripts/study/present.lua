-- The curves, maps and report of scripts/study.lua.

local options, out = ...
local present = {}

---@param ... string the parts of a figure's name
---@return string path
local function figure(...) return out .. table.concat({ ... }, "_") .. "." .. options.format end

---The fields ahead of the tip. Cells meet along the ligament, so each is the mean of two sides.
---@param solution kerf.Solution
---@return table[]
function present.ligament(solution)
  local points = {}
  for _, r in ipairs{ 500, 400, 300, 250, 200, 150, 100, 70, 50, 30, 20, 15, 10, 7, 5, 3, 2, 1 } do
    local x, point = (500 - r) / 1000, { r = r / 1000 }
    local above, below = solution:at(x, 0.5, { 0, 1 }), solution:at(x, 0.5, { 0, -1 })
    for field in pairs(above) do point[field] = (above[field] + below[field]) / 2 end
    table.insert(points, point)
  end
  return points
end

---@param solution kerf.Solution
---@param case {load: string, beta: number}
---@return table<string, string> paths
function present.maps(solution, case)
  local title = ("%s, β = %s"):format(case.load, case.beta)
  local plain, deformed = { title = title }, { title = title, deform = true }
  return {
    mesh = kerf.plot.mesh(solution, figure(case.load, "mesh"), plain),
    degrees = kerf.plot.degrees(solution, figure(case.load, "degrees"), plain),
    ux = kerf.plot.field(solution, "ux", figure(case.load, "ux"), deformed),
    uy = kerf.plot.field(solution, "uy", figure(case.load, "uy"), deformed),
  }
end

---What contact changes in one case.
---@param overlap {depth: number} of the free faces
---@param free table their row
---@param solution kerf.Solution with contact
---@param row table its row, which is completed
---@return table row
function present.contact(overlap, free, solution, row)
  local points = solution:faces()
  row.overlap, row.J_change, row.contact_force = overlap.depth, row.J / free.J - 1, points.force
  row.faces = {}
  for _, point in ipairs(points) do
    if point.x > 0.5 + 1e-6 and point.tn < 0 then
      table.insert(row.faces, { r = point.x - 0.5, pressure = -point.tn })
    end
  end
  table.sort(row.faces, function(a, b) return a.r < b.r end)
  return row
end

---@param report kerf.Report
---@param touching kerf.Rows
local function report_contact(report, touching)
  report:heading("Contact")
  report:text("In these cases the free faces pass through each other, by the overlap, so "
    .. "they are solved again with contact. J_change is the relative change of J.")
  report:table(touching)
  for _, load in ipairs(options.load) do
    local rows = touching:where{ load = load }
    if #rows > 0 then
      report:figure(kerf.plot.curves(rows:expand("faces", "beta"), figure(load, "contact"),
        { x = "r", y = "pressure", by = "beta", log = "xy", markers = false,
          xlabel = "distance behind the tip", title = load }), "Between the faces")
    end
  end
end

---Phi1 of the implicit law, between its critical stresses.
---@return string? path
local function plot_phi()
  local phi = kerf.rows({}, { "d", "q", "Phi1" })
  for d = 2, 3 do
    local law = kerf.material.implicit{ E1 = 0.3, E2 = 0.4, a1 = 0.5, a2 = 0.2, a3 = 0.1,
      plane = d == 2 and "stress" or "strain" }
    for q = -80, 25 do table.insert(phi, { d = d, q = q / 10, Phi1 = law:phi(q / 10) }) end
  end
  phi:write(out .. "phi1.csv")
  return kerf.plot.curves(phi, figure("phi1"),
    { x = "q", y = "Phi1", by = "d", xlabel = "q = tr T", ylabel = "Φ₁" })
end

-- Drawn before the sweep forks, so that a missing gnuplot is told of once.
local phi_figure = plot_phi()

---@param solved kerf.Rows the cases that were solved
---@param touching kerf.Rows those that were solved again with contact
---@param cases kerf.SweepRows all of them
function present.report(solved, touching, cases)
  local report = kerf.report("The cracked plate")
  report:text("A unit square of the density-dependent material (E = 1, ν = 0.3) is cracked from "
    .. "(1, 0.5) to its centre. Its bottom is clamped; its top moves 0.01 up, sideways or both.")
  report:table(solved)
  if cases.failed > 0 then report:table(cases:select("load", "beta", "failure")) end
  for _, load in ipairs(options.load) do
    local rows = solved:where{ load = load }
    if #rows > 0 then
      local maps = rows[1].maps or {}
      report:heading(load)
      report:figure(kerf.plot.history(rows:expand("history", "beta"), figure(load, "history"),
        { by = "beta", title = load }), "The convergence history")
      report:figure(kerf.plot.curves(rows:expand("ligament", "beta"), figure(load, "ligament"),
        { x = "r", y = { "ux", "syy", "eyy", "W" }, by = "beta", log = "x", markers = false,
          xlabel = "distance ahead of the tip", title = load }), "Along the ligament, y = 0.5")
      report:figure(maps.mesh, "The final mesh")
      report:figure(maps.degrees, "The degree of each cell")
      report:figure(maps.ux, "The displacement along the crack")
      report:figure(maps.uy, "The displacement across the crack")
    end
  end
  if #touching > 0 then report_contact(report, touching) end
  report:heading("The implicit law")
  report:figure(phi_figure, "Φ₁ for a1 = 0.5, a2 = 0.2, a3 = 0.1, E1 = 0.3 and E2 = 0.4")
  report:write(out .. "report.html")
end

return present
