-- The phase field: a converged reference, closed forms, and the limit of a sharp crack.

local case = ...

local Gc = 2.7e-3

local function square(cells)
  return kerf.mesh.rectangle{ x = { 0, 1 }, y = { 0, 1 }, cells = cells,
    cracks = { { from = { 0, 0.5 }, to = { 0.5, 0.5 } } } }
end

local steel = kerf.material.hooke{ E = 210, nu = 0.3, plane = "strain" }
local lifted = { bottom = { ux = 0, uy = 0 }, top = { ux = 0, uy = 1 } }

case("damage: notched square", function(report)
  local run = kerf.evolve(kerf.problem{ mesh = square(), material = steel, boundary = lifted,
    damage = { Gc = Gc, length = 0.015 } },
    { factors = { 0.002, 0.004, 0.0048, 0.007 }, reaction = "top" })
  for _, known in ipairs{ { 0.002, 0.279265 }, { 0.004, 0.536343 }, { 0.0048, 0.627080 } } do
    report("Fy at " .. known[1], run:where{ factor = known[1] }[1].fy, known[2], 1e-3)
  end
  report("greatest Fy", run.peak.fy, 0.6814, 5e-3)
  report("last Fy", run[#run].fy, 0, 1e-3, 0.6814)
end)

for _, known in ipairs{ { "AT1", math.sqrt(3 / 8) }, { "AT2", 3 * math.sqrt(3) / 16 } } do
  case("damage: bar of " .. known[1], function(report)
    local strength = known[2] * math.sqrt(Gc * 210 / 0.1)
    local run = kerf.evolve(kerf.problem{
      mesh = kerf.mesh.rectangle{ x = { 0, 0.2 }, y = { 0, 1 } },
      material = kerf.material.hooke{ E = 210, nu = 0 }, boundary = lifted,
      damage = { Gc = Gc, length = 0.1, model = known[1] },
    }, { factors = { 3 * strength / 210 }, reaction = "top" })
    report("strength", run.peak.fy / 0.2, strength, 5e-3)
  end)
end

---J round the square of this half-width about the origin, by the midpoint rule.
---@param solution kerf.Solution
---@param half number
---@return number
local function contour_J(solution, half)
  local J, count, h = 0, 400, 1e-4
  for _, n in ipairs{ { 1, 0 }, { 0, 1 }, { -1, 0 }, { 0, -1 } } do
    for k = 1, count do
      local s = (2 * k - 1) / count - 1
      local x, y = half * (n[1] - s * n[2]), half * (n[2] + s * n[1])
      local at, ahead, behind = solution:at(x, y), solution:at(x + h, y), solution:at(x - h, y)
      local tx, ty = at.sxx * n[1] + at.sxy * n[2], at.sxy * n[1] + at.syy * n[2]
      J = J + (at.W * n[1] - tx * at.exx - ty * (ahead.uy - behind.uy) / (2 * h)) * 2 * half / count
    end
  end
  return J
end

case("damage: driven crack", function(report)
  local function K_field(component, tip) -- of mode I in plane stress, for J = 1
    return function(x, y)
      local r, angle = math.sqrt((x - tip) ^ 2 + y ^ 2), math.atan(y, x - tip)
      return 0.13 * math.sqrt(r / (2 * math.pi)) * (2.7 / 1.3 - math.cos(angle))
        * component(angle / 2)
    end
  end
  local mesh = kerf.mesh.rectangle{ x = { -16, 16 }, y = { -16, 16 },
    cracks = { { from = { -16, 0 }, to = { -10, 0 } } } }
  local rows = kerf.rows()
  kerf.evolve(function(tip)
    local moved = { ux = K_field(math.cos, tip), uy = K_field(math.sin, tip) }
    return kerf.problem{ mesh = mesh, material = kerf.material.hooke{ E = 100, nu = 0.3 },
      boundary = { right = moved, top = moved, bottom = moved },
      damage = { Gc = 1, length = 1, model = "AT1" } }
  end, { factors = { 0, 2, 4, 6 }, on_step = function(solution, row)
    if row.factor >= 2 then rows[#rows + 1] = { tip = row.factor, J = contour_J(solution, 15) } end
  end })
  for _, row in ipairs(rows) do report(("J at %.3g"):format(row.tip), row.J, 1, 1e-2) end
end)

---The force at which the sharp crack of `square` has J = Gc.
---@param material kerf.Material
---@return number
local function sharp_force(material)
  local lift, solution = 0.005, nil
  for _ = 1, 6 do
    solution = kerf.adapt(kerf.problem{ mesh = square(), material = material,
      boundary = { bottom = lifted.bottom, top = { ux = 0, uy = lift } } }, { tol = 3e-3 })
    lift = lift * math.sqrt(Gc / solution:fracture()[1].J)
  end
  return select(2, solution:reaction("top"))
end

-- The excess is of first order in the length, so twice the last less the one before is left.
for _, beta in ipairs{ 0, -10 } do
  case("damage: sharp limit, beta = " .. beta, function(report)
    local material = kerf.material.density{ E = 210, nu = 0.3, beta = beta, plane = "strain" }
    local known, forces = sharp_force(material), {}
    for k, length in ipairs{ 0.04, 0.02, 0.01 } do
      forces[k] = kerf.evolve(kerf.problem{
        mesh = kerf.mesh.rectangle{ x = { 0, 1 }, y = { 0, 1 } },
        material = material, boundary = lifted, damage = { Gc = Gc, length = length, model = "AT1",
          cracks = { { { 0, 0.5 }, { 0.5, 0.5 } } } },
      }, { factors = { 0.007 }, reaction = "top",
        stop = function(row) return row.crack_length > 0.5 + 2 * length end }).peak.fy
      report("force at length " .. length, forces[k], known, 3 * length)
    end
    report("extrapolated force", 2 * forces[3] - forces[2], known, 1e-2)
  end)
end

---The square on a grid whose lines are turned by up to 35 degrees where the sheared crack runs.
---@return kerf.Mesh
local function swirled_square()
  local nodes, cells, sides = {}, {}, { bottom = {}, top = {}, crack = {} }
  for j = 0, 8 do
    for i = 0, 8 do
      local x, y, node = i / 8, j / 8, #nodes + 1
      nodes[node] = { x + 0.11 * math.sin(math.pi * x) * math.sin(2 * math.pi * y),
        y + 0.08 * math.max(0, -math.sin(2 * math.pi * x)) * math.sin(math.pi * y) }
      if i > 0 and j > 0 then cells[#cells + 1] = { node - 10, node - 9, node, node - 1 } end
      table.insert(j == 0 and sides.bottom or j == 8 and sides.top
        or j == 4 and i <= 4 and sides.crack or {}, node)
    end
  end
  return kerf.mesh.new{ nodes = nodes, cells = cells, sides = sides }
end

local RADII, LENGTH = { 0.05, 0.1, 0.15, 0.2, 0.25, 0.3 }, 0.015

---Where the crack of the sheared square crosses circles about the notch's tip.
---@param mesh kerf.Mesh
---@return number[] arcs from straight ahead
local function shear_path(mesh)
  local solution = kerf.evolve(kerf.problem{ mesh = mesh, material = steel,
    boundary = { bottom = lifted.bottom, top = { ux = 1, uy = 0 } },
    damage = { Gc = Gc, length = LENGTH, split = "spectral" },
  }, { factors = { 0.02 }, tol = 4e-2,
    stop = function(row) return row.crack_length > 0.33 end }).solution
  local arcs = {}
  for k, r in ipairs(RADII) do
    local sum, weights = 0, 0
    for angle = 0, math.pi / 2, 1e-3 do
      local d = solution:at(0.5 + r * math.cos(angle), 0.5 - r * math.sin(angle)).damage
      sum, weights = sum + angle * math.max(d - 0.8, 0), weights + math.max(d - 0.8, 0)
    end
    arcs[k] = r * sum / weights
  end
  return arcs
end

case("damage: path in shear", function(report)
  local known = shear_path(square())
  for _, other in ipairs{ { "turned", swirled_square() }, { "unstructured", kerf.mesh.shape{
    outline = { { 0, 0, name = "bottom" }, { 1, 0 }, { 1, 1, name = "top" }, { 0, 1 } },
    cracks = { { from = { 0, 0.5 }, to = { 0.5, 0.5 } } }, size = 0.15 } } } do
    for k, arc in ipairs(shear_path(other[2])) do
      report(("%s, at r = %g"):format(other[1], RADII[k]), arc, known[k], 1, LENGTH)
    end
  end
end)
