-- A measured law: ln(da/dN) is linear in ln(dK) between points, and linear in R between curves.

---@class kerf.fatigue.Curve
---@field R number
---@field [integer] number[] its points {ln dK, ln rate}, in rising order

---@param check kerf.Checker
---@param given table
---@return table[] points
local function points_of(check, given)
  if given.dK == nil and given.rate == nil then return given end
  check:options(given, { "dK", "rate", "R" }, "the table")
  local ranges, rates = check:type(given.dK, "dK", "table"), check:type(given.rate, "rate", "table")
  if #ranges ~= #rates then check:fail("dK has %d values, but rate has %d", #ranges, #rates) end
  local points = {}
  for index, range in ipairs(ranges) do
    points[index] = { range, rates[index], R = type(given.R) == "table" and given.R[index]
      or given.R }
  end
  return points
end

---@param check kerf.Checker
---@param points table[]
---@return kerf.fatigue.Curve[] curves in rising order of R
local function curves_of(check, points)
  local curves, by_ratio = {}, {}
  for index, point in ipairs(points) do
    local what = "point " .. index
    check:expect(type(point) == "table", point, what, "a pair {dK, rate}")
    local range = check:positive(point.dK or point[1], "dK of " .. what)
    local rate = check:positive(point.rate or point.dadN or point[2], "the rate of " .. what)
    if (point.R == nil) ~= (points[1].R == nil) then check:fail("give R at all points or none") end
    local ratio = check:number(point.R or 0, "R of " .. what)
    check:expect(ratio < 1, ratio, "R of " .. what, "below 1")
    if not by_ratio[ratio] then
      by_ratio[ratio] = { R = ratio }
      table.insert(curves, by_ratio[ratio])
    end
    local curve = by_ratio[ratio]
    if #curve > 0 and math.log(range) <= curve[#curve][1] then
      check:fail("dK must rise along a curve, but does not at %s", what)
    end
    table.insert(curve, { math.log(range), math.log(rate) })
  end
  for index = 1, math.max(#curves, 1) do
    if #(curves[index] or {}) < 2 then check:fail("each curve needs at least two points") end
  end
  table.sort(curves, function(a, b) return a.R < b.R end)
  return curves
end

---The logarithm of the rate. The first and the last segment go on beyond the curve's ends.
---@param curve kerf.fatigue.Curve
---@param at number ln dK
---@return number
local function log_rate(curve, at)
  local low, high = 1, #curve
  while high - low > 1 do
    local middle = (low + high) // 2
    if curve[middle][1] <= at then low = middle else high = middle end
  end
  local from, to = curve[low], curve[high]
  return from[2] + (to[2] - from[2]) * (at - from[1]) / (to[1] - from[1])
end

---@param check kerf.Checker
---@param given table
---@return fun(dK: number, R: number): number rate
---@return fun(dK: number, R: number): boolean covers whether the data reach that far
return function(check, given)
  local points = points_of(check, check:type(given, "the table", "table"))
  local curves = curves_of(check, points)
  local least, most = curves[1].R, curves[#curves].R

  ---Compression beyond that of the data adds nothing to the range.
  local function locate(range, ratio)
    local floor = math.min(least, 0)
    if ratio < floor then range = range * (1 - floor) / (1 - ratio) end
    local index = 1
    while index < #curves - 1 and curves[index + 1].R <= ratio do index = index + 1 end
    local below, above = curves[index], curves[index + 1] or curves[index]
    local fraction = above == below and 0
      or math.max(0, math.min(1, (ratio - below.R) / (above.R - below.R)))
    return math.log(range), below, above, fraction
  end
  local function rate(range, ratio)
    local at, below, above, fraction = locate(range, ratio)
    if at < below[1][1] + fraction * (above[1][1] - below[1][1]) - 1e-12 then return 0.0 end
    return math.exp((1 - fraction) * log_rate(below, at) + fraction * log_rate(above, at))
  end
  local function covers(range, ratio)
    local at, below, above = locate(range, ratio)
    return at <= math.max(below[#below][1], above[#above][1]) + 1e-12 and (points[1].R == nil
      or ratio <= most + 1e-6 and math.max(ratio, 0) >= least - 1e-6)
  end
  return rate, covers
end
