-- J does not depend on the radius, and is the derivative of the potential energy.

local case = ...
local TOL = { tol = 1e-4 }
local hooke = kerf.material.hooke{ E = 1, nu = 0.3 }
local function graded(x, y) return math.exp(x + y / 2) end
local function no_work() return 0 end

-- Each has the work of its loads; those of the faces by Green's theorem, as the rest is held.
local terms = {
  { "face pressure", material = hooke, held = true, crack = { pressure = 0.01 },
    work = function(point) return -0.01 * (point.exx + point.eyy) end },
  { "gravity", material = hooke, body_force = { 0.02, -0.03 },
    work = function(point) return 0.02 * point.ux - 0.03 * point.uy end },
  { "graded E", material = kerf.material.hooke{ E = graded, nu = 0.3 } },
  { "beta = -10", material = kerf.material.density{ E = 1, nu = 0.3, beta = -10 } },
  { "graded E and beta", material = kerf.material.density{ E = graded, nu = 0.3,
    beta = function(x) return -20 * x end } },
}

local function solve(term, length, preset)
  local fixed = { ux = 0, uy = 0 }
  return kerf.adapt(kerf.problem{
    mesh = kerf.mesh.rectangle{ x = { 0, 1 }, y = { 0, 1 },
      cracks = { { from = { 0, 0.5 }, to = { length, 0.5 } } } },
    material = term.material,
    body_force = term.body_force,
    boundary = term.held and { left = fixed, right = fixed, bottom = fixed, top = fixed,
      crack = term.crack } or { bottom = fixed, top = { ux = 0, uy = 0.01 } },
  }, { tol = TOL.tol, strategy = kerf.strategy{ preset = preset } })
end

for _, term in ipairs(terms) do
  case("identity: " .. term[1], function(report)
    local function potential(length)
      local solution = solve(term, length)
      return solution:energy() - solution:integrate(term.work or no_work)
    end
    local solution, step = solve(term, 0.5), 0.002
    local J = solution:fracture{ radius = 0.4 }[1].J
    local function on_radius(measured, radius)
      local tip = measured:fracture{ radius = radius }[1]
      report(("J, radius %.2g"):format(tip.radius), tip.J, J, 1e-6)
    end
    local halved = solve(term, 0.5, "graded")
    on_radius(halved, 0.1)
    on_radius(halved, 0.01)
    report("J, -dP/da", J, (potential(0.5 - step) - potential(0.5 + step)) / (2 * step), 1e-4)
  end)
end

case("identity: pressure as tension", function(report)
  local pulled = kerf.specimen.edge_crack()
  local pressed = pulled:with{ boundary = { crack = { pressure = 1 } } }
  local tip, known = kerf.adapt(pressed, TOL):fracture()[1], kerf.adapt(pulled, TOL):fracture()[1]
  report("KI", tip.KI, known.KI, 1e-6)
  report("T", tip.T, known.T, 1e-6)
end)
