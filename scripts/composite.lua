-- A carbon-epoxy coupon with a centre crack, pulled at an angle to its fibres. Units are N and mm.

local options = kerf.args{
  "Gives J, K, T and the kink angle in a ply, against the angle of its fibres.",
  { "degrees", { 0, 15, 30, 45, 60, 75, 90 }, "the angles from the crack to the fibres" },
  { "out", "composite", "the folder to write to" },
}
local coupon = kerf.mesh.rectangle{
  x = { -20, 20 }, y = { -40, 40 }, cracks = { { from = { -5, 0 }, to = { 5, 0 } } },
}
local out = kerf.folder(options.out)
local results = kerf.rows({}, { "degrees", "J", "KI", "KII", "T", "kink", "error" })
for index, degrees in ipairs(options.degrees) do
  local ply = kerf.material.orthotropic{
    E1 = 114.8e3, E2 = 11.7e3, nu12 = 0.21, G12 = 9.66e3, angle = math.rad(degrees),
  }
  local solution = kerf.adapt(kerf.problem{
    mesh = coupon, material = ply, boundary = { top = { ty = 50 }, bottom = { ty = -50 } },
  })
  results[index] = solution:fracture()[2]
  results[index].degrees = degrees
  kerf.plot.field(solution, "syy", ("%sstress_%s.png"):format(out, degrees),
    { zoom = 20, center = { 0, 0 }, unit = "mm", field_unit = "MPa" })
end
print(results)
kerf.plot.curves(results, out .. "J.png",
  { x = "degrees", y = "J", xlabel = "angle of the fibres / °", ylabel = "J / (N/mm)" })
