-- Triangulates the polygon of a grown shape within the process, since to start Gmsh at each step
-- takes longer than the solve. Nodes are inserted with Lawson's flips, the given edges are
-- recovered by flips, and thin or large triangles get a node at their circumcentre, as in Ruppert's
-- method. The given edges are never split. If this fails, Gmsh is asked.

---A triangle is thin if its circumradius is more than this many times its shortest edge.
local THIN = 1.25
local MOST_NODES, MOST_FLIPS = 20000, 200000

---Each anticlockwise triangle (a, b, c) is kept as apex[a][b] = c, for each of its three edges.
---@class kerf.grow.Triangulation
---@field x number[]
---@field y number[]
---@field apex table<integer, integer>[]
---@field fixed table<integer, boolean>[] the given edges, both ways round
local Triangulation = {}
Triangulation.__index = Triangulation

---@return integer node
function Triangulation:node(x, y)
  local node = #self.x + 1
  self.x[node], self.y[node], self.apex[node], self.fixed[node] = x, y, {}, {}
  return node
end

function Triangulation:add(a, b, c)
  self.apex[a][b], self.apex[b][c], self.apex[c][a] = c, a, b
end

function Triangulation:remove(a, b, c)
  self.apex[a][b], self.apex[b][c], self.apex[c][a] = nil, nil, nil
end

---@return integer side 1 if the point is left of the line from a to b, -1 if right, and 0 if on it
function Triangulation:side(a, b, px, py)
  local ax, ay, bx, by = self.x[a] - px, self.y[a] - py, self.x[b] - px, self.y[b] - py
  local cross = ax * by - ay * bx
  local noise = 1e-14 * (math.abs(ax) + math.abs(ay) + math.abs(bx) + math.abs(by))
  return cross > noise and 1 or cross < -noise and -1 or 0
end

---@return integer side of the node c, as above
function Triangulation:turn(a, b, c)
  return self:side(a, b, self.x[c], self.y[c])
end

---@return number x
---@return number y
---@return number square of the radius
function Triangulation:circumcircle(a, b, c)
  local x, y = self.x, self.y
  local bx, by, cx, cy = x[b] - x[a], y[b] - y[a], x[c] - x[a], y[c] - y[a]
  local bb, cc, twice = bx * bx + by * by, cx * cx + cy * cy, 2 * (bx * cy - by * cx)
  local dx, dy = (cy * bb - by * cc) / twice, (bx * cc - cx * bb) / twice
  return x[a] + dx, y[a] + dy, dx * dx + dy * dy
end

---Swaps the diagonal from a to b of two triangles, if they make a convex quadrilateral.
---@return boolean flipped
function Triangulation:flip(a, b)
  local c, d = self.apex[a][b], self.apex[b][a]
  if self:turn(c, a, d) <= 0 or self:turn(d, b, c) <= 0 then return false end
  self.flips = self.flips + 1
  self.apex[a][b], self.apex[b][a] = nil, nil
  self:add(c, a, d)
  self:add(d, b, c)
  return true
end

---Flips an edge, and those around it in turn, until no circumcircle holds another node.
function Triangulation:legalise(a, b)
  local c, d = self.apex[a][b], self.apex[b][a]
  if not (c and d) or self.fixed[a][b] or self.flips > MOST_FLIPS then return end
  local x, y, square = self:circumcircle(a, b, c)
  if (self.x[d] - x) ^ 2 + (self.y[d] - y) ^ 2 < square * (1 - 1e-9) and self:flip(a, b) then
    self:legalise(a, d)
    self:legalise(d, b)
    self:legalise(b, c)
    self:legalise(c, a)
  end
end

---Walks from the triangle on the edge (a, b) to the one that holds a point.
---@return integer? a nil if a given edge is in the way
---@return integer? b the point is within the triangle on (a, b), or on that edge
function Triangulation:locate(a, b, x, y)
  for _ = 1, 4 * #self.x + 10 do
    local least, from, to = 2, nil, nil
    for _ = 1, 3 do
      local side = self:side(a, b, x, y)
      if side < least then least, from, to = side, a, b end
      a, b = b, self.apex[a][b]
    end
    if least <= 0 and self.fixed[from][to] then return nil end
    if least >= 0 then return from, to end
    a, b = to, from
  end
  return nil
end

---Joins a node to the corners of the triangle on (a, b), or of both if it lies on that edge.
function Triangulation:insert(node, a, b)
  local ring = { a, b, self.apex[a][b] }
  if self:turn(a, b, node) == 0 then
    ring = { a, self.apex[b][a], b, ring[3] }
    self.apex[a][b], self.apex[b][a] = nil, nil
  end
  for index, corner in ipairs(ring) do self:add(corner, ring[index % #ring + 1], node) end
  for index, corner in ipairs(ring) do self:legalise(corner, ring[index % #ring + 1]) end
end

---Lists the triangles, in an order that does not depend on Lua's hashing.
---@return integer[][]
function Triangulation:triangles()
  local list = {}
  for a, around in ipairs(self.apex) do
    for b, c in pairs(around) do
      if a < b and a < c then list[#list + 1] = { a, b, c } end
    end
  end
  table.sort(list, function(p, q) return p[1] < q[1] or p[1] == q[1] and p[2] < q[2] end)
  return list
end

---Flips the edges that cross the one from a to b until it is there, as Sloan does.
---@return boolean recovered
function Triangulation:recover(a, b)
  local function crosses(c, d)
    return self:turn(a, b, c) * self:turn(a, b, d) < 0 and self:turn(c, d, a) * self:turn(c, d,
      b) < 0
  end
  local queue = {}
  for _, triangle in ipairs(self.apex[a][b] and {} or self:triangles()) do
    for corner, c in ipairs(triangle) do
      local d = triangle[corner % 3 + 1]
      if c < d and crosses(c, d) then queue[#queue + 1] = { c, d } end
    end
  end
  for turn, edge in ipairs(queue) do
    local c, d = edge[1], edge[2]
    local e, f = self.apex[c][d], self.apex[d][c]
    if self.fixed[c][d] or turn > MOST_NODES then return false end
    if self:flip(c, d) then edge = crosses(e, f) and { e, f } or nil end
    queue[#queue + 1] = edge
  end
  self.fixed[a][b], self.fixed[b][a] = true, true
  return self.apex[a][b] ~= nil
end

---Removes the triangles that can be reached from the edge (a, b) without crossing a given edge.
function Triangulation:clear(a, b)
  local c = self.apex[a][b]
  if not c then return end
  self:remove(a, b, c)
  for _, edge in ipairs { { b, a }, { c, b }, { a, c } } do
    if not self.fixed[edge[1]][edge[2]] then self:clear(edge[1], edge[2]) end
  end
end

---Gives a poor triangle a node at its circumcentre, unless that would crowd a given edge.
---@param largest number the square of the longest edge that is wanted
---@return boolean inserted
function Triangulation:improve(a, b, c, largest)
  local x, y = self.x, self.y
  local function square(p, q) return (x[p] - x[q]) ^ 2 + (y[p] - y[q]) ^ 2 end
  local cx, cy, radius = self:circumcircle(a, b, c)
  if radius <= math.min(THIN ^ 2 * math.min(square(a, b), square(b, c), square(c, a)), largest / 2)
  then
    return false
  end
  local from, to = self:locate(a, b, cx, cy)
  if not from then return false end
  for _, corner in ipairs { from, to, self.apex[from][to] } do
    for other in pairs(self.fixed[corner]) do
      local px, py, qx, qy = x[corner] - cx, y[corner] - cy, x[other] - cx, y[other] - cy
      -- The edge would be seen under more than 120 degrees.
      if px * qx + py * qy < -0.5 * math.sqrt((px * px + py * py) * (qx * qx + qy * qy)) then
        return false
      end
    end
  end
  self:insert(self:node(cx, cy), from, to)
  return true
end

---The constrained Delaunay triangulation of a polygon, in units of its extent.
---@param polygon kerf.shape.Polygon
---@return kerf.grow.Triangulation?
local function constrained(polygon)
  local self = setmetatable({ x = {}, y = {}, apex = {}, fixed = {}, flips = 0 }, Triangulation)
  local origin, count = polygon.nodes[1], #polygon.nodes
  for _, node in ipairs(polygon.nodes) do
    self:node((node.x - origin.x) / polygon.extent, (node.y - origin.y) / polygon.extent)
  end
  self:add(self:node(-41, -29), self:node(43, -31), self:node(1, 47))
  for node = 1, count do
    local near, least = node > 1 and node - 1 or count + 1, math.huge
    for other in pairs(self.apex[near]) do least = math.min(least, other) end
    if not self.apex[near][least] then return nil end
    local a, b = self:locate(near, least, self.x[node], self.y[node])
    if not a then return nil end
    self:insert(node, a, b)
  end
  for _, edge in ipairs(polygon.edges) do
    if not self:recover(edge[1], edge[2]) then return nil end
  end
  for index, loop in ipairs(polygon.loops) do
    local twice, edge = 0, nil
    for place = loop[1], loop[2] do
      edge = polygon.edges[place]
      twice = twice + self.x[edge[1]] * self.y[edge[2]] - self.y[edge[1]] * self.x[edge[2]]
    end
    local outside = (twice > 0) == (index == 1) and 2 or 1
    self:clear(edge[outside], edge[3 - outside])
  end
  for _, triangle in ipairs(self:triangles()) do
    for corner = 1, 3 do self:legalise(triangle[corner], triangle[corner % 3 + 1]) end
  end
  return self
end

---@param _ kerf.Checker
---@param polygon kerf.shape.Polygon
---@return integer[][]? triangles
---@return string? message
return function(_, polygon)
  local self, given, origin = constrained(polygon), #polygon.nodes, polygon.nodes[1]
  if not self then return nil, "its edges could not be recovered" end
  local triangles, count
  repeat
    triangles, count = self:triangles(), #self.x
    if count > MOST_NODES then return nil, "it needs too many nodes" end
    for _, triangle in ipairs(triangles) do
      local a, b, c = table.unpack(triangle)
      if self.apex[a][b] == c then self:improve(a, b, c, (polygon.largest / polygon.extent) ^ 2) end
    end
  until #self.x == count
  -- The three nodes of the first triangle follow the given ones, and are no longer used.
  for node = given + 4, count do
    polygon.nodes[node - 3] = { x = origin.x + polygon.extent * self.x[node],
      y = origin.y + polygon.extent * self.y[node] }
  end
  for _, triangle in ipairs(triangles) do
    for corner, node in ipairs(triangle) do triangle[corner] = node > given and node - 3 or node end
  end
  return triangles
end
