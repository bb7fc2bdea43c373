-- Makes the life of a finished stage right, by solving more states along its path where the
-- quadrature is worst. They get no rows.

local body = require "kerf.grow.body"
local life = require "kerf.grow.life"
local measure = require "kerf.grow.measure"
local numerics = require "kerf.grow.numerics"
local runs = require "kerf.grow.run"
local stage = require "kerf.grow.stage"

---The fraction of the accuracy that the quadrature may take, and the most solves that it may add.
local BUDGET, MOST_ADDED = 0.4, 12

---@param run kerf.grow.Run
---@param interval integer
local function add_knot(run, interval)
  local part, between = run.stage, runs.copy(run)
  local from, to = part.knots[interval - 1], part.knots[interval]
  local middle = (stage.variable(part, from.at) + stage.variable(part, to.at)) / 2
  local at = numerics.bisect(function(at) return stage.variable(part, at) > middle end,
    from.at, to.at)
  local lengths = life.between(part, run.options, interval, at)
  for index, length in pairs(lengths) do
    local front = between.fronts[index]
    front.length, front.finish = length, nil
  end
  body.remesh(between)
  local knot = { at = at, tips = measure.state(between).rows }
  for index, row in pairs(knot.tips) do
    row.off_path = run.options.step and to.tips[index].off_path or nil
    row.shielded = to.tips[index].shielded
  end
  table.insert(part.knots, interval, knot)
end

---@param run kerf.grow.Run
---@return integer? interval the one to split, unless the life is good enough
local function worst_interval(run)
  local part, worst, errors = run.stage, 2, run.doubt or 0
  local knots, cycles = part.knots, life.cycles(run)
  if #knots < 2 or cycles == math.huge then return nil end
  for index = 2, #knots do
    errors = errors + knots[index].gain.error
    if knots[index].gain.error > knots[worst].gain.error then worst = index end
  end
  -- Two knots tell little of their error, unless they are close.
  local is_judged = #knots > 2 or knots[2].at - knots[1].at < part.scale / 50
  local allowed = BUDGET * run.options.accuracy * (cycles + stage.total(part, 1)) / 2
  if is_judged and errors <= allowed then return nil end
  return (run.doubt or 0) > knots[worst].gain.error and #knots or worst
end

---@param run kerf.grow.Run
---@param close? fun() ends the stage anew, after its knots have changed
return function(run, close)
  for added = 0, MOST_ADDED do
    if added > 0 then runs.update(run, 1) end
    if close then close() end
    local interval = run.options.fatigue and added < MOST_ADDED and worst_interval(run)
    if not interval then return end
    add_knot(run, interval)
  end
end
