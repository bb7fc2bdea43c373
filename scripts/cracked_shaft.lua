-- A steel shaft of radius 10 mm with a crack all round it, pulled until its ligament has yielded.

local options = kerf.args{
  "Gives the elastic and the plastic J of a shaft with a ring crack.",
  { "force", { 30e3, 60e3, 80e3, 90e3, 100e3, 110e3, 120e3 }, "the forces along the shaft, in N" },
  { "depth", 3, "that of the crack, in mm" },
  { "out", "cracked_shaft", "the folder to write to" },
}
local half = kerf.mesh.rectangle{ x = { 0, 10 }, y = { 0, 40 } }   -- x is the radius
local ligament = { where = function(x) return x <= 10 - options.depth end, symmetry = true }
local results, solution = kerf.rows({}, { "force", "law", "J", "KI", "error" }), nil
for _, force in ipairs(options.force) do
  for alpha = 0, 1 do
    local steel = kerf.material.ramberg_osgood{
      E = 200e3, nu = 0.3, yield = 400, alpha = alpha, n = 10, plane = "axisymmetric" }
    solution = kerf.adapt(kerf.problem{ mesh = half, material = steel,
      boundary = { top = { fy = force }, bottom = ligament } }, { tol = 1e-2 })
    local tip = solution:fracture()[1]
    tip.force, tip.law = force, alpha == 0 and "elastic" or "plastic"
    table.insert(results, tip)
  end
end
print(results)
kerf.plot.curves(results, kerf.folder(options.out) .. "J.png",
  { x = "force", y = "J", by = "law", xlabel = "force / N", ylabel = "J / (N/mm)" })
kerf.plot.field(solution, "mises", options.out .. "/stress.png", { zoom = 7, center = { 5, 6 },
  title = ("%g N"):format(results[#results].force), unit = "mm", field_unit = "MPa" })
