-- What lies ahead of the tips, and which of them gets there first.

local Stroke = require "kerf.shape.stroke"
local half = require "kerf.grow.half"
local path = require "kerf.grow.path"

local obstacles = {}

---A point counts as ahead of a tip within the angle that has this cosine.
local CONE = 0.5

---A ray meets the end of a crack that it misses by this angle.
local MISS = 1e-3

---What a tip runs into.
---@class kerf.grow.Obstacle
---@field x number
---@field y number
---@field distance number
---@field kind "boundary"|"hole"|"crack"|"interface"
---@field what string its name in messages, which tells it from all others

---@param figure kerf.shape.Figure
---@param curve kerf.shape.Path
---@return string
local function kind_of(figure, curve)
  if curve.kind == "boundary" then return curve == figure.boundaries[1] and "boundary" or "hole" end
  return curve.kind == "region" and "interface" or "crack"
end

---The first curve that a ray meets. A crack that lies straight ahead is met at its end.
---@param figure kerf.shape.Figure
---@param from kerf.shape.Vertex
---@param angle number
---@param slack number how far the ray may miss the end of a crack, if that is more than MISS
---@param solid? boolean whether to look through interfaces
---@return kerf.grow.Obstacle?
local function first_on_ray(figure, from, angle, slack, solid)
  local reach, found = 3 * figure.extent, nil
  local ray = Stroke.between(from,
    { x = from.x + reach * math.cos(angle), y = from.y + reach * math.sin(angle) }, 0)
  local function meet(curve, point, allowed, bonus)
    local miss, fraction = ray:nearest(point)
    local distance = fraction * reach
    if distance > math.max(1e3 * figure.rounding, 10 * miss) and miss <= allowed
      and distance - bonus < (found and found.rank or math.huge) then
      found = { x = point.x, y = point.y, distance = Stroke.distance(from, point),
        rank = distance - bonus, kind = kind_of(figure, curve), what = curve.what }
    end
  end
  for _, curve in ipairs(figure.paths) do
    -- A region's edge may lie on the boundary or on a crack, which then is what counts.
    local bonus = curve.kind == "region" and -1e3 * figure.rounding or 0
    for _, stroke in ipairs(solid and curve.kind == "region" and {} or curve) do
      for _, point in ipairs(ray:crossings(stroke, figure.rounding)) do
        if stroke:nearest(point) <= 1e3 * figure.rounding then
          meet(curve, point, 1e3 * figure.rounding, bonus)
        end
      end
      for _, point in ipairs(stroke.from and { stroke.from, stroke.to } or {}) do
        local is_end = curve.kind == "crack" and (point == curve[1].from
          or point == curve[#curve].to)
        local allowed = is_end and math.max(slack, MISS * Stroke.distance(from, point))
          or 1e3 * figure.rounding
        meet(curve, point, allowed, is_end and Stroke.distance(from, point) / 2 or bonus)
      end
    end
  end
  return found
end

---What a front meets if it goes straight on.
---@param run kerf.grow.Run
---@param front kerf.grow.Front
---@param slack number
---@param solid? boolean
---@return kerf.grow.Obstacle?
function obstacles.ahead(run, front, slack, solid)
  if front.mirrored then return half.obstacle(run.fronts, front) end
  local tip, heading = path.tip(front)
  return first_on_ray(run.figure, tip, heading, slack, solid)
end

---The distance to the nearest curve in front of a tip, whether or not it will meet it.
---@param figure kerf.shape.Figure
---@param from kerf.shape.Vertex
---@param angle number
---@return number
function obstacles.clearance(figure, from, angle)
  local least = figure.extent
  for _, curve in ipairs(figure.paths) do
    for _, stroke in ipairs(curve) do
      local distance, fraction = stroke:nearest(from)
      local point = stroke:at(fraction)
      local ahead = (point.x - from.x) * math.cos(angle) + (point.y - from.y) * math.sin(angle)
      if distance > 1e3 * figure.rounding and ahead > CONE * distance then
        least = math.min(least, distance)
      end
    end
  end
  return least
end

---The distance from a tip to the nearest curve or corner that it is not on, which sets the scale
---of the cells there, and that on which K changes.
---@param figure kerf.shape.Figure
---@param tip kerf.shape.Vertex
---@return number
function obstacles.nearest(figure, tip)
  local least, on = figure.extent, 1e-9 * figure.extent
  for _, curve in ipairs(figure.paths) do
    for _, stroke in ipairs(curve) do
      local distance = stroke:nearest(tip)
      least = math.min(least, distance <= on and stroke.length or distance)
    end
  end
  return least
end

---The first meeting of a tip with an obstacle.
---@class kerf.grow.Arrival
---@field front integer
---@field obstacle kerf.grow.Obstacle where they meet
---@field after number the growth of all tips together until then
---@field partner? integer the front that comes the other way

---@param run kerf.grow.Run
---@param point kerf.shape.Vertex
---@return integer? front the growing one whose tip is there
local function front_at(run, point)
  for _, index in ipairs(run.stage.fronts) do
    local distance = Stroke.distance(path.tip(run.fronts[index]), point)
    if distance <= 1e3 * run.figure.rounding then return index end
  end
  return nil
end

---@param run kerf.grow.Run
---@param parts table<integer, number> by front, its part of all growth
---@param slack number
---@param solid? boolean
---@return kerf.grow.Arrival?
function obstacles.arrival(run, parts, slack, solid)
  local first
  for _, index in ipairs(run.stage.fronts) do
    local front = run.fronts[index]
    local tip, heading = path.tip(front)
    local found = parts[index] > 0 and obstacles.ahead(run, front, slack, solid)
    local partner = found and found.kind == "crack" and front_at(run, found)
    if partner and math.cos(path.predict(run.fronts[partner]) - heading) > -CONE then
      partner = nil
    end
    local closing = parts[index] + (partner and parts[partner] or 0)
    if found and found.distance / closing < (first and first.after or math.huge) then
      local fraction = parts[index] / closing
      first = { front = index, after = found.distance / closing, obstacle = found,
        partner = partner or nil }
      if partner then
        found.x, found.y = tip.x + fraction * (found.x - tip.x),
          tip.y + fraction * (found.y - tip.y)
        found.distance = fraction * found.distance
      end
    end
  end
  return first
end

return obstacles
