local bodies = require "bodies"
local kerf = require "kerf"
local support = require "support"

local FIELDS = { "ux", "uy", "exx", "eyy", "exy", "sxx", "syy", "sxy", "szz", "W", "mises",
  "density", "rotation", "s1", "s2" }
local hooke = kerf.material.hooke { E = 1, nu = 0.3, plane = "strain" }

-- What VTK's reader finds in the file of each solution.
local function read_back(...)
  local folder, command = support.folder(), { "/usr/bin/python3", "tests/lua/read_vtu.py" }
  for index, solution in ipairs { ... } do
    command[#command + 1] = ("%s/fissure à %d.vtu"):format(folder, index)
    solution:write(command[#command])
  end
  local outcome = support.run(command)
  assert.equal("", outcome.errors)
  return table.unpack(assert(load(support.succeeds(outcome)))())
end

-- The largest miss of a field inside the cells, relative to its largest value.
local function miss(solution, file, field, name_in_file)
  local worst, scale = 0, 0
  for _, point in ipairs(file.points) do
    local value = solution:at(point.x, point.y)[field]
    worst = math.max(worst, math.abs(point[name_in_file or field] - value))
    scale = math.max(scale, math.abs(value))
  end
  assert.is_true(#file.points > 0 and scale > 0, field)
  return worst / scale
end

local function assert_match(solution, file, fields, tolerance)
  for field in fields:gmatch("%S+") do
    assert.near(0, miss(solution, file, field), tolerance, field)
  end
end

describe("a VTU file", function()
  it("holds polynomial fields exactly, with hanging nodes and mixed degrees", function()
    local linear = bodies.solve(bodies.problem { material = hooke })
    local nonlinear = bodies.solve(bodies.problem { material =
      kerf.material.density { E = 1, nu = 0.3, beta = -10, plane = "strain" } })
    local first, second = read_back(linear, nonlinear)
    assert_match(linear, first, "ux uy exx eyy exy sxx syy sxy szz density", 1e-11)
    assert_match(nonlinear, second, "ux uy exx eyy exy sxx syy sxy szz density", 1e-11)
    assert.near(0, miss(nonlinear, second, "uy", "probed_uy"), 1e-9)
    for _, point in ipairs(first.points) do
      assert.same({ point.ux, point.uy, 0 }, point.displacement)
    end
    assert.equal("displacement", first.vectors)
  end)

  it("shows the other fields of a converged solution to a thousandth", function()
    local solution = kerf.adapt(bodies.problem {
      mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 } }, material = hooke,
      boundary = { top = { ty = function(x) return 1 + x * x end }, bottom = { ty = -4 / 3 },
        left = { ux = 0 } } }, { tol = 1e-5 })
    assert_match(solution, read_back(solution), "W mises s1 s2", 1e-3)
  end)

  it("follows curved and skewed cells", function()
    local mesh = kerf.mesh.shape { size = 1,
      outline = { { 0, 0, name = "bottom" }, { 3, 0, through = { 3.5, 1 } },
        { 2.5, 2, name = "top" }, { 0, 2 } },
      holes = { { center = { 1.5, 1 }, radius = 0.4 } } }
    local problem = bodies.problem { mesh = mesh, material = hooke }
    local coarse = bodies.solve(problem, kerf.space(mesh, { degree = 1 }))
    local fine = bodies.solve(problem, bodies.uneven_space(mesh, 4))
    local first, second = read_back(coarse, fine)
    assert_match(coarse, first, "ux uy", 1e-8)
    assert_match(fine, second, "ux uy", 1e-8)
    assert_match(fine, second, "exx eyy exy sxx syy sxy", 1e-4)
  end)

  it("gives each cell's degree, level and error", function()
    local solution = bodies.solve(bodies.problem())
    local cells, file, sum = solution:space():cells(), read_back(solution), 0
    assert.equal(#cells, #file.cells)
    for index, cell in ipairs(file.cells) do
      assert.same({ 70, cells[index].degree, cells[index].level },
        { cell.type, cell.degree, cell.level })
      sum = sum + cell.error ^ 2
    end
    assert.near(solution:error(), math.sqrt(sum), 1e-14)
  end)

  it("is read for any number of blocks, full or not, and for every degree", function()
    local solutions = {}
    -- A block holds 4096 values: the points of 256 cells of degree 3.
    for _, case in ipairs { { 1, 1 }, { 255, 3 }, { 256, 3 }, { 257, 3 }, { 513, 3 }, { 1024, 3 },
      { 2, 2 }, { 2, 7 }, { 2, 12 } } do
      local across = case[1] % 16 == 0 and 16 or 1
      local mesh = kerf.mesh.rectangle { x = { 0, across }, y = { 0, case[1] / across },
        cells = { across, case[1] // across } }
      solutions[#solutions + 1] = bodies.solve(bodies.problem { mesh = mesh, material = hooke,
        boundary = { left = { ux = 0, uy = 0 } }, body_force = { 1, 2 } },
        kerf.space(mesh, { degree = case[2] }))
    end
    for index, file in ipairs { read_back(table.unpack(solutions)) } do
      assert.equal(solutions[index]:space():cell_count(), #file.cells)
      assert_match(solutions[index], file, "ux uy sxy", 1e-10)
    end
  end)

  it("has every field, but W only where there is a potential", function()
    local with, without = read_back(bodies.solve(bodies.problem()), bodies.solve(bodies.problem {
      material = kerf.material.implicit { E = 1, nu = 0.3, a1 = 0.5 } }))
    for _, field in ipairs(FIELDS) do
      assert.is_number(with.points[1][field], field)
      assert.equal(field ~= "W", without.points[1][field] ~= nil, field)
    end
  end)

  it("needs a name that ends in .vtu, in a folder that exists", function()
    local solution, folder = bodies.solve(bodies.problem()), support.folder()
    support.fails(function() solution:write(folder .. "/plate.vtk") end, 'must end in ".vtu"')
    support.fails(function() solution:write(folder .. "/no/plate.vtu") end, "does not exist")
    support.fails(function() solution:write() end, "the path must be a string")
    assert.same({}, support.list(folder))
  end)
end)
