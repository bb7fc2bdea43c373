-- The ends of a run that lie within a step: a tip's fracture, its arrest, and the user's condition.

local clusters = require "kerf.grow.clusters"
local life = require "kerf.grow.life"
local numerics = require "kerf.grow.numerics"
local pace = require "kerf.grow.pace"
local path = require "kerf.grow.path"
local refine = require "kerf.grow.refine"
local runs = require "kerf.grow.run"
local stage = require "kerf.grow.stage"

local endings = {}

---Ends a run in which no tip grows.
---@param run kerf.grow.Run
---@return kerf.grow.Run
function endings.arrest(run)
  run.arrested = true
  for _, row in pairs(runs.last(run).tips) do
    if (row.Kmax or 0) > 0 then
      return runs.stop(run, "threshold", "no tip grows: the range of K is below the law's "
        .. "threshold, so the life is infinite")
    end
  end
  return runs.stop(run, "shut", "no tip is driven: each is pressed shut or carries no load")
end

---Whether reaching the toughness ends the run. With `through`, the tip runs on at once instead.
---@param options kerf.grow.Settings
---@return boolean
function endings.may_break(options)
  return options.fatigue ~= nil and not options.through
end

---Where a tip reaches the toughness in the last step, or within a distance beyond it.
---@param run kerf.grow.Run
---@param beyond number
---@return number? at
---@return integer? front
function endings.fracture(run, beyond)
  local part, options = run.stage, run.options
  if not endings.may_break(options) then return nil end
  local count, last = #part.knots, runs.last(run)
  local at, front
  for interval = 2, count do
    local from, to = part.knots[interval - 1], part.knots[interval]
    local is_past = interval == count
    for _, row in pairs(to.tips) do is_past = is_past or row.rate >= pace.RUNAWAY end
    if is_past and not at then
      at, front = stage.fracture(part, options, interval, from.at, to.at)
    end
  end
  for _, index in ipairs(at and {} or part.fronts) do
    if options.pace.breaks(last.tips[index]) then return last.at, index end
  end
  if at or count == 1 or beyond == 0 then return at, front end
  return stage.fracture(part, options, count + 1, last.at, last.at + beyond)
end

---The row of a tip as the user's functions see it.
---@param run kerf.grow.Run
---@param index integer
---@return kerf.GrowthRow
local function last_row(run, index)
  local row, front = runs.last(run).tips[index], run.fronts[index]
  local tip = path.at(front, row.length)
  row.x, row.y, row.cycles = tip.x, tip.y, run.options.fatigue and life.cycles(run)
  return row
end

---Interpolates the row of a tip within the last step, or a little beyond it.
---@param run kerf.grow.Run
---@param index integer
---@return fun(at: number): kerf.GrowthRow
local function rows_near_end(run, index)
  local part, last, curves = run.stage, last_row(run, index), {}
  local count = #part.knots
  local from, to = part.knots[count - 1], part.knots[count]
  for field, value in pairs(last) do
    local is_smooth = math.type(value) == "float"
    for _, knot in ipairs(part.knots) do
      local other = knot.tips[index][field]
      is_smooth = is_smooth and type(other) == "number" and math.abs(other) < pace.RUNAWAY
    end
    curves[field] = is_smooth
      and stage.interpolant(part, count, function(knot) return knot.tips[index][field] end) or nil
  end
  return function(at)
    local row, lengths, cycles = {}, life.between(part, run.options, count, at)
    for field, value in pairs(last) do row[field] = curves[field] and curves[field](at) or value end
    row.length = lengths[index]
      + math.max(at - to.at, 0) * (last.length - from.tips[index].length) / (to.at - from.at)
    row.a = clusters.a_at(from.tips[index], last, row.length)
    local tip = path.at(run.fronts[index], row.length)
    row.x, row.y = tip.x, tip.y
    row.cycles = last.cycles and last.cycles - to.gain[1] + cycles
    return row
  end
end

---Ends the stage at a place near its last state. Unless the steps are given, the last rows are
---moved there, so that they tell of the same end as the life.
---@param run kerf.grow.Run
---@param at number
function endings.close(run, at)
  local part, knots = run.stage, run.stage.knots
  stage.close(part, run.options, at)
  part.last_rows = not run.options.step and #knots > 1 and at > knots[#knots - 1].at and {} or nil
  for _, index in ipairs(part.last_rows and part.fronts or {}) do
    part.last_rows[index] = rows_near_end(run, index)(at)
  end
end

---@param run kerf.grow.Run
---@param at number
---@param front integer
---@return kerf.grow.Run
function endings.break_at(run, at, front)
  endings.close(run, at)
  run.doubt, run.blur = life.doubt_of_fracture(run, front)
  return runs.stop(run, "toughness", "tip %d reached the toughness", run.fronts[front].number)
end

---The first front for which `stop` holds in the last state.
---@param run kerf.grow.Run
---@return integer? front
function endings.condition(run)
  for _, index in ipairs(run.options.stop and run.stage.fronts or {}) do
    if run.options.stop(last_row(run, index), run.solution) then return index end
  end
  return nil
end

---Where in the last step `stop` began to hold for a front, as far as its rows can tell.
---@param run kerf.grow.Run
---@param index integer
---@return number at
function endings.locate(run, index)
  local knots = run.stage.knots
  if #knots == 1 then return knots[1].at end
  local from, to, row_at = knots[#knots - 1].at, knots[#knots].at, rows_near_end(run, index)
  local function holds(at) return run.options.stop(row_at(at), run.solution) end
  return holds(from) and to or numerics.bisect(holds, from, to, 20)
end

---@param run kerf.grow.Run
---@param index integer
---@return kerf.grow.Run
function endings.stop_for(run, index)
  run.stopper = index
  return runs.stop(run, "stop", "the condition held at tip %d", run.fronts[index].number)
end

---@param run kerf.grow.Run
---@param front kerf.grow.Front
---@return kerf.grow.Run
function endings.stop_at_length(run, front)
  return runs.stop(run, "length", "tip %d has grown by %.6g", front.number, front.length)
end

---Ends the run if its last state asks for that. A step that Kerf chose has looked within itself.
---@param run kerf.grow.Run
function endings.review(run)
  local options = run.options
  if options.step or #run.stage.knots == 1 or run.resumed then
    local at, front = endings.fracture(run, 0)
    if at then return endings.break_at(run, at, front) end
    local index = endings.condition(run)
    if index then return endings.stop_for(run, index) end
  end
  for _, front in ipairs(options.length and run.fronts or {}) do
    if front.length >= options.length * (1 - 1e-6) then
      return endings.stop_at_length(run, front)
    end
  end
end

---Makes the life of the last stage right, once a run has ended within it.
---@param run kerf.grow.Run
function endings.conclude(run)
  local part = run.stage
  if run.arrested or part.finish and part.finish == part.horizon then return end
  refine(run, function()
    local at, front
    if run.stopped == "toughness" then
      at, front = endings.fracture(run, 2 * math.max(part.finish - runs.last(run).at, 0))
    end
    if at then endings.break_at(run, at, front) end
    if run.stopped == "stop" and part.last_rows then
      part.finish, part.rest = nil, nil
      endings.close(run, endings.locate(run, run.stopper))
    end
  end)
end

return endings
