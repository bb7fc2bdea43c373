-- One step of a run with damage: its sweeps, on spaces that follow the cracks.

local check = require "kerf.check" "kerf.evolve"
local core = require "kerf.core"
local sizes_for = require "kerf.evolve.damage.sizes"

local MOST_CYCLES, MOST_SWEEPS = 40, 5000

-- The sweeps stop at this fraction of tol. Near a peak, each gains only a few per cent.
local ITERATION_SHARE = 1 / 30

-- And at this when a tip advances steadily: it creeps to its place, and until then its J is high.
local CREEPING_SHARE = 1 / 150

-- In lengths: the advance after which a jump's damage becomes the floor, and one that is none.
local LEAP, REST = 2.5, 0.1

local ENDINGS = { loose = "a part breaks loose under its force",
  ["too far"] = "the cracks run too far", ["too slow"] = "the damage does not settle" }

---@class kerf.evolve.DamageState: kerf.evolve.State
---@field totals table the integrals over the damage
---@field advance number of the cracks in its step, in lengths
---@field swept number the same as the sweeps saw it, without the noise of a measured length
---@field miss number in the balance of its step, with the surface energy as measured or as solved
---@field excess_work number what was neither stored nor dissipated in its step
---@field released number the energy that its step set free, if that was a jump
---@field wake number the energy of the cracks whose cells are yet to coarsen

---@class kerf.evolve.DamageMove: kerf.evolve.Move
---@field floor? kerf.Solution the damage part of the way through a jump
---@field creeps? boolean whether a tip is known to advance steadily
---@field leapt? number the advance up to that
---@field most_energy? number above which a part has broken loose; the first sweep sets it

---@class kerf.evolve.DamageStepper: kerf.evolve.Stepper
---@field length number that of the damage
---@field sizes kerf.evolve.Sizes
---@field least kerf.Space the first
---@field space kerf.Space where the next attempt starts
---@field sweeps integer so far
---@field continued number the greatest share of the energy past a law's last margin
---@field point_load? table the first that was met
local Stepper = {}
Stepper.__index = Stepper

---@param before kerf.evolve.DamageState
---@param factor number
---@param solution kerf.Solution
---@param advance number
---@return kerf.evolve.DamageState
function Stepper:state_after(before, factor, solution, advance)
  local totals, energy = core.damage.totals(solution), solution:energy()
  local work = core.damage.work(solution, before.solution)
  local dissipated = totals.dissipated - before.totals.dissipated
  advance = math.max(advance, (totals.crack_length - before.totals.crack_length) / self.length)
  local spent = work - (energy - before.energy)
  local miss = math.min(math.abs(spent - dissipated),
    math.abs(spent - (totals.surface - before.totals.surface)))
  return { factor = factor, solution = solution, totals = totals, energy = energy,
    advance = advance, fractured = math.max(before.fractured, totals.dissipated), rubbed = 0,
    released = 0, wake = advance < REST and before.wake / 2 or math.max(0, dissipated),
    work = before.work + work, most = math.max(before.most, energy), miss = miss,
    excess_work = spent - dissipated }
end

---@param state kerf.evolve.DamageState
---@return boolean whether its step has left the cracks where they were
function Stepper.is_at_rest(state) return state.advance < REST end

---@param space kerf.Space
---@return string? why it is too large
function Stepper:too_large(space)
  return space:dofs() > self.options.max_dofs
    and ("the next space would pass max_dofs = %d"):format(self.options.max_dofs) or nil
end

---Sweeps until they end, and takes the fine cells along whenever a crack outruns them. In a jump
---the damage is made the floor every few lengths, so that the wake is parted as it forms.
---@param move kerf.evolve.DamageMove
---@param space kerf.Space
---@param sweeps table the options of `core.damage.step`
---@return kerf.Solution? solution
---@return table|string how the sweeps ended, or why there is no solution
function Stepper:follow(move, space, sweeps)
  local problem = self.problem_at(move.factor)
  while true do
    local solution, result = core.damage.step(problem, space, sweeps)
    if not solution then return nil, result end
    self.sweeps = self.sweeps + result.sweeps
    sweeps.start, sweeps.most_energy, move.most_energy =
      solution, result.most_energy, result.most_energy
    sweeps.throttle = result.throttle
    if result.ending ~= "outran" then return solution, result end
    if not move.most_advance and result.advance > LEAP then
      sweeps.before, move.floor, move.leapt = solution, solution, (move.leapt or 0) + result.advance
    end
    space = core.damage.refine(solution, self.sizes.running, 0)
    -- The solver and the rule measure a distorted cell a little differently.
    if space == solution:space() then sweeps.largest_cell = 1.2 * sweeps.largest_cell end
    if self:too_large(space) then return nil, self:too_large(space) end
  end
end

---Takes a step on one space, or on what the cracks make of it.
---@param before kerf.evolve.DamageState
---@param move kerf.evolve.DamageMove
---@param space kerf.Space
---@param guess? kerf.Solution
---@return kerf.evolve.DamageState? state
---@return string? why not
---@return kerf.Solution? unfinished
function Stepper:try(before, move, space, guess)
  local solution, result = self:follow(move, space, { before = move.floor or before.solution,
    start = guess or before.solution, sweeps = MOST_SWEEPS, most_advance = move.most_advance,
    tol = (move.creeps and CREEPING_SHARE or ITERATION_SHARE) * self.options.tol,
    most_energy = move.most_energy, throttle = move.most_advance and 0 or 1,
    largest_cell = 1.05 * self.sizes.running.band * self.length })
  if not solution then return nil, result end
  if result.ending ~= "converged" then return nil, ENDINGS[result.ending], solution end
  local state = self:state_after(before, move.factor, solution, (move.leapt or 0) + result.advance)
  state.swept = result.advance
  return state
end

---@param state kerf.evolve.DamageState
---@return number
function Stepper.error_of(state) return (state.solution:error()) end

---Takes a step again on finer spaces, until they fit its cracks and its error is within tol.
---After a jump, or when the cracks have run out, it is taken once more with their wake parted.
---@param before kerf.evolve.DamageState
---@param move kerf.evolve.DamageMove
---@param state kerf.evolve.DamageState
---@return kerf.evolve.DamageState? state
---@return string? why not
---@return kerf.Solution? unfinished
function Stepper:refine(before, move, state)
  local tol = self.options.tol
  for _ = 1, MOST_CYCLES do
    local solution = state.solution
    local space, fresh = solution:space(), state.advance - (move.leapt or 0)
    local ended, crept = not move.most_advance or state.totals.fronts == 0, move.creeps
    move.creeps = state.swept > REST and not ended
    if core.damage.refine(solution, self.sizes.needed, tol) ~= space then
      space = core.damage.refine(solution, self.sizes.ready, tol)
    elseif fresh > REST and ended then
      move.floor, move.leapt = solution, state.advance
    elseif crept or not move.creeps then
      return state
    end
    if self:too_large(space) then
      self.short = self:too_large(space)
      return state
    end
    local why, unfinished
    state, why, unfinished = self:try(before, move, space, solution)
    if not state then return nil, why, unfinished end
  end
  self.short = ("%d cycles did not reach it"):format(MOST_CYCLES)
  return state
end

---Notes a step that was taken, and chooses the space of the next. Without an advance the cells
---stay, since a tip that is unloaded is not known from a wake.
---@param state kerf.evolve.DamageState
function Stepper:commit(state)
  local solution = state.solution
  self.continued = math.max(self.continued, state.totals.continued * state.energy / state.most)
  self.point_load = self.point_load or solution:point_loads()[1]
  self.space = self.is_at_rest(state) and solution:space()
    or core.damage.coarsen(solution, self.sizes.ready, self.options.tol, self.least)
end

---@param state kerf.evolve.DamageState
---@param row table
function Stepper.complete(state, row)
  row.crack_length, row.released = state.totals.crack_length, state.released
end

---The damage of the first cracks, with no load.
---@param sample kerf.Problem
---@return kerf.Solution
function Stepper:at_rest(sample)
  local solution, result = core.damage.step(core.scale_loads(sample, 0), self.least,
    { sweeps = MOST_SWEEPS, tol = ITERATION_SHARE * self.options.tol })
  return solution or check:fail("%s", result)
end

---The state at rest, or that of a solution from which a run goes on.
---@return kerf.evolve.DamageState
function Stepper:first()
  local start = self.start
  local totals = start and core.damage.totals(start)
    or { dissipated = 0, surface = 0, crack_length = 0 }
  local energy = start and start:energy() or 0
  return { factor = self.options.from or 0, solution = start, totals = totals, energy = energy,
    fractured = totals.dissipated, rubbed = 0, work = energy + totals.dissipated, most = energy,
    miss = 0, advance = 0, released = 0, wake = totals.dissipated }
end

---@param problem_at fun(factor: number): kerf.Problem
---@param options kerf.EvolveOptions
---@param sample kerf.Problem
---@return kerf.evolve.DamageStepper
return function(problem_at, options, sample)
  local stated = core.damage.of(sample)
  local sizes = sizes_for(options.tol, stated.shortest_crack / stated.length)
  local self = setmetatable({ problem_at = problem_at, options = options, sizes = sizes, sweeps = 0,
    least = core.damage.first_space(sample, sizes.first, options.space), continued = 0,
    length = stated.length, peak_tol = options.tol / 5 }, Stepper)
  if self:too_large(self.least) then
    check:fail("the first space takes %d unknowns for the cracks and for Gc, which passes "
      .. "max_dofs = %d", self.least:dofs(), options.max_dofs)
  end
  self.start = options.start or stated.shortest_crack < math.huge and self:at_rest(sample) or nil
  self.space = self.start and self.start:space() or self.least
  return self
end
