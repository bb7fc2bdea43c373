-- Makes the result of a run: its rows, its lines, its life and the warnings about them.

local add_figures = require "kerf.grow.figures"
local check = require "kerf.check" "kerf.grow"
local clusters = require "kerf.grow.clusters"
local curve = require "kerf.grow.curve"
local digits = require "kerf.digits"
local laws = require "kerf.fatigue.laws"
local life = require "kerf.grow.life"
local pace = require "kerf.grow.pace"
local path = require "kerf.grow.path"
local rows = require "kerf.rows"
local runs = require "kerf.grow.run"
local stage = require "kerf.grow.stage"
local tips = require "kerf.grow.tips"

---With `step`, a life that may be off by more than this gets a warning.
local STEPPED_LIMIT = 1e-2

---A line strays from the path by at most this fraction of the accuracy.
local CHORDS = 0.05

local FEWEST_POINTS = 8

---A smaller ambiguity of the modes may be only the error of measuring them.
local LEAST_AMBIGUITY = 1e-3

local CUT_SHORT = "the run ended before its last steps could be judged"

---The fields of a row that serve only the run.
local PRIVATE = { reversed = true, off_path = true, peak_error = true, severity = true,
  clearance = true, mean = true, shielded = true, overlap = true }

---@param options kerf.grow.Settings
---@return string[]
local function columns_of(options)
  local columns = { "step", "tip", "x", "y", "length", "KI", "KII", "J", "kink" }
  if options.toughness then table.insert(columns, "load_factor") end
  if options.fatigue then table.insert(columns, "cycles") end
  return columns
end

---How many chords an interval needs.
---@param run kerf.grow.Run
---@param from kerf.grow.Knot
---@param to kerf.grow.Knot
---@param pieces table<integer, kerf.grow.Piece[]>
---@return integer
local function chords_for(run, from, to, pieces)
  local count, allowed = FEWEST_POINTS, CHORDS * run.options.accuracy * runs.length(run)
  for index, row in pairs(to.tips) do
    local front, first = run.fronts[index], from.tips[index].length
    local function heading(s) return select(2, path.at(front, s, pieces[index])) end
    local turn = math.abs(heading(row.length) - heading(first + 1e-6 * (row.length - first)))
    count = math.max(count, math.ceil(math.sqrt(turn * (row.length - first) / (4 * allowed))))
  end
  return run.options.step and 1 or count
end

---@param state kerf.GrowthRow as the run keeps it
---@param point table its place on the line
---@return kerf.GrowthRow
local function public_row(state, point)
  local row = {}
  for key, value in pairs(state) do row[key] = not PRIVATE[key] and value or nil end
  if (row.rate or 0) >= pace.RUNAWAY then row.rate = math.huge end
  row.x, row.y, row.cycles = point.x, point.y, point.cycles
  return row
end

---Adds the rows, and the points of the lines.
---@param growth kerf.Growth
---@param run kerf.grow.Run
---@return table<integer, table[]> lines by front
local function tabulate(growth, run)
  local options, lines, pieces, cycles = run.options, {}, {}, 0.0
  local function add_point(index, length, a, count)
    local point, line = path.at(run.fronts[index], length, pieces[index]), lines[index]
    point.length, point.a, point.cycles = length, a, options.fatigue and count
    if options.step or #line == 0 or length > line[#line].length then line[#line + 1] = point end
    return point
  end
  for index, front in ipairs(run.fronts) do lines[index], pieces[index] = {}, path.pieces(front) end
  for number, part in ipairs(run.stages) do
    local rest = part.rest and part.rest[1] or 0
    for interval, knot in ipairs(part.knots) do
      local before, moved = part.knots[interval - 1], interval == #part.knots and part.last_rows
      local chords = before and chords_for(run, before, knot, pieces) or 1
      for chord = 1, chords - 1 do
        local lengths, gone = life.between(part, options, interval,
          before.at + ((moved and part.finish or knot.at) - before.at) * chord / chords)
        for index, length in pairs(lengths) do
          add_point(index, length, clusters.a_at(before.tips[index], knot.tips[index], length),
            cycles + gone)
        end
      end
      cycles = cycles + (knot.gain and knot.gain[1] or 0)
      for _, index in ipairs(knot.step and part.fronts or {}) do
        local state = (moved or knot.tips)[index]
        growth[#growth + 1] = public_row(state,
          add_point(index, state.length, state.a, cycles + (moved and rest or 0)))
      end
    end
    cycles = cycles + rest
    for _, index in ipairs(part.last_rows and {} or part.fronts) do
      local length, later, line = run.fronts[index].length, run.stages[number + 1], lines[index]
      if not (later and later.base[index]) and length > line[#line].length then
        add_point(index, length, clusters.a_at(line[#line - 1] or line[1], line[#line], length),
          cycles)
      end
    end
  end
  return lines
end

---@param run kerf.grow.Run
---@return kerf.Rows
local function events_of(run)
  local events = rows({}, { "step", "tip", "event", "what", "x", "y",
    run.options.fatigue and "cycles" or nil })
  for index, event in ipairs(run.events) do
    local cycles = 0.0
    for number = 1, event.stage do cycles = cycles + stage.total(run.stages[number], 1) end
    events[index] = { step = event.step, tip = event.tip, event = event.event, what = event.what,
      x = event.x, y = event.y, cycles = run.options.fatigue and cycles }
  end
  return events
end

---@param growth kerf.Growth
---@param run kerf.grow.Run
local function set_life(growth, run)
  local options, fatigue = run.options, run.options.fatigue
  growth.life = run.arrested and math.huge or life.cycles(run)
  growth.life_error = run.arrested and 0.0 or life.error(run)
  growth.repeats = options.given.fatigue and options.given.fatigue.history
    and growth.life / fatigue.spectrum.count or nil
  if growth.life_error > (options.step and STEPPED_LIMIT or options.accuracy) then
    check:warn("the life of %.4g cycles may be off by %.2g %%; %s", growth.life,
      100 * growth.life_error, runs.is_broken(run) and CUT_SHORT
      or options.step and "give accuracy instead of step"
      or options.tol and "leave out tol" or options.max_dofs and "raise max_dofs"
      or "a finer accuracy lessens that")
  end
  local covers = laws[fatigue.law] and laws[fatigue.law].covers
  for _, row in ipairs(covers and growth or {}) do
    if row.R and row.R < 1 and not covers(row.dK, row.R) then
      check:notice("at step %d, tip %d has dK = %.4g and R = %.3g, beyond the law's table, which "
        .. "is extrapolated from there on; extend the table, or end the run with Kc", row.step,
        row.tip, row.dK, row.R)
    end
  end
end

---@param growth kerf.Growth
---@param run kerf.grow.Run
local function set_path_error(growth, run)
  local worst, length = 0.0, runs.length(run)
  for _, front in ipairs(run.fronts) do worst = math.max(worst, front.error or 0) end
  growth.path_error = length > 0 and worst / length or 0.0
  if growth.path_error > 2 * run.options.accuracy then
    check:warn("the path may be off by %.2g of its length, since it is not smooth; look at the "
      .. "rows' kink", growth.path_error)
  end
end

---@param growth kerf.Growth
---@param run kerf.grow.Run
local function set_curve(growth, run)
  growth.curve = curve.tabulate(run)
  if #growth.curve > #growth.curve.line then
    check:warn("a force at a point has no finite displacement or energy, so the curve has none; "
      .. "spread each force and support over a piece of the boundary")
  elseif growth.curve.balance_error > run.options.accuracy then
    check:warn("the work less the energy stored misses that of fracture by %.2g of it, so the "
      .. "displacements of the curve are in doubt; %s", growth.curve.balance_error,
      runs.is_broken(run) and CUT_SHORT or "they need loads that are all forces or all "
      .. "displacements, and a crack that is not tiny against the body")
  end
end

---Only states that were kept count, since a rejected step may have turned a tip too far.
---@param run kerf.grow.Run
local function warn_of_overlap(run)
  for _, part in ipairs(run.stages) do
    for _, knot in ipairs(part.knots) do
      for _, index in ipairs(part.fronts) do
        local deepest = knot.tips[index].overlap
        if deepest then
          return check:notice("the crack's faces overlap by %.3g at (%.6g, %.6g), behind tip %d, "
            .. "and pass through each other; give them contact = true", -deepest.opening, deepest.x,
            deepest.y, run.fronts[index].number)
        end
      end
    end
  end
end

---In a nonlinear zone, the ratio of the modes need not have a limit at the tip.
---@param run kerf.grow.Run
local function warn_of_first_load(run)
  local options, first = run.options, run.stages[1]
  for _, index in ipairs(options.toughness and first.fronts or {}) do
    local doubt = tips.ambiguity(options.criterion, first.knots[1].modes[index])
    if doubt > math.max(options.accuracy, LEAST_AMBIGUITY) then
      check:notice("in the nonlinear zone of tip %d, sliding and opening have no fixed ratio, so "
        .. "its first kink is in doubt, and its first load_factor by %.2g %% or more",
        run.fronts[index].number, 100 * doubt)
    end
  end
end

---@param run kerf.grow.Run
---@return kerf.Growth
return function(run)
  local growth = rows({}, columns_of(run.options)) --[[@as kerf.Growth]]
  local lines = tabulate(growth, run)
  growth.lines = {}
  for _, number in ipairs(run.options.tips or {}) do table.insert(growth.lines, lines[number]) end
  for index, front in ipairs(run.fronts) do
    if not run.options.tips or front.mouth then table.insert(growth.lines, lines[index]) end
  end
  growth.stopped, growth.reason, growth.solution = run.stopped, run.reason, run.solution
  growth.events = events_of(run)
  warn_of_overlap(run)
  warn_of_first_load(run)
  if run.options.fatigue then set_life(growth, run) end
  if not run.options.step then set_path_error(growth, run) end
  if run.options.critical then set_curve(growth, run) end
  add_figures(growth, run, lines)
  digits.of_growth(growth, run.options.accuracy)
  return growth
end
