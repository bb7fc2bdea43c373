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

-- The parts of a problem that has one of everything, but for its mesh: see tests/data/README.md.
function bodies.bracket_parts()
  return {
    material = {
      insert = kerf.material.hooke { E = 3, nu = 0.2, plane = "strain" },
      default = kerf.material.density { E = function(x) return 1 + x / 4 end, nu = 0.3, beta = -5,
        plane = "strain" },
    },
    boundary = {
      bottom = { uy = function(x) return 1e-3 * x end },
      hole = { bearing = { 0, 1e-3 } },
      { at = { 0, 0 }, ux = 0, name = "pin" },
      { at = { 2, 1 }, fx = 1e-4 },
      { where = function(x, y) return y > 1 - 1e-9 and x < 0.7 end, ty = 2e-3 },
    },
    body_force = function(x, y) return 1e-4 * y, -1e-4 * x end,
  }
end

function bodies.bracket_mesh()
  return kerf.mesh.shape { size = 1,
    outline = { { 0, 0, name = "bottom" }, { 2, 0 }, { 2, 1 }, { 0, 1 } },
    holes = { { center = { 1.5, 0.5 }, radius = 0.25 } },
    regions = { { { 0.7, 0.3 }, { 1, 0.3 }, { 0.85, 0.7 }, name = "insert" } },
    cracks = { { from = { 0, 0.5 }, to = { 0.4, 0.5 } } } }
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
