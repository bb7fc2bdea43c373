-- Has the core turn a shape's triangles into few, well-shaped quadrilaterals. This file says which
-- nodes must stay, and where the shape of the cells matters most.

local core = require "kerf.core"

local pi = math.pi

---What one cell fewer is worth in distortion: as much as stretching a square to 1 by 3.7.
local PRICE = 1.2
---How many times the distortion of a cell counts at a tip.
local TIP_WEIGHT = 6
---An edge's length against the distance of its middle from a tip, and from the centre of a hole.
---Rings of cells then grow by 3 and by 2.3.
local TIP_RATIO, HOLE_RATIO = 1, 0.8
---A curve that turns by less than this at a vertex is as good as smooth.
local SLIGHTEST_KINK = math.rad(10)

---The angle by which a curve turns left where two of its pieces meet.
---@param vertex kerf.shape.Vertex
---@param pieces kerf.shape.Piece[]
---@return number
local function turn_at(vertex, pieces)
  local before, after = pieces[1], pieces[2]
  if before.to ~= vertex then before, after = after, before end
  return (after:heading_from(vertex) - before:heading_from(vertex)) % (2 * pi) - pi
end

---Zero where no singular point can be, and rising from 1 with the angle that the body has there.
---@param spacing kerf.shape.Spacing
---@param vertex kerf.shape.Vertex
---@return number
local function weight_of(spacing, vertex)
  local pieces = spacing.pieces_at[vertex]
  if #pieces ~= 2 then return #pieces == 1 and TIP_WEIGHT or 1 end
  local turn, inward = turn_at(vertex, pieces), spacing.inward[pieces[1].path]
  if math.abs(turn) < SLIGHTEST_KINK then return pieces[1].name == pieces[2].name and 0 or 1 end
  local reflex = inward and math.max(0, -inward * turn) or math.abs(turn)
  return 1 + (TIP_WEIGHT - 1) * reflex / pi
end

---@param spacing kerf.shape.Spacing
---@param draft kerf.shape.Draft
---@return number[][] vertices the number and the weight of each node that must stay
local function vertices_of(spacing, draft)
  local vertices, named = {}, {}
  for _, point in ipairs(spacing.figure.points) do named[point.vertex] = true end
  for number, node in ipairs(draft.nodes) do
    local pieces = spacing.pieces_at[node]
    -- A whole circle starts anywhere.
    if named[node] or pieces and not (#pieces == 2 and pieces[1] == pieces[2]) then
      table.insert(vertices, { number, math.max(weight_of(spacing, node), named[node] and 1 or 0) })
    end
  end
  return vertices
end

---Where the solution is singular: at tips and reflex corners, and, if it is continued beyond the
---body, at the centres of holes, fillets and inclusions.
---@param spacing kerf.shape.Spacing
---@param draft kerf.shape.Draft
---@param vertices number[][]
---@return table[]
local function poles_of(spacing, draft, vertices)
  local poles = {}
  for _, vertex in ipairs(vertices) do
    if vertex[2] > 1 then
      poles[#poles + 1] = { vertex[1], center = draft.nodes[vertex[1]], radius = 0,
        ratio = TIP_RATIO * (TIP_WEIGHT / vertex[2]) ^ 0.25 }
    end
  end
  for _, edge in ipairs(draft.edges) do
    local piece = spacing.pieces[edge[3]]
    if piece.center and (spacing.inward[piece.path] or 0) * piece.turn <= 0 then
      poles[#poles + 1] = { edge[1], center = piece.center, radius = piece.radius,
        ratio = HOLE_RATIO }
    end
  end
  return poles
end

---@param piece kerf.shape.Piece
---@return table
local function curve_of(piece)
  if piece.center then return { origin = piece.center, radius = piece.radius } end
  local from, to = piece.from, piece.to
  return { origin = from,
    direction = { (to.x - from.x) / piece.length, (to.y - from.y) / piece.length } }
end

---Cells that fill a shape.
---@class kerf.shape.Cells
---@field nodes kerf.shape.Vertex[]
---@field cells integer[][]
---@field edges integer[][] the two nodes and the piece of each edge that is on one
---@field sources? integer[] for each cell, a triangle of the same region

---@param spacing kerf.shape.Spacing
---@param draft kerf.shape.Draft
---@param triangles integer[][]
---@return kerf.shape.Cells?
return function(spacing, draft, triangles)
  local curves, sources, vertices = {}, {}, vertices_of(spacing, draft)
  for index, piece in ipairs(spacing.pieces) do curves[index] = curve_of(piece) end
  local nodes, cells, edges = core.mesh.coarsen { nodes = draft.nodes, triangles = triangles,
    edges = draft.edges, curves = curves, vertices = vertices,
    poles = poles_of(spacing, draft, vertices), longest = spacing.largest / 2, price = PRICE }
  if not nodes then return nil end
  for index, cell in ipairs(cells) do sources[index] = table.remove(cell) end
  return { nodes = nodes, cells = cells, edges = edges, sources = sources }
end
