-- The first pass over a boundary function, at `count` points (x, y) + k (dx, dy) of an edge.
-- Most edges have nothing to find, and the C core searches only the others.

local scan = {}

-- Of the function's size; a smooth wave over the whole side stays below it.
local THIRD_DIFFERENCE = 1e-9

---@alias kerf.LineScan fun(f: function, count: integer, x: number, y: number, dx: number,
---dy: number, nx: number, ny: number): boolean

---@type kerf.LineScan
function scan.is_constant(f, count, x, y, dx, dy, nx, ny)
  local first = f(x, y, nx, ny)
  for k = 1.0, count - 1 do
    if f(x + k * dx, y + k * dy, nx, ny) ~= first then return false end
  end
  return true
end

---@type kerf.LineScan
function scan.is_smooth(f, count, x, y, dx, dy, nx, ny)
  local function at(k) return f(x + k * dx, y + k * dy, nx, ny) end
  local a, b, c = at(0), at(1), at(2)
  local most = THIRD_DIFFERENCE * math.max(math.abs(a), math.abs(at(count // 3)))
  local least = -most
  for k = 3.0, count - 1 do
    local value = f(x + k * dx, y + k * dy, nx, ny)
    local difference = value - a + 3.0 * (b - c)
    if not (difference <= most and difference >= least) then return false end
    a, b, c = b, c, value
  end
  return true
end

return scan
