-- A cracked plate of porous solid, whose density is known from a scan. The modulus follows the
-- square of the density. No mesh could follow a million pixels, so it is averaged over 2 mm.

local options = kerf.args{
  "Gives the force on a scanned plate, and J and K, for cracks of several lengths.",
  { "scan", "", "a grey PNG image of the density; by default one is made up" },
  { "length", { 10, 20, 30 }, "the lengths of the crack, in mm" },
  { "out", "porous_scan", "the folder to write to" },
}
local out, make_scan = kerf.folder(options.out), arg[0]:gsub("%.lua$", "/make_scan.lua")
local scan = options.scan ~= "" and options.scan or loadfile(make_scan)(out .. "scan.png", 1000)

local density = kerf.map(scan, { x = { 0, 50 }, y = { 0, 50 }, centered = true })
local E = density:apply(function(rho) return 30e3 * rho ^ 2 end):average(2, { modulus = true })
local results = kerf.rows({}, { "length", "force", "E", "J", "KI", "KII", "error" },
  { force = function(row) return 1e-4 * row.force end, E = function() return 1 end })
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
  kerf.plot.field(solution, "eyy", ("%seyy_%s.png"):format(out, length), { unit = "mm" })
end
print(results)
