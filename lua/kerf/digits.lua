-- How well the numbers in Kerf's own rows are known, so that they are printed to those digits.

local rounding = require "kerf.rounding"

local digits = {}

---No solution counts as coarser than this: after a goal, a part may be far better than the whole.
local COARSEST, ROUNDING = 1e-3, 1e-13

---The relative error of a field and of its gradient at most points, over that in the energy norm.
local OF_VALUE, OF_GRADIENT = 0.1, 5

---Rounding doubles the memory of a list, and nobody reads a longer one.
local MOST_POINTS = 10000

---The errors of columns that are known to a fraction of themselves.
---@param fraction number
---@param ... string the columns
---@return kerf.ColumnErrors
local function relative(fraction, ...)
  local errors = {}
  for _, name in ipairs { ... } do
    errors[name] = function(row) return fraction * math.abs(row[name]) end
  end
  return errors
end

---@param row table
---@param names string[]
---@return number size the greatest of those that it has
local function size_of(row, names)
  local size = 0
  for _, name in ipairs(names) do size = math.max(size, math.abs(row[name] or 0)) end
  return size
end

---@type kerf.ColumnErrors
digits.HISTORY = {
  energy = function(row) return math.min(row.error ^ 2, 0.1) * math.abs(row.energy) end,
  goal = function(row) return math.min(row.goal_error, 0.1) * math.abs(row.goal) end,
  seconds = function(row) return math.min(1e-3, row.seconds / 2) end,
}

---@param tip kerf.TipValues
---@return number
local function factor_error(tip)
  return tip.error * math.sqrt((tip.KI or 0) ^ 2 + (tip.KII or 0) ^ 2 + (tip.KIII or 0) ^ 2)
end

---@type kerf.ColumnErrors
local TIP = {
  J = function(tip) return tip.error * math.abs(tip.J) end,
  KI = factor_error, KII = factor_error, KIII = factor_error,
  T = function(tip) return tip.T_error end,
  kink = function(tip) return math.max(tip.kink_error or 0, 2 * tip.error) end,
  phase = function(tip) return tip.error end,
}

---@param tips kerf.TipValues[]
---@return kerf.TipValues[] tips
function digits.of_tips(tips)
  return rounding.attach(tips, TIP)
end

---The fields whose error is a fraction of how much they vary among the points.
local VALUES = { { "ux", "uy", "uz" }, { "temperature" }, { "opening", "sliding", "tearing" } }

---Those whose error is a fraction of their size at the point, or of their usual size.
local GRADIENTS = { { "exx", "eyy", "exy", "exz", "eyz", also = { "density", "rotation" } },
  { "sxx", "syy", "sxy", "szz", "sxz", "syz", "mises", "s1", "s2" }, { "W" }, { "qx", "qy" },
  { "tn", "tt" } }

---@param points table[]
---@param names string[]
---@return number spread
---@return number size
local function spread_of(points, names)
  local spread, size = 0, 0
  for _, point in ipairs(points) do
    for _, name in ipairs(names) do
      spread = math.max(spread, math.abs((point[name] or 0) - (points[1][name] or 0)))
    end
    size = math.max(size, size_of(point, names))
  end
  return spread, size
end

---@param points table[] with some of a solution's fields
---@param solution kerf.Solution
---@return table[] points
function digits.of_points(points, solution)
  if #points > MOST_POINTS then return points end
  local fraction, errors = math.max(math.min(solution:error(), COARSEST), ROUNDING), {}
  local noise = ROUNDING * select(2, spread_of(points, { "x", "y" }))
  for _, name in ipairs { "x", "y" } do
    errors[name] = function(point) return math.abs(point[name]) < noise and noise or nil end
  end
  for _, names in ipairs(VALUES) do
    local spread, size = spread_of(points, names)
    local function error() return math.max(OF_VALUE * fraction * spread, ROUNDING * size) end
    for _, name in ipairs(names) do errors[name] = error end
  end
  for _, names in ipairs(GRADIENTS) do
    local sizes = {}
    for _, point in ipairs(points) do
      local size = size_of(point, names)
      sizes[#sizes + 1] = size > 0 and size or nil
    end
    table.sort(sizes)
    local median = sizes[(#sizes + 1) // 2] or 0
    local function error(point)
      return OF_GRADIENT * fraction * math.max(size_of(point, names), median)
    end
    for _, list in ipairs { names, names.also } do
      for _, name in ipairs(list) do errors[name] = error end
    end
  end
  return rounding.attach(points, errors)
end

---@param growth kerf.Growth
---@param accuracy number
function digits.of_growth(growth, accuracy)
  local grown = 0
  for _, row in ipairs(growth) do grown = math.max(grown, row.length) end
  local fraction = math.min(accuracy, COARSEST)
  local errors = relative(fraction, "length", "load_factor", "force", "displacement", "energy",
    "work", "dissipated")
  errors.cycles = relative(math.min(growth.life_error or fraction, 0.1), "cycles").cycles
  function errors.x() return fraction * grown end
  errors.y = errors.x
  for name, error in pairs(TIP) do
    errors[name] = function(row) return row.error and error(row) end
  end
  for _, list in ipairs { growth, growth.events, growth.curve } do rounding.attach(list, errors) end
end

---@param run kerf.EvolveRow[]
---@param tol number
function digits.of_evolution(run, tol)
  local errors, toughening = {}, (run.toughness_error or 0) / 2 -- forces go as the root of Gc
  for _, names in ipairs { { "fx", "fy" }, { "energy", "dissipated" }, { "crack_length" } } do
    local least = math.min(tol, COARSEST) * select(2, spread_of(run, names)) / 10
    for _, name in ipairs(names) do
      errors[name] = function(row) return math.max(least, toughening * math.abs(row[name])) end
    end
  end
  rounding.attach(run, errors)
end

return digits
