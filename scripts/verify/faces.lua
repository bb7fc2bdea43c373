-- Faces that touch, rub and hold: an independent program's values, and exact solutions.

local case, folder = ...

local hooke = kerf.material.hooke{ E = 1, nu = 0.3 }

local function wide_plate(a)
  return kerf.mesh.rectangle{ x = { -2000, 2000 }, y = { -2000, 2000 },
    cracks = { { from = { -a, 0 }, to = { a, 0 } } } }
end

for number, row in ipairs(kerf.read(folder .. "../tests/data/contact.csv")) do
  case("contact: plate " .. number, function(report)
    local solution = kerf.adapt(kerf.problem{
      mesh = kerf.mesh.rectangle{ x = { 0, 1 }, y = { 0, 1 },
        cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } } },
      material = kerf.material.density{ E = 1, nu = 0.3, beta = row.beta },
      boundary = { bottom = { ux = 0, uy = 0 }, crack = { contact = true },
        top = { ux = row.ux, uy = function(x) return row.uy + row.tilt * (x - 0.5) end } },
    }, { tol = 1e-4 })
    local fx, fy = solution:reaction("top")
    report("energy", solution:energy(), row.energy, number == 5 and 5e-7 or 1e-7)
    report("Fx", fx, row.Fx, 1e-5)
    report("Fy", fy, row.Fy, 1e-5)
    report("J", solution:fracture()[1].J, row.J, 1e-5)
  end)
end

case("contact: partly shut crack", function(report)
  local solution = kerf.adapt(kerf.problem{ mesh = wide_plate(1), material = hooke,
    boundary = { crack = { contact = true, pressure = function(x) return x end } } },
    { tol = 3e-4 })
  report("KI", solution:fracture()[2].KI, math.sqrt(math.pi) * (2 / 3) ^ 1.5, 1e-5)
end)

case("friction: crack in compression", function(report)
  local c, s, mu = math.cos(math.pi / 6), 0.5, 0.4
  local load = { tx = function(_, _, nx, ny) return -c * (c * nx + s * ny) end,
    ty = function(_, _, nx, ny) return -s * (c * nx + s * ny) end }
  local tip = kerf.adapt(kerf.problem{ mesh = wide_plate(1), material = hooke,
    boundary = { left = load, right = load, bottom = load, top = load,
      crack = { friction = mu } } }, { tol = 3e-4 }):fracture()[1]
  report("KII", -tip.KII, s * (c - mu * s) * math.sqrt(math.pi), 1e-5)
  report("T", tip.T, -c * c, 1e-5)
end)

case("cohesion: Dugdale's crack", function(report)
  local zones = { where = function(x, y) return math.abs(y) < 1e-9 and math.abs(x) > 1 end,
    cohesive = { strength = 1, shape = "constant" } }
  local solution = kerf.adapt(kerf.problem{ mesh = wide_plate(2), material = hooke,
    boundary = { crack = zones, { where = function(x, y) return x * x + y * y < 9 end,
      pressure = 0.5 } } }, { tol = 1e-4 })
  report("J", solution:opening{ points = 5 }[2].opening, 4 * math.log(2) / math.pi, 1e-5)
end)

case("cohesion: cantilever pair", function(report)
  local moment, Gc, strength = 1.8, 0.05, 3
  local solution = kerf.adapt(kerf.problem{
    mesh = kerf.mesh.rectangle{ x = { 0, 20 }, y = { -1, 1 },
      cracks = { { from = { 0, 0 }, to = { 16, 0 } } } },
    material = kerf.material.hooke{ E = 1000, nu = 0.3 },
    boundary = { right = { ux = 0, uy = 0 },
      { where = function(x, y) return x < 1e-9 and y > 0 end, rigid = true, moment = -moment },
      { where = function(x, y) return x < 1e-9 and y < 0 end, rigid = true, moment = moment },
      crack = { where = function(x) return x > 8 end,
        cohesive = { strength = strength, Gc = Gc, shape = "exponential" } } },
  }, { tol = 1e-4 })
  local opening = solution:opening{ points = 3 }[2].opening
  report("J", Gc * (1 - math.exp(-opening * strength / Gc)), 12 * moment ^ 2 / 1000, 1e-4)
end)
