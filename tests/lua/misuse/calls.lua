-- A small valid call of each public function, by name. Each gives fresh arguments, and passes its
-- callbacks through `hook`. `costly` marks those that start a program or refine.

local kerf = require "kerf"

local function rectangle()
  return { x = { 0, 1 }, y = { 0, 1 }, cells = { 2, 2 },
    cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 }, name = "crack" } } }
end

local function mesh() return kerf.mesh.rectangle(rectangle()) end
local function space(on) return kerf.space(on or mesh(), { degree = 1 }) end
local function constant(hook, value) return hook(function() return value end) end
local function moduli(hook) return { E = constant(hook, 1), nu = 0.3 } end

local function law(hook)
  return { stress = hook(function(exx, eyy, exy) return exx, eyy, exy end),
    tangent = hook(function() return 1, 0, 0, 0, 1, 0, 0, 0, 1 end),
    energy = hook(function(exx, eyy, exy) return (exx ^ 2 + eyy ^ 2) / 2 + exy ^ 2 end),
    admissible = constant(hook, true) }
end

local function statement(hook, material)
  return { mesh = mesh(), material = material or kerf.material.hooke(moduli(hook)),
    boundary = { bottom = { ux = 0, uy = constant(hook, 0) }, crack = { pressure = 0.01 },
      { where = hook(function(_, y) return y > 0.999 end), ty = constant(hook, 0.01), name = "a" },
      { at = { 1, 1 }, ux = 0 }, left = { rigid = true } },
    body_force = hook(function() return 0, 0.01 end),
    eigenstrain = hook(function() return 0, 1e-3, 0 end) }
end

local function problem(hook, material) return kerf.problem(statement(hook, material)) end

local function solution(hook, material)
  local stated = problem(hook, material)
  return kerf.newton():solve(stated, space(stated:mesh()))
end

local function strategy(hook)
  return { preset = "h", estimator = constant(hook, 1), mark = hook(function(all) return all end),
    rule = hook(function(cell) return cell.proposal end) }
end

local function list() return { { x = 1, y = 2, z = { { w = 1 } } }, { x = 2, y = 3 } } end

local function file(path, text)
  local stream <close> = assert(io.open(path, "w"))
  stream:write(text)
  return path
end

local calls, costly = {}, {}

-- The object to call a method on, by the name before the colon.
local selves = {
  mesh = mesh,
  space = function() return space() end,
  material = function(hook) return kerf.material.implicit(moduli(hook)) end,
  map = function() return kerf.map({ { 1, 2 }, { 3, 4 } }, { x = { 0, 1 }, y = { 0, 1 } }) end,
  problem = problem,
  newton = function() return kerf.newton() end,
  strategy = function(hook) return kerf.strategy(strategy(hook)) end,
  solution = solution,
  rows = function() return kerf.rows(list()) end,
  series = function() return kerf.series("series.pvd") end,
  report = function() return kerf.report("Title") end,
}

local function call(names, arguments, is_costly)
  for name in names:gmatch("%S+") do calls[name], costly[name] = arguments, is_costly end
end

call("kerf.mesh.rectangle", rectangle)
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
end, true)
call("kerf.specimen.edge_crack kerf.specimen.center_crack kerf.specimen.three_point_bend",
  function() return { a = 0.3 } end)
call("kerf.specimen.compact_tension", function() return { a = 0.3 } end, true)
call("kerf.space", function() return mesh(), { degree = 2, level = 1 } end)
call("kerf.material.hooke kerf.material.implicit", moduli)
call("kerf.material.density kerf.material.pressure", function(hook)
  return { E = 1, nu = 0.3, beta = constant(hook, 1), plane = "strain" }
end)
call("kerf.material.limiting", function(hook)
  return { E = 1, nu = 0.3, beta = constant(hook, 1), a = 2, plane = "antiplane" }
end)
call("solution:accuracy", function() return 0.1, { tips = true } end)
call("solution:grip", function() return "left" end)
call("kerf.material.orthotropic", function(hook)
  return { E1 = 2, E2 = 1, nu12 = 0.3, G12 = 0.5, angle = constant(hook, 1) }
end)
call("kerf.material.ramberg_osgood", function(hook)
  return { E = 1, nu = 0.3, yield = constant(hook, 1), alpha = 1, n = 5, plane = "axisymmetric" }
end)
call("kerf.material.custom", law)
call("kerf.map", function()
  return { { 1, 2, 3 }, { 4, 5, 6 } }, { x = { 0, 1 }, y = { 0, 1 }, centered = true }
end)
call("kerf.read", function()
  return file("table.csv", "a;b\n1;2,5\n"),
    { separator = ";", decimal = ",", encoding = "CP1252", skip = 0, text = { "a" } }
end)
call("map:apply", function(hook) return constant(hook, 1) end)
call("map:average", function() return 0.5, { modulus = true } end)
call("material:stress material:evaluate", function() return 0.1, 0.2, 0.3, 1, 2 end)
call("material:phi", function() return 0.1, 1, 2 end)
call("kerf.problem problem:with", function(hook) return statement(hook) end)
call("kerf.heat", function(hook)
  return { mesh = mesh(), conductivity = { default = constant(hook, 1) }, source = 1,
    boundary = { left = { temperature = 0 }, top = { film = constant(hook, 1), ambient = 2 } } }
end)
call("kerf.newton", function() return { max_steps = 5, tol = 1e-6 } end)
call("newton:solve newton:attempt", function(hook)
  local start = solution(hook, kerf.material.custom(law(hook)))
  return start:problem(), space(start:mesh()), start
end)
call("kerf.strategy", strategy)
call("strategy:refine", function(hook) return solution(hook), 0.1 end)
call("space:refine", function(hook) return constant(hook, "hp") end)
call("kerf.adapt", function(hook)
  return problem(hook), { tol = 0.3, cycles = 2, max_dofs = 200, on_cycle = constant(hook),
    strategy = kerf.strategy(strategy(hook)) }
end, true)
call("kerf.evolve", function(hook)
  local stated = problem(hook)
  return hook(function() return stated end), { factors = { 1 }, tol = 0.9, max_dofs = 200,
    reaction = "bottom", stop = constant(hook, false), on_step = constant(hook) }
end, true)
call("solution:faces solution:overlap", function() end)
call("solution:at", function() return 0.75, 0.5, { 0, 1 } end)
call("solution:line", function() return { from = { 0, 0.5 }, to = { 0.4, 0.5 }, points = 3 } end)
call("solution:max", function() return "s1", { on = "top" } end)
call("solution:integrate", function(hook) return constant(hook, 1) end)
call("solution:reaction", function() return "bottom" end)
call("solution:fracture solution:opening", function() return { tip = 1 } end)
call("solution:write", function() return "out.vtu" end)
call("solution:save rows:write report:write", function() return "out" end)
call("kerf.load", function(hook)
  solution(hook):save("in.kerf")
  return "in.kerf", statement(hook)
end)
call("kerf.grow", function(hook)
  return problem(hook), { steps = 1, step = 0.1, tol = 0.3, max_dofs = 500,
    stop = constant(hook), direction = constant(hook, 0) }
end, true)
call("kerf.fatigue.paris", function() return { C = 1, m = 3, threshold = 1 } end)
call("kerf.fatigue.walker", function() return { C = 1, m = 3, gamma = 0.5 } end)
call("kerf.fatigue.forman", function() return { C = 1, m = 3, Kc = 9 } end)
call("kerf.fatigue.nasgro", function()
  return { C = 1, n = 3, p = 1, q = 1, Kc = 9, dK0 = 1, Cth = 2, alpha = 2, S = 0.3, a0 = 0.1 }
end)
call("kerf.fatigue.table", function() return { { 1, 1 }, { 2, 8 } } end)
call("kerf.fatigue.rainflow", function() return { 0, 2, 1, 3 } end)
call("kerf.sweep", function(hook) return { a = { 1 } }, constant(hook, {}), { jobs = 1 } end, true)
call("kerf.args", function() return { "Do.", { "n", 1, "a" }, { "v", { 1 }, "b" } }, { "n=2" } end)
call("kerf.help", function() return "solution:at" end, true)
call("kerf.folder kerf.report report:heading report:text", function() return "words" end)
call("kerf.rows", function() return list(), { "x", "y" } end)
call("rows:column rows:select", function() return "x" end)
call("rows:expand", function() return "z", "x" end)
call("rows:where", function(hook) return constant(hook, true) end)
call("report:table", list)
call("report:figure", function() return file("figure.svg", "<svg/>"), "Caption" end)
call("kerf.series", function(hook) return "series.pvd", { solution(hook) }, { 1 } end)
call("series:add", function(hook) return solution(hook), 1 end)
call("kerf.plot.field", function(hook) return solution(hook), "syy", "a.svg", {} end, true)
call("kerf.plot.mesh kerf.plot.degrees kerf.plot.outline", function(hook)
  return solution(hook), "a.svg", { lines = { { { 0, 0 }, { 1, 1 } } } }
end, true)
call("kerf.plot.curves", function() return list(), "a.svg", { x = "x", y = { "y" } } end, true)
call("kerf.plot.opening", function(hook) return solution(hook), "a.svg", { tip = 1 } end, true)
call("kerf.plot.history", function() return { { dofs = 9, error = 0.1 } }, "a.svg", {} end, true)

return { arguments = calls, selves = selves, costly = costly, solution = solution }
