-- Orthotropy, interfaces, bodies of revolution and Ramberg and Osgood's law.

local case = ...
local sqrt, sin, cos, pi = math.sqrt, math.sin, math.cos, math.pi
local TOL, FAR = { tol = 1e-4 }, 3000
local hooke = kerf.material.hooke
local crack = { { from = { -1, 0 }, to = { 1, 0 } } }

local function last_tip(statement, options)
  local tips = kerf.adapt(kerf.problem(statement), options or TOL):fracture()
  return tips[#tips]
end

for _, ply in ipairs{ { 0, 0, 0.18046647 }, { 30, 0.5, 0.11863735 } } do
  local degrees, shear, J = table.unpack(ply)
  case(("orthotropic plate, %d degrees"):format(degrees), function(report)
    local tip = last_tip{
      mesh = kerf.mesh.rectangle{ x = { -FAR, FAR }, y = { -FAR, FAR }, cracks = crack },
      material = kerf.material.orthotropic{ E1 = 114.8, E2 = 11.7, G12 = 9.66, nu12 = 0.21,
        angle = math.rad(degrees) },
      boundary = { top = { tx = shear, ty = 1 }, bottom = { tx = -shear, ty = -1 },
        left = { ty = -shear }, right = { ty = shear } },
    }
    report("J", tip.J, J, 1e-5)
    report("KI", tip.KI, sqrt(pi), 1e-5)
    report("KII", tip.KII, shear * sqrt(pi), 1e-5, sqrt(pi))
    if degrees == 0 then report("T", tip.T, -sqrt(114.8 / 11.7), 1e-5) end
  end)
end

case("interface crack", function(report)
  local tip = last_tip{
    mesh = kerf.mesh.shape{
      outline = { { -FAR, -FAR }, { FAR, -FAR }, { FAR, FAR }, { -FAR, FAR } }, cracks = crack,
      regions = { { name = "upper", { -FAR, 0 }, { FAR, 0 }, { FAR, FAR }, { -FAR, FAR } } },
    },
    material = { upper = hooke{ E = 10, nu = 0.3, plane = "strain" },
      body = hooke{ E = 1, nu = 0.3, plane = "strain" } },
    boundary = { crack = { pressure = 1 } },
  }
  report("J", tip.J, 1.520615, 1e-5)
  report("KI", tip.KI, 1.784123, 1e-5)
  report("KII", tip.KII, -0.175277, 1e-5, tip.KI)
end)

local ring = hooke{ E = 1, nu = 0.3, plane = "axisymmetric" }
local function bar(radius, length, from, to)
  return { material = ring, boundary = { top = { ty = 1 }, bottom = { ty = -1 } },
    mesh = kerf.mesh.rectangle{ x = { 0, radius }, y = { -length / 2, length / 2 },
      cracks = { { from = { from, 0 }, to = { to, 0 } } } } }
end

case("penny crack", function(report)
  local tip = last_tip(bar(300, 600, 0, 1))
  report("KI", tip.KI, 2 / sqrt(pi), 1e-5)
  report("J", tip.J, 0.91 * 4 / pi, 1e-5)
  report("T", tip.T, -0.8, 1e-4)
  report("KI in a bar", last_tip(bar(2, 16, 0, 1)).KI * sqrt(pi) / 2, 1.0767, 5e-5, 1)
end)

case("ring crack", function(report)
  report("KI", last_tip(bar(1, 8, 1, 0.5)).KI / (4 * sqrt(pi / 2)), 0.4847, 5e-5, 1)
end)

for n, h in pairs{ [3] = 2.07, [5] = 1.82 } do
  case(("power law, n = %d"):format(n), function(report)
    local load = 1e4 ^ (1 / (n - 1)) -- the elastic strain is then 1e-4 of the plastic
    local tip = last_tip({
      mesh = kerf.mesh.rectangle{ x = { -2, 2 }, y = { -6, 6 }, cracks = crack },
      material = kerf.material.ramberg_osgood{ E = 1e7, nu = 0.3, yield = 1, alpha = 1, n = n },
      boundary = { top = { ty = load / 2 }, bottom = { ty = -load / 2 } },
    }, { tol = 1e-2 })
    report("h", 2e7 * tip.J / load ^ (n + 1), h, 0.02)
  end)
end

-- J against the change of energy under fixed displacements, and against another radius.
-- `statement(a)` has tips that are alike, and sweep the area `front` for each unit of a.
local function energy_case(name, statement, front, tol)
  case("energy release, " .. name, function(report)
    local step, bound = 2e-3, 100 * tol ^ 2 + 3e-5
    local function solve(a) return kerf.adapt(kerf.problem(statement(a)), { tol = tol }) end
    local solution = solve(0.5)
    local tip = solution:fracture()[1]
    local change = solve(0.5 - step):energy() - solve(0.5 + step):energy()
    report("J", tip.J, change / (2 * step * front), bound)
    local small = solution:fracture{ radius = tip.radius / 4 }[1]
    if math.abs(small.J / tip.J - 1) < 1e-13 then -- collapsed cells widened it to the same ring
      solution = kerf.adapt(solution:problem(),
        { tol = tol, strategy = kerf.strategy{ preset = "graded" } })
      tip, small = solution:fracture()[1], solution:fracture{ radius = tip.radius / 4 }[1]
    end
    report("J on a small ring", small.J, tip.J, 10 * tol ^ 2)
    if tip.KII then report("KII on it", small.KII, tip.KII, 10 * tol ^ 2, tip.KI) end
    if tip.T then report("T on it", small.T, tip.T, tip.T_error + small.T_error, 1) end
  end)
end

local stretched = { bottom = { ux = 0, uy = 0 }, top = { uy = 0.01 } }
local function block(material, slope, left)
  left = left or 0
  return function(a)
    return { material = material, boundary = stretched, mesh = kerf.mesh.shape{
      outline = { { left, -1, name = "bottom" }, { 1, -1 }, { 1, 1, name = "top" }, { left, 1 } },
      regions = { { name = "upper", { 0, 0 }, { 1, slope }, { 1, 1 }, { 0, 1 } } },
      cracks = { { from = { left, slope * left }, to = { a, slope * a } } } } }
  end
end

local function wound(plane)
  return kerf.material.orthotropic{ E1 = 10, E2 = 1, E3 = 2, G12 = 0.6, nu12 = 0.3, nu13 = 0.2,
    nu23 = 0.4, angle = function(x, y) return 0.3 + x - y / 2 end, plane = plane }
end
local function metal(n, plane)
  return kerf.material.ramberg_osgood{ E = 1, nu = 0.3, yield = 1e-3, alpha = 1, n = n,
    plane = plane }
end
local cone = pi * sqrt(1.09)
energy_case("curved fibres", block(wound "strain", 0), 1, 1e-4)
energy_case("curved fibres round a cone", block(wound "axisymmetric", 0.3, 0.2), cone, 3e-4)
energy_case("conical interface", block({ body = ring,
  upper = hooke{ E = 5, nu = 0.2, plane = "axisymmetric" } }, 0.3), cone, 3e-4)
energy_case("fibres on metal", block({ upper = wound "stress", body = metal(5) }, 0), 1, 2e-3)
energy_case("n = 20, plane strain", block(metal(20, "strain"), 0), 1, 2e-3)
energy_case("n = 10, axisymmetric", block(metal(10, "axisymmetric"), 0), pi, 2e-3)

-- A fibre that has come loose over the angle 4a, so that its two tips sweep 2a.
energy_case("curved interface", function(a)
  local x, y = 0.5 * cos(2 * a), 0.5 * sin(2 * a)
  return {
    mesh = kerf.mesh.shape{
      outline = { { -1, -1, name = "bottom" }, { 1, -1 }, { 1, 1, name = "top" }, { -1, 1 } },
      regions = { { name = "fibre", center = { 0, 0 }, radius = 0.5 } },
      cracks = { { points = { { y, x, through = { 0, 0.5 } }, { -y, x } } } },
    },
    material = { body = hooke{ E = 1, nu = 0.35 }, fibre = hooke{ E = 20, nu = 0.2 } },
    boundary = stretched,
  }
end, 2, 3e-4)
