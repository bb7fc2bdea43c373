-- The similarity between a job's coordinates p and a statement's: q = length (R(angle) p + shift).

---@class twins.Frame
---@field length number
---@field stress number
---@field rounding number the farthest that rounding has moved a point, in the job's units
local Frame = {}
Frame.__index = Frame

---Turns a vector and multiplies it by `factor`.
function Frame:vector(v, factor)
  return factor * (self.cos * v[1] - self.sin * v[2]), factor * (self.sin * v[1] + self.cos * v[2])
end

function Frame:rounded(value)
  if not self.digits then return value end
  local rounded = tonumber(("%." .. self.digits .. "g"):format(value))
  self.rounding = math.max(self.rounding, math.abs(rounded - value) / self.length)
  return rounded
end

function Frame:point(p)
  local x, y = self:vector(p, 1)
  return { self:rounded(self.length * (x + self.shift[1])),
    self:rounded(self.length * (y + self.shift[2])) }
end

function Frame:points(list)
  local placed = {}
  for index, p in ipairs(list) do placed[index] = self:point(p) end
  return placed
end

---From the statement's coordinates back to the job's.
function Frame:inverse(x, y)
  x, y = x / self.length - self.shift[1], y / self.length - self.shift[2]
  return self.cos * x + self.sin * y, self.cos * y - self.sin * x
end

---@param style twins.Style
---@return twins.Frame
return function(style)
  local angle = style.angle or 0
  return setmetatable({ length = style.length or 1, stress = style.stress or 1, rounding = 0,
    cos = math.cos(angle), sin = math.sin(angle), shift = style.shift or { 0, 0 },
    digits = style.digits }, Frame)
end
