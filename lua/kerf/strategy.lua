-- Strategies, with the parts of them that a user writes in Lua.

local checker = require "kerf.check"
local core = require "kerf.core"
local rule = require "kerf.rule"

---A cell, as rules, estimators and markings see it.
---@class kerf.Cell
---@field index integer its place in the list of cells
---@field x number the x of its centre
---@field y number the y of its centre
---@field size number the square root of its area
---@field level integer how often its coarse cell was halved
---@field degree integer its polynomial degree
---@field power integer of a collapsed cell, in which distance goes as s^power; or else 0
---@field tip_distance number to the nearest crack tip: exactly 0 if it touches one
---@field error number its error indicator; the default ones add in squares to `solution:error()`
---@field smoothness number sigma, where its Legendre coefficients decay like exp(-sigma k)
---@field remedy? "h"|"p" what the preset does to it if it is marked
---@field proposal? "h"|"p" its remedy if it is marked, and otherwise nil

---@alias kerf.Rule fun(cell: kerf.Cell): "h"|"p"|"hp"|"coarsen"|"collapse"|false|nil

---@class kerf.StrategyOptions
---@field preset? "default"|"published"|"h"|"p"|"uniform"|"graded" what the other options start from
---@field estimator? "surplus"|"kelly"|fun(cell: kerf.Cell, solution: kerf.Solution): number gives
---each cell's `error`
---@field mark? number|fun(cells: kerf.Cell[]): kerf.Cell[] the share of the squared error to mark,
---0.8 by default, or a function that returns the cells to mark
---@field rule? kerf.Rule has the last word on every cell, marked or not

---The Lua functions of each strategy that has any.
---@type table<kerf.Strategy, {estimator: function?, mark: function?, rule: function?}>
local hooks = setmetatable({}, { __mode = "k" })

---@param check kerf.Checker
---@param cells kerf.Cell[]
---@param estimator function
---@param solution kerf.Solution
---@return number[]
local function estimate(check, cells, estimator, solution)
  local function accepts(answer)
    return type(answer) == "number" and answer >= 0 and answer < math.huge
  end
  return rule.ask(check, "the estimator", cells,
    function(cell) return estimator(cell, solution) end,
    accepts, "a finite number that is not negative")
end

---Sets the proposals of the cells that a user's marking returns, and clears the others.
---@param check kerf.Checker
---@param cells kerf.Cell[]
---@param mark function
local function propose(check, cells, mark)
  local ok, marked = pcall(mark, table.move(cells, 1, #cells, 1, {}))
  if not ok then check:fail("the marking failed: %s", tostring(marked)) end
  check:expect(type(marked) == "table", marked, "what the marking returns", "a list of cells")
  local known = {}
  for _, cell in ipairs(cells) do
    known[cell], cell.proposal = true, nil
  end
  for _, cell in next, marked do
    check:expect(known[cell], cell, "each item that the marking returns", "one of its cells")
    cell.proposal = cell.remedy
  end
end

---@class kerf.Strategy
local Strategy = core.methods.Strategy

---Tells whether the strategy plans for the targets that `strategy:refine` is given. Only the plain
---default one does; all others take one step in each cell.
---@return boolean plans whether it does
function Strategy:plans()
  return core.plans(self) and not hooks[self]
end

---Returns a better space for a solution's problem.
---@param solution kerf.Solution the solution to improve on
---@param target? number the relative error to aim for. With it, a strategy that plans refines a
---cell several times where the need is clear.
---@param stress_target? number the same for the stress at small holes, fillets and inclusions
---@return kerf.Space space the new space, or the solution's own if nothing changed
function Strategy:refine(solution, target, stress_target)
  local hooked, check = hooks[self], checker "strategy:refine"
  if not hooked then return core.refine(self, solution, target, stress_target) end
  if target ~= nil then check:positive(target, "the target") end
  if stress_target ~= nil then check:positive(stress_target, "the target for stresses") end
  local cells = core.advise(self, solution, hooked.estimator
    and function(advised) return estimate(check, advised, hooked.estimator, solution) end)
  if hooked.mark then propose(check, cells, hooked.mark) end
  return rule.apply(check, solution:space(), cells,
    hooked.rule or function(cell) return cell.proposal end)
end

---Makes a strategy: an estimator gives each cell an error, a marking picks the worst cells, the
---preset proposes a change for each of them, and a rule decides.
---
---    local strategy = kerf.strategy{
---      rule = function(cell) return cell.tip_distance == 0 and "h" or cell.proposal end,
---    }
---@param options? kerf.StrategyOptions what to change from the default
---@return kerf.Strategy strategy the strategy
local function strategy(options)
  local check = checker "kerf.strategy"
  options = check:options(options, { "preset", "estimator", "mark", "rule" })
  local hooked, plain = {}, {}
  for _, key in ipairs{ "estimator", "mark" } do
    (type(options[key]) == "function" and hooked or plain)[key] = options[key]
  end
  if options.rule ~= nil then hooked.rule = check:type(options.rule, "rule", "function") end
  local made = core.strategy(options.preset, plain.estimator, plain.mark)
  hooks[made] = next(hooked) and hooked
  return made
end

return strategy
