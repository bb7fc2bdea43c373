-- Bad input gives an error that names the script's line and the cause, and spoils nothing.

local bodies = require "bodies"
local kerf = require "kerf"
local support = require "support"

local fails = support.fails
local mesh = bodies.plate()
local hooke = kerf.material.hooke { E = 1, nu = 0.3 }
local space, newton = kerf.space(mesh), kerf.newton()
local problem = bodies.problem { mesh = mesh }
local solution = newton:solve(problem, space)

local function solve(parts)
  return (newton:solve(problem:with(parts), space))
end

describe("bad input:", function()
  after_each(function()
    assert.equal(solution:energy(), newton:solve(problem, space):energy())
    assert.equal(solution:at(0.2, 0.3).syy, solve({}):at(0.2, 0.3).syy)
  end)

  it("an unknown or misspelt key", function()
    fails(function() kerf.problem { mesh = mesh, materal = hooke } end, 'did you mean "material"')
    fails(function() solve { boundary = { top = { uz = 0 } } } end,
      'boundary.top, unknown key "uz"')
    fails(function() kerf.material.density { E = 1, nu = 0.3, betta = 1 } end, 'mean "beta"')
    fails(function() kerf.material.hooke { E = 1, nu = 0.3, beta = 1 } end, 'unknown key "beta"')
    fails(function() kerf.material.hooke { E = 1, nu = 0.3, plane = "stres" } end, 'mean "stress"')
    fails(function() kerf.material.hooke { E = 1 } end, "nu is missing")
    fails(function() kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 }, crack = {} } end, '"cracks"')
    fails(function() kerf.space(mesh, { degre = 2 }) end, 'mean "degree"')
    fails(function() kerf.newton { maxsteps = 2 } end, 'mean "max_steps"')
    fails(function() kerf.strategy { preset = "publishd" } end, 'mean "published"')
    fails(function() kerf.adapt(problem, { toll = 1e-3 }) end, 'mean "tol"')
    fails(function() solution:line { from = { 0, 0 }, to = { 1, 0 }, point = 3 } end, '"points"')
    fails(function() solve { body_force = { fx = 0, fy = 1 } } end, "body_force must be a pair")
  end)

  it("an unknown or misspelt side", function()
    fails(function() solve { boundary = { tpo = { ux = 0 } } } end,
      'no side "tpo"; did you mean "top"')
    fails(function() problem:with { boundary = { { ux = 0 } } } end, "boundary[1] needs where, at")
    fails(function() solution:reaction("north") end, 'no side "north"', '"left"')
    fails(function() solve { material = { steel = hooke } } end, 'no region "steel"')
  end)

  it("a value of the wrong type", function()
    fails(function() kerf.material.hooke { E = "1", nu = 0.3 } end, 'E must be', 'the string "1"')
    fails(function() kerf.problem { mesh = space, material = hooke } end, "mesh must be a Mesh")
    fails(function() solve { material = { E = 1, nu = 0.3 } } end, "must be a Material",
      "kerf.material.hooke{")
    fails(function() solve { boundary = { top = 0 } } end, "boundary.top must be a table")
    fails(function() newton:solve(space, problem) end, "must be a Problem, not a kerf.Space")
    fails(function() solution.energy() end, "call a method with a colon")
    fails(function() solution.line { from = { 0, 0 }, to = { 1, 0 } } end, "with a colon")
    fails(function() solution:at { 0.1, 0.2 } end, "x must be a finite number, not a table")
  end)

  it("a value out of range", function()
    fails(function() kerf.material.hooke { E = -1, nu = 0.3 } end, "E must be positive")
    fails(function() kerf.material.hooke { E = 1, nu = 0.5, plane = "strain" } end, "below 0.5")
    fails(function() kerf.material.hooke { E = 0 / 0, nu = 0.3 } end, "not NaN")
    fails(function() kerf.space(mesh, { degree = 13 }) end, "from 1 to 12")
    fails(function() kerf.space(mesh, { degree = 2.5 }) end, "a whole number")
    fails(function() kerf.adapt(problem, { tol = 0 }) end, "tol must be positive")
    fails(function() kerf.mesh.rectangle { x = { 1, 0 }, y = { 0, 1 } } end, "kerf.mesh.rectangle")
    fails(function() solve { boundary = { top = { uy = 0, ty = 1 } } } end, "choose one")
    fails(function() newton:solve(problem, kerf.space(bodies.plate(0.3))) end, "another mesh")
  end)

  it("NaN, the wrong thing or an error from a callback", function()
    for words, callback in pairs {
      ["returned NaN"] = function() return 0 / 0, 0 / 0, 0 / 0 end,
      ["returned"] = function() return "1" end,
      ["out of data"] = function() error("out of data") end,
    } do
      fails(function() solve { boundary = { top = { ux = callback } } } end, "ux of boundary.top",
        words)
      fails(function() solve { boundary = { { where = callback, ux = 0 } } } end, "where of", words)
      fails(function() solve { body_force = callback } end, "body_force, at (", words)
      fails(function() solve { material = kerf.material.hooke { E = callback, nu = 0 } } end,
        "the function for E", words)
      fails(function() solve { material = kerf.material.custom { stress = callback } } end,
        "the custom law's stress", words)
      fails(function() solution:integrate(callback) end, "the integrand", words)
      fails(function() kerf.strategy { rule = callback }:refine(solution) end, "the rule", words)
    end
    fails(function() solve { material = kerf.material.hooke { E = function(x) return x - 0.5 end,
      nu = 0 } } end, "E must be positive", "as it is at (")
  end)

  it("a crack outside the body", function()
    for _, crack in ipairs { { from = { 2, 0.5 }, to = { 3, 0.5 } },
      { from = { 1.5, 0.5 }, to = { 0.5, 0.5 } } } do
      fails(function() kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 }, cracks = { crack } } end,
        "outside")
    end
  end)

  it("unbalanced loads on a free body", function()
    fails(function() solve { boundary = { top = { ty = 1 } } } end, "balance")
    fails(function() solve { boundary = { top = { tx = 1 }, bottom = { tx = -1 } } } end, "moment")
    fails(function() solve { boundary = { bottom = { uy = 0 }, top = { tx = 1 } } } end, "balance")
  end)

  it("a load that no admissible state can carry", function()
    local square = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 } }
    local overloaded = problem:with { mesh = square,
      boundary = { top = { ty = 1 }, bottom = { ty = -1 } } }
    fails(function() newton:solve(overloaded, kerf.space(square)) end, "no admissible", "density")
    fails(function() kerf.adapt(overloaded) end, "kerf.adapt: ", "no admissible")
  end)

  it("a point outside the mesh, or on a crack with no face named", function()
    fails(function() solution:at(1.01, 0.2) end, "(1.01, 0.2) lies outside the mesh")
    fails(function() solution:at(0.75, 0.5) end, "lies on a crack")
    fails(function() solution:line { from = { 0, 0 }, to = { 2, 0 } } end,
      "solution:line", "outside")
    fails(function() solve { boundary = { { at = { 2, 2 }, ux = 0 } } } end, "outside the mesh")
  end)

  it("a file that cannot be written", function()
    local absent = support.folder() .. "/absent/plate"
    fails(function() solution:write(absent .. ".vtu") end, "its folder does not exist")
    fails(function() solution:save(absent .. ".kerf") end, "its folder does not exist")
    fails(function() solution:save(support.folder()) end, "it is a folder")
    fails(function() solution:save(absent .. ".vtu") end, "use solution:write")
  end)

  it("a run that stops short returns its best solution, with a warning", function()
    for _, limit in ipairs { "cycles = 2", "max_dofs = 500" } do
      local outcome = support.kerf { "-e", ([[package.path = "tests/lua/?.lua"
        local best, rows = kerf.adapt(require "bodies".problem(), { tol = 1e-6, %s })
        print(rows.converged, best:error() == math.min(table.unpack(rows:column("error"))))]])
        :format(limit) }
      assert.equal("false\ttrue\n", support.succeeds(outcome))
      support.contains(outcome.errors, "(command line):2: kerf.adapt: warning: not converged")
    end
  end)
end)
