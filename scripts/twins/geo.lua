-- A job as a script for Gmsh, with its cracks embedded in one surface.

local function distance(p, q)
  return math.sqrt((p[1] - q[1]) ^ 2 + (p[2] - q[2]) ^ 2)
end

local Script = {}
Script.__index = Script

function Script:add(pattern, ...)
  table.insert(self.rows, pattern:format(...))
end

---The number of the point, which is made unless it is there.
function Script:point(p, size)
  for number, known in ipairs(self.points) do
    if distance(p, known) < 1e-12 then return number end
  end
  table.insert(self.points, p)
  self:add("Point(%d) = {%.17g, %.17g, 0, %.3g};", #self.points, p[1], p[2], size)
  return #self.points
end

---Joins the points in turn by lines, or by arcs about `center`, and adds these to a named group.
function Script:chain(points, name, size, center)
  local curves = {}
  for index = 2, #points do
    local ends = { self:point(points[index - 1], size), self:point(points[index], size) }
    if center then table.insert(ends, 2, self:point(center, size)) end
    self.curves = self.curves + 1
    self:add("%s(%d) = {%s};", center and "Circle" or "Line", self.curves, table.concat(ends, ", "))
    curves[index - 1] = self.curves
  end
  table.insert(self.groups, { name = name, curves = table.concat(curves, ", ") })
  return table.concat(curves, ", ")
end

---The corners of a side, with the mouths between them.
local function side_points(job, from, to)
  local points = { from, to }
  for _, crack in ipairs(job.cracks) do
    if from[1] == to[1] and crack[1][1] == from[1] then table.insert(points, crack[1]) end
  end
  table.sort(points, function(p, q) return distance(p, from) < distance(q, from) end)
  return points
end

function Script:outline(job)
  local box, loop = job.box, {}
  local corners = { { box.left, box.bottom }, { box.right, box.bottom }, { box.right, box.top },
    { box.left, box.top } }
  for index, name in ipairs{ "bottom", "right", "top", "left" } do
    loop[index] = self:chain(side_points(job, corners[index], corners[index % 4 + 1]), name, 0.6)
  end
  self:add("Curve Loop(1) = {%s};", table.concat(loop, ", "))
end

---Three arcs, which start at the mouth of the job's one crack.
function Script:hole(hole, mouth)
  local points, center = { mouth, [4] = mouth }, hole.center
  local start = math.atan(mouth[2] - center[2], mouth[1] - center[1])
  for third = 1, 2 do
    local angle = start + third * 2 * math.pi / 3
    points[third + 1] = { center[1] + hole.radius * math.cos(angle),
      center[2] + hole.radius * math.sin(angle) }
  end
  self:add("Curve Loop(2) = {%s};", self:chain(points, hole.name, hole.radius / 2, center))
end

---@param job twins.Job
---@param style twins.Style
---@return string
return function(job, style)
  local script = setmetatable({ rows = {}, points = {}, groups = {}, curves = 0 }, Script)
  local cracks, hole = {}, job.holes[1]
  for index, crack in ipairs(job.cracks) do
    cracks[index] = script:chain(crack, "crack", job.feature)
  end
  script.groups = {}
  script:outline(job)
  if hole then script:hole(hole, job.cracks[1][1]) end
  script:add('Plane Surface(1) = {%s}; Physical Surface("body") = {1};', hole and "1, 2" or "1")
  script:add("Curve{%s} In Surface{1};", table.concat(cracks, ", "))
  script:add('Physical Curve("crack", 50) = {%s};', table.concat(cracks, ", "))
  for _, group in ipairs(script.groups) do
    script:add('Physical Curve("%s") = {%s};', group.name, group.curves)
  end
  if not style.triangles then script:add("Recombine Surface{1};") end
  if style.plugin and not hole then
    script:add("Mesh 2; Plugin(Crack).Dimension = 1; Plugin(Crack).PhysicalGroup = 50;")
    script:add("Plugin(Crack).Run;")
  end
  return table.concat(script.rows, "\n") .. "\n"
end
