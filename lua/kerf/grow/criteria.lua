-- Where a tip turns, how hard it is driven, at what load it runs, and how long fatigue takes.

local adapt = require "kerf.adapt"
local check = require "kerf.check" "kerf.grow"
local core = require "kerf.core"

local criteria = {}

---Refuses what needs K at a tip that has none.
---@param tip kerf.TipValues
---@param options kerf.GrowOptions
function criteria.check_law(tip, options)
  local wanted = options.paris and "paris" or options.Kc and "Kc"
    or options.direction == "hoop" and 'direction = "hoop"'
  if wanted and not tip.KI then
    check:fail("%s needs K, but the law at the tip (%.6g, %.6g) is not linear; Jc and the J vector "
      .. "serve any law", wanted, tip.x, tip.y)
  end
end

---The angle by which a tip turns. One that is only error is no turn.
---@param tip kerf.GrowthRow
---@param solution kerf.Solution
---@param direction? string|function
---@return number
function criteria.kink(tip, solution, direction)
  if type(direction) == "function" then
    local angle = check:number(direction(tip, solution), "what direction returns")
    return check:expect(math.abs(angle) < math.pi, angle, "what direction returns",
      "an angle in radians between -pi and pi")
  end
  local angle = direction == "J" and math.atan(tip.J2, math.abs(tip.J)) or tip.kink
  return math.abs(angle) > math.min(4 * tip.error, 1e-3) and angle or 0
end

---Sets `K`, the K_I with the same greatest hoop stress, and `drive`, the J that goes with it or
---else the length of the J vector. A tip that is pressed shut has neither.
---@param tip kerf.GrowthRow
---@param pressed boolean whether the faces overlap behind it
function criteria.set_drive(tip, pressed)
  if not tip.KI then
    tip.drive = pressed and 0 or math.sqrt(tip.J ^ 2 + tip.J2 ^ 2)
    return
  end
  local cosine, square = math.cos(tip.kink / 2), tip.KI ^ 2 + tip.KII ^ 2
  tip.K = cosine * (math.max(tip.KI, 0) * cosine ^ 2 - 1.5 * tip.KII * math.sin(tip.kink))
  if tip.K <= math.min(4 * tip.error, 0.5) * math.sqrt(square) then tip.K = 0 end
  tip.drive = tip.K > 0 and math.abs(tip.J) * tip.K ^ 2 / square or 0
end

---How far a tip is on the way to the toughness, as a ratio of energies.
---@param tip kerf.GrowthRow
---@param options kerf.GrowOptions
---@return number
local function severity(tip, options)
  return options.Kc and (tip.K / options.Kc) ^ 2 or tip.drive / options.Jc
end

---A nonlinear law does not scale, so this solves at other loads, by secants in the logarithms.
---@param tip kerf.GrowthRow
---@param solution kerf.Solution
---@param options kerf.GrowOptions
---@return number
local function search_load_factor(tip, solution, options)
  local problem, tol = solution:problem(), options.tol or 1e-3
  local factor, reached, power = 1, severity(tip, options), 2
  for _ = 1, 30 do
    local change = math.max(-2, math.min(2, -math.log(reached) / power))
    factor = factor * math.exp(change)
    if math.abs(change) < tol then return factor end
    solution = adapt(core.scale_loads(problem, factor),
      { tol = tol, max_dofs = options.max_dofs, space = solution:space() })
    local values, before = core.fracture.values(solution, tip.tip), reached
    criteria.set_drive(values, false)
    reached = severity(values, options)
    power = math.max(math.log(reached / before) / change, 0.5)
  end
  return check:fail("no load was found at which tip %d reaches the toughness", tip.tip)
end

---The multiple of the loads at which a tip reaches the toughness, if one is given.
---@param tip kerf.GrowthRow
---@param solution kerf.Solution
---@param options kerf.GrowOptions
---@return number?
function criteria.load_factor(tip, solution, options)
  if not (options.Kc or options.Jc) then return nil end
  if tip.drive == 0 then return math.huge end
  if core.is_linear(solution:problem()) then return severity(tip, options) ^ -0.5 end
  return search_load_factor(tip, solution, options)
end

---How fast a tip grows against the one that leads.
---@param tip kerf.GrowthRow
---@param leader kerf.GrowthRow
---@param paris? kerf.ParisOptions
---@return number
function criteria.pace(tip, leader, paris)
  return paris and (tip.K / leader.K) ^ paris.m or tip.drive / leader.drive
end

---The cycles in which a tip grows by a length while its K goes from one value to another. K squared
---is taken as linear in the length, as it is for a short crack.
---@param paris kerf.ParisOptions
---@param length number
---@param from number
---@param to number
---@return number
function criteria.cycles(paris, length, from, to)
  local rate = paris.C * ((1 - math.max(paris.R, 0)) * from) ^ paris.m
  local rise, power = (to / from) ^ 2 - 1, 1 - paris.m / 2
  if math.abs(rise) < 1e-8 then return length / rate end
  local integral = math.abs(power) < 1e-8 and math.log(1 + rise) or ((1 + rise) ^ power - 1) / power
  return length / rate * integral / rise
end

return criteria
