-- What a tolerance promises, and how far a solution is from each promise. A short crack or a small
-- hole holds little of a body's energy, so the energy's error alone says nothing of them.

local checker = require "kerf.check"
local core = require "kerf.core"
local rows = require "kerf.rows"

---J and forces are good to this multiple of tol squared, and stresses to this multiple of tol.
local SQUARED_ALLOWANCE, STRESS_ALLOWANCE = 50, 30

---No relative error below this is promised, since rounding takes over.
local FINEST = 1e-9

---A tip with next to no load has no digits to gain. Its error is taken relative to this fraction of
---the greatest J, or to this one of the J that the body's mean energy density would give it.
local OF_GREATEST, OF_MEAN = 1e-2, 1e-4

---A support that ends within this fraction of the body's size of a vertex ends there.
local ROUNDING = 1e-11

---One promise of a tolerance.
---@class kerf.Promise
---@field quantity "energy"|"J"|"stress"|"force"|"goal" the energy norm, J and K at a tip, the
---stress at the worst small hole, fillet or inclusion, the forces in a part far stiffer than
---others, or the goal of `kerf.adapt`
---@field error number its estimated relative error
---@field bound number the most that the tolerance allows
---@field x? number where it is
---@field y? number where it is
---@field tip? integer the tip's number
---@field J? number the tip's J
---@field radius? number that of the tip's domain, or of the hole's curvature
---@field contrast? number the stiff part's modulus over the softest

---@param solution kerf.Solution
---@param tips table[]
---@return fun(tip: table): number scale the least J that a tip's error is taken relative to
local function least_scale(solution, tips)
  local greatest = 0
  for _, tip in ipairs(tips) do greatest = math.max(greatest, math.abs(tip.J or 0)) end
  local density = 2 * math.abs(solution:energy() or 0) / solution:mesh():area()
  return function(tip) return math.max(OF_GREATEST * greatest, OF_MEAN * density * tip.radius) end
end

---A half model's tip cannot be measured until a vertex lies near the end of the line of symmetry.
---Of any other tip that has no J, `solution:fracture` says why.
---@param solution kerf.Solution
---@param number integer
---@return table? tip
local function unresolved(solution, number)
  local tip = number > #solution:mesh():tips() and solution:energy()
    and core.accuracy.overhang(solution)
  return tip and tip.error > ROUNDING and { x = tip.x, y = tip.y, error = 1 } or nil
end

---@param solution kerf.Solution
---@param promise fun(quantity: string, row?: table)
local function promise_tips(solution, promise)
  local tips = core.accuracy.tips(solution)
  local scale = least_scale(solution, tips)
  for number, tip in ipairs(tips) do
    if tip.refusal then
      tip = unresolved(solution, number)
    else
      local size = solution:error() > 0 and math.abs(tip.J) or 0 -- or else J is rounding
      tip.error = size > 0 and tip.error * size / math.max(size, scale(tip)) or 0
    end
    if tip then tip.tip = number end
    promise("J", tip)
  end
end

---@class kerf.Solution
local Solution = core.methods.Solution

---Compares a solution with all that a tolerance promises. `kerf.adapt` has converged when no
---`error` is above its `bound`.
---
---    print(solution:accuracy(1e-3))
---@param tol number the tolerance, as for `kerf.adapt`
---@param options? {tips: boolean?} `tips = false` leaves out the tips, which take the longest
---@return kerf.Rows promises a `kerf.Promise` each, the energy's first
function Solution:accuracy(tol, options)
  local check = checker "solution:accuracy"
  check:object(self, "self", "Solution")
  check:positive(tol, "tol")
  options = check:options(options, { "tips" })
  if options.tips ~= nil then check:type(options.tips, "tips", "boolean") end
  local squared = math.max(SQUARED_ALLOWANCE * tol * tol, FINEST)
  local bounds = { energy = tol, J = squared, force = squared, stress = STRESS_ALLOWANCE * tol }
  local promises = rows({}, { "quantity", "x", "y", "error", "bound" })
  local function promise(quantity, row)
    if not row then return end
    row.quantity, row.bound = quantity, bounds[quantity]
    promises[#promises + 1] = row
  end
  promise("energy", { error = self:error() })
  promise("stress", core.accuracy.concentration(self))
  promise("force", core.accuracy.rounding(self))
  if options.tips ~= false then promise_tips(self, promise) end
  return promises
end
