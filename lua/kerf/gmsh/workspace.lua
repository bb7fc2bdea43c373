-- Runs the gmsh program in a temporary folder. That folder is also Gmsh's home, so the user's
-- settings and start-up files are never read.

local core = require "kerf.core"

---A temporary folder, for a `<close>` variable.
---@class kerf.gmsh.Workspace
---@field check kerf.Checker
---@field folder string
---@field output string the path of the mesh that Gmsh saves
---@field warnings string[] those of the last run
---@field private guard any removes the folder when it is closed
local Workspace = {}
Workspace.__index = Workspace

local NOT_FOUND = 127
local MOST_WARNINGS = 5

---Warnings that are no news: the summary of the others, the quality of cells, which Kerf checks
---itself, and steps that Gmsh takes in another way.
local HARMLESS = { "^%-%-%-%-", "error summary", "^%d+ warnings?$", "^%d+ errors?$",
  "^Check the full log", "worst distortion", "Blossom", "Perfect [Mm]atch", "even number of",
  "intersections in the 1D mesh", "Splitting those edges", "[Dd]eprecated" }

function Workspace:__close()
  local _ <close> = self.guard
end

---@param name string
---@param content string
---@return string path
function Workspace:write(name, content)
  local path = self.folder .. "/" .. name
  local written, failure = core.write_file(path, content)
  if not written then self.check:fail("%s", failure) end
  return path
end

---@param name string
---@return string? content
function Workspace:read(name)
  local file <close> = io.open(self.folder .. "/" .. name, "rb")
  return file and file:read("a")
end

---@param log string
---@return string[]
local function warnings_in(log)
  local warnings, seen = {}, {}
  for warning in log:gmatch("Warning%s*: +([^\r\n\27]*)") do
    local skip = seen[warning]
    for _, pattern in ipairs(HARMLESS) do skip = skip or warning:find(pattern) end
    if not skip then warnings[#warnings + 1], seen[warning] = warning, true end
  end
  return warnings
end

---@param arguments string[]
---@return string[] words that run Gmsh with them
function Workspace:command(arguments)
  local command = { "/usr/bin/env", "-u", "GMSHPLUGINSHOME", "GMSH_HOME=" .. self.folder,
    "gmsh", "-v", "2", "-nt", "1", "-o", self.output }
  return table.move(arguments, 1, #arguments, #command + 1, command)
end

---@param arguments string[]
---@return string? complaint Gmsh's first error, or nil if all went well
function Workspace:run(arguments)
  os.remove(self.output)
  local outcome, message = core.run(self:command(arguments))
  if not outcome then self.check:fail("%s", message) end
  if outcome.status == NOT_FOUND and outcome.errors:find("env: ", 1, true) then
    self.check:fail('this needs the gmsh program; install the package "gmsh", as with: '
      .. "sudo apt install gmsh")
  end
  local log = outcome.errors .. outcome.output
  self.warnings = warnings_in(log)
  return log:match("Error%s*: ([^\r\n\27]*)")
    or not outcome.ok and (outcome.signal and "it crashed" or "it stopped without saying why")
    or nil
end

---Passes on the warnings of the last run.
---@param path string the user's file
---@param reword fun(message: string): string puts the user's files in place of their copies
function Workspace:relay(path, reword)
  for index = 1, math.min(#self.warnings, MOST_WARNINGS) do
    local more = index == MOST_WARNINGS and #self.warnings - index or 0
    self.check:warn("%s: Gmsh warns: %s%s", path, reword(self.warnings[index]),
      more > 0 and (" (and %d more)"):format(more) or "")
  end
end

---@param check kerf.Checker
---@return kerf.gmsh.Workspace
return function(check)
  local guard, folder = core.temporary_folder()
  if not guard then check:fail("%s", folder) end
  return setmetatable({ check = check, guard = guard, folder = folder,
    output = folder .. "/mesh.msh", warnings = {} }, Workspace)
end
