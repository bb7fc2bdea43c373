-- The CPU time of each linear kind of material over that of its isotropic, plane twin: for the
-- adaptive solve to 1e-4 and the values at the tip. The better of two runs counts.

local hooke = kerf.material.hooke
local plain = hooke{ E = 1, nu = 0.3, plane = "strain" }
local square = kerf.mesh.rectangle{ x = { 0, 1 }, y = { -1, 1 },
  cracks = { { from = { 0, 0 }, to = { 0.5, 0 } } } }
local layers = kerf.mesh.shape{
  outline = { { 0, -1, name = "bottom" }, { 1, -1 }, { 1, 1, name = "top" }, { 0, 1 } },
  regions = { { name = "upper", { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 } } },
  cracks = { { from = { 0, 0 }, to = { 0.5, 0 } } },
}

local function run(mesh, material)
  local best, dofs = math.huge, 0
  for _ = 1, 2 do
    local start = os.clock()
    local solution <close> = kerf.adapt(kerf.problem{ mesh = mesh, material = material,
      boundary = { top = { ty = 1 }, bottom = { ty = -1 } } }, { tol = 1e-4 })
    solution:fracture()
    best, dofs = math.min(best, os.clock() - start), solution:dofs()
  end
  return best, dofs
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
