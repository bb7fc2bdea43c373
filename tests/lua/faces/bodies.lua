-- Bodies for the tests of face laws.

local kerf = require "kerf"

local bodies = { hooke = kerf.material.hooke { E = 1, nu = 0.3 } }

-- Two unit blocks, one on the other, with `lower` and `upper` cells across.
function bodies.blocks(lower, upper)
  local nodes, cells, sides = {}, {}, { bottom = {}, top = {}, crack = {} }
  for block, count in ipairs { lower, upper } do
    local first = #nodes
    for row = 0, 1 do
      for k = 0, count do table.insert(nodes, { k / count, block - 1 + row }) end
    end
    for k = first + 1, first + count do
      table.insert(cells, { k, k + 1, k + count + 2, k + count + 1 })
      table.insert(block == 1 and sides.bottom or sides.crack, { k, k + 1 })
      table.insert(block == 1 and sides.crack or sides.top, { k + count + 1, k + count + 2 })
    end
  end
  return kerf.mesh.new { nodes = nodes, cells = cells, sides = sides }
end

-- The unit square, cracked from the middle of its right side to its centre.
function bodies.plate()
  return kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 },
    cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } } }
end

function bodies.problem(mesh, boundary, material)
  return kerf.problem { mesh = mesh, material = material or bodies.hooke, boundary = boundary }
end

return bodies
