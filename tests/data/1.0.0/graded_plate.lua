-- A centre crack in a porous plate whose density rises from left to right. The modulus follows the
-- square of the density, so under the same stretch the two tips are driven differently.

local options = kerf.args{
  "Gives J, K and T at both tips of a crack in a plate of graded density.",
  { "ratio", { 1, 1.5, 2, 3 }, "the densities at the right side over that at the left" },
}

local plate = kerf.mesh.rectangle{
  x = { -1, 1 }, y = { -2, 2 }, cracks = { { from = { -0.4, 0 }, to = { 0.4, 0 } } },
}
local results = kerf.rows({}, { "ratio", "x", "E", "J", "KI", "T", "error" })
for _, ratio in ipairs(options.ratio) do
  local function modulus(x) return (1 + x * (ratio - 1) / (ratio + 1)) ^ 2 end
  local solution = kerf.adapt(kerf.problem{
    mesh = plate,
    material = kerf.material.hooke{ E = modulus, nu = 0.3 },
    boundary = { bottom = { uy = 0 }, top = { uy = 0.01 } },
  }, { tol = 1e-4 })
  for _, tip in ipairs(solution:fracture()) do
    tip.ratio, tip.E = ratio, modulus(tip.x)
    table.insert(results, tip)
  end
end
print(results)
