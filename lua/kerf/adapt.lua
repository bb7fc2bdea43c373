-- The adaptive loop: solve, estimate, refine.

local check = require "kerf.check" "kerf.adapt"
local core = require "kerf.core"
local rows = require "kerf.rows"
local strategy = require "kerf.strategy"
local tip_tolerance = require "kerf.tip_tolerance"

local DEFAULT_DOFS, DOFS_PER_TIP, DEFAULT_CYCLES = 300000, 20000, 200

-- The most that one cycle is asked to divide the error by. Forecasts fail beyond that.
local LONGEST_STRIDE = 6

-- The last cycle aims this far below the tolerance, since missing it costs another solve.
local AIM = 0.85

-- On the way there, Newton's method may leave this share of a space's error.
local ROUGHNESS = 0.03

-- A run that was given no number of cycles ends when this many bring no gain.
local PATIENCE = 10

---@class kerf.AdaptOptions
---@field tol? number the relative error in the energy norm to reach; 1e-3 by default
---@field max_dofs? integer the most unknowns to refine to; by default 300000, or if it is more, ten
---times those of the first space or 20000 for each tip
---@field cycles? integer the most cycles to run
---@field space? kerf.Space the first space; degree 2 on the mesh by default
---@field start? kerf.Solution a solution to start from, whose space is then the first by default
---@field newton? kerf.Newton the solver; by default it goes only as far as each space warrants
---@field strategy? kerf.Strategy how to refine
---@field on_cycle? fun(solution: kerf.Solution, row: table) called after each solve

---@param problem kerf.Problem
---@param given? kerf.AdaptOptions
---@return kerf.AdaptOptions
local function with_defaults(problem, given)
  check:object(problem, "the first argument", "Problem")
  local keys = { "tol", "max_dofs", "cycles", "space", "start", "newton", "strategy", "on_cycle" }
  local options = {}
  for key, value in next, check:options(given, keys) do options[key] = value end
  for key, class in pairs{ space = "Space", start = "Solution", newton = "Newton",
    strategy = "Strategy" } do
    if options[key] ~= nil then check:object(options[key], key, class) end
  end
  for _, key in ipairs{ "max_dofs", "cycles" } do
    if options[key] ~= nil then check:integer(options[key], key, 1, core.limits.dofs) end
  end
  if options.on_cycle ~= nil then check:type(options.on_cycle, "on_cycle", "function") end
  if options.tol == nil then options.tol = 1e-3 end
  check:expect(check:positive(options.tol, "tol") < 1, options.tol, "tol", "below 1")
  options.strategy = options.strategy or strategy()
  options.space = options.space or options.start and options.start:space()
    or core.space(problem:mesh())
  local needed = math.max(10 * options.space:dofs(), DOFS_PER_TIP * #problem:mesh():tips())
  options.max_dofs = options.max_dofs or math.min(math.max(DEFAULT_DOFS, needed), core.limits.dofs)
  return options
end

---The error to aim for next: even strides down to the tolerance.
---@param estimate number
---@param tol number
---@return number
local function next_target(estimate, tol)
  local distance = estimate / (AIM * tol)
  local strides = math.ceil(math.log(distance) / math.log(LONGEST_STRIDE))
  return estimate / distance ^ (1 / strides)
end

---Takes the next stride, or a shorter one if that is all that max_dofs allows.
---@param solution kerf.Solution
---@param goal number
---@param options kerf.AdaptOptions
---@return kerf.Space space
---@return number expected its error
local function refine(solution, goal, options)
  local expected = next_target(solution:error(), goal)
  local space = options.strategy:refine(solution, expected)
  while space:dofs() > options.max_dofs and expected < solution:error() / 2 do
    expected = expected * 1.4
    local shorter = options.strategy:refine(solution, expected)
    if shorter:dofs() == space:dofs() or shorter == solution:space() then break end
    space = shorter
  end
  return space, expected
end

---Solves only as far as the space's error warrants, unless the solution may be the last: energy
---and forces converge as the square of that error, and would show what the iteration left.
---@param problem kerf.Problem
---@param space kerf.Space
---@param start? kerf.Solution
---@param expected number the error that the space should have
---@param goal number the error at which the run ends
---@param newton? kerf.Newton the user's
---@return kerf.Solution? solution
---@return integer|string steps or why there is no solution
local function solve(problem, space, start, expected, goal, newton)
  local rough = expected > goal and not newton
  newton = newton or core.newton{ tol = rough and ROUGHNESS * expected or nil }
  local solution, why = core.attempt_solve(newton, problem, space, start)
  if not solution then return nil, why end
  local stats = solution:stats()
  if not rough or stats.newton_error == 0
    or solution:error() > math.max(goal, 5 * stats.newton_error) then
    return solution, stats.steps
  end
  local polished, more = solve(problem, space, solution, 0, goal)
  return polished, polished and stats.steps + more or more
end

---@param history kerf.Rows
local function show_progress(history)
  local row = history[#history]
  io.stderr:write(("\rkerf.adapt: cycle %d, %d unknowns, error %.1e\27[K")
    :format(#history, row.dofs, row.error))
end

---@param loads table[]
local function warn_of_point_loads(loads)
  for _, load in ipairs(loads) do
    check:warn("the point force (%.6g, %.6g) at (%.6g, %.6g) has infinite energy, so the error "
      .. "leaves out a radius of %.3g around it; the energy, and displacements relative to that "
      .. "point, depend on the mesh%s", load.fx, load.fy, load.x, load.y, load.radius,
      load.redundant and ". So do this force and the stresses it causes, because statics does not "
      .. "fix it: spread the support over a side" or "")
  end
end

---@param history kerf.Rows
---@param best kerf.Solution
---@param tol number
---@param goal number the tolerance, or the finer one that the tips need
local function conclude(history, best, tol, goal)
  history.converged, history.excluded = best:error() <= tol, best:point_loads()
  warn_of_point_loads(history.excluded)
  if best:error() <= goal then return end
  history.reason = history.reason or ("all %d cycles are used"):format(#history)
  if history.converged then
    check:warn("tol is met, but J and K have fewer digits than it suggests, and %s", history.reason)
  else
    check:warn("not converged: the error is %.2g, above tol = %.2g, and %s", best:error(), tol,
      history.reason)
  end
end

---Solves a problem to a tolerance, refining until the estimated error meets it. A run that stops
---short returns its best solution with `history.converged` false and a warning.
---
---    local solution, history = kerf.adapt(problem, { tol = 1e-4 })
---@param problem kerf.Problem the problem
---@param options? kerf.AdaptOptions the tolerance, limits and methods
---@return kerf.Solution solution the solution with the least error
---@return kerf.Rows history a row for each cycle (`dofs`, `cells`, `energy`, `error`, `steps`, and
---`seconds` since the start), with `converged`, `reason` and `excluded`, the point loads left out
local function adapt(problem, options)
  options = with_defaults(problem, options)
  local history = rows({}, { "cycle", "dofs", "cells", "energy", "error", "steps", "seconds" })
  local started, watched = core.seconds(), core.is_terminal(2)
  local _ <close> = watched
    and setmetatable({}, { __close = function() io.stderr:write "\r\27[K" end })
  local space, solution, expected = options.space, options.start, 0.1
  local goal, best, gained = options.tol, nil, nil
  for cycle = 1, options.cycles or DEFAULT_CYCLES do
    local steps
    solution, steps = solve(problem, space, solution, expected, goal, options.newton)
    if not solution then
      if not best then check:fail("%s", steps) end
      history.reason = steps
      break
    end
    history[cycle] = { cycle = cycle, dofs = solution:dofs(), cells = space:cell_count(),
      energy = solution:energy(), error = solution:error(), steps = steps,
      seconds = core.seconds() - started }
    if watched then show_progress(history) end
    if options.on_cycle then options.on_cycle(solution, history[cycle]) end
    if not best or solution:error() < 0.99 * best:error() then gained = cycle end
    if not best or solution:error() < best:error() then best = solution end
    if solution:error() <= goal then goal = tip_tolerance(solution, options.tol) end
    if solution:error() <= goal then break end
    space, expected = refine(solution, goal, options)
    if space == solution:space() then
      history.reason = "the strategy refined nothing"
    elseif space:dofs() > options.max_dofs then
      history.reason = ("the next space would pass max_dofs = %d"):format(options.max_dofs)
    elseif not options.cycles and cycle - gained >= PATIENCE then
      history.reason = ("the last %d cycles gained nothing"):format(PATIENCE)
    end
    if history.reason then break end
  end
  conclude(history, best, options.tol, goal)
  return best, history
end

return adapt
