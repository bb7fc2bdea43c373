-- A hot ceramic strip whose edge is dipped in water. It cracks in a row, and as the cold goes
-- deeper only some of the cracks go on. The damage's length and the strength are 1.

local options = kerf.args{
  "Quenches a strip, and draws the cracks that start at its edge.",
  { "shock", 2.5, "the stress of the whole fall in temperature, over the strength" },
  { "depth", 8, "how deep the cold gets" },
  { "width", 50, "that of the strip" },
  { "tol", 4e-2, "the error of each step" },
  { "out", "quenched_strip", "the folder to write to" },
}
local strip = kerf.problem{
  mesh = kerf.mesh.rectangle{ x = { 0, options.width }, y = { -25, 0 } },
  material = kerf.material.hooke{ E = 1000, nu = 0.22, expansion = 1e-3 },
  boundary = { left = { ux = 0 }, right = { ux = 0 }, bottom = { uy = 0 } },
  damage = { Gc = 8 / 3000, length = 1, model = "AT1" },
}

local run = kerf.evolve(function(depth) -- a parabola that follows the error function closely
  return strip:with{ temperature = function(_, y)
    return -options.shock * math.max(0, 1 + y / (2 * depth + 1e-9)) ^ 2
  end }
end, { factors = { options.depth }, tol = options.tol })

print(run)
kerf.plot.field(run.solution, "damage", kerf.folder(options.out) .. "damage.png")
