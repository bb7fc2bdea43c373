-- The pictures of the README.

local options = kerf.args{
  "Draws the README's gallery. If pngquant is installed, it then makes the files smaller.",
  { "tol", 1e-3, "the relative error in the energy norm" },
  { "out", "docs/gallery", "the folder to write to" },
}
local out, tol = kerf.folder(options.out), { tol = options.tol }
local steel = kerf.material.hooke{ E = 210e3, nu = 0.3, expansion = 12e-6 }
local square = { { 0, 0, name = "bottom" }, { 50, 0 }, { 50, 50, name = "top" }, { 0, 50 } }
local files = {}

local specimen = kerf.specimen.compact_tension{ width = 50, load = 1000, material = steel }
files[1] = kerf.plot.field(kerf.adapt(specimen, tol), "mises", out .. "specimen.png",
  { deform = true, unit = "mm", field_unit = "MPa" })

local holed = kerf.problem{
  mesh = kerf.mesh.shape{ outline = square, cracks = { { from = { 0, 24 }, to = { 5, 24 } } },
    holes = { { center = { 18, 33.5 }, radius = 4.5 }, { center = { 40, 20.5 }, radius = 4.5 } } },
  material = steel,
  boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 0, uy = 0.02 } },
}
local growth = kerf.grow(holed, { accuracy = math.min(10 * options.tol, 0.2) })
files[2] = kerf.plot.outline(holed, out .. "path.png", { lines = growth.lines, unit = "mm" })

local flow = kerf.adapt(kerf.heat{
  mesh = kerf.mesh.shape{ outline = square, cracks = { { from = { 8, 14 }, to = { 32, 22 } } },
    regions = { { name = "copper", center = { 34, 35 }, radius = 8 } } },
  conductivity = { copper = 0.4, default = 0.05 },
  boundary = { bottom = { temperature = 20 }, top = { temperature = 200 } },
}, tol)
files[3] = kerf.plot.field(flow, "temperature", out .. "heat.png",
  { unit = "mm", field_unit = "°C" })

for _, file in ipairs(files) do
  os.execute(("pngquant --force --nofs --ext .png 128 -- '%s' 2>/dev/null"):format(
    file:gsub("'", [['\'']])))
end
