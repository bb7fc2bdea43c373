-- Gives a mesh from a file the statement of a shape, so that it can be meshed again. Its boundary,
-- slits and interfaces make a planar graph. Runs of edges that are alike and lie on one line or one
-- circle become one edge, and the graph's loops and chains become outline, holes, regions and
-- cracks.

local Stroke = require "kerf.shape.stroke"
local check = require "kerf.check" "kerf.grow"
local core = require "kerf.core"
local text = require "kerf.text"

local trace = {}

---Against the body, places that are one; against a run of edges, how far it may be from a line or,
---since cells draw arcs as polynomials, from a circle.
local SAME, STRAIGHT, ROUND = 1e-7, 1e-6, 1e-4

---An edge of the graph, with the body's regions on its two sides.
---@class kerf.grow.Edge
---@field from table a node, with the edges that are `around` it
---@field to table
---@field through? kerf.shape.Vertex
---@field left string
---@field right? string nil on the boundary
---@field name? string its side
---@field slit? boolean

---Each edge's one name: that which a boundary entry uses, or else the first.
---@param drawing table
---@return table<integer, string>
local function names_of(drawing)
  local names, other_face = {}, {}
  for _, edge in ipairs(drawing) do other_face[edge.number] = edge.across end
  for _, name in ipairs(text.sorted_keys(drawing.sides)) do
    local members = {}
    for _, edge in ipairs(drawing.sides[name]) do members[edge] = true end
    for edge in pairs(members) do
      if drawing.names[name] and drawing.names[names[edge]] then
        check:fail('the sides "%s" and "%s" overlap, and a grown mesh keeps one name for an edge; '
          .. "pick the one with where", names[edge], name)
      elseif drawing.names[name] and other_face[edge] and not members[other_face[edge]] then
        check:fail('the side "%s" is one face of a crack, and a grown mesh names both alike; pick '
          .. "the face with where, by its normal", name)
      end
      if drawing.names[name] or not names[edge] then names[edge] = name end
    end
  end
  return names
end

---@param size number
---@return fun(point: kerf.shape.Vertex): table node the one at a place, new if there is none
local function node_finder(size)
  local grid, width = {}, SAME * size
  return function(point)
    local column, row = point.x // width, point.y // width
    for near = 0, 8 do
      local node = grid[("dd"):pack(column + near % 3 - 1.0, row + near // 3 - 1.0)]
      if node then return node end
    end
    point.around, grid[("dd"):pack(column + 0.0, row + 0.0)] = {}, point
    return point
  end
end

---The edges, with one face for each slit.
---@param drawing table
---@param node_at fun(point: kerf.shape.Vertex): table
---@return kerf.grow.Edge[]
local function graph_of(drawing, node_at)
  local names, by_number, edges = names_of(drawing), {}, {}
  for _, edge in ipairs(drawing) do by_number[edge.number] = edge end
  for _, edge in ipairs(drawing) do
    local from, to, other = edge.from, edge.to, by_number[edge.across]
    if not other or to.x - from.x + (to.y - from.y) / math.pi > 0 then
      local kept = { from = node_at(from), to = node_at(to), through = edge.through,
        left = edge.left, right = other and other.left or edge.right, slit = other ~= nil,
        name = (other or not edge.right) and names[edge.number] or nil }
      table.insert(edges, kept)
      table.insert(kept.from.around, kept)
      table.insert(kept.to.around, kept)
    end
  end
  return edges
end

---The same edge, starting from one of its nodes.
---@param edge kerf.grow.Edge
---@param node table
---@return kerf.grow.Edge
local function leaving(edge, node)
  if edge.from == node then return edge end
  return { from = edge.to, to = edge.from, through = edge.through, left = edge.right,
    right = edge.left, name = edge.name, slit = edge.slit }
end

---@param edge kerf.grow.Edge
---@return kerf.shape.Stroke
local function stroke_of(edge)
  local from, to, middle = edge.from, edge.to, edge.through
  local ux, uy = middle and middle.x - from.x, middle and middle.y - from.y
  local vx, vy = middle and to.x - middle.x, middle and to.y - middle.y
  return Stroke.between(from, to, middle and 2 * math.atan(ux * vy - uy * vx, ux * vx + uy * vy)
    or 0)
end

---Makes one edge of the two that meet at a node, if nothing would be lost.
---@param node table
---@return kerf.grow.Edge?
local function joined(node)
  if #node.around ~= 2 or node.named then return nil end
  local first, second = node.around[1], node.around[2]
  local a, b = leaving(first, first.to == node and first.from or first.to), leaving(second, node)
  if a.left ~= b.left or a.right ~= b.right or a.name ~= b.name or a.slit ~= b.slit
    or (a.through == nil) ~= (b.through == nil) or a.from == b.to then
    return nil
  end
  local edge = { from = a.from, to = b.to, through = a.through and node, left = a.left,
    right = a.right, name = a.name, slit = a.slit }
  local stroke = stroke_of(edge)
  for _, point in ipairs { node, a.through, b.through } do
    if stroke:nearest(point) > (a.through and ROUND or STRAIGHT) * stroke.length then return nil end
  end
  edge.through = a.through and stroke:at(0.5)
  return math.abs(stroke.turn) < 1.6 and (edge.left and edge or leaving(edge, edge.to)) or nil
end

---@param edges kerf.grow.Edge[]
---@return kerf.grow.Edge[]
local function simplify(edges)
  local kept = {}
  for _, edge in ipairs(edges) do
    local node = not edge.gone and (joined(edge.to) and edge.to or joined(edge.from) and edge.from)
    local longer = node and joined(node)
    for _, old in ipairs(longer and node.around or {}) do
      local around = (old.from == node and old.to or old.from).around
      for index, other in ipairs(around) do around[index] = other == old and longer or other end
      old.gone = true
    end
    if longer then table.insert(edges, longer) end
  end
  for _, edge in ipairs(edges) do kept[#kept + 1] = not edge.gone and edge or nil end
  return kept
end

---Strings together the edges that a test picks, each in the direction that it picks.
---@param edges kerf.grow.Edge[]
---@param picks fun(edge: kerf.grow.Edge): boolean
---@return kerf.Loop[] loops with their signed `area`
local function loops_of(edges, picks)
  local loops, used = {}, {}
  local function next_from(node)
    for _, edge in ipairs(node.around) do
      if not used[edge] and picks(leaving(edge, node)) then
        used[edge] = true
        return leaving(edge, node)
      end
    end
    return nil
  end
  for _, first in ipairs(edges) do
    local edge, loop, strokes = next_from(first.from) or next_from(first.to), {}, {}
    local start = edge and edge.from
    while edge do
      loop[#loop + 1] = { edge.from.x, edge.from.y, name = edge.name,
        through = edge.through and { edge.through.x, edge.through.y } }
      strokes[#strokes + 1], edge = stroke_of(edge), edge.to ~= start and next_from(edge.to) or nil
    end
    if start then loops[#loops + 1] = { points = loop, area = Stroke.area(strokes) } end
  end
  return loops
end

---Each run of slit edges between tips, mouths and junctions.
---@param edges kerf.grow.Edge[]
---@return kerf.Crack[]
local function cracks_of(edges)
  local cracks, used = {}, {}
  local function onward(edge, node)
    local found
    for _, other in ipairs(node.around) do
      if other ~= edge and (not other.right or other.slit
        and (found or other.name ~= edge.name)) then
        return nil
      end
      found = other ~= edge and other.slit and other or found
    end
    return found
  end
  for _, first in ipairs(edges) do
    local node = first.slit and not used[first]
      and (not onward(first, first.from) and first.from or not onward(first, first.to) and first.to)
    local edge, points = node and first, {}
    while edge do
      used[edge], points[#points + 1] = true,
        { node.x, node.y, through = edge.through and { edge.through.x, edge.through.y } }
      node = leaving(edge, node).to
      edge = onward(edge, node)
    end
    if node then
      points[1].snap, points[#points + 1] = 0, { node.x, node.y, snap = 0 }
      cracks[#cracks + 1] = { points = points, name = first.name }
    end
  end
  return cracks
end

---The outer loops of each material's region. That of the default is needed only as an island.
---@param edges kerf.grow.Edge[]
---@return kerf.Loop[]
local function regions_of(edges)
  local regions, names = {}, {}
  for _, edge in ipairs(edges) do names[edge.left], names[edge.right or edge.left] = true, true end
  for _, name in ipairs(text.sorted_keys(names)) do
    local loops = loops_of(edges, function(edge) return edge.left == name
      and edge.right ~= name end)
    for _, loop in ipairs(name == "" and not next(names, next(names)) and {} or loops) do
      for _, point in ipairs(loop.points) do point.name = nil end
      regions[#regions + 1] = loop.area > 0 and { points = loop.points,
        name = name == "" and "default" or name } or nil
    end
  end
  return regions
end

---@param problem kerf.Problem
---@param static? kerf.Problem another on the same mesh
---@return kerf.Shape
function trace.shape(problem, static)
  local drawing = core.growth.drawing(problem)
  for _, other in pairs { static, core.heat_of(problem), static and core.heat_of(static) } do
    for name in pairs(core.growth.drawing(other).names) do drawing.names[name] = true end
  end
  local node_at, shape = node_finder(drawing.size), { holes = {}, points = {} }
  local edges = graph_of(drawing, node_at)
  for name, points in pairs(drawing.points) do
    if drawing.names[name] and not drawing.sides[name] then
      if #points > 1 then
        check:fail('"%s" names several points, and a grown mesh keeps one; give each with at', name)
      end
      node_at(points[1]).named, shape.points[name] = true, { points[1].x, points[1].y }
    end
  end
  edges = simplify(edges)
  for _, loop in ipairs(loops_of(edges, function(edge) return not edge.right end)) do
    if loop.area > 0 and shape.outline then
      check:fail("the mesh has several bodies, and only one can be meshed again")
    end
    if loop.area > 0 then
      shape.outline = loop.points
    else
      table.insert(shape.holes, loop.points)
    end
  end
  shape.cracks, shape.regions = cracks_of(edges), regions_of(edges)
  return shape
end

return trace
