-- A hot steel plate, 50 mm thick, whose faces are suddenly held 200 K colder. A surface crack opens
-- while the skin is cold and the core is still hot. Units are N, mm and s.

local options = kerf.args{
  "Gives K at a surface crack in a quenched plate against time.",
  { "time", { 0.3, 0.6, 1, 1.7, 3, 5, 8, 13, 22, 40 }, "the seconds since the quench" },
  { "depth", 5, "that of the crack, in mm" },
  { "out", "quenched_plate", "the folder to write to" },
}
local plate = kerf.mesh.rectangle{
  x = { 0, 50 }, y = { -100, 100 }, cracks = { { from = { 0, 0 }, to = { options.depth, 0 } } },
}
local steel = kerf.material.hooke{ E = 210e3, nu = 0.3, expansion = 12e-6, plane = "strain" }
local results, solution = kerf.rows({}, { "time", "KI", "T", "error" }), nil
for index, time in ipairs(options.time) do
  local function temperature(x) -- Fourier's series, for a diffusivity of 12 mm^2/s
    local sum, rate = 0, 12 * time * (math.pi / 50) ^ 2
    for n = 1, math.sqrt(25 / rate) + 1, 2 do
      sum = sum + math.exp(-n * n * rate) * math.sin(n * math.pi * x / 50) / n
    end
    return 200 * 4 / math.pi * sum
  end
  solution = kerf.adapt(kerf.problem{ mesh = plate, material = steel, temperature = temperature })
  results[index] = solution:fracture()[1]
  results[index].time = time
end
print(results)
kerf.plot.curves(results, kerf.folder(options.out) .. "K.png",
  { x = "time", y = "KI", log = "x", xlabel = "time / s", ylabel = "K / (MPa √mm)" })
kerf.plot.field(solution, "syy", options.out .. "/stress.png", { zoom = 25, center = { 25, 0 },
  title = ("after %g s"):format(results[#results].time), unit = "mm", field_unit = "MPa" })
