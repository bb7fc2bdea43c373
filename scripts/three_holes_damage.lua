-- The beam of three_holes.lua, cracked by a phase field, beside the path of a sharp crack.

local options = kerf.args{
  "Bends a notched beam with three holes, and draws its damage and the path from kerf.grow.",
  { "length", 0.1, "that of the damage" },
  { "tol", 4e-2, "the error of each step" },
  { "out", "three_holes_damage", "the folder to write to" },
}
local function near(x) return function(at) return math.abs(at - x) < 0.25 end end
local problem = kerf.problem{
  mesh = kerf.mesh.shape{
    outline = { { 0, 0, name = "bottom" }, { 20, 0 }, { 20, 8, name = "top" }, { 0, 8 } },
    holes = { { center = { 6, 2.75 }, radius = 0.25 }, { center = { 6, 4.75 }, radius = 0.25 },
      { center = { 6, 6.75 }, radius = 0.25 } },
    cracks = { { from = { 4, 0 }, to = { 4, 1 } } },
  },
  material = kerf.material.hooke{ E = 20.8, nu = 0.35 },
  boundary = { top = { where = near(10), rigid = true, ux = 0, uy = -1 },
    { where = function(x, y) return y < 1e-9 and near(1)(x) end, rigid = true, uy = 0 },
    { where = function(x, y) return y < 1e-9 and near(19)(x) end, rigid = true, uy = 0 } },
}
local function Gc(x, y) -- tough about the rollers, which would crush it
  local squared = math.min((x - 10) ^ 2 + (y - 8) ^ 2, (math.abs(x - 10) - 9) ^ 2 + y ^ 2)
  return 1e-3 * (1 + 300 * math.exp(-squared))
end
local growth = kerf.grow(problem)
local run = kerf.evolve(
  problem:with{ damage = { Gc = Gc, length = options.length, model = "AT1" } },
  { factors = { 0.25 }, reaction = "top", tol = options.tol,
    stop = function(row) return row.crack_length > 3 end })

print(run)
growth.lines[1].label = "sharp crack"
kerf.plot.field(run.solution, "damage", kerf.folder(options.out) .. "paths.png",
  { lines = { growth.lines[1] }, center = { 6, 4 }, zoom = 4 })
