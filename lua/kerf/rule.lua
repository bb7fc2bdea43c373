-- Calls a user's function on each cell, and blames it by name and cell when it goes wrong.

local core = require "kerf.core"

local changes = { h = true, p = true, hp = true, coarsen = true, collapse = true }

local rule = {}

---Returns what `callback` gives for each cell.
---@param check kerf.Checker
---@param name string such as "the rule"
---@param cells kerf.Cell[]
---@param callback fun(cell: kerf.Cell): any
---@param accepts fun(answer: any): boolean
---@param wanted string words for what `accepts` accepts
---@return any[]
function rule.ask(check, name, cells, callback, accepts, wanted)
  local answers = {}
  for index, cell in ipairs(cells) do
    local x, y = cell.x, cell.y
    local ok, answer = pcall(callback, cell)
    if not (ok and accepts(answer)) then
      local fault = ok and ("returned %s instead of %s"):format(core.describe(answer), wanted)
        or "failed: " .. tostring(answer)
      check:fail("%s, on cell %d at (%.8g, %.8g), %s", name, index, x, y, fault)
    end
    answers[index] = answer or nil
  end
  return answers
end

---Returns the space that a rule asks for.
---@param check kerf.Checker
---@param space kerf.Space
---@param cells kerf.Cell[]
---@param callback kerf.Rule
---@return kerf.Space
function rule.apply(check, space, cells, callback)
  local function accepts(answer) return not answer or changes[answer] ~= nil end
  local wanted = '"h", "p", "hp", "coarsen", "collapse" or nil'
  return core.change_cells(space, rule.ask(check, "the rule", cells, callback, accepts, wanted))
end

return rule
