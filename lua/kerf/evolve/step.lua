-- One step of a load history: its solves on ever finer spaces, and its balance of energy.

local check = require "kerf.check" "kerf.evolve"
local core = require "kerf.core"
local stride = require "kerf.adapt.stride"

local MOST_CYCLES = 30

-- Newton's method stops at this fraction of the square of tol, which is the error of a force.
local ITERATION_SHARE, FINEST = 1e-2, 1e-10

-- Faces draw on the energy within this many times their squared length. The least share of the
-- body's that is heeded keeps the tolerance above rounding.
local REACH, LEAST_SHARE = 10, 1e-8

---A state on the path of the loads.
---@class kerf.evolve.State
---@field factor number
---@field solution? kerf.Solution nil at rest
---@field faces table the integrals over them
---@field energy number in the body and in the faces
---@field fractured number what cohesion or damage has dissipated
---@field rubbed number what friction has dissipated
---@field work number
---@field most number the greatest energy so far
---@field miss number by how much the step's work differs from what it stored and dissipated
---@field sudden? boolean whether its step was too short to halve
---@field row? table

---Where a step goes: to a factor, or as far as it takes to dissipate some energy.
---@class kerf.evolve.Move
---@field factor? number
---@field dissipation? number
---@field most_advance? number of cracks that are damage, in lengths
---@field guess? kerf.evolve.State to start from, also if it is not stable

---@class kerf.evolve.Stepper
---@field problem_at fun(factor: number): kerf.Problem
---@field options kerf.EvolveOptions
---@field share number of the body's energy that lies about its faces
---@field peak_tol number to which the greatest force is found
---@field complete? fun(state: kerf.evolve.State, row: table) adds columns of its own
---@field short? string why some step's error stayed above the tolerance
local Stepper = {}
Stepper.__index = Stepper

---@param before kerf.evolve.State
---@param move kerf.evolve.Move
---@param space kerf.Space
---@param guess {factor: number, solution: kerf.Solution?}
---@return kerf.Solution? solution
---@return number|string factor or why there is no solution
function Stepper:solve(before, move, space, guess)
  local tol = math.max(FINEST, ITERATION_SHARE * self.share * self.options.tol ^ 2)
  local step = { before = before.solution, start = guess.solution, tol = tol,
    unstable = move.guess ~= nil }
  local factor = move.factor
  if move.dissipation then
    step.dissipation = move.dissipation
    local scaled, scale = core.faces.step(guess.solution:problem(), space, step)
    if not scaled then return nil, scale end
    factor, step.start, step.dissipation, step.unstable = guess.factor * scale, scaled, nil, true
  end
  local problem = self.problem_at(factor)
  local solution, why
  if next(core.faces.laws(problem)) then
    solution, why = core.faces.step(problem, space, step)
  else
    solution, why = core.newton{ tol = tol }:attempt(problem, space, guess.solution)
    if why and (core.is_interrupted() or why:find "not enough memory") then
      check:fail("%s", why) -- which no shorter step mends
    end
  end
  return solution, solution and factor or why
end

---For a linear body, the work of the loads by the trapezoidal rule is exactly the change of its
---energy plus the work of the faces' tractions by that rule.
---@param before kerf.evolve.State
---@param factor number
---@param solution kerf.Solution
---@return kerf.evolve.State
local function state_after(before, factor, solution)
  local faces, last = core.faces.totals(solution, before.solution), before.faces
  local body = solution:energy()
  local absorbed = faces.stored - last.stored + faces.fractured - last.fractured + faces.rubbed
  return { factor = factor, solution = solution, faces = faces, energy = body + faces.stored,
    fractured = faces.fractured, rubbed = before.rubbed + faces.rubbed,
    miss = faces.work - absorbed,
    work = before.work + body - (before.energy - last.stored) + faces.work,
    most = math.max(before.most, body + faces.stored) }
end

---Takes a step on one space.
---@param before kerf.evolve.State
---@param move kerf.evolve.Move
---@param space kerf.Space
---@param guess? kerf.evolve.State
---@return kerf.evolve.State? state
---@return string? why not
function Stepper:try(before, move, space, guess)
  local solution, factor = self:solve(before, move, space, guess or move.guess or before)
  if not solution then return nil, factor end
  if not solution:energy() then return nil, "the material has no potential, so no energy" end
  return state_after(before, factor, solution)
end

---The error in the energy norm, relative to the greatest norm so far.
---@param state kerf.evolve.State
---@return number
function Stepper.error_of(state)
  local energy = state.solution:energy()
  return energy > 0 and state.solution:error() * math.sqrt(energy / state.most) or 0
end

---Takes a step again on finer spaces, until its error is within the tolerance of the energy about
---the faces: that of a large body would hide a short crack.
---@param before kerf.evolve.State
---@param move kerf.evolve.Move
---@param state kerf.evolve.State
---@return kerf.evolve.State? state
---@return string? why not
function Stepper:refine(before, move, state)
  local options = self.options
  local tol = options.tol * math.sqrt(self.share)
  for _ = 1, MOST_CYCLES do
    local solution, estimate = state.solution, self.error_of(state)
    if estimate <= tol then return state end
    local space = stride.refine(options, solution, tol * solution:error() / estimate)
    if space == solution:space() or space:dofs() > options.max_dofs then
      self.short = space == solution:space() and "the strategy refined nothing"
        or ("the next space would pass max_dofs = %d"):format(options.max_dofs)
      return state
    end
    local why
    state, why = self:try(before, move, space, state)
    if not state then return nil, why end
  end
  self.short = ("%d cycles did not reach it"):format(MOST_CYCLES)
  return state
end

---The state at rest, or that of a solution from which a run goes on.
---@return kerf.evolve.State
function Stepper:first()
  local start = self.options.start
  local faces = start and core.faces.totals(start) or { stored = 0, fractured = 0, onset = 0 }
  local energy = (start and start:energy() or 0) + faces.stored
  return { factor = self.options.from or 0, solution = start, faces = faces, energy = energy,
    fractured = faces.fractured, rubbed = 0, work = energy + faces.fractured,
    most = energy, miss = 0 }
end

---@param problem_at fun(factor: number): kerf.Problem
---@param options kerf.EvolveOptions
---@param sample kerf.Problem
---@return kerf.evolve.Stepper
return function(problem_at, options, sample)
  local extent = core.faces.extent(sample)
  return setmetatable({ problem_at = problem_at, options = options, peak_tol = options.tol ^ 2,
    share = extent > 0 and math.max(LEAST_SHARE, math.min(1, REACH * extent)) or 1 }, Stepper)
end
