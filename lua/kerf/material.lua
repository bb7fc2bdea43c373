-- The core's laws, with tests for slips that would give a wrong J without any sign: a custom law
-- whose functions disagree, and an angle in degrees.

local check = require "kerf.check" "kerf.material.custom"
local check_ply = require "kerf.check" "kerf.material.orthotropic"
local core = require "kerf.core"

local STRAINS, STRESSES = { "exx", "eyy", "exy" }, { "sxx", "syy", "sxy" }

---The test's strains are multiples of one that lies on no likely kink of a law.
local DIRECTION, SIZES = { 0.83, -0.31, 0.47 }, { 1e-4, 1e-2, -1e-2 }

local TOLERANCE = 1e-4

---@param law kerf.Material
---@param strain number[]
---@param column integer
---@param field string
---@param fraction number of the strain, for the step
---@return number
local function derivative(law, strain, column, field, fraction)
  local ahead, behind = { table.unpack(strain) }, { table.unpack(strain) }
  local step = fraction * strain[column]
  ahead[column], behind[column] = strain[column] + step, strain[column] - step
  return (law:evaluate(table.unpack(ahead))[field] - law:evaluate(table.unpack(behind))[field])
    / (2 * step)
end

---Gives a derivative if it plainly differs from the expected one. A difference that changes with
---the step comes from rounding or a kink, and proves nothing.
---@param law kerf.Material
---@param strain number[]
---@param column integer
---@param field string
---@param expected number
---@param scale number
---@return number?
local function other_derivative(law, strain, column, field, expected, scale)
  local fine = derivative(law, strain, column, field, 1e-4)
  local doubt = math.abs(derivative(law, strain, column, field, 7e-4) - fine)
  return math.abs(fine - expected) > TOLERANCE * scale + 100 * doubt and fine or nil
end

---@param law kerf.Material
---@param strain number[]
---@return boolean warned
local function test_energy(law, strain)
  local at = law:evaluate(table.unpack(strain))
  local scale = math.abs(at.sxx) + math.abs(at.syy) + math.abs(at.sxy)
  for column, stress in ipairs(STRESSES) do
    local factor = stress == "sxy" and 2 or 1
    local found = other_derivative(law, strain, column, "W", factor * at[stress], scale)
    if found then
      check:warn("energy is not the potential of stress, so the energy and J will be wrong: at the "
        .. "strain (%g, %g, %g), dW/d%s is %.6g but %s%s is %.6g", strain[1], strain[2], strain[3],
        STRAINS[column], found, factor == 2 and "2 " or "", stress, factor * at[stress])
      return true
    end
  end
  return false
end

---@param law kerf.Material
---@param strain number[]
---@return boolean warned
local function test_tangent(law, strain)
  local tangent = law:evaluate(table.unpack(strain)).tangent
  local scale = math.abs(tangent[1][1]) + math.abs(tangent[2][2]) + math.abs(tangent[3][3])
  for row, stress in ipairs(STRESSES) do
    for column = 1, 3 do
      local found = other_derivative(law, strain, column, stress, tangent[row][column], scale)
      if found then
        check:warn("tangent is not the derivative of stress: at the strain (%g, %g, %g), d%s/d%s "
          .. "is %.6g but tangent gives %.6g; mend it or leave it out", strain[1], strain[2],
          strain[3], stress, STRAINS[column], found, tangent[row][column])
        return true
      end
    end
  end
  return false
end

---A law may refuse the test's strains, or the origin; a solve reports the errors that matter.
---@param law kerf.Material
---@param test fun(law: kerf.Material, strain: number[]): boolean
local function try(law, test)
  for _, size in ipairs(SIZES) do
    local ok, warned = pcall(test, law,
      { size * DIRECTION[1], size * DIRECTION[2], size * DIRECTION[3] })
    if ok and warned then return end
  end
end

local material = {}
for name, make in pairs(core.material) do material[name] = make end

---Makes a material from a law written in Lua. It warns if `energy` or `tangent` does not agree with
---`stress` at a few small strains.
---
---    kerf.material.custom{ stress = function(exx, eyy, exy) return exx, eyy, exy end }
---@param options kerf.CustomOptions the law's functions
---@return kerf.Material material the material
function material.custom(options)
  local law = core.material.custom(options)
  if options.energy then try(law, test_energy) end
  if options.tangent then try(law, test_tangent) end
  return law
end

---Makes a linear material with three planes of symmetry, such as a ply or wood.
---
---    kerf.material.orthotropic{ E1 = 114.8, E2 = 11.7, nu12 = 0.21, G12 = 9.66, angle = 0.5 }
---@param options kerf.OrthotropicOptions the moduli
---@return kerf.Material material the material
function material.orthotropic(options)
  local law, angle = core.material.orthotropic(options), options.angle
  if core.describe(angle) == "a kerf.Map" then
    local least, greatest = angle:range()
    angle = -least > greatest and least or greatest
  end
  if type(angle) == "number" and math.abs(angle) > 2 * math.pi then
    check_ply:notice("angle is in radians, and %g is more than a whole turn; for degrees, use "
      .. "math.rad(%g)", angle, angle)
  end
  return law
end

return material
