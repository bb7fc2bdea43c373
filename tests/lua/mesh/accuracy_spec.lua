-- Answers do not depend on where the mesh came from, and arcs cost no accuracy.

local kerf = require "kerf"
local support = require "support"

local E, nu = 1, 0.3

-- The relative error in the energy norm against exact stresses, in plane stress.
local function true_error(solution, exact)
  local function energy(xx, yy, xy)
    return xx ^ 2 + yy ^ 2 - 2 * nu * xx * yy + 2 * (1 + nu) * xy ^ 2
  end
  local missed = solution:integrate(function(point)
    local xx, yy, xy = exact(point.x, point.y)
    return energy(point.sxx - xx, point.syy - yy, point.sxy - xy)
  end)
  return math.sqrt(missed / (2 * E) / solution:energy())
end

local function from_polar(x, y, radial, hoop, shear)
  local angle = 2 * math.atan(y, x)
  local mean, c, s = (radial + hoop) / 2, math.cos(angle), math.sin(angle)
  local half = (radial - hoop) / 2 * c - shear * s
  return mean + half, mean - half, (radial - hoop) / 2 * s + shear * c
end

-- Radii 1 and 2, with unit pressure inside.
local function lame(x, y)
  local square = x * x + y * y
  return from_polar(x, y, (1 - 4 / square) / 3, (1 + 4 / square) / 3, 0)
end

-- A hole of radius 1, with unit tension along x.
local function kirsch(x, y)
  local q, angle = 1 / (x * x + y * y), 2 * math.atan(y, x)
  return from_polar(x, y, (1 - q + (1 - 4 * q + 3 * q * q) * math.cos(angle)) / 2,
    (1 + q - (1 + 3 * q * q) * math.cos(angle)) / 2, -(1 + 2 * q - 3 * q * q) * math.sin(angle) / 2)
end

local function assert_converges(statement, exact)
  statement.material = kerf.material.hooke { E = E, nu = nu }
  local problem = kerf.problem(statement)
  assert.is_true(true_error(kerf.adapt(problem, { tol = 3e-7 }), exact) < 1e-6)
  -- Exponential: each two degrees gain the same large factor.
  local last
  for degree = 2, 8, 2 do
    local space = kerf.space(statement.mesh, { degree = degree })
    local missed = true_error(kerf.newton():solve(problem, space), exact)
    assert.is_true(missed < (last or 1) / 8)
    last = missed
  end
end

describe("curved bodies", function()
  local hole = { center = { 0, 0 }, radius = 1 }

  it("give Lame's solution", function()
    assert_converges({
      mesh = kerf.mesh.shape { outline = { center = { 0, 0 }, radius = 2 }, holes = { hole } },
      boundary = { hole = { pressure = 1 } },
    }, lame)
  end)

  it("give Kirsch's solution", function()
    local function traction(row)
      return function(x, y, nx, ny)
        local xx, yy, xy = kirsch(x, y)
        return row == 1 and xx * nx + xy * ny or xy * nx + yy * ny
      end
    end
    assert_converges({
      mesh = kerf.mesh.shape { outline = { { -4, -4 }, { 4, -4 }, { 4, 4 }, { -4, 4 } },
        holes = { hole } },
      boundary = { outline = { tx = traction(1), ty = traction(2) } },
    }, kirsch)
  end)
end)

describe("the cracked plate", function()
  local function turned(degrees, x, y, name)
    local c, s = math.cos(math.rad(degrees)), math.sin(math.rad(degrees))
    return { c * x - s * y, s * x + c * y, name = name }
  end

  local function assert_reference(mesh, degrees)
    local pull, checked = turned(degrees or 0, 0, 0.01), 0
    for _, row in ipairs(support.reference "plate") do
      if row.load == "tension" and (row.beta == 0 or row.beta == -10) then
        local solution = kerf.adapt(kerf.problem {
          mesh = mesh,
          material = kerf.material.density { E = E, nu = nu, beta = row.beta },
          boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = pull[1], uy = pull[2] } },
        }, { tol = 1e-4 })
        assert.near(1, solution:energy() / row.energy, 1e-7)
        checked = checked + 1
      end
    end
    assert.same({ 2, 1 }, { checked, #mesh:tips() })
  end

  it("is the same as a rectangle", function()
    assert_reference(kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 },
      cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } } })
  end)

  for _, degrees in ipairs { 0, 37 } do
    it(("is the same as a shape, turned by %d degrees"):format(degrees), function()
      assert_reference(kerf.mesh.shape {
        outline = { turned(degrees, 0, 0, "bottom"), turned(degrees, 1, 0),
          turned(degrees, 1, 1, "top"), turned(degrees, 0, 1) },
        cracks = { { from = turned(degrees, 1, 0.5), to = turned(degrees, 0.5, 0.5) } },
      }, degrees)
    end)
  end

  it("is the same from Gmsh's Crack plugin", function()
    assert_reference(kerf.mesh.read(support.root .. "/tests/data/mesh/plate.geo"))
  end)

  it("is the same when the plugin was not told to open the mouth", function()
    local geo = support.read(support.root .. "/tests/data/mesh/plate.geo")
    local path = support.folder() .. "/pinched.geo"
    support.write(path, (geo:gsub("\n[^\n]*OpenBoundary[^\n]*", "")))
    assert_reference(kerf.mesh.read(path, { cracks = {} }))
  end)
end)
