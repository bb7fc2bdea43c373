-- A folder for a script's output.

local check = require "kerf.check"("kerf.folder")
local core = require "kerf.core"

---Makes a folder, with those above it, unless it exists.
---
---    solution:write(kerf.folder("results") .. "plate.vtu")
---@param path string the folder
---@return string prefix its path with a slash at the end, to put before the names of files
local function folder(path)
  check:expect(type(path) == "string" and not path:find("\0"), path, "the path", "a string")
  local ok, message = core.make_folder(path)
  if not ok then check:fail("%s", message) end
  return (path:gsub("/*$", "/", 1))
end

return folder
