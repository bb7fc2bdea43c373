-- What the digits of a number tell of how it was typed. One that is rounded to the unit u stands
-- for any within u/2 of it; one with all its digits was computed, and stands for itself.

local rounding = {}

local MOST_DIGITS = 12
---A number of up to this many digits is easily typed in full.
local SHORT = 6

---@param number number
---@return number the unit of its first digit
local function leading_unit(number)
  return 10 ^ math.floor(math.log(math.abs(number), 10) + 1e-14)
end

---@param number number
---@return number count of its significant digits; infinite if it was computed
local function digits_of(number)
  if number == 0 then return 0 end
  for digits = 1, MOST_DIGITS do
    local scaled = math.abs(number) / leading_unit(number) * 10 ^ (digits - 1)
    if math.abs(scaled - math.floor(scaled + 0.5)) <= 4e-15 * scaled then return digits end
  end
  return math.huge
end

---@param number number
---@return boolean
function rounding.is_short(number)
  return digits_of(number) <= SHORT
end

---How far each coordinate of a point may be from the one that was meant. Final zeros do not show,
---so both are taken to have the digits, or else the decimals, of the longer.
---@param point kerf.shape.Vertex
---@return { x: number, y: number } error
---@return number digits of the longer typed coordinate; 0 if there is none
function rounding.of(point)
  local digits, finest, errors = 0, math.huge, { x = 0, y = 0 }
  local counts = { x = digits_of(point.x), y = digits_of(point.y) }
  for axis, count in pairs(counts) do
    if count > 0 and count < math.huge then
      digits = math.max(digits, count)
      finest = math.min(finest, leading_unit(point[axis]) / 10 ^ (count - 1))
    end
  end
  for axis, count in pairs(counts) do
    if count > 0 and count < math.huge then
      errors[axis] = math.max(finest, leading_unit(point[axis]) / 10 ^ (digits - 1)) / 2
    end
  end
  return errors, digits
end

---How far a curve may be from the one that was meant, if what defines it has three digits or more.
---@param stroke kerf.shape.Stroke
---@return number
function rounding.of_stroke(stroke)
  local most = 0
  for _, point in ipairs(stroke.from and { stroke.from, stroke.to } or { stroke.center }) do
    local errors, digits = rounding.of(point)
    if digits >= 3 then most = math.max(most, math.sqrt(errors.x ^ 2 + errors.y ^ 2)) end
  end
  return most
end

return rounding
