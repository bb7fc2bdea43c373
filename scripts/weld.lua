-- A butt weld along the y axis leaves tension in its seam and compression beside it. A crack across
-- the seam is driven hardest while it is short, and then runs out of load. Units are N and mm.

local options = kerf.args{
  "Gives K at a crack across a weld, from its residual stress alone.",
  { "a", { 1, 2.5, 5, 8, 11, 15, 20, 25, 30, 40 }, "the crack's half lengths, in mm" },
  { "out", "weld", "the folder to write to" },
}
local PEAK, WIDTH = 300, 20 -- the stress in the seam, and where it changes its sign
local function residual_stress(x)
  return 0, PEAK * (1 - (x / WIDTH) ^ 2) / (1 + (x / WIDTH) ^ 4), 0
end

local results, solution = kerf.rows({}, { "a", "KI", "infinite plate", "error" }), nil
for _, a in ipairs(options.a) do
  solution = kerf.adapt(kerf.problem{
    mesh = kerf.mesh.rectangle{
      x = { -1000, 1000 }, y = { -1000, 1000 }, cracks = { { from = { -a, 0 }, to = { a, 0 } } } },
    material = kerf.material.hooke{ E = 210e3, nu = 0.3 },
    residual_stress = residual_stress,
    boundary = { bottom = { uy = 0 }, top = { uy = 0 } }, -- the weld goes on beyond them
  })
  local tip, r = solution:fracture()[1], (a / WIDTH) ^ 2
  tip.a = a
  tip["infinite plate"] = PEAK * math.sqrt(math.pi * a * (math.sqrt(1 + r * r) - r) / (1 + r * r))
  table.insert(results, tip)
end
print(results)
kerf.plot.curves(results, kerf.folder(options.out) .. "K.png",
  { x = "a", y = "KI", xlabel = "half length / mm", ylabel = "K / (MPa √mm)" })
kerf.plot.field(solution, "syy", options.out .. "/stress.png",
  { zoom = 100, center = { 0, 0 }, unit = "mm", field_unit = "MPa" })
