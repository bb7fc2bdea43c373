-- The cracked plate of docs/study.md, against the values of an independent program.

local case, folder = ...

local ROW = "^(%a+),(-?%d+),([^,]*),[^,]*,[^,]*,[^,]*,[^,]*,([^,]*)"

for line in io.lines(folder .. "../tests/data/plate.csv") do
  local load, beta, energy, J = line:match(ROW)
  if load then
    case(("plate: %s, beta = %s"):format(load, beta), function(report)
      local solution = kerf.adapt(kerf.problem{
        mesh = kerf.mesh.rectangle{ x = { 0, 1 }, y = { 0, 1 },
          cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } } },
        material = kerf.material.density{ E = 1, nu = 0.3, beta = tonumber(beta) },
        boundary = { bottom = { ux = 0, uy = 0 },
          top = { ux = load == "tension" and 0 or 0.01, uy = load == "shear" and 0 or 0.01 } },
      }, { tol = 1e-4 })
      report("energy", solution:energy(), tonumber(energy), 1e-7)
      report("J", solution:fracture()[1].J, tonumber(J), 1e-6)
    end)
  end
end
