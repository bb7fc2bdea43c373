-- Meshes Kerf's own scripts in a Gmsh that stays running, since loading its libraries takes far
-- longer than meshing a shape, and a growing crack is meshed at each step. Each job has a folder of
-- its own and an empty model, so no mesh depends on those before it.

local core = require "kerf.core"

---GetStringValue reads a line, which is empty once Kerf has gone. Its own prompt stays in a buffer,
---which Printf empties.
local LOOP = [[
Mesh.MshFileVersion = 2.2;
For job In {1:1e9}
  General.Verbosity = 5; Printf("next folder"); General.Verbosity = 2;
  line = GetStringValue("", "");
  If (StrLen(line) < 2) Exit; EndIf
  folder = StrSub(line, 0, StrLen(line) - 1);
  Include StrCat(folder, "/job.geo");
  Mesh 2;
  Save StrCat(folder, "/mesh.msh");
  Delete Model;
EndFor
]]
local PROMPT = "next folder\n"
---Gmsh reads no more of a line.
local LONGEST_LINE = 250

---@param work kerf.gmsh.Workspace
---@return string? answer
local function finished_mesh(work)
  local answer = work:read("mesh.msh")
  return answer and answer:find("$EndElements", 1, true) and answer or nil
end

---@param work kerf.gmsh.Workspace
---@return string? answer
local function ask_resident(work)
  if #work.folder > LONGEST_LINE or not work.folder:find("^/[^\r\n]*$") then return nil end
  local log = core.ask(work:command { work:write("loop.geo", LOOP), "-parse_and_exit" },
    work.folder .. "\n", PROMPT)
  local answer = log and not log:find("Error") and finished_mesh(work)
  if not answer then core.dismiss() end
  return answer or nil
end

---If anything goes wrong, a Gmsh of its own runs the script, and has the last word.
---@param work kerf.gmsh.Workspace
---@param script string
---@return string? answer the mesh of its surfaces, as MSH 2.2
---@return string? complaint
return function(work, script)
  local path = work:write("job.geo", script)
  local answer = ask_resident(work)
  if answer then return answer end
  local complaint = work:run { path, "-2", "-format", "msh22" }
  answer = not complaint and finished_mesh(work) or nil
  return answer, not answer and (complaint or "it saved no mesh") or nil
end
