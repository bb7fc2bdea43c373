-- Growth to an accuracy: the true errors of path and life must be below it, and the life's below
-- its estimate. Straight cracks are held against Gauss quadrature of K from separate solves, or a
-- closed form; curved ones against a run that is ten times finer.

local case = ...

local hooke = kerf.material.hooke{ E = 1, nu = 0.3 }
local paris = { law = kerf.fatigue.paris{ C = 1, m = 3 } }

local function plate(w, h, shape, material)
  shape.outline = { { -w, -h, name = "bottom" }, { w, -h }, { w, h, name = "top" }, { -w, h } }
  return kerf.problem{ mesh = kerf.mesh.shape(shape), material = material or hooke,
    boundary = { top = { ty = 1 }, bottom = { ty = -1 } } }
end

local function crack(x0, y0, x1, y1) return { from = { x0, y0 }, to = { x1, y1 } } end

local function edge_crack(a) return kerf.specimen.edge_crack{ a = a, height = 2 } end

local function flaw(a)
  return plate(20, 20, { holes = { { center = { 0, 0 }, radius = 1 } },
    cracks = { crack(1, 0, 1 + a, 0) } })
end

-- The cycles from one length to another, by eight Gauss points in ln a.
local function quadrature(problem_of, from, to, law, R)
  local middle, half, sum = math.log(from * to) / 2, math.log(to / from) / 2, 0
  for point, weight in pairs{ [0.9602898565] = 0.1012285363, [0.7966664774] = 0.2223810345,
    [0.5255324099] = 0.3137066459, [0.1834346425] = 0.3626837834 } do
    for sign = -1, 1, 2 do
      local a = math.exp(middle + sign * point * half)
      local K = kerf.adapt(problem_of(a), { goal = "K", tol = 1e-5 }):fracture()[1].KI
      sum = sum + weight * half * a / law((1 - R) * K, R, a)
    end
  end
  return sum
end

-- The farthest that a point of some lines is from the true ones, or that one ends short of its own,
-- against the longest of them.
local function distance(lines, true_lines)
  local worst, length = 0, 0
  for index, line in ipairs(lines) do
    local known = true_lines[index]
    length = math.max(length, known[#known].length)
    worst = math.max(worst, math.abs(line[#line].length - known[#known].length))
    for _, point in ipairs(line) do
      local least = math.huge
      for place = 2, #known do
        local a, b = known[place - 1], known[place]
        local dx, dy, x, y = b.x - a.x, b.y - a.y, point.x - a.x, point.y - a.y
        local along = math.max(0, math.min(1, (x * dx + y * dy) / (dx * dx + dy * dy)))
        least = math.min(least, math.sqrt((x - along * dx) ^ 2 + (y - along * dy) ^ 2))
      end
      worst = math.max(worst, least)
    end
  end
  return worst / length
end

local function add(name, problem_of, options, life_of)
  case("growth: " .. name, function(report)
    local problem = problem_of()
    local function grow(accuracy)
      options.accuracy, options.fatigue = accuracy, options.fatigue or paris
      local growth = kerf.grow(problem, options)
      assert(growth.stopped ~= "failure", growth.reason)
      return growth
    end
    local known = life_of and { life = life_of() } or grow(1e-4)
    for _, accuracy in ipairs{ 1e-2, 1e-3 } do
      local growth, bent = grow(accuracy), 0
      for _, row in ipairs(growth) do bent = math.max(bent, math.abs(row.y)) end
      report(("life at %g in %d steps"):format(accuracy, growth[#growth].step), growth.life,
        known.life, math.min(accuracy, growth.life_error))
      report(("path at %g"):format(accuracy),
        known.lines and distance(growth.lines, known.lines) or bent / growth[#growth].length, 0,
        accuracy, 1)
    end
  end)
end

add("centre crack", function() return plate(4000, 4000, { cracks = { crack(-1, 0, 1, 0) } }) end,
  { Kc = 6 }, function() return 2 * (1 - math.sqrt(math.pi) / 6) / math.pi ^ 1.5 end)

add("flaw at a hole", function() return flaw(0.02) end, { length = 2 },
  function() return quadrature(flaw, 0.02, 2.02, paris.law, 0) end)

local nasgro = kerf.fatigue.nasgro{ C = 1, n = 2.5, p = 0.5, q = 1, Kc = 8, dK0 = 0.5, Cth = 1,
  alpha = 2, S = 0.3, a0 = 0.01 }
add("NASGRO near its threshold", function() return edge_crack(0.1) end,
  { length = 0.4, fatigue = { law = nasgro, R = 0.1 } },
  function() return quadrature(edge_crack, 0.1, 0.5, nasgro, 0.1) end)

add("half model", function()
  return kerf.problem{ mesh = kerf.mesh.rectangle{ x = { 0, 1 }, y = { 0, 1 } }, material = hooke,
    boundary = { top = { ty = 1 },
      bottom = { where = function(x) return x >= 0.2 end, symmetry = true } } }
end, { length = 0.5 }, function() return quadrature(edge_crack, 0.2, 0.7, paris.law, 0) end)

add("slanted crack", function() return plate(5, 5,
  { cracks = { crack(-0.3, -0.3, 0.3, 0.3) } }) end,
  { length = 1.5 })

add("sheared edge crack", function()
  return kerf.problem{ material = hooke,
    mesh = kerf.mesh.rectangle{ x = { 0, 7 }, y = { -8, 8 }, cracks = { crack(0, 0, 3.5, 0) } },
    boundary = { bottom = { ux = 0, uy = 0 }, top = { tx = 1 } } }
end, { length = 2 })

add("drawn into a hole", function()
  return plate(2, 3, { cracks = { crack(-2, 0, -1.5, 0) },
    holes = { { center = { 0, 0.45 }, radius = 0.5 } } })
end, {})

add("two cracks that pass", function()
  return plate(3, 3, { cracks = { crack(-3, 0.4, -1.2, 0.4), crack(3, -0.4, 1.3, -0.4) } })
    :with{ boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 0, uy = 1 } } }
end, { length = 2 })

add("unequal tips", function() return plate(2, 3, { cracks = { crack(0.4, 0, 1.2, 0) } }) end, {})

add("through an interface", function()
  return plate(2, 3, { cracks = { crack(-2, 0, -1.5, 0) },
    regions = { { name = "stiff", { -1, -3 }, { 2, -3 }, { 2, 3 }, { -1, 3 } } } },
    { body = hooke, stiff = kerf.material.hooke{ E = 3, nu = 0.3 } })
end, { length = 1.2, through = true })

-- They hook into each other, where a path is least stable.
case("growth: cracks that link sideways", function(report)
  local function grow(accuracy)
    local growth = kerf.grow(
      plate(2, 3, { cracks = { crack(-2, 0, 0.3, 0), crack(0.8, 0.05, 1, 0.05) } }),
      { accuracy = accuracy, fatigue = paris, through = true })
    assert(growth.stopped == "cut", growth.reason)
    return growth
  end
  local known, growth = grow(2e-3), grow(1e-2)
  report("life at 0.01", growth.life, known.life, math.min(1e-2, growth.life_error))
  report("path at 0.01", distance(growth.lines, known.lines), 0, 1e-2, 1)
end)

-- The plate of docs/study.md, torn at its critical load. At a tiny beta the path is Hooke's.
for _, beta in ipairs{ 1e-6, -20 } do
  case(("growth: tearing at beta = %g"):format(beta), function(report)
    local function grow(own, accuracy)
      local growth = kerf.grow(kerf.problem{
        mesh = kerf.mesh.rectangle{ x = { 0, 1 }, y = { 0, 1 },
          cracks = { crack(1, 0.5, 0.5, 0.5) } },
        material = kerf.material.density{ E = 1, nu = 0.3, beta = own },
        boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 0.005, uy = 0.01 } },
      }, { Jc = 5e-5, length = 0.35, accuracy = accuracy })
      assert(growth.stopped == "length", growth.reason)
      return growth
    end
    local accuracy = beta < 0 and 1e-2 or 1e-3
    local known, growth = grow(math.min(beta, 0), accuracy / 3), grow(beta, accuracy)
    local last = growth.curve[#growth.curve]
    report("path at " .. accuracy, distance(growth.lines, known.lines), 0, accuracy, 1)
    report("work less energy at " .. accuracy, last.work - last.energy, 5e-5 * 0.35, accuracy)
  end)
end
