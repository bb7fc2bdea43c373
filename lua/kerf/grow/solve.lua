-- Solves one state of a growing body for the goal "K", starting from what the last state's space
-- and errors have taught.

local Stroke = require "kerf.shape.stroke"
local adapt = require "kerf.adapt"
local averaging = require "kerf.adapt.averaging"
local check = require "kerf.check" "kerf.grow"
local core = require "kerf.core"
local goal_aim = require "kerf.adapt.goal"
local obstacles = require "kerf.grow.obstacles"
local path = require "kerf.grow.path"
local seed = require "kerf.grow.seed"
local strategy = require "kerf.strategy"

local solve = {}

---The fraction of the accuracy that the error of K may take. A tip's error holds for J, so half of
---it holds for K.
local BUDGET = 0.4

---A solve may miss by this factor, since the mean over the states is what counts.
local SLACK = 1.6

---The error is taken relative to no less than this fraction of the K that is typical of the body,
---since a tip may be shut.
local OF_TYPICAL = 1e-2

local MOST_CYCLES, MOST_DOFS = 40, 500000

---What one solve has learnt for the next.
---@class kerf.grow.Memory
---@field solution kerf.Solution
---@field cells kerf.Cell[] each with its `part` of the error that is allowed
---@field tips? table<integer, kerf.TipValues> by front, each with its `clearance`

---@param run kerf.grow.Run
---@param mesh kerf.Mesh
---@param memory kerf.grow.Memory
---@return kerf.Space
local function first_space(run, mesh, memory)
  if memory.solution:mesh() == mesh then return memory.solution:space() end
  local moves = {}
  for index, old in pairs(memory.tips or {}) do
    local front = run.fronts[index]
    local to, heading = path.at(front, front.length)
    moves[index] = { from = old, to = to, turn = heading - old.heading,
      clearance = not front.finish and obstacles.nearest(run.figure, to) }
  end
  return seed(mesh, memory.cells, moves)
end

---The values at the fronts that have not ended, with each one's number among the solution's tips.
---@param run kerf.grow.Run
---@param solution kerf.Solution
---@return table<integer, kerf.TipValues> by front
---@return table<integer, integer> numbers
local function measure(run, solution)
  local places, values, numbers = solution:mesh():tips(), {}, {}
  for number = #places + 1, core.fracture.tip_count(solution) do
    places[number] = core.fracture.values(solution, number)
  end
  for index, front in ipairs(run.fronts) do
    local tip, least = path.tip(front), math.huge
    for number, place in ipairs(front.finish and {} or places) do
      local distance = Stroke.distance(place, tip)
      if distance < least then numbers[index], least = number, distance end
    end
    if not front.finish and least > 1e-5 * run.figure.extent then
      check:fail("tip %d is lost at (%.6g, %.6g): it lies on a boundary or a crack", front.number,
        tip.x, tip.y)
    elseif front.held then
      local ok, row = pcall(core.fracture.values, solution, numbers[index])
      values[index] = ok and row or nil
    elseif not front.finish then
      local place = places[numbers[index]]
      values[index] = place.J and place or core.fracture.values(solution, numbers[index])
      if front.on_interface and not values[index].interface and not run.options.direction then
        check:fail("tip %d has left its interface at (%.6g, %.6g), which Kerf follows only while "
          .. "it is straight", front.number, tip.x, tip.y)
      end
      front.on_interface = values[index].interface
    end
  end
  return values, numbers
end

---The goal's error is the sum over n tips, and each tip is given all of it. Their mean is 1/n of
---that, and this takes 1/sqrt(n), since the fastest may have more than its part.
---@param run kerf.grow.Run
---@return number factor by which a tip's `error` is above that of the tips together
function solve.sharing(run)
  local is_for_goal = not (run.options.tol or run.options.step)
  return is_for_goal and math.sqrt(math.max(#run.problem:mesh():tips(), 1)) or 1
end

---The loop of kerf.adapt, but content with a K of zero.
---@param run kerf.grow.Run
---@param problem kerf.Problem
---@param memory? kerf.grow.Memory
---@return kerf.grow.Memory
local function reach_goal(run, problem, memory)
  local options = { goal = "K", strategy = strategy(), max_dofs = run.options.max_dofs or MOST_DOFS,
    tol = 2 * BUDGET * run.options.accuracy / run.sensitivity * solve.sharing(run),
    start = memory and memory.solution }
  problem = averaging.apply(problem, options)
  local aim, mesh = goal_aim(options), problem:mesh()
  local space = memory and first_space(run, mesh, memory) or core.space(mesh)
  local solution = memory and memory.solution:mesh() == mesh and memory.solution or nil
  for cycle = 1, MOST_CYCLES do
    local result, why = aim:solve(problem, space, solution)
    if not result then check:fail("%s", why) end
    local miss = result.absolute / options.tol
      / math.max(result.value, OF_TYPICAL * result.scale, 1e-300)
    solution = result.solution
    space = miss > SLACK and cycle < MOST_CYCLES and not aim:judge(result) and aim:refine(result)
    if not space or space == solution:space() or space:dofs() > options.max_dofs then
      if miss > SLACK then
        check:notice("at step %d the error of K is %.2g times what the accuracy allows; raise "
          .. "max_dofs, or ask for less", run.steps, miss)
      end
      local cells, sum = core.advise(options.strategy, result.weighted), 1e-300
      for _, cell in ipairs(cells) do sum = sum + cell.error ^ 2 end
      for _, cell in ipairs(cells) do cell.part = miss * cell.error ^ 2 / sum end
      return { solution = solution, cells = cells }
    end
  end
end

---Solves a problem on the run's body. With `tol` or `step`, that is to a tolerance in energy.
---@param run kerf.grow.Run
---@param problem kerf.Problem
---@param key string tells the problems of one state apart
---@return kerf.Solution
function solve.state(run, problem, key)
  local options = run.options
  if options.tol or options.step then
    return (adapt(problem, { tol = options.tol, max_dofs = options.max_dofs }))
  end
  run.memory[key] = reach_goal(run, problem, run.memory[key] or run.memory.own)
  return run.memory[key].solution
end

---Solves and measures.
---@param run kerf.grow.Run
---@param problem kerf.Problem
---@param key string
---@param known? kerf.Solution what solve.state has given for it
---@return kerf.Solution solution
---@return table<integer, kerf.TipValues> values by front
---@return table<integer, integer> numbers of the fronts among the solution's tips
function solve.tips(run, problem, key, known)
  local solution = known or solve.state(run, problem, key)
  local values, numbers = measure(run, solution)
  for _, tip in pairs(values) do
    averaging.widen(check, solution, tip)
    tip.clearance = obstacles.nearest(run.figure, tip)
  end
  if run.memory[key] then run.memory[key].tips = values end
  return solution, values, numbers
end

return solve
