-- Cases with an exact answer, or one that is converged to the digits given.

local case = ...
local sqrt, sin, cos, pi = math.sqrt, math.sin, math.cos, math.pi
local TOL, NU = { tol = 1e-4 }, 0.3
local material = kerf.material.hooke{ E = 1, nu = NU, plane = "strain" }
local MU, KAPPA = 1 / (2 + 2 * NU), 3 - 4 * NU

-- The boundary entry that prescribes a displacement, given as a function that returns both parts.
local function moved_by(field)
  return { ux = function(x, y) return (field(x, y)) end,
    uy = function(x, y) return (select(2, field(x, y))) end }
end

for _, degrees in ipairs{ 0, 37, 200 } do
  case(("tip field, %d degrees"):format(degrees), function(report)
    local KI, KII, T = 1, -0.6, 0.4
    local c, s = cos(math.rad(degrees)), sin(math.rad(degrees))
    local function placed(x, y) return { c * x - s * y, s * x + c * y } end
    local function field(x, y)
      x, y = c * x + s * y, c * y - s * x
      local t, size = math.atan(y, x), sqrt(sqrt(x * x + y * y) / (2 * pi)) / (2 * MU)
      return table.unpack(placed(
        size * (KI * cos(t / 2) * (KAPPA - cos(t)) + KII * sin(t / 2) * (KAPPA + 2 + cos(t)))
          + T * x * (KAPPA + 1) / (8 * MU),
        size * (KI * sin(t / 2) * (KAPPA - cos(t)) - KII * cos(t / 2) * (KAPPA - 2 + cos(t)))
          + T * y * (KAPPA - 3) / (8 * MU)))
    end
    local mesh = kerf.mesh.shape{
      outline = { placed(-1, -0.8), placed(1.2, -1), placed(0.9, 1.1), placed(-1, 1) },
      cracks = { { from = placed(-1, 0), to = { 0, 0 } } },
    }
    local tip = kerf.adapt(kerf.problem{ mesh = mesh, material = material,
      boundary = { outline = moved_by(field) } }, TOL):fracture()[1]
    report("KI", tip.KI, KI, 1e-6)
    report("KII", tip.KII, KII, 1e-6)
    report("T", tip.T, T, 1e-6)
  end)
end

-- Where only some digits are known, the bound is half a unit of the last.
case("strip in tension", function(report)
  local tip = kerf.adapt(kerf.specimen.edge_crack{ a = 0.5, height = 6 }, TOL):fracture()[1]
  report("KI/sqrt(pi a)", tip.KI / sqrt(pi / 2), 2.824579, 5e-7, 1)
  report("T", tip.T, -0.421676, 5e-7, 1)
end)

case("plate in shear", function(report)
  local tip = kerf.adapt(kerf.problem{
    mesh = kerf.mesh.rectangle{ x = { 0, 7 }, y = { 0, 16 },
      cracks = { { from = { 0, 8 }, to = { 3.5, 8 } } } },
    material = kerf.material.hooke{ E = 1, nu = 0.25, plane = "strain" },
    boundary = { bottom = { ux = 0, uy = 0 }, top = { tx = 1 } },
  }, TOL):fracture()[1]
  report("KI", tip.KI, 34.0425, 5e-5, 1)
  report("KII", tip.KII, 4.5369, 5e-5, 1)
  report("T", tip.T, 2.7254, 5e-5, 1)
end)

-- A crack of half-length 1, in a plate so wide that its edges change K by less than 1e-6.
local function wide_plate(angle, boundary)
  local far = 4000
  return kerf.adapt(kerf.problem{
    mesh = kerf.mesh.shape{
      outline = { { -far, -far, name = "bottom" }, { far, -far }, { far, far, name = "top" },
        { -far, far } },
      cracks = { { from = { -cos(angle), -sin(angle) }, to = { cos(angle), sin(angle) } } },
    },
    material = material, boundary = boundary,
  }, TOL)
end

case("slanted centre crack", function(report)
  local angle = math.rad(30)
  local solution = wide_plate(angle, { top = { ty = 1 }, bottom = { ty = -1 } })
  for number, tip in ipairs(solution:fracture()) do
    report("KI, tip " .. number, tip.KI, sqrt(pi) * cos(angle) ^ 2, 1e-6)
    report("KII, tip " .. number, tip.KII, sqrt(pi) * sin(angle) * cos(angle), 1e-6)
    report("T, tip " .. number, tip.T, -cos(2 * angle), 1e-6)
  end
end)

case("pressurised crack", function(report)
  local solution = wide_plate(0, { crack = { pressure = 1 } })
  report("KI", solution:fracture()[1].KI, sqrt(pi), 1e-6)
  report("T", solution:fracture()[1].T, -1, 1e-6)
  report("opening", solution:opening{ points = 3 }[2].opening, 4 * (1 - NU ^ 2), 1e-4)
end)

case("Kirsch's hole", function(report)
  local function field(x, y)
    local r, t = sqrt(x * x + y * y), math.atan(y, x)
    return (r * (KAPPA + 1) * cos(t) + 2 / r * ((1 + KAPPA) * cos(t) + cos(3 * t))
      - 2 / r ^ 3 * cos(3 * t)) / (8 * MU),
      (r * (KAPPA - 3) * sin(t) + 2 / r * ((1 - KAPPA) * sin(t) + sin(3 * t))
      - 2 / r ^ 3 * sin(3 * t)) / (8 * MU)
  end
  local mesh = kerf.mesh.shape{ outline = { { -4, -4 }, { 4, -4 }, { 4, 4 }, { -4, 4 } },
    holes = { { center = { 0, 0 }, radius = 1 } } }
  local solution = kerf.adapt(kerf.problem{ mesh = mesh, material = material,
    boundary = { outline = moved_by(field) } }, { tol = 1e-6 })
  report("hoop stress", solution:at(0, 1).sxx, 3, 1e-4)
end)

case("Lame's cylinder", function(report)
  local mesh = kerf.mesh.shape{ outline = { center = { 0, 0 }, radius = 2 },
    holes = { { center = { 0, 0 }, radius = 1 } } }
  local solution = kerf.adapt(kerf.problem{ mesh = mesh, material = material,
    boundary = { hole = { pressure = 1 } } }, { tol = 1e-6 })
  report("energy", solution:energy(), pi * (1 + NU) * (5 - 2 * NU) / 3, 1e-11)
  report("hoop stress", solution:at(1, 0).syy, 5 / 3, 1e-4)
end)

-- All of its boundary is held, so it has no K; it tests the adaptivity alone.
case("NIST-03", function(report)
  local L, Q = 0.5444837367825, 0.5430755788367
  local function field(x, y)
    local t, size = math.atan(y, x) % (2 * pi), (x * x + y * y) ^ (L / 2) / (2 * MU)
    return size * ((KAPPA - Q * (L + 1)) * cos(L * t) - L * cos((L - 2) * t)),
      size * ((KAPPA + Q * (L + 1)) * sin(L * t) + L * sin((L - 2) * t))
  end
  local held = moved_by(field)
  local solution = kerf.adapt(kerf.problem{
    mesh = kerf.mesh.rectangle{ x = { -1, 1 }, y = { -1, 1 },
      cracks = { { from = { 1, 0 }, to = { 0, 0 } } } },
    material = material,
    boundary = { left = held, right = held, bottom = held, top = held, crack = held },
  }, TOL)
  local point, ux, uy = solution:at(-0.1, 0.05), field(-0.1, 0.05)
  report("ux", point.ux, ux, 1e-4, sqrt(ux * ux + uy * uy))
  report("uy", point.uy, uy, 1e-4, sqrt(ux * ux + uy * uy))
end)
