-- Problems whose energy is known without Kerf, and so is J or the stress on a hole where they have
-- one. Each is listed as `fitted` or as `held_out`. No number may be tuned on the latter.

local fitted, held_out, folder = ...
local potentials = dofile(folder .. "calibrate/potentials.lua")

-- A body under the tractions of an exact field. `path` is the loaded part of its outline.
local function loaded(mesh, sides, path, field, nu)
  local boundary, traction = {}, {
    tx = function(...) return (potentials.traction(field, ...)) end,
    ty = function(...) return (select(2, potentials.traction(field, ...))) end,
  }
  for _, side in ipairs(sides) do boundary[side] = traction end
  return { energy = potentials.energy(field, nu, path), problem = kerf.problem{ mesh = mesh,
    boundary = boundary, material = kerf.material.hooke{ E = 1, nu = nu, plane = "strain" } } }
end

local function box(x, y, field, nu, cracks, cells)
  local path = { { x[1], 0 }, { x[1], y[1] }, { x[2], y[1] }, { x[2], y[2] }, { x[1], y[2] },
    { x[1], 0 } }
  return loaded(kerf.mesh.rectangle{ x = x, y = y, cracks = cracks, cells = cells },
    { "left", "right", "bottom", "top" }, path, field, nu)
end

local function tip(x, y, KI, KII, T, nu)
  return function()
    local known = box(x, y, potentials.tip(KI, KII, T), nu,
      { { from = { x[1], 0 }, to = { 0, 0 } } })
    known.J = (KI * KI + KII * KII) * (1 - nu * nu)
    return known
  end
end

local function peak(length, x, y, nu, cells)
  return function()
    return box({ 0, length }, { -0.5, 0.5 }, potentials.pole(x, y), nu, nil, cells)
  end
end

-- A square with a notch of this opening, in degrees.
local function notch(opening, sign)
  return function()
    local mouth = math.tan(math.rad(opening / 2))
    local path = { { -1, -mouth }, { -1, -2 }, { 1, -2 }, { 1, 2 }, { -1, 2 }, { -1, mouth } }
    local outline = { { 0, 0 }, path[#path] }
    for k = #path - 1, 1, -1 do
      table.insert(outline, 2, { path[k][1], path[k][2], name = "loaded" })
    end
    local field = potentials.wedge(math.pi - math.rad(opening / 2), sign)
    return loaded(kerf.mesh.shape{ outline = outline }, { "loaded" }, path, field, 0.3)
  end
end

local function hole(radius, sxx, syy, nu)
  return function()
    local path = { { -1, -1 }, { 1.3, -1 }, { 1, 1.2 }, { -1, 1 }, { -1, -1 } }
    local field = potentials.hole(radius, sxx, syy)
    local known = loaded(kerf.mesh.shape{ outline = { table.unpack(path, 1, 4) },
      holes = { { center = { 0, 0 }, radius = radius } } }, { "outline" }, path, field, nu)
    known.radius = radius
    function known.stress(x, y) return potentials.stress(field, x, y) end
    return known
  end
end

-- A unit square under a unit tension, with nu = 0; its strain is the compliance. The quadrature
-- of a varying modulus spoils Galerkin orthogonality, so the error's norm is integrated.
local function bar(compliance, mean)
  local function error_norm(solution)
    local sum, columns, rows = 0, 601, 37
    for k = 0, columns * rows - 1 do
      local x = (k // rows + 0.5) / columns
      local at = solution:at(x, (k % rows + 0.5) / rows)
      sum = sum + ((at.exx - compliance(x)) ^ 2 + at.eyy ^ 2 + 2 * at.exy ^ 2) / compliance(x)
    end
    return math.sqrt(sum / (columns * rows * mean))
  end
  return function()
    return { energy = mean / 2, error_norm = error_norm, problem = kerf.problem{
      mesh = kerf.mesh.rectangle{ x = { 0, 1 }, y = { 0, 1 } },
      material = kerf.material.hooke{ E = function(x) return 1 / compliance(x) end, nu = 0 },
      boundary = { left = { ux = 0, uy = 0 }, right = { tx = 1 } } } }
  end
end

-- The cracked plate, with the energy and J of an independent program.
local GRIPS = { tension = { 0, 0.01 }, shear = { 0.01, 0 }, mixed = { 0.01, 0.01 } }
for line in io.lines(folder .. "../tests/data/plate.csv") do
  local load, beta, energy, J = line:match "^(%a+),(%-?%d+),([^,]+),[^,]+,[^,]+,[^,]+,[^,]+,([^,]+)"
  if load and math.abs(tonumber(beta)) ~= 5 then
    fitted(("plate in %s, beta = %s"):format(load, beta), function()
      return { energy = tonumber(energy), J = tonumber(J), problem = kerf.problem{
        mesh = kerf.mesh.rectangle{ x = { 0, 1 }, y = { 0, 1 },
          cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } } },
        material = kerf.material.density{ E = 1, nu = 0.3, beta = tonumber(beta) },
        boundary = { bottom = { ux = 0, uy = 0 },
          top = { ux = GRIPS[load][1], uy = GRIPS[load][2] } } } }
    end)
  end
end

local UNIT = { -1, 1 }
fitted("tip, opening", tip(UNIT, UNIT, 1, 0, 0, 0.3))
fitted("tip, sliding", tip(UNIT, UNIT, 0, 1, 0, 0.3))
fitted("tip, nu = 0.49", tip(UNIT, UNIT, 1, 0.5, 0.5, 0.49))
fitted("tip, short crack", tip({ -0.05, 1 }, UNIT, 0.3, 0, 2, 0.3))
fitted("tip, thin arms", tip({ -2, 2 }, { -0.2, 0.2 }, 1, 0.2, 0, 0.3))
fitted("notch of 90 degrees", notch(90, 1))
fitted("notch of 90 degrees, sliding", notch(90, -1))
fitted("hole", hole(0.3, 1, 0, 0.3))
fitted("small hole", hole(0.02, 0, 1, 0.3))
fitted("tiny hole, shear", hole(0.003, 1, -1, 0.3))
fitted("pinhole", hole(1e-4, 0, 1, 0.3))
fitted("smooth peak", peak(1, 1.5, 0.2, 0.3))
fitted("sharp peak", peak(1, 0.4, 0.6, 0.3))
fitted("peak, nu = 0.499", peak(1, 1.3, 0.7, 0.499))
fitted("graded bar", bar(function(x) return math.exp(-4 * x) end, (1 - math.exp(-4)) / 4))
fitted("bar with a soft layer",
  bar(function(x) return 1 + 5 * math.exp(-((x - 0.4) / 0.05) ^ 2) end, 1 + 0.25 * math.pi ^ 0.5))
fitted("bar with a kink", bar(function(x) return 1 + 4 * math.abs(x - 0.3) end, 2.16))

held_out("tip, mixed, off centre", tip({ -0.7, 1.6 }, { -0.5, 1.2 }, 1, -0.8, -0.6, 0.25))
held_out("tip, nu = 0.4999", tip(UNIT, UNIT, 1, 0.3, 0, 0.4999))
held_out("tip, nu = 0", tip({ -1.5, 1 }, UNIT, 0.5, 1, 1, 0))
held_out("tip, short ligament", tip({ -1, 0.08 }, UNIT, 1, 0.1, 0, 0.33))
held_out("tip, near a side", tip(UNIT, { -0.1, 1.5 }, 1, 0.6, 0.3, 0.3))
held_out("notch of 30 degrees", notch(30, 1))
held_out("notch of 60 degrees, sliding", notch(60, -1))
held_out("small hole, biaxial", hole(0.05, 1, 0.4, 0.45))
held_out("tiny hole", hole(0.007, -0.3, 1, 0.2))
held_out("pinhole, biaxial", hole(3e-4, 1, -0.5, 0.35))
held_out("peak at a corner", peak(1, 1.08, 0.58, 0.2))
held_out("peak, cells of 10 to 1", peak(10, 4, 2.5, 0.3, { 1, 1 }))
held_out("bar with a wavy modulus",
  bar(function(x) return 1 + 0.6 * math.sin(9 * x) end, 1 + 0.6 * (1 - math.cos(9)) / 9))
held_out("bar with a ramp",
  bar(function(x) return 1 + 3 * math.max(x - 0.62, 0) end, 1 + 1.5 * 0.38 ^ 2))
held_out("bar with a soft end", bar(function(x) return 1 / (1.05 - x) end, math.log(21)))
