-- Loads that have a history: the run, and its rows. `evolve/path.lua` chooses the steps.

local check = require "kerf.check" "kerf.evolve"
local core = require "kerf.core"
local damage = require "kerf.evolve.damage"
local digits = require "kerf.digits"
local find_peak = require "kerf.evolve.peak"
local is_in_sweep = require "kerf.sweep.inside"
local new_path = require "kerf.evolve.path"
local new_stepper = require "kerf.evolve.step"
local rows = require "kerf.rows"
local strategy = require "kerf.strategy"
local warn_of_strain = require "kerf.small_strain"

local DEFAULT_DOFS, MOST_STEPS = 300000, 10000

---@class kerf.EvolveOptions
---@field factors? number[] the load factors to run through, each of which gets a row; `{1}` by
---default
---@field reaction? string the support whose force is `fx` and `fy`
---@field tol? number the error of each step in the energy norm, and of the balance of energy; 1e-2
---by default
---@field snap_back? boolean whether to follow cohesive faces where the factor must fall
---@field stop? fun(row: kerf.EvolveRow, solution: kerf.Solution): boolean ends the run if true
---@field on_step? fun(solution: kerf.Solution, row: kerf.EvolveRow) called for each row
---@field start? kerf.Solution a state to go on from, with its history; rest by default
---@field from? number the factor of `start`
---@field space? kerf.Space the first space; that of `start`, or degree 2 on the mesh
---@field max_dofs? integer the most unknowns to refine to; 300000 by default
---@field strategy? kerf.Strategy how to refine, unless there is damage

---@class kerf.EvolveRow
---@field factor number that of the loads
---@field fx? number the force of the support that `reaction` names
---@field fy? number the same along y
---@field energy number what the body and its cohesive faces store
---@field dissipated number what friction, cohesion and damage have dissipated
---@field work number what the loads have done, by the trapezoidal rule
---@field crack_length? number with damage, the length of all that is broken
---@field released? number with damage, the energy that a jump of the cracks has just set free
---@field dofs integer the unknowns
---@field error number in the energy norm, relative to the greatest norm so far

---@param given? kerf.EvolveOptions
---@return kerf.EvolveOptions
local function read_options(given)
  local kinds = { factors = "table", reaction = "string", snap_back = "boolean",
    stop = "function", on_step = "function" }
  local options = {}
  for key, value in next, check:options(given, { "factors", "reaction", "tol", "snap_back", "stop",
    "on_step", "start", "from", "space", "max_dofs", "strategy" }) do
    options[key] = kinds[key] and check:type(value, key, kinds[key]) or value
  end
  for key, class in pairs{ space = "Space", start = "Solution", strategy = "Strategy" } do
    if options[key] ~= nil then check:object(options[key], key, class) end
  end
  local factors = {}
  for index, factor in next, options.factors or { 1 } do
    factors[check:integer(index, "each key of factors", 1, rawlen(options.factors or { 1 }))] =
      check:number(factor, "each factor")
  end
  check:expect(#factors > 0, options.factors, "factors", "a list of numbers")
  options.factors = factors
  if options.tol == nil then options.tol = 1e-2 end
  check:expect(check:positive(options.tol, "tol") < 1, options.tol, "tol", "below 1")
  if options.max_dofs == nil then options.max_dofs = DEFAULT_DOFS end
  check:integer(options.max_dofs, "max_dofs", 1, core.limits.dofs)
  if (options.start == nil) ~= (options.from == nil) then
    check:fail("start and from go together: a solution, and the factor of its loads")
  end
  if options.start then check:number(options.from, "from") end
  return options
end

---@param problem kerf.Problem|fun(factor: number): kerf.Problem
---@param options kerf.EvolveOptions
---@return fun(factor: number): kerf.Problem
local function loads_of(problem, options)
  if type(problem) == "function" then
    if options.snap_back then
      check:fail("snap_back scales the loads itself, so it needs a problem and not a function")
    end
    return function(factor)
      return check:object((problem(factor)), "what the function of the factor returns", "Problem")
    end
  end
  check:object(problem, "the first argument", "Problem")
  if core.faces.has_eigenstrain(problem) then
    check:fail("a temperature, an eigenstrain or a residual stress may or may not follow the "
      .. "factor; say how, with a function of the factor that returns the problem")
  end
  if options.snap_back and not core.damage.of(problem) and not (core.faces.laws(problem).cohesive
    and core.faces.has_linear_materials(problem)) then
    check:fail("snap_back needs cohesive faces and linear materials")
  end
  return function(factor) return core.loads_at(problem, factor) end
end

---@class kerf.evolve.Run
---@field options kerf.EvolveOptions
---@field path kerf.evolve.Path
---@field rows kerf.Rows
---@field waiting? kerf.evolve.Leg the last step, whose row waits in case a peak lies before it
---@field damaged boolean whether the problem has damage
---@field stopped? boolean
local Run = {}
Run.__index = Run

---@param state kerf.evolve.State
---@return table
function Run:row_of(state)
  local solution, name = state.solution, self.options.reaction
  if not state.row then
    state.row = { factor = state.factor, energy = state.energy, work = state.work,
      dissipated = state.rubbed + state.fractured }
    if solution then
      state.row.dofs, state.row.error = solution:dofs(), self.path.stepper.error_of(state)
      if name then state.row.fx, state.row.fy = solution:reaction(name) end
      if self.path.stepper.complete then self.path.stepper.complete(state, state.row) end
    end
  end
  return state.row
end

---Without a reaction, the factor stands for the force.
---@param state kerf.evolve.State
---@return number
function Run:force_of(state)
  local row = self:row_of(state)
  if not self.options.reaction then return math.abs(row.factor) end
  return math.sqrt((row.fx or 0) ^ 2 + (row.fy or 0) ^ 2)
end

---@param state kerf.evolve.State
function Run:record(state)
  if self.stopped then return end
  local row, all, options = self:row_of(state), self.rows, self.options
  all[#all + 1], all.solution = row, state.solution
  if not all.peak or self:force_of(state) > self.greatest then
    all.peak, self.greatest = row, self:force_of(state)
  end
  if core.is_terminal(2) then
    io.stderr:write(("\rkerf.evolve: step %d, factor %.6g, %d unknowns\27[K")
      :format(#all, row.factor, row.dofs))
  end
  if options.on_step then options.on_step(state.solution, row) end
  self.stopped = options.stop and options.stop(row, state.solution)
end

---Whether the force has passed its greatest value although the loading went on.
---@param first kerf.evolve.Leg
---@param second kerf.evolve.Leg
---@return boolean
function Run:brackets_peak(first, second)
  local force = self:force_of(first.state)
  return second.state.fractured > first.state.fractured and not second.state.sudden
    and force > self:force_of(first.before) and force > self:force_of(second.state)
    and force >= (self.greatest or 0)
end

---@param leg kerf.evolve.Leg
function Run:take(leg)
  local last, peak, early = self.waiting, nil, nil
  if last and self:brackets_peak(last, leg) then
    peak, early = find_peak(self.path.stepper, { last, leg },
      function(state) return self:force_of(state) end)
  end
  self:row_of(leg.state) -- so that an interruption finds the rows of all steps complete
  if peak and early then self:record(peak) end
  self.waiting, self.path.state = leg, leg.state
  if last then self:record(last.state) end
  if peak and not early then self:record(peak) end
end

---A step of no length must leave `start` as it is.
function Run:check_start()
  local state, options = self.path.state, self.options
  local again = self.path.stepper:try(state, { factor = options.from, most_advance = 1 },
    options.start:space())
  if not again or math.abs(again.energy - state.energy)
    > options.tol * (state.energy + state.fractured) then
    check:warn("start is no equilibrium under the loads at from = %.6g, so the run begins with a "
      .. "jump to them; give the factor at which it was found", options.from)
  end
end

---@return string? why the run ended short
function Run:follow()
  local path = self.path
  if self.options.start then self:check_start() end
  for _, target in ipairs(self.options.factors) do
    path:aim(target)
    repeat
      local state, move = path:advance(target)
      if not state then
        return ("no step could be taken beyond the factor %.8g: %s"):format(path.state.factor, move)
      end
      self:take{ before = path.state, move = move, state = state }
      if self.stopped then return nil end
      if #self.rows >= MOST_STEPS then return ("it took %d steps"):format(MOST_STEPS) end
    until state.factor == target
  end
  return nil
end

---Ctrl-C and a lack of memory leave the rows so far, if there are any. Other errors are raised.
---@param cause any
---@return string why the run ended short
function Run:survive(cause)
  if not self.waiting then error(cause, 0) end
  if core.is_interrupted() and not is_in_sweep() then
    core.clear_interrupt()
    return "it was interrupted"
  end
  return type(cause) == "string" and cause:match "there is not enough memory$" or error(cause, 0)
end

function Run.__close()
  if core.is_terminal(2) then io.stderr:write "\r\27[K" end
end

---@param why? string why the run ended short
function Run:conclude(why)
  local all, path = self.rows, self.path
  if self.waiting then self:record(self.waiting.state) end
  if #all == 0 then check:fail("%s", why) end
  all.reason = why or path.stepper.short
  if why then
    check:warn("the run ends after %d rows, since %s", #all, why)
  elseif path.stepper.short then
    check:warn("not converged: the error of some steps is above tol = %.2g, and %s",
      self.options.tol, path.stepper.short)
  end
  if path.snapped then
    check:warn("the body snaps at the factor %.6g, so the work there is more than the energy "
      .. "stored and dissipated; to follow cohesive faces through that, give snap_back = true",
      path.snapped)
  end
  if self.options.reaction and self.greatest == 0 and path.state.most > 0 then
    check:warn("the reaction of %q is zero throughout; name a support that bears the loads",
      self.options.reaction)
  end
  if self.damaged then damage.conclude(all, path.stepper) end
  all.converged = all.reason == nil
  digits.of_evolution(all, self.options.tol)
  if all.solution then warn_of_strain("kerf.evolve", all.solution) end
end

---@param problem_at fun(factor: number): kerf.Problem
---@param options kerf.EvolveOptions
---@param sample kerf.Problem
---@return kerf.evolve.Path
local function path_of_faces(problem_at, options, sample)
  local curved = core.faces.laws(sample).cohesive or not core.faces.has_linear_materials(sample)
  options.strategy = options.strategy or strategy()
  return new_path(new_stepper(problem_at, options, sample), curved)
end

---Follows a history of loads from rest. All loads and prescribed displacements are multiplied by a
---factor that runs through `factors`. Kerf adds steps between them, refines the space at each, and
---carries the faces' slip and any damage over. An interruption or a step that fails ends the run
---with a warning, and leaves the rows so far.
---
---    local run = kerf.evolve(problem, { factors = { 0, 1, 0 }, reaction = "bottom" })
---@param problem kerf.Problem|fun(factor: number): kerf.Problem the loads at a factor of 1, or at
---any factor, always on one mesh
---@param options? kerf.EvolveOptions the history and the tolerance
---@return kerf.Rows run a `kerf.EvolveRow` for each step, with `peak`, the row of the greatest
---force, the last `solution`, `converged` and `reason`; with damage also `toughness_error`, the
---fraction by which a crack that advances may be too tough, and the number of `sweeps`
local function evolve(problem, options)
  options = read_options(options)
  local problem_at = loads_of(problem, options)
  local sample = problem_at(options.factors[1])
  problem_at = damage.alike(problem_at, sample)
  options.space = options.space or core.space(sample:mesh())
  local path = damage.path(problem_at, options, sample)
  local columns = { "factor", "energy", "dissipated", path and "crack_length" or nil }
  columns[#columns + 1] = "dofs"
  for index, name in ipairs(options.reaction and { "fx", "fy" } or {}) do
    table.insert(columns, index + 1, name)
  end
  local run <close> = setmetatable({ options = options, rows = rows({}, columns),
    path = path or path_of_faces(problem_at, options, sample), damaged = path ~= nil }, Run)
  local ok, why = pcall(run.follow, run)
  run:conclude(not ok and run:survive(why) or why)
  return run.rows
end

return evolve
