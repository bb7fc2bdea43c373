-- Finds the items near a place, in a tree of bounding boxes that is halved along its longer side.

local min, max, huge = math.min, math.max, math.huge

local LEAF = 6

---@class kerf.shape.Boxes
---@field private items any[]
---@field private root table
local Boxes = {}
Boxes.__index = Boxes

---The box about some strokes, or other things that have one.
---@param parts { box: number[] }[]
---@return number[]
function Boxes.about(parts)
  local left, bottom, right, top = huge, huge, -huge, -huge
  for _, part in ipairs(parts) do
    local box = part.box
    left, bottom = min(left, box[1]), min(bottom, box[2])
    right, top = max(right, box[3]), max(top, box[4])
  end
  return { left, bottom, right, top }
end

---@param point kerf.shape.Vertex
---@return number[]
function Boxes.at(point)
  return { point.x, point.y, point.x, point.y }
end

---@param leaves { box: number[], index: integer }[]
---@return table branch a box, and the list of what is in it
local function branch_of(leaves)
  local box, half = Boxes.about(leaves), #leaves // 2
  if #leaves <= LEAF then return table.move(leaves, 1, #leaves, 1, { box = box }) end
  local axis = box[3] - box[1] > box[4] - box[2] and 1 or 2
  for _, leaf in ipairs(leaves) do leaf.key = leaf.box[axis] + leaf.box[axis + 2] end
  table.sort(leaves, function(a, b) return a.key < b.key end)
  return { box = box, branch_of(table.move(leaves, 1, half, 1, {})),
    branch_of(table.move(leaves, half + 1, #leaves, 1, {})) }
end

---@param branch table
---@param found integer[] to add to
---@param left number
---@param bottom number
---@param right number
---@param top number
local function collect(branch, found, left, bottom, right, top)
  for place = 1, #branch do
    local part = branch[place]
    local box = part.box
    if box[1] <= right and left <= box[3] and box[2] <= top and bottom <= box[4] then
      if part.index then
        found[#found + 1] = part.index
      else
        collect(part, found, left, bottom, right, top)
      end
    end
  end
end

---The items whose boxes come within `reach` of a box, in the order of their list.
---@param box number[]
---@param reach number
---@return any[]
function Boxes:near(box, reach)
  local found = {}
  collect(self.root, found, box[1] - reach, box[2] - reach, box[3] + reach, box[4] + reach)
  table.sort(found)
  for place, index in ipairs(found) do found[place] = self.items[index] end
  return found
end

---@generic T
---@param items T[]
---@param box_of? fun(item: T): number[] by default its field `box`
---@return kerf.shape.Boxes
function Boxes.new(items, box_of)
  local leaves = {}
  for index, item in ipairs(items) do
    leaves[index] = { box = box_of and box_of(item) or item.box, index = index }
  end
  return setmetatable({ items = items, root = branch_of(leaves) }, Boxes)
end

return Boxes
