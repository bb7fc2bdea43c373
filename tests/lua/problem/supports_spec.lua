local kerf = require "kerf"
local support = require "support"

local steel = kerf.material.hooke { E = 2, nu = 0.25 }

local function box(width, height, cracks)
  return kerf.mesh.rectangle { x = { 0, width }, y = { 0, height }, cracks = cracks }
end

-- The loads are round numbers rather than small ones, so the warning of large strains is dropped.
local function solve(mesh, boundary, options)
  options = options or {}
  local caught <close> = support.catch_warnings()
  local solution, history = kerf.adapt(kerf.problem { mesh = mesh, boundary = boundary,
    material = options.material or steel, body_force = options.body_force }, { tol = options.tol })
  caught.close()
  io.stderr:write((caught.text:gsub("[^\n]*far from small[^\n]*\n", "")))
  return solution, history
end

local function assert_force(fx, fy, tolerance, found_x, found_y)
  assert.near(fx, found_x, tolerance)
  assert.near(fy, found_y, tolerance)
end

describe("a body without supports", function()
  it("is left with no mean translation or rotation", function()
    local solution = solve(box(4, 2), { left = { tx = -1, ty = -0.5 }, right = { tx = 1, ty = 0.5 },
      top = { tx = 0.5 }, bottom = { tx = -0.5 } })
    assert.near(0.5, solution:at(1, 1).sxy, 1e-13)
    assert.near(0, solution:at(2, 1).ux, 1e-13)
    assert.near(0, solution:integrate(function(p) return (p.x - 2) * p.uy - (p.y - 1) * p.ux end),
      1e-12)
  end)

  it("keeps only the motions that its supports leave free", function()
    local solution = solve(box(4, 2), { bottom = { uy = 0.5 }, top = { pressure = 1 } })
    assert.near(0.5 - 2 / 2, solution:at(1, 2).uy, 1e-13)
    assert.near(0, solution:at(2, 1).ux, 1e-13)
  end)

  it("may be curved, and balanced by a body force", function()
    local disc = kerf.mesh.shape { outline = { center = { 5, -3 }, radius = 1 } }
    local solution =
      solve(disc, nil, { tol = 1e-7, body_force = function(x, y) return x - 5, y + 3 end })
    assert.near((3 + 0.25) / 8, solution:at(5, -3).sxx, 1e-6)
  end)

  it("is refused under a net force or moment, however small a part it is", function()
    support.fails(function() solve(box(1, 1), { top = { ty = 1 }, bottom = { ty = -0.999 } }) end,
      "unbalanced", "force of (0, 0.001)")
    support.fails(function() solve(box(1, 1), { top = { tx = 1 }, bottom = { tx = -1 } }) end,
      "moment of -1")
    support.fails(function() solve(box(1, 1), { bottom = { uy = 0 } },
      { body_force = { 1, 0 } }) end,
      "force of (1, 0)")
    local parted = box(1, 1, { { from = { 0, 0.5 }, to = { 1, 0.5 } } })
    support.fails(function() solve(parted, { bottom = { ux = 0, uy = 0 }, top = { ty = 1 } }) end,
      "part around")
  end)

  it("is at rest, and converged, under no load or a rigid one", function()
    for _, material in ipairs { steel, kerf.material.density { E = 1, nu = 0.3, beta = 10 } } do
      for _, boundary in ipairs { {},
        { left = { ux = 0.3, uy = function(_, y) return y * 0 - 2 end } } } do
        local solution, history = solve(box(1, 1), boundary, { material = material })
        assert.is_true(history.converged and #history == 1 and solution:energy() < 1e-25)
      end
    end
  end)
end)

describe("a support", function()
  it("takes its own share of the force at a corner that it shares", function()
    local exact = { ux = function(x, y) return 0.1 * x + 0.2 * y end,
      uy = function(_, y) return -0.3 * y end }
    local solution = solve(box(2, 1), { left = exact, right = exact, top = exact, bottom = exact })
    local stress = solution:at(1, 0.5)
    assert_force(stress.sxx, stress.sxy, 1e-13, solution:reaction "right")
    assert_force(-2 * stress.sxy, -2 * stress.syy, 1e-13, solution:reaction "bottom")
  end)

  it("balances the loads, its own side's too, and a free side has no reaction", function()
    local solution = solve(box(2, 1), { left = { ux = 0, ty = 3 }, bottom = { uy = 0, tx = 1 },
      top = { pressure = 2 } }, { body_force = { 0.5, -1 }, tol = 0.01 })
    assert_force(-3, 0, 1e-12, solution:reaction "left")
    assert_force(0, 3, 1e-12, solution:reaction "bottom")
    assert_force(0, 0, 0, solution:reaction "top")
  end)

  it("rolls on a slanted edge as it does on a straight one", function()
    local function turned(angle)
      local c, s = math.cos(angle), math.sin(angle)
      local function at(x, y, name) return { c * x - s * y, s * x + c * y, name = name } end
      local solution = solve(kerf.mesh.shape { outline = { at(0, 0, "floor"), at(2, 0, "end"),
        at(1.5, 1), at(0, 1, "wall") } },
        { floor = { symmetry = true }, wall = { un = 0.1 }, ["end"] = { pressure = 1 } },
          { tol = 1e-5 })
      local fx, fy = solution:reaction "floor"
      assert_force(0, 0.5, 1e-10, c * fx + s * fy, c * fy - s * fx)
      return solution:energy()
    end
    assert.near(turned(0), turned(0.6), 1e-9)
  end)

  it("may end inside an edge, and so may a load", function()
    local function energy(cells)
      local solution = solve(kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 }, cells = cells }, {
        foot = { where = function(x, y) return y < 1e-9 and x < 0.4 end, ux = 0, uy = 0 },
        top = { where = function(x) return x > 0.6 and x < 0.8 end, ty = -1 },
      }, { tol = 1e-3 })
      assert_force(0, 0.2, 1e-10, solution:reaction "foot")
      return solution:energy()
    end
    assert.near(1, energy { 3, 3 } / energy { 5, 5 }, 5e-6)
  end)

  it("that ends inside an edge lets go of the rest, though the first field is uniform", function()
    local solution = solve(box(1, 3), { top = { ty = 1 },
      bottom = { where = function(x) return x >= 0.37 end, uy = 0 } })
    assert.is_true(solution:at(0.36, 0).uy > 0.1)
    assert.near(0, solution:at(0.38, 0).uy, 1e-13)
  end)

  it("reports its own force where it meets another inside an edge, or shares its side", function()
    local function foot(test) return function(x, y) return y < 1e-9 and test(x) end end
    local solution = solve(box(1, 1), { top = { ty = 1 },
      a = { where = foot(function(x) return x < 0.3 end), uy = 0 },
      b = { where = foot(function(x) return x >= 0.3 end), uy = 0 } })
    assert_force(0, -0.3, 1e-12, solution:reaction "a")
    assert_force(0, -0.7, 1e-12, solution:reaction "b")
    local all = foot(function() return true end)
    solution = solve(box(1, 1), { top = { tx = 2, ty = 1 }, a = { where = all, ux = 0 },
      b = { where = all, uy = 0 } }, { tol = 0.1 })
    assert_force(-2, 0, 1e-12, solution:reaction "a")
    assert_force(0, -1, 1e-12, solution:reaction "b")
  end)

  it("may be a pad between others that disagree, with a function of its own range", function()
    local held = { ux = 0, uy = 0 }
    local solution = solve(kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 }, cells = { 1, 1 } }, {
      left = held, right = held, top = { where = function(x) return x > 0.4 and x < 0.6 end,
        uy = function(x) return -math.sqrt((x - 0.39) * (0.61 - x)) end } }, { tol = 0.01 })
    assert.near(-0.11, solution:at(0.5, 1).uy, 1e-4)
    assert.near(0, solution:at(0, 1).uy, 1e-15)
  end)

  it("or load that is short and lies at a corner is kept", function()
    local solution = solve(box(1, 1), { bottom = { uy = 0 },
      top = { where = function(x) return x < 0.01 or x > 0.5 end, ty = 1 } }, { tol = 0.1 })
    assert_force(0, -0.51, 1e-12, solution:reaction "bottom")
  end)

  it("that moves a very stiff part does not report rounding as its force", function()
    local platen = kerf.material.hooke { E = function(x) return x < 1 and 1 or 1e13 end, nu = 0 }
    local solution = solve(box(2, 1), { left = { ux = 0 }, right = { ux = 0.01, uy = 0 } },
      { material = platen })
    assert_force(-0.01, 0, 1e-12, solution:reaction "left")
    support.fails(function() solution:reaction "right" end, "rounding")
  end)

  it("picked with a loose test does not spill round the corners", function()
    local solution = solve(box(1, 1), { bottom = { uy = 0 },
      { where = function(_, y) return y > 0.995 end, ty = 1 } })
    assert_force(0, -1, 1e-13, solution:reaction "bottom")
  end)

  it("is refused where it would tear the body, or rolls on a curve", function()
    support.fails(function() solve(box(1, 1), { left = { ux = 0 }, top = { ux = 1 } }) end,
      '"left"', '"top"', "(0, 1)")
    local disc = kerf.mesh.shape { outline = { center = { 0, 0 }, radius = 1 } }
    support.fails(function() solve(disc, { outline = { un = 0 } }) end, "straight")
  end)

  it("follows a field that jumps across a crack, though it is given by position alone", function()
    local function opening(x, y) return (x * x + y * y) ^ 0.25 * math.sin(math.atan(y, x) / 2) end
    local held = { ux = 0, uy = opening }
    local mesh = kerf.mesh.rectangle { x = { -1, 1 }, y = { -1, 1 },
      cracks = { { from = { -1, 0 }, to = { 0, 0 } } } }
    local solution =
      solve(mesh, { left = held, right = held, top = held, bottom = held, crack = held })
    assert.near(1, solution:at(-1, 0, { 0, 1 }).uy, 1e-12)
    assert.near(-0.5, solution:at(-0.25, 0, { 0, -1 }).uy, 1e-5)
  end)
end)

describe("a point", function()
  local warnings
  before_each(function() warnings = support.catch_warnings() end)
  after_each(function() warnings.close() end)

  it("force converges everywhere else, and the run says what it left out", function()
    -- A disc squeezed along a diameter has sxx = P/(pi R) and syy = -3 P/(pi R) at its centre.
    local disc = kerf.mesh.shape { outline = { center = { 0, 0 }, radius = 1 } }
    local c, s = math.cos(0.3), math.sin(0.3)
    local solution, history = solve(disc, { { at = { c, s }, fx = -c, fy = -s },
      { at = { -c, -s }, fx = c, fy = s } }, { tol = 1e-5 })
    local centre = solution:at(0, 0)
    assert.near(-2 / math.pi, centre.sxx + centre.syy, 1e-4)
    assert.is_true(history.converged and #history.excluded == 2)
    support.contains(warnings.text, "infinite energy", "radius")
  end)

  it("pin holds anywhere, and carries what statics says", function()
    for _, material in ipairs { steel, kerf.material.density { E = 2e6, nu = 0.25, beta = 1 } } do
      local solution = solve(box(10, 2), { hinge = { at = { 1.1, 0 }, ux = 0.2, uy = 0 },
        { at = { 9.1, 0.3 }, uy = -0.1 }, top = { fy = -8 } }, { material = material, tol = 0.01 })
      assert_force(0, 4.1, 1e-7, solution:reaction "hinge")
      assert_force(0, 3.9, 1e-7, solution:reaction { 9.1, 0.3 })
      assert.near(-0.1, solution:at(9.1, 0.3).uy, 1e-9)
    end
    assert.is_nil(warnings.text:find "statics")
  end)

  it("pin that carries nothing is no load, and one that statics does not fix is told of", function()
    local _, history = solve(box(2, 1), { left = { tx = -1 }, right = { tx = 1 },
      { at = { 0.3, 0.2 }, ux = 0, uy = 0 }, { at = { 2, 0 }, uy = 0 } })
    assert.same({ 1, 0, "" }, { #history, #history.excluded, warnings.text })
    solve(box(2, 1), { left = { ux = 0, uy = 0 }, { at = { 2, 1 }, uy = -0.1 } })
    support.contains(warnings.text, "statics does not fix it")
  end)

  it("pin may repeat what a side's function says", function()
    local function wave(x) return 0.01 * math.sin(3 * x) end
    local solution =
      solve(box(1, 1), { bottom = { uy = wave }, { at = { 0.3, 0 }, ux = 0, uy = wave } })
    assert.near(wave(0.3), solution:at(0.3, 0).uy, 1e-5)
  end)

  it("pin that contradicts a side is refused", function()
    support.fails(function() solve(box(1, 1),
      { left = { ux = 0, uy = 0 }, { at = { 0, 0 }, ux = 1 } }) end,
      "contradicts")
  end)

  it("load spread over a hole is a cosine of pressure with the pin's force", function()
    local lug =
      kerf.mesh.shape { outline = { { 0, 0 }, { 4, 0 }, { 4, 2 }, { 0, 2, name = "root" } },
      holes = { { center = { 3, 1 }, radius = 0.5 } } }
    local solution =
      solve(lug, { root = { ux = 0, uy = 0 }, hole = { bearing = { 3, 4 } } }, { tol = 1e-4 })
    assert_force(-3, -4, 1e-10, solution:reaction "root")
    for sense, pressure in pairs { [1] = 2 * 5 / (math.pi * 0.5), [-1] = 0 } do
      local p = solution:at(3 + sense * 0.3, 1 + sense * 0.4)
      assert.near(-pressure, 0.36 * p.sxx + 0.64 * p.syy + 0.96 * p.sxy, 0.02)
    end
  end)
end)

describe("several materials", function()
  local mesh = kerf.mesh.shape { outline = { { 0, 0 }, { 2, 0, name = "right" }, { 2, 1 },
    { 0, 1, name = "left" } },
    regions = { { { 0, 0 }, { 0.7, 0 }, { 0.7, 1 }, { 0, 1 }, name = "soft" } } }
  local problem = kerf.problem { mesh = mesh, boundary = { left = { ux = 0 }, right = { tx = 1 } },
    material = { soft = kerf.material.hooke { E = 1, nu = 0 },
      default = kerf.material.hooke { E = 10, nu = 0 } } }

  it("meet in a kink that no estimator takes for an error", function()
    local solution, history = kerf.adapt(problem, { tol = 1e-10 })
    assert.equal(1, #history)
    assert.near(0.7 + 1.3 / 10, solution:at(2, 0.5).ux, 1e-12)
    assert.near(1, solution:at(0.7, 0.5, { -1, 0 }).exx, 1e-12)
    assert.near(0.1, solution:at(0.7, 0.5, { 1, 0 }).exx, 1e-12)
    kerf.strategy { estimator = "kelly",
      rule = function(cell) assert.near(0, cell.error, 1e-11) end }
      :refine(solution)
  end)

  it("give Eshelby's uniform stress in a round inclusion", function()
    local rings = kerf.mesh.shape { outline = { center = { 0, 0 }, radius = 2 },
      regions = { { center = { 0, 0 }, radius = 1, name = "core" } } }
    local solution = solve(rings, { outline = { pressure = 1 } }, { tol = 1e-6, material = {
      core = kerf.material.hooke { E = 5, nu = 0 },
        body = kerf.material.hooke { E = 1, nu = 0 } } })
    -- With nu = 0 the ring has u = a r + b/r, and the core's strain is a + b: 5 (a + b) = a - b.
    local a = -1 / (1 + 1 / 6)
    assert.near(5 * a / 3, solution:at(0.2, -0.3).sxx, 1e-5)
  end)

  it("may be graded", function()
    local graded = kerf.material.hooke { E = function(x) return math.exp(x) end, nu = 0 }
    local solution = kerf.adapt(problem:with { material = graded }, { tol = 1e-7 })
    assert.near(1 - math.exp(-2), solution:at(2, 0.5).ux, 1e-8)
  end)
end)
