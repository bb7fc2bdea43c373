-- Places nodes along the pieces of a figure: as few as keep the cells well shaped.

local Boxes = require "kerf.shape.boxes"
local Stroke = require "kerf.shape.stroke"

local min, pi = math.min, math.pi

---An edge's length against its distance from a tip, and the tip's from all else.
local TIP_GRADING = 0.6
---The smallest edge that Gmsh can mesh, against the body.
local FINEST = 1e-8
local MOST_NODES = 100000

---@class kerf.shape.Spacing
---@field figure kerf.shape.Figure
---@field pieces kerf.shape.Piece[]
---@field boxes kerf.shape.Boxes of the pieces
---@field pieces_at table<kerf.shape.Vertex, kerf.shape.Piece[]>
---@field largest number edge
---@field recipe kerf.shape.Recipe
---@field inward table<kerf.shape.Path, number> 1 if the body is on a boundary's left, else -1
---@field placed integer
local Spacing = {}
Spacing.__index = Spacing

---The distance from a vertex to the nearest piece or vertex that it is no part of.
---@param vertex kerf.shape.Vertex
---@return number distance
function Spacing:clearance(vertex)
  local least = self.figure.extent
  for _, piece in ipairs(self.pieces_at[vertex]) do least = min(least, piece.length) end
  for _, piece in ipairs(self.boxes:near(Boxes.at(vertex), least)) do
    if piece.from ~= vertex and piece.to ~= vertex then
      least = min(least, (piece:nearest(vertex)))
    end
  end
  for _, point in ipairs(self.figure.points) do
    if point.vertex ~= vertex then least = min(least, Stroke.distance(point.vertex, vertex)) end
  end
  return least
end

---The size of the edges at one end of a piece, and how fast it may grow from there.
---@param piece kerf.shape.Piece
---@param vertex kerf.shape.Vertex
---@return number size
---@return number grading
function Spacing:end_size(piece, vertex)
  local around, size = self.pieces_at[vertex], math.huge
  if #around == 1 and piece.path.kind == "crack" then
    return TIP_GRADING * self:clearance(vertex), TIP_GRADING
  end
  for _, other in ipairs(around) do
    size = min(size, self.recipe.grading * other.length)
    local radius = min(piece.radius or math.huge, other.radius or math.huge)
    if other ~= piece and radius < math.huge then
      -- An arc must not stray from its chord by more than the corner allows.
      local apart = piece:heading_from(vertex) - other:heading_from(vertex)
      local angle = math.abs((apart + pi) % (2 * pi) - pi)
      if angle < math.rad(1) then
        self.figure:fail_at(vertex, "%s and %s must cross, keep clear or meet at 1 degree or more, "
          .. "but form a cusp at",
          piece.path.what, other.path.what)
      end
      size = min(size, radius * min(angle / 2, self.recipe.arc))
    end
  end
  return size, self.recipe.grading
end

---A piece or a vertex that limits the size of the edges near it.
---@alias kerf.shape.Feature { stroke?: kerf.shape.Piece, vertex?: kerf.shape.Vertex }

---@param piece kerf.shape.Piece
---@return kerf.shape.Feature[]
function Spacing:features_near(piece)
  local features, reach = {}, min(piece.length, self.largest) / self.recipe.grading
  local function is_foreign(vertex) return vertex ~= piece.from and vertex ~= piece.to end
  for _, other in ipairs(self.boxes:near(piece.box, reach)) do
    if is_foreign(other.from) and is_foreign(other.to) then
      features[#features + 1] = { stroke = other }
    elseif is_foreign(other.from) or is_foreign(other.to) then
      features[#features + 1] = { vertex = is_foreign(other.to) and other.to or other.from }
    end
  end
  for _, point in ipairs(self.figure.points) do
    if is_foreign(point.vertex) then features[#features + 1] = { vertex = point.vertex } end
  end
  return features
end

---Whether a piece is a straight part of the boundary that turns its back on a point.
---@param piece kerf.shape.Piece
---@param point kerf.shape.Vertex
---@return boolean
function Spacing:faces_away(piece, point)
  local inward, from, to = self.inward[piece.path], piece.from, piece.to
  local left = (to.x - from.x) * (point.y - from.y) - (to.y - from.y) * (point.x - from.x)
  return inward ~= nil and inward * left <= self.figure.rounding * piece.length
end

---The distance from a point of a piece to a feature. What lies across a notch does not count,
---unless it is an arc, whose chord could cut across the notch.
---@param piece kerf.shape.Piece
---@param point kerf.shape.Vertex
---@param feature kerf.shape.Feature
---@return number
function Spacing:distance(piece, point, feature)
  local stroke = feature.stroke
  local nearest = feature.vertex or stroke:at(select(2, stroke:nearest(point)))
  local straight = not piece.center and not (stroke and stroke.center)
  local hidden = self:faces_away(piece, nearest) or stroke and self:faces_away(stroke, point)
  return straight and hidden and math.huge or Stroke.distance(point, nearest)
end

---@param piece kerf.shape.Piece
---@return fun(param: number): number size of an edge there
function Spacing:size_along(piece)
  local features = self:features_near(piece)
  local first, first_grading = self:end_size(piece, piece.from)
  local last, last_grading = self:end_size(piece, piece.to)
  return function(param)
    local point, gone = piece:at(param), param * piece.length
    local size = min(self.largest, self.recipe.arc * (piece.radius or math.huge),
      first + first_grading * gone, last + last_grading * (piece.length - gone))
    for _, feature in ipairs(features) do
      size = min(size, self.recipe.grading * self:distance(piece, point, feature))
    end
    if size < FINEST * self.figure.extent then
      self.figure:fail_at(point, "%s has a gap or an edge too small to mesh, under 1e-8 of the "
        .. "body, near", piece.path.what)
    end
    return size
  end
end

---The nodes of a piece, with its ends.
---@param piece kerf.shape.Piece
---@return kerf.shape.Vertex[]
function Spacing:nodes(piece)
  -- Steps of a fixed part of the local size count the edges that are wanted.
  local size_at, steps_per_edge, params = self:size_along(piece), 8, { [0] = 0 }
  repeat
    local param = params[#params]
    params[#params + 1] = param + size_at(param) / (steps_per_edge * piece.length)
    if self.placed + #params / steps_per_edge > MOST_NODES then
      self.figure:fail_at(piece:at(param), "the edges need over %d nodes, the limit; give a larger "
        .. "size, or widen the narrow part of the body near", MOST_NODES)
    end
  until params[#params] >= 1
  local steps = #params - (params[#params] - 1) / (params[#params] - params[#params - 1])
  local count = math.max(1, math.ceil(steps / steps_per_edge - 0.25),
    math.ceil(piece.length / self.largest - 1e-9),
    math.ceil(math.abs(piece.turn) / self.recipe.arc - 1e-9))
  local nodes = { piece.from }
  for index = 1, count - 1 do
    local whole, rest = math.modf(steps * index / count)
    nodes[index + 1] = piece:at(params[whole] + rest * (params[whole + 1] - params[whole]))
  end
  nodes[count + 1] = piece.to
  self.placed = self.placed + count
  return nodes
end

---@param figure kerf.shape.Figure
---@param pieces kerf.shape.Piece[]
---@param pieces_at table<kerf.shape.Vertex, kerf.shape.Piece[]>
---@param largest number
---@param recipe kerf.shape.Recipe
---@return kerf.shape.Spacing
return function(figure, pieces, pieces_at, largest, recipe)
  local inward = {}
  for index, path in ipairs(figure.boundaries) do
    inward[path] = (Stroke.area(path) > 0) == (index == 1) and 1 or -1
  end
  return setmetatable({ figure = figure, pieces = pieces, pieces_at = pieces_at, largest = largest,
    boxes = Boxes.new(pieces), recipe = recipe, inward = inward, placed = 0 }, Spacing)
end
