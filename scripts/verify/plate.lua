-- The cracked plate of docs/study.md, against the values of an independent program.

local case, folder = ...

local ligament = kerf.read(folder .. "../tests/data/ligament.csv")

-- The greatest miss of a stress ahead of the tip, against the greatest stress at its point.
local function ligament_miss(solution, load, beta)
  local worst = 0
  for _, known in ipairs(ligament:where{ load = load, beta = beta }) do
    local found = solution:at(known.x, known.y)
    local largest = math.max(math.abs(known.sxx), math.abs(known.syy), math.abs(known.sxy))
    for _, key in ipairs{ "sxx", "syy", "sxy" } do
      worst = math.max(worst, math.abs(found[key] - known[key]) / largest)
    end
  end
  return worst
end

for _, known in ipairs(kerf.read(folder .. "../tests/data/plate.csv")) do
  local load, beta = known.load, known.beta
  case(("plate: %s, beta = %s"):format(load, beta), function(report)
    local solution = kerf.adapt(kerf.problem{
      mesh = kerf.mesh.rectangle{ x = { 0, 1 }, y = { 0, 1 },
        cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } } },
      material = kerf.material.density{ E = 1, nu = 0.3, beta = beta },
      boundary = { bottom = { ux = 0, uy = 0 },
        top = { ux = load == "tension" and 0 or 0.01, uy = load == "shear" and 0 or 0.01 } },
    }, { tol = 1e-4 })
    local fx, fy = solution:reaction("top")
    local larger = math.max(math.abs(known.Fx), math.abs(known.Fy))
    report("energy", solution:energy(), known.energy, 1e-7)
    report("J", solution:fracture()[1].J, known.J, 1e-6)
    report("Fx", fx, known.Fx, 1e-6, larger)
    report("Fy", fy, known.Fy, 1e-6, larger)
    report("stresses ahead", ligament_miss(solution, load, beta), 0, 0.01, 1)
  end)
end
