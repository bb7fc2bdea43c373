-- What the text of a .geo script, and of the files that it includes, tells of it.

local decode = require "kerf.gmsh.decode"

---@class kerf.gmsh.File
---@field path string
---@field source string
---@field code string the source with its comments and the insides of its strings blanked
---@field is_misread boolean whether Gmsh cannot take its encoding or its line ends
---@field staged? string the path that Gmsh is given
---@field included table<string, integer> by name, the files that it includes

---@class kerf.gmsh.Script
---@field files kerf.gmsh.File[] the user's script comes first
---@field code string that of all files
---@field whole boolean whether all included files are known
---@field movable boolean whether copies in another folder do the same
---@field needs_copy? boolean whether Gmsh would misread the text as it is
---@field uses_plugin boolean whether it runs the Crack plugin
---@field replaces_plugin boolean whether Kerf cuts those curves instead
local Script = {}
Script.__index = Script

local MOST_FILES = 100
local PLUGIN = "Plugin%s*%(%s*Crack%s*%)%s*%.%s*"
---The words that take the name of a file to read, and those that tell where a script is.
local READERS = { Include = true, Merge = true, ShapeFromFile = true, ListFromFile = true,
  FileExists = true }
local PLACES = { CurrentDirectory = true, CurrentDir = true, CurrentFileName = true,
  FixRelativePath = true, MergeWithBoundingBox = true }

Script.PLUGIN, Script.READERS = PLUGIN, READERS

---@param source string
---@return string code of the same length
local function code_of(source)
  local closers, parts, at = { ["//"] = "\n", ["/*"] = "*/", ['"'] = '"' }, {}, 1
  for start in source:gmatch('()["/]') do
    local opener = source:match('^"', start) or source:sub(start, start + 1)
    if start >= at and closers[opener] then
      local stop = select(2, source:find(closers[opener], start + #opener, true)) or #source
      parts[#parts + 1] = source:sub(at, start - 1)
        .. source:sub(start, stop):gsub(opener == '"' and '[^"\n]' or "[^\n]", " ")
      at = stop + 1
    end
  end
  return table.concat(parts) .. source:sub(at)
end

---The name that follows a word such as Include, if it is one plain string.
---@param file kerf.gmsh.File
---@param at integer
---@return string? name
---@return integer? first its opening quote
---@return integer? last its closing quote
function Script.name_after(file, at)
  local first, last = file.code:match('^[%s(]*()" *()"%s*[;)]', at)
  return first and file.source:sub(first + 1, last - 1), first, last
end

---@param path string
---@return string
local function folder_of(path)
  return path:match("^.*/") or ""
end

---@param check kerf.Checker
---@param path string
---@return integer? index among the files
---@return string? message
function Script:add(check, path)
  for index, file in ipairs(self.files) do
    if file.path == path then return index end
  end
  local stream <close>, failure = io.open(path, "rb")
  if not stream or #self.files == MOST_FILES then return nil, failure end
  local source, cause = stream:read("a")
  if not source then return nil, path .. ": " .. cause end
  if source:find("^[^\xFE\xFF]?\0") then
    check:fail("%s: the file seems to be in UTF-16; save it again as UTF-8", path)
  end
  local mended = decode(source)
  local file = { path = path, source = mended, code = code_of(mended), included = {} }
  file.is_misread = mended ~= source:gsub("\r\n", "\n")
  self.needs_copy = self.needs_copy or file.is_misread or mended:sub(-1) ~= "\n"
  table.insert(self.files, file)
  local index = #self.files
  self:follow(check, file)
  return index
end

---Looks at the files that a file names.
---@param check kerf.Checker
---@param file kerf.gmsh.File
function Script:follow(check, file)
  for word, after in file.code:gmatch("([%a_][%w_]*)()") do
    local name = READERS[word] and Script.name_after(file, after)
    local is_script = word == "Include" or word == "Merge" and (name or ""):lower():find("%.geo$")
    if name and is_script then
      file.included[name] = self:add(check, name:find("^/") and name
        or folder_of(file.path) .. name)
    end
    if is_script and not file.included[name] then self.whole = false end
    if PLACES[word] or READERS[word] and not name then self.movable = false end
  end
end

---@param word string a pattern
---@return boolean
function Script:has(word)
  return self.code:find("%f[%w_]" .. word) ~= nil
end

---Whether the script may make or load a mesh by itself.
---@return boolean
function Script:may_mesh()
  return not self.whole or self:has("Mesh%s*%(") or self:has("Mesh%s+%w") or self:has("Merge")
end

---The curves that physical groups list as plain numbers, if nothing in the script can remove a
---curve or pass over a statement.
---@return string[]
function Script:listed_curves()
  local numbers = {}
  for _, word in ipairs { "Delete", "Coherence", "Boolean", "If", "Macro", "Function", "Merge" } do
    if self:has(word) or not self.whole then return numbers end
  end
  for kind, list in self.code:gmatch("Physical%s+(%a+)%s*%b()%s*%+?=%s*{([-%d,%s]*)}") do
    for number in ((kind == "Curve" or kind == "Line") and list or ""):gmatch("%d+") do
      numbers[#numbers + 1] = number
    end
  end
  return numbers
end

---@param check kerf.Checker
---@param path string
---@return kerf.gmsh.Script
function Script.read(check, path)
  local self = setmetatable({ files = {}, whole = true, movable = true }, Script)
  local found, failure = self:add(check, path)
  if not found then check:fail("cannot read %s", failure) end
  local codes = {}
  for index, file in ipairs(self.files) do codes[index] = file.code end
  self.code = table.concat(codes, "\n")
  self.movable = self.movable and self.whole and not (self:has("Save%s") and self:has("Merge"))
  self.uses_plugin = self:has(PLUGIN .. "Run")
  -- NewPhysicalGroup names one face apart from the other, which only the plugin can do.
  self.replaces_plugin = self.uses_plugin and self.movable and not self:has("NewPhysicalGroup")
  return self
end

return Script
