-- Prints numbers from every feature, which must not depend on the number of ranks.

local damaged = require "damage.bodies"
local kerf = require "kerf"
local samples = require "misuse.samples"
local sorted_keys = require "kerf.text".sorted_keys

local problem = samples.problem

local function show(title, ...)
  print(title, (" %.12g"):rep(select("#", ...)):format(...))
end

for _, name in ipairs(sorted_keys(samples.statements)) do
  local solution = kerf.adapt(problem(name), { tol = 0.1, cycles = 2 })
  solution:save "kept.kerf"
  solution:write "kept.vtu"
  local loaded = kerf.load("kept.kerf", problem(name))
  show(name, solution:dofs(), solution:energy(), solution:error(), solution:fracture()[1].J,
    loaded:at(0.3, 0.7).mises, (solution:max("W", { on = "top" })))
end
show("grip", samples.solution "grip":grip "top".uy)

local flow = kerf.adapt(kerf.heat(samples.heat()), { tol = 0.05 })
show("heat", flow:dofs(), flow:at(0.3, 0.7).temperature, flow:reaction "left")

for _, name in ipairs { "contact", "temperature" } do
  for _, goal in ipairs { "K", { field = "syy", at = { 0.2, 0.3 } }, { reaction = "bottom" },
    { max = "ux", on = "right" } } do
    local solution, history = kerf.adapt(problem(name), { goal = goal, tol = 0.02, cycles = 2 })
    show("goal", solution:dofs(), history[#history].goal, history[#history].goal_error)
  end
end

for _, name in ipairs { "friction", "cohesion", "plastic" } do
  local run = kerf.evolve(problem(name), { factors = { 2, 0.5 }, reaction = "top", tol = 0.2,
    snap_back = name == "cohesion" })
  show("evolve", #run, run.peak.fy, run[#run].energy, run[#run].dissipated)
end

-- Even damage, since any other magnifies rounding. The block leaves one rank with no cell.
local block = kerf.evolve(damaged.block(nil, { model = "AT2", split = "spectral" }),
  { factors = { 0.5, -0.2 }, reaction = "top", tol = 0.1 })
block.solution:save "kept.kerf"
block.solution:write "kept.vtu"
show("damage", #block, block.sweeps, block.peak.fy, block[#block].dissipated,
  kerf.load "kept.kerf":at(0.3, 0.7).damage)

local pixels = {}
for row = 1, 64 do
  pixels[row] = {}
  for column = 1, 64 do pixels[row][column] = 1 + (row * row * 31 + column ^ 3) % 7 / 7 end
end
local rough, history = kerf.adapt(problem "map":with { material = kerf.material.hooke { nu = 0.3,
  E = kerf.map(pixels, { x = { 0, 1 }, y = { 0, 1 } }) } }, { tol = 0.1, max_dofs = 500 })
show("average", rough:energy(), history.averaged.width)

kerf.rows { { x = 0, E = 1 }, { x = 1, E = 3 } }:write "table.csv"
show("data", kerf.read "table.csv"[2].E, kerf.map "table.csv"(0.25))

local deck = kerf.mesh.read((package.path:gsub("lua/%?%.lua$", "data/mesh/slit.inp")))
show("deck", deck:area(), kerf.adapt(kerf.problem { mesh = deck,
  material = kerf.material.hooke { E = 1, nu = 0.3 },
  boundary = { Base = { ux = 0, uy = 0 }, Top = { ty = 0.01 } } }, { tol = 0.1 }):energy())
