-- A tensor-product mesh of a job whose cracks run along x, as a preprocessor would make it, and its
-- text as a Gmsh file and as an Abaqus deck. The nodes of a crack are doubled, but for its tips.

local GROWTH = 4 -- of the cells, away from a crack

local grid = {}

---The fixed coordinates, and between them lines that close in on those of the cracks.
local function lines(low, high, fixed, feature)
  local wanted, all = { low, high, table.unpack(fixed) }, {}
  table.sort(wanted)
  for index = 2, #wanted do
    local from, to, distance = wanted[index - 1], wanted[index], feature
    if to > from then all[#all + 1] = from end
    while 3 * distance < to - from do
      if from > low or fixed[1] == low then all[#all + 1] = from + distance end
      if to < high then all[#all + 1] = to - distance end
      distance = distance * GROWTH
    end
    if to > from then all[#all + 1] = (from + to) / 2 end
  end
  all[#all + 1] = high
  table.sort(all)
  return all
end

local function grid_lines(job)
  local xs, ys, box = {}, {}, job.box
  for _, crack in ipairs(job.cracks) do
    table.move({ crack[1][1], crack[2][1] }, 1, 2, #xs + 1, xs)
    ys[#ys + 1] = crack[1][2]
  end
  xs[#xs + 1] = job.layer and job.layer.from
  return lines(box.left, box.right, xs, job.feature), lines(box.bottom, box.top, ys, job.feature)
end

---Whether the point is on a crack, and no tip of it.
local function is_open(job, x, y)
  for _, crack in ipairs(job.cracks) do
    local from, to = crack[1][1], crack[2][1]
    local is_mouth = x == from and (x == job.box.left or x == job.box.right)
    if y == crack[1][2] and ((x - from) * (x - to) < 0 or is_mouth) then return true end
  end
  return false
end

local function side_of(job, from, to)
  local x, y, box = (from[1] + to[1]) / 2, (from[2] + to[2]) / 2, job.box
  return x == box.left and "left" or x == box.right and "right" or y == box.bottom and "bottom"
    or y == box.top and "top" or from[2] == to[2] and is_open(job, x, y) and "crack" or nil
end

local function append(lists, name, item)
  lists[name] = lists[name] or {}
  table.insert(lists[name], item)
end

---@return table mesh for `kerf.mesh.new`; each edge of a side also has its `cell` and `face`
function grid.new(job, frame, triangles)
  local mesh, numbers = { nodes = {}, cells = {}, sides = {}, regions = {} }, {}
  local function node(p, above)
    local key = ("%a %a %s"):format(p[1], p[2], above and is_open(job, p[1], p[2]))
    if not numbers[key] then
      table.insert(mesh.nodes, frame:point(p))
      numbers[key] = #mesh.nodes
    end
    return numbers[key]
  end
  local function add_cell(corners, bottom)
    local cell, number = {}, #mesh.cells + 1
    for k, p in ipairs(corners) do cell[k] = node(p, p[2] == bottom) end
    for k, p in ipairs(corners) do
      local after = k % #corners + 1
      local side = side_of(job, p, corners[after])
      if side then append(mesh.sides, side, { cell[k], cell[after], cell = number, face = k }) end
    end
    mesh.cells[number] = cell
    local is_layer = job.layer and corners[1][1] >= job.layer.from
    append(mesh.regions, is_layer and "layer" or "body", number)
  end
  local xs, ys = grid_lines(job)
  for j = 2, #ys do
    for i = 2, #xs do
      local a, b = { xs[i - 1], ys[j - 1] }, { xs[i], ys[j - 1] }
      local c, d = { xs[i], ys[j] }, { xs[i - 1], ys[j] }
      for _, corners in ipairs(triangles and { { a, b, c }, { a, c, d } } or { { a, b, c, d } }) do
        add_cell(corners, a[2])
      end
    end
  end
  return mesh
end

---@return kerf.Mesh
function grid.build(mesh)
  local sides = {}
  for name, edges in pairs(mesh.sides) do
    for _, edge in ipairs(edges) do append(sides, name, { edge[1], edge[2] }) end
  end
  return kerf.mesh.new{ nodes = mesh.nodes, cells = mesh.cells, regions = mesh.regions,
    sides = sides }
end

local SIDES, REGIONS = { "left", "right", "bottom", "top", "crack" }, { "body", "layer" }

local function section(name, rows)
  return ("$%s\n%d\n%s\n$End%s\n"):format(name, #rows, table.concat(rows, "\n"), name)
end

---@return string text in MSH 2.2
function grid.msh(mesh)
  local names, nodes, elements = {}, {}, {}
  local function add_element(corners)
    table.insert(elements, ("%d %d 2 %d %d %s"):format(#elements + 1, #corners - 1, #names, #names,
      table.concat(corners, " ")))
  end
  for number, p in ipairs(mesh.nodes) do
    nodes[number] = ("%d %.16g %.16g 0"):format(number, p[1], p[2])
  end
  for _, side in ipairs(SIDES) do
    table.insert(names, ('1 %d "%s"'):format(#names + 1, side))
    for _, edge in ipairs(mesh.sides[side]) do add_element(edge) end
  end
  for _, region in ipairs(REGIONS) do
    names[#names + 1] = mesh.regions[region] and ('2 %d "%s"'):format(#names + 1, region)
    for _, cell in ipairs(mesh.regions[region] or {}) do add_element(mesh.cells[cell]) end
  end
  return "$MeshFormat\n2.2 0 8\n$EndMeshFormat\n" .. section("PhysicalNames", names)
    .. section("Nodes", nodes) .. section("Elements", elements)
end

---@return string text of a deck, with the sides as surfaces
function grid.inp(mesh)
  local rows = { "*Heading", "*Node" }
  local function add(pattern, ...) table.insert(rows, pattern:format(...)) end
  for number, p in ipairs(mesh.nodes) do add("%d, %.13g, %.13g", number, p[1], p[2]) end
  for _, region in ipairs(REGIONS) do
    for index, cell in ipairs(mesh.regions[region] or {}) do
      if index == 1 then add("*Element, type=CPS%d, elset=%s", #mesh.cells[cell], region) end
      add("%d, %s", cell, table.concat(mesh.cells[cell], ", "))
    end
  end
  for _, side in ipairs(SIDES) do
    add("*Surface, type=ELEMENT, name=%s", side)
    for _, edge in ipairs(mesh.sides[side]) do add("%d, S%d", edge.cell, edge.face) end
  end
  return table.concat(rows, "\n") .. "\n"
end

return grid
