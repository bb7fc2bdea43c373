-- The rows of one state: each tip's values, its cycle of K, and how near it is to the toughness.

local check = require "kerf.check" "kerf.grow"
local clusters = require "kerf.grow.clusters"
local core = require "kerf.core"
local solve = require "kerf.grow.solve"
local tips = require "kerf.grow.tips"

local measure = {}

local MOST_SEARCHES = 30

---The tips of one solution.
---@class kerf.grow.Reading
---@field solution kerf.Solution
---@field rows table<integer, kerf.GrowthRow> by front
---@field modes table<integer, kerf.grow.Modes>
---@field numbers table<integer, integer>

---@param run kerf.grow.Run
---@param problem kerf.Problem
---@param key string
---@param known? kerf.Solution
---@return kerf.grow.Reading
local function read(run, problem, key, known)
  local solution, rows, numbers = solve.tips(run, problem, key, known)
  local options, modes = run.options, {}
  for index, row in pairs(rows) do
    if run.fronts[index].held and not pcall(tips.check_law, row, options) then
      rows[index] = nil
    else
      tips.check_law(row, options)
      modes[index] = tips.modes(row, solution, numbers[index])
      tips.set_drive(row, modes[index], options, not row.KI and run.fronts[index].response)
      local toughness = options.toughness and options.toughness(run.fronts[index].length)
      row.severity = toughness and (options.Kc and row.K / toughness
        or math.sqrt(row.drive / toughness))
    end
  end
  return { solution = solution, rows = rows, modes = modes, numbers = numbers }
end

---A nonlinear law does not scale, so this solves at other loads, by secants in the logarithms.
---@param run kerf.grow.Run
---@param reading kerf.grow.Reading
---@param factor number the multiple of the loads in that reading
---@param severity_of fun(reading: kerf.grow.Reading): number which is to be 1
---@return number critical the multiple at which it is
---@return kerf.grow.Reading reading the last
---@return number factor its multiple
local function search(run, reading, factor, severity_of)
  local tol = run.options.step and (run.options.tol or 1e-3) or run.options.accuracy / 2
  for _ = 1, MOST_SEARCHES do
    local reached = severity_of(reading)
    local change = math.max(-2, math.min(2, -math.log(reached) / run.power))
    if math.abs(change) < tol then return factor * math.exp(change), reading, factor end
    factor = factor * math.exp(change)
    reading = read(run, core.scale_loads(run.problem, factor), "own")
    run.power = math.max(math.log(severity_of(reading) / reached) / change, 0.25)
  end
  return check:fail("no load was found at which a tip reaches the toughness")
end

---@param run kerf.grow.Run
---@param reading kerf.grow.Reading
---@return number
local function worst_severity(run, reading)
  local worst = 0
  for index, row in pairs(reading.rows) do
    if not run.fronts[index].held then worst = math.max(worst, row.severity) end
  end
  return worst
end

---A nonlinear body under the load at which its first tip is critical.
---@param run kerf.grow.Run
---@param known? kerf.Solution
---@return kerf.grow.Reading
local function read_critical(run, known)
  local factor = known and 1 or run.factor or 1
  local reading = read(run, core.scale_loads(run.problem, factor), "own", known)
  if worst_severity(run, reading) > 0 then
    run.factor, reading, factor = search(run, reading, factor,
      function(other) return worst_severity(run, other) end)
  end
  for _, row in pairs(reading.rows) do
    -- The secant tells the critical load of a tip only if that is near.
    local is_near = row.severity == 0 or math.abs(row.severity - 1) < 0.03
    row.factor, row.load_factor = factor, is_near and factor * row.severity ^ (-1 / run.power)
      or nil
  end
  return reading
end

---@param run kerf.grow.Run
---@param own kerf.grow.Reading
local function set_load_factors(run, own)
  for index in ipairs(run.fronts) do
    local row = own.rows[index]
    if row and (row.severity == 0 or core.is_linear(run.problem)) then
      row.load_factor = 1 / row.severity
    elseif row and not run.fronts[index].held then
      row.load_factor = search(run, own, 1, function(other) return other.rows[index].severity end)
    end
  end
end

---The tips' states at a load factor: scaled if K is a multiple of the load, and else solved for.
---@param run kerf.grow.Run
---@param own kerf.grow.Reading
---@param static? kerf.grow.Reading
---@param factor number
---@param key string
---@return table<integer, kerf.grow.Modes>
local function modes_at(run, own, static, factor, key)
  if run.options.fatigue.bilinear and (run.static or factor ~= 0 and factor ~= 1) then
    local scaled = core.scale_loads(run.problem, factor)
    return read(run, run.static and core.superpose(scaled, run.static) or scaled, key).modes
  end
  local modes = {}
  for index, unit in pairs(own.modes) do
    modes[index] = tips.combine(factor, unit, static and static.modes[index])
  end
  return modes
end

---The inner cycles of a history are interpolated, which is right if K is a multiple of the load
---on each side of zero, as it is with contact.
---@param run kerf.grow.Run
---@param own kerf.grow.Reading
local function check_scaling(run, own)
  for index, modes in pairs(modes_at(run, own, nil, 0.5, "half")) do
    local unit = own.modes[index]
    if math.abs(2 * modes.KI - unit.KI) + math.abs(2 * modes.KII - unit.KII)
      > (run.options.accuracy + 2 * unit.error) * (math.abs(unit.KI) + math.abs(unit.KII)) then
      check:fail("history needs K to be in proportion to the load, but at tip %d it is not; give R",
        run.fronts[index].number)
    end
  end
end

---@param run kerf.grow.Run
---@param own kerf.grow.Reading its modes become those at the peak of the cycle
local function set_cycles(run, own)
  local options, fatigue = run.options, run.options.fatigue
  if fatigue.bilinear and #fatigue.spectrum > 1 and run.steps == 0 then check_scaling(run, own) end
  local static = run.static and not fatigue.bilinear and read(run, run.static, "static")
  local highs = modes_at(run, own, static, fatigue.spectrum.most, "most")
  local lows = modes_at(run, own, static, fatigue.spectrum.least, "least")
  for index, row in pairs(own.rows) do
    local peak = tips.set_range(row, { highs[index], lows[index] }, options)
    own.modes[index], row.peak_error = peak, peak.error / solve.sharing(run)
    if options.toughness then
      local K, toughness = tips.equivalent(options.criterion, peak),
        options.toughness(run.fronts[index].length)
      row.severity = K > 0 and K / (options.Kc and toughness or math.sqrt(toughness * peak.modulus))
        or 0
      row.load_factor = 1 / row.severity
    end
  end
end

---@param run kerf.grow.Run
---@param own kerf.grow.Reading
local function find_overlaps(run, own)
  for index, row in pairs(run.static and {} or own.rows) do
    local deepest = core.fracture.overlap(own.solution, own.numbers[index])
    row.overlap = deepest and deepest.opening < 0 and deepest or nil
  end
end

---Takes the rows of the tips that are held out of a reading, and warns of any that would run.
---@param run kerf.grow.Run
---@param own kerf.grow.Reading
local function drop_held(run, own)
  local options = run.options
  local limit = options.toughness and not options.fatigue and worst_severity(run, own) or 1
  for index, front in ipairs(run.fronts) do
    local row = front.held and own.rows[index]
    if row and (row.severity or 0) > limit * 1.01 then
      check:notice("tip %d at (%.6g, %.6g) is not among tips, but reaches the toughness before "
        .. "those that are; the results hold only if it cannot run", front.number, row.x, row.y)
    end
    if row then own.rows[index] = nil end
  end
end

---Solves the run's problem, and measures its fronts.
---@param run kerf.grow.Run
---@param known? kerf.Solution the solution, if it is there already
---@return kerf.grow.Reading
function measure.state(run, known)
  local options, lengths = run.options, clusters.crack_lengths(run)
  local at_critical = options.critical and not core.is_linear(run.problem)
  local own = at_critical and read_critical(run, known) or read(run, run.problem, "own", known)
  if options.fatigue then
    set_cycles(run, own)
  elseif options.toughness and not at_critical then
    set_load_factors(run, own)
  end
  find_overlaps(run, own)
  drop_held(run, own)
  for index, row in pairs(own.rows) do
    local front = run.fronts[index]
    row.step, row.tip, row.length, row.a = run.steps, front.number, front.length, lengths[index]
    row.mean = options.fatigue and options.pace.mean(row)
    row.rate = options.fatigue and options.pace.rate(row)
  end
  return own
end

return measure
