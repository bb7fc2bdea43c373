local bodies = require "faces.bodies"
local kerf = require "kerf"
local support = require "support"

local problem = bodies.problem

local function close(known, value, share) assert.near(known, value, share * math.abs(known)) end

local function reference(number, tol)
  local row = support.reference("contact")[number]
  return kerf.adapt(problem(bodies.plate(), { bottom = { ux = 0, uy = 0 },
    top = { ux = row.ux, uy = function(x) return row.uy + row.tilt * (x - 0.5) end },
    crack = { contact = true } }, kerf.material.density { E = 1, nu = 0.3, beta = row.beta }),
    { tol = tol }), row
end

describe("contact", function()
  it("converges where shut faces carry the whole load on the first space", function()
    local function stress(x) return 5 * x - 1 end
    local held = { top = { uy = 0 }, bottom = { uy = 0 }, crack = { contact = true } }
    local strip = kerf.specimen.edge_crack { a = 0.4, height = 2 }:with { boundary = held }
    local residual = strip:with { residual_stress = function(x) return 0, stress(x), 0 end }
    held.crack.pressure = stress
    local function K(stated) return kerf.adapt(stated, { tol = 1e-2 }):fracture()[1].KI end
    close(K(residual), K(strip:with { boundary = held }), 1e-3)
  end)

  it("gives the reference of a partly shut crack, whose faces neither pull nor overlap", function()
    local warnings <close> = support.catch_warnings()
    local solution, row = reference(1, 1e-4)
    local fx, fy = solution:reaction("top")
    close(row.energy, solution:energy(), 1e-7)
    close(row.Fx, fx, 1e-5)
    close(row.Fy, fy, 1e-5)
    close(row.J, solution:fracture()[1].J, 1e-5)
    close(row.contact_force, solution:faces().force, 1e-5)
    local points = solution:opening { points = 501 }
    for _, point in ipairs(points) do
      assert.is_true(point.tn <= 0 and point.tt == 0 and point.opening > -1e-4 * 0.004)
    end
    assert.same({ "open", "open", "shut" },
      { points[1].state, points[99].state, points[501].state })
    assert.equal("", warnings.text)
  end)

  it("works with a nonlinear law, and its estimate stays within a factor of 3", function()
    local solution, row = reference(3, 3e-3)
    local ratio = solution:error() / math.sqrt(math.abs(solution:energy() / row.energy - 1))
    assert.is_true(ratio > 1 / 3 and ratio < 3, ratio)
    close(row.J, solution:fracture()[1].J, 4e-4)
  end)

  it("makes a shut crack the uncracked body", function()
    local solution = kerf.adapt(problem(bodies.plate(),
      { bottom = { uy = 0 }, top = { ty = -1 }, crack = { contact = true } }))
    close(0.5, solution:energy(), 1e-9)
    assert.same({ 0, 0 }, { solution:fracture()[1].J, solution:fracture()[1].KI })
    assert.near(0, solution:fracture()[1].T, 1e-7)
  end)

  it("passes an even pressure between faces that do not match, to a part it alone holds", function()
    local solution = kerf.adapt(problem(bodies.blocks(3, 5),
      { bottom = { uy = 0 }, top = { ty = -1 }, crack = { contact = true } }))
    close(1, solution:energy(), 1e-9)
    for _, point in ipairs(solution:faces()) do close(-1, point.tn, 1e-8) end
  end)

  it("gives a half model the whole body's values", function()
    local function lift(x) return 0.004 - 0.02 * (x - 0.5) end
    local half = kerf.adapt(problem(kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 } },
      { top = { ux = 0, uy = lift }, bottom = { contact = true },
        { where = function(x, y) return y < 1e-9 and x < 0.5 end, symmetry = true } }))
    local whole = kerf.adapt(problem(kerf.mesh.rectangle { x = { 0, 1 }, y = { -1, 1 },
      cracks = { { from = { 1, 0 }, to = { 0.5, 0 } } } }, { crack = { contact = true },
      top = { ux = 0, uy = lift }, bottom = { ux = 0, uy = function(x) return -lift(x) end } }))
    close(whole:energy(), 2 * half:energy(), 2e-6)
    close(whole:fracture()[1].KI, half:fracture()[1].KI, 5e-5)
    close(whole:faces().force, half:faces().force, 1e-4)
  end)

  it("lets a wedge close by its gap, and no more", function()
    local wedge = kerf.mesh.shape { outline = { { 0, -1, name = "bottom" }, { 1, -1 },
      { 1, -0.002, name = "faces" }, { 0.5, 0, name = "faces" }, { 1, 0.002 },
      { 1, 1, name = "top" }, { 0, 1 } } }
    local points = kerf.adapt(problem(wedge, { faces = { contact = true },
      top = { ux = 0.003, uy = -0.004 }, bottom = { ux = 0, uy = 0.004 } }), { tol = 1e-2 })
      :faces():where(function(point) return point.x > 0.6 end)
    assert.is_true(#points > 3)
    -- Points that face each other may be out of line by a quarter of the gap.
    for _, point in ipairs(points) do close(-0.008 * (point.x - 0.5), point.opening, 1e-3) end
  end)

  it("gives a J that agrees with K where the cells on the two faces differ", function()
    local mesh = kerf.mesh.shape { cracks = { { points = { { 0.4, 0.4 }, { 0.6, 0.6 } } } },
      outline = { { 0, 0, name = "bottom" }, { 1, 0 }, { 1, 1, name = "top" }, { 0, 1 } } }
    for _, tip in ipairs(kerf.adapt(problem(mesh, { bottom = { uy = 0 }, top = { ty = -1 },
      crack = { contact = true } }), { tol = 3e-3 }):fracture()) do
      close(tip.KII ^ 2, tip.J, 4.5e-4)
      assert.is_true(tip.error < 4.5e-4)
    end
  end)

  it("is kept in a checkpoint", function()
    local solution, path = reference(1, 1e-2), support.folder() .. "/shut.kerf"
    solution:save(path)
    local loaded = kerf.load(path, solution:problem())
    assert.equal(tostring(solution:opening()), tostring(loaded:opening()))
    assert.equal(solution:fracture()[1].J, loaded:fracture()[1].J)
  end)

  it("is named by the warning of an overlap", function()
    local warnings <close> = support.catch_warnings()
    local solution = kerf.adapt(problem(bodies.plate(), { bottom = { uy = 0 }, top = { ty = -1 } }),
      { tol = 0.05 })
    assert.is_true(solution:overlap().depth > 1)
    assert.equal("", warnings.text)
    solution:fracture()
    support.contains(warnings.text, "contact = true")
  end)
end)

describe("friction", function()
  local function compressed(degrees, mu)
    local c, s = math.cos(math.rad(degrees)), math.sin(math.rad(degrees))
    local load = { tx = function(_, _, nx, ny) return -c * (c * nx + s * ny) end,
      ty = function(_, _, nx, ny) return -s * (c * nx + s * ny) end }
    return kerf.adapt(problem(kerf.mesh.rectangle { x = { -200, 200 }, y = { -200, 200 },
      cracks = { { from = { -1, 0 }, to = { 1, 0 } } } }, { left = load, right = load,
      bottom = load, top = load, crack = { friction = mu } }), { tol = 2e-3 }), c, s
  end

  it("gives the exact K, T, slip and tractions of a crack that slips", function()
    local solution, c, s = compressed(30, 0.4)
    local tip, middle = solution:fracture()[2], solution:opening { points = 3 }[2]
    local driving = s * (c - 0.4 * s)
    close(-driving * math.sqrt(math.pi), tip.KII, 2e-4)
    close(-c * c, tip.T, 2e-4)
    close(-4 * driving, middle.sliding, 2e-4)
    close(-0.4 * s * s, middle.tt, 2e-4)
    assert.same({ 0, "slip" }, { tip.KI, middle.state })
  end)

  it("holds a crack that sticks", function()
    local solution, c, s = compressed(70, 0.6)
    local middle = solution:opening { points = 3 }[2]
    close(-s * c, middle.tt, 1e-6)
    assert.same({ 0, "stick" }, { solution:fracture()[1].KII, middle.state })
  end)

  it("does not depend on whether the faces match", function()
    local function force(lower, upper)
      return kerf.adapt(problem(bodies.blocks(lower, upper), { bottom = { ux = 0, uy = 0 },
        top = { ux = 0.3, uy = function(x) return 2.5 * x - 2.25 end },
        crack = { friction = 0.3 } }), { tol = 3e-3 }):reaction("top")
    end
    close(force(2, 2), force(3, 5), 4.5e-4)
  end)
end)

describe("a face law", function()
  local function refuses(boundary, ...)
    support.fails(function()
      kerf.problem { mesh = bodies.plate(), material = bodies.hooke, boundary = boundary }
    end, ...)
  end

  it("is refused where it makes no sense, with the place", function()
    refuses({ top = { contact = true } }, '"top"', "is no crack")
    refuses({ { at = { 0, 0 }, contact = true } }, "not a point")
    refuses({ crack = { friction = -0.1 } }, '"crack"', "-0.1")
    refuses({ crack = { friction = 0.1, contact = false } }, "implies contact")
    refuses({ crack = { cohesive = { strength = 1 } } }, "Gc of boundary.crack")
    refuses({ crack = { friction = 0.1, cohesive = { strength = 1, Gc = 1 } } }, "not supported")
    refuses({ crack = { cohesive = { strength = 2, Gc = 1, shape = function() return 1 end } } },
      "must return the strength")
    refuses({ crack = { contact = true }, { friction = 0.2,
      where = function(x, y) return x > 0.7 and x < 0.9 and y == 0.5 end } }, "another law")
    support.fails(function()
      kerf.problem { mesh = bodies.plate(), boundary = { crack = { contact = true } },
        material = kerf.material.hooke { E = 1, nu = 0.3, plane = "antiplane" } }
    end, "no contact law", "anti-plane")
  end)

  it("cannot hold a part that the loads lift off or slide away", function()
    for _, top in ipairs { { ty = 1 }, { ty = -1, tx = 0.4 } } do
      support.fails(function()
        kerf.adapt(problem(bodies.blocks(3, 5),
          { bottom = { ux = 0, uy = 0 }, top = top, crack = { friction = 0.3 } }))
      end, "lift off", ", 1)")
    end
  end)

  it("with a history is refused by growth", function()
    support.fails(function()
      kerf.grow(problem(bodies.plate(), { crack = { friction = 0.3 } }), { step = 0.1 })
    end, "frictional faces have a history")
  end)

  it("says where it does not converge", function()
    local sheared = problem(bodies.blocks(2, 2), { bottom = { ux = 0, uy = 0 },
      top = { ux = 0.6, uy = -0.5 }, crack = { friction = 0.3 } })
    support.fails(function()
      kerf.newton { max_steps = 1 }:solve(sheared, kerf.space(sheared:mesh()))
    end, "friction law did not converge", ", 1)")
  end)
end)

describe("a tip that slides on curved faces", function()
  it("has a T that is within its error of a far finer solution's", function()
    local arc = kerf.problem {
      mesh = kerf.mesh.shape {
        outline = { { 0, 0, name = "bottom" }, { 2, 0 }, { 2, 2, name = "top" }, { 0, 2 } },
        cracks = { { points = { { 0.5, 1, through = { 1, 0.8 } }, { 1.5, 1 } } } } },
      material = kerf.material.hooke { E = 1e3, nu = 0.3 },
      boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 1e-3, uy = -3e-4 },
        crack = { contact = true } },
    }
    local fine = kerf.adapt(arc, { tol = 3e-4 }):fracture()
    for index, tip in ipairs(kerf.adapt(arc, { tol = 3e-3 }):fracture()) do
      assert.near(fine[index].T, tip.T, tip.T_error)
    end
  end)
end)
