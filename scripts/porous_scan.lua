-- A cracked plate of porous solid, whose density is known from a scan. The modulus follows the
-- square of the density. No mesh could follow a million pixels, so Kerf averages over them.

local options = kerf.args{
  "Gives the stiffness of a scanned plate, and J and K for cracks of several lengths.",
  { "scan", "scan.png", "a grey image of the density; scripts/make_scan.lua makes one" },
  { "length", { 10, 20, 30 }, "the lengths of the crack, in mm" },
}

local density = kerf.map(options.scan, { x = { 0, 50 }, y = { 0, 50 }, centered = true })
local E = density:apply(function(rho) return 30e3 * rho ^ 2 end):average(2, { modulus = true })
local results = kerf.rows({}, { "length", "force", "E", "J", "KI", "KII", "error" })
for _, length in ipairs(options.length) do
  local solution = kerf.adapt(kerf.problem{
    mesh = kerf.mesh.rectangle{ x = { 0, 50 }, y = { 0, 50 },
      cracks = { { from = { 0, 25 }, to = { length, 25 } } } },
    material = kerf.material.hooke{ E = E, nu = 0.2 },
    boundary = { bottom = { ux = 0, uy = 0 }, top = { uy = 0.01 } },
  }, { tol = 1e-2 })
  local tip = solution:fracture()[1]
  tip.length, tip.E, tip.force = length, E(tip.x, tip.y), select(2, solution:reaction("top"))
  table.insert(results, tip)
end
print(results)
