-- The curve of force against displacement in quasi-static growth. The two are conjugate: their
-- product is the integral of stress times strain. The one that the problem prescribes is in
-- proportion to the load factor, and the other follows from that product.

local adapt = require "kerf.adapt"
local core = require "kerf.core"
local kink = require "kerf.grow.kink"
local numerics = require "kerf.grow.numerics"
local rows = require "kerf.rows"
local stage = require "kerf.grow.stage"

local curve = {}

---The fraction of the accuracy that the error of the energy may take, and the least such error.
local BUDGET, FINEST = 0.3, 1e-8

---The points of the line for each step.
local POINTS = 8

---A state at its critical load.
---@class kerf.grow.Load
---@field factor number
---@field force? number
---@field compliance? number the displacement over the force, which a point force makes infinite
---@field energy? number likewise
---@field leader integer the front that is critical

---@param solution kerf.Solution
---@return number
local function stress_times_strain(solution)
  if core.is_linear(solution:problem()) then return 2 * solution:energy() end
  return solution:integrate(function(at)
    return at.sxx * at.exx + at.syy * at.eyy + 2 * at.sxy * at.exy + at.szz * (at.ezz or 0)
  end)
end

---What the problem prescribes at a factor of 1: the greatest load of an entry, or else the
---displacement that is conjugate to the greatest reaction. Loads with no resultant count as 1.
---@param problem kerf.Problem
---@param solution kerf.Solution
---@param factor number of the loads in that solution
---@return { force: number?, displacement: number? }
local function control_of(problem, solution, factor)
  local summary, force, reaction, is_loaded = problem:summary(), 0, 0, false
  for _, list in ipairs { summary.entries, summary.bodies } do
    for _, entry in ipairs(list) do
      force = math.max(force, math.sqrt(entry.fx ^ 2 + entry.fy ^ 2))
      is_loaded = is_loaded or (entry.gives or ""):find "pressure" or (entry.moment or 0) ~= 0
    end
  end
  if force > 0 or is_loaded then return { force = force > 0 and force or 1 } end
  for index, entry in ipairs(summary.entries) do
    local ok, fx, fy = pcall(solution.reaction, solution, tonumber(entry.name or index)
      or entry.name)
    reaction = math.max(reaction, ok and math.sqrt(fx ^ 2 + fy ^ 2) or 0)
  end
  return { displacement = reaction > 0 and stress_times_strain(solution) / (factor * reaction)
    or 1 }
end

---The length of a tip's front, as far as it is in the model.
---@param run kerf.grow.Run
---@param row kerf.GrowthRow
---@return number
local function girth(run, row)
  return (run.original:plane() == "axisymmetric" and 2 * math.pi * row.x or 1)
    / (row.mirrored and 2 or 1)
end

---Just after a kink, the tip has the K of local symmetry, whichever criterion set it off.
---@param run kerf.grow.Run
---@param row kerf.GrowthRow
---@param modes kerf.grow.Modes
---@return number ratio of that K to the criterion's
local function after_kink(run, row, modes)
  local function K(name)
    return kink.intensity(name, kink.angle(name, modes.KI, modes.KII), math.max(modes.KI, 0),
      modes.KII)
  end
  local follows = type(run.options.direction) ~= "function" and row.severity > 0
  return follows and K "symmetry" / K(run.options.criterion) or 1
end

---A solution for K alone may be coarse far from the tips. The curve needs the energy too, against
---itself and against that which the crack takes.
---@param run kerf.grow.Run
---@param row kerf.GrowthRow of the critical tip
---@return kerf.Solution
local function with_energy(run, row)
  local solution, options = run.solution, run.options
  local taken = row.drive * math.max(row.length, row.radius) * girth(run, row)
  local tol = math.sqrt(math.max(FINEST,
    BUDGET * options.accuracy / run.caution * math.min(taken / math.abs(solution:energy()), 1)))
  if options.tol or solution:error() <= tol then return solution end
  return (adapt(solution:problem(), { tol = tol, start = solution, max_dofs = options.max_dofs }))
end

---Gives a knot its critical load, unless no tip is driven.
---@param run kerf.grow.Run
---@param knot kerf.grow.Knot
function curve.record(run, knot)
  local worst, severity, leader
  for _, index in ipairs(run.stage.fronts) do
    local row = knot.tips[index]
    local here = row.severity * after_kink(run, row, knot.modes[index])
    if here > (severity or 0) then worst, severity, leader = row, here, index end
  end
  if not worst or not run.solution:energy() then return end
  local is_finite = #run.solution:point_loads() == 0
  local solution, solved = is_finite and with_energy(run, worst) or run.solution, worst.factor or 1
  local scale = severity ^ (-1 / (worst.factor and run.power or 1))
  run.control = run.control or control_of(run.original, solution, solved)
  local factor, product = scale * solved, scale ^ 2 * stress_times_strain(solution)
  local force = run.control.force and factor * run.control.force
    or product / (factor * run.control.displacement)
  knot.load = { factor = factor, leader = leader,
    force = (is_finite or run.control.force) and force or nil }
  if is_finite then
    knot.load.compliance, knot.load.energy = product / force ^ 2, scale ^ 2 * solution:energy()
  end
end

---The energy of fracture that the tips take between two states.
---@param run kerf.grow.Run
---@param from kerf.grow.Knot
---@param to kerf.grow.Knot
---@return number
local function dissipation(run, from, to)
  local options, sum = run.options, 0
  local function resistance(s) return options.toughness(s) ^ (options.Kc and 2 or 1) end
  local function conversion(row)
    return row.drive / row.severity ^ 2 / resistance(row.length) * girth(run, row)
  end
  for index, first in pairs(from.tips) do
    local last = to.tips[index] or first
    local length = to.tips[index] and last.length or run.fronts[index].length
    if length > first.length and first.severity > 0 then
      local start = conversion(first)
      local change = last.severity > 0 and conversion(last) - start or 0
      sum = sum + numerics.integrate(function(s)
        return { resistance(s) * (start + change * (s - first.length) / (length - first.length)) }
      end, first.length, length, 1e-7)[1]
    end
  end
  return sum
end

---The force goes as the toughness, which may have corners, so only their ratio is interpolated.
---@param part kerf.grow.Stage
---@param interval integer
---@param options kerf.grow.Settings
---@return fun(at: number): number force
---@return fun(at: number): number compliance
local function interpolants(part, interval, options)
  local from, to = part.knots[interval - 1], part.knots[interval]
  local leader, power = to.load.leader, options.Kc and 1 or 0.5
  local first, last = from.tips[leader].length, to.tips[leader].length
  local ratio = stage.interpolant(part, interval, function(knot)
    return knot.load.force / options.toughness(knot.tips[leader].length) ^ power
  end)
  local function force(at)
    local length = first + (last - first) * (at - from.at) / (to.at - from.at)
    return ratio(at) * options.toughness(math.max(length, 0)) ^ power
  end
  return force, stage.interpolant(part, interval, function(knot) return knot.load.compliance end)
end

---With u = c F, the work F du is d(F u)/2 + F^2 dc/2, in which nothing large cancels.
---@param part kerf.grow.Stage
---@param interval integer
---@param options kerf.grow.Settings
---@return number
local function work_in(part, interval, options)
  local from, to = part.knots[interval - 1], part.knots[interval]
  local force, compliance = interpolants(part, interval, options)
  local width = 1e-5 * (to.at - from.at)
  local sums = numerics.integrate(function(at)
    local near = math.min(width, (at - part.start) / 2)
    local derivative = (compliance(at + near) - compliance(at - near)) / (2 * near)
    return { force(at) ^ 2 * derivative / 2 }
  end, from.at, to.at, 1e-6)
  local function product(load) return load.force ^ 2 * load.compliance end
  return sums[1] + (product(to.load) - product(from.load)) / 2
end

---Under which control a state runs: growth is stable only if it needs more of what is prescribed.
---@param part kerf.grow.Stage
---@param index integer of a knot
---@param options kerf.grow.Settings
---@return string?
local function instability(part, index, options)
  local interval = math.min(index + 1, #part.knots)
  if interval == 1 then return nil end
  local force, compliance = interpolants(part, interval, options)
  local width = 1e-3 * (part.knots[interval].at - part.knots[interval - 1].at)
  local from = part.knots[index].at - (interval == index and width or 0)
  local rise = force(from + width) / force(from)
  local by_displacement = rise * compliance(from + width) / compliance(from) < 1
  return by_displacement and (rise < 1 and "both" or "displacement") or rise < 1 and "force"
    or "neither"
end

---Adds points within an interval to a line.
---@param line table[]
---@param part kerf.grow.Stage
---@param interval integer
---@param options kerf.grow.Settings
local function add_points(line, part, interval, options)
  local from, to = part.knots[interval - 1].at, part.knots[interval].at
  local force, compliance = interpolants(part, interval, options)
  for point = 1, POINTS - 1 do
    local at = from + (to - from) * point / POINTS
    line[#line + 1] = { length = at, force = force(at), displacement = force(at) * compliance(at) }
  end
end

---@param run kerf.grow.Run
---@return kerf.Rows
function curve.tabulate(run)
  local list = rows({}, { "step", "length", "load_factor", "force", "displacement", "energy",
    "work", "dissipated", "unstable" })
  local line, work, dissipated, before, miss = {}, 0, 0, nil, 0
  for _, whole in ipairs(run.stages) do
    local part = setmetatable({ knots = {} }, { __index = whole })
    for _, knot in ipairs(whole.knots) do
      part.knots[#part.knots + 1] = knot.load and knot or nil
    end
    for index, knot in ipairs(part.knots) do
      local load, loss = knot.load, before and dissipation(run, before, knot) or 0
      local row = { step = knot.step, length = knot.at, load_factor = load.factor,
        force = load.force, energy = load.energy, dissipated = dissipated + loss }
      if load.energy then
        -- From rest, and across a link or an interface, the balance itself gives the work.
        work = work + (index > 1 and work_in(part, index, run.options)
          or load.energy - (before and before.load.energy or 0) + loss)
        row.work, row.displacement = work, load.force * load.compliance
        row.unstable = instability(part, index, run.options)
        miss = work - row.energy - row.dissipated
        if index > 1 then add_points(line, part, index, run.options) end
        line[#line + 1] = { length = knot.at, force = row.force, displacement = row.displacement }
      end
      list[#list + 1], dissipated, before = row, row.dissipated, knot
    end
  end
  list.line, list.balance_error = line, dissipated > 0 and math.abs(miss) / dissipated or 0.0
  return list
end

return curve
