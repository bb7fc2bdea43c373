-- Exact elastic fields from the potentials of Kolosov and Muskhelishvili, for E = 1:
--
--     sxx + syy = 4 Re phi',   syy - sxx + 2 i sxy = 2 (conj(z) phi'' + psi'),
--     2 G (ux + i uy) = kappa phi - z conj(phi') - conj(psi).
--
-- A potential is a list of terms { a, b, n, x0, y0 }, each (a + i b) (z - x0 - i y0)^n, with the
-- branch cut along the negative x axis. Nothing here uses Kerf.

local potentials = {}

local function derivative(terms, order, x, y)
  local real, imaginary = 0, 0
  for _, term in ipairs(terms) do
    local dx, dy, n, factor = x - (term[4] or 0), y - (term[5] or 0), term[3], 1
    for _ = 1, order do factor, n = factor * n, n - 1 end
    if factor ~= 0 then
      local size, angle = factor * (dx * dx + dy * dy) ^ (n / 2), n * math.atan(dy, dx)
      local c, s = size * math.cos(angle), size * math.sin(angle)
      real, imaginary = real + term[1] * c - term[2] * s, imaginary + term[1] * s + term[2] * c
    end
  end
  return real, imaginary
end

function potentials.stress(field, x, y)
  local mean = 2 * derivative(field.phi, 1, x, y)
  local a, b = derivative(field.phi, 2, x, y)
  local c, d = derivative(field.psi, 1, x, y)
  local half = x * a + y * b + c
  return mean - half, mean + half, x * b - y * a + d
end

function potentials.traction(field, x, y, nx, ny)
  local sxx, syy, sxy = potentials.stress(field, x, y)
  return sxx * nx + sxy * ny, sxy * nx + syy * ny
end

-- In plane strain.
function potentials.displacement(field, nu, x, y)
  local a, b = derivative(field.phi, 0, x, y)
  local c, d = derivative(field.phi, 1, x, y)
  local e, f = derivative(field.psi, 0, x, y)
  local kappa = 3 - 4 * nu
  return (1 + nu) * (kappa * a - x * c - y * d - e), (1 + nu) * (kappa * b - y * c + x * d + f)
end

-- Clapeyron's theorem: half the work of the tractions along a path that runs anticlockwise. The
-- rule is Gauss's of three points, on many panels.
function potentials.energy(field, nu, path)
  local panels, work = 400, 0
  local rule = { [0.5 - 0.15 ^ 0.5] = 5 / 18, [0.5] = 8 / 18, [0.5 + 0.15 ^ 0.5] = 5 / 18 }
  for k = 2, #path do
    local from = path[k - 1]
    local dx, dy = (path[k][1] - from[1]) / panels, (path[k][2] - from[2]) / panels
    for panel = 0, panels - 1 do
      for point, weight in pairs(rule) do
        local x, y = from[1] + (panel + point) * dx, from[2] + (panel + point) * dy
        local tx, ty = potentials.traction(field, x, y, dy, -dx)
        local ux, uy = potentials.displacement(field, nu, x, y)
        work = work + weight * (tx * ux + ty * uy)
      end
    end
  end
  return work / 2
end

-- The field about a tip at the origin.
function potentials.tip(KI, KII, T)
  local a, b = KI / math.sqrt(2 * math.pi), KII / math.sqrt(2 * math.pi)
  return { phi = { { a, -b, 0.5 }, { T / 4, 0, 1 } },
    psi = { { a / 2, 1.5 * b, 0.5 }, { -T / 2, 0, 1 } } }
end

-- Williams's first field of a wedge with free faces at the angles -alpha and alpha. Its exponent n
-- solves sin(2 n alpha) + sign n sin(2 alpha) = 0, with `sign` 1 for opening and -1 for sliding.
function potentials.wedge(alpha, sign)
  local low, high = 0.5, 0.999
  local function f(n) return math.sin(2 * n * alpha) + sign * n * math.sin(2 * alpha) end
  for _ = 1, 60 do
    local middle = (low + high) / 2
    if f(middle) * f(low) > 0 then low = middle else high = middle end
  end
  local a, b = (1 + sign) / 2, (1 - sign) / 2
  local ratio = -low * math.cos(2 * alpha) - sign * math.cos(2 * low * alpha)
  return { phi = { { a, b, low } }, psi = { { ratio * a, ratio * b, low } } }
end

-- Kirsch's field about a hole at the origin, under remote stresses along the axes.
function potentials.hole(radius, sxx, syy)
  local sum, difference, square = sxx + syy, sxx - syy, radius * radius
  return { phi = { { sum / 4, 0, 1 }, { difference * square / 2, 0, -1 } },
    psi = { { -difference / 2, 0, 1 }, { -sum * square / 2, 0, -1 },
      { difference * square * square / 2, 0, -3 } } }
end

-- A smooth field that peaks towards a pole outside the body.
function potentials.pole(x, y)
  return { phi = { { 1, 0.5, -1, x, y } }, psi = { { -0.3, 1, -1, x, y } } }
end

return potentials
