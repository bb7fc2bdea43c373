-- Solves a block with Kerf and with CalculiX, on a grid of eight-node elements, and compares the
-- displacement at every node. The block has rollers on its bottom and a pressure on its top.

local options = kerf.args{
  "Compares displacements with those of CalculiX, whose program ccx must be on the PATH.",
  { "cells", 24, "CalculiX's elements along each side", kind = "integer" },
  { "folder", "calculix", "where its files go" },
}
local BOUND, PRESSURE, N = 2e-4, 20, 2 * options.cells

local function temperature(x, y) return 100 * math.cos(3 * x) * (1 + y * y) end
local STEEL = "*ELASTIC\n200000,0.3\n*EXPANSION,ZERO=0\n1.2e-5"
local function steel(plane)
  return kerf.material.hooke{ E = 2e5, nu = 0.3, expansion = 1.2e-5, plane = plane }
end
local cases = {
  { name = "thermal", element = "CPE8", material = steel "strain", card = STEEL, hot = true },
  { name = "orthotropic", element = "CPS8", angle = 0.5,
    material = kerf.material.orthotropic{ E1 = 1e5, E2 = 2e4, nu12 = 0.25, G12 = 8e3, angle = 0.5 },
    card = "*ELASTIC,TYPE=ENGINEERING CONSTANTS\n1e5,2e4,2e4,0.25,0.25,0.3,8e3,8e3\n8e3" },
  { name = "axisymmetric", element = "CAX8", material = steel "axisymmetric", card = STEEL,
    hot = true },
}

local function node(i, j) return j * (N + 1) + i + 1 end
local function position(number) return 1 + (number - 1) % (N + 1) / N,
  (number - 1) // (N + 1) / N end

-- The top's pressure is on its left half, so that the block bends.
local function write_deck(case, path)
  local deck <close> = assert(io.open(path, "w"))
  local function line(format, ...) deck:write(format:format(...), "\n") end
  local function each_node(action)
    for j = 0, N do
      for i = 0, N, 1 + j % 2 do action(node(i, j), position(node(i, j))) end
    end
  end
  line "*NODE,NSET=NALL"
  each_node(function(...) line("%d,%.12g,%.12g", ...) end)
  line("*ELEMENT,TYPE=%s,ELSET=EALL", case.element)
  for j = 0, N - 2, 2 do
    for i = 0, N - 2, 2 do
      line(("%d,"):rep(8) .. "%d", node(i, j), node(i, j), node(i + 2, j), node(i + 2, j + 2),
        node(i, j + 2), node(i + 1, j), node(i + 2, j + 1), node(i + 1, j + 2), node(i, j + 1))
    end
  end
  local c, s = math.cos(case.angle or 0), math.sin(case.angle or 0)
  line("*MATERIAL,NAME=M\n%s\n*ORIENTATION,NAME=O\n%.12g,%.12g,0,%.12g,%.12g,0", case.card, c, s,
    -s, c)
  line("*SOLID SECTION,ELSET=EALL,MATERIAL=M%s\n0.002", case.angle and ",ORIENTATION=O" or "")
  line "*INITIAL CONDITIONS,TYPE=TEMPERATURE\nNALL,0\n*STEP\n*STATIC\n*BOUNDARY"
  for i = 0, N do line("%d,2,2", node(i, 0)) end
  if case.element ~= "CAX8" then line("%d,1,1", node(0, 0)) end
  line "*DLOAD"
  for i = 0, N // 2 - 2, 2 do line("%d,P3,%g", node(i, N - 2), PRESSURE) end
  if case.hot then
    line "*TEMPERATURE"
    each_node(function(number, x, y) line("%d,%.12g", number, temperature(x, y)) end)
  end
  line "*NODE PRINT,NSET=NALL\nU\n*END STEP"
end

local function solve(case)
  return kerf.adapt(kerf.problem{
    mesh = kerf.mesh.rectangle{ x = { 1, 2 }, y = { 0, 1 }, cells = { 2, 2 } },
    material = case.material, temperature = case.hot and temperature,
    boundary = { bottom = { uy = 0 }, case.element ~= "CAX8" and { at = { 1, 0 }, ux = 0 } or nil,
      top = { pressure = PRESSURE, where = function(x) return x <= 1.5 end } },
  }, { tol = 1e-4 })
end

kerf.folder(options.folder)
local results, agree = kerf.rows({}, { "case", "nodes", "rms", "greatest" }), true
for _, case in ipairs(cases) do
  local stem = options.folder .. "/" .. case.name
  write_deck(case, stem .. ".inp")
  local quoted = "'" .. options.folder:gsub("'", "'\\''") .. "'"
  assert(os.execute(("cd %s && ccx %s > %s.log"):format(quoted, case.name, case.name)),
    "ccx failed or is missing; Debian has it in the package calculix-ccx")
  local solution, row, squares, size = solve(case), { case = case.name, nodes = 0, greatest = 0 },
    0, 0
  for text in io.lines(stem .. ".dat") do
    local number, ux, uy = text:match("^%s*(%d+)%s+(%S+)%s+(%S+)")
    if number then
      local at = solution:at(position(tonumber(number)))
      local miss = math.sqrt((at.ux - ux) ^ 2 + (at.uy - uy) ^ 2)
      row.nodes, row.greatest, squares = row.nodes + 1, math.max(row.greatest, miss),
        squares + miss ^ 2
      size = math.max(size, math.sqrt(at.ux ^ 2 + at.uy ^ 2))
    end
  end
  row.rms, row.greatest = math.sqrt(squares / row.nodes) / size, row.greatest / size
  agree = agree and row.rms <= BOUND
  table.insert(results, row)
end
print(results)
print(("Differences are relative to the greatest displacement; the rms may be %g."):format(BOUND))
os.exit(agree)
