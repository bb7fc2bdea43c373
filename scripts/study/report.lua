-- The report of scripts/study.lua. It can be read by itself, and says only what the run shows.

local judge_claims = require "study.claims"
local measure = require "study.measure"

local meanings = {
  energy = "The strain energy of the plate",
  Fx = "The force that the top grip puts on the plate, along x",
  Fy = "The same along y",
  opening = "The jump of uy at the crack's mouth, upper face less lower; negative if they overlap",
  sliding = "That of ux",
  J = "The energy release rate at the tip",
  dofs = "The unknowns of the last mesh",
  error = "The estimated relative error in the energy norm",
  overlap = "The greatest depth by which the free faces pass through each other",
  overlap_r = "About how far behind the tip that is; the mouth is at 0.5",
  contact_r = "With contact, about how far behind the tip the faces press",
  J_change = "J with contact over J without, less 1",
  contact_force = "The integral of the pressure between the faces",
}

---A table, and what those of its columns mean that no table before it had.
---@param report kerf.Report
---@param rows kerf.Rows
---@param explained table<string, boolean>
local function add_table(report, rows, explained)
  local key = kerf.rows({}, { "column", "meaning" })
  for _, name in ipairs(rows:columns()) do
    if meanings[name] and not explained[name] then
      key[#key + 1], explained[name] = { column = name, meaning = meanings[name] }, true
    end
  end
  local by_load = kerf.rows({}, rows:columns(), measure.errors)
  for _, load in ipairs{ "tension", "shear", "mixed" } do
    for _, row in ipairs(rows:where{ load = load }) do by_load[#by_load + 1] = row end
  end
  report:table(by_load)
  if #key > 0 then report:table(key) end
end

local function add_summary(report, run, findings)
  local counts = {}
  for _, verdict in ipairs{ "holds", "holds where decided", "holds in part", "does not hold",
    "undecided", "not tested" } do
    local count = #findings:where{ verdict = verdict }
    counts[#counts + 1] = count > 0 and ("“%s” for %d"):format(verdict, count) or nil
  end
  report:text(("This run solves the plate in %d of %d cases, and holds the results against %d "
    .. "published statements. The verdict is %s."):format(#run.solved, #run.cases, #findings,
    table.concat(counts, ", "):gsub(", ([^,]*)$", " and %1")))
end

local function add_problem(report, run)
  report:heading("The problem")
  report:text("The material is a porous solid whose stiffness follows its density, which is "
    .. "1 − tr ε to first order. With the strain ε and the stress T = (σxx, σyy, σxy),")
  report:text("E ε = (1 + ν) T − ν (1 + β tr ε) (tr T) I, in two dimensions, with E = 1, ν = 0.3.")
  report:text("At β = 0 this is Hooke's law in plane stress. The model is K. R. Rajagopal's, and "
    .. "the study follows S. M. Mallikarjunaiah's work on static cracks.")
  report:text("A unit square is cracked from (1, 0.5) to its tip at (0.5, 0.5). Its bottom is "
    .. "clamped, and its top is moved along the arrows and held along the triangles. The sides "
    .. "and the crack's faces are free. The ligament is the line ahead of the tip, and r is the "
    .. "distance from the tip. Forces and energies are per unit thickness.")
  for _, load in ipairs(run.options.load) do
    report:figure(run.drawn[load], ("The set-up for %s loading."):format(load), { width = 1 / 3 })
  end
end

local function add_results(report, run, explained)
  local short = #run.solved:where{ converged = false } + #run.touching:where(function(row)
    return not row.converged
  end)
  report:heading("Results")
  report:text(("Each mesh is refined until the estimated relative error in the energy norm is "
    .. "below %g. %s Each number ends at the first digit of its estimated error, and is 0 if it is "
    .. "below that error; the CSV files have all digits."):format(run.options.tol,
    short == 0 and "All solutions converged." or short .. " solutions did not converge."))
  add_table(report, run.solved, explained)
  if run.cases.failed > 0 then
    report:text("These cases could not be solved:")
    report:table(run.cases:where(function(row) return row.failure end)
      :select("load", "beta", "failure"))
  end
end

local function add_claims(report, findings)
  report:heading("The published statements")
  report:text("The publication gives no values for the material or the loads, and its formula for "
    .. "the stress differs from the law above by a missing factor. So the verdicts hold for this "
    .. "problem, with free faces. Fields are taken on the ligament at r = 0.001, and changes are "
    .. "from β = 0. A difference within the estimated error decides nothing.")
  report:table(findings)
end

local function add_contact(report, run, explained)
  report:heading("Where the faces overlap")
  if #run.touching == 0 then
    return report:text("In no case do the faces pass through each other by more than the error.")
  end
  report:text(("In %d of %d cases the free faces pass through each other, as no real faces do. "
    .. "These are solved again with contact, without friction."):format(#run.touching, #run.solved))
  local steep = #run.touching:where(function(row) return row.overlap > row.overlap_r end)
  if steep > 0 then
    report:text(("In %s of them the greatest overlap exceeds its distance from the tip. The strain "
      .. "is not small there, so it tells of the equations rather than of a solid.")
      :format(steep == #run.touching and "each" or steep))
  end
  add_table(report, run.touching:select("load", "beta", "overlap", "overlap_r", "contact_r",
    "contact_force", "J_change"), explained)
  report:text("The results with contact:")
  add_table(report, run.touching:select(table.unpack(run.solved:columns())), explained)
  for _, load in ipairs(run.options.load) do
    local rows = run.touching:where(function(row) return row.load == load and row.contact_r end)
    if #rows > 0 then
      report:figure(run.figures.contact(rows, load), ("Between the faces in %s loading: the "
        .. "pressure where they touch. It is least accurate at the zone's ends."):format(load))
    end
  end
end

local function add_loading(report, run, load)
  local rows = run.solved:where{ load = load }
  if #rows == 0 then return end
  report:heading("The fields in " .. load .. " loading")
  report:figure(run.figures.ligament(rows, load), "Along the ligament: (a) the displacement along "
    .. "it, (b) the stress and (c) the strain across it, and (d) the energy density.",
    { width = 0.6 })
  report:figure(run.figures.history(rows, load), "The estimated error of each mesh in turn.",
    { width = 0.4 })
  local maps = rows[1].maps
  if not maps then return end
  report:figure(maps.ux, "The displacement along the crack, on the deformed plate.")
  report:figure(maps.uy, "The displacement across the crack.")
  report:figure(maps.mesh, "The last mesh, with the crack in red. Any triangles are cells that are "
    .. "collapsed onto a singular point.")
  report:figure(maps.degrees, "The polynomial degree of each of its cells.")
end

---@param path string
---@param run table its options, cases, tables and figures
return function(path, run)
  local report, explained = kerf.report("A cracked plate of density-dependent material"), {}
  local findings = judge_claims(run.solved)
  add_summary(report, run, findings)
  add_problem(report, run)
  add_results(report, run, explained)
  add_claims(report, findings)
  add_contact(report, run, explained)
  for _, load in ipairs(run.options.load) do add_loading(report, run, load) end
  report:heading("The implicit law")
  report:text("With q = tr T, the law above is the case a₁ = a₃ = 0 of the family\n"
    .. "(1 + a₃ q) ε = E₁ (1 + a₁ tr ε) T + E₂ (1 + a₂ tr ε) q I.\n"
    .. "Solved for the strain, that is ε = E₁ Φ₁ T + E₂ Φ₂ q I.")
  report:figure(run.drawn.phi, "Φ₁ in d dimensions, for the published a₁ = 0.5, a₂ = 0.2, "
    .. "a₃ = 0.1, E₁ = 0.3 and E₂ = 0.4.")
  report:write(path)
end
