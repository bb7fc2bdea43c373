-- What `kerf.evolve` needs for a problem with damage: its refusals, its path and its warnings.

local check = require "kerf.check" "kerf.evolve"
local core = require "kerf.core"
local new_path = require "kerf.evolve.damage.path"
local new_stepper = require "kerf.evolve.damage.step"

-- Below this the sweeps would have to settle to rounding.
local LEAST_TOL = 1e-6

local damage = {}

---@param stated {length: number, unknowns: number}
---@param options kerf.EvolveOptions
local function check_options(stated, options)
  if options.strategy then
    check:fail("damage has its own rule of refinement, and takes no strategy")
  elseif options.tol < LEAST_TOL then
    check:fail("with damage, tol must be at least %g", LEAST_TOL)
  elseif options.snap_back then
    check:fail("snap_back is for cohesive faces; with damage, cracks jump instead")
  end
  local unknowns = stated.unknowns
  if unknowns > options.max_dofs then
    check:fail("with damage of the length %.6g, a crack across this body would pass max_dofs = %d; "
      .. "take a length of at least %.2g, or allow %d unknowns", stated.length, options.max_dofs,
      1.05 * stated.length * unknowns / options.max_dofs, math.ceil(unknowns))
  end
end

---The solver is chosen once, and the cells are sized for one length.
---@param problem_at fun(factor: number): kerf.Problem
---@param sample kerf.Problem
---@return fun(factor: number): kerf.Problem
function damage.alike(problem_at, sample)
  local length = (core.damage.of(sample) or {}).length
  return function(factor)
    local problem = problem_at(factor)
    if (core.damage.of(problem) or {}).length ~= length then
      check:fail("the length of damage must be the same at every factor, or none must have damage")
    end
    return problem
  end
end

---@param problem_at fun(factor: number): kerf.Problem
---@param options kerf.EvolveOptions
---@param sample kerf.Problem
---@return kerf.evolve.DamagePath? path nil if the problem has no damage
function damage.path(problem_at, options, sample)
  local stated = core.damage.of(sample)
  if not stated then
    if options.start and core.damage.of(options.start:problem()) then
      check:fail("start has damage, so the problem must have it too")
    end
    return nil
  end
  check_options(stated, options)
  return new_path(new_stepper(problem_at, options, sample))
end

---@param run kerf.Rows
---@param stepper kerf.evolve.DamageStepper
function damage.conclude(run, stepper)
  run.toughness_error, run.sweeps = stepper.sizes.toughness_error, stepper.sweeps
  local load = stepper.point_load
  if load then
    check:warn("the point force at (%.6g, %.6g) breaks the material under it, whatever its size, "
      .. "so the damage there depends on the mesh; spread it over a side, which may be intact",
      load.x, load.y)
  end
  if stepper.continued > stepper.options.tol then
    check:warn("up to %.2g %% of the stored energy lies outside the cracks and so near the density "
      .. "law's pole that the law was continued by its tangent", 100 * stepper.continued)
  end
end

return damage
