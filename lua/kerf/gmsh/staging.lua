-- Readies a .geo script for Gmsh, which runs it where it is, or else runs mended copies that keep
-- every line's number. The user's paths never enter a script: they are the values of variables.

local Script = require "kerf.gmsh.script"

local staging = {}

local PLUGIN, READERS = Script.PLUGIN, Script.READERS
---Makes a path relative to Gmsh's working folder, and not to the script that holds it.
local WORKING_FOLDER = "/proc/self/cwd/"

---With a file on its command line Gmsh reads the saved options, NAME.opt, but not with one that is
---included. In a copy, the Crack plugin's options are variables, and running it notes the group.
local PROLOGUE = "kerf_crack_PhysicalGroup = 1;\nInclude StrCat(kerf_script);\n"
local NOTE_GROUP = 'Printf("%.0f", kerf_crack_PhysicalGroup) >> "cracks.txt"'

---@param path string
---@return string
local function absolute(path)
  return path:find("^/") and path or WORKING_FOLDER .. path
end

---@param file kerf.gmsh.File
---@param index integer
---@param replaces_plugin boolean
---@return string
local function mended_copy(file, index, replaces_plugin)
  local parts, at = {}, 1
  local function replace(first, last, text)
    local line_ends = file.source:sub(first, last):gsub("[^\n]", "")
    parts[#parts + 1], at = file.source:sub(at, first - 1) .. text .. line_ends, last + 1
  end
  for start, word, after in file.code:gmatch("()([%a_][%w_]*)()") do
    local name, first, last = Script.name_after(file, after)
    local option, stop = file.code:match("^" .. PLUGIN .. "(%w+)()", start)
    if option and replaces_plugin then
      replace(start, stop - 1, option == "Run" and NOTE_GROUP or "kerf_crack_" .. option)
    elseif name and word == "Save" then
      -- What the copy would save is not what the script does.
      replace(first, last, '"saved.msh"')
    elseif name and READERS[word] and file.included[name] then
      replace(first, last, ('"script%d.geo"'):format(file.included[name]))
    elseif name and READERS[word] and not name:find("^/") then
      replace(first, last, ('StrCat(kerf_folder%d, "%s")'):format(index, name))
    end
  end
  return table.concat(parts) .. file.source:sub(at) .. "\n"
end

---Of a last line that has no line end, Gmsh silently runs only the first statement, and an Include
---there crashes it.
---@param check kerf.Checker
---@param script kerf.gmsh.Script
local function require_plain_text(check, script)
  for _, file in ipairs(script.files) do
    local last = file.code:reverse():match("^[^\n]*"):reverse()
    if file.is_misread then
      check:fail("%s: Gmsh would misread it; save it again as UTF-8 with no byte-order mark, and "
        .. "with Unix line ends", file.path)
    elseif last:find(";%s*%S") or last:find("Include") then
      check:fail("%s: Gmsh would misread its last line; add a line end after it", file.path)
    end
  end
end

---Readies the script for Gmsh.
---@param script kerf.gmsh.Script
---@param work kerf.gmsh.Workspace
---@return string[] arguments that make Gmsh run it
function staging.prepare(script, work)
  local arguments, main = { work:write("prologue.geo", PROLOGUE) }, script.files[1]
  local function set(name, value)
    table.move({ "-setstring", name, value }, 1, 3, #arguments + 1, arguments)
  end
  if script.movable and (script.needs_copy or script.replaces_plugin) then
    for index, file in ipairs(script.files) do
      file.staged = absolute(work:write(("script%d.geo"):format(index),
        mended_copy(file, index, script.replaces_plugin)))
      set("kerf_folder" .. index, absolute(file.path):match("^.*/"))
    end
  else
    require_plain_text(work.check, script)
    main.staged = absolute(main.path)
  end
  set("kerf_script", main.staged)
  return arguments
end

---A message of Gmsh's, with the user's files in place of their copies.
---@param script kerf.gmsh.Script
---@param message string
---@return string
function staging.reword(script, message)
  for index, file in ipairs(script.files) do
    local pattern = (file.staged or file.path):gsub("%p", "%%%0")
    if index == 1 then message = message:gsub("^'" .. pattern .. "', ", "") end
    message = message:gsub(pattern, function() return file.path end)
  end
  return (message:gsub(WORKING_FOLDER, ""))
end

---The numbers of the physical curves that the last run gave to the Crack plugin.
---@param script kerf.gmsh.Script
---@param work kerf.gmsh.Workspace
---@return string[]
function staging.plugin_groups(script, work)
  local numbers = {}
  local text, pattern = script.code, PLUGIN .. "PhysicalGroup%s*=%s*(%d+)%s*;"
  if script.replaces_plugin then text, pattern = work:read("cracks.txt") or "", "%d+" end
  for number in (script.uses_plugin and text or ""):gmatch(pattern) do
    numbers[#numbers + 1] = number
  end
  return numbers
end

return staging
