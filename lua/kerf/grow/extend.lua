-- Lengthens a crack in the statement of a shape, unless something is in the way.

local Figure = require "kerf.shape.figure"
local Stroke = require "kerf.shape.stroke"
local check = require "kerf.check" "kerf.grow"

---A step that would leave less than this share of its length to an obstacle goes all the way.
local LEAST_LIGAMENT = 0.1

---What a growing tip has run into.
---@class kerf.Obstacle
---@field x number where
---@field y number where
---@field kind "boundary"|"hole"|"crack" what it is
---@field what string its name in messages

---@param shape kerf.Shape
---@param ray kerf.shape.Stroke
---@return kerf.Obstacle?
local function first_obstacle(shape, ray)
  local figure = Figure(check, shape)
  local found, least = nil, math.huge
  for index, path in ipairs(figure.paths) do
    for _, stroke in ipairs(path.kind ~= "region" and path or {}) do
      local points = ray:crossings(stroke, figure.rounding)
      -- A crack that lies straight ahead is met at its end, and never crossed.
      table.move({ stroke.from, stroke.to }, 1, 2, #points + 1, points)
      for _, point in ipairs(points) do
        local miss, share = ray:nearest(point)
        if share > 1e-4 and share < least
          and math.max(miss, (stroke:nearest(point))) < 1e-3 * ray.length then
          local kind = path.kind == "crack" and "crack" or index == 1 and "boundary" or "hole"
          found, least = { x = point.x, y = point.y, kind = kind, what = path.what }, share
        end
      end
    end
  end
  return found
end

---@param shape kerf.Shape changed in place
---@param tip kerf.Tip
---@param kink number
---@param length number
---@return kerf.Obstacle? obstacle that keeps the tip where it was
return function(shape, tip, kink, length)
  local angle = math.atan(tip.ahead[2], tip.ahead[1]) + kink
  local function ahead(distance)
    return { x = tip.x + distance * math.cos(angle), y = tip.y + distance * math.sin(angle) }
  end
  local ray = Stroke.between(tip, ahead((1 + LEAST_LIGAMENT) * length), 0)
  local obstacle = first_obstacle(shape, ray)
  if obstacle then return obstacle end
  local points, to = shape.cracks[tip.crack].points, ahead(length)
  local last_edge = points[tip.at == "from" and 1 or #points - 1]
  -- Straight on, the end is moved: each further point would cost cells.
  if kink == 0 and not (last_edge.center or last_edge.through or last_edge.radius) then
    local point = points[tip.at == "from" and 1 or #points]
    point[1], point[2] = to.x, to.y
  else
    table.insert(points, tip.at == "from" and 1 or #points + 1, { to.x, to.y })
  end
  return nil
end
