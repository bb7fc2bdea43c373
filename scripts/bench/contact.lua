-- What contact costs in the study's four cases whose free faces overlap. The time is the CPU's.

local plate = kerf.mesh.rectangle{
  x = { 0, 1 }, y = { 0, 1 }, cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } },
}

local function seconds(beta, uy, contact)
  local started = os.clock()
  kerf.adapt(kerf.problem{ mesh = plate,
    material = kerf.material.density{ E = 1, nu = 0.3, beta = beta },
    boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 0.01, uy = uy },
      crack = { contact = contact } } }, { tol = 1e-4 })
  return os.clock() - started
end

local rows = kerf.rows({}, { "case", "free", "contact", "ratio" })
for _, load in ipairs{ "shear", "mixed" } do
  for _, beta in ipairs{ -10, -5 } do
    local uy = load == "mixed" and 0.01 or 0
    local free, contact = seconds(beta, uy, false), seconds(beta, uy, true)
    table.insert(rows, { case = ("contact in %s, beta = %d"):format(load, beta), free = free,
      contact = contact, ratio = contact / free })
  end
end
print(rows)
