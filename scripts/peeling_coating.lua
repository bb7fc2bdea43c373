-- A ceramic coating 0.2 mm thick on steel has come loose from one edge, where it is lifted.

local options = kerf.args{
  "Gives J and the phase angle of a coating that peels, against the loose length.",
  { "loose", { 0.5, 0.75, 1, 1.5, 2, 3, 4 }, "the lengths of the crack, in mm" },
  { "out", "peeling_coating", "the folder to write to" },
}
local h = 0.2
local results, solution = kerf.rows({}, { "x", "J", "KI", "KII", "phase", "error" }), nil
for index, loose in ipairs(options.loose) do
  solution = kerf.adapt(kerf.problem{
    mesh = kerf.mesh.shape{
      outline = { { 0, -2, name = "base" }, { 8, -2 }, { 8, h }, { 0, h, name = "lip" }, { 0, 0 } },
      regions = { { name = "coating", { 0, 0 }, { 8, 0 }, { 8, h }, { 0, h } } },
      cracks = { { from = { 0, 0 }, to = { loose, 0 } } },
    },
    material = { coating = kerf.material.hooke{ E = 380e3, nu = 0.22, plane = "strain" },
      body = kerf.material.hooke{ E = 200e3, nu = 0.3, plane = "strain" } },
    boundary = { base = { ux = 0, uy = 0 }, lip = { fy = 1 } },
  })
  results[index] = solution:fracture{ length = h }[1]
end
print(results)
kerf.plot.curves(results, kerf.folder(options.out) .. "J.png", { x = "x", y = { "J", "phase" },
  xlabel = "loose length / mm", ylabel = { "J / (N/mm)", "phase angle / rad" } })
kerf.plot.field(solution, "sxx", options.out .. "/stress.png",
  { deform = true, unit = "mm", field_unit = "MPa" })
