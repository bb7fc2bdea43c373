-- The path of a crack in a PMMA beam with three holes, under three-point bending.

local options = kerf.args{
  "Grows a crack from a notch in a beam with three holes, with each step, and draws the paths.",
  { "notch", 4, "where the notch stands: at 4 it is 1 deep, and at 5 it is 1.5 deep" },
  { "step", { 0.4, 0.2 }, "the lengths of a step" },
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

local lines = {}
for index, step in ipairs(options.step) do
  local growth = kerf.grow(problem, { step = step, steps = 500, Kc = 1, tol = 3e-3 })
  growth:write(("%sstep_%s.csv"):format(out, step))
  print(("step %s: %s"):format(step, growth.reason))
  lines[index] = growth.lines[1]
  lines[index].label = "step " .. step
end
kerf.plot.outline(beam, out .. "paths.png", { lines = lines })
