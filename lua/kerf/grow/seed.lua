-- The first space on a new mesh, from the last space on the old one and its errors. Near a tip,
-- places are taken relative to that tip, so the refinement travels with it. Cells that were far
-- better than needed come down in degree, so the space does not only grow.

local core = require "kerf.core"

local seed = {}

---A cell is split while it is this many times the size that is wanted there.
local COARSER = 1.42

---A cell may hold a point that is within this many times its size of its centre.
local NEAR = 0.9

---A cell whose error is below this fraction of an even part of the budget loses a degree, and one
---above this multiple of it gains one.
local IDLE, BUSY = 0.01, 2.5

---The fraction of the budget for the cells that touch tips, whose error halves with their size.
local AT_TIPS = 0.12

---A tip, before and after a step.
---@class kerf.grow.Move
---@field from kerf.shape.Vertex
---@field to kerf.shape.Vertex
---@field turn number
---@field before number the distance to the nearest feature
---@field after number|false the same after the step, unless the tip has ended

---The distance from a tip to the nearest curve or corner that it is not on, which sets the size of
---the coarse cells there.
---@param figure kerf.shape.Figure
---@param tip kerf.shape.Vertex
---@return number
function seed.clearance(figure, tip)
  local least, on = figure.extent, 1e-9 * figure.extent
  for _, curve in ipairs(figure.paths) do
    for _, stroke in ipairs(curve) do
      local distance = stroke:nearest(tip)
      least = math.min(least, distance <= on and stroke.length or distance)
    end
  end
  return least
end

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

---What the next space should be like, from the cells of this one.
---@param cells kerf.Cell[] each with its `part` of the budget, and its `tip` if it touches one
---@return table lesson its `cells`, the `foci` of refinement, and by front the `sizes` at the tips
function seed.learn(cells)
  local lesson, at_tip, count = { cells = {}, foci = {}, sizes = {} }, {}, 0
  for index, cell in ipairs(cells) do
    local load = cell.part * #cells
    local change = load < IDLE ^ 2 and -2 or load < IDLE and -1 or load > BUSY
      and cell.remedy == "p" and 1 or 0
    lesson.cells[index] = { x = cell.x, y = cell.y, size = cell.size,
      degree = cell.degree + change }
    if cell.tip and cell.remedy == "h" then
      count = count + (at_tip[cell.tip] and 0 or 1)
      at_tip[cell.tip] = (at_tip[cell.tip] or 0) + cell.part
      lesson.sizes[cell.tip] = math.max(lesson.sizes[cell.tip] or 0, cell.size)
    elseif cell.level > 0 and not cell.near and cell.remedy == "h" then
      table.insert(lesson.foci, { x = cell.x, y = cell.y,
        size = cell.size * (load > BUSY and 0.7 or load < IDLE and 1.4 or 1) })
    end
  end
  for index, part in pairs(at_tip) do
    lesson.sizes[index] = lesson.sizes[index] * math.min(AT_TIPS / count / part, 4)
  end
  return lesson
end

---The old cells, with those about the tips carried along.
---@param cells kerf.Cell[]
---@param moves table<integer, kerf.grow.Move>
---@return kerf.Cell[]
local function carried(cells, moves)
  local kept = {}
  for _, cell in ipairs(cells) do
    for _, move in pairs(moves) do
      local dx, dy = cell and cell.x - move.from.x, cell and cell.y - move.from.y
      if cell and not cell.moved and dx * dx + dy * dy < (move.before / 2) ^ 2 then
        local scale = move.after and move.after / move.before or 0
        local cosine, sine = scale * math.cos(move.turn), scale * math.sin(move.turn)
        cell = scale > 0 and { size = scale * cell.size, degree = cell.degree, moved = true,
          x = move.to.x + cosine * dx - sine * dy, y = move.to.y + sine * dx + cosine * dy }
      end
    end
    kept[#kept + 1] = cell or nil
  end
  return kept
end

---Splits the cells at some points until they are as small as those ask.
---@param space kerf.Space
---@param foci { x: number, y: number, size: number, is_vertex: boolean? }[]
---@return kerf.Space
function seed.split(space, foci)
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
        if size > least and dx * dx + dy * dy < (focus.is_vertex and 9 or NEAR ^ 2) * size * size
          and (not focus.is_vertex or seed.touches(cell, focus))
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

---Whether a cell has a tip for a corner. The mesh does not know a half model's tips.
---@param cell kerf.Cell
---@param tip { x: number, y: number, mirrored: boolean? }
---@return boolean
function seed.touches(cell, tip)
  local square = ((cell.x - tip.x) ^ 2 + (cell.y - tip.y) ^ 2) / cell.size ^ 2
  return tip.mirrored and square < 1.1 or cell.tip_distance == 0 and square < 9
end

---@param mesh kerf.Mesh
---@param lesson table from seed.learn
---@param moves table<integer, kerf.grow.Move> by front
---@return kerf.Space
function seed.space(mesh, lesson, moves)
  local cells, foci = carried(lesson.cells, moves), table.move(lesson.foci, 1, #lesson.foci, 1, {})
  for index, move in pairs(moves) do
    if move.after and lesson.sizes[index] then
      table.insert(foci, { x = move.to.x, y = move.to.y, is_vertex = true, mirrored = move.mirrored,
        size = math.min(lesson.sizes[index], move.after / 16) })
    end
  end
  local space, wanted, highest = seed.split(core.space(mesh, { degree = 2 }), foci), {}, 2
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

return seed
