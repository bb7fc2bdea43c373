local kerf = require "kerf"
local support = require "support"

local pi = math.pi
local steel = kerf.material.hooke { E = 1, nu = 0.3, plane = "axisymmetric" }

local function body(x, y, boundary, more)
  more = more or {}
  return kerf.problem { material = more.material or steel, boundary = boundary,
    body_force = more.body_force,
    mesh = kerf.mesh.rectangle { x = x, y = y, cracks = more.cracks } }
end

describe("a body of revolution", function()
  it("gives Lame's pipe, with the forces and the energy of the whole ring", function()
    local solution = kerf.adapt(body({ 1, 2 }, { 0, 1 },
      { left = { pressure = 3 }, bottom = { uy = 0 }, top = { uy = 0 } }), { tol = 1e-7 })
    local point = solution:at(1.5, 0.4)
    assert.near(1 - 4 / 2.25, point.sxx, 1e-6)
    assert.near(1 + 4 / 2.25, point.szz, 1e-6)
    assert.near(0.6 * 3 * pi, select(2, solution:reaction("top")), 1e-8)
    assert.near(3 * pi * 1.3 * 4.4, solution:energy(), 1e-9)
  end)

  it("may touch the axis, as a spinning shaft does", function()
    local solution = kerf.adapt(body({ 0, 1 }, { 0, 1 }, { bottom = { uy = 0 }, top = { uy = 0 } },
      { body_force = function(x) return x, 0 end }), { tol = 1e-8 })
    for _, x in ipairs { 0, 1e-13, 1e-6 } do
      local point = solution:at(x, 0.3)
      assert.near(0, point.ux, x + 1e-16)
      assert.near(2.4 / 5.6, point.sxx, 1e-8)
      assert.near(2.4 / 5.6, point.szz, 1e-8)
    end
  end)

  it("spreads a total force over the area, and balances weight by volume", function()
    local problem = body({ 0, 2 }, { 0, 1 }, { top = { fy = 4 * pi } }, { body_force = { 0, -1 } })
    assert.near(0, problem:summary().fy, 1e-12)
    assert.near(4 * pi, problem:summary().entries[1].fy, 1e-12)
    local point = kerf.adapt(problem, { tol = 1e-8 }):at(0.7, 0.25)
    assert.near(0.25, point.syy, 1e-8)
    assert.near(0, point.szz, 1e-8)
    support.fails(function() kerf.adapt(problem:with { body_force = { 0, -2 } }) end, "unbalanced")
  end)

  it("takes rings of force, pins and grips, in any unit of length", function()
    local _ <close> = support.catch_warnings() -- of the ring's infinite energy
    for _, size in ipairs { 1e-9, 1e9 } do
      local solution = kerf.adapt(body({ 0, size }, { 0, size },
        { top = { rigid = true, fy = 2 }, { at = { size, 0 }, uy = 0 } }), { tol = 0.1 })
      assert.near(-2, select(2, solution:reaction { size, 0 }), 1e-7)
      assert.near(0, solution:grip("top").ux, 0)
    end
  end)

  it("gives K, J and T of a penny crack, and K of a ring crack", function()
    local pulled = { top = { ty = 1 }, bottom = { ty = -1 } }
    local penny = kerf.adapt(body({ 0, 100 }, { -100, 100 }, pulled,
      { cracks = { { from = { 0, 0 }, to = { 1, 0 } } } })):fracture()[1]
    assert.near(2 / math.sqrt(pi), penny.KI, 1e-5)
    assert.near(0.91 * 4 / pi, penny.J, 2e-5)
    assert.near(-0.8, penny.T, penny.T_error)
    assert.is_true(penny.T_error < 2e-3)
    local ring = kerf.adapt(body({ 0, 1 }, { 0, 4 }, { top = { ty = 1 }, left = { symmetry = true },
      bottom = { where = function(x) return x <= 0.5 end, symmetry = true } })):fracture()
    assert.equal(1, #ring)
    assert.near(0.4847, ring[1].KI / (4 * math.sqrt(pi / 2)), 6e-5)
  end)

  it("has, for a nonlinear law, the J that is the derivative of the energy", function()
    local law = kerf.material.density { E = 1, nu = 0.3, beta = -5, plane = "axisymmetric" }
    local function solve(a)
      return kerf.adapt(body({ 0, 1 }, { -1, 1 }, { bottom = { uy = 0 }, top = { uy = 0.02 } },
        { material = law, cracks = { { from = { 1, 0 }, to = { a, 0 } } } }), { tol = 3e-3 })
    end
    local J = solve(0.5):fracture()[1].J
    assert.near(J, (solve(0.51):energy() - solve(0.49):energy()) / (0.02 * pi), 2e-3 * J)
  end)

  it("refuses a negative radius, and what the axis cannot take", function()
    local function shaft(boundary) return kerf.adapt(body({ 0, 1 }, { 0, 1 }, boundary)) end
    support.fails(function() body({ -1, 1 }, { 0, 1 }, {}) end, "negative radius -1")
    support.fails(function() shaft { left = { fy = 1 } } end, '"left" lies on the axis')
    support.fails(function() shaft { left = { ux = 0, uy = 0 } } end, "lies on the axis")
    support.fails(function() shaft { top = { ux = 0.1 } } end, '"top" moves the axis')
    support.fails(function() shaft { { at = { 0, 1 }, fx = 1 } } end, "cannot move along x")
  end)
end)
