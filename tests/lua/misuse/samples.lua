-- Small problems for the calls of calls.lua: one for each feature, and a `general` one that has a
-- callback wherever it can.

local kerf = require "kerf"

local samples = {}

-- Every callback passes through `samples.intercept(callback, ...)`, while that is set.
function samples.hook(callback)
  return function(...)
    if samples.intercept then return samples.intercept(callback, ...) end
    return callback(...)
  end
end

local hook = samples.hook

function samples.constant(value) return hook(function() return value end) end

local constant = samples.constant

function samples.rectangle()
  return { x = { 0, 1 }, y = { 0, 1 }, cells = { 2, 2 },
    cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 }, name = "crack" } } }
end

function samples.mesh() return kerf.mesh.rectangle(samples.rectangle()) end

function samples.map()
  return kerf.map({ { 1, 2 }, { 3, 4 } }, { x = { 0, 1 }, y = { 0, 1 } })
end

function samples.custom_law()
  return { stress = hook(function(exx, eyy, exy) return exx, eyy, exy end),
    tangent = hook(function() return 1, 0, 0, 0, 1, 0, 0, 0, 1 end),
    energy = hook(function(exx, eyy, exy) return (exx ^ 2 + eyy ^ 2) / 2 + exy ^ 2 end),
    admissible = constant(true) }
end

function samples.heat()
  return { mesh = samples.mesh(), conductivity = { default = constant(1) }, source = 1,
    boundary = { left = { temperature = 0 }, top = { film = constant(1), ambient = 2 } } }
end

local function hooke(E, plane)
  return kerf.material.hooke { E = E or 1, nu = 0.3, plane = plane, expansion = 1e-3 }
end

local function plate(material, top, crack)
  return { mesh = samples.mesh(), material = material or hooke(),
    boundary = { bottom = { ux = 0, uy = 0 }, top = top or { ux = 0, uy = 0.01 }, crack = crack } }
end

local function with(statement, key, value)
  statement[key] = value
  return statement
end

local statements = {}
samples.statements = statements

function statements.general()
  return { mesh = samples.mesh(), material = hooke(constant(1)),
    boundary = { bottom = { ux = 0, uy = constant(0) }, crack = { pressure = 0.01 },
      { where = hook(function(_, y) return y > 0.999 end), ty = constant(0.01), name = "a" },
      { at = { 1, 1 }, ux = 0 }, left = { rigid = true } },
    body_force = hook(function() return 0, 0.01 end),
    eigenstrain = hook(function() return 0, 1e-3, 0 end) }
end

function statements.pressure() return plate(nil, nil, { pressure = constant(0.01) }) end
function statements.contact() return plate(nil, { ux = 0.01, uy = -0.01 }, { contact = true }) end
function statements.friction() return plate(nil, { ux = 0.03, uy = -0.01 }, { friction = 0.1 }) end
function statements.grip() return plate(nil, { rigid = true, fy = 0.01, rotation = 0 }) end
function statements.map() return plate(hooke(samples.map())) end
function statements.custom() return plate(kerf.material.custom(samples.custom_law())) end

function statements.cohesion()
  return plate(nil, nil, { cohesive = { strength = 5e-3, Gc = 5e-4,
    shape = hook(function(opening) return 5e-3 * math.exp(-10 * opening) end) } })
end

function statements.temperature()
  local flow = kerf.heat(samples.heat())
  local solved = kerf.newton():solve(flow, kerf.space(flow:mesh()))
  return with(with(plate(), "mesh", flow:mesh()), "temperature", solved)
end

function statements.residual_stress()
  return with(plate(), "residual_stress", hook(function() return 0, 1e-3, 0 end))
end

function statements.rough()
  return with(plate(nil, { ty = function(x) return x < 0.3 and 0.01 or 0 end }), "body_force",
    function(x) return 0, x < 0.3 and 0.01 or 0 end)
end

function statements.orthotropic()
  return plate(kerf.material.orthotropic { E1 = 2, E2 = 1, nu12 = 0.3, G12 = 0.5, angle = 1 })
end

function statements.plastic()
  return plate(kerf.material.ramberg_osgood { E = 1, nu = 0.3, yield = 0.02, alpha = 1, n = 3 })
end

function statements.axisymmetric() return plate(hooke(1, "axisymmetric")) end

function statements.antiplane()
  return with(plate(kerf.material.limiting { E = 1, nu = 0.3, beta = 1, a = 2,
    plane = "antiplane" }), "boundary", { bottom = { uz = 0 }, top = { uz = 0.01 } })
end

function statements.half()
  return { mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 }, cells = { 2, 2 } },
    material = hooke(), boundary = { top = { ux = 0, uy = 0.01 },
      bottom = { where = hook(function(x) return x < 0.5 end), symmetry = true } } }
end

function statements.interface()
  return with(plate { default = hooke(1), upper = hooke(3) }, "mesh", kerf.mesh.new {
    nodes = { { 0, 0 }, { 1, 0 }, { 2, 0 }, { 0, 1 }, { 1, 1 }, { 2, 1 }, { 0, 2 }, { 1, 2 },
      { 2, 2 } },
    cells = { { 1, 2, 5, 4 }, { 2, 3, 6, 5 }, { 4, 5, 8, 7 }, { 5, 6, 9, 8 } },
    sides = { bottom = { 1, 2, 3 }, top = { 7, 8, 9 }, crack = { 5, 6 } },
    regions = { upper = { 3, 4 } } })
end

-- Only kerf.evolve solves these: strips of two lengths, which a factor of 8 cuts.
local damaged = {}
samples.damaged = damaged

local function strip(material, damage)
  return { mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 2 }, cells = { 1, 2 } },
    material = material, damage = damage, boundary = { bottom = { ux = 0, uy = 0, intact = true },
      top = { ux = 0, uy = 0.01, intact = true } } }
end

function damaged.damage()
  return strip(hooke(100), { Gc = { default = constant(0.03) }, length = 1, model = "AT1",
    split = "spectral" })
end

function damaged.broken()
  return strip(kerf.material.density { E = 100, nu = 0.2, beta = -1 }, { length = 1,
    Gc = kerf.map({ { 0.03, 0.04 }, { 0.03, 0.04 } }, { x = { 0, 1 }, y = { 0, 2 } }),
    model = "AT2", split = "volumetric", cracks = { { { 0, 1 }, { 0.3, 1 } } } })
end

-- Stating a problem costs more than solving it, so each is kept until it is forgotten.
local problems = {}

function samples.forget(name)
  if name then problems[name] = nil else problems = {} end
end

function samples.problem(name)
  name = name or "general"
  problems[name] = problems[name] or kerf.problem((statements[name] or damaged[name])())
  return problems[name]
end

function samples.space(mesh) return kerf.space(mesh or samples.mesh(), { degree = 1 }) end

function samples.solution(name)
  local problem = samples.problem(name)
  if damaged[name] then
    return kerf.evolve(problem, { tol = 0.9, stop = function() return true end }).solution
  end
  return kerf.newton():solve(problem, samples.space(problem:mesh()))
end

return samples
