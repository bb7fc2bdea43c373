-- The methods of a Space that are written in Lua.

local checker = require "kerf.check"
local core = require "kerf.core"
local rows = require "kerf.rows"
local rule = require "kerf.rule"

---@class kerf.Space
local Space = core.methods.Space

---Lists the cells.
---@return kerf.Rows cells one `kerf.Cell` each, without the fields that need a solution
function Space:cells()
  local columns = { "index", "x", "y", "size", "level", "degree", "tip_distance" }
  return rows(core.list_cells(self), columns)
end

---Refines without a solution. Neighbours are split as needed, so that an edge has at most one
---hanging node.
---
---    space = space:refine(function(cell) return cell.tip_distance == 0 and "h" end)
---@param change kerf.Rule|"h"|"p"|"hp"|"coarsen" a rule, or one word for every cell
---@return kerf.Space space the new space, or this one if nothing changed
function Space:refine(change)
  local check = checker "space:refine"
  check:object(self, "self", "Space")
  if type(change) == "function" then
    return rule.apply(check, self, core.list_cells(self), change)
  end
  check:expect(type(change) == "string", change, "the change", "a function or a word")
  return core.change_cells(self, check:choice(change, "the change", { "h", "p", "hp", "coarsen" }))
end
