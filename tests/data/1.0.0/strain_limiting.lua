-- A strain-limiting law, written in Lua: eps = T/sqrt(E^2 + |T|^2/limit^2).
-- However large the stress grows at the crack's tip, the strain stays below the limit.

local options = kerf.args{
  "Pulls the cracked plate with a strain-limiting law, and prints the fields ahead of the tip.",
  { "limit", 0.05, "the strain that the material never reaches" },
  { "tol", 3e-3, "the relative error in the energy norm" },
}
local E, limit = 1, options.limit

---Positive while the strain is below the limit.
---@param exx number
---@param eyy number
---@param exy number
---@return number
local function margin(exx, eyy, exy) return 1 - (exx ^ 2 + eyy ^ 2 + 2 * exy ^ 2) / limit ^ 2 end

local solution = kerf.adapt(kerf.problem{
  mesh = kerf.mesh.rectangle{
    x = { 0, 1 }, y = { 0, 1 }, cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } },
  },
  material = kerf.material.custom{
    stress = function(exx, eyy, exy)
      local modulus = E / math.sqrt(margin(exx, eyy, exy))
      return modulus * exx, modulus * eyy, modulus * exy
    end,
    energy = function(...) return E * limit ^ 2 * (1 - math.sqrt(margin(...))) end,
    admissible = margin,
  },
  boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 0, uy = 0.01 } },
}, { tol = options.tol })

print(solution)
local ahead = {}
for index, distance in ipairs{ 0.3, 0.1, 0.03, 0.01, 0.003, 0.001 } do
  local point = solution:at(0.5 - distance, 0.5)
  ahead[index] = { distance = distance, eyy = point.eyy, syy = point.syy }
end
print(kerf.rows(ahead, { "distance", "eyy", "syy" }))
