-- What drives a tip, and where to. One criterion serves all laws: a tip that has no K gets two
-- factors whose squares add up to J, and whose ratio is that of K_II to K_I as the law turns
-- linear.

local check = require "kerf.check" "kerf.grow"
local core = require "kerf.core"
local kink = require "kerf.grow.kink"

local tips = {}

---The points on the faces within the radius of J, and along the whole crack. Nearer ones would lie
---deeper in a nonlinear zone, where sliding may outgrow opening without bound.
local POINTS, MOST_POINTS = 10, 4000

---The state of a tip under one load.
---@class kerf.grow.Modes
---@field KI number
---@field KII number
---@field T number 0 where it is not known
---@field modulus? number the square of their length over J
---@field kink? number the angle of the greatest hoop stress, in any linear material
---@field J2? number over J
---@field farther? number without a K, the angle of the modes as seen from twice as far
---@field error number of the factors, relative to their length

---The angle p with K_II/K_I = tan p. It is that of sliding to opening, extrapolated from two points
---behind the tip. The J vector would not tell the modes apart, and is far less accurate.
---@param row kerf.TipValues
---@param solution kerf.Solution
---@param number integer
---@return number p
---@return number? farther the same from twice as far
local function mixity(row, solution, number)
  if row.mirrored or row.interface then
    return core.opening.opening(solution, number, 21)[2].opening < 0 and math.pi or 0
  end
  local length = core.opening.opening(solution, number, 2)[2].distance
  local points = core.opening.opening(solution, number,
    math.min(math.ceil(POINTS * length / row.radius) + 4, MOST_POINTS))
  local function angle(near, far)
    return math.atan(2 * near.sliding - far.sliding / math.sqrt(2),
      2 * near.opening - far.opening / math.sqrt(2))
  end
  return angle(points[2], points[3]), angle(points[3], points[5])
end

---@param row kerf.TipValues
---@param solution kerf.Solution
---@param number integer
---@return kerf.grow.Modes
function tips.modes(row, solution, number)
  if row.KI then
    local square = row.KI ^ 2 + row.KII ^ 2
    local modes = { KI = row.KI, KII = row.KII, T = row.T or 0, error = row.error,
      modulus = square / math.abs(row.J), kink = row.kink,
      J2 = row.J2 and row.J2 / math.abs(row.J) }
    -- A crack on an interface keeps to it, and both modes drive it.
    if row.interface then
      modes.KI, modes.KII = math.sqrt(square) * math.cos(mixity(row, solution, number)), 0
    end
    return modes
  end
  local size, angle, farther = math.sqrt(math.abs(row.J)), mixity(row, solution, number)
  local sliding = (row.mirrored or row.interface) and 0 or size * math.sin(angle)
  return { KI = size * math.cos(angle), KII = sliding, T = 0, error = row.error, farther = farther,
    J2 = sliding ~= 0 and row.J2 / math.abs(row.J) or nil }
end

---@param modes kerf.grow.Modes
---@return number
local function size_of(modes)
  return math.sqrt(modes.KI ^ 2 + modes.KII ^ 2)
end

---The state under a multiple of one load, with another added.
---@param factor number
---@param modes kerf.grow.Modes
---@param static? kerf.grow.Modes
---@return kerf.grow.Modes
function tips.combine(factor, modes, static)
  static = static or { KI = 0, KII = 0, T = 0, error = 0 }
  local sum = { KI = factor * modes.KI + static.KI, KII = factor * modes.KII + static.KII,
    T = factor * modes.T + static.T }
  local greater = math.abs(factor) * size_of(modes) >= size_of(static) and modes or static
  sum.modulus = greater.modulus
  if factor > 0 and size_of(static) == 0 then sum.kink, sum.J2 = modes.kink, modes.J2 end
  local error = math.abs(factor) * modes.error * size_of(modes) + static.error * size_of(static)
  sum.error = error > 0 and error / math.max(size_of(sum), error) or 0
  return sum
end

---By a criterion, the K of opening that is as severe as a state. It is 0 if the tip is shut.
---@param criterion string
---@param modes kerf.grow.Modes
---@return number K
---@return number angle of the kink
function tips.equivalent(criterion, modes)
  local is_noise = math.abs(modes.KII) <= -modes.error * modes.KI
  local angle = is_noise and 0 or kink.angle(criterion, modes.KI, modes.KII)
  local K = kink.intensity(criterion, angle, math.max(modes.KI, 0), modes.KII)
  return K > math.min(4 * modes.error, 0.5) * size_of(modes) and K or 0, angle
end

---The angle by which a state turns a tip. Where the material's own tip fields do not give it, it is
---that of an isotropic one, which vanishes with K_II all the same.
---@param modes kerf.grow.Modes
---@param options kerf.grow.Settings
---@return number
local function angle_of(modes, options)
  if modes.KII == 0 and not modes.J2 then return 0 end
  if options.direction == "J" then
    return math.atan(modes.J2 or -2 * modes.KI * modes.KII / size_of(modes) ^ 2)
  end
  return options.criterion == "hoop" and modes.kink
    or select(2, tips.equivalent(options.criterion, modes))
end

---By how much, relative to it, a tip's K depends on where its modes are taken.
---@param criterion string
---@param modes kerf.grow.Modes
---@return number
function tips.ambiguity(criterion, modes)
  local K, size, angle = tips.equivalent(criterion, modes), size_of(modes), modes.farther
  if not angle or K == 0 then return 0 end
  local other = { KI = size * math.cos(angle), KII = size * math.sin(angle), error = modes.error }
  return math.abs(tips.equivalent(criterion, other) / K - 1)
end

---Sets `K`, `drive` and `kink` of a row from its own load.
---@param row kerf.GrowthRow
---@param modes kerf.grow.Modes
---@param options kerf.grow.Settings
---@param response? number|false by which a nonlinear zone magnifies the sliding
function tips.set_drive(row, modes, options, response)
  row.kink = angle_of(modes, options)
  if response then modes = { KI = modes.KI, KII = modes.KII / response, error = modes.error } end
  local K = tips.equivalent(options.criterion, modes)
  row.K = row.KI and K
  row.drive = K > 0 and math.abs(row.J) * (K / size_of(modes)) ^ 2 or 0
end

---Sets `Kmax` and `dK` of a row, and its kink, from the states at the two ends of the load. The
---end that opens the tip most gives the direction, and both are resolved along that.
---@param row kerf.GrowthRow
---@param ends kerf.grow.Modes[] at the greatest load factor and at the least
---@param options kerf.grow.Settings
---@return kerf.grow.Modes peak
function tips.set_range(row, ends, options)
  -- Whatever the criterion, a path that Kerf follows closely has no K_II once it has left a kink.
  local criterion = (options.step or type(options.direction) == "function") and options.criterion
    or "symmetry"
  row.reversed = tips.equivalent(criterion, ends[2]) > tips.equivalent(criterion, ends[1]) and 1
    or 0
  local peak, other = ends[1 + row.reversed], ends[2 - row.reversed]
  local K, angle = tips.equivalent(criterion, peak)
  local opening = peak.KI < 0 and math.max(other.KI, 0) or other.KI
  local least = kink.intensity(criterion, angle, opening, other.KII)
  row.Kmax, row.dK = K, K > 0 and math.max(K - least, 0) or 0
  row.R = K > 0 and least / K or nil
  row.kink = angle_of(peak, options)
  return peak
end

---The angle by which a tip turns. One that is only error is no turn.
---@param row kerf.GrowthRow
---@param solution kerf.Solution
---@param options kerf.grow.Settings
---@param noise number
---@return number
function tips.turn(row, solution, options, noise)
  if type(options.direction) ~= "function" then
    return math.abs(row.kink) > noise and row.kink or 0
  end
  local angle = check:number(options.direction(row, solution), "what direction returns")
  if row.mirrored and angle ~= 0 then
    check:fail("direction turns tip %d, which must keep to the line of symmetry", row.tip)
  end
  return check:expect(math.abs(angle) < math.pi, angle, "what direction returns",
    "an angle in radians between -pi and pi")
end

---Refuses what needs K at a tip that has none, and tips that the criteria do not cover.
---@param row kerf.TipValues
---@param options kerf.grow.Settings
function tips.check_law(row, options)
  if row.interface and type(options.direction) ~= "function" then
    check:notice("the tip at (%.6g, %.6g) lies on an interface; Kerf keeps it there, with one "
      .. "toughness and law of fatigue for both modes; give direction to turn it", row.x, row.y)
  end
  local wanted = options.paris and "paris" or options.fatigue and "fatigue" or options.Kc and "Kc"
  if wanted and not row.KI then
    check:fail("%s needs K, but the law at the tip (%.6g, %.6g) is not linear; Jc serves any law",
      wanted, row.x, row.y)
  end
end

return tips
