-- The CPU time of a thermal strain over that of the face load with the same K: for the adaptive
-- solve to 1e-4 and the values at the tip. The better of two runs counts.

local strip = kerf.mesh.rectangle{ x = { 0, 100 }, y = { -200, 200 },
  cracks = { { from = { 0, 0 }, to = { 50, 0 } } } }
local material = kerf.material.hooke{ E = 20000, nu = 0.3, expansion = 5e-6, plane = "strain" }
local held = { uy = 0 }
local function stress(x) return (100 - 2 * x) * 0.1 / 0.7 end

local function run(parts)
  local best, dofs = math.huge, 0
  for _ = 1, 2 do
    local start = os.clock()
    local problem = kerf.problem{ mesh = strip, material = material,
      boundary = { top = held, bottom = held } }:with(parts())
    local solution <close> = kerf.adapt(problem, { tol = 1e-4 })
    solution:fracture()
    best, dofs = math.min(best, os.clock() - start), solution:dofs()
  end
  return best, dofs
end

local twin = run(function()
  return { boundary = { top = held, bottom = held, crack = { pressure = stress } } }
end)
local results = kerf.rows({}, { "case", "seconds", "dofs", "ratio" })
for index, case in ipairs{
  { "temperature", function() return { temperature = function(x) return 2 * x - 100 end } end },
  { "residual stress",
    function() return { residual_stress = function(x) return 0, stress(x), 0 end } end },
  { "heat flow, then its temperature", function()
    return { temperature = kerf.adapt(kerf.heat{ mesh = strip, conductivity = 1,
      boundary = { left = { temperature = -100 }, right = { temperature = 100 } } },
        { tol = 1e-4 }) }
  end },
} do
  local seconds, dofs = run(case[2])
  results[index] = { case = case[1], seconds = seconds, dofs = dofs, ratio = seconds / twin }
end
print(results)
