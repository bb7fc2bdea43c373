-- The CPU time of each linear kind of material over that of its isotropic, plane twin: for the
-- adaptive solve and the values at the tip. It is summed over several tolerances, since any one of
-- them may just fall to another cycle, and the best of three runs counts.

local hooke = kerf.material.hooke
local plain = hooke{ E = 1, nu = 0.3, plane = "strain" }
local square = kerf.mesh.rectangle{ x = { 0, 1 }, y = { -1, 1 },
  cracks = { { from = { 0, 0 }, to = { 0.5, 0 } } } }
local layers = kerf.mesh.shape{
  outline = { { 0, -1, name = "bottom" }, { 1, -1 }, { 1, 1, name = "top" }, { 0, 1 } },
  regions = { { name = "upper", { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 } } },
  cracks = { { from = { 0, 0 }, to = { 0.5, 0 } } },
}

local function run_once(mesh, material)
  local start, dofs = os.clock(), 0
  for _, tol in ipairs{ 1e-3, 5e-4, 2e-4, 1e-4, 5e-5 } do
    local solution <close> = kerf.adapt(kerf.problem{ mesh = mesh, material = material,
      boundary = { top = { ty = 1e-3 }, bottom = { ty = -1e-3 } } }, { tol = tol })
    solution:fracture()
    dofs = solution:dofs()
  end
  return os.clock() - start, dofs
end

local function run(mesh, material)
  local first, dofs = run_once(mesh, material)
  return math.min(first, run_once(mesh, material), (run_once(mesh, material))), dofs
end

local results = kerf.rows({}, { "case", "seconds", "dofs", "twin_seconds", "twin_dofs", "ratio" })
for index, case in ipairs{
  { "orthotropic", square, kerf.material.orthotropic{ E1 = 114.8, E2 = 11.7, G12 = 9.66,
    nu12 = 0.21, angle = math.pi / 6 } },
  { "axisymmetric", square, hooke{ E = 1, nu = 0.3, plane = "axisymmetric" } },
  { "interface", layers, { body = plain, upper = hooke{ E = 10, nu = 0.3, plane = "strain" } } },
} do
  local row = { case = case[1] }
  row.seconds, row.dofs = run(case[2], case[3])
  row.twin_seconds, row.twin_dofs = run(case[2], plain)
  row.ratio = row.seconds / row.twin_seconds
  results[index] = row
end
print(results)
