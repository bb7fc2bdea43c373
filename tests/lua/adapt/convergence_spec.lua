local kerf = require "kerf"
local plate = require "plate"
local support = require "support"

local function strain(x, y)
  local exx, eyy = 0.06 * math.cos(2 * x + y), -0.02 * math.sin(x - y)
  return exx, eyy, (0.03 * math.cos(2 * x + y) + 0.02 * math.sin(x - y)) / 2
end

-- The density law written out, at E = 1, nu = 0.3 and beta = -5 in plane stress.
local function stress(x, y)
  local exx, eyy, exy = strain(x, y)
  local xi = exx + eyy
  local mean = xi / (0.7 + 3 * xi) / 2
  return (exx - xi / 2) / 1.3 + mean, (eyy - xi / 2) / 1.3 + mean, exy / 1.3
end

-- The derivative of the stress along (dx, dy).
local function slope(x, y, dx, dy)
  local first, second = (2 * dx + dy) * math.sin(2 * x + y), (dx - dy) * math.cos(x - y)
  local dxx, dyy, dxy = -0.06 * first, -0.02 * second, (0.02 * second - 0.03 * first) / 2
  local exx, eyy = strain(x, y)
  local mean = (0.7 / (0.7 + 3 * (exx + eyy)) ^ 2 - 1 / 1.3) * (dxx + dyy) / 2
  return dxx / 1.3 + mean, dyy / 1.3 + mean, dxy / 1.3
end

local function manufactured()
  local held = {
    ux = function(x, y) return 0.03 * math.sin(2 * x + y) end,
    uy = function(x, y) return -0.02 * math.cos(x - y) end,
  }
  local function traction(x, y, nx, ny)
    local sxx, syy, sxy = stress(x, y)
    return sxx * nx + sxy * ny, sxy * nx + syy * ny
  end
  local loaded = { tx = traction, ty = function(...) return select(2, traction(...)) end }
  return kerf.problem {
    mesh = kerf.mesh.new {
      nodes = { { 0, 0 }, { 0.6, 0 }, { 1, 0.1 }, { 0.9, 1 }, { 0.4, 1.1 }, { 0, 0.9 } },
      cells = { { 1, 2, 5, 6 }, { 4, 5, 2, 3 } },
      sides = { held = { 6, 1, 2, 3 }, loaded = { 3, 4, 5, 6 } },
    },
    material = kerf.material.density { E = 1, nu = 0.3, beta = -5 },
    boundary = { held = held, loaded = loaded },
    body_force = function(x, y)
      local xx_by_x, _, xy_by_x = slope(x, y, 1, 0)
      local _, yy_by_y, xy_by_y = slope(x, y, 0, 1)
      return -xx_by_x - xy_by_y, -xy_by_x - yy_by_y
    end,
  }
end

local function strain_error(solution)
  local function norm(weight)
    return solution:integrate(function(p)
      local exx, eyy, exy = strain(p.x, p.y)
      return (exx - weight * p.exx) ^ 2 + (eyy - weight * p.eyy) ^ 2
        + 2 * (exy - weight * p.exy) ^ 2
    end)
  end
  return math.sqrt(norm(1) / norm(0))
end

describe("a manufactured nonlinear solution", function()
  local problem = manufactured()
  local function error_on(degree, level)
    local solution =
      kerf.newton():solve(problem, kerf.space(problem:mesh(), { degree = degree, level = level }))
    local found = strain_error(solution)
    assert.is_true(solution:error() < 3 * found and solution:error() > found / 3)
    return found
  end

  it("converges at the optimal rate in h", function()
    for degree = 1, 4 do
      assert.near(degree, math.log(error_on(degree, 2) / error_on(degree, 3), 2), 0.1)
    end
  end)

  it("converges exponentially in p", function()
    local before = error_on(1, 0)
    for degree = 2, 9 do
      local now = error_on(degree, 0)
      assert.is_true(now < before / 4)
      before = now
    end
    assert.is_true(before < 1e-8)
  end)
end)

describe("a function that is not smooth", function()
  local square = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 } }
  local function bar(E, right, body_force, tol)
    return kerf.adapt(kerf.problem { mesh = square,
      material = kerf.material.hooke { E = E, nu = 0 },
      boundary = { left = { ux = 0, uy = 0 }, right = right }, body_force = body_force },
        { tol = tol })
  end

  it("gives its whole traction, wherever it jumps, peaks or is singular", function()
    for force, traction in pairs {
      [0.37] = function(_, y) return y < 0.37 and 1 or 0 end,
      [0.499] = function(_, y) return y < 0.499 and 1 or 0 end,
      [0.01] = function(_, y) return math.abs(y - 0.31) < 0.005 and 1 or 0 end,
      [4 / 3] = function(_, y) return y ^ -0.25 end,
    } do
      assert.near(-force, bar(1, { tx = traction }, nil, 0.1):reaction "left", 1e-9)
    end
  end)

  it("is seen when a modulus jumps beyond a cell's last Gauss point", function()
    local solution = bar(function(x) return x < 0.49 and 1 or 5 end, { tx = 1 }, nil, 0.03)
    local exact = 0.49 + 0.51 / 5
    assert.near(exact, solution:at(1, 0.5).ux, 0.005 * exact)
  end)

  it("is seen when a thin, soft layer lies between the first Gauss points", function()
    local function compliance(x) return 1 + 20 * math.exp(-((x - 0.25) / 0.012) ^ 2) end
    local solution = bar(function(x) return 1 / compliance(x) end, { tx = 1 }, nil, 0.03)
    assert.near(1 + 20 * 0.012 * math.sqrt(math.pi), solution:at(1, 0.5).ux, 0.01)
  end)

  it("is seen when a traction has more waves than the first cells have degrees", function()
    local k = 80 * math.pi
    local solution = bar(1, { tx = function(_, y) return 1 + 0.1 * math.cos(k * y) end }, nil, 1e-3)
    -- A half plane under that wave stores 0.1^2/(2 k) more for each length, at E = 1 and nu = 0.
    assert.near(0.1 ^ 2 / (2 * k), solution:energy() - 0.5, 2e-6)
  end)

  it("is seen when a body force jumps", function()
    local solution = bar(1, nil, function(x) return x < 0.49 and 1 or 0, 0 end, 2e-3)
    assert.near(-0.49, solution:reaction "left", 2e-3 * 0.49)
  end)
end)

describe("a body at the edge of double precision", function()
  local function cantilever(length, material, load)
    return kerf.problem { mesh = kerf.mesh.rectangle { x = { 0, length }, y = { 0, 1 } },
      material = material, boundary = { left = { ux = 0, uy = 0 }, right = { ty = load } } }
  end

  it("is solved by Newton's method to the end, however poor each linear solve is", function()
    local law = kerf.material.density { E = 1, nu = 0.3, beta = 1e-6 }
    local solution = kerf.adapt(cantilever(1e4, law, 1e-9), { tol = 1e-2 })
    assert.near(1, solution:energy() / (2 * 1e-18 * 1e12), 1e-3)
  end)

  it("has a shear reaction that balances its load, however far it bends", function()
    local law = kerf.material.density { E = 1, nu = 0.3, beta = -10 }
    local solution = kerf.adapt(cantilever(1e4, law, 1e-9))
    assert.near(-1e-9, select(2, solution:reaction "left"), 1e-16)
  end)

  it("is refused where the numbers run out", function()
    local law = kerf.material.hooke { E = 1, nu = 0.3 }
    support.fails(function() kerf.adapt(cantilever(1e6, law, 1)) end, "singular to within rounding")
    support.fails(function() kerf.adapt(cantilever(2, law, 1e-170)) end, "too small to represent")
  end)
end)

describe("the strategy", function()
  local function errors(preset, options)
    options.strategy = kerf.strategy { preset = preset }
    local _, history = kerf.adapt(plate.problem("tension", 0), options)
    for _, row in ipairs(history) do row.truth = plate.error(row.energy, "tension", 0) end
    return history
  end

  local function rate(first, last)
    return math.log(first.truth / last.truth) / math.log(last.dofs / first.dofs)
  end

  it("as published converges at a rate of at least 0.64, with degrees up to 6", function()
    local highest = 0
    local history = errors("published", { tol = 1e-3, on_cycle = function(solution)
      for _, cell in ipairs(solution:space():cells()) do highest =
        math.max(highest, cell.degree) end
    end })
    assert.is_true(#history >= 10 and rate(history[1], history[#history]) >= 0.64)
    assert.is_true(highest > 2 and highest <= 6)
  end)

  it("by default converges like exp(-b N^(1/3))", function()
    local history = errors("default", { tol = 1e-4 })
    for cycle = 3, #history do
      local a, b = history[cycle - 1], history[cycle]
      assert.is_true(math.log(a.truth / b.truth) > 0.25 * (b.dofs ^ (1 / 3) - a.dofs ^ (1 / 3)))
    end
    assert.is_true(rate(history[#history - 2], history[#history]) > 2)
  end)

  it("of h alone reaches the optimal rate of its degree", function()
    local history = errors("h", { tol = 3e-3 })
    assert.near(1, rate(history[#history - 4], history[#history]), 0.2)
  end)
end)
