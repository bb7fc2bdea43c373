-- The adaptive loop: solve, estimate, refine. What it aims at is either the promises of a tolerance
-- in the energy norm or a goal; each is a `kerf.adapt.Aim`.

local averaging = require "kerf.adapt.averaging"
local check = require "kerf.check" "kerf.adapt"
local digits = require "kerf.digits"
local energy_aim = require "kerf.adapt.energy"
local goal_aim = require "kerf.adapt.goal"
local progress = require "kerf.adapt.progress"
local warn_of_strain = require "kerf.small_strain"

-- This file is itself a part of the public table, which is therefore looked up on first use.
local kerf = setmetatable({}, { __index = function(_, name) return require "kerf"[name] end })

local DEFAULT_DOFS, DOFS_PER_TIP, DEFAULT_CYCLES = 300000, 20000, 200

-- A run that was given no number of cycles ends when this many bring no gain.
local PATIENCE = 10

---@class kerf.adapt.Result
---@field solution kerf.Solution
---@field row table the history's, with what only the aim knows

---@class kerf.adapt.Aim
---@field columns string[] of the history
---@field solve fun(self, problem: kerf.Problem, space: kerf.Space, start?: kerf.Solution):
---kerf.adapt.Result?, string? or else why the steps or the memory ran out
---@field judge fun(self, result: kerf.adapt.Result): boolean, string? whether the run ends, and
---why, if that is short of the aim
---@field gain fun(result: kerf.adapt.Result, other: kerf.adapt.Result): number by what factor the
---first is better
---@field refine fun(self, result: kerf.adapt.Result): kerf.Space
---@field conclude fun(self, history: kerf.Rows, best: kerf.adapt.Result)

---@class kerf.AdaptOptions
---@field tol? number the relative error to reach, of the goal or else in the energy norm; 1e-3 by
---default
---@field goal? "K"|kerf.Goal the quantity that is wanted; "K" is every tip's K, or its J where it
---has no K
---@field max_dofs? integer the most unknowns to refine to; by default 300000, or if it is more, ten
---times those of the first space or 20000 for each tip
---@field cycles? integer the most cycles to run
---@field space? kerf.Space the first space; degree 2 on the mesh by default
---@field start? kerf.Solution a solution to start from, whose space is then the first by default
---@field newton? kerf.Newton the solver; by default it goes only as far as each space warrants
---@field strategy? kerf.Strategy how to refine
---@field average? boolean whether maps with more detail than `max_dofs` can resolve are averaged;
---true by default
---@field on_cycle? fun(solution: kerf.Solution, row: table) called after each solve

---@param problem kerf.Problem
---@param given? kerf.AdaptOptions
---@return kerf.AdaptOptions
local function with_defaults(problem, given)
  check:object(problem, "the first argument", "Problem")
  local keys = { "tol", "max_dofs", "cycles", "space", "start", "newton", "strategy", "on_cycle",
    "average", "goal" }
  local options = {}
  for key, value in next, check:options(given, keys) do options[key] = value end
  for key, class in pairs{ space = "Space", start = "Solution", newton = "Newton",
    strategy = "Strategy" } do
    if options[key] ~= nil then check:object(options[key], key, class) end
  end
  for _, key in ipairs{ "max_dofs", "cycles" } do
    if options[key] ~= nil then check:integer(options[key], key, 1, kerf.limits.dofs) end
  end
  if options.on_cycle ~= nil then check:type(options.on_cycle, "on_cycle", "function") end
  if options.tol == nil then options.tol = 1e-3 end
  check:expect(check:positive(options.tol, "tol") < 1, options.tol, "tol", "below 1")
  options.strategy = options.strategy or kerf.strategy()
  options.space = options.space or options.start and options.start:space()
    or kerf.space(problem:mesh())
  local needed = math.max(10 * options.space:dofs(), DOFS_PER_TIP * #problem:mesh():tips())
  options.max_dofs = options.max_dofs or math.min(math.max(DEFAULT_DOFS, needed), kerf.limits.dofs)
  return options
end

---@param space kerf.Space
---@return integer
local function depth(space)
  local deepest = 0
  for _, cell in ipairs(space:cells()) do deepest = math.max(deepest, cell.level) end
  return deepest
end

---An error stands still until the cells are as small as what causes it, such as a narrow load or a
---short crack. So a plan's getting steadily deeper is a gain too, until the greatest level.
---@param gained {cycle: integer, space: kerf.Space} the last gain
---@param cycle integer
---@param space kerf.Space
---@return boolean
local function has_deepened(gained, cycle, space)
  return cycle - gained.cycle >= PATIENCE and depth(space) - depth(gained.space) >= PATIENCE / 2
end

---@param options kerf.AdaptOptions
---@param space kerf.Space the next
---@param solution kerf.Solution the last
---@param idle integer the cycles since the last gain
---@return string? reason why the run ends here
local function obstacle(options, space, solution, idle)
  if space == solution:space() then return "the strategy refined nothing" end
  if space:dofs() > options.max_dofs then
    return ("the next space would pass max_dofs = %d"):format(options.max_dofs)
  end
  if not options.cycles and idle >= PATIENCE then
    return ("the last %d cycles gained nothing"):format(PATIENCE)
  end
  return nil
end

---Solves a problem to a tolerance. It refines until the `goal` has that relative error or, without
---one, until the solution keeps the promises of `solution:accuracy`. A run that stops short returns
---its best solution with `history.converged` false and a warning.
---
---    local solution, history = kerf.adapt(problem, { tol = 1e-4 })
---@param problem kerf.Problem the problem
---@param options? kerf.AdaptOptions the tolerance, limits and methods
---@return kerf.Solution solution the solution with the least error
---@return kerf.History history a `kerf.Cycle` for each cycle, and how the run ended
local function adapt(problem, options)
  options = with_defaults(problem, options)
  local aim = options.goal == nil and energy_aim(options) or goal_aim(options)
  problem = averaging.apply(problem, options)
  local history = kerf.rows({}, aim.columns, digits.HISTORY)
  local shown <close> = progress()
  local space, solution = options.space, options.start
  local best, gained
  for cycle = 1, options.cycles or DEFAULT_CYCLES do
    local result, why = aim:solve(problem, space, solution)
    if not result then
      if not best then check:fail("%s", why) end
      history.reason = why
      break
    end
    local row, done = result.row
    solution, history[cycle] = result.solution, row
    row.cycle, row.dofs, row.cells = cycle, solution:dofs(), space:cell_count()
    row.energy, row.error = solution:energy(), solution:error()
    shown:record(row)
    if options.on_cycle then options.on_cycle(solution, row) end
    done, history.reason = aim:judge(result)
    local gain = best and aim.gain(result, best) or math.huge
    if gain > 1.01 or options.strategy:plans() and has_deepened(gained, cycle, space) then
      gained = { cycle = cycle, space = space }
    end
    if gain > 1 or done then best = result end
    if done then break end
    space = aim:refine(result)
    history.reason = obstacle(options, space, solution, cycle - gained.cycle)
    if history.reason then break end
  end
  aim:conclude(history, best)
  history.averaged = averaging.report(best.solution, options.tol)
  warn_of_strain("kerf.adapt", best.solution)
  return best.solution, history
end

return adapt
