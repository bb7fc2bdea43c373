-- How the density-dependent law changes the tearing of the plate of docs/study.md.

local options = kerf.args{
  "Tears the cracked plate at its critical load for several values of beta, and draws the results.",
  { "beta", { -20, 0, 20 }, "the law's parameter" },
  { "shear", 0.5, "the top's displacement along x, over that along y" },
  { "Jc", 5e-5, "the toughness" },
  { "accuracy", 3e-3, "of the path and the curve" },
  { "out", "tearing", "the folder to write to" },
}
local out, curves, lines = kerf.folder(options.out), {}, {}

local plate = kerf.mesh.rectangle{
  x = { 0, 1 }, y = { 0, 1 }, cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } },
}
for index, beta in ipairs(options.beta) do
  local growth = kerf.grow(kerf.problem{
    mesh = plate,
    material = kerf.material.density{ E = 1, nu = 0.3, beta = beta },
    boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 0.01 * options.shear, uy = 0.01 } },
  }, { Jc = options.Jc, length = 0.35, accuracy = options.accuracy })
  local name = "β = " .. beta
  print(("%s\n%s\n"):format(name, growth.curve))
  curves[name], lines[index] = growth.curve.line, growth.lines[1]
  lines[index].label = name
end
kerf.plot.curves(curves, out .. "curves.png", { x = "displacement", y = "force",
  markers = false })
kerf.plot.outline(plate, out .. "paths.png", { lines = lines, center = { 0.33, 0.55 },
  zoom = 0.2 })
