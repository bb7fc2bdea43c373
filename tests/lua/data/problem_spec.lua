local kerf = require "kerf"
local support = require "support"

local UNIT = { x = { 0, 1 }, y = { 0, 1 } }
local square = kerf.mesh.rectangle(UNIT)
local cracked = kerf.mesh.rectangle { x = UNIT.x, y = UNIT.y,
  cracks = { { from = { 0, 0.5 }, to = { 0.375, 0.5 } } } }

local function sampled(size, value)
  local rows = {}
  for row = 1, size do
    rows[row] = {}
    for column = 1, size do
      rows[row][column] = value((column - 1) / (size - 1), (size - row) / (size - 1))
    end
  end
  return kerf.map(rows, UNIT)
end

local function noise(size, amplitude)
  math.randomseed(1)
  return sampled(size, function() return 1 + amplitude * (2 * math.random() - 1) end)
end

local function pulled(mesh, E, load, body_force)
  return kerf.problem { mesh = mesh, material = kerf.material.hooke { E = E, nu = 0.3 },
    boundary = { bottom = { ux = 0, uy = 0 }, top = { ty = load or 1 } }, body_force = body_force }
end

local function solve(problem)
  return kerf.newton():solve(problem, kerf.space(problem:mesh(), { degree = 3, level = 1 }))
end

local function adapt(problem, options)
  local caught <close> = support.catch_warnings()
  local solution, history = kerf.adapt(problem, options)
  return solution, history, caught.text
end

local function graded(x, y) return 1 + x + 2 * x * y end

describe("a map in a problem", function()
  it("gives what its function gives, as a modulus, a load and a body force", function()
    local map = sampled(7, graded)
    local a = solve(pulled(cracked, map, map, { 0.5, map }))
    local b = solve(pulled(cracked, graded, graded, function(x, y) return 0.5, graded(x, y) end))
    assert.near(b:energy(), a:energy(), 1e-12)
    assert.near(b:fracture()[1].J, a:fracture()[1].J, 1e-8)
  end)

  it("must cover the cells and the sides where it is used, and no more", function()
    local short = kerf.map({ { 1, 2 }, { 3, 4 } }, { x = { 0, 0.999 }, y = UNIT.y })
    support.fails(function() pulled(square, short) end, "kerf.problem: E of the material",
      "does not cover (1, ", "x from 0 to 0.999")
    support.fails(function() pulled(square, 1, short) end, 'ty of "top"', "does not cover")
    local strip = kerf.map({ { 1, 3 }, { 1, 3 } }, { x = UNIT.x, y = { 0.9, 1 } })
    assert.near(-2, select(2, solve(pulled(square, 1, strip)):reaction("bottom")), 1e-12)
  end)

  it("is stored once in a checkpoint, and needs nothing more", function()
    local path, map = support.folder() .. "/map.kerf", sampled(40, graded)
    local saved = solve(pulled(cracked, map, map))
    saved:save(path)
    local size = #support.read(path)
    solve(pulled(cracked, 1, 1)):save(path .. "0")
    assert.near(8 * 40 * 42, size - #support.read(path .. "0"), 100)
    local loaded = kerf.load(path)
    local problem = kerf.load(path):problem():with { mesh = square }
    collectgarbage()
    assert.same(saved:fracture(), loaded:fracture())
    assert.equal(solve(pulled(square, map, map)):energy(), solve(problem):energy())
    assert.equal(saved:energy(), kerf.load(path, { material = { E = map } }):energy())
    for _, other in ipairs { noise(40, 0.1), graded } do
      support.fails(function() kerf.load(path, pulled(cracked, other, map)) end,
        "E of the material must be the map that the checkpoint holds")
    end
  end)
end)

describe("scripts/porous_scan.lua", function()
  it("finds a stiffness between the bounds of Reuss and Voigt", function()
    local folder = support.folder()
    assert(loadfile("scripts/porous_scan/make_scan.lua"))(folder .. "/small.png", 100)
    local outcome = support.kerf({ support.root .. "/scripts/porous_scan.lua", "scan=small.png",
      "length=1" }, { folder = folder })
    local density = kerf.map(folder .. "/small.png", UNIT)
    local function mean(power)
      local all = density:apply(function(rho) return (30e3 * rho ^ 2) ^ power end):average(10)
      return all(0.5, 0.5) ^ power
    end
    local modulus = tonumber(support.succeeds(outcome):match("\n1 +(%S+)")) / 0.01
    assert.is_true(mean(-1) < modulus and modulus < 0.97 * mean(1), modulus)
    assert.equal("", outcome.errors)
  end)
end)

describe("map:average", function()
  it("keeps a linear map away from its ends, and a constant one everywhere", function()
    local line = sampled(41, function(x, y) return x - 2 * y end):average(0.1)
    assert.near(-0.7, line(0.3, 0.5), 1e-12)
    local flat = kerf.map({ 3, 3, 3, 3 }, { y = { 0, 0.1, 0.15, 2 } })
    assert.same({ 3, 3 }, { flat:average(0.3, { modulus = true }):range() })
  end)

  it("gives pores of area f the modulus 1 - 3 f of dilute round holes", function()
    local holed = sampled(201, function(x, y)
      return (x - 0.5) ^ 2 + (y - 0.5) ^ 2 < 0.02 / math.pi and 1e-6 or 1
    end)
    assert.near(0.98, holed:average(100)(0.5, 0.5), 1e-3)
    assert.near(0.94, holed:average(100, { modulus = true })(0.5, 0.5), 6e-3)
  end)
end)

describe("a map with more detail than can be resolved", function()
  local FEW = { tol = 1e-2, max_dofs = 10000 }

  it("is averaged, with errors that cover those found by resolving each pixel", function()
    local map = noise(33, 0.3)
    local pixels = kerf.mesh.rectangle { x = UNIT.x, y = UNIT.y, cells = { 32, 32 },
      cracks = { { from = { 0, 0.5 }, to = { 0.375, 0.5 } } } }
    local fine, resolved = adapt(pulled(pixels, map), { tol = 2e-2 })
    local solution, history = adapt(pulled(cracked, map), FEW)
    assert.same({ true, true }, { resolved.converged and not resolved.averaged, history.converged })
    assert.near(0.3 / math.sqrt(3) * 2 / 3, history.averaged.scatter, 0.01)
    assert.near(1, solution:energy() / fine:energy(), history.averaged.error)
    local caught <close> = support.catch_warnings()
    local tip, exact = solution:fracture()[1], fine:fracture()[1]
    support.contains(caught.text, "depend on where the tip lies", "map:average(")
    assert.near(exact.J, tip.J, tip.error * tip.J)
    assert.near(exact.KI, tip.KI, tip.error * tip.KI)
    assert.near(exact.T, tip.T, tip.T_error)
    local path = support.folder() .. "/averaged.kerf"
    solution:save(path)
    assert.same(tip, kerf.load(path, pulled(cracked, map)):fracture()[1])
  end)

  it("is quiet while that matters less than tol, and warns or refuses beyond", function()
    local _, history, warnings = adapt(pulled(square, noise(100, 0.1)), FEW)
    assert.same({ true, "E", "" }, { history.converged, history.averaged.parameter, warnings })
    local solution, _, loud = adapt(pulled(cracked, noise(100, 0.9)), FEW)
    support.contains(loud, "the map for E has more detail", "may be off by 0.2")
    support.fails(function() solution:fracture() end, "there is none to give", "map:average(")
  end)

  it("takes nothing from beyond the body, and is not confused by 8-bit steps", function()
    local scan = sampled(200, function(x, y)
      return x > 0.803 and 0 or math.floor(graded(x, y) * 64 + 0.5) / 64
    end)
    local part = kerf.mesh.rectangle { x = { 0, 0.8 }, y = UNIT.y,
      cracks = { { from = { 0, 0.5 }, to = { 0.375, 0.5 } } } }
    local solution, history, warnings = adapt(pulled(part, scan), FEW)
    local smooth = adapt(pulled(part, graded), FEW)
    assert.same({ true, "" }, { history.converged, warnings })
    assert.near(1, solution:energy() / smooth:energy(), 3e-4)
    local tip = solution:fracture()[1]
    assert.near(smooth:fracture()[1].J, tip.J, tip.J * math.min(tip.error, 5e-3))
    support.fails(function() adapt(pulled(square, scan), FEW) end, "positive, but its map has 0")
  end)

  it("has, in anti-plane shear, the geometric mean, as theory gives to second order", function()
    math.randomseed(1)
    local phases = sampled(200, function() return math.exp(math.random(2) - 1.5) end)
    local function sheared(E)
      return kerf.problem { mesh = square, boundary = { bottom = { uz = 0 }, top = { uz = 1 } },
        material = kerf.material.hooke { E = E, nu = 0, plane = "antiplane" } }
    end
    local logarithm = 0
    for k = 1, 1e5 do
      logarithm = logarithm + math.log(phases(k * 0.7548776662 % 1, k * 0.5698402910 % 1)) / 1e5
    end
    assert.near(math.exp(logarithm) / 4, adapt(sheared(phases), FEW):energy(), 1e-3)
  end)

  it("is left alone if it is smooth, or if the script says so", function()
    assert.is_nil(select(2, adapt(pulled(square, sampled(200, graded)), FEW)).averaged)
    local _, history = adapt(pulled(square, noise(100, 0.3)), { average = false, cycles = 2 })
    assert.is_true(not history.averaged and history[2].error > 0.05)
  end)
end)
