-- Meshes a shape. Kerf places the nodes on its curves, Gmsh fills the polygon that they make with
-- triangles, and the core bends the arcs, cuts the cracks and splits the triangles.

local Figure = require "kerf.shape.figure"
local Spacing = require "kerf.shape.spacing"
local Stroke = require "kerf.shape.stroke"
local core = require "kerf.core"
local find_pieces = require "kerf.shape.pieces"
local mouths = require "kerf.shape.mouths"
local triangulate = require "kerf.shape.triangulate"

---@class kerf.shape.Recipe
---@field algorithm integer Gmsh's number for it
---@field grading number an edge's length against its distance from the nearest other feature
---@field growth number the same for the cells inside
---@field arc number the most that an edge may turn

---These are tried in turn. The first makes the fewest cells, but suits only simple figures: else it
---is slow, or leaves slivers. The last two are for cells that fold when they are bent.
---@type kerf.shape.Recipe[]
local RECIPES = {
  { algorithm = 1, grading = 1.5, growth = 1, arc = math.rad(45) },
  { algorithm = 5, grading = 0.8, growth = 0.7, arc = math.rad(45) },
  { algorithm = 5, grading = 0.6, growth = 0.6, arc = math.rad(22.5) },
  { algorithm = 6, grading = 0.6, growth = 0.5, arc = math.rad(10) },
}

local MOST_TRIANGLES = 1000000
local SHARPEST = math.rad(15)

---A draft for the core, which is also a polygon for Gmsh.
---@class kerf.shape.Draft : kerf.shape.Polygon
---@field number table<kerf.shape.Vertex, integer>
---@field groups table[]
---@field arcs table[]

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

---@param draft kerf.shape.Draft
---@param piece kerf.shape.Piece
---@param nodes kerf.shape.Vertex[]
local function add_piece(draft, piece, nodes)
  local members = {}
  for index = 2, #nodes do
    local edge = { node(draft, nodes[index - 1]), node(draft, nodes[index]), center = piece.center }
    table.move(edge, 1, 2, #members + 1, members)
    table.insert(draft.edges, edge)
    if piece.center then table.insert(draft.arcs, edge) end
  end
  if piece.path.kind ~= "region" then
    table.insert(draft.groups,
      { kind = "side", name = piece.name, members = members, cut = piece.path.kind == "crack" })
  end
end

---@param figure kerf.shape.Figure
---@param spacing kerf.shape.Spacing
---@return kerf.shape.Draft
local function draft_curves(figure, spacing)
  local draft = { nodes = {}, number = {}, edges = {}, loops = {}, loose = {}, groups = {},
    arcs = {}, largest = spacing.largest, extent = figure.extent, recipe = spacing.recipe }
  for _, piece in ipairs(spacing.pieces) do
    local first = #draft.edges + 1
    add_piece(draft, piece, spacing:nodes(piece))
    if piece.path == figure.boundaries[#draft.loops + 1] then
      table.insert(draft.loops, { first })
    end
    if piece.path.kind == "boundary" then draft.loops[#draft.loops][2] = #draft.edges end
  end
  for _, point in ipairs(figure.points) do
    local number = node(draft, point.vertex)
    table.insert(draft.groups, { kind = "point", name = point.name, members = { number } })
    if #spacing.pieces_at[point.vertex] == 0 then
      draft.loose[number] = spacing:clearance(point.vertex)
    end
  end
  return draft
end

---Gives each triangle to the smallest region that holds it, or else to "body".
---@param figure kerf.shape.Figure
---@param draft kerf.shape.Draft
---@param triangles integer[][]
local function add_regions(figure, draft, triangles)
  local groups, areas, rest = {}, {}, { kind = "region", name = "body", members = {} }
  for index, region in ipairs(figure.regions) do
    groups[index] = { kind = "region", name = region.name, members = {} }
    areas[index] = math.abs(Stroke.area(region))
  end
  for number, triangle in ipairs(triangles) do
    local a, b, c = draft.nodes[triangle[1]], draft.nodes[triangle[2]], draft.nodes[triangle[3]]
    local middle = { x = (a.x + b.x + c.x) / 3, y = (a.y + b.y + c.y) / 3 }
    local owner, least = rest, math.huge
    for index, region in ipairs(figure.regions) do
      if areas[index] <= least and Stroke.encloses(region, middle) then
        owner, least = groups[index], areas[index]
      end
    end
    table.insert(owner.members, number)
  end
  for index, group in ipairs(groups) do
    if #group.members == 0 then
      figure.check:fail("%s holds no part of the body: it lies outside, or under smaller regions",
        figure.regions[index].what)
    end
    table.insert(draft.groups, group)
  end
  table.insert(draft.groups, rest)
end

---@param nodes kerf.shape.Vertex[]
---@param triangles integer[][]
---@return boolean
local function has_sliver(nodes, triangles)
  for _, triangle in ipairs(triangles) do
    for corner = 1, 3 do
      local a, b = nodes[triangle[corner]], nodes[triangle[corner % 3 + 1]]
      local c = nodes[triangle[(corner + 1) % 3 + 1]]
      local dot = (b.x - a.x) * (c.x - a.x) + (b.y - a.y) * (c.y - a.y)
      if dot > math.cos(SHARPEST) * Stroke.distance(a, b) * Stroke.distance(a, c) then
        return true
      end
    end
  end
  return false
end

---@param draft kerf.shape.Draft
---@return boolean
local function is_simple(draft)
  for _, edge in ipairs(draft.edges) do
    if Stroke.distance(draft.nodes[edge[1]], draft.nodes[edge[2]]) < draft.extent / 1000 then
      return false
    end
  end
  return #draft.edges < 300 and draft.largest > draft.extent / 20
end

---@param figure kerf.shape.Figure
---@param spacing kerf.shape.Spacing
---@return kerf.Mesh? mesh
---@return string? remark why there is no mesh, or what is poor about it
local function attempt(figure, spacing)
  local draft = draft_curves(figure, spacing)
  if spacing.recipe == RECIPES[1] and not is_simple(draft) then return nil, "it is not simple" end
  local triangles, message = triangulate(figure.check, draft)
  if not triangles then return nil, message end
  add_regions(figure, draft, triangles)
  local crack_ends = {}
  for index, crack in ipairs(figure.cracks) do
    crack_ends[index] = { draft.number[crack[1].from], draft.number[crack[#crack].to] }
  end
  local mesh, failure = core.mesh.new { nodes = draft.nodes, cells = triangles,
    groups = draft.groups, arcs = draft.arcs, crack_ends = crack_ends }
  return mesh, failure or has_sliver(draft.nodes, triangles) and "it has slivers" or nil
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

---@param check kerf.Checker
---@param shape kerf.Shape as statement.check gives it
---@return kerf.Mesh
return function(check, shape)
  local figure = Figure(check, shape)
  mouths.report(check, figure.courses)
  local pieces, pieces_at = find_pieces(figure)
  local area, largest = area_of(figure), math.min(shape.size or math.huge, 10 * figure.extent)
  if area / largest ^ 2 > MOST_TRIANGLES * math.sqrt(3) / 4 then
    check:fail("that size makes over %d triangles, the limit; leave it out, and let kerf.adapt "
      .. "refine the mesh", MOST_TRIANGLES)
  end
  local tolerance = 1e-9 * area + 100 * figure.rounding * figure.extent
  local best, complaint
  for index, recipe in ipairs(RECIPES) do
    local mesh, remark = attempt(figure, Spacing(figure, pieces, pieces_at, largest, recipe))
    if mesh and math.abs(mesh:area() - area) > tolerance then
      mesh, remark = nil, "Gmsh's cells do not fill the shape; try a smaller size"
    end
    if mesh and (index > 1 or not remark) then return mesh end
    best, complaint = best or mesh, remark
  end
  return best or check:fail("%s", complaint)
end
