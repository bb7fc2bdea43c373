-- NIST-03, mode 1: the unknowns that the default strategy needs for a true H1 error of 0.1 %.

local options = kerf.args{ { "tol", 1e-3, "the tolerance of the run" } }
local nu = 0.3
local kappa, shear = 3 - 4 * nu, 1 / (2 * (1 + nu))
local L, Q = 0.5444837367825, 0.5430755788367

---The exact displacement and its gradient.
---@param x number
---@param y number
---@return number[] u ux, uy, dux/dx, dux/dy, duy/dx and duy/dy
local function exact(x, y)
  local r, t = math.sqrt(x * x + y * y), math.atan(y, x) % (2 * math.pi)
  local a, b, c, s = kappa - Q * (L + 1), kappa + Q * (L + 1), math.cos(t), math.sin(t)
  local f = a * math.cos(L * t) - L * math.cos((L - 2) * t)
  local g = b * math.sin(L * t) + L * math.sin((L - 2) * t)
  local df = L * ((L - 2) * math.sin((L - 2) * t) - a * math.sin(L * t))
  local dg = L * ((L - 2) * math.cos((L - 2) * t) + b * math.cos(L * t))
  local size, slope = r ^ L / (2 * shear), r ^ (L - 1) / (2 * shear)
  return { size * f, size * g, slope * (L * f * c - df * s), slope * (L * f * s + df * c),
    slope * (L * g * c - dg * s), slope * (L * g * s + dg * c) }
end

---@param solution kerf.Solution
---@param weight number 1 for the norm of the error, 0 for that of the exact field
---@return number
local function h1_norm(solution, weight)
  return math.sqrt(solution:integrate(function(p)
    local found, sum = { p.ux, p.uy, p.exx, p.exy - p.rotation, p.exy + p.rotation, p.eyy }, 0
    for k, value in ipairs(exact(p.x, p.y)) do sum = sum + (value - weight * found[k]) ^ 2 end
    return sum
  end))
end

local given = {
  ux = function(x, y) return exact(x, y)[1] end,
  uy = function(x, y) return exact(x, y)[2] end,
}
local problem = kerf.problem{
  mesh = kerf.mesh.rectangle{
    x = { -1, 1 }, y = { -1, 1 }, cracks = { { from = { 1, 0 }, to = { 0, 0 } } },
  },
  material = kerf.material.hooke{ E = 1, nu = nu, plane = "strain" },
  boundary = { left = given, right = given, top = given, bottom = given, crack = given },
}

local _, history = kerf.adapt(problem, {
  tol = options.tol,
  on_cycle = function(solution, row) row.h1_error = h1_norm(solution, 1) / h1_norm(solution, 0) end,
})
print(history:select("dofs", "error", "h1_error"))
