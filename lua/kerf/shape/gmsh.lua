-- Runs Gmsh: on a user's .geo file, and to fill a polygon with triangles.

local Stroke = require "kerf.shape.stroke"
local core = require "kerf.core"
local text = require "kerf.text"

local gmsh = {}

---@param check kerf.Checker
---@return any guard which removes the folder when it is closed
---@return string path
local function temporary_folder(check)
  local guard, path = core.temporary_folder()
  if not guard then check:fail("%s", path) end
  return guard, path
end

---@param check kerf.Checker
---@param path string
---@param script string
local function write(check, path, script)
  local written, failure = core.write_file(path, script)
  if not written then check:fail("%s", failure) end
end

---Returns Gmsh's first complaint, or nil if all went well.
---@param check kerf.Checker
---@param ... string
---@return string?
local function run(check, ...)
  local outcome, message, missing = core.run { "gmsh", "-v", "1", "-nt", "1", ... }
  if missing then
    check:fail('this needs the gmsh program; install the package "gmsh", as with: '
      .. "sudo apt install gmsh")
  elseif not outcome then
    check:fail("%s", message)
  end
  local complaint = (outcome.errors .. outcome.output):match("Error%s*: ([^\n\27]*)")
  return complaint or not outcome.ok and "it stopped without saying why" or nil
end

---@param path string
---@return string? content
---@return string? message
local function content_of(path)
  local file <close>, message = io.open(path, "rb")
  if not file then return nil, message end
  return file:read("a")
end

---@param source string
---@return string
local function without_comments(source)
  return (source:gsub("/%*.-%*/", ""):gsub("//[^\n]*", ""))
end

local DEEPEST_INCLUDE = 3

---Of a last line that has no line end, Gmsh silently runs only the first statement, and an Include
---there crashes it.
---@param check kerf.Checker
---@param path string
---@param source string
---@param depth integer
local function require_line_ends(check, path, source, depth)
  local code = without_comments(source)
  local last = code:reverse():match("^[^\n]*"):reverse()
  if last:find(";%s*%S") or last:find("Include") then
    check:fail("%s: Gmsh would misread its last line; add a line end after it", path)
  end
  for name in (depth < DEEPEST_INCLUDE and code or ""):gmatch('Include%s*"([^"]+)"') do
    local included = name:find("^/") and name or (path:match("^.*/") or "") .. name
    require_line_ends(check, included, content_of(included) or "", depth + 1)
  end
end

---Gmsh gets a copy with a last line end, unless the script must stay beside files that it names.
---@param check kerf.Checker
---@param path string
---@param source string
---@param folder string
---@return string path of the script to run
local function whole_script(check, path, source, folder)
  local code = without_comments(source)
  if source:sub(-1) == "\n" or code:find("Include") or code:find("Merge") or code:find("File%s*%(")
  then
    require_line_ends(check, path, source, 0)
    return path
  end
  write(check, folder .. "/script.geo", source .. "\n")
  return folder .. "/script.geo"
end

---The physical curves that a script gives to Gmsh's Crack plugin. The plugin leaves a crack of one
---edge closed, so they are cut as well.
---@param check kerf.Checker
---@param path string
---@param source string
---@return string[]?
local function plugin_cracks(check, path, source)
  local code, numbers = without_comments(source), {}
  local before = code:match("^(.-)Plugin%s*%(%s*Crack%s*%)%s*%.%s*Run")
  if not before then return nil end
  if not before:find("%f[%w]Mesh%s+%w") and not before:find("Merge") and not before:find("Include")
  then
    check:fail('%s: Plugin(Crack) needs a mesh to work on: put "Mesh 2;" before it', path)
  end
  for number in code:gmatch("Crack%s*%)%s*%.%s*PhysicalGroup%s*=%s*(%d+)%s*;") do
    numbers[#numbers + 1] = number
  end
  return numbers[1] and numbers
end

---@param message string from the reader
---@return boolean
local function is_blank(message)
  return message:find("saved before meshing", 1, true) ~= nil
end

---A coarse mesh of a strongly curved part can fold when it is bent, so finer ones are tried too.
local EDGES_PER_CIRCLE = { "0", "16", "48" }

---@param check kerf.Checker
---@param path string
---@param cracks? string[]
---@return kerf.Mesh
function gmsh.read_geo(check, path, cracks)
  local source, failure = content_of(path)
  if not source then check:fail("cannot read %s", failure) end
  if source:find("^[\xFE\xFF][\xFE\xFF]") then
    check:fail("%s: the file is in UTF-16; save it again as UTF-8", path)
  end
  local opened = plugin_cracks(check, path, source)
  local _ <close>, folder = temporary_folder(check)
  local output, epilogue = folder .. "/mesh.msh", folder .. "/epilogue.geo"
  write(check, epilogue, "Mesh.Format = 1; Mesh.MshFileVersion = 4.1;\n")
  local script = whole_script(check, path, source, folder)
  local function mesh_with(...)
    -- Gmsh would take a name that starts with a dash for an option.
    local complaint = run(check, (script:gsub("^%-", "./-")), epilogue, "-o", output, ...)
    if complaint then
      check:fail("%s: Gmsh could not mesh it: %s", path,
        complaint:gsub("^'" .. script:gsub("%p", "%%%0") .. "', ", ""))
    end
    local saved <close> = io.open(output)
    if not saved then check:fail("%s: Gmsh saved no mesh; remove the script's Exit", path) end
    return core.mesh.read(output, cracks or opened, path)
  end
  -- A script that meshes itself must not be meshed again: that undoes what its plugins did.
  local mesh, message = mesh_with("-save")
  if not mesh and (is_blank(message) or message:find("no triangles", 1, true)) then
    for _, edges in ipairs(EDGES_PER_CIRCLE) do
      mesh, message = mesh_with("-2", "-order", "3", "-clcurv", edges)
      if mesh or not message:find("is tangled", 1, true) then break end
    end
  end
  if not mesh and is_blank(message) then check:fail("%s: it makes no surface to mesh", path) end
  return mesh or check:fail("%s", message)
end

---Straight edges between numbered nodes, which the triangles must keep.
---@class kerf.shape.Polygon
---@field nodes kerf.shape.Vertex[] the nodes that Gmsh adds are appended
---@field edges integer[][]
---@field loops integer[][] the first and the last edge of the outline, and then of each hole
---@field loose table<integer, number> the size of the cells at each node that is on no edge
---@field largest number size of a cell
---@field extent number
---@field recipe kerf.shape.Recipe

---All that a user's own settings of Gmsh could otherwise change.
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

---The triangles of Gmsh's answer. The polygon's own nodes keep their exact places.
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
function gmsh.triangulate(check, polygon)
  local _ <close>, folder = temporary_folder(check)
  local input, output = folder .. "/shape.geo", folder .. "/shape.msh"
  write(check, input, geo_script(polygon))
  local complaint = run(check, input, "-2", "-format", "msh22", "-o", output)
  local answer = not complaint and content_of(output)
  if not answer or not answer:find("$EndElements", 1, true) then
    return nil, "Gmsh could not mesh it: " .. (complaint or "it saved no mesh")
  end
  return triangles_of(answer, polygon)
end

return gmsh
