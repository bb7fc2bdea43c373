local kerf = require "kerf"
local plate = require "plate"
local support = require "support"

local fails = support.fails
local TOL = { tol = 1e-4 }
local hooke = kerf.material.hooke { E = 1, nu = 0.3 }
local CLAMP = { ux = 0, uy = 0 }
local square = kerf.mesh.rectangle { x = { -1, 1 }, y = { -1, 1 },
  cracks = { { from = { -0.3, 0 }, to = { 0.3, 0 } } } }

local function solve(mesh, boundary, material, options)
  return kerf.adapt(kerf.problem { mesh = mesh, material = material or hooke, boundary = boundary },
    options or TOL)
end

local function rough(mesh, boundary, material)
  return solve(mesh, boundary, material, { tol = 0.03 })
end

local function close(known, computed, share)
  assert.near(known, computed, share * math.abs(known))
end

local function same_tip(known, tip, share)
  local size = math.sqrt(known.KI ^ 2 + known.KII ^ 2)
  close(known.J, tip.J, 2 * share)
  assert.near(known.KI, tip.KI, share * size)
  assert.near(known.KII, tip.KII, share * size)
  assert.near(known.T, tip.T, 10 * share * size)
end

local warnings
before_each(function() warnings = support.catch_warnings() end)
after_each(function() warnings.close() end)

describe("solution:fracture", function()
  it("gives J, K and T of the reference plate", function()
    local tip = kerf.adapt(plate.problem("mixed", 0), TOL):fracture()[1]
    same_tip({ J = plate.row("mixed", 0).J, KI = 7.3247965e-3, KII = 3.4524555e-3,
      T = -5.904800e-3 }, tip, 1e-7)
    assert.same({ 0.5, 0.5, math.pi, false }, { tip.x, tip.y, tip.heading, tip.mirrored })
    assert.near(0, tip.KI * math.sin(tip.kink) + tip.KII * (3 * math.cos(tip.kink) - 1), 1e-15)
    assert.is_true(tip.kink < 0)
  end)

  it("gives J but no K for a nonlinear law", function()
    local tip = kerf.adapt(plate.problem("tension", 10), TOL):fracture()[1]
    close(plate.row("tension", 10).J, tip.J, 1e-6)
    assert.same({}, { tip.KI, tip.KII, tip.T, tip.T_error })
  end)

  it("gives the J vector of Hooke's law for a law that is nearly that", function()
    local boundary = { bottom = CLAMP, top = { tx = 0.7, ty = 1 } }
    local known = solve(square, boundary, hooke, {}):fracture()
    local nearly = kerf.material.density { E = 1, nu = 0.3, beta = 1e-7 }
    for number, tip in ipairs(solve(square, boundary, nearly, {}):fracture()) do
      close(known[number].J2, tip.J2, 0.01)
      close(math.atan(known[number].J2, known[number].J), tip.kink, 0.01)
    end
  end)

  it("takes a custom law that varies in space", function()
    local function modulus(x, y) return math.exp(x + y / 2) end
    local boundary = { bottom = CLAMP, top = { ty = 1 } }
    local space = solve(square, boundary, hooke, { tol = 1e-2 }):space()
    local function J(material)
      local problem = kerf.problem { mesh = square, material = material, boundary = boundary }
      return kerf.newton():solve(problem, space):fracture { tip = 1 }[1].J
    end
    close(J(kerf.material.hooke { E = modulus, nu = 0 }), J(kerf.material.custom {
      stress = function(exx, eyy, exy, x, y)
        local E = modulus(x, y)
        return E * exx, E * eyy, E * exy
      end,
      energy = function(exx, eyy, exy, x, y)
        return modulus(x, y) * (exx ^ 2 + eyy ^ 2 + 2 * exy ^ 2) / 2
      end,
    }), 1e-5)
  end)

  it("does not change under rotation, and only in the sign of KII under reflection", function()
    local function tips(angle, flip)
      local c, s = math.cos(angle), math.sin(angle)
      local function at(x, y, name)
        return { c * x - s * flip * y, s * x + c * flip * y, name = name }
      end
      local pull = at(0.3, 1)
      return solve(kerf.mesh.shape {
        outline = { at(0, 0, "bottom"), at(2, 0), at(2, 2, "top"), at(0, 2) },
        cracks = { { from = at(0.6, 0.8), to = at(1.2, 1.1) } },
      }, { bottom = CLAMP, top = { tx = pull[1], ty = pull[2] } }):fracture()
    end
    local plain, turned, mirrored = tips(0, 1), tips(2.1, 1), tips(0, -1)
    for number = 1, 2 do
      same_tip(plain[number], turned[number], 1e-6)
      mirrored[number].KII = -mirrored[number].KII
      same_tip(plain[number], mirrored[number], 1e-6)
    end
  end)

  it("gives a shear on the faces the K of a remote shear, at both tips", function()
    local remote = solve(square,
      { top = { tx = 1 }, bottom = { tx = -1 }, left = { ty = -1 }, right = { ty = 1 } }):fracture()
    local loaded = solve(square, { crack = { tx = function(_, _, _, ny) return -ny end } })
    same_tip(remote[1], remote[2], 1e-7)
    same_tip(remote[1], loaded:fracture()[1], 1e-6)
    same_tip(remote[1], loaded:fracture { radius = 0.1 }[2], 1e-6)
    assert.equal("", warnings.text)
  end)

  -- With nu = 0 and E = exp(x), a uniform stretch along x is an exact solution with no K.
  it("gives T as the stress at the tip with graded moduli and a body force", function()
    local stretched = { ux = function(x) return x end, uy = 0 }
    local solution = kerf.adapt(kerf.problem {
      mesh = square, material = kerf.material.hooke { E = math.exp, nu = 0 },
      body_force = function(x) return -math.exp(x), 0 end,
      boundary = { left = stretched, right = stretched },
    }, { space = kerf.space(square, { degree = 5, level = 2 }) })
    for _, tip in ipairs(solution:fracture()) do
      close(math.exp(tip.x), tip.T, 1e-7)
      assert.near(0, tip.KI, 1e-7)
      assert.near(0, tip.J, 1e-7)
    end
  end)

  it("keeps K and T over radii with graded moduli, and knows T's error", function()
    local graded = kerf.material.hooke { E = function(x, y) return math.exp(2 * x + y) end,
      nu = function(x) return 0.3 + 0.1 * x end }
    local boundary = { bottom = CLAMP, top = { ty = 1 } }
    local solution = solve(square, boundary, graded)
    local fine, coarse = solution:fracture()[2], solve(square, boundary, graded, {}):fracture()[2]
    same_tip(fine, solution:fracture { radius = 0.05 }[2], 1e-6)
    close(fine.J, (fine.KI ^ 2 + fine.KII ^ 2) / math.exp(0.6), 1e-6)
    assert.near(fine.T, coarse.T, coarse.T_error)
  end)

  it("has no T where the faces are dragged the same way", function()
    local tip = rough(square, { bottom = CLAMP, crack = { tx = 1 } }):fracture()[2]
    assert.is_nil(tip.T)
    assert.is_true(tip.KII > 0)
  end)

  it("follows the curved faces of an arc under pressure", function()
    local half = math.pi / 4
    local c, s = math.cos(half), math.sin(half)
    local tip = solve(kerf.mesh.shape { outline = { center = { 0, 0 }, radius = 1000 },
      cracks = { { points = { { c, -s, center = { 0, 0 } }, { c, s } } } } },
      { crack = { pressure = 1 } }, hooke, {}):fracture()[2]
    local size = math.sqrt(math.pi * s) / (1 + math.sin(half / 2) ^ 2)
    close(size * math.cos(half / 2), tip.KI, 1e-5)
    close(size * math.sin(half / 2), tip.KII, 1e-5)
  end)

  it("gives a wedge the same values for any radius, close to a slit's", function()
    local gap = 0.5 * math.tan(math.rad(0.5))
    local boundary = { bottom = CLAMP, top = { tx = 0.3, ty = 1 }, crack = { pressure = 0.5 } }
    local wedge = solve(kerf.mesh.shape { outline = { { 0, -1, name = "bottom" }, { 1, -1 },
      { 1, 1, name = "top" }, { 0, 1 }, { 0, gap, name = "crack" }, { 0.5, 0, name = "crack" },
      { 0, -gap } } }, boundary)
    local slit = solve(kerf.mesh.rectangle { x = { 0, 1 }, y = { -1, 1 },
      cracks = { { from = { 0, 0 }, to = { 0.5, 0 } } } }, boundary)
    local tip = wedge:fracture()[1]
    close(math.rad(1), tip.wedge, 1e-4)
    same_tip(tip, wedge:fracture { radius = 0.49 }[1], 1e-6)
    same_tip(tip, wedge:fracture { radius = 0.05 }[1], 1e-6)
    same_tip(slit:fracture()[1], tip, 3e-3)
    local squeezed = { { where = function() return true end, pressure = 1 } }
    assert.near(0, solve(wedge:mesh(), squeezed):fracture()[1].J, 1e-8)
    close(slit:opening()[101].opening, wedge:opening()[101].opening, 0.01)
  end)

  it("stays right in cells of 1e-13, far from the origin", function()
    local mesh = kerf.mesh.rectangle { x = { 100, 101 }, y = { 47, 53 },
      cracks = { { from = { 100, 50 }, to = { 100.5, 50 } } } }
    local coarse = solve(mesh, { crack = { pressure = 1 } })
    local space = coarse:space()
    for _ = 1, 14 do
      space = space:refine(function(cell) return cell.tip_distance == 0 and "h" or nil end)
    end
    same_tip(coarse:fracture()[1], kerf.newton():solve(coarse:problem(), space):fracture()[1], 1e-6)
  end)

  it("estimates its error on adapted and on coarse spaces", function()
    local problem = kerf.specimen.edge_crack()
    local known = kerf.adapt(problem, { tol = 1e-5 }):fracture()[1]
    local solutions = { kerf.adapt(problem, { tol = 1e-2 }), (kerf.adapt(problem)) }
    for _, options in ipairs { { degree = 2 }, { degree = 6 }, { degree = 2, level = 3 } } do
      table.insert(solutions, kerf.newton():solve(problem, kerf.space(problem:mesh(), options)))
    end
    for _, solution in ipairs(solutions) do
      local tip, small = solution:fracture()[1], solution:fracture { radius = 0.02 }[1]
      local miss = math.abs(tip.J / known.J - 1)
      assert.is_true(miss <= tip.error and tip.error <= 20 * miss, miss .. " " .. tip.error)
      assert.near(known.T, tip.T, tip.T_error)
      close(known.KI, small.KI, small.error)
    end
  end)

  describe("on a half model", function()
    local half = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 3 } }
    local function beyond(a) return function(x) return x >= a end end

    it("gives the whole crack's values, wherever the support ends", function()
      for _, a in ipairs { 0.5, 0.37 } do
        local whole = kerf.adapt(kerf.specimen.edge_crack { a = a }, TOL)
        local upper = solve(half, { top = { ty = 1 }, bottom = { where = beyond(a), uy = 0 } })
        local lower = solve(half, { top = { where = beyond(a), symmetry = true },
          { where = function(x, y) return y == 3 and x < a end, pressure = 1 } })
        for _, solution in ipairs { upper, lower } do
          local tips = solution:fracture()
          assert.same({ 1, true, 0 }, { #tips, tips[1].mirrored, tips[1].kink })
          assert.near(a, tips[1].x, 1e-12)
          same_tip(whole:fracture()[1], tips[1], 1e-6)
        end
        close(whole:opening()[51].opening, upper:opening()[51].opening, 1e-4)
      end
    end)

    it("takes no other support for a line of symmetry", function()
      for _, held in ipairs { CLAMP, { uy = -0.01 }, { ux = 0, ty = -2 } } do
        local bottom = { where = beyond(0.5), ux = held.ux, uy = held.uy }
        local solution = rough(half, { top = { uy = 0.1 }, bottom = bottom })
        fails(function() solution:fracture() end, "no crack tip")
      end
      local pressed = rough(half, { top = { ty = -1 }, bottom = { where = beyond(0.5), uy = 0 } })
      fails(function() pressed:fracture() end, "roller", "symmetry = true")
      pressed = rough(half, { top = { ty = -1 }, bottom = { where = beyond(0.5), un = 0 } })
      assert.is_true(pressed:fracture()[1].KI < 0)
      support.contains(warnings.text, "overlap")
    end)
  end)

  describe("refuses", function()
    local pulled = { bottom = CLAMP, top = { ty = 1 } }
    local function refuses(solution, options, ...)
      fails(function() solution:fracture(options) end, "solution:fracture", ...)
    end
    local function shape(extra)
      extra.outline = { { -1, -1, name = "bottom" }, { 1, -1 }, { 1, 1, name = "top" }, { -1, 1 } }
      extra.cracks = extra.cracks or { { from = { -1, 0 }, to = { 0, 0 } } }
      return kerf.mesh.shape(extra)
    end

    it("a mesh with no tip, and bad options", function()
      local whole = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 } }
      refuses(rough(whole, pulled), nil, "no crack tip")
      local solution = rough(square, pulled)
      refuses(solution, { radious = 1 }, '"radius"')
      refuses(solution, { radius = 0 }, "positive")
      refuses(solution, { radius = false }, "radius")
      refuses(solution, { radius = 1e-300 }, "rounding")
      refuses(solution, { tip = 3 }, "from 1 to 2")
      refuses(solution, 0.1, "table")
    end)

    it("a radius that reaches something", function()
      refuses(rough(square, pulled), { radius = 0.65 }, "another tip at (0.3, 0)", "below 0.6")
      refuses(rough(shape {}, pulled), { radius = 1 }, "the boundary")
      refuses(rough(shape { holes = { { center = { 0.4, 0 }, radius = 0.1 } } }, pulled),
        { radius = 0.31 }, "the boundary at (0.3, ")
      refuses(rough(shape { cracks = { { points = { { -1, 0 }, { -0.1, 0.1 }, { 0, 0 } } } } },
        pulled), { radius = 0.2 }, "a kink")
      refuses(rough(shape {}, { bottom = CLAMP, { at = { 0, 0.2 }, fy = 1 } }), { radius = 0.3 },
        "a point force")
    end)

    it("a tip on an interface, be it of regions or of a function", function()
      local stiff = kerf.material.hooke { E = 2, nu = 0.3 }
      local function inlaid(x)
        return rough(shape { regions = { { name = "inlay", { x, -0.5 }, { 0.7, -0.5 }, { 0.7, 0.5 },
          { x, 0.5 } } } }, pulled, { body = hooke, inlay = stiff })
      end
      refuses(inlaid(0), nil, "lies on a material interface")
      assert.near(0.12, inlaid(0.2):fracture()[1].radius, 1e-12)
      local function stepped(E)
        return rough(square, pulled, kerf.material.hooke { E = E, nu = 0 })
      end
      refuses(stepped(function(_, y) return y > 0 and 2 or 1 end), nil, "lies on a material")
      refuses(stepped(function(x) return x > 0.5 and 2 or 1 end), { radius = 0.25 }, "jumps")
    end)

    it("held faces, a loaded tip and a law with no potential", function()
      refuses(rough(square, { crack = CLAMP, top = { ty = 1 } }), nil, "prescribed on the crack")
      refuses(rough(square, { bottom = CLAMP, { at = { 0.3, 0 }, fy = 1 } }), nil, "point force")
      refuses(rough(square, { bottom = CLAMP, top = { ty = 0.01 } },
        kerf.material.implicit { E = 1, nu = 0.3, a1 = 0.1, a2 = 0, a3 = 0 }), nil, "no potential")
    end)
  end)
end)

describe("solution:opening", function()
  it("gives the reference values at the mouth", function()
    local points = kerf.adapt(plate.problem("mixed", 0), TOL):opening { points = 5 }
    assert.same({ 0, 0.125, 0.25, 0.375, 0.5 }, points:column "distance")
    assert.near(0, points[1].opening, 1e-12)
    assert.equal(1, points[5].x)
    close(plate.row("mixed", 0).opening, points[5].opening, 1e-5)
    close(plate.row("mixed", 0).sliding, points[5].sliding, 1e-5)
    assert.is_nil(points.overlap)
  end)

  it("runs round kinks to the other tip", function()
    local solution = solve(kerf.mesh.shape { outline = { center = { 0, 0 }, radius = 10 },
      cracks = { { points = { { -3, 0 }, { 0, 0 }, { 3, 4 } } } } },
      { crack = { pressure = 1 } }, hooke, {})
    local forth, back = solution:opening { points = 6 }, solution:opening { tip = 2, points = 6 }
    assert.near(8, forth[6].distance, 1e-12)
    for index, point in ipairs(forth) do
      assert.near(point.opening, back[7 - index].opening, 1e-6)
      assert.near(point.sliding, back[7 - index].sliding, 1e-6)
    end
    local upper, lower = solution:at(-1.4, 0, { 0, 1 }), solution:at(-1.4, 0, { 0, -1 })
    close(upper.uy - lower.uy, forth[2].opening, 1e-10)
  end)

  it("says where faces overlap, and by how much", function()
    local solution = solve(square, { top = { ty = -1 }, bottom = { ty = 1 } }, hooke, {})
    local overlap = solution:opening().overlap
    support.contains(warnings.text, "fracture_spec.lua:", "solution:opening: warning",
      "overlap by 1.3")
    assert.near(0, overlap.x, 0.01)
    close(-solution:opening { points = 3 }[2].opening, overlap.depth, 1e-3)
    assert.is_table(solution:fracture().overlap)
  end)

  it("tells the overlap of a nonlinear law in shear from noise", function()
    assert.is_table(kerf.adapt(plate.problem("shear", -5), TOL):fracture().overlap)
    warnings.text = ""
    local problem = plate.problem("shear", 0)
    problem = problem:with { mesh = kerf.mesh.shape(problem:mesh():shape()) }
    for _, tol in ipairs { 0.1, 1e-2, 1e-3, 1e-4 } do
      kerf.adapt(problem, { tol = tol }):fracture()
    end
    assert.equal("", warnings.text)
  end)

  it("checks its options", function()
    local solution = rough(square, { crack = { pressure = 1 } })
    fails(function() solution:opening { points = 1 } end, "solution:opening", "points")
    fails(function() solution:opening { tip = 0 } end, "tip")
    fails(function() solution:opening { point = 5 } end, '"points"')
  end)
end)

describe("the kink of a nonlinear tip", function()
  it("is within its error of 0 where the load is symmetric and the mesh is not", function()
    local mesh = kerf.mesh.shape { cracks = { { from = { 0, 0 }, to = { 0.4, 0 } } },
      outline = { { 0, -0.5, name = "bottom" }, { 1, -0.5 }, { 1, 0.5, name = "top" },
        { 0.37, 0.5, name = "top" }, { 0, 0.5 } } }
    for _, beta in ipairs { -10, 3, 10 } do
      local tip = kerf.adapt(kerf.problem { mesh = mesh,
        material = kerf.material.density { E = 1, nu = 0.3, beta = beta },
        boundary = { bottom = { uy = 0 }, top = { uy = 0.025 } } }, { goal = "K" }):fracture()[1]
      assert.is_true(math.abs(tip.kink) < tip.kink_error and tip.kink_error < 0.1)
    end
  end)
end)
