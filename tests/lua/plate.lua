-- The cracked plate of the reference tables.

local kerf = require "kerf"
local support = require "support"

local plate = {}

plate.grips = { tension = { 0, 0.01 }, shear = { 0.01, 0 }, mixed = { 0.01, 0.01 } }

function plate.problem(load, material, tip, width)
  width = width or 1
  local grip = plate.grips[load]
  return kerf.problem {
    mesh = kerf.mesh.rectangle { x = { 0, width }, y = { 0, width },
      cracks = { { from = { width, width / 2 }, to = { (tip or 0.5) * width, width / 2 } } } },
    material = type(material) == "number"
      and kerf.material.density { E = 1, nu = 0.3, beta = material } or material,
    boundary = { bottom = { ux = 0, uy = 0 },
      top = { ux = grip[1] * width, uy = grip[2] * width } },
  }
end

function plate.row(load, beta)
  for _, row in ipairs(support.reference "plate") do
    if row.load == load and row.beta == beta then return row end
  end
end

-- The true error in the energy norm.
function plate.error(energy, load, beta)
  return math.sqrt(math.abs(energy / plate.row(load, beta).energy - 1))
end

return plate
