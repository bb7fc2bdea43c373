-- Thermal strain, residual stress and heat flow.

local case = ...
local sqrt, pi, TOL = math.sqrt, math.pi, { tol = 1e-4 }
local HELD = { top = { uy = 0 }, bottom = { uy = 0 } }

local function last_tip(statement)
  local tips = kerf.adapt(kerf.problem(statement), TOL):fracture()
  return tips[#tips]
end

local function wide_plate(far)
  return kerf.mesh.rectangle{ x = { -far, far }, y = { -far, far },
    cracks = { { from = { -1, 0 }, to = { 1, 0 } } } }
end

case("thermal edge crack", function(report)
  local statement = { boundary = HELD, temperature = function(x) return 2 * x - 100 end,
    mesh = kerf.mesh.rectangle{ x = { 0, 100 }, y = { -200, 200 },
      cracks = { { from = { 0, 0 }, to = { 50, 0 } } } },
    material = kerf.material.hooke{ E = 20000, nu = 0.3, expansion = 5e-6, plane = "strain" } }
  local tip = last_tip(statement)
  statement.temperature, statement.boundary = nil, { top = HELD.top, bottom = HELD.bottom,
    crack = { pressure = function(x) return (100 - 2 * x) * 0.1 / 0.7 end } }
  report("KI", tip.KI, 88.9285, 1e-6)
  report("KI by face loads", tip.KI, last_tip(statement).KI, 1e-6)
end)

case("thermal insulated crack", function(report)
  local mesh = wide_plate(3000)
  local flow = kerf.adapt(kerf.heat{ mesh = mesh, conductivity = 1,
    boundary = { top = { flux = 1 }, bottom = { temperature = 0 } } }, TOL)
  local tip = last_tip{ mesh = mesh, temperature = flow,
    material = kerf.material.hooke{ E = 1, nu = 0.3, expansion = 1, plane = "strain" } }
  report("KII", math.abs(tip.KII), sqrt(pi) / 4 / 0.7, 1e-5)
  report("KI", tip.KI, 0, 1e-5, tip.KII)
end)

-- The stress p(x) across a crack of half length 1 gives K = the integral of p(sin t) dt/sqrt(pi).
case("thermal residual stress of a weld", function(report)
  local function profile(x) return (1 - x ^ 2) / (1 + x ^ 4) end
  local tip = last_tip{ mesh = wide_plate(3000), boundary = HELD,
    material = kerf.material.hooke{ E = 1, nu = 0.3 },
    residual_stress = function(x) return 0, profile(x), 0 end }
  report("KI", tip.KI, sqrt(pi * (sqrt(2) - 1) / 2), 1e-5)
end)

-- Both laws hold back a strain along z, so their J needs the term of szz.
for name, material in pairs{
  limiting = kerf.material.limiting{ E = 1, nu = 0.3, beta = 1, a = 2, expansion = 1e-3,
    plane = "strain" },
  ["Ramberg-Osgood"] = kerf.material.ramberg_osgood{ E = 1, nu = 0.3, yield = 0.01, alpha = 0.5,
    n = 5, expansion = 1e-3, plane = "strain" },
  graded = kerf.material.hooke{ E = function(x, y) return 1 + x + y / 4 end, nu = 0.3,
    expansion = function(x) return 1e-3 * (1 + x) end, plane = "strain" },
} do
  case("thermal J against the energy, " .. name, function(report)
    local function solve(a)
      return kerf.adapt(kerf.problem{ material = material, boundary = HELD,
        mesh = kerf.mesh.rectangle{ x = { 0, 1 }, y = { -1, 1 },
          cracks = { { from = { 0, 0 }, to = { a, 0 } } } },
        temperature = function(x, y) return -10 * math.cos(2 * x + y) end,
        eigenstrain = function(x, y) return 0.01 * x * y, 0, 0.005 * x, 0.01 * x ^ 2 end,
        residual_stress = function(x) return 0, 0.005 * (1 - x), 0 end }, { tol = 5e-4 })
    end
    local solution, step = solve(0.5), 0.004
    local J = solution:fracture()[1].J
    local halved = kerf.adapt(solution:problem(),
      { tol = 5e-4, strategy = kerf.strategy{ preset = "graded" } })
    report("J on a small radius", halved:fracture{ radius = 0.05 }[1].J, J, 2e-5)
    report("J", J, (solve(0.5 - step):energy() - solve(0.5 + step):energy()) / (2 * step), 1e-4)
  end)
end
