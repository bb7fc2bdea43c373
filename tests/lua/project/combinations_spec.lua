-- Runs every cell of the manual's table of features. Each is stated so as to change nothing, so J
-- must be that of the plain problem.

local kerf = require "kerf"
local support = require "support"

local function with(parameters, more)
  for key, value in pairs { E = 1, nu = 0.3, expansion = 1e-3 } do
    parameters[key] = parameters[key] or value
  end
  return kerf.material[more or "hooke"](parameters)
end

local bodies = {
  hooke = with {},
  density = with({ beta = -2 }, "density"),
  limiting = with({ beta = 3, a = 2 }, "limiting"),
  ramberg_osgood = with({ yield = 0.05, alpha = 1, n = 3 }, "ramberg_osgood"),
  orthotropic = kerf.material.orthotropic { E1 = 2, E2 = 1, nu12 = 0.3, G12 = 0.4, angle = 0,
    expansion = 1e-3 },
  custom = kerf.material.custom { stress = function(xx, yy, xy) return xx, yy, xy end,
    tangent = function() return 1, 0, 0, 0, 1, 0, 0, 0, 1 end, expansion = 1e-3,
    energy = function(xx, yy, xy) return (xx ^ 2 + yy ^ 2) / 2 + xy ^ 2 end },
  ["a map"] = with { E = kerf.map({ { 1, 2 }, { 1, 2 } }, { x = { 1, 2 }, y = { 0, 1 } }) },
  ["an interface ahead"] = { default = with {}, stiff = with { E = 2 } },
  axisymmetric = with { plane = "axisymmetric" },
  antiplane = with { plane = "antiplane" },
}

local mesh = kerf.mesh.shape { cracks = { { from = { 2, 0.5 }, to = { 1.6, 0.5 } } },
  outline = { { 1, 0, name = "bottom" }, { 2, 0 }, { 2, 1, name = "top" }, { 1, 1 } },
  regions = { { name = "stiff", { 1.1, 0.3 }, { 1.2, 0.3 }, { 1.2, 0.7 }, { 1.1, 0.7 } } } }

local function statement(body)
  local across = body == "antiplane"
  return { mesh = mesh, material = bodies[body], boundary = {
    bottom = across and { uz = 0 } or { ux = 0, uy = 0 },
    top = across and { uz = 0.01 } or { ux = 0, uy = 0.01 } } }
end

local function J(stated, goal)
  return kerf.adapt(kerf.problem(stated), { tol = 0.05, goal = goal }):fracture()[1].J
end

local function on_faces(entry)
  return function(stated)
    stated.boundary.crack = entry
    return J(stated)
  end
end

local features = {
  contact = on_faces { contact = true },
  friction = on_faces { friction = 0.5 },
  cohesive = on_faces { cohesive = { strength = 1e-6, Gc = 1e-8 } },
  temperature = function(stated)
    stated.temperature = 1e-3
    return J(stated)
  end,
  residual_stress = function(stated)
    stated.residual_stress = function() return 1e-6, 1e-6, stated.boundary.top.uy and 0 end
    return J(stated)
  end,
  rigid = function(stated)
    local top = stated.boundary.top
    top.rigid, top.rotation = true, top.uy and 0
    return J(stated)
  end,
  goal = function(stated) return J(stated, "K") end,
  ["kerf.grow"] = function(stated)
    return kerf.grow(kerf.problem(stated), { step = 0.01, steps = 1, tol = 0.05 })[1].J
  end,
  damage = function(stated) -- which has no J, so that is scaled by the energy
    local plain = kerf.adapt(kerf.problem(stated), { tol = 0.05 })
    stated.damage = { Gc = 1, length = 0.3 }
    local run = kerf.evolve(kerf.problem(stated), { tol = 0.05 })
    return plain:fracture()[1].J * run[#run].energy / plain:energy()
  end,
}

local function cells_of(line)
  local cells = {}
  for cell in line:gmatch("| ([^|]-) %f[|]") do cells[#cells + 1] = cell:gsub("`", "") end
  return cells
end

describe("the table of features", function()
  local lines = support.read("docs/combinations.md"):gmatch("\n|[^\n]+")
  local columns = cells_of(lines())
  lines()
  for line in lines do
    local row = cells_of(line)
    it("holds for " .. row[1], function()
      local _ <close> = support.catch_warnings()
      local plain, found = J(statement(row[1])), { row[1] }
      for index = 2, #columns do
        local ok, result = pcall(features[columns[index]], statement(row[1]))
        found[index] = ok and (math.abs(result / plain - 1) < 0.05 and "yes" or result / plain)
          or (result:find("anti%-plane") or result:find("damage takes")) and "refused" or result
      end
      assert.same(row, found)
    end)
  end
end)
