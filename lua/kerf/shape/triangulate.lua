-- Has Gmsh fill a polygon with triangles, graded by the distance from its short edges.

local Stroke = require "kerf.shape.stroke"
local Workspace = require "kerf.gmsh.workspace"
local mesh_in_gmsh = require "kerf.gmsh.resident"
local text = require "kerf.text"

---Straight edges between numbered nodes, which the triangles must keep.
---@class kerf.shape.Polygon
---@field nodes kerf.shape.Vertex[] the nodes that Gmsh adds are appended
---@field edges integer[][]
---@field loops integer[][] the first and the last edge of the outline, and then of each hole
---@field loose table<integer, number> the size of the cells at each node that is on no edge
---@field largest number size of a cell
---@field extent number
---@field recipe kerf.shape.Recipe

---Stated in full, since the defaults differ between versions of Gmsh.
local SETTINGS = [[
Geometry.AutoCoherence = 0; Geometry.Tolerance = 1e-14;
Mesh.RefineSteps = 20; Mesh.RandomFactor = 1e-12; Mesh.Smoothing = 5; Mesh.ElementOrder = 1;
Mesh.RecombineAll = 0; Mesh.SubdivisionAlgorithm = 0; Mesh.ToleranceEdgeLength = 0;
Mesh.MeshSizeExtendFromBoundary = 0; Mesh.MeshSizeFactor = 1; Mesh.MeshSizeMin = 0;
Mesh.SaveAll = 1; Mesh.SaveParametric = 0; Mesh.Binary = 0; Mesh.ScalingFactor = 1;
]]

---The nodes by the size of the cells beside them, in half octaves of the body's.
---@param polygon kerf.shape.Polygon
---@return table<integer, integer[]>
local function size_classes(polygon)
  local sizes, classes = {}, {}
  for _, edge in ipairs(polygon.edges) do
    local length = Stroke.distance(polygon.nodes[edge[1]], polygon.nodes[edge[2]])
    for _, node in ipairs(edge) do sizes[node] = math.min(sizes[node] or length, length) end
  end
  for node = 1, #polygon.nodes do
    local class = math.ceil(2 * math.log((sizes[node] or polygon.loose[node]) / polygon.extent, 2))
    classes[class] = classes[class] or {}
    table.insert(classes[class], node)
  end
  return classes
end

---Left to itself, Gmsh would join a small hole to a far outline by slivers.
---@param polygon kerf.shape.Polygon
---@param add fun(format: string, ...)
local function add_size_fields(polygon, add)
  local classes = size_classes(polygon)
  local keys = text.sorted_keys(classes)
  for index, class in ipairs(keys) do
    local distance, size = #keys + 1 + index, 2 ^ (class / 2)
    add("Field[%d] = Distance; Field[%d].PointsList = {%s};", distance, distance,
      table.concat(classes[class], ", "))
    add("f = %d; Field[f] = Threshold; Field[f].InField = %d;", index, distance)
    add("Field[f].DistMin = 0; Field[f].SizeMin = %s;", text.number(size))
    add("Field[f].DistMax = 10; Field[f].SizeMax = %s;",
      text.number(size + 10 * polygon.recipe.growth))
  end
  add("f = %d; Field[f] = Min; Field[f].FieldsList = {1:f - 1}; Background Field = f;", #keys + 1)
end

---Only numbers go in, scaled to a body of size 1, so that neither names nor units matter.
---@param polygon kerf.shape.Polygon
---@return string
local function geo_script(polygon)
  local lines, origin = { SETTINGS }, polygon.nodes[1]
  local function add(format, ...) lines[#lines + 1] = format:format(...) end
  local function scaled(length) return text.number(length / polygon.extent, 17) end
  add("Mesh.Algorithm = %d; Mesh.MeshSizeMax = %s;", polygon.recipe.algorithm,
    scaled(polygon.largest))
  for index, node in ipairs(polygon.nodes) do
    add("Point(%d) = {%s, %s, 0};", index, scaled(node.x - origin.x), scaled(node.y - origin.y))
  end
  for index, edge in ipairs(polygon.edges) do
    add("Line(%d) = {%d, %d};", index, edge[1], edge[2])
  end
  for index, loop in ipairs(polygon.loops) do
    add("Curve Loop(%d) = {%d:%d};", index, loop[1], loop[2])
  end
  add("Plane Surface(1) = {1:%d};", #polygon.loops)
  add("Transfinite Curve{1:%d} = 2;", #polygon.edges)
  local inner = polygon.loops[#polygon.loops][2] + 1
  if inner <= #polygon.edges then add("Curve{%d:%d} In Surface{1};", inner, #polygon.edges) end
  for _, node in ipairs(text.sorted_keys(polygon.loose)) do
    add("Point{%d} In Surface{1};", node)
  end
  add_size_fields(polygon, add)
  return table.concat(lines, "\n") .. "\n"
end

---The triangles of Gmsh's answer. The polygon's nodes keep their exact places.
---@param answer string
---@param polygon kerf.shape.Polygon
---@return integer[][]
local function triangles_of(answer, polygon)
  local node_lines, element_lines = answer:match("%$Nodes(.*)%$Elements(.*)")
  local nodes, origin, node_of, triangles = polygon.nodes, polygon.nodes[1], {}, {}
  for point, tag in element_lines:gmatch("\n%d+ 15 2 %d+ (%d+) (%d+)") do
    node_of[tag] = math.tointeger(tonumber(point))
  end
  for tag, x, y in node_lines:gmatch("\n(%d+) (%S+) (%S+)") do
    if not node_of[tag] then
      nodes[#nodes + 1] = { x = origin.x + polygon.extent * tonumber(x),
        y = origin.y + polygon.extent * tonumber(y) }
      node_of[tag] = #nodes
    end
  end
  for a, b, c in element_lines:gmatch("\n%d+ 2 2 %d+ %d+ (%d+) (%d+) (%d+)") do
    triangles[#triangles + 1] = { node_of[a], node_of[b], node_of[c] }
  end
  return triangles
end

---@param check kerf.Checker
---@param polygon kerf.shape.Polygon
---@return integer[][]? triangles
---@return string? message
return function(check, polygon)
  local work <close> = Workspace(check)
  local answer, complaint = mesh_in_gmsh(work, geo_script(polygon))
  if not answer then return nil, "Gmsh could not mesh it: " .. complaint end
  return triangles_of(answer, polygon)
end
