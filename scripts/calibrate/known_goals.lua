-- Goals whose values are known without Kerf. No number of the estimate was fitted on any of them.
-- A case has a `problem`, a `goal`, and its `value` or a function that gives a solution's `miss`.

local case, folder = ...
local potentials = dofile(folder .. "calibrate/potentials.lua")
local hooke = kerf.material.hooke

local function miss_of_j(J)
  return function(solution) return math.abs(solution:fracture()[1].J / J - 1) end
end

local function miss_of_k(KI, KII)
  return function(solution)
    local worst = 0
    for _, tip in ipairs(solution:fracture()) do
      worst = math.max(worst, ((tip.KI - KI) ^ 2 + (tip.KII - KII) ^ 2) / (KI * KI + KII * KII))
    end
    return math.sqrt(worst)
  end
end

-- The problems that the energy's estimate holds out.
assert(loadfile(folder .. "calibrate/problems.lua"))(function() end, function(name, make)
  if name:find "^tip" then
    case("J, " .. name, function()
      local known = make()
      return { problem = known.problem, goal = "K", miss = miss_of_j(known.J) }
    end)
  elseif name:find "hole" then
    case("max, " .. name, function()
      local known = make()
      local top, side = known.stress(0, known.radius), select(2, known.stress(known.radius, 0))
      return { problem = known.problem, goal = { max = "s1" }, value = math.max(top, side) }
    end)
  end
end, folder)

local function loaded_by(field)
  return { tx = function(...) return (potentials.traction(field, ...)) end,
    ty = function(...) return (select(2, potentials.traction(field, ...))) end }
end

local function moved_by(field)
  return { ux = function(x, y) return (potentials.displacement(field, 0.27, x, y)) end,
    uy = function(x, y) return (select(2, potentials.displacement(field, 0.27, x, y))) end }
end

-- A body in an exact field, which gives the `moved` sides' displacements and the others' tractions.
local function in_field(mesh, field, moved, loaded)
  local boundary = {}
  for _, side in ipairs(moved) do boundary[side] = moved_by(field) end
  for _, side in ipairs(loaded) do boundary[side] = loaded_by(field) end
  return kerf.problem{ mesh = mesh, boundary = boundary,
    material = hooke{ E = 1, nu = 0.27, plane = "strain" } }
end

local function exact(field, name, x, y)
  local sxx, syy, sxy = potentials.stress(field, x, y)
  local ux, uy = potentials.displacement(field, 0.27, x, y)
  local mean, radius = (sxx + syy) / 2, math.sqrt((sxx - syy) ^ 2 / 4 + sxy ^ 2)
  return ({ sxx = sxx, syy = syy, sxy = sxy, ux = ux, uy = uy, s1 = mean + radius,
    s2 = mean - radius, szz = 0.54 * mean,
    mises = math.sqrt(3 * radius ^ 2 + (0.46 * mean) ^ 2) })[name]
end

local function at_points(title, make, field, points)
  for _, point in ipairs(points) do
    local name, x, y = table.unpack(point)
    case(("%s at (%g, %g), %s"):format(name, x, y, title), function()
      return { problem = make(), goal = { field = name, at = { x, y } },
        value = exact(field, name, x, y) }
    end)
  end
end

local TIP, HOLE = potentials.tip(1, 0.45, -0.3), potentials.hole(0.13, 0.2, 1)
local POLE = potentials.pole(1.25, 0.8)

local function cracked()
  return in_field(kerf.mesh.rectangle{ x = { -0.9, 1.3 }, y = { -0.8, 1.1 },
    cracks = { { from = { -0.9, 0 }, to = { 0, 0 } } } }, TIP, { "right" },
    { "left", "top", "bottom" })
end

local function holed()
  return in_field(kerf.mesh.shape{ outline = { { -1, -0.8 }, { 1.1, -1 }, { 1, 1 }, { -0.9, 1.2 } },
    holes = { { center = { 0, 0 }, radius = 0.13, name = "hole" } } }, HOLE, { "outline" }, {})
end

local function smooth(moved, loaded)
  return in_field(kerf.mesh.rectangle{ x = { 0, 1 }, y = { 0, 0.7 } }, POLE, moved or { "left" },
    loaded or { "right", "top", "bottom" })
end

case("K, one side moved", function()
  return { problem = cracked(), goal = "K", miss = miss_of_k(1, 0.45) }
end)
at_points("by a tip", cracked, TIP, { { "syy", 0.01, 0 }, { "mises", 0.3, 0.41 },
  { "uy", -0.9, 1.1 }, { "sxy", 1.3, 0.2 } })
at_points("by a hole", holed, HOLE, { { "syy", 0.13, 0 }, { "s2", 0, 0.13 }, { "szz", 0.2, 0.1 },
  { "uy", 0, 0.13 } })
at_points("by a pole", smooth, POLE, { { "sxx", 1, 0.7 }, { "s1", 0.5, 0.35 },
  { "ux", 0.83, 0.1 } })
case("max on a hole", function()
  return { problem = holed(), goal = { max = "s1", on = "hole" }, value = 2.8 }
end)
case("max on a side", function()
  local value = -math.huge
  for k = 0, 1e5 do value = math.max(value, exact(POLE, "mises", k / 1e5, 0)) end
  return { problem = smooth({ "top" }, { "left", "right", "bottom" }), value = value,
    goal = { max = "mises", on = "bottom" } }
end)

-- Simpson's rule for the force on the side x = 1.
local function pull_on_right()
  local sum = 0
  for k = 0, 4000 do
    sum = sum + (k % 4000 == 0 and 1 or 2 + k % 2 * 2) * exact(POLE, "sxx", 1, 0.7 * k / 4000)
  end
  return sum * 0.7 / 12000
end
for title, sides in pairs{ apart = { { "left", "right" }, { "top", "bottom" } },
  ["that meet"] = { { "top", "right" }, { "left", "bottom" } } } do
  case("reaction of supports " .. title, function()
    return { problem = smooth(sides[1], sides[2]), value = pull_on_right(),
      goal = { reaction = "right", component = "fx" } }
  end)
end

-- The cracked plate, by an independent program, at the values of beta that no fit has seen.
for line in io.lines(folder .. "../tests/data/plate.csv") do
  local load, beta, fx, fy, J = line:match "^(%a+),(%-?5),[^,]+,([^,]+),([^,]+),[^,]+,[^,]+,([^,]+)"
  local function plate()
    return kerf.problem{
      mesh = kerf.mesh.rectangle{ x = { 0, 1 }, y = { 0, 1 },
        cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } } },
      material = kerf.material.density{ E = 1, nu = 0.3, beta = tonumber(beta) },
      boundary = { bottom = { ux = 0, uy = 0 },
        top = { ux = load == "mixed" and 0.01 or 0, uy = 0.01 } } }
  end
  if load and load ~= "shear" then
    local title = (", plate in %s, beta = %s"):format(load, beta)
    case("J" .. title, function() return { problem = plate(), goal = "K", value = tonumber(J) } end)
    case("reaction" .. title, function()
      return { problem = plate(), goal = { reaction = "top" },
        value = math.sqrt(fx * fx + fy * fy) }
    end)
  end
end

-- A crack of half-length 1, in a plate so wide that its edges change K by less than 1e-7.
local function wide(cracks, boundary, plane)
  return kerf.problem{ boundary = boundary, material = hooke{ E = 3, nu = 0.2, plane = plane },
    mesh = kerf.mesh.shape{ cracks = cracks, outline = { { -5e3, -5e3, name = "bottom" },
      { 5e3, -5e3 }, { 5e3, 5e3, name = "top" }, { -5e3, 5e3 } } } }
end
local ROOT, LEVEL = math.sqrt(math.pi), { { from = { -1, 0 }, to = { 1, 0 }, name = "crack" } }

case("K, slanted crack", function()
  return { goal = "K", miss = miss_of_k(0.64 * ROOT, 0.48 * ROOT), problem = wide(
    { { from = { -0.8, -0.6 }, to = { 0.8, 0.6 } } }, { top = { ty = 1 }, bottom = { ty = -1 } }) }
end)
case("K, pressure on the faces", function()
  return { goal = "K", value = ROOT, problem = wide(LEVEL, { crack = { pressure = 1 } }) }
end)
case("K, anti-plane", function()
  return { goal = "K", value = ROOT,
    problem = wide(LEVEL, { top = { tz = 1 }, bottom = { tz = -1 } }, "antiplane") }
end)
case("syz, anti-plane", function()
  return { goal = { field = "syz", at = { 1.25, 0 } }, value = 5 / 3,
    problem = wide(LEVEL, { top = { tz = 1 }, bottom = { tz = -1 } }, "antiplane") }
end)
case("K, half model", function()
  local traction = loaded_by(potentials.tip(1, 0, 0.4))
  return { goal = "K", value = 1, problem = kerf.problem{ material = hooke{ E = 1, nu = 0.3 },
    mesh = kerf.mesh.rectangle{ x = { -0.77, 1 }, y = { 0, 0.9 } },
    boundary = { left = traction, top = traction, right = traction,
      bottom = { where = function(x) return x > 0 end, uy = 0 } } } }
end)
