-- Criteria for the direction of growth. A short kink at the angle m pi has the factors k = F(m) K,
-- with F the series of Amestoy and Leblond. The greatest hoop stress uses the field before the
-- kink, local symmetry asks for k_II = 0, and the greatest release of energy for the greatest |k|.

local numerics = require "kerf.grow.numerics"

local pi = math.pi

local kink = {}

---The coefficients of F by powers of m squared. Those of F12 and F21 have a further factor m.
local F11 = { 1, -3 * pi ^ 2 / 8, pi ^ 2 - 5 * pi ^ 4 / 128,
  pi ^ 2 / 9 - 11 * pi ^ 4 / 72 + 119 * pi ^ 6 / 15360, 5.07790, -2.88312, -0.0925, 2.996, -4.059 }
local F12 = { -3 * pi / 2, 10 * pi / 3 + pi ^ 3 / 16,
  -2 * pi - 133 * pi ^ 3 / 180 + 59 * pi ^ 5 / 1280, 12.313906, -7.32433, 1.5793, 4.0216, -6.915 }
local F21 = { pi / 2, -4 * pi / 3 - pi ^ 3 / 48,
  -2 * pi / 3 + 13 * pi ^ 3 / 30 - 59 * pi ^ 5 / 3840, -6.176023, 4.44112, -1.5340, -2.0700, 4.684 }
local F22 = { 1, -4 - 3 * pi ^ 2 / 8, 8 / 3 + 29 * pi ^ 2 / 18 - 5 * pi ^ 4 / 128,
  -32 / 15 - 4 * pi ^ 2 / 9 - 1159 * pi ^ 4 / 7200 + 119 * pi ^ 6 / 15360, 10.58254, -4.78511,
  -1.8804, 7.280, -7.591 }

---No criterion turns a crack by more than this.
local WIDEST = math.rad(82)

---@param coefficients number[]
---@param m number
---@return number
local function series(coefficients, m)
  local sum = 0
  for index = #coefficients, 1, -1 do sum = sum * m * m + coefficients[index] end
  return sum
end

---The factors at the tip of a short kink.
---@param angle number
---@param KI number
---@param KII number
---@return number kI
---@return number kII
local function factors(angle, KI, KII)
  local m = angle / pi
  return series(F11, m) * KI + m * series(F12, m) * KII,
    m * series(F21, m) * KI + series(F22, m) * KII
end

---A criterion gives the angle for KI >= 0 and KII > 0, and the K that drives a kink at an angle.
---@class kerf.grow.Criterion
---@field angle fun(KI: number, KII: number): number
---@field intensity fun(angle: number, KI: number, KII: number): number

---@type table<string, kerf.grow.Criterion>
local criteria = { hoop = {}, symmetry = {}, release = {} }

function criteria.hoop.angle(KI, KII)
  return 2 * math.atan(-2 * KII, KI + math.sqrt(KI ^ 2 + 8 * KII ^ 2))
end

function criteria.hoop.intensity(angle, KI, KII)
  local cosine = math.cos(angle / 2)
  return cosine * (KI * cosine ^ 2 - 1.5 * KII * math.sin(angle))
end

function criteria.symmetry.angle(KI, KII)
  return numerics.bisect(function(angle) return select(2, factors(angle, KI, KII)) <= 0 end,
    0, -WIDEST)
end

function criteria.symmetry.intensity(angle, KI, KII)
  return (factors(angle, KI, KII))
end

function criteria.release.intensity(angle, KI, KII)
  local opening, sliding = factors(angle, KI, KII)
  return (opening < 0 and -1 or 1) * math.sqrt(opening ^ 2 + sliding ^ 2)
end

function criteria.release.angle(KI, KII)
  local intensity = criteria.release.intensity
  return numerics.bisect(function(angle)
    return intensity(angle - 1e-5, KI, KII) <= intensity(angle + 1e-5, KI, KII)
  end, 0, -WIDEST)
end

---The angle by which a tip turns. One whose faces overlap turns as if KI were zero.
---@param name string of a criterion
---@param KI number
---@param KII number
---@return number
function kink.angle(name, KI, KII)
  if KII == 0 then return 0 end
  return (KII > 0 and 1 or -1) * criteria[name].angle(math.max(KI, 0), math.abs(KII))
end

---The K of opening that is as severe, by a criterion, as two modes are for a kink at an angle.
---@param name string of a criterion
---@param angle number
---@param KI number
---@param KII number
---@return number
function kink.intensity(name, angle, KI, KII)
  return criteria[name].intensity(angle, KI, KII)
end

return kink
