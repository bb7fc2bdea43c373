-- Cuts the strokes of a figure where they meet, refuses what may not meet, and keeps the pieces
-- that lie in the body.

local Boxes = require "kerf.shape.boxes"
local Stroke = require "kerf.shape.stroke"

---A stroke that touches others only at its ends.
---@class kerf.shape.Piece : kerf.shape.Stroke
---@field path kerf.shape.Path a boundary or a crack if it is on one, and otherwise a region
---@field name string

---A stroke of a path, with the parameters at which vertices cut it.
---@class kerf.shape.Entry
---@field stroke kerf.shape.Stroke
---@field path kerf.shape.Path
---@field index integer
---@field cuts table<kerf.shape.Vertex, number>

---@param path kerf.shape.Path
---@param vertex kerf.shape.Vertex
---@return boolean
local function ends_at(path, vertex)
  return path[1].from == vertex or path[#path].to == vertex
end

---@param first kerf.shape.Entry
---@param second kerf.shape.Entry a later stroke of the same path
---@param vertex kerf.shape.Vertex
---@return boolean
local function is_joint(first, second, vertex)
  local closes = first.path.kind ~= "crack" and first.index == 1 and second.index == #first.path
  return second.index == first.index + 1 and vertex == first.stroke.to
    or closes and vertex == first.stroke.from
end

---@param figure kerf.shape.Figure
---@param first kerf.shape.Entry
---@param second kerf.shape.Entry a later stroke
---@param vertex kerf.shape.Vertex where they meet
local function check_contact(figure, first, second, vertex)
  local a, b = first.path, second.path
  if a == b then
    if not is_joint(first, second, vertex) then
      figure:fail_at(vertex, "%s crosses itself at", a.what)
    end
  elseif b.kind == "boundary" then
    figure:fail_at(vertex, "%s must keep clear of %s, but meets it at", b.what, a.what)
  elseif b.kind == "crack" and a.kind == "boundary" and not ends_at(b, vertex) then
    figure:fail_at(vertex, "%s reaches outside the body; end it where it meets %s, at", b.what,
      a.what)
  end
end

---@param figure kerf.shape.Figure
---@param a kerf.shape.Stroke
---@param b kerf.shape.Stroke
---@return kerf.shape.Vertex[]
local function contacts(figure, a, b)
  local found, rounding = {}, figure.rounding
  local function add(point, apart)
    if a:nearest(point) > 2 * rounding or b:nearest(point) > 2 * rounding then return end
    for _, known in ipairs(found) do
      if Stroke.distance(known, point) <= apart then return end
    end
    found[#found + 1] = figure:vertex(point)
  end
  for _, stroke in ipairs { a, b } do
    for _, corner in ipairs { stroke.from, stroke.to } do add(corner, 0) end
  end
  -- Where strokes meet at a shallow angle, rounding shifts the crossing far along them.
  local apart = (a.center or b.center) and 1e-6 * math.min(a.length, b.length) or math.huge
  for _, point in ipairs(a:crossings(b, rounding)) do add(point, apart) end
  return found
end

---@param entry kerf.shape.Entry
---@param vertex kerf.shape.Vertex
local function cut(entry, vertex)
  entry.cuts[vertex] = entry.cuts[vertex] or select(2, entry.stroke:nearest(vertex))
end

---@param figure kerf.shape.Figure
---@return kerf.shape.Entry[]
local function cut_strokes(figure)
  local entries = {}
  for _, path in ipairs(figure.paths) do
    for index, stroke in ipairs(path) do
      entries[#entries + 1] = { stroke = stroke, path = path, index = index,
        cuts = stroke.from and { [stroke.from] = 0, [stroke.to] = 1 } or {} }
    end
  end
  local boxes = Boxes.new(entries, function(entry) return entry.stroke.box end)
  for _, entry in ipairs(entries) do
    for _, earlier in ipairs(boxes:near(entry.stroke.box, 2 * figure.rounding)) do
      if earlier == entry then break end
      for _, vertex in ipairs(contacts(figure, earlier.stroke, entry.stroke)) do
        check_contact(figure, earlier, entry, vertex)
        cut(earlier, vertex)
        cut(entry, vertex)
      end
    end
    for _, point in ipairs(figure.points) do
      if entry.stroke:nearest(point.vertex) <= 2 * figure.rounding then cut(entry, point.vertex) end
    end
  end
  return entries
end

---@param figure kerf.shape.Figure
---@param entry kerf.shape.Entry
---@return kerf.shape.Piece[]
local function split(figure, entry)
  local stroke, cuts, stops, pieces = entry.stroke, entry.cuts, {}, {}
  if not next(cuts) then cuts[figure:vertex(stroke:at(0))] = 0 end
  for vertex in next, cuts do stops[#stops + 1] = vertex end
  table.sort(stops, function(a, b) return cuts[a] < cuts[b] end)
  for index = 1, stroke.from and #stops - 1 or #stops do
    local from, to = stops[index], stops[index % #stops + 1]
    local piece = stroke:part(from, to, cuts[from], cuts[to] + (index == #stops and 1 or 0))
    piece.path, piece.name = entry.path, entry.path.names[entry.index]
    pieces[index] = piece
  end
  return pieces
end

---Which boundary keeps a point out of the body, if any.
---@param figure kerf.shape.Figure
---@param point kerf.shape.Vertex
---@param host? kerf.shape.Path the boundary that the point is on
---@return string?
local function exclusion(figure, point, host)
  local outline = figure.boundaries[1]
  if outline ~= host and not Stroke.encloses(outline, point) then
    return "outside " .. outline.what
  end
  for _, path in ipairs(figure.boundary_boxes:near(Boxes.at(point), 0)) do
    if path ~= host and path ~= outline and Stroke.encloses(path, point) then
      return "inside " .. path.what
    end
  end
  return nil
end

---An earlier piece that runs the same course.
---@param piece kerf.shape.Piece
---@param candidates kerf.shape.Piece[] those that end where it starts
---@return kerf.shape.Piece?
local function double_of(piece, candidates)
  for _, other in ipairs(candidates) do
    local far_end = other.from == piece.from and other.to or other.from
    if far_end == piece.to and other:nearest(piece:at(0.5)) < 1e-4 * piece.length then
      return other
    end
  end
  return nil
end

---Whether a piece adds to those before it.
---@param figure kerf.shape.Figure
---@param piece kerf.shape.Piece
---@param double? kerf.shape.Piece
---@return boolean
local function is_needed(figure, piece, double)
  local path, middle = piece.path, piece:at(0.5)
  if double and path.kind ~= "region" then
    if double.path.kind ~= "region" then
      figure:fail_at(middle, "%s runs along %s at", path.what, double.path.what)
    end
    double.path, double.name = path, piece.name
  end
  if double then return false end
  -- Boundaries never meet, so one point tells where all of one lies.
  if path.kind == "boundary" and path[1].from and path[1].from ~= piece.from then return true end
  local outside = exclusion(figure, middle, path)
  if outside and path.kind ~= "region" then
    figure:fail_at(middle, "%s lies outside the body: it is %s at", path.what, outside)
  end
  return not outside
end

---@param figure kerf.shape.Figure
---@return kerf.shape.Piece[] pieces each boundary's follow one another
---@return table<kerf.shape.Vertex, kerf.shape.Piece[]> pieces_at those that end at each vertex
return function(figure)
  local pieces, pieces_at = {}, {}
  for _, entry in ipairs(cut_strokes(figure)) do
    for _, piece in ipairs(split(figure, entry)) do
      if is_needed(figure, piece, double_of(piece, pieces_at[piece.from] or {})) then
        pieces[#pieces + 1] = piece
        for _, vertex in ipairs { piece.from, piece.to } do
          pieces_at[vertex] = pieces_at[vertex] or {}
          table.insert(pieces_at[vertex], piece)
        end
      end
    end
  end
  for _, point in ipairs(figure.points) do
    local outside = not pieces_at[point.vertex] and exclusion(figure, point.vertex)
    if outside then figure:fail_at(point.vertex, 'point "%s" lies %s, at', point.name, outside) end
    pieces_at[point.vertex] = pieces_at[point.vertex] or {}
  end
  return pieces, pieces_at
end
