-- Quasi-static crack growth: solve, measure the tips, lengthen the cracks, mesh again.

local adapt = require "kerf.adapt"
local check = require "kerf.check" "kerf.grow"
local criteria = require "kerf.grow.criteria"
local extend = require "kerf.grow.extend"
local mesh = require "kerf.mesh"
local plot = require "kerf.plot"
local read_options = require "kerf.grow.options"
local rows = require "kerf.rows"

---A slow tip waits until it is owed this fraction of a step, since short edges cost many cells.
local LEAST_STEP = 0.1

---@class kerf.GrowOptions
---@field step number the length by which the leading tip grows each time
---@field steps? integer the most steps; 100 by default
---@field tips? integer[] the tips that grow, numbered as in `mesh:tips()`; all by default
---@field direction? "hoop"|"J"|function the greatest hoop stress, the J vector, or a function of a
---tip's row and the solution that gives the kink in radians; by default the first that applies
---@field stop? fun(row: kerf.GrowthRow, solution: kerf.Solution): any ends the run if it is true
---@field Kc? number the toughness, for `load_factor`; it also ends a fatigue life
---@field Jc? number the same as an energy, for any law
---@field paris? kerf.ParisOptions the fatigue law, for `cycles` and `life`
---@field tol? number of each solution, as for `kerf.adapt`
---@field max_dofs? integer of each solution, as for `kerf.adapt`

---@class kerf.ParisOptions
---@field C number in da/dN = C (range of K)^m; the problem's loads are the greatest of a cycle
---@field m number the exponent
---@field R? number the least load over the greatest, 0 by default; below 0 the crack is shut

---One tip at one step of its growth. It also has all fields of `kerf.TipValues`.
---@class kerf.GrowthRow : kerf.TipValues
---@field step integer 0 for the crack as it was given
---@field tip integer its number
---@field length number how far it has grown
---@field K? number the KI that has the same greatest hoop stress; nil unless the law is linear
---@field drive number the J that goes with K, or else the length of the J vector; 0 if it is shut
---@field load_factor? number the multiple of all loads at which it reaches the toughness
---@field cycles? number those of fatigue so far

---The result of `kerf.grow`: a `kerf.GrowthRow` for each step and growing tip.
---@class kerf.Growth : kerf.Rows
---@field stopped "steps"|"boundary"|"hole"|"crack"|"stop"|"toughness"|"shut"|"failure" why it ended
---@field reason string the same in words
---@field lines table[] for each growing tip its points {x =, y =}, up to any obstacle that it met
---@field life? number the cycles of fatigue up to the end
---@field solution kerf.Solution that of the last step
---@field plot fun(self: kerf.Growth, path: string, options?: kerf.ViewOptions): string? draws the
---body with the paths

---@class kerf.grow.Run
---@field options kerf.GrowOptions
---@field problem kerf.Problem on the cracks as they now are
---@field growth kerf.Growth
---@field fronts { length: number, owed: number }[] for each growing tip
---@field tips? kerf.GrowthRow[] their latest rows
---@field leader? integer the one among them that made the last full step

---@param run kerf.grow.Run
---@param solution kerf.Solution
---@param step integer
---@return kerf.GrowthRow[]
local function measure(run, solution, step)
  local tips = {}
  for index, number in ipairs(run.options.tips) do
    local result = solution:fracture { tip = number }
    local tip = result[1] --[[@as kerf.GrowthRow]]
    tip.step, tip.tip, tip.length = step, number, run.fronts[index].length
    criteria.check_law(tip, run.options)
    criteria.set_drive(tip, not tip.KI and result.overlap ~= nil
      and solution:opening { tip = number, points = 21 }[2].opening < 0)
    tip.load_factor = criteria.load_factor(tip, solution, run.options)
    tips[index] = tip
  end
  return tips
end

---Counts the cycles of the last step. The life ends within it if a tip passed the toughness.
---@param run kerf.grow.Run
---@param tips kerf.GrowthRow[]
---@return kerf.GrowthRow? broken the tip that ends the life
local function count_cycles(run, tips)
  local growth, before = run.growth, run.tips
  local share, broken = 1, nil
  for index, tip in ipairs(tips) do
    if tip.load_factor and tip.load_factor <= 1 then
      local from = before and before[index].load_factor ^ -2
      share = from and math.min(share, (1 - from) / (tip.load_factor ^ -2 - from)) or 0
      broken = tip
    end
  end
  local cycles = 0
  growth.life = 0
  if before then
    local paris, old, new = run.options.paris, before[run.leader], tips[run.leader]
    local length = new.length - old.length
    local last = math.sqrt(old.K ^ 2 + share * (new.K ^ 2 - old.K ^ 2))
    cycles = old.cycles + criteria.cycles(paris, length, old.K, new.K)
    growth.life = old.cycles + criteria.cycles(paris, share * length, old.K, last)
  end
  for _, tip in ipairs(tips) do tip.cycles = cycles end
  return broken
end

---@param run kerf.grow.Run
---@param step integer
---@return string? stopped
---@return string? reason
local function record(run, step)
  local options, growth = run.options, run.growth
  local solution = adapt(run.problem, { tol = options.tol, max_dofs = options.max_dofs })
  local tips = measure(run, solution, step)
  local broken = options.paris and count_cycles(run, tips)
  run.tips, growth.solution = tips, solution
  for index, tip in ipairs(tips) do
    table.insert(growth, tip)
    table.insert(growth.lines[index], { x = tip.x, y = tip.y })
  end
  if broken then return "toughness", ("tip %d reached the toughness"):format(broken.tip) end
  return nil
end

---@param run kerf.grow.Run
---@return string? stopped
---@return string? reason
local function lengthen(run)
  local options, growth, tips = run.options, run.growth, run.tips
  local shape, ends = run.problem:mesh():shape(), run.problem:mesh():tips()
  run.leader = 1
  for index, tip in ipairs(tips) do
    if criteria.pace(tip, tips[run.leader], options.paris) > 1 then run.leader = index end
  end
  if tips[run.leader].drive == 0 then
    growth.life = growth.life and math.huge
    return "shut", "no tip is driven: each is pressed shut or carries no load"
  end
  for index, tip in ipairs(tips) do
    local front = run.fronts[index]
    front.owed = front.owed + options.step * criteria.pace(tip, tips[run.leader], options.paris)
    if front.owed >= LEAST_STEP * options.step then
      tip.kink = criteria.kink(tip, growth.solution, options.direction)
      local obstacle = extend(shape, ends[tip.tip], tip.kink, front.owed)
      if obstacle then
        table.insert(growth.lines[index], { x = obstacle.x, y = obstacle.y })
        return obstacle.kind, ("tip %d reached %s at (%.6g, %.6g)")
          :format(tip.tip, obstacle.what, obstacle.x, obstacle.y)
      end
      front.length, front.owed = front.length + front.owed, 0
    end
  end
  local grown = mesh.shape(shape)
  if #grown:tips() < #ends then return "boundary", "a tip came to lie on a boundary or a crack" end
  run.problem = run.problem:with { mesh = grown }
  return nil
end

---@param run kerf.grow.Run
---@param step integer
---@return string? stopped
---@return string? reason
local function take_step(run, step)
  local options = run.options
  for _, tip in ipairs(options.stop and run.tips or {}) do
    if options.stop(tip, run.growth.solution) then
      return "stop", ("the condition held at tip %d"):format(tip.tip)
    end
  end
  if step > options.steps then return "steps", ("all %d steps are used"):format(options.steps) end
  local stopped, reason = lengthen(run)
  if stopped then return stopped, reason end
  return record(run, step)
end

---@param body kerf.Mesh
---@param options kerf.GrowOptions
---@return kerf.Growth
local function new_growth(body, options)
  local columns = { "step", "tip", "x", "y", "length", "KI", "KII", "J", "kink" }
  if options.Kc or options.Jc then table.insert(columns, "load_factor") end
  if options.paris then table.insert(columns, "cycles") end
  local growth = rows({}, columns) --[[@as kerf.Growth]]
  growth.lines = {}
  for index in ipairs(options.tips) do growth.lines[index] = {} end
  function growth.plot(self, path, given)
    if self ~= growth then check:fail("call plot with a colon") end
    local view = { lines = growth.lines }
    for key, value in pairs(given == nil and {} or check:type(given, "the options", "table")) do
      view[key] = value
    end
    return plot.outline(body, path, view)
  end
  return growth
end

---Grows the cracks of a problem step by step, meshing its shape anew each time. The run ends at a
---boundary, a hole or a crack, or as the options say. If a step fails, it returns the steps before
---it with a warning.
---
---    local growth = kerf.grow(problem, { step = 0.05, Kc = 1.2 })
---    growth:plot("path.png")
---@param problem kerf.Problem on a mesh from `kerf.mesh.shape` or `kerf.mesh.rectangle`
---@param options kerf.GrowOptions the step, the criteria and when to stop
---@return kerf.Growth growth the tips at each step, and why the run ended
local function grow(problem, options)
  options = read_options(problem, options)
  local growth = new_growth(problem:mesh(), options)
  local run = { options = options, problem = problem, growth = growth, fronts = {} }
  for index in ipairs(options.tips) do run.fronts[index] = { length = 0.0, owed = 0.0 } end
  local step = 0
  growth.stopped, growth.reason = record(run, step)
  while not growth.stopped do
    step = step + 1
    local ok, stopped, reason = pcall(take_step, run, step)
    if not ok then
      stopped, reason = "failure", ("step %d failed: %s"):format(step, tostring(stopped))
      check:warn("%s", reason)
    end
    growth.stopped, growth.reason = stopped, reason
  end
  return growth
end

return grow
