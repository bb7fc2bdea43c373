-- Reads checkpoints by docs/checkpoint_format.md alone, so that the page and the files agree.

local kerf = require "kerf"
local support = require "support"

local bytes, place, version

local function take(format)
  local value
  value, place = string.unpack("<" .. format, bytes, place)
  return value
end

local function times(count, read, ...)
  local items = {}
  for index = 1, count do items[index] = read(...) end
  return items
end

local function integer() return take("i4") end
local function flag() return integer() == 1 end
local function reals(count) return times(count, take, "d") end
local function list(read, ...) return times(integer(), read, ...) end
local function name() return flag() and take("s4") end
local function samples(width) return flag() and list(reals, width) end
local function value(inputs) return samples(inputs + 1) or take("d") end

local function read_mesh()
  local finish = take("I8") + place
  local mesh = { vertices = list(reals, 2), cells = list(function()
    return { corners = times(4, integer), curves = times(5, list, reals, 2) }
  end) }
  mesh.groups = times(3, list, function() return { take("s4"), list(integer) } end)
  mesh.cracks, mesh.statement = list(times, 2, integer), take("s4")
  assert.equal(finish, place)
  return mesh
end

local function read_problem()
  local materials = list(function()
    local region, _ = name(), integer()
    if version == 1 then
      local law, _ = integer(), flag()
      return { region = region, law = law,
        values = times(({ [0] = 2, 3, 3, 3, 5, 5 })[law], value, 2) }
    end
    local material = { law = name(), form = name(), plane = name(), names = list(name) }
    material.values = times(#material.names, value, 2)
    material.expansion = flag() and value(2) or nil
    return material
  end)
  local boundary = list(function()
    local own = { name = name(), kind = integer() }
    if own.kind == 2 then own.stretches, own.where = list(take, "c20"), samples(5) end
    if own.kind == 3 then own.at = reals(2) end
    own.values = times(11, function() return flag() and value(4) end)
    own.grip = version > 1 and flag() and times(3, function() return { flag(), take("d") } end)
    own.faces = version > 1 and integer() > 0 and { reals(3), integer(), samples(2) }
    return own
  end)
  local body = { reals(2), samples(4) }
  local thermal = version > 1 and { flag() or value(2), samples(6), samples(6), take("d") }
  local damage = version > 2 and list(function() return { name(), value(2) } end) or {}
  if #damage > 0 then
    damage.length, damage.model, damage.split = take("d"), integer(), integer()
    damage.cracks, damage.intact = list(reals, 4), times(#boundary, flag)
  end
  return { materials = materials, boundary = boundary, body = body, thermal = thermal,
    damage = damage }
end

local function read_tree(leaves, level)
  local degree = integer()
  if degree == 0 then return times(4, read_tree, leaves, level + 1) end
  leaves[#leaves + 1] = { degree = degree, level = level, rest = times(3, integer) }
end

local function read_head(path)
  bytes, place = support.read(path), 1
  assert.equal("\x89KERF\r\n\x1a", take("c8"))
  version = integer()
  local file = { mesh = read_mesh(), problem = read_problem(), leaves = {} }
  times(#file.mesh.cells, read_tree, file.leaves, 0)
  file.dofs, file.steps, file.totals, file.drift = integer(), integer(), reals(4), reals(3)
  file.forces, file.loads = list(take, "d"), list(function() return { reals(5), flag() } end)
  file.has_states = flag()
  return file
end

describe("the documented format", function()
  it("is that of a problem with one of everything", function()
    local path = "tests/data/bracket_v1.kerf"
    local file, loaded = read_head(path), kerf.load(path)
    assert.same({ loaded:dofs(), loaded:energy(), loaded:margin(), loaded:error(), true },
      { file.dofs, file.totals[2], file.totals[3], file.totals[4], file.has_states })
    assert.same({ region = "insert", law = 0, values = { 3, 0.2 } }, file.problem.materials[2])
    assert.same({ 0, 0 }, file.problem.boundary[1].at)
    assert.equal(1e-4, file.forces[2])
    for index, cell in ipairs(loaded:space():cells()) do
      local leaf = file.leaves[index]
      assert.same({ cell.degree, cell.level }, { leaf.degree, leaf.level })
    end
  end)

  it("is that of a problem with damage", function()
    assert.same({ { false, 8 / 300 }, length = 1, model = 1, split = 2, intact = { true, true },
      cracks = { { 0, 4, 0.5, 4 } } }, read_head("tests/data/strip_v3.kerf").problem.damage)
  end)

  it("gives the displacement and the states of a cell", function()
    local mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 }, cells = { 1, 1 } }
    local solution = kerf.newton():solve(kerf.problem { mesh = mesh, body_force = { 0.01, 0.02 },
      material = kerf.material.density { E = 1, nu = 0.3, beta = -2 },
      boundary = { left = { ux = 0, uy = 0 } } }, kerf.space(mesh, { degree = 3 }))
    local path = support.folder() .. "/square.kerf"
    solution:save(path)
    assert.same({ law = "density", form = "consistent", plane = "stress",
      names = { "E", "nu", "beta" }, values = { 1, 0.3, -2 } },
      read_head(path).problem.materials[1])
    local totals, coefficients, states = reals(2), times(16, reals, 2), times(25, reals, 18)
    assert.equal(#bytes - 4, place - 1)
    assert.near(solution:error(), totals[1], 1e-15)
    local function shapes(s)
      return { 1 - s, s, math.sqrt(3) * s * (s - 1), math.sqrt(5) * s * (s - 1) * (2 * s - 1) }
    end
    local uy, middle = 0, solution:at(0.5, 0.5)
    for k, point in ipairs(coefficients) do
      uy = uy + point[2] * shapes(0.3)[(k - 1) % 4 + 1] * shapes(0.8)[(k - 1) // 4 + 1]
    end
    assert.near(solution:at(0.3, 0.8).uy, uy, 1e-15)
    for k, expected in pairs { middle.exx + middle.eyy, middle.exx - middle.eyy, 2 * middle.exy,
      (middle.sxx + middle.syy) / 2, (middle.sxx - middle.syy) / 2, middle.sxy, [17] = middle.W } do
      assert.near(expected, states[13][k], 1e-14)
    end
  end)
end)
