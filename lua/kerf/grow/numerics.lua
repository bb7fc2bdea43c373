-- Interpolation by Newton's divided differences, adaptive Gauss quadrature, and bisection.

local numerics = {}

---A knot nearer to the last than this fraction of the interval would only magnify noise.
local CROWDED = 0.12

local GAUSS = {
  { 0.0694318442029737, 0.1739274225687269 }, { 0.3300094782075719, 0.3260725774312731 },
  { 0.6699905217924281, 0.3260725774312731 }, { 0.9305681557970263, 0.1739274225687269 },
}
numerics.GAUSS = GAUSS

local DEEPEST = 18

---The knots to interpolate from on the interval that ends at knot `last`, nearest first. Interval 1
---lies before all knots, and interval #knots + 1 after them.
---@param knots number[] rising
---@param last integer
---@param size integer the most to take
---@param width? number of an interval outside the knots
---@return integer[]
function numerics.stencil(knots, last, size, width)
  local chosen = { knots[last] and last or last - 1, knots[last] and last > 1 and last - 1 or nil }
  local low, high = chosen[#chosen], chosen[1]
  local least = CROWDED * (width or knots[high] - knots[low])
  local middle = (knots[low] + knots[high]) / 2
  while #chosen < size do
    local left, right = low - 1, high + 1
    while knots[left] and knots[low] - knots[left] <= least do left = left - 1 end
    while knots[right] and knots[right] - knots[high] <= least do right = right + 1 end
    if knots[left] and not (knots[right] and knots[right] - middle < middle - knots[left]) then
      low, chosen[#chosen + 1] = left, left
    elseif knots[right] then
      high, chosen[#chosen + 1] = right, right
    else
      break
    end
  end
  return chosen
end

---The polynomial through the values at some knots.
---@param knots number[]
---@param stencil integer[]
---@param value_at fun(index: integer): number
---@return fun(at: number): number
function numerics.polynomial(knots, stencil, value_at)
  local nodes, differences = {}, {}
  for place, index in ipairs(stencil) do
    nodes[place], differences[place] = knots[index], value_at(index)
  end
  for order = 1, #nodes - 1 do
    for place = #nodes, order + 1, -1 do
      differences[place] = (differences[place] - differences[place - 1])
        / (nodes[place] - nodes[place - order])
    end
  end
  return function(at)
    local sum = 0
    for place = #nodes, 1, -1 do sum = sum * (at - nodes[place]) + differences[place] end
    return sum
  end
end

---The same in the logarithm if all values are positive, which makes a power law a straight line.
---@param knots number[]
---@param stencil integer[]
---@param value_at fun(index: integer): number
---@return fun(at: number): number
function numerics.log_polynomial(knots, stencil, value_at)
  for _, index in ipairs(stencil) do
    if value_at(index) <= 0 then return numerics.polynomial(knots, stencil, value_at) end
  end
  local log = numerics.polynomial(knots, stencil, function(at) return math.log(value_at(at)) end)
  return function(at) return math.exp(math.min(log(at), 300)) end
end

---@param integrand fun(at: number): number[]
---@param from number
---@param to number
---@return number[]
local function gauss(integrand, from, to)
  local sums = {}
  for _, point in ipairs(GAUSS) do
    for index, value in ipairs(integrand(from + point[1] * (to - from))) do
      sums[index] = (sums[index] or 0) + point[2] * (to - from) * value
    end
  end
  return sums
end

---The integrals of a list of functions that are not negative, each to a relative tolerance.
---@param integrand fun(at: number): number[]
---@param from number
---@param to number
---@param tol number
---@return number[]
function numerics.integrate(integrand, from, to, tol)
  local first = gauss(integrand, from, to)
  local function refine(left, right, whole, depth)
    local middle, settled = (left + right) / 2, true
    local a, b = gauss(integrand, left, middle), gauss(integrand, middle, right)
    for index, value in ipairs(whole) do
      local sum = a[index] + b[index]
      if math.abs(sum - value) > tol * math.max(first[index], sum) then settled = false end
    end
    if not settled and depth < DEEPEST then
      a, b = refine(left, middle, a, depth + 1), refine(middle, right, b, depth + 1)
    end
    for index, value in ipairs(b) do a[index] = a[index] + value end
    return a
  end
  return refine(from, to, first, 1)
end

---Where a condition that is false at `from` and true at `to` begins to hold.
---@param holds fun(at: number): any
---@param from number
---@param to number
---@param halvings? integer
---@return number at a place where it holds
function numerics.bisect(holds, from, to, halvings)
  for _ = 1, halvings or 45 do
    local middle = (from + to) / 2
    if holds(middle) then to = middle else from = middle end
  end
  return to
end

---@param angle number
---@return number angle the same, between -pi and pi
function numerics.wrap(angle)
  return (angle + math.pi) % (2 * math.pi) - math.pi
end

---Solves a small linear system, whose last column is the right-hand side, by Gauss and Jordan.
---@param matrix number[][] changed in place
---@return number[]? solution nil if the matrix is singular
function numerics.solve(matrix)
  local size, solution = #matrix, {}
  for column = 1, size do
    for row = column + 1, size do
      if math.abs(matrix[row][column]) > math.abs(matrix[column][column]) then
        matrix[row], matrix[column] = matrix[column], matrix[row]
      end
    end
    local pivot = matrix[column]
    if pivot[column] == 0 then return nil end
    for _, row in ipairs(matrix) do
      local factor = row == pivot and 0 or row[column] / pivot[column]
      for place = column, size + 1 do row[place] = row[place] - factor * pivot[place] end
    end
  end
  for index, row in ipairs(matrix) do solution[index] = row[size + 1] / row[index] end
  return solution
end

return numerics
