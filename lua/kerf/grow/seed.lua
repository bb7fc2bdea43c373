-- The first space on a new mesh, from the last space on the old one and its errors. Near a tip,
-- places are taken relative to that tip, so the refinement travels with it. Cells that were far
-- better than needed come down in degree, so the space does not only grow.

local Stroke = require "kerf.shape.stroke"
local core = require "kerf.core"

---A cell is split while it is this many times the size that is wanted there.
local COARSER = 1.42

---A cell may hold a point that is within this many times its size of its centre.
local NEAR = 0.9

---A cell whose error is below this fraction of an even part of the budget loses a degree, and one
---above this multiple of it gains one.
local IDLE, BUSY = 0.04, 3

---The fraction of the budget for the cells that touch tips, whose error halves with their size.
local AT_TIPS = 0.12

---Halved cells within this many times their size of a finer one belong to its spot.
local SPOT = 3

---The least degree of a collapsed cell, and of those about a tip that has no K, whose direction
---comes from its faces.
local TIP_DEGREE = 4

---A point at which cells are to be small.
---@class kerf.grow.Focus : kerf.shape.Vertex
---@field size number
---@field is_tip? boolean
---@field mirrored? boolean
---@field collapsed? boolean whether that tip's cells were

---A tip, before and after a step.
---@class kerf.grow.Move
---@field from kerf.TipValues with its `clearance`
---@field to kerf.shape.Vertex
---@field turn number
---@field clearance number|false that after the step, unless the tip has ended

---@param cells kerf.Cell[]
---@param to kerf.Cell
---@return kerf.Cell nearest in place, in units of its size, and in size
local function nearest(cells, to)
  local x, y, size, found, least = to.x, to.y, to.size, nil, math.huge
  for index = 1, #cells do
    local cell = cells[index]
    local dx, dy, own = cell.x - x, cell.y - y, cell.size
    local square = (dx * dx + dy * dy) / (own * own)
    if square < least then
      square = square + own / size + size / own - 2
      if square < least then found, least = cell, square end
    end
  end
  return found
end

---Whether a cell has a tip for a corner. The mesh does not know a half model's tips.
---@param cell kerf.Cell
---@param tip { x: number, y: number, mirrored: boolean? }
---@return boolean
local function touches(cell, tip)
  local square = ((cell.x - tip.x) ^ 2 + (cell.y - tip.y) ^ 2) / cell.size ^ 2
  return tip.mirrored and square < 1.1 or cell.tip_distance == 0 and square < 9
end

---A cell's error over an even part of what is allowed.
---@param cell kerf.Cell
---@param cells kerf.Cell[]
---@return number
local function load_of(cell, cells)
  return cell.part * #cells
end

---How small the cells at a tip are to be.
---@param cells kerf.Cell[]
---@param move kerf.grow.Move
---@param budget number the part of the error that they may have
---@return kerf.grow.Focus?
local function focus_at_tip(cells, move, budget)
  local part, size, collapsed = 0, 0, false
  for _, cell in ipairs(cells) do
    if cell.remedy == "h" and touches(cell, move.from) then
      part, size = part + cell.part, math.max(size, cell.size)
      collapsed = collapsed or cell.power > 0
    end
  end
  return move.clearance and part > 0 and { x = move.to.x, y = move.to.y, is_tip = true,
    mirrored = move.from.mirrored, collapsed = collapsed,
    size = math.min(size * math.min(budget / part, 4), move.clearance / 16) } or nil
end

---@param cell kerf.Cell
---@param moves table<integer, kerf.grow.Move>
---@return kerf.TipValues? tip that in whose domain of J it lies
local function tip_about(cell, moves)
  for _, move in pairs(moves) do
    if Stroke.distance(cell, move.from) < move.from.radius then return move.from end
  end
  return nil
end

---The cells that were halved for their own sake: those that are rough, and the finest of each
---spot. The others follow from the balance of the trees, and to ask for them would widen the spot.
---@param cells kerf.Cell[]
---@return kerf.Cell[]
local function halved_cells(cells)
  local halved, spots, chosen = {}, {}, {}
  for _, cell in ipairs(cells) do halved[#halved + 1] = cell.level > 0 and cell or nil end
  table.sort(halved, function(a, b)
    return a.size < b.size or a.size == b.size and a.index < b.index
  end)
  for _, cell in ipairs(halved) do
    local is_new = true
    for _, spot in ipairs(spots) do
      is_new = is_new and Stroke.distance(cell, spot) > SPOT * cell.size
    end
    spots[#spots + 1] = is_new and cell or nil
    chosen[#chosen + 1] = (is_new or cell.remedy == "h") and cell or nil
  end
  return chosen
end

---The points at which cells are to be small: the tips, and wherever else they were halved.
---@param cells kerf.Cell[]
---@param moves table<integer, kerf.grow.Move>
---@return kerf.grow.Focus[]
local function foci_of(cells, moves)
  local foci, count = {}, 0
  for _ in pairs(moves) do count = count + 1 end
  for _, move in pairs(moves) do foci[#foci + 1] = focus_at_tip(cells, move, AT_TIPS / count) end
  for _, cell in ipairs(halved_cells(cells)) do
    local load = load_of(cell, cells)
    local scale = load > BUSY and cell.remedy == "h" and 0.7 or load < IDLE and 1.4 or 1
    foci[#foci + 1] = not tip_about(cell, moves)
      and { x = cell.x, y = cell.y, size = scale * cell.size } or nil
  end
  return foci
end

---A cell as it would lie on the new mesh, where one about a tip has moved with it.
---@param cell kerf.Cell
---@param moves table<integer, kerf.grow.Move>
---@return { x: number, y: number, size: number }? place nil if that tip has ended
local function carried(cell, moves)
  for _, move in pairs(moves) do
    local dx, dy = cell.x - move.from.x, cell.y - move.from.y
    if dx * dx + dy * dy < (move.from.clearance / 2) ^ 2 then
      if not move.clearance then return nil end
      local scale = move.clearance / move.from.clearance
      local cosine, sine = scale * math.cos(move.turn), scale * math.sin(move.turn)
      return { x = move.to.x + cosine * dx - sine * dy, y = move.to.y + sine * dx + cosine * dy,
        size = scale * cell.size }
    end
  end
  return { x = cell.x, y = cell.y, size = cell.size }
end

---The old cells in their new places, each with the degree that its error asks for.
---@param cells kerf.Cell[]
---@param moves table<integer, kerf.grow.Move>
---@return kerf.Cell[]
local function wanted_cells(cells, moves)
  local wanted = {}
  for _, cell in ipairs(cells) do
    local load, place = load_of(cell, cells), carried(cell, moves)
    if place then
      local tip = tip_about(cell, moves)
      local change = load < IDLE ^ 2 and -2 or load < IDLE and -1
        or load > BUSY and cell.remedy == "p" and 1 or 0
      place.degree = math.max(cell.degree + change,
        (cell.power > 0 or tip and not tip.KI) and TIP_DEGREE or 0)
      wanted[#wanted + 1] = place
    end
  end
  return wanted
end

---Splits the cells at some points until they are as small as those ask.
---@param space kerf.Space
---@param foci kerf.grow.Focus[]
---@return kerf.Space
local function split(space, foci)
  for level = 0, core.limits.level - 2 do
    local cells, changes, unmet = {}, {}, {}
    for _, cell in ipairs(core.list_cells(space)) do
      if cell.level >= level then cells[#cells + 1] = cell end
    end
    for _, focus in ipairs(foci) do
      local wants = false
      local x, y, least = focus.x, focus.y, COARSER * focus.size
      for index = 1, #cells do
        local cell = cells[index]
        local size, dx, dy = cell.size, cell.x - x, cell.y - y
        if size > least and dx * dx + dy * dy < (focus.is_tip and 9 or NEAR ^ 2) * size * size
          and (not focus.is_tip or touches(cell, focus))
          and cell.level < core.limits.level - 1 then
          changes[cell.index], wants = "h", true
        end
      end
      unmet[#unmet + 1] = wants and focus or nil
    end
    if #unmet == 0 then break end
    space, foci = core.change_cells(space, changes), unmet
  end
  return space
end

---Collapses the cells at the tips where they were so. Those at a half model's are left to the
---planner, which knows them.
---@param space kerf.Space
---@param foci kerf.grow.Focus[]
---@return kerf.Space
local function collapse(space, foci)
  local changes = {}
  for _, cell in ipairs(core.list_cells(space)) do
    for _, focus in ipairs(cell.tip_distance == 0 and foci or {}) do
      if focus.collapsed and touches(cell, focus) then changes[cell.index] = "collapse" end
    end
  end
  return core.change_cells(space, changes)
end

---@param mesh kerf.Mesh
---@param old kerf.Cell[] the last space's, each with its `part` of the error that is allowed
---@param moves table<integer, kerf.grow.Move> by front
---@return kerf.Space
return function(mesh, old, moves)
  local foci = foci_of(old, moves)
  local space = collapse(split(core.space(mesh, { degree = 2 }), foci), foci)
  local cells, wanted, highest = wanted_cells(old, moves), {}, 2
  for index, cell in ipairs(core.list_cells(space)) do
    wanted[index] = nearest(cells, cell).degree
    highest = math.max(highest, wanted[index])
  end
  for degree = 3, math.min(highest, core.limits.degree) do
    local changes = {}
    for index, value in ipairs(wanted) do changes[index] = value >= degree and "p" or nil end
    space = core.change_cells(space, changes)
  end
  return space
end
