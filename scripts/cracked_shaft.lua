-- A steel shaft of radius 10 mm with a crack all round it, pulled until its ligament has yielded.

local options = kerf.args{
  "Gives the elastic and the plastic J of a shaft with a ring crack.",
  { "force", { 30e3, 60e3, 90e3, 120e3 }, "the forces along the shaft, in N" },
}

local half = kerf.mesh.rectangle{ x = { 0, 10 }, y = { 0, 40 } }   -- x is the radius
local ligament = { where = function(x) return x <= 7 end, symmetry = true }
local function tip(force, alpha)
  local steel = kerf.material.ramberg_osgood{
    E = 200e3, nu = 0.3, yield = 400, alpha = alpha, n = 10, plane = "axisymmetric",
  }
  return kerf.adapt(kerf.problem{
    mesh = half, material = steel, boundary = { top = { fy = force }, bottom = ligament },
  }, { tol = 1e-2 }):fracture()[1]
end
local results = kerf.rows({}, { "force", "KI", "elastic_J", "J", "error" })
for index, force in ipairs(options.force) do
  local elastic, plastic = tip(force, 0), tip(force, 1)
  results[index] = { force = force, KI = elastic.KI, elastic_J = elastic.J, J = plastic.J,
    error = plastic.error }
end
print(results)
