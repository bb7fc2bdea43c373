-- Small valid calls of the public functions. Each gives fresh arguments.

local kerf = require "kerf"
local samples = require "misuse.samples"
local sorted_keys = require "kerf.text".sorted_keys

local constant, hook, statements = samples.constant, samples.hook, samples.statements
local mesh, problem = samples.mesh, samples.problem
local solution, space = samples.solution, samples.space

local function moduli() return { E = constant(1), nu = 0.3 } end
local function first_tip() return { tip = 1 } end
local function list() return { { x = 1, y = 2, z = { { w = 1 } } }, { x = 2, y = 3 } } end

local function strategy()
  return { preset = "h", estimator = constant(1), mark = hook(function(all) return all end),
    rule = hook(function(cell) return cell.proposal end) }
end

local function file(path, text)
  local stream <close> = assert(io.open(path, "w"))
  stream:write(text)
  return path
end

-- The object to call a method on, by the name before the colon.
local selves = {
  mesh = mesh,
  space = function() return space() end,
  material = function() return kerf.material.implicit(moduli()) end,
  map = samples.map,
  problem = problem,
  newton = function() return kerf.newton() end,
  strategy = function() return kerf.strategy(strategy()) end,
  solution = solution,
  rows = function() return kerf.rows(list()) end,
  series = function() return kerf.series("series.pvd") end,
  report = function() return kerf.report("Title") end,
}

local calls = {}

-- For those that start a program, refine, or integrate functions round a tip.
local COSTLY = { costly = true }

-- Adds a call of each of the named functions. A method is called on the `sample` of the options.
local function call(names, arguments, options)
  for name in names:gmatch("%S+") do
    calls[name] = calls[name] or {}
    table.insert(calls[name], { arguments = arguments, costly = options and options.costly,
      sample = options and options.sample })
  end
end

call("kerf.mesh.rectangle", samples.rectangle)
call("kerf.mesh.new", function()
  return { nodes = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 } }, cells = { { 1, 2, 3 }, { 1, 3, 4 } },
    sides = { base = { 1, 2 } }, regions = { half = { 1 } }, points = { corner = 3 },
    arcs = { { 2, 3, center = { 0, 0.5 } } } }
end)
call("kerf.mesh.read", function()
  return file("square.msh", "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n$Nodes\n3\n1 0 0 0\n2 1 0 0\n"
    .. "3 0 1 0\n$EndNodes\n$Elements\n1\n1 2 2 1 1 1 2 3\n$EndElements\n"), { cracks = {} }
end)
call("kerf.mesh.shape", function()
  return { points = { middle = { 3, 1 } }, holes = { { center = { 1, 1 }, radius = 0.5 } },
    outline = { { 0, 0, name = "base" }, { 4, 0, through = { 4.5, 1 } }, { 4, 2 }, { 0, 2 } },
    cracks = { { from = { 2, 0 }, to = { 2, 1 } } } }
end, COSTLY)
call("kerf.specimen.edge_crack kerf.specimen.center_crack kerf.specimen.three_point_bend",
  function() return { a = 0.3 } end)
call("kerf.specimen.compact_tension", function() return { a = 0.3 } end, COSTLY)
call("kerf.space", function() return mesh(), { degree = 2, level = 1 } end)
call("kerf.material.hooke kerf.material.implicit", moduli)
call("kerf.material.density kerf.material.pressure", function()
  return { E = 1, nu = 0.3, beta = constant(1), plane = "strain" }
end)
call("kerf.material.limiting", function()
  return { E = 1, nu = 0.3, beta = constant(1), a = 2, plane = "antiplane" }
end)
call("solution:accuracy", function() return 0.1, { tips = true } end, { sample = "pressure" })
call("solution:grip", function() return "left" end)
call("kerf.material.orthotropic", function()
  return { E1 = 2, E2 = 1, nu12 = 0.3, G12 = 0.5, angle = constant(1) }
end)
call("kerf.material.ramberg_osgood", function()
  return { E = 1, nu = 0.3, yield = constant(1), alpha = 1, n = 5, plane = "axisymmetric" }
end)
call("kerf.material.custom", samples.custom_law)
call("kerf.map", function()
  return { { 1, 2, 3 }, { 4, 5, 6 } }, { x = { 0, 1 }, y = { 0, 1 }, centered = true }
end)
call("kerf.read", function()
  return file("table.csv", "a;b\n1;2,5\n"),
    { separator = ";", decimal = ",", encoding = "CP1252", skip = 0, text = { "a" } }
end)
call("map:apply", function() return constant(1) end)
call("map:average", function() return 0.5, { modulus = true } end)
call("material:stress material:evaluate", function() return 0.1, 0.2, 0.3, 1, 2 end)
call("material:phi", function() return 0.1, 1, 2 end)
call("kerf.problem problem:with", statements.general)
call("kerf.heat", samples.heat)
call("kerf.newton", function() return { max_steps = 5, tol = 1e-6 } end)
call("newton:solve newton:attempt", function()
  local start = solution "custom"
  return start:problem(), space(start:mesh()), start
end)
call("kerf.strategy", strategy)
call("strategy:refine", function() return solution(), 0.1 end)
call("space:refine", function() return constant("hp") end)
call("kerf.adapt", function()
  return problem "pressure", { tol = 0.3, cycles = 2, max_dofs = 200, on_cycle = constant(),
    strategy = kerf.strategy(strategy()) }
end, COSTLY)
call("kerf.evolve", function()
  local stated = problem()
  return hook(function() return stated end), { factors = { 1 }, tol = 0.9, max_dofs = 200,
    reaction = "bottom", stop = constant(false), on_step = constant() }
end, COSTLY)
call("solution:faces solution:overlap", function() end)
call("solution:at", function() return 0.75, 0.5, { 0, 1 } end)
call("solution:line", function() return { from = { 0, 0.5 }, to = { 0.4, 0.5 }, points = 3 } end)
call("solution:max", function() return "s1", { on = "top" } end)
call("solution:integrate", function() return constant(1) end)
call("solution:reaction", function() return "bottom" end)
call("solution:opening", first_tip)
call("solution:write", function() return "out.vtu" end)
call("solution:save rows:write report:write", function() return "out" end)
call("kerf.load", function()
  solution():save("in.kerf")
  return "in.kerf", statements.general()
end)
call("kerf.grow", function()
  return problem "pressure", { steps = 1, step = 0.1, tol = 0.3, max_dofs = 500,
    stop = constant(), direction = constant(0) }
end, COSTLY)
call("kerf.fatigue.paris", function() return { C = 1, m = 3, threshold = 1 } end)
call("kerf.fatigue.walker", function() return { C = 1, m = 3, gamma = 0.5 } end)
call("kerf.fatigue.forman", function() return { C = 1, m = 3, Kc = 9 } end)
call("kerf.fatigue.nasgro", function()
  return { C = 1, n = 3, p = 1, q = 1, Kc = 9, dK0 = 1, Cth = 2, alpha = 2, S = 0.3, a0 = 0.1 }
end)
call("kerf.fatigue.table", function() return { { 1, 1 }, { 2, 8 } } end)
call("kerf.fatigue.rainflow", function() return { 0, 2, 1, 3 } end)
call("kerf.sweep", function() return { a = { 1 } }, constant({}), { jobs = 1 } end, COSTLY)
call("kerf.args", function() return { "Do.", { "n", 1, "a" }, { "v", { 1 }, "b" } }, { "n=2" } end)
call("kerf.help", function() return "solution:at" end, COSTLY)
call("kerf.folder kerf.report report:heading report:text", function() return "words" end)
call("kerf.rows", function() return list(), { "x", "y" } end)
call("rows:column rows:select", function() return "x" end)
call("rows:expand", function() return "z", "x" end)
call("rows:where", function() return constant(true) end)
call("report:table", list)
call("report:figure", function() return file("figure.svg", "<svg/>"), "Caption" end)
call("kerf.series", function() return "series.pvd", { solution() }, { 1 } end)
call("series:add", function() return solution(), 1 end)
call("kerf.plot.field", function() return solution(), "syy", "a.svg", {} end, COSTLY)
call("kerf.plot.mesh kerf.plot.degrees kerf.plot.outline", function()
  return solution(), "a.svg", { lines = { { { 0, 0 }, { 1, 1 } } } }
end, COSTLY)
call("kerf.plot.curves", function() return list(), "a.svg", { x = "x", y = { "y" } } end, COSTLY)
call("kerf.plot.opening", function() return solution(), "a.svg", { tip = 1 } end, COSTLY)
call("kerf.plot.history", function() return { { dofs = 9, error = 0.1 } }, "a.svg", {} end, COSTLY)

call("kerf.mesh.read", function()
  return file("square.inp", "*Node\n1, 0, 0\n2, 1, 0\n3, 1, 1\n4, 0, 1\n*Element, type=CPS3\n"
    .. "1, 1, 2, 3\n2, 1, 3, 4\n*Nset, nset=Cut\n1, 3\n"), { cracks = { "Cut" } }
end)
call("kerf.mesh.read", function()
  return (package.path:gsub("lua/%?%.lua$", "data/mesh/slit.inp"))
end)
call("kerf.mesh.new", function() -- a blunt slit, and a curve that is left uncut
  return { sides = { flaw = { 2, 5 } },
    nodes = { { 0, -1 }, { 1, -1 }, { 2, -1 }, { 0, -1e-3 }, { 1, -1e-3 }, { 2, -0.3 },
      { 0, 1e-3 }, { 1, 1e-3 }, { 2, 0.3 }, { 0, 1 }, { 1, 1 }, { 2, 1 } },
    cells = { { 1, 2, 5, 4 }, { 2, 3, 6, 5 }, { 5, 6, 9, 8 }, { 7, 8, 11, 10 }, { 8, 9, 12, 11 } } }
end)
call("kerf.map", function()
  return file("map.csv", "x,y,E\n0,0,1\n1,0,2\n0,1,3\n1,1,4\n"), { value = "E" }
end)
call("kerf.map", function() return list(), { x = "x", value = "y" } end)

local function goals()
  return { "K", { field = "syy", at = { 0.2, 0.3 } }, { reaction = "top" },
    { max = "uy", on = "left" } }
end

for index in ipairs(goals()) do
  call("kerf.adapt", function()
    return problem "grip", { tol = 0.3, cycles = 2, goal = goals()[index] }
  end, COSTLY)
end

call("kerf.adapt", function()
  return problem "contact", { tol = 0.9, cycles = 1, goal = { reaction = "top" } }
end, COSTLY)
call("kerf.adapt", function() return kerf.heat(samples.heat()), { tol = 0.9 } end, COSTLY)
call("kerf.adapt", function() -- a groove that is small for its body
  local strip = kerf.mesh.new { nodes = { { 0, 0 }, { 30, 0 }, { 30, 1 }, { 0, 1 } },
    cells = { { 1, 2, 3, 4 } }, sides = { bottom = { 1, 2 }, top = { 3, 4 } },
    arcs = { { 4, 1, center = { -1, 0.5 } } } }
  return problem "grip":with { mesh = strip }, { cycles = 1 }
end, COSTLY)

for _, preset in ipairs { "published", "graded" } do
  call("kerf.adapt", function()
    return problem "grip", { tol = 0.05, cycles = 2, strategy = kerf.strategy { preset = preset } }
  end, COSTLY)
end

call("problem:summary", function() end, { costly = true, sample = "rough" })

for _, sample in ipairs { "friction", "cohesion" } do
  call("kerf.evolve", function()
    return problem(sample), { factors = { 1, 0.5 }, tol = 0.9, reaction = "top",
      space = space(problem(sample):mesh()), snap_back = sample == "cohesion" }
  end, { costly = true, sample = sample })
  call("solution:faces", function() end, { sample = sample })
end

call("kerf.grow", function()
  return problem "grip", { accuracy = 0.1, steps = 1, tol = 0.3, max_dofs = 500, Kc = constant(9),
    fatigue = { law = constant(1e-3), history = { 0, 1, 0.5, 0.8 }, static = problem "pressure" } }
end, COSTLY)

for _, sample in ipairs(sorted_keys(statements)) do
  local options = { sample = sample }
  if sample ~= "general" then
    call("kerf.problem", statements[sample], options)
    call("newton:solve", function() return problem(sample), space(problem(sample):mesh()) end,
      options)
    call("solution:error", function() end, options)
    call("solution:opening", first_tip, options)
    call("solution:fracture", first_tip, { sample = sample, costly = sample ~= "pressure" })
    call("solution:save", function() return "out" end, options)
    call("kerf.load", function()
      solution(sample):save("in.kerf")
      return "in.kerf", problem(sample)
    end, options)
  end
end
call("solution:fracture", first_tip, COSTLY)

for _, sample in ipairs(sorted_keys(samples.damaged)) do
  call("kerf.problem problem:with", samples.damaged[sample], { sample = sample })
  call("kerf.evolve", function()
    return problem(sample), { factors = { 8 }, tol = 0.9, reaction = "top" }
  end, { costly = true, sample = sample })
end

local DAMAGE = { sample = "damage" }

call("kerf.evolve", function()
  local start = solution "damage"
  return start:problem(), { start = start, from = 1, factors = { 1 }, tol = 0.9 }
end, { costly = true, sample = "damage" })
-- Without a load it is cheap at any tolerance.
call("kerf.evolve", function() return problem "damage", { factors = { 0 } } end, DAMAGE)
call("kerf.load", function()
  local scaled = require "kerf.core".loads_at(problem "pressure", 2)
  kerf.newton():solve(scaled, space(scaled:mesh())):save("in.kerf")
  return "in.kerf", problem "pressure", 2
end, { sample = "pressure" })
call("solution:at", function() return 0.5, 1 end, DAMAGE)
call("solution:max", function() return "damage" end, DAMAGE)
call("solution:error", function() end, DAMAGE)
call("solution:write", function() return "out.vtu" end, DAMAGE)
call("solution:save", function() return "out" end, DAMAGE)
call("kerf.load", function()
  solution "damage":save("in.kerf")
  return "in.kerf", { damage = samples.damaged.damage().damage }
end, DAMAGE)

return { by_name = calls, selves = selves }
