-- Compares ways of refining the cracked plate in tension, among them one written here.

local options = kerf.args{
  "Plots the error against the unknowns for five strategies.",
  { "beta", 0, "the law's parameter" },
  { "tol", 1e-4, "the error at which a strategy stops" },
  { "max_dofs", 30000, "the unknowns at which it stops otherwise", kind = "integer" },
  { "format", "png", "the kind of figure", choices = { "png", "svg", "pdf" } },
  { "out", "strategies", "the folder to write to" },
}

local problem = kerf.problem{
  mesh = kerf.mesh.rectangle{
    x = { 0, 1 }, y = { 0, 1 }, cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } },
  },
  material = kerf.material.density{ E = 1, nu = 0.3, beta = options.beta },
  boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 0, uy = 0.01 } },
}

-- Estimator, marking and rule can each be a Lua function. These take the cells within a factor of
-- three of the worst, split those at the tip or a corner, and raise the degree of the others.
local own = kerf.strategy{
  estimator = function(cell) return cell.error / cell.degree ^ 0.25 end,
  mark = function(cells)
    table.sort(cells, function(a, b) return a.error > b.error end)
    while cells[#cells].error < cells[1].error / 3 do table.remove(cells) end
    return cells
  end,
  rule = function(cell)
    local to_corner = math.max(math.min(cell.x, 1 - cell.x), math.min(cell.y, 1 - cell.y))
    return cell.proposal and ((cell.tip_distance == 0 or to_corner < cell.size) and "h" or "p")
  end,
}

-- The relative error in the energy norm is the square root of that in the energy.
local exact = kerf.adapt(problem, { tol = options.tol / 10 }):energy()

local function run(case)
  local strategy = case.strategy == "own" and own or kerf.strategy{ preset = case.strategy }
  local space, solution, history = kerf.space(problem:mesh(), { degree = 2 }), nil, {}
  repeat
    solution = kerf.newton():solve(problem, space, solution)
    history[#history + 1] = { dofs = solution:dofs(), estimate = solution:error(),
      error = math.sqrt(math.abs(solution:energy() / exact - 1)) }
    space = strategy:refine(solution, solution:error() / 2)
  until solution:error() < options.tol or space:dofs() > options.max_dofs
    or space == solution:space()
  local first, last = history[(#history + 1) // 2], history[#history]
  return { history = history, dofs = last.dofs, error = last.error,
    rate = math.log(first.error / last.error) / math.log(last.dofs / first.dofs) }
end

local runs = kerf.sweep({ strategy = { "uniform", "h", "published", "default", "own" } }, run)
assert(runs.failed == 0, "a strategy failed")

local out, histories = kerf.folder(options.out), runs:expand("history", "strategy")
histories:write(out .. "strategies.csv")
kerf.plot.history(histories, out .. "strategies." .. options.format,
  { by = "strategy", markers = false, ylabel = "error in the energy norm" })
print(runs:select("strategy", "dofs", "error", "rate"))
print("\nThe rate is that of the error against the unknowns, over the second half of the cycles.")
