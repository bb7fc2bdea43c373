-- Small problems and their solutions, for specs that need one.

local kerf = require "kerf"

local bodies = {}

function bodies.plate(tip)
  return kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 },
    cracks = { { from = { 1, 0.5 }, to = { tip or 0.5, 0.5 } } } }
end

-- The cracked plate in mixed loading, with any of its parts replaced.
function bodies.problem(parts)
  local statement = {
    mesh = bodies.plate(),
    material = kerf.material.density { E = 1, nu = 0.3, beta = -10 },
    boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 0.004, uy = 0.01 } },
  }
  for key, part in pairs(parts or {}) do statement[key] = part end
  return kerf.problem(statement)
end

-- A space with hanging nodes and mixed degrees.
function bodies.uneven_space(mesh, degree)
  local space = kerf.space(mesh, { degree = degree or 2 })
  for round = 1, 3 do
    space = space:refine(function(cell)
      return cell.index % 7 == round and "h" or cell.index % 3 == 0 and "p"
    end)
  end
  return space
end

function bodies.solve(problem, space)
  return kerf.newton():solve(problem, space or bodies.uneven_space(problem:mesh()))
end

return bodies
