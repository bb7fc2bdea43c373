-- The ways to make a mesh.

local checker = require "kerf.check"
local convert = require "kerf.gmsh.convert"
local core = require "kerf.core"
local mesh_shape = require "kerf.shape"
local read_geo = require "kerf.gmsh.geo"
local rectangle = require "kerf.shape.rectangle"
local statement = require "kerf.shape.statement"
local text = require "kerf.text"

---The ways to make a mesh: the coarse cells of a body, which adaptivity then refines.
---@class kerf.mesh
local mesh = {}

---Makes a rectangle, whose sides are "left", "right", "bottom" and "top". Grid lines follow the
---cracks, which are parallel to the axes and start at a side or inside.
---
---    kerf.mesh.rectangle{
---      x = {0, 1}, y = {0, 1},
---      cracks = { { from = {1, 0.5}, to = {0.5, 0.5} } },
---    }
---@param options kerf.RectangleOptions its extent and its cracks
---@return kerf.Mesh mesh the rectangle
function mesh.rectangle(options)
  local check = checker "kerf.mesh.rectangle"
  return check:relay(rectangle(check, options))
end

---Meshes a body of straight edges and arcs, with holes, regions and cracks at any angle. Arcs stay
---exact under refinement. It needs the gmsh program.
---
---    kerf.mesh.shape{
---      outline = { {0, 0, name = "base"}, {4, 0}, {4, 2, name = "top"}, {0, 2} },
---      holes = { { center = {1, 1}, radius = 0.25 } },
---      cracks = { { from = {1.25, 1}, to = {2, 1.2} } },
---    }
---@param shape kerf.Shape the statement of the body
---@return kerf.Mesh mesh a coarse mesh, graded towards small features
function mesh.shape(shape)
  local check = checker "kerf.mesh.shape"
  local checked = statement.check(check, shape)
  return statement.attach(check:relay(mesh_shape(check, checked)), checked)
end

---@param check kerf.Checker
---@param cracks any
---@return string[]?
local function crack_names(check, cracks)
  if cracks == nil then return nil end
  local names = {}
  for index = 1, statement.list(check, cracks, "cracks", {}) do
    local name = cracks[index]
    if math.type(name) == "integer" then name = tostring(name) end
    local ok = type(name) == "string" and not name:find("\0", 1, true)
    names[index] = check:expect(ok, name, "each of cracks", "the name or number of a side")
  end
  return names
end

---Reads a Gmsh mesh (MSH 2.2 or 4.1, text or binary) or the mesh of an Abaqus deck (.inp; see
---docs/abaqus.md). With the gmsh program, it also meshes a .geo script and reads the other formats
---that Gmsh opens, such as .unv, .bdf and .med. Physical groups become sides, regions and points;
---one without a name is called by its number, as in "7". Cracks drawn as doubled nodes or as thin
---wedges are found.
---@param path string the file
---@param options? kerf.ReadOptions the curves to cut
---@return kerf.Mesh mesh the cells of the file, with triangles split into quadrilaterals
function mesh.read(path, options)
  local check = checker "kerf.mesh.read"
  if check:type(path, "the path", "string"):find("\0", 1, true) then
    check:fail("the path must not hold a zero byte")
  end
  local cracks = crack_names(check, check:options(options, { "cracks" }).cracks)
  if path:lower():find("%.geo$") or path:find("%.geo_unrolled$") then
    return check:relay(read_geo(check, path, cracks))
  end
  local converted = convert(check, path, cracks)
  if converted then return check:relay(converted) end
  local result, message = core.mesh.read(path, cracks)
  return check:relay(result or check:fail("%s", message))
end

---The two nodes of each edge along a side's runs of nodes.
---@param check kerf.Checker
---@param runs any
---@param what string
---@return integer[]
local function edge_ends(check, runs, what)
  statement.list(check, runs, what, {})
  local ends = {}
  for _, run in ipairs(type(runs[1]) == "table" and runs or { runs }) do
    local count = statement.list(check, run, what, {})
    if count < 2 then check:fail("%s needs at least two nodes in each run", what) end
    for index = 2, count do table.move(run, index - 1, index, #ends + 1, ends) end
  end
  return ends
end

---@param check kerf.Checker
---@param options kerf.MeshOptions
---@return table[]
local function groups_of(check, options)
  local groups, sides = {}, {}
  for _, kind in ipairs { "side", "region", "point" } do
    local given = options[kind .. "s"]
    given = given == nil and {} or check:type(given, kind .. "s", "table")
    for _, name in ipairs(text.sorted_keys(given)) do
      check:type(name, "the name of each of " .. kind .. "s", "string")
      local what, members = ('the %s "%s"'):format(kind, name), given[name]
      if kind == "point" and type(members) == "number" then members = { members } end
      if statement.list(check, members, what, {}) == 0 then check:fail("%s is empty", what) end
      groups[#groups + 1] = { kind = kind, name = name,
        members = kind == "side" and edge_ends(check, members, what) or members,
        cut = kind == "side" and options.cracks == nil and name:lower() == "crack" }
      if kind == "side" then sides[#sides + 1], sides[name] = name, groups[#groups] end
    end
  end
  local names = table.move(sides, 1, #sides, 1, {})
  for _, name in ipairs(crack_names(check, options.cracks) or {}) do
    sides[check:choice(name, "each of cracks", names)].cut = true
  end
  return groups
end

---Makes a mesh from tables of nodes and cells. Cracks are found as in a file.
---
---    kerf.mesh.new{
---      nodes = { {0, 0}, {1, 0}, {1, 1}, {0, 1} },
---      cells = { {1, 2, 3}, {1, 3, 4} },
---      sides = { base = {1, 2} },
---    }
---@param options kerf.MeshOptions the nodes, the cells and their names
---@return kerf.Mesh mesh those cells, with triangles split into quadrilaterals
function mesh.new(options)
  local check = checker "kerf.mesh.new"
  check:options(check:type(options, "the options", "table"),
    { "nodes", "cells", "sides", "regions", "points", "cracks", "arcs" })
  for index = 1, options.arcs == nil and 0 or statement.list(check, options.arcs, "arcs", {}) do
    if statement.list(check, options.arcs[index], "arc " .. index, { "center" }) ~= 2 then
      check:fail("arc %d needs two nodes and a center, as in {1, 2, center = {0, 0}}", index)
    end
  end
  local groups = groups_of(check, options)
  local result, message, cell = core.mesh.new { nodes = check:type(options.nodes, "nodes", "table"),
    cells = check:type(options.cells, "cells", "table"), groups = groups, arcs = options.arcs }
  if not result then check:fail("%s%s", cell and ("cell %d: "):format(cell) or "", message) end
  -- A file may hold groups that are off the body, but here that can only be a slip.
  local kept = { side = {}, point = {}, region = {} }
  for kind, names in pairs(kept) do
    for _, name in ipairs(result[kind .. "s"](result)) do names[name] = true end
  end
  for _, group in ipairs(groups) do
    if not kept[group.kind][group.name] then
      check:fail('the %s "%s" is no cell\'s %s', group.kind, group.name,
        group.kind == "side" and "edge" or "corner")
    end
  end
  return check:relay(result)
end

---@class kerf.Mesh
local Mesh = core.methods.Mesh

---Gives back the statement of a shape or a rectangle, to change and mesh again. It has every list,
---empty or not, and each crack is spelt with `points`.
---@return kerf.Shape? shape a new copy, or nil for a mesh from a file or from tables
function Mesh:shape()
  return statement.of((checker "mesh:shape"):object(self, "self", "Mesh"))
end

return mesh
