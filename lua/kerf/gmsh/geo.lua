-- Meshes a user's .geo script with Gmsh, and reads the result.

local Script = require "kerf.gmsh.script"
local Workspace = require "kerf.gmsh.workspace"
local core = require "kerf.core"
local staging = require "kerf.gmsh.staging"

local SAVE = [[
Mesh.Format = 1; Mesh.MshFileVersion = 4.1;
kerf_curves() = Curve{:};
For kerf_k In {0:#kerf_curves() - 1}
  Printf("%.0f", kerf_curves(kerf_k)) >> "curves.txt";
EndFor
]]

---A coarse mesh of a strongly curved part can fold when it is bent, so finer ones are tried too.
local EDGES_PER_CIRCLE = { "0", "16", "48" }

---@class kerf.gmsh.Job
---@field path string
---@field cracks? string[] as the user listed them
---@field script kerf.gmsh.Script
---@field work kerf.gmsh.Workspace
---@field arguments string[] those that run the script

---The curves to cut: the Crack plugin's, besides those that would be cut without it. Where the
---plugin did run, it has left a crack of one edge closed.
---@param job kerf.gmsh.Job
---@return string[]?
local function curves_to_cut(job)
  local names = staging.plugin_groups(job.script, job.work)
  if #names == 0 then return job.cracks end
  if job.cracks then return table.move(job.cracks, 1, #job.cracks, #names + 1, names) end
  for line in io.lines(job.work.output) do
    names[#names + 1] = line:lower():match('^1 (%d+) "crack"%s*$')
    if line:find("^%$Entities") then break end
  end
  return names
end

---@param job kerf.gmsh.Job
---@param epilogue string statements to run after the script
---@param ... string more arguments for Gmsh
---@return kerf.Mesh? mesh
---@return string? message
local function attempt(job, epilogue, ...)
  local work, arguments = job.work, { table.unpack(job.arguments) }
  for _, word in ipairs { work:write("epilogue.geo", SAVE .. epilogue), ... } do
    arguments[#arguments + 1] = word
  end
  work:write("cracks.txt", "")
  local complaint = work:run(arguments)
  if complaint then
    work.check:fail("%s: Gmsh could not mesh it: %s", job.path,
      staging.reword(job.script, complaint))
  end
  local saved <close> = io.open(work.output)
  if not saved then
    work.check:fail("%s: Gmsh saved no mesh; remove the script's Exit", job.path)
  end
  return core.mesh.read(work.output, curves_to_cut(job), job.path)
end

---@param message string from the reader
---@return boolean
local function is_blank(message)
  return message:find("saved before meshing", 1, true) ~= nil
end

---The mesh that the script makes by itself. Meshing again would undo what it did to that mesh, but
---unless it chose an order, its edges are bent to the curves that it drew.
---@param job kerf.gmsh.Job
---@return kerf.Mesh? mesh
---@return string? message
local function as_meshed(job)
  local script = job.script
  local is_final = not script.whole or script:has("ElementOrder") or script:has("SetOrder")
    or script:has("Merge") or script:has("Plugin") and not script.replaces_plugin
  if is_final then return attempt(job, "", "-save") end
  local mesh, message = attempt(job, "SetOrder 3;\n", "-save")
  if mesh or not message:find("is tangled", 1, true) then return mesh, message end
  mesh, message = attempt(job, "", "-save")
  if mesh then
    job.work.check:warn("%s: its cells fold when they are bent, so its curves are taken as "
      .. "polygons; use smaller cells along them", job.path)
  end
  return mesh, message
end

---@param job kerf.gmsh.Job
---@return kerf.Mesh? mesh
---@return string? message
local function mesh_of(job)
  local mesh, message
  if job.script:may_mesh() then
    mesh, message = as_meshed(job)
    if mesh or not (is_blank(message) or message:find("no triangles", 1, true)) then
      return mesh, message
    end
  end
  for _, edges in ipairs(EDGES_PER_CIRCLE) do
    mesh, message = attempt(job, "", "-2", "-order", "3", "-clcurv", edges)
    if mesh or not message:find("is tangled", 1, true) then break end
  end
  return mesh, message
end

---Some versions of Gmsh drop an unknown curve from a physical group without a word.
---@param job kerf.gmsh.Job
local function warn_of_unknown_curves(job)
  local known, said = {}, table.concat(job.work.warnings, "\n")
  for number in (job.work:read("curves.txt") or ""):gmatch("%d+") do known[number] = true end
  for _, number in ipairs(job.script:listed_curves()) do
    if not known[number] and not said:find("curve " .. number, 1, true) then
      job.work.check:warn("%s: a physical group lists curve %s, which does not exist", job.path,
        number)
      return
    end
  end
end

---@param check kerf.Checker
---@param path string
---@param cracks? string[]
---@return kerf.Mesh
return function(check, path, cracks)
  local script = Script.read(check, path)
  if script.uses_plugin and not script.replaces_plugin and not script:may_mesh() then
    check:fail('%s: Plugin(Crack) needs a mesh to work on: put "Mesh 2;" before it', path)
  end
  local work <close> = Workspace(check)
  local job = { path = path, cracks = cracks, script = script, work = work,
    arguments = staging.prepare(script, work) }
  local mesh, message = mesh_of(job)
  warn_of_unknown_curves(job)
  work:relay(path, function(warning) return staging.reword(script, warning) end)
  if not mesh and is_blank(message) then check:fail("%s: it makes no surface to mesh", path) end
  if mesh and script.uses_plugin and not script.replaces_plugin then
    check:warn("%s: Gmsh's Crack plugin opened the cracks, and it can tear the mesh beside them; "
      .. "check mesh:tips(), or remove the plugin and list its curves in cracks", path)
  end
  return mesh or check:fail("%s", message)
end
