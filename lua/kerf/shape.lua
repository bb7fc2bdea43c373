-- Meshes a shape. Kerf places the nodes on its curves, and Gmsh fills the polygon that they make
-- with triangles. The core turns those into few quadrilaterals, bends the arcs and cuts the cracks.

local Figure = require "kerf.shape.figure"
local Spacing = require "kerf.shape.spacing"
local Stroke = require "kerf.shape.stroke"
local coarsen = require "kerf.shape.coarsen"
local core = require "kerf.core"
local find_pieces = require "kerf.shape.pieces"
local mouths = require "kerf.shape.mouths"
local triangulate = require "kerf.shape.triangulate"

---@class kerf.shape.Recipe
---@field algorithm integer Gmsh's number for it
---@field grading number an edge's length against its distance from the nearest other feature
---@field growth number the same for the cells inside
---@field arc number the most that an edge may turn

---These are tried in turn. The later ones are for cells that fold when they are bent.
---@type kerf.shape.Recipe[]
local RECIPES = {
  { algorithm = 5, grading = 1, growth = 0.8, arc = math.rad(45) },
  { algorithm = 5, grading = 0.6, growth = 0.6, arc = math.rad(22.5) },
  { algorithm = 6, grading = 0.6, growth = 0.5, arc = math.rad(10) },
}

local MOST_TRIANGLES = 1000000
---A `size` that makes more triangles than this leaves nothing worth coarsening.
local FINE = 2000

---A polygon whose edges have a third number, that of their piece.
---@class kerf.shape.Draft : kerf.shape.Polygon
---@field number table<kerf.shape.Vertex, integer>

---@param draft kerf.shape.Draft
---@param vertex kerf.shape.Vertex
---@return integer
local function node(draft, vertex)
  if not draft.number[vertex] then
    table.insert(draft.nodes, vertex)
    draft.number[vertex] = #draft.nodes
  end
  return draft.number[vertex]
end

---@param figure kerf.shape.Figure
---@param spacing kerf.shape.Spacing
---@return kerf.shape.Draft
local function draft_curves(figure, spacing)
  local draft = { nodes = {}, number = {}, edges = {}, loops = {}, loose = {},
    largest = spacing.largest, extent = figure.extent, recipe = spacing.recipe }
  for number, piece in ipairs(spacing.pieces) do
    local first, nodes = #draft.edges + 1, spacing:nodes(piece)
    for index = 2, #nodes do
      local from, to = node(draft, nodes[index - 1]), node(draft, nodes[index])
      table.insert(draft.edges, { from, to, number })
    end
    if piece.path == figure.boundaries[#draft.loops + 1] then
      table.insert(draft.loops, { first })
    end
    if piece.path.kind == "boundary" then draft.loops[#draft.loops][2] = #draft.edges end
  end
  for _, point in ipairs(figure.points) do
    local number = node(draft, point.vertex)
    if #spacing.pieces_at[point.vertex] == 0 then
      draft.loose[number] = spacing:clearance(point.vertex)
    end
  end
  return draft
end

---For each triangle, the number of the smallest region that holds it, or one more than the last.
---@param figure kerf.shape.Figure
---@param nodes kerf.shape.Vertex[]
---@param triangles integer[][]
---@return integer[]
local function regions_of(figure, nodes, triangles)
  local owners, areas = {}, {}
  for index, region in ipairs(figure.regions) do areas[index] = math.abs(Stroke.area(region)) end
  for number, triangle in ipairs(triangles) do
    local a, b, c = nodes[triangle[1]], nodes[triangle[2]], nodes[triangle[3]]
    local middle = { x = (a.x + b.x + c.x) / 3, y = (a.y + b.y + c.y) / 3 }
    local owner, least = #figure.regions + 1, math.huge
    for index, region in ipairs(figure.regions) do
      if areas[index] <= least and Stroke.encloses(region, middle) then
        owner, least = index, areas[index]
      end
    end
    owners[number] = owner
  end
  return owners
end

---@param groups table[] to add to
---@param figure kerf.shape.Figure
---@param filling kerf.shape.Cells
---@param owners integer[] as regions_of gives them
local function add_regions(groups, figure, filling, owners)
  local before = #groups
  for index = 1, #figure.regions + 1 do
    local region = figure.regions[index]
    table.insert(groups, { kind = "region", name = region and region.name or "body", members = {} })
  end
  for cell = 1, #filling.cells do
    table.insert(groups[before + owners[filling.sources and filling.sources[cell] or cell]].members,
      cell)
  end
  for index, region in ipairs(figure.regions) do
    if #groups[before + index].members == 0 then
      figure.check:fail("%s holds no part of the body: it lies outside, or under smaller regions",
        region.what)
    end
  end
end

---@param pieces kerf.shape.Piece[]
---@param edges integer[][]
---@return table[] groups
---@return table[] arcs
local function sides_and_arcs(pieces, edges)
  local groups, members, arcs = {}, {}, {}
  for index, piece in ipairs(pieces) do
    members[index] = {}
    if piece.path.kind ~= "region" then
      table.insert(groups, { kind = "side", name = piece.name, members = members[index],
        cut = piece.path.kind == "crack" })
    end
  end
  for _, edge in ipairs(edges) do
    local list, center = members[edge[3]], pieces[edge[3]].center
    table.move(edge, 1, 2, #list + 1, list)
    if center then table.insert(arcs, { edge[1], edge[2], center = center }) end
  end
  return groups, arcs
end

---@param spacing kerf.shape.Spacing
---@param draft kerf.shape.Draft
---@param filling kerf.shape.Cells
---@param owners integer[]
---@return kerf.Mesh? mesh
---@return string? failure
local function mesh_of(spacing, draft, filling, owners)
  local figure, crack_ends = spacing.figure, {}
  local groups, arcs = sides_and_arcs(spacing.pieces, filling.edges)
  for _, point in ipairs(figure.points) do
    table.insert(groups,
      { kind = "point", name = point.name, members = { draft.number[point.vertex] } })
  end
  add_regions(groups, figure, filling, owners)
  for index, crack in ipairs(figure.cracks) do
    crack_ends[index] = { draft.number[crack[1].from], draft.number[crack[#crack].to] }
  end
  return core.mesh.new { nodes = filling.nodes, cells = filling.cells, groups = groups,
    arcs = arcs, crack_ends = crack_ends }
end

---@param figure kerf.shape.Figure
---@return number
local function area_of(figure)
  local area = 0
  for index, path in ipairs(figure.boundaries) do
    area = area + (index == 1 and 1 or -1) * math.abs(Stroke.area(path))
  end
  return area
end

---@param area number
---@param edge number
---@return number count of the equilateral triangles that fill it
local function triangles_for(area, edge)
  return area / (edge ^ 2 * math.sqrt(3) / 4)
end

---The ways to fill a polygon, the best first. The core splits plain triangles into three.
---@param spacing kerf.shape.Spacing
---@param draft kerf.shape.Draft
---@param triangles integer[][]
---@return kerf.shape.Cells[]
local function fillings_of(spacing, draft, triangles)
  local plain = { nodes = draft.nodes, cells = triangles, edges = draft.edges }
  local coarse = triangles_for(area_of(spacing.figure), spacing.largest) < FINE
    and coarsen(spacing, draft, triangles)
  return coarse and { coarse, plain } or { plain }
end

---@param spacing kerf.shape.Spacing
---@return kerf.Mesh? mesh
---@return string? complaint
local function attempt(spacing)
  local figure = spacing.figure
  local draft, area = draft_curves(figure, spacing), area_of(figure)
  local triangles, complaint = triangulate(figure.check, draft)
  if not triangles then return nil, complaint end
  local tolerance = 1e-9 * area + 100 * figure.rounding * figure.extent
  local owners = regions_of(figure, draft.nodes, triangles)
  for _, filling in ipairs(fillings_of(spacing, draft, triangles)) do
    local mesh, failure = mesh_of(spacing, draft, filling, owners)
    if mesh and math.abs(mesh:area() - area) <= tolerance then return mesh end
    complaint = failure or "Gmsh's cells do not fill the shape; try a smaller size"
  end
  return nil, complaint
end

---@param check kerf.Checker
---@param shape kerf.Shape as statement.check gives it
---@return kerf.Mesh
return function(check, shape)
  local figure = Figure(check, shape)
  mouths.report(check, figure.courses)
  local pieces, pieces_at = find_pieces(figure)
  local largest = math.min(shape.size or math.huge, 10 * figure.extent)
  if triangles_for(area_of(figure), largest) > MOST_TRIANGLES then
    check:fail("that size makes over %d triangles, the limit; leave it out, and let kerf.adapt "
      .. "refine the mesh", MOST_TRIANGLES)
  end
  local mesh, complaint
  for _, recipe in ipairs(RECIPES) do
    mesh, complaint = attempt(Spacing(figure, pieces, pieces_at, largest, recipe))
    if mesh then return mesh end
  end
  return check:fail("%s", complaint)
end
