-- Reads the mesh formats that only Gmsh knows, by having it save them as MSH 4.1. Gmsh gets a copy
-- under a plain name, since it runs a file whose ending it does not know as a script.

local Workspace = require "kerf.gmsh.workspace"
local core = require "kerf.core"
local decode = require "kerf.gmsh.decode"
local unv = require "kerf.gmsh.unv"

---For each ending of a file's name, the one that Gmsh is given.
local ENDINGS = { unv = "unv", med = "med", mmed = "med", rmed = "med", bdf = "bdf", nas = "bdf",
  dat = "bdf", mesh = "mesh", vtk = "vtk", cgns = "cgns", diff = "diff", p3d = "p3d", ply = "ply",
  ply2 = "ply2", stl = "stl", wrl = "wrl" }

---Nastran's properties and Medit's references come as numbered entities, which become groups.
local NUMBERED = { bdf = true, mesh = true }
local NUMBER_ENTITIES = [[
c() = Curve{:}; s() = Surface{:};
For i In {0:#c() - 1}
  If (c(i) > 0) Physical Curve(c(i)) = {c(i)}; EndIf
EndFor
For i In {0:#s() - 1}
  If (s(i) > 0) Physical Surface(s(i)) = {s(i)}; EndIf
EndFor
]]

---@param path string
---@return string? ending for Gmsh; "utf16" for MSH in that encoding; nil if it is for the core
local function format_of(path)
  local file <close> = io.open(path, "rb")
  local head = file and file:seek("end") and file:seek("set") and file:read(4096)
  if not head then return nil end
  local is_wide = head:find("^[\xFE\xFF][\xFE\xFF]")
  head = decode(head)
  local version = head:match("%$MeshFormat%s+(%S+)")
  if head:find("^%$NOD") or (version or ""):gsub("%.0$", ""):find("^[34]$") then return "msh" end
  if version and is_wide then return "utf16" end
  if version or head:find("^%s*%*") then return nil end
  return ENDINGS[path:lower():match("%.(%w+)$")]
end

---Refuses the cards of a Nastran file that Gmsh would pass over, to the harm of the mesh.
---@param check kerf.Checker
---@param path string
---@param content string
local function check_nastran(check, path, content)
  local number = 0
  for line in content:upper():gmatch("([^\n]*)\n?") do
    number = number + 1
    local system = line:find("^GRID") and (line:match("^[^,]*,[^,]*,([^,]*)")
      or line:find("^GRID%*") and line:sub(25, 40) or line:sub(17, 24))
    if line:find("^INCLUDE") then
      check:fail("%s:%d: Gmsh does not follow INCLUDE; put the whole mesh in one file", path,
        number)
    elseif system and system:find("[1-9]") then
      check:fail("%s:%d: Gmsh does not apply a node's coordinate system; export the nodes in the "
        .. "basic system", path, number)
    end
  end
end

---@param check kerf.Checker
---@param path string
---@param ending string
---@return string content for Gmsh
---@return kerf.gmsh.Group[]? groups of a universal file
local function prepare(check, path, ending)
  local file <close> = assert(io.open(path, "rb"))
  local content, groups = file:read("a"), nil
  if ending == "unv" or ending == "utf16" or NUMBERED[ending] then
    content = decode(content) .. "\n"
  end
  if ending == "bdf" then check_nastran(check, path, content) end
  if ending == "unv" then content, groups = unv.prepare(content) end
  return content or check:fail("%s: it ends within a dataset: it is truncated", path), groups
end

---@param work kerf.gmsh.Workspace
---@param path string
---@param groups kerf.gmsh.Group[]
local function restore_groups(work, path, groups)
  local answer, lost = unv.complete(work:read("mesh.msh") or "", groups)
  work:write("mesh.msh", answer)
  if #lost > 0 then
    work.check:warn('%s: these groups hold neither elements nor a single node, and are left out: '
      .. '"%s"; export a side as a group of edges', path, table.concat(lost, '", "'))
  end
end

---@param work kerf.gmsh.Workspace
---@param path string
---@param ending string
---@param content string
local function save_as_msh(work, path, ending, content)
  local input = work:write("input." .. ending, content)
  local function reword(message)
    return (message:gsub(input:gsub("%p", "%%%0"), function() return path end))
  end
  local epilogue = work:write("epilogue.geo", NUMBERED[ending] and NUMBER_ENTITIES or "\n")
  local complaint = work:run { input, epilogue, "-save", "-save_all", "-format", "msh41" }
  if complaint then work.check:fail("%s: Gmsh could not read it: %s", path, reword(complaint)) end
  work:relay(path, reword)
end

---@param check kerf.Checker
---@param path string
---@param cracks? string[]
---@return kerf.Mesh? mesh or nil if the file is for the core
return function(check, path, cracks)
  local ending = format_of(path)
  if not ending then return nil end
  local content, groups = prepare(check, path, ending)
  local work <close> = Workspace(check)
  if ending == "utf16" then
    work:write("mesh.msh", content)
  else
    save_as_msh(work, path, ending, content)
  end
  if groups then restore_groups(work, path, groups) end
  local mesh, message = core.mesh.read(work.output, cracks, path)
  if not mesh and ending ~= "utf16"
    and (message:find("before meshing") or message:find("no triangles")) then
    check:fail("%s: Gmsh finds no triangles or quadrilaterals in it, as a .%s file", path, ending)
  end
  return mesh or check:fail("%s", message)
end
