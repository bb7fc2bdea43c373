-- Widespread fatigue damage: a row of five rivet holes, each cracked on both sides.

local options = kerf.args{
  "Grows the cracks at five rivet holes until the sheet is cut, in MPa and m.",
  { "accuracy", 1e-2, "of the paths and the life" },
  { "out", "rivets", "the folder to write to" },
}
local out, holes, cracks = kerf.folder(options.out), {}, {}
for index = 1, 5 do
  local x, radius = 0.02 * (index - 3), 0.0025
  holes[index] = { center = { x, 0 }, radius = radius }
  for side, length in pairs{ [-1] = 5e-4 + 2e-4 * index, [1] = 2e-3 - 3e-4 * index } do
    cracks[2 * index + math.min(side, 0)] =
      { from = { x + side * radius, 0 }, to = { x + side * (radius + length), 0 } }
  end
end

local growth = kerf.grow(kerf.problem{
  mesh = kerf.mesh.shape{ holes = holes, cracks = cracks, outline = {
    { -0.05, -0.06, name = "bottom" }, { 0.05, -0.06 }, { 0.05, 0.06, name = "top" },
    { -0.05, 0.06 } } },
  material = kerf.material.hooke{ E = 72e3, nu = 0.33, plane = "stress" },
  boundary = { bottom = { ty = -80 }, top = { ty = 80 }, crack = { contact = true } },
}, { accuracy = options.accuracy, through = true,
  fatigue = { law = kerf.fatigue.walker{ C = 1e-10, m = 3, gamma = 0.5 }, R = 0.1 } })

print(growth.events)
print(("%s after %.4g cycles, to %.1e"):format(growth.reason, growth.life, growth.life_error))
growth:plot(out .. "paths.png", { unit = "m" })
growth:plot_life(out .. "life.png")
