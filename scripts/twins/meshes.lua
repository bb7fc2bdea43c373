-- The mesh of a job, in a style. Its sides are "left", "right", "bottom", "top", "crack" and the
-- holes' names. In a half model, "bottom" is the line of symmetry.

local geo = require "twins.geo"
local grid = require "twins.grid"

---The cracks that the mesh holds; in a half model those on the line are part of its side.
local function drawn_cracks(job, style)
  local cracks = {}
  for _, crack in ipairs(job.cracks) do
    if not style.half or crack[#crack][2] > 0 then cracks[#cracks + 1] = crack end
  end
  return cracks
end

local function rectangle(job, style, frame)
  local box, cracks = job.box, {}
  local low = frame:point{ box.left, style.half and 0 or box.bottom }
  local high = frame:point{ box.right, box.top }
  for index, crack in ipairs(drawn_cracks(job, style)) do
    cracks[index] = { from = frame:point(crack[1]), to = frame:point(crack[2]) }
  end
  return kerf.mesh.rectangle{ x = { low[1], high[1] }, y = { low[2], high[2] }, cracks = cracks }
end

local function outline_of(job, style, frame)
  local box, outline = job.box, {}
  local function add(x, y, name, through)
    local corner = frame:point{ x, y }
    corner.name, corner.through = name, through and frame:point(through)
    outline[#outline + 1] = corner
  end
  local bottom = style.half and 0 or box.bottom
  add(box.left, bottom, "bottom")
  for _, hole in ipairs(style.half and job.holes or {}) do
    add(hole.center[1] - hole.radius, 0, hole.name, { hole.center[1], hole.radius })
    add(hole.center[1] + hole.radius, 0, "bottom")
  end
  add(box.right, bottom, "right")
  add(box.right, box.top, "top")
  add(box.left, box.top, "left")
  return outline
end

local function shape(job, style, frame)
  local statement = { outline = outline_of(job, style, frame), holes = {}, cracks = {} }
  for index, hole in ipairs(style.half and {} or job.holes) do
    statement.holes[index] = { center = frame:point(hole.center), name = hole.name,
      radius = frame:rounded(hole.radius * frame.length) }
  end
  for index, crack in ipairs(drawn_cracks(job, style)) do
    statement.cracks[index] = { points = frame:points(crack) }
  end
  if job.layer then
    local box, from = job.box, job.layer.from
    local bottom = style.half and 0 or box.bottom
    statement.regions = { frame:points{ { from, bottom }, { box.right, bottom },
      { box.right, box.top }, { from, box.top } } }
    statement.regions[1].name = "layer"
  end
  return kerf.mesh.shape(statement)
end

local function follows_axes(job)
  for _, crack in ipairs(job.cracks) do
    if #crack > 2 or crack[1][2] ~= crack[2][2] then return false end
  end
  return #job.holes == 0
end

local function read(text, path)
  local file <close> = assert(io.open(path, "wb"))
  assert(file:write(text))
  assert(file:flush())
  return kerf.mesh.read(path)
end

---@param job twins.Job
---@param style twins.Style
---@param frame twins.Frame
---@param stem string the path of a file, without its ending
---@return kerf.Mesh
return function(job, style, frame, stem)
  local source = style.source
  if source == "geo" then return read(geo(job, style), stem .. ".geo") end
  if source == "msh" or source == "inp" then
    return read(grid[source](grid.new(job, frame, style.triangles)), stem .. "." .. source)
  end
  if source == "shape" or not follows_axes(job) or job.layer and style.half then
    return shape(job, style, frame)
  end
  if job.layer or style.angle then return grid.build(grid.new(job, frame)) end
  return rectangle(job, style, frame)
end
