-- What scripts/study.lua reads from each solution, and how well each number is known.

local measure = {}

---@param solution kerf.Solution
---@param history table as from kerf.adapt
---@return table row
function measure.case(solution, history)
  local upper, lower = solution:at(1, 0.5, { 0, 1 }), solution:at(1, 0.5, { 0, -1 })
  local tip = history.accuracy:where{ quantity = "J" }[1]
  local row = { energy = solution:energy(), J = tip.J, J_error = tip.error, dofs = solution:dofs(),
    opening = upper.uy - lower.uy, sliding = upper.ux - lower.ux, error = solution:error(),
    converged = history.converged }
  row.Fx, row.Fy = solution:reaction("top")
  return row
end

---The distances from the tip in units of 1e-4: round numbers, at most an eighth apart.
local distances = { 10 }
while distances[1] < 5000 do
  local r = distances[1]
  local decade = r < 100 and 1 or r < 1000 and 10 or 100
  table.insert(distances, 1, r + decade * (r < 20 * decade and 1 or r < 50 * decade and 2 or 5))
end

---The fields ahead of the tip. Cells meet along the ligament, so each is the mean of two sides.
---@param solution kerf.Solution
---@return table[]
function measure.ligament(solution)
  local points = {}
  for index, r in ipairs(distances) do
    local x, point = (5000 - r) / 1e4, { r = r / 1e4 }
    local above, below = solution:at(x, 0.5, { 0, 1 }), solution:at(x, 0.5, { 0, -1 })
    for field in pairs(above) do point[field] = (above[field] + below[field]) / 2 end
    points[index] = point
  end
  return points
end

---What contact changes in one case.
---@param overlap {x: number, depth: number} of the free faces
---@param free table their row
---@param solution kerf.Solution with contact
---@param row table its row, which is completed
---@return table row
function measure.contact(overlap, free, solution, row)
  local points = solution:faces()
  row.overlap, row.overlap_r, row.contact_force = overlap.depth, overlap.x - 0.5, points.force
  row.J_change, row.J_change_error = row.J / free.J - 1, row.J_error + free.J_error
  row.faces = {}
  for _, point in ipairs(points) do
    if point.x > 0.5 + 1e-6 and point.tn < 0 then
      table.insert(row.faces, { r = point.x - 0.5, pressure = -point.tn })
    end
  end
  table.sort(row.faces, function(a, b) return a.r < b.r end)
  row.contact_r = row.faces[1] and row.faces[#row.faces].r
  return row
end

local function length(a, b) return math.sqrt(a * a + b * b) end
local function of_force(row) return 20 * row.error ^ 2 * length(row.Fx, row.Fy) end
local function of_mouth(row) return 0.5 * row.error * length(row.opening, row.sliding) end

---The absolute error of each column. The factors are from comparisons with converged values.
---@type kerf.ColumnErrors
measure.errors = {
  energy = function(row) return 10 * row.error ^ 2 * row.energy end,
  Fx = of_force, Fy = of_force, opening = of_mouth, sliding = of_mouth,
  J = function(row) return row.J_error * row.J end,
  J_change = function(row) return row.J_change_error end,
  contact_force = function(row) return row.error * length(row.Fx, row.Fy) end,
  overlap = function(row) return math.min(500 * row.error, 0.5) * row.overlap end, -- at the tip
  -- These two are the places of samples, and get one digit.
  overlap_r = function(row) return 0.999 * row.overlap_r end,
  contact_r = function(row) return 0.999 * row.contact_r end,
}

---The error of a stress, a strain or W at a point, relative to the size of its kind there.
---@param row table the case
---@param field? string "eyy" has a greater one
---@return number
function measure.point_error(row, field) return (field == "eyy" and 100 or 30) * row.error end

---@param cases kerf.SweepRows
---@return kerf.Rows solved the cases with free faces
---@return kerf.Rows touching those that were solved again with contact
function measure.tables(cases)
  local solved, touching = cases:where(function(row) return not row.failure end), {}
  for _, row in ipairs(solved) do
    if row.contact then
      row.contact.load, row.contact.beta = row.load, row.beta
      table.insert(touching, row.contact)
    end
  end
  return kerf.rows(solved, { "load", "beta", "energy", "Fx", "Fy", "opening", "sliding", "J",
      "dofs", "error" }, measure.errors),
    kerf.rows(touching, { "load", "beta", "overlap", "overlap_r", "contact_r", "energy", "Fx", "Fy",
      "opening", "sliding", "J", "J_change", "contact_force", "dofs", "error" }, measure.errors)
end

return measure
