-- The pictures of the README.

local options = kerf.args{
  "Draws the README's gallery, in about two minutes. pngquant, if installed, shrinks the files.",
  { "tol", 1e-3, "the relative error in the energy norm" },
  { "length", 0.8, "that of the phase field, in mm" },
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

local holes = {}
for index, center in ipairs{ { 11, 21 }, { 26, 29 }, { 40, 22 } } do
  holes[index] = { center = center, radius = 3.5 }
end
local broken = kerf.evolve(holed:with{ mesh = kerf.mesh.shape{ outline = square, holes = holes },
  boundary = { bottom = { uy = 0, intact = true }, top = { uy = 0.2, intact = true } },
  damage = { Gc = 2, length = options.length, model = "AT1" },
}, { factors = { 1 }, tol = math.min(30 * options.tol, 0.2) })
files[3] = kerf.plot.field(broken.solution, "damage", out .. "damage.png", { unit = "mm" })

local flow = kerf.adapt(kerf.heat{
  mesh = kerf.mesh.shape{ outline = square, cracks = { { from = { 8, 14 }, to = { 32, 22 } } },
    regions = { { name = "copper", center = { 34, 35 }, radius = 8 } } },
  conductivity = { copper = 0.4, default = 0.05 },
  boundary = { bottom = { temperature = 20 }, top = { temperature = 200 } },
}, tol)
files[4] = kerf.plot.field(flow, "temperature", out .. "heat.png",
  { unit = "mm", field_unit = "°C" })

for _, file in ipairs(files) do
  os.execute(("pngquant --force --nofs --ext .png 128 -- '%s' 2>/dev/null"):format(
    file:gsub("'", [['\'']])))
end
