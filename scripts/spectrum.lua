-- An aluminium strip with an edge crack, under a block of loads that repeats. Units are MPa and m.

local options = kerf.args{
  "Gives the life of a cracked strip under a spectrum of loads, and draws the crack's growth.",
  { "loads", "", "a CSV file whose column `stress` is the block; by default a made-up flight" },
  { "accuracy", 1e-2, "of the life" },
  { "out", "spectrum", "the folder to write to" },
}
local block = options.loads ~= "" and kerf.read(options.loads):column("stress")
  or { -20, 60, 40, 90, 30, 70, 45, 65, 35, 80, 50, 60 }

local strip = kerf.specimen.edge_crack{ width = 0.1, height = 0.4, a = 0.002, stress = 1,
  material = kerf.material.hooke{ E = 72e3, nu = 0.33 } }
local growth = kerf.grow(strip, { accuracy = options.accuracy, Kc = 35,
  fatigue = { law = kerf.fatigue.walker{ C = 1e-10, m = 3, gamma = 0.5 }, history = block } })

print(kerf.fatigue.rainflow(block))
print(("\n%s after %.3g cycles, or %.3g blocks, to %.0e"):format(growth.reason, growth.life,
  growth.repeats, growth.life_error))
growth:plot_life(kerf.folder(options.out) .. "life.png", { ylabel = "length grown / m" })
