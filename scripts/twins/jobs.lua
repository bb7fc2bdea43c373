-- Jobs as an engineer would describe them, in no particular units and for no particular call.
-- The body is a box, and stresses are of order 1. If a job must be symmetric, it is so about y = 0.

local random = require "twins.random"

local between, chance, size = random.between, random.chance, random.size

---@class twins.Job
---@field kind string
---@field box { left: number, right: number, bottom: number, top: number }
---@field cracks number[][][] the points of each
---@field holes { center: number[], radius: number, name: string }[]
---@field feature number the least length that K depends on
---@field layer? { from: number, ratio: number } a second material, right of this x
---@field law { E: number, nu: number, plane: string, beta: number? }
---@field loads twins.Load[]

---@class twins.Load
---@field side? string a side of the box, a hole or "crack"
---@field span? number[] the range of x of a patch
---@field at? number[] a point, in place of a side
---@field traction? number[] one of this and the next four
---@field pressure? number
---@field force? number[] a total
---@field bearing? number[]
---@field displacement? number[]
---@field support? "pin"|"roller" the force is the reaction of such a support

---What a pair of statements asks of a job. One that is `held` needs no balance of loads, a `stout`
---one has no small feature, a `grid` can mesh it along the axes, and `uniform` is of one material.
---@alias twins.Needs { symmetric: boolean?, held: boolean?, patch: boolean?, stout: boolean?,
---  grid: boolean?, uniform: boolean? }

local function plate(left, right, cracks, feature)
  local height = (right - left) * between(0.6, 2)
  return { box = { left = left, right = right, bottom = -height, top = height }, cracks = cracks,
    feature = feature, holes = {} }
end

local function step(from, length, angle)
  return { from[1] + length * math.cos(angle), from[2] + length * math.sin(angle) }
end

local function edge()
  local a = between(0.08, 0.8)
  return plate(0, 1, { { { 0, 0 }, { a, 0 } } }, math.min(a, 1 - a))
end

local function centre()
  local a, middle = between(0.05, 0.3), chance(0.5) and between(-0.12, 0.12) or 0
  return plate(-0.5, 0.5, { { { middle - a, 0 }, { middle + a, 0 } } },
    math.min(a, 0.5 - a - math.abs(middle)))
end

local function short()
  local a = size(1e-4, 2e-2)
  if chance(0.5) then return plate(0, 1, { { { 0, 0 }, { a, 0 } } }, a) end
  return plate(-0.5, 0.5, { { { -a, 0 }, { a, 0 } } }, a)
end

local function several(needs)
  local a, b = between(0.1, 0.3), between(0.1, 0.3)
  local gap, y = size(0.03, 0.2), between(0.1, 0.3)
  local second = { { a + gap, 0 }, { a + gap + b, 0 } }
  local cracks = { { { 0, 0 }, { a, 0 } }, second }
  if chance(0.3) then
    cracks[2] = { { 1, 0 }, { 1 - b, 0 } }
  elseif chance(0.5) then
    second[1][2], second[2][2] = y, y
    if needs.symmetric then cracks[3] = { { second[1][1], -y }, { second[2][1], -y } } end
  end
  return plate(0, 1, cracks, math.min(gap, 0.1))
end

local function slanted()
  local a, angle = between(0.1, 0.35), between(-1.1, 1.1)
  if chance(0.5) then return plate(0, 1, { { { 0, 0 }, step({ 0, 0 }, a, angle) } }, a / 2) end
  return plate(-0.5, 0.5, { { step({ 0, 0 }, -a, angle), step({ 0, 0 }, a, angle) } }, 0.1)
end

local function kinked()
  local corner, length = { between(0.15, 0.5), 0 }, size(0.03, 0.2)
  return plate(0, 1, { { { 0, 0 }, corner, step(corner, length, between(-1.2, 1.2)) } }, length)
end

---Radial cracks from a hole at the origin: one, or with its mirror image where that is needed.
local function cracked_hole(needs, radius, angle)
  local a = radius * size(needs.stout and 0.3 or 0.05, 1)
  local function radial(towards)
    return { step({ 0, 0 }, radius, towards), step({ 0, 0 }, radius + a, towards) }
  end
  local cracks = { radial(angle), needs.symmetric and angle ~= 0 and radial(-angle) or nil }
  local job = plate(-0.5, 0.5, cracks, a)
  job.holes[1] = { center = { 0, 0 }, radius = radius, name = "pin" }
  return job
end

local function hole(needs)
  return cracked_hole(needs, between(0.08, 0.2), chance(0.5) and between(0.3, 0.8) or 0)
end

local function lug(needs)
  local job = cracked_hole(needs, between(0.1, 0.2), random.one_of{ math.pi / 2, between(1, 2) })
  job.box = { left = -between(1, 2), right = between(0.45, 0.7), bottom = -0.5, top = 0.5 }
  job.loads = { { side = "left", displacement = { 0, 0 } },
    { side = "pin", bearing = step({ 0, 0 }, 1, needs.symmetric and 0 or between(-0.4, 0.4)) } }
  return job
end

---A bar along y on two supports, in three-point or four-point bending.
local function bend_bar()
  local job, reach = edge(), between(1.5, 2.5)
  job.box.bottom, job.box.top = -reach - 0.25, reach + 0.25
  job.loads = { { at = { 0, reach }, force = { 0.5, 0 }, support = "roller" },
    { at = { 0, -reach }, force = { 0.5, 0 }, support = "pin" } }
  local inner = chance(0.5) and reach * between(0.3, 0.6)
  for _, y in ipairs(inner and { inner, -inner } or { 0 }) do
    table.insert(job.loads, { at = { 1, y }, force = { inner and -0.5 or -1, 0 } })
  end
  return job
end

local function layered(needs)
  local job = random.one_of{ edge, centre }(needs)
  local tip, gap = job.cracks[1][2][1], job.feature * between(0.2, 0.6)
  job.layer = { from = tip + random.one_of{ gap, -gap }, ratio = size(0.1, 10) }
  job.feature = gap
  return job
end

-- Starting Gmsh costs more than a solve, so the kinds that need it are drawn less often.
-- `lacks` names the needs that a kind cannot meet.
local kinds = {
  { name = "edge", make = edge, weight = 5, lacks = {} },
  { name = "centre", make = centre, weight = 5, lacks = {} },
  { name = "short", make = short, weight = 1.5, lacks = { "stout" } },
  { name = "several", make = several, weight = 4, lacks = {} },
  { name = "bend bar", make = bend_bar, weight = 3, lacks = { "held", "patch" } },
  { name = "two materials", make = layered, weight = 3, lacks = { "stout", "uniform" } },
  { name = "slanted", make = slanted, weight = 1, lacks = { "symmetric", "grid" } },
  { name = "kinked", make = kinked, weight = 1, lacks = { "symmetric", "grid" } },
  { name = "hole", make = hole, weight = 1.5, lacks = { "grid" } },
  { name = "lug", make = lug, weight = 1.5, lacks = { "patch", "grid" } },
}

local function span_in(low, high, least)
  local width = (high - low) * size(least, 0.6)
  local from = between(low, high - width)
  return { from, from + width }
end

---The first crack's range of x.
local function crack_range(job)
  local points = job.cracks[1]
  return points[1][1], points[#points][1]
end

local patch_loads = {
  function(job)
    local span = span_in(job.box.left, job.box.right, 1e-3)
    local pull = 1 / (span[2] - span[1])
    return { { side = "top", span = span, traction = { 0, pull } },
      { side = "bottom", span = span, traction = { 0, -pull } } }
  end,
  function(job)
    local low, high = crack_range(job)
    local span = span_in(low, high, 1e-2)
    if chance(0.3) then span = { high - (span[2] - span[1]), high + 1e-3 * job.feature } end
    return { { side = "top", traction = { 0, 1 } }, { side = "bottom", traction = { 0, -1 } },
      { side = "crack", span = span, pressure = between(0.5, 5) } }
  end,
}

local whole_loads = {
  function()
    return { { side = "top", traction = { 0, 1 } }, { side = "bottom", traction = { 0, -1 } } }
  end,
  function()
    return { { side = "top", force = { 0, 1 } }, { side = "bottom", force = { 0, -1 } } }
  end,
  function() return { { side = "crack", pressure = 1 } } end,
  function(job, needs)
    local lift = job.box.top / job.law.E
    local slide = needs.symmetric and 0 or lift * between(-1, 1)
    return { { side = "top", displacement = { slide, lift } },
      { side = "bottom", displacement = { -slide, -lift } } }
  end,
}

local function loads_of(job, needs)
  local patchy = needs.patch or not needs.stout and chance(0.15)
  local loads = random.one_of(patchy and patch_loads or whole_loads)(job, needs)
  if needs.held or not needs.symmetric and chance(0.3) then
    local bottom = loads[2] and 2 or #loads + 1
    loads[bottom] = { side = "bottom", displacement = { 0, 0 } }
  end
  return loads
end

local function meets(kind, needs)
  for _, need in ipairs(kind.lacks) do
    if needs[need] then return false end
  end
  return true
end

---@param needs twins.Needs
---@return twins.Job
return function(needs)
  local kind
  repeat kind = random.weighted(kinds) until meets(kind, needs)
  local job = kind.make(needs)
  job.kind = kind.name
  job.law = { E = size(300, 3000), nu = between(0.15, 0.42),
    plane = random.one_of{ "stress", "strain" } }
  job.loads = job.loads or loads_of(job, needs)
  local is_mild = true -- a concentrated load would leave the density law's range
  for _, load in ipairs(job.loads) do is_mild = is_mild and not load.at and not load.span end
  if is_mild and chance(0.1) then job.law.beta = between(-10, 10) end
  return job
end
