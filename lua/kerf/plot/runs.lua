-- The parts of the boundary on which something is prescribed, and evenly spaced points along them.

local core = require "kerf.core"

local SMOOTH = math.cos(math.rad(25)) -- the boundary turns by more at a corner
local SHORTEST, FEWEST = 17, 3 -- a run of fewer pixels has one sample, and any other at least three
local BEYOND = 96 -- the pixels around a view from which a mark can reach into it
local END = 1e-4 -- an end moves as the point this far into its segment, since it may be a mouth

local runs = {}

---A point of the boundary, with its outward normal and what is prescribed there.
---@alias kerf.BoundarySample {x: number, y: number, nx: number, ny: number, fx: number, fy: number,
---ux: number?, uy: number?, un: number?, ut: number?, length: number, entry: integer,
---on_crack: boolean}

---The segments of one entry from corner to corner, or one of its points.
---@class kerf.BoundaryRun
---@field [integer] {site: integer, start: number, first: kerf.BoundarySample,
---last: kerf.BoundarySample}
---@field length number

---@param at kerf.BoundarySample
---@param size number of the body
---@return string key which a segment's end shares with the start of the next
local function key_of(at, size)
  return ("%d %.0f %.0f"):format(at.entry, at.x / size * 1e9 + 0.37, at.y / size * 1e9 + 0.37)
end

---@param first kerf.BoundarySample
---@param second kerf.BoundarySample
---@return boolean turns whether their normals differ as much as at a corner
function runs.turns(first, second)
  return first.nx * second.nx + first.ny * second.ny < SMOOTH
end

---Whether a side is drawn in two at a point. Only on a crack has a point no one displacement.
---@param scene kerf.Scene
---@param at kerf.BoundarySample
---@return boolean?
local function is_open_mouth(scene, at)
  local solution = scene.view.deform and scene.subject
  return solution and not at.on_crack and not pcall(solution.at, solution, at.x, at.y)
end

---Joins the segments that continue one another.
---@param scene kerf.Scene
---@param count integer of its sites
---@return kerf.BoundaryRun[]
function runs.of(scene, count)
  local problem = scene.problem
  local pieces, starting, size = {}, {}, math.sqrt(problem:mesh():area())
  for site = 1, count do
    local piece = { site = site, first = core.boundary.at(problem, site, 0),
      last = core.boundary.at(problem, site, 1) }
    local key = key_of(piece.first, size)
    pieces[site], piece.rival, starting[key] = piece, starting[key], piece
  end
  for _, piece in ipairs(pieces) do
    local last = piece.last
    local next = last.length > 0 and not is_open_mouth(scene, last) and starting[key_of(last, size)]
    while next and runs.turns(last, next.first) do next = next.rival end
    if next then piece.next, next.continues = next, true end
  end
  local found = {}
  for _, is_closed in ipairs { false, true } do
    for _, piece in ipairs(pieces) do
      if not piece.start and (is_closed or not piece.continues) then
        local run = { length = 0 }
        while piece and not piece.start do
          run[#run + 1], piece.start = piece, run.length
          run.length, piece = run.length + piece.first.length, piece.next
        end
        found[#found + 1] = run
      end
    end
  end
  return found
end

---@param scene kerf.Scene
---@param run kerf.BoundaryRun
---@param fraction number of its length
---@return kerf.BoundarySample sample with `x` and `y` in pixels, where the point is drawn
function runs.sample(scene, run, fraction)
  local along, low, high, view = fraction * run.length, 1, #run, scene.view
  while low < high do
    local middle = (low + high + 1) // 2
    if run[middle].start <= along then low = middle else high = middle - 1 end
  end
  local part = run.length > 0 and (along - run[low].start) / run[low].first.length or 0
  local at = core.boundary.at(scene.problem, run[low].site, part)
  local inner = view.deform
    and core.boundary.at(scene.problem, run[low].site, math.min(math.max(part, END), 1 - END))
  local moved = inner and scene.subject:at(inner.x, inner.y, { -inner.nx, -inner.ny })
  for index, name in ipairs { "x", "y" } do
    local shift = moved and view.deform * (moved["u" .. name] - view.anchor[index]) or 0
    at[name] = (at[name] + shift - view.corner[index]) / view.pixel
  end
  return at
end

---Evenly spaced samples of a run, from end to end. Those far out of view cost nothing.
---@param scene kerf.Scene
---@param run kerf.BoundaryRun
---@param spacing number in pixels
---@return kerf.BoundarySample[] samples each with its `number`
function runs.spread(scene, run, spacing)
  local view, samples = scene.view, {}
  local pixels = run.length / view.pixel
  local count = pixels < SHORTEST and 0 or math.max(math.floor(pixels / spacing + 0.5), FEWEST - 1)
  local function visit(first, last)
    if first > last then return end
    local middle = (first + last) // 2
    local at = runs.sample(scene, run, count > 0 and middle / count or 0.5)
    local off = math.max(-at.x, -at.y, at.x - view.width, at.y - view.height)
    if off > 3 * (last - first + 1) * spacing then return end
    visit(first, middle - 1)
    if off < BEYOND then samples[#samples + 1], at.number = at, middle end
    visit(middle + 1, last)
  end
  visit(0, count)
  return samples
end

return runs
