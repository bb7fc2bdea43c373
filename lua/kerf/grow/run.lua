-- The state of a growing body. A step works on a copy, so that one which is rejected, fails or is
-- interrupted leaves the state before it whole, and a later call can go on from any.

local body = require "kerf.grow.body"
local check = require "kerf.check" "kerf.grow"
local core = require "kerf.core"
local curve = require "kerf.grow.curve"
local fronts = require "kerf.grow.fronts"
local life = require "kerf.grow.life"
local measure = require "kerf.grow.measure"
local solve = require "kerf.grow.solve"
local stage = require "kerf.grow.stage"
local trace = require "kerf.grow.trace"

local runs = {}

---@class kerf.grow.Run
---@field options kerf.grow.Settings
---@field original kerf.Problem as it was given
---@field shape kerf.Shape its body, with any flaws that were added
---@field fronts kerf.grow.Front[]
---@field figure kerf.shape.Figure the grown body
---@field problem kerf.Problem on the grown body
---@field static? kerf.Problem likewise
---@field solution kerf.Solution
---@field memory table<string, kerf.grow.Memory>
---@field stages kerf.grow.Stage[]
---@field stage kerf.grow.Stage the last
---@field events table[]
---@field steps integer those taken
---@field sensitivity number the exponent of K in what is integrated
---@field factor? number the last critical load factor of a nonlinear body
---@field power number the exponent of the load in its severity
---@field caution number by which the errors of a step are multiplied
---@field doubt? number cycles by which interpolation may misplace a fracture
---@field blur? number the same for the error of K
---@field omitted? number cycles beyond the last row that the life leaves out
---@field first_radius? number the scale of the first tips
---@field control? table what the problem prescribes, for the curve of force
---@field stopper? integer the front at which `stop` held
---@field arrested? boolean
---@field resumed? boolean
---@field stopped? string
---@field reason? string

---What no step changes.
local SHARED = { options = true, figure = true, arc = true, cells = true }

---@generic T
---@param value T
---@param copies? table<table, table>
---@return T
function runs.copy(value, copies)
  copies = copies or {}
  if type(value) ~= "table" then return value end
  if not copies[value] then
    copies[value] = {}
    for key, item in next, value do
      copies[value][key] = SHARED[key] and item or runs.copy(item, copies)
    end
  end
  return copies[value]
end

---@param run kerf.grow.Run
---@param stopped string
---@param reason string a format
---@param ... any
---@return kerf.grow.Run
function runs.stop(run, stopped, reason, ...)
  run.stopped, run.reason = stopped, reason:format(...)
  return run
end

---@param run kerf.grow.Run
---@return boolean whether a step of it failed or was interrupted
function runs.is_broken(run)
  return run.stopped == "failure" or run.stopped == "interrupted"
end

---Adds an event.
---@param run kerf.grow.Run
---@param kind string
---@param front kerf.grow.Front
---@param place { x: number, y: number, what: string }
function runs.note(run, kind, front, place)
  table.insert(run.events, { step = run.steps, tip = front.number, event = kind, what = place.what,
    x = place.x, y = place.y, stage = #run.stages })
end

---@param run kerf.grow.Run
---@return kerf.grow.Knot
function runs.last(run)
  return run.stage.knots[#run.stage.knots]
end

---The farthest that any tip has grown.
---@param run kerf.grow.Run
---@return number
function runs.length(run)
  local most = 0
  for _, front in ipairs(run.fronts) do most = math.max(most, front.length) end
  return most
end

---Each front's part of all growth, at the last knot. All are 0 if none grows.
---@param run kerf.grow.Run
---@return table<integer, number> parts
---@return boolean grows
function runs.parts(run)
  local parts, sum = {}, 0
  for _, index in ipairs(run.stage.fronts) do
    parts[index] = run.options.pace.rate(runs.last(run).tips[index])
    sum = sum + parts[index]
  end
  for index, rate in pairs(parts) do parts[index] = sum > 0 and rate / sum or 0 end
  return run.options.critical and sum > 0 and run.stage.parts or parts, sum > 0
end

---Solves the body as it has grown, and adds that state to the stage.
---@param run kerf.grow.Run
---@param at number its l
---@param known? kerf.Solution
---@return kerf.grow.Knot
function runs.record(run, at, known)
  if not known then
    run.steps = run.steps + 1
    body.remesh(run)
  end
  local reading = measure.state(run, known)
  local knot = { at = at, tips = reading.rows, modes = reading.modes, step = run.steps }
  run.solution = reading.solution
  if run.options.critical then curve.record(run, knot) end
  table.insert(run.stage.knots, knot)
  if run.options.fatigue then
    run.sensitivity = math.max(2, math.min(life.sensitivity(run.options, knot), 8))
  end
  return knot
end

---Begins a stage with the state as it now is.
---@param run kerf.grow.Run
---@param start number l where it begins
---@param at number l of that state
---@param known? kerf.Solution
function runs.begin(run, start, at, known)
  local new = { start = start, knots = {}, fronts = {}, base = {}, kinked = false,
    scale = math.huge }
  for index, front in ipairs(run.fronts) do
    if not (front.held or front.finish) then
      table.insert(new.fronts, index)
      new.base[index] = front.length + front.owed
    end
  end
  run.stage, run.stages[#run.stages + 1] = new, new
  local knot, parts, grows = runs.record(run, at, known), runs.parts(run)
  for index, row in pairs(knot.tips) do
    new.scale = math.min(new.scale,
      math.min(row.a, 2 * row.clearance) / (grows and parts[index] or 1))
    new.kinked = new.kinked or start == at and parts[index] > 0.01 and math.abs(row.kink) > 0.02
  end
end

---Integrates the stage after its knots have changed.
---@param run kerf.grow.Run
---@param first? integer as for stage.update
function runs.update(run, first)
  if run.options.critical then return end
  stage.update(run.stage, run.options, first)
  for place, index in ipairs(run.options.step and {} or run.stage.fronts) do
    local front = run.fronts[index]
    front.owed = run.stage.base[index] + stage.total(run.stage, place + 1) - front.length
  end
end

---Solves the body as it was given.
---@param problem kerf.Problem
---@param options kerf.grow.Settings
---@return kerf.grow.Run
function runs.new(problem, options)
  local mesh = problem:mesh()
  local run = { options = options, original = problem, fronts = {}, memory = {},
    stages = {}, events = {}, steps = 0,
    sensitivity = options.fatigue and 3 or 2, power = 1, caution = 1 }
  body.state(run, mesh)
  local solution = solve.state(run, run.problem, "own")
  if #mesh:tips() == 0 and not pcall(core.fracture.tip_count, solution) then
    check:fail("the mesh has no crack tip; add a crack, or end a line of symmetry on a side")
  end
  run.shape = mesh:shape() or trace.shape(problem, run.static)
  run.figure = body.figure(run)
  fronts.find(run, solution)
  runs.begin(run, 0.0, 0.0, solution)
  return run
end

return runs
