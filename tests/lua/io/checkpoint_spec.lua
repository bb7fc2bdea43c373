local bodies = require "bodies"
local kerf = require "kerf"
local support = require "support"

local FIXTURE = "tests/data/bracket_v1.kerf"
local folder = support.folder()
local path = folder .. "/état final.kerf"

local function round_trip(solution, functions)
  solution:save(path)
  return kerf.load(path, functions)
end

local function vtu_of(solution)
  solution:write(folder .. "/fields.vtu")
  return support.read(folder .. "/fields.vtu")
end

-- All that a solution tells without the functions of its boundary.
local function account(solution)
  return { solution:energy(), solution:dofs(), solution:error(), solution:margin(),
    solution:stats().steps, solution:at(0.31, 0.77), solution:point_loads(),
    solution:integrate(function(point) return point.mises end), tostring(solution:space()),
    solution:mesh():tips(), solution:mesh():sides(), solution:mesh():area(),
    tostring(solution:problem()) }
end

local function assert_identical(solution, loaded)
  assert.same(account(solution), account(loaded))
  assert.is_true(vtu_of(solution) == vtu_of(loaded))
end

local function bracket(mesh)
  local parts = bodies.bracket_parts()
  parts.mesh = mesh
  return kerf.problem(parts)
end

local custom = {
  stress = function(exx, eyy, exy) return exx + exx ^ 3, eyy + 50 * eyy ^ 3, exy end,
  energy = function(exx, eyy, exy) return (exx ^ 2 + eyy ^ 2) / 2 + exx ^ 4 / 4 + 12.5 * eyy ^ 4
    + exy ^ 2 end,
  admissible = function(exx) return exx < 10 end,
}

describe("a checkpoint", function()
  it("gives back every bit, for every law", function()
    for _, material in ipairs {
      kerf.material.hooke { E = 2.1e11, nu = 0.3, plane = "strain" },
      kerf.material.density { E = 1, nu = 0.3, beta = -10 },
      kerf.material.density { E = 1, nu = 0.3, beta = 1, form = "published" },
      kerf.material.pressure { E = 1, nu = 0.3, beta = 0.1 },
      kerf.material.implicit { E = 1, nu = 0.3, a1 = 0.5, a3 = 0.1 },
      kerf.material.implicit { E1 = 1.3, E2 = -0.3, a2 = 2 },
    } do
      local solution = bodies.solve(bodies.problem { material = material })
      local loaded = round_trip(solution)
      assert_identical(solution, loaded)
      assert.same({ solution:reaction("top") }, { loaded:reaction("top") })
      assert.equal(solution:energy(), bodies.solve(loaded:problem(), loaded:space()):energy())
    end
  end)

  it("keeps the deepest level, the highest degree and a free body's position", function()
    local problem = bodies.problem { material = kerf.material.hooke { E = 1, nu = 0.3 },
      boundary = { crack = { pressure = 1 } } }
    local space = kerf.space(problem:mesh(), { degree = 1 })
    for _ = 1, kerf.limits.level do
      space = space:refine(function(cell)
        return cell.tip_distance == 0 and "h" or cell.index == 1 and cell.degree < 12 and "p"
      end)
    end
    local solution = bodies.solve(problem, space)
    assert_identical(solution, round_trip(solution))
  end)

  it("keeps curves, regions, points and the shape", function()
    local solution = bodies.solve(bracket(bodies.bracket_mesh()))
    local loaded = round_trip(solution)
    assert_identical(solution, loaded)
    assert.same(solution:mesh():shape(), loaded:mesh():shape())
    assert.same(solution:mesh():regions(), loaded:mesh():regions())
    local anew = kerf.newton():solve(solution:problem(), loaded:space(), loaded)
    assert.near(1, anew:energy() / solution:energy(), 1e-9)
    assert.is_true(anew:stats().steps < solution:stats().steps)
  end)

  it("starts an adaptive run, of its own problem or of one stated anew", function()
    local saved = kerf.adapt(bodies.problem(), { tol = 5e-3 })
    local loaded = round_trip(saved)
    assert_identical(saved, loaded)
    local direct = kerf.adapt(bodies.problem(), { tol = 1e-3 })
    for _, problem in ipairs { loaded:problem(), bodies.problem() } do
      local solution, history = kerf.adapt(problem, { tol = 1e-3, start = loaded })
      assert.is_true(history.converged)
      assert.equal(loaded:dofs(), history[1].dofs)
      assert.near(1, solution:energy() / direct:energy(), 3e-6)
    end
    support.fails(function()
      kerf.adapt(bodies.problem { mesh = bodies.plate(0.4) }, { start = loaded })
    end, "another mesh")
  end)

  it("is the same file when it is saved again", function()
    local loaded = round_trip(bodies.solve(bodies.problem()))
    local first = support.read(path)
    loaded:save(path)
    assert.is_true(first == support.read(path))
  end)
end)

describe("a checkpoint's functions", function()
  it("are not needed to probe, plot or write a nonlinear solution", function()
    local solution = bodies.solve(bodies.problem { material = kerf.material.custom(custom) })
    local loaded = round_trip(solution)
    assert_identical(solution, loaded)
    kerf.plot.field(loaded, "syy", folder .. "/syy.svg")
    assert.is_true(support.exists(folder .. "/syy.svg"))
    assert_identical(solution, round_trip(loaded))
    support.fails(function() kerf.adapt(loaded:problem()) end,
      "of the material, which a checkpoint cannot hold", "kerf.load(path, problem)")
    assert.equal(solution:energy(),
      bodies.solve(kerf.load(path, { material = custom }):problem()):energy())
  end)

  it("are named by the call that needs one, with the way to pass it", function()
    local parts, given = bodies.bracket_parts(), {}
    local function react() return { kerf.load(FIXTURE, given):reaction("bottom") } end
    support.fails(react, "solution:reaction: this needs the function for E of the material",
      "kerf.load(path, { material = { E = f } })")
    given.material = { E = function(x) return (4 + x) / 4 end }
    support.fails(react, "uy of boundary.bottom", "{ boundary = { bottom = { uy = f } } }")
    given.boundary = { bottom = parts.boundary.bottom }
    support.fails(react, "{ body_force = f }")
    given.body_force = parts.body_force
    assert.equal(2, #react())
    local function remesh() kerf.load(FIXTURE, given):problem():with { mesh = kerf.mesh.shape(
      (function(shape) shape.size = 0.3 return shape end)(kerf.load(FIXTURE):mesh():shape())) } end
    support.fails(remesh, "{ boundary = { [3] = { where = f } } }")
    given.boundary[3] = { where = parts.boundary[3].where }
    remesh()
  end)

  it("are needed to probe a graded linear law", function()
    local function modulus(x) return 1 + x end
    local solution = bodies.solve(bodies.problem {
      material = kerf.material.hooke { E = modulus, nu = 0.3 } })
    support.fails(function() round_trip(solution):at(0.2, 0.2) end, "E of the material")
    assert_identical(solution, round_trip(solution, { material = { E = modulus } }))
  end)

  it("may come from a statement or a problem, which need not live on", function()
    local solution = bodies.solve(bracket(kerf.load(FIXTURE):mesh()))
    local from_parts = round_trip(solution, bodies.bracket_parts())
    local from_problem = round_trip(solution, bracket(solution:mesh()))
    collectgarbage()
    collectgarbage()
    for _, loaded in ipairs { from_parts, from_problem } do
      assert.same({ solution:reaction("bottom") }, { loaded:reaction("bottom") })
      assert.same({ solution:reaction("pin") }, { loaded:reaction("pin") })
    end
  end)

  it("must be those that were saved", function()
    local function refuses(functions, ...)
      support.fails(function() kerf.load(FIXTURE, functions) end, "kerf.load: ", ...)
    end
    refuses({ boundary = { bottom = { uy = function(x) return 1.001e-3 * x end } } },
      'uy of "bottom" is not the one that was saved')
    refuses({ body_force = function(_, y) return 1e-4 * y, 0 end }, "body_force is not the one")
    refuses({ material = { E = function() return 1 end } }, "E is not the one")
    refuses({ material = { E = function() error("no data") end } }, "E of the material", "no data")
    refuses({ material = { beta = 5 } }, "beta of the material must be -5, as in the checkpoint")
    refuses({ material = { insert = { E = print } } }, "E of material.insert must be 3")
    refuses({ boundary = { bottom = { uy = 0 } } }, "uy of boundary.bottom must be a function")
    refuses({ boundary = { botom = { uy = print } } }, 'did you mean "bottom"')
    refuses({ boundary = { bottom = { ux = print } } }, 'boundary.bottom has no "ux"')
    refuses({ boundry = {} }, 'did you mean "boundary"')
    refuses(7, "must be a table")
  end)
end)

describe("a step of kerf.evolve whose loads are functions and maps", function()
  local problem = kerf.problem {
    mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 }, cells = { 1, 1 } },
    material = kerf.material.hooke { E = 100, nu = 0 },
    boundary = { bottom = { uy = 0 }, left = { ux = 0 }, top = { uy = function() return 0.01 end },
      right = { tx = kerf.map({ 0.1, 0.1 }, { y = { 0, 1 } }) } },
    damage = { Gc = function() return 1 end, length = 1, model = "AT1" } }
  local step = kerf.evolve(problem, { factors = { 0.5 } }).solution

  it("is loaded with its factor, and the run goes on", function()
    step:save(path)
    local start = kerf.load(path, problem, 0.5)
    collectgarbage()
    assert.near(0.5, select(2, start:reaction "top"), 1e-4)
    local run = kerf.evolve(problem, { start = start, from = 0.5, reaction = "top" })
    assert.near(1, run[#run].fy, 1e-4)
    support.fails(function() kerf.load(path, problem, 0.6) end, "not the one that was saved")
    support.fails(function() kerf.load(path, {}, 0.5) end, "with a factor")
  end)

  it("has a problem like any other", function()
    local plain = kerf.evolve(problem, { factors = { 0.5 } }).solution:problem()
      :with { damage = false }
    collectgarbage()
    assert.near(0.05, plain:summary().fx, 1e-12)
    assert.near(0.5, select(2, kerf.adapt(plain):reaction "top"), 1e-9)
    assert.near(0.5, select(2, round_trip(step, step:problem()):reaction "top"), 1e-4)
  end)
end)

describe("a checkpoint of version 3", function()
  it("holds a strip that is cut, and stays so", function()
    local loaded = kerf.load("tests/data/strip_v3.kerf")
    assert.is_true(loaded:at(0.9, 4).damage > 0.9)
    local run = kerf.evolve(loaded:problem(), { start = loaded, from = 1, factors = { 1.1 },
      reaction = "top", tol = 0.2 })
    assert.near(0, run.peak.fy, 1e-3)
    assert.near(1, run.peak.crack_length, 0.05)
  end)
end)

describe("a checkpoint of version 2", function()
  it("holds a plate in contact, with its reference values", function()
    local row = support.reference("contact")[1]
    local loaded = kerf.load("tests/data/contact_v2.kerf",
      { boundary = { top = { uy = function(x) return row.uy + row.tilt * (x - 0.5) end } } })
    assert.near(1, loaded:energy() / row.energy, (3 * loaded:error()) ^ 2)
    assert.near(1, loaded:faces().force / row.contact_force, 1e-2)
  end)

  it("holds a heated ply on collapsed cells, with the values that it was saved with", function()
    local loaded = kerf.load("tests/data/ply_v2.kerf")
    assert.near(0.00104969260183899, loaded:energy(), 1e-12)
    assert.near(0.17157553, loaded:fracture()[1].KI, 1e-4)
  end)
end)

describe("a checkpoint of version 1", function()
  it("holds the plate's reference values, within its error", function()
    local loaded = kerf.load("tests/data/plate_v1.kerf")
    local reference = kerf.rows(support.reference("plate")):where { load = "tension", beta = 0 }[1]
    local slack = (3 * loaded:error()) ^ 2
    assert.is_true(loaded:error() <= 1e-2)
    assert.near(1, loaded:energy() / reference.energy, slack)
    assert.near(1, loaded:integrate(function(point) return point.W end) / loaded:energy(), 1e-12)
    assert.near(1, select(2, loaded:reaction("top")) / reference.Fy, slack)
  end)

  it("holds what solving its problem on its space gives today", function()
    local loaded = kerf.load(FIXTURE, bodies.bracket_parts())
    local anew = bodies.solve(bracket(loaded:mesh()), loaded:space())
    assert.near(2 - math.pi / 16, loaded:mesh():area(), 1e-14)
    assert.equal(anew:dofs(), loaded:dofs())
    assert.near(1, loaded:energy() / anew:energy(), 1e-9)
    assert.near(1, select(2, loaded:reaction("bottom")) / select(2, anew:reaction("bottom")), 1e-8)
    for _, place in ipairs { { 0.39, 0.52 }, { 0.85, 0.4 }, { 1.5, 0.76 } } do
      for field, value in pairs(anew:at(table.unpack(place))) do
        assert.near(value, loaded:at(table.unpack(place))[field], 1e-7 * math.abs(value), field)
      end
    end
  end)
end)

describe("kerf.load", function()
  local whole = support.read(FIXTURE)

  local function refuses(bytes, ...)
    support.write(path, bytes)
    support.fails(function() kerf.load(path) end, 'cannot load "' .. path, ...)
  end

  it("says what is wrong with a file", function()
    refuses("", "empty")
    refuses("$MeshFormat\n4.1 0 8\n", "not a checkpoint")
    refuses(whole:sub(1, 10), "cut short")
    refuses(whole:sub(1, -2), "cut short")
    refuses(whole .. "\n", "checksum")
    refuses(whole:gsub("\r\n", "\n"), "copied as text")
    refuses(whole:sub(1, 999) .. string.char(whole:byte(1000) ~ 1) .. whole:sub(1001), "checksum")
    refuses(whole:sub(1, 8) .. "\99" .. whole:sub(10), "version 99", "a newer Kerf")
    support.fails(function() kerf.load(folder .. "/absent") end, "no such file")
    support.fails(function() kerf.load(folder) end, "a folder")
  end)

  it("does not wait for a pipe, or read a file past the limit", function()
    support.succeeds(support.run { "mkfifo", folder .. "/pipe" })
    support.fails(function() kerf.load(folder .. "/pipe") end, "a pipe")
    support.succeeds(support.run { "truncate", "--size=100G", support.write(path, whole) })
    support.fails(function() kerf.load(path) end, "limit of 64 GB")
    os.remove(path)
  end)
end)
