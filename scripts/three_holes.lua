-- The path and the life of a crack in a PMMA beam with three holes, under three-point bending.

local options = kerf.args{
  "Grows a crack from a notch in a beam with three holes, and draws its path and its life.",
  { "notch", 4, "where the notch stands: at 4 it is 1 deep, and at 5 it is 1.5 deep" },
  { "accuracy", 1e-2, "of the path and the life" },
  { "step", {}, "lengths of straight steps, whose paths are drawn too", kind = "number" },
  { "out", "three_holes", "the folder to write to" },
}
local out, x = kerf.folder(options.out), options.notch

local beam = kerf.mesh.shape{
  outline = { { 0, 0, name = "bottom" }, { 20, 0 }, { 20, 8, name = "top" }, { 0, 8 } },
  holes = { { center = { 6, 2.75 }, radius = 0.25 }, { center = { 6, 4.75 }, radius = 0.25 },
    { center = { 6, 6.75 }, radius = 0.25 } },
  cracks = { { from = { x, 0 }, to = { x, (x - 2) / 2 } } },
}
-- The rollers press on 0.2 of the edge. Their forces balance, so the beam needs no supports.
local problem = kerf.problem{
  mesh = beam,
  material = kerf.material.hooke{ E = 1, nu = 0.35 },
  boundary = {
    top = { where = function(at) return math.abs(at - 10) < 0.1 end, fy = -1 },
    bottom = { where = function(at) return math.abs(math.abs(at - 10) - 9) < 0.1 end, fy = 1 },
  },
}

local growth = kerf.grow(problem,
  { accuracy = options.accuracy, fatigue = { law = kerf.fatigue.paris{ C = 1, m = 3 } } })
print(("%s after %.4g cycles, to %.1e"):format(growth.reason, growth.life, growth.life_error))
growth:write(out .. "growth.csv")
growth:plot_life(out .. "life.png")

local lines = { growth.lines[1] }
lines[1].label = "path"
for _, step in ipairs(options.step) do
  local stepped = kerf.grow(problem, { step = step, steps = 500, tol = 3e-3 })
  stepped:write(("%sstep_%s.csv"):format(out, step))
  stepped.lines[1].label, lines[#lines + 1] = "step " .. step, stepped.lines[1]
end
growth:plot(out .. "paths.png", { lines = lines })
