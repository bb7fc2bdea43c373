-- More goals of known value, as in known_goals.lua: one or two for each further kind of problem.

local case, folder = ...
local hooke, rectangle = kerf.material.hooke, kerf.mesh.rectangle
local exp, pi, sqrt = math.exp, math.pi, math.sqrt

local function square() return rectangle{ x = { 0, 1 }, y = { 0, 1 } } end

local function goals(title, make, list)
  for _, known in ipairs(list) do
    local goal = known[1]
    local name = goal == "K" and goal or goal.field or goal.max and "max" or "reaction"
    case(name .. ", " .. title, function()
      return { problem = make(), goal = goal, value = known[2] }
    end)
  end
end

-- A crack of half-length 1 under a unit pressure, in a plate 1e4 times as wide as that.
local function pressed(material, regions)
  return kerf.problem{ material = material, boundary = { crack = { pressure = 1 } },
    mesh = kerf.mesh.shape{ cracks = { { from = { -1, 0 }, to = { 1, 0 }, name = "crack" } },
      outline = { { -1e4, -1e4 }, { 1e4, -1e4 }, { 1e4, 1e4 }, { -1e4, 1e4 } },
      regions = regions } }
end

goals("orthotropic", function()
  return pressed(kerf.material.orthotropic{ E1 = 14, E2 = 1, nu12 = 0.3, G12 = 0.6, angle = 0.4 })
end, { { "K", sqrt(pi) } })

-- In plane stress with nu = 0.3, for moduli of 1 and 10.
local EPSILON = math.log((2.7 / 1.3 + 0.1) / (0.27 / 1.3 + 1)) / (2 * pi)
goals("interface", function()
  return pressed({ body = hooke{ E = 1, nu = 0.3 }, upper = hooke{ E = 10, nu = 0.3 } },
    { { name = "upper", { -1e4, 0 }, { 1e4, 0 }, { 1e4, 1e4 }, { -1e4, 1e4 } } })
end, { { "K", sqrt(pi * (1 + 4 * EPSILON ^ 2)) } })

local RING = hooke{ E = 1, nu = 0.3, plane = "axisymmetric" }
goals("penny-shaped crack", function()
  return kerf.problem{ mesh = rectangle{ x = { 0, 400 }, y = { 0, 400 } }, material = RING,
    boundary = { top = { ty = 1 }, bottom = { where = function(x) return x > 1 end, uy = 0 } } }
end, { { "K", 2 / sqrt(pi) } })

-- Love's half space under a unit pressure on a unit circle, at a depth of 0.75 on the axis.
goals("on an axis", function()
  return kerf.problem{ mesh = rectangle{ x = { 0, 4e3 }, y = { -4e3, 0 } }, material = RING,
    boundary = { bottom = { uy = 0 },
      top = { where = function(x) return x < 1 end, pressure = 1 } } }
end, { { { field = "szz", at = { 0, -0.75 } }, -(1.6 - 2.6 * 0.6 + 0.6 ^ 3) / 2 } })

-- A hot spot exp(-r^2) has the radial stress `radial`, and stresses that add up to -exp(-r^2).
local function radial(square_of_r) return (exp(-square_of_r) - 1) / (2 * square_of_r) end
local function hot_spot_traction(x, y, nx, ny)
  local r2 = x * x + y * y
  local hoop = -radial(r2) - exp(-r2)
  local along = (radial(r2) - hoop) * (x * nx + y * ny) / r2
  return hoop * nx + along * x, hoop * ny + along * y
end
goals("hot spot", function()
  local load = { tx = function(...) return (hot_spot_traction(...)) end,
    ty = function(...) return (select(2, hot_spot_traction(...))) end }
  return kerf.problem{ mesh = rectangle{ x = { -3, 4 }, y = { -3.5, 3 } },
    material = hooke{ E = 1, nu = 0.3, expansion = 1 },
    temperature = function(x, y) return exp(-x * x - y * y) end,
    boundary = { left = load, right = load, top = load, bottom = load } }
end, { { { field = "sxx", at = { 0.8, 0 } }, radial(0.64) } })

-- The temperature is A sin(pi x) sinh(pi y).
local function sinh(x) return (exp(x) - exp(-x)) / 2 end
local function cosh(x) return (exp(x) + exp(-x)) / 2 end
local A = 3 / (pi * cosh(pi) + 3 * sinh(pi))
goals("heat flow", function()
  local cold = { temperature = 0 }
  return kerf.heat{ mesh = square(), conductivity = 1, boundary = { left = cold, right = cold,
    bottom = cold, top = { film = 3, ambient = function(x) return math.sin(pi * x) end } } }
end, {
  { { field = "qy", at = { 0.3, 0.9 } }, -A * pi * math.sin(0.3 * pi) * cosh(0.9 * pi) },
  { { max = "temperature" }, A * sinh(pi) },
  { { reaction = "top" }, 2 * A * cosh(pi) },
})

local function plate(beta, top, crack)
  return kerf.problem{
    mesh = rectangle{ x = { 0, 1 }, y = { 0, 1 },
      cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 }, name = "crack" } } },
    material = kerf.material.density{ E = 1, nu = 0.3, beta = beta },
    boundary = { bottom = { ux = 0, uy = 0 }, top = top, crack = crack } }
end

local function row_of(file, wanted)
  return kerf.read(folder .. "../tests/data/" .. file):where(wanted)[1]
end

goals("rigid grip", function()
  return plate(5, { rigid = true, ux = 0, uy = 0.01, rotation = 0 })
end, { { { reaction = "top" }, row_of("plate.csv", { load = "tension", beta = 5 }).Fy } })

local ligament = row_of("ligament.csv", function(row)
  return row.load == "mixed" and row.beta == -5 and row.x > 0.44
end)
goals("plate in mixed, beta = -5", function() return plate(-5, { ux = 0.01, uy = 0.01 }) end,
  { { { field = "syy", at = { ligament.x, 0.5 } }, ligament.syy } })

for title, tilt in pairs{ ["partly shut"] = -0.02, shut = 0 } do
  local row = row_of("contact.csv", { tilt = tilt })
  local function shut()
    return plate(row.beta, { ux = row.ux, uy = function(x) return row.uy + tilt * (x - 0.5) end },
      { contact = true })
  end
  goals("crack " .. title, shut, { { { reaction = "top", component = "fy" }, row.Fy },
    { "K", row.beta == 0 and sqrt(row.J) or row.J } })
end
