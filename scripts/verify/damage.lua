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
