-- Places nodes along the pieces of a figure: as few as keep the cells well shaped.

local Stroke = require "kerf.shape.stroke"

local min, pi = math.min, math.pi

---An edge's length against its distance from the nearest other feature, in general and near a tip.
local SLOPE, TIP_SLOPE = 1.5, 0.6
---The smallest edge that Gmsh can mesh, against the body.
local FINEST = 1e-8
local MOST_NODES = 100000

---@class kerf.shape.Spacing
---@field figure kerf.shape.Figure
---@field pieces kerf.shape.Piece[]
---@field pieces_at table<kerf.shape.Vertex, kerf.shape.Piece[]>
---@field largest number edge
---@field arc number the most that an edge may turn
---@field inward table<kerf.shape.Path, number> 1 if the body is on a boundary's left, else -1
---@field placed integer
local Spacing = {}
Spacing.__index = Spacing

---The distance from a vertex to the nearest piece or vertex that it is no part of.
---@param vertex kerf.shape.Vertex
---@return number distance
function Spacing:clearance(vertex)
  local least = self.figure.extent
  for _, piece in ipairs(self.pieces) do
    local own = piece.from == vertex or piece.to == vertex
    least = min(least, own and piece.length or piece:nearest(vertex))
  end
  for _, point in ipairs(self.figure.points) do
    if point.vertex ~= vertex then least = min(least, Stroke.distance(point.vertex, vertex)) end
  end
  return least
end

---@param piece kerf.shape.Piece
---@param vertex kerf.shape.Vertex
---@return number angle of its direction away from that end
local function heading_from(piece, vertex)
  return piece.from == vertex and piece:heading(0) or piece:heading(1) + pi
end

---The size of the edges at one end of a piece, and how fast it may grow from there.
---@param piece kerf.shape.Piece
---@param vertex kerf.shape.Vertex
---@return number size
---@return number slope
function Spacing:end_size(piece, vertex)
  local around, size = self.pieces_at[vertex], math.huge
  if #around == 1 and piece.path.kind == "crack" then
    return TIP_SLOPE * self:clearance(vertex), TIP_SLOPE
  end
  for _, other in ipairs(around) do
    size = min(size, SLOPE * other.length)
    local radius = min(piece.radius or math.huge, other.radius or math.huge)
    if other ~= piece and radius < math.huge then
      -- An arc must not stray from its chord by more than the corner has room for.
      local apart = heading_from(piece, vertex) - heading_from(other, vertex)
      local angle = math.abs((apart + pi) % (2 * pi) - pi)
      if angle < math.rad(1) then
        self.figure:fail_at(vertex, "%s and %s must meet at an angle, but form a cusp at",
          piece.path.what, other.path.what)
      end
      size = min(size, radius * min(angle / 2, self.arc))
    end
  end
  return size, SLOPE
end

---A piece or a vertex that limits the size of the edges near it.
---@alias kerf.shape.Feature { stroke?: kerf.shape.Piece, vertex?: kerf.shape.Vertex }

---@param piece kerf.shape.Piece
---@return kerf.shape.Feature[]
function Spacing:features_near(piece)
  local features, reach = {}, min(piece.length, self.largest) / SLOPE
  local function is_foreign(vertex) return vertex ~= piece.from and vertex ~= piece.to end
  for _, other in ipairs(self.pieces) do
    if piece:is_near(other.box, reach) then
      if is_foreign(other.from) and is_foreign(other.to) then
        features[#features + 1] = { stroke = other }
      elseif is_foreign(other.from) or is_foreign(other.to) then
        features[#features + 1] = { vertex = is_foreign(other.to) and other.to or other.from }
      end
    end
  end
  for _, point in ipairs(self.figure.points) do
    if is_foreign(point.vertex) then features[#features + 1] = { vertex = point.vertex } end
  end
  return features
end

---The distance from a point of a piece to a feature. What lies across a notch does not count.
---@param piece kerf.shape.Piece
---@param point kerf.shape.Vertex
---@param feature kerf.shape.Feature
---@return number
function Spacing:distance(piece, point, feature)
  local stroke, inward = feature.stroke, self.inward[piece.path]
  if inward and not piece.center and not (stroke and stroke.center) then
    local from, to = piece.from, piece.to
    local function is_inward(other)
      local left = (to.x - from.x) * (other.y - from.y) - (to.y - from.y) * (other.x - from.x)
      return inward * left > self.figure.rounding * piece.length
    end
    local seen = is_inward(feature.vertex or stroke.from) or stroke and is_inward(stroke.to)
    if not seen then return math.huge end
  end
  return stroke and stroke:nearest(point) or Stroke.distance(point, feature.vertex)
end

---@param piece kerf.shape.Piece
---@return fun(share: number): number size of an edge there
function Spacing:size_along(piece)
  local features = self:features_near(piece)
  local first, first_slope = self:end_size(piece, piece.from)
  local last, last_slope = self:end_size(piece, piece.to)
  return function(share)
    local point, gone = piece:at(share), share * piece.length
    local size = min(self.largest, self.arc * (piece.radius or math.huge),
      first + first_slope * gone, last + last_slope * (piece.length - gone))
    for _, feature in ipairs(features) do
      size = min(size, SLOPE * self:distance(piece, point, feature))
    end
    if size < FINEST * self.figure.extent then
      self.figure:fail_at(point, "%s has a gap or an edge too small to mesh, under 1e-8 of the body, "
        .. "near", piece.path.what)
    end
    return size
  end
end

---The nodes of a piece, with its ends.
---@param piece kerf.shape.Piece
---@return kerf.shape.Vertex[]
function Spacing:nodes(piece)
  -- Steps of a fixed part of the local size count the edges that are wanted.
  local size_at, steps_per_edge, shares = self:size_along(piece), 8, { [0] = 0 }
  repeat
    local share = shares[#shares]
    shares[#shares + 1] = share + size_at(share) / (steps_per_edge * piece.length)
    if self.placed + #shares / steps_per_edge > MOST_NODES then
      self.figure:fail_at(piece:at(share), "the edges need over %d nodes, the limit; give a larger "
        .. "size, or widen the narrow part of the body near", MOST_NODES)
    end
  until shares[#shares] >= 1
  local steps = #shares - (shares[#shares] - 1) / (shares[#shares] - shares[#shares - 1])
  local count = math.max(1, math.ceil(steps / steps_per_edge - 0.25),
    math.ceil(piece.length / self.largest - 1e-9), math.ceil(math.abs(piece.turn) / self.arc - 1e-9))
  local nodes = { piece.from }
  for index = 1, count - 1 do
    local whole, rest = math.modf(steps * index / count)
    nodes[index + 1] = piece:at(shares[whole] + rest * (shares[whole + 1] - shares[whole]))
  end
  nodes[count + 1] = piece.to
  self.placed = self.placed + count
  return nodes
end

---@param figure kerf.shape.Figure
---@param pieces kerf.shape.Piece[]
---@param pieces_at table<kerf.shape.Vertex, kerf.shape.Piece[]>
---@param largest number
---@param arc number
---@return kerf.shape.Spacing
return function(figure, pieces, pieces_at, largest, arc)
  local inward = {}
  for index, path in ipairs(figure.boundaries) do
    inward[path] = (Stroke.area(path) > 0) == (index == 1) and 1 or -1
  end
  return setmetatable({ figure = figure, pieces = pieces, pieces_at = pieces_at, largest = largest,
    arc = arc, inward = inward, placed = 0 }, Spacing)
end
