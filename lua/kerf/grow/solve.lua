-- Solves one state of a growing body until its tips are as good as the accuracy needs, starting
-- from the last state's space. J is the derivative of the energy by the crack's length, so a cell's
-- error of energy counts for J divided by its distance from the tip, or by the domain's radius.

local Stroke = require "kerf.shape.stroke"
local adapt = require "kerf.adapt"
local averaging = require "kerf.adapt.averaging"
local check = require "kerf.check" "kerf.grow"
local core = require "kerf.core"
local path = require "kerf.grow.path"
local seed = require "kerf.grow.seed"
local strategy = require "kerf.strategy"

local solve = {}

---The fraction of the accuracy that the error of K may take.
local BUDGET = 0.45

---The factor on the estimate that keeps it above the error in scripts/verify/growth.lua.
local CALIBRATION = 1

---A tip's error is taken relative to no less than this fraction of the greatest J, or than this one
---of the J that the mean energy density would give it.
local OF_GREATEST, OF_MEAN = 0.1, 1e-3

---The tolerance of the first solve, from which the tips are then improved.
local ROUGH = 0.05

---A kink of this angle sets the scale on which the field changes.
local SHARP = 0.4

local MOST_CYCLES, MOST_DOFS = 30, 500000

---What one solve has learnt for the next.
---@class kerf.grow.Memory
---@field space kerf.Space
---@field lesson table
---@field tips table<integer, kerf.TipValues> by front, each with its `clearance`

---@param run kerf.grow.Run
---@return number error that J may have, relative to it
local function allowed(run)
  return 2 * BUDGET * run.options.accuracy / run.sensitivity
end

---Solves with nothing to start from: to `tol` if that applies, and otherwise roughly. Only
---kerf.adapt finds a half model's tip within an edge.
---@param run kerf.grow.Run
---@param problem kerf.Problem
---@param fine? boolean whether the stresses are wanted everywhere
---@return kerf.Solution
function solve.afresh(run, problem, fine)
  local options = run.options
  local function to(tol, start)
    return (adapt(problem, { tol = tol, max_dofs = options.max_dofs, start = start }))
  end
  if options.tol or options.step then return to(options.tol) end
  local solution, finer = to(ROUGH), math.sqrt(allowed(run) / 50)
  local ok, count = pcall(core.fracture.tip_count, solution)
  return (fine or ok and count > #problem:mesh():tips()) and to(finer, solution) or solution
end

---@param run kerf.grow.Run
---@param mesh kerf.Mesh
---@param memory kerf.grow.Memory
---@return kerf.Space
local function first_space(run, mesh, memory)
  if memory.space:mesh() == mesh then return memory.space end
  local moves = {}
  for index, old in pairs(memory.tips) do
    local front = run.fronts[index]
    local to, heading = path.at(front, front.length)
    moves[index] = { from = old, to = to, turn = heading - old.heading, before = old.clearance,
      after = not front.finish and seed.clearance(run.figure, to), mirrored = front.mirrored }
  end
  return seed.space(mesh, memory.lesson, moves)
end

---The values at the fronts that have not ended, with each one's number among the solution's tips.
---@param run kerf.grow.Run
---@param solution kerf.Solution
---@return table<integer, kerf.TipValues> by front
---@return table<integer, integer> numbers
local function measure(run, solution)
  local places, values, numbers = solution:mesh():tips(), {}, {}
  for number = #places + 1, core.fracture.tip_count(solution) do
    places[number] = core.fracture.values(solution, number)
  end
  for index, front in ipairs(run.fronts) do
    local tip, least = path.at(front, front.length), math.huge
    for number, place in ipairs(front.finish and {} or places) do
      local distance = Stroke.distance(place, tip)
      if distance < least then numbers[index], least = number, distance end
    end
    if not front.finish and least > 1e-5 * run.figure.extent then
      check:fail("tip %d is lost at (%.6g, %.6g): it lies on a boundary or a crack", front.number,
        tip.x, tip.y)
    elseif front.held then
      local ok, row = pcall(core.fracture.values, solution, numbers[index])
      values[index] = ok and row or nil
    elseif not front.finish then
      local place = places[numbers[index]]
      values[index] = place.J and place or core.fracture.values(solution, numbers[index])
      if front.on_interface and not values[index].interface and not run.options.direction then
        check:fail("tip %d has left its interface at (%.6g, %.6g), which Kerf follows only while "
          .. "it is straight", front.number, tip.x, tip.y)
      end
      front.on_interface = values[index].interface
    end
  end
  return values, numbers
end

---How fast a cell's error of energy changes as a tip moves, against that error: in the ring of the
---domain integral as 1/radius, and elsewhere as the field does. A cell that is small for its
---distance resolves something else, which the crack changes only as a dipole does.
---@param run kerf.grow.Run
---@param front kerf.grow.Front
---@param tip kerf.TipValues
---@return fun(distance: number, size: number): number
local function weight_about(run, front, tip)
  local clear, leg = front.mirrored and 0 or front.a, front.legs[#front.legs]
  for _, curve in ipairs(run.figure.paths) do
    for _, stroke in ipairs(curve.what ~= front.what and curve or {}) do
      clear = math.min(clear, (stroke:nearest(tip)))
    end
  end
  local is_sharp = front.length == 0 or math.abs(leg.angles[1] - front.heading) > SHARP
  if is_sharp then
    clear = math.min(clear, math.max(front.length - (leg and leg.lengths[1] or 0), 0))
  end
  local scale = math.max(clear, tip.radius / 0.6)
  local near = math.max(1 / scale, 1 / front.a)
  return function(distance, size)
    if distance > tip.radius / 8 and distance < 1.5 * tip.radius then
      return math.max(near, 1 / tip.radius)
    end
    local dipole = math.min(1 / distance, 2 * front.a / distance ^ 2)
    return math.min(near, math.max(dipole, near * (5 * size / distance) ^ 2))
  end
end

---Sharpens each tip's `error`, and gives each cell its `part` of the error that is allowed.
---@param run kerf.grow.Run
---@param solution kerf.Solution
---@param values table<integer, kerf.TipValues>
---@return kerf.Cell[] cells
---@return number miss the greatest error of a tip over that which is allowed
local function weigh(run, solution, values)
  local cells, miss, greatest = core.advise(strategy(), solution), 0, 0
  local norm = 2 * math.abs(solution:energy())
  for _, cell in ipairs(cells) do cell.part = 0 end
  for _, tip in pairs(values) do greatest = math.max(greatest, math.abs(tip.J)) end
  for index, tip in pairs(values) do
    local front = solution:problem():plane() == "axisymmetric" and 2 * math.pi * tip.x or 1
    local factor, sum = CALIBRATION * norm * (tip.mirrored and 2 or 1) / front, 0
    local scale = allowed(run) * math.max(math.abs(tip.J), OF_GREATEST * greatest,
      OF_MEAN * norm / front / solution:mesh():area() * tip.radius, 1e-300)
    local weight = weight_about(run, run.fronts[index], tip)
    for _, cell in ipairs(run.fronts[index].held and {} or cells) do
      local distance = math.sqrt((cell.x - tip.x) ^ 2 + (cell.y - tip.y) ^ 2)
      local error = factor * cell.error ^ 2 * weight(distance, cell.size)
      sum, cell.part = sum + error, math.max(cell.part, error / scale)
      cell.near = cell.near or distance < tip.radius
      if seed.touches(cell, tip) then cell.tip = index end
    end
    if sum > 0 then tip.error = math.min(tip.error, sum / math.max(math.abs(tip.J), sum)) end
    miss = math.max(miss, sum / scale)
  end
  return cells, miss
end

---Refines the cells that hold most of the error, by Dörfler's marking.
---@param space kerf.Space
---@param cells kerf.Cell[]
---@param values table<integer, kerf.TipValues>
---@param miss number
---@return kerf.Space
local function refine(space, cells, values, miss)
  local left, changes, foci = 0, {}, {}
  for index, size in pairs(seed.learn(cells).sizes) do
    local tip = values[index]
    foci[#foci + 1] = { x = tip.x, y = tip.y, size = math.max(size, 1e-6 * tip.radius),
      is_vertex = true, mirrored = tip.mirrored }
  end
  for _, cell in ipairs(cells) do left = left + cell.part end
  local enough = left * math.max(0.3 / miss, 0.03)
  table.sort(cells, function(a, b) return a.part > b.part or a.part == b.part
    and a.index < b.index end)
  for _, cell in ipairs(cells) do
    if left <= enough then break end
    left, changes[cell.index] = left - cell.part, cell.remedy or "p"
    -- A cell that is far too large for what lies in it looks rough, and gains from both.
    if cell.remedy == "h" and cell.degree < 3 then changes[cell.index] = "hp" end
  end
  return seed.split(core.change_cells(space, changes), foci)
end

---@param run kerf.grow.Run
---@param problem kerf.Problem
---@param key string
---@param solution kerf.Solution
---@return kerf.Solution solution
---@return table<integer, kerf.TipValues> values
---@return table<integer, integer> numbers
local function improve(run, problem, key, solution)
  for cycle = 1, MOST_CYCLES do
    local values, numbers = measure(run, solution)
    local cells, miss = weigh(run, solution, values)
    local finer = miss > 1 and cycle < MOST_CYCLES and refine(solution:space(), cells, values, miss)
    if not finer or finer:dofs() > (run.options.max_dofs or MOST_DOFS) then
      if miss > 1 then
        check:notice("at step %d the error of J is %.2g times what the accuracy allows; raise "
          .. "max_dofs, or ask for less", run.steps, miss)
      end
      for _, tip in pairs(values) do tip.clearance = seed.clearance(run.figure, tip) end
      run.memory[key] = { space = solution:space(), tips = values, lesson = seed.learn(cells) }
      return solution, values, numbers
    end
    solution = core.newton():solve(problem, finer, solution)
  end
end

---Solves and measures, and keeps what was learnt.
---@param run kerf.grow.Run
---@param problem kerf.Problem
---@param key string tells the problems of one state apart
---@param known? kerf.Solution one from solve.afresh
---@return kerf.Solution solution
---@return table<integer, kerf.TipValues> values by front
---@return table<integer, integer> numbers of the fronts among the solution's tips
function solve.tips(run, problem, key, known)
  local memory = run.memory[key] or run.memory.own
  local values, numbers
  local solution = known or memory and core.newton():solve(problem,
    first_space(run, problem:mesh(), memory)) or solve.afresh(run, problem)
  if run.options.tol or run.options.step then
    values, numbers = measure(run, solution)
  else
    solution, values, numbers = improve(run, problem, key, solution)
  end
  for _, tip in pairs(values) do averaging.widen(check, solution, tip) end
  return solution, values, numbers
end

return solve
