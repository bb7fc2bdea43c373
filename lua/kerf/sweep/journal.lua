-- The file in which a sweep keeps its finished cases; docs/sweeps.md gives the format. Lines are
-- only ever added, so an interruption can harm none but the last, which its checksum then rejects.

local literal = require "kerf.sweep.literal"

local VERSION, NO_SUCH_FILE = 1, 2

---@class kerf.Journal
---@field finished table<string, table> the results, by the literal of their case
---@field private check kerf.Checker
---@field private path string
local Journal = {}
Journal.__index = Journal

---The 32-bit FNV-1a hash.
---@param record string
---@return string
local function checksum(record)
  local hash = 0x811C9DC5
  for index = 1, #record do hash = (hash ~ record:byte(index)) * 0x01000193 & 0xFFFFFFFF end
  return ("%08x"):format(hash)
end

---@param check kerf.Checker
---@param path string
---@return string content empty if there is no such file
local function read(check, path)
  local file <close>, message, code = io.open(path, "rb")
  if code == NO_SUCH_FILE then return "" end
  if not file then check:fail("cannot read %s", message) end
  local content, reason = file:read("a")
  if not content then check:fail('cannot read "%s": %s', path, reason) end
  return (content:gsub("^\xEF\xBB\xBF", ""))
end

---@param check kerf.Checker
---@param path string
---@param content string
---@param names string
local function check_header(check, path, content, names)
  local version, found = content:match("^kerf sweep (%d+) ([^\r\n]*)")
  if not version then
    check:fail('"%s" is not the file of a sweep; choose another name', path)
  elseif tonumber(version) ~= VERSION then
    check:fail('"%s" has format %s, but this Kerf reads format %d', path, version, VERSION)
  elseif found ~= names then
    check:fail('"%s" belongs to a sweep over %s, not %s; choose another name', path, found, names)
  end
end

---Adds a finished case.
---@param case string its literal
---@param result string the literal of its row
function Journal:add(case, result)
  local record = case .. "\t" .. result
  local file, message = io.open(self.path, "ab")
  if not file then self.check:fail("cannot write %s", message) end
  local written, reason = file:write(checksum(record), "\t", record, "\n")
  local closed, later_reason = file:close()
  if not (written and closed) then
    self.check:fail('cannot write "%s": %s', self.path, reason or later_reason)
  end
end

---Opens the file, or makes it.
---@param check kerf.Checker
---@param path string
---@param names string[] the sweep's parameters
---@return kerf.Journal
return function(check, path, names)
  local content, parameters = read(check, path), literal.encode(names, "the names")
  if content ~= "" then check_header(check, path, content, parameters) end
  local finished = {}
  for line in content:gmatch("[^\r\n]+") do
    local sum, record, case = line:match("^(%x+)\t(([^\t]+)\t.+)")
    local result = sum and sum == checksum(record) and literal.decode(record:sub(#case + 2))
    if type(result) == "table" then finished[case] = result end
  end
  if content:sub(-1) ~= "\n" then
    local start = content == "" and ("kerf sweep %d %s"):format(VERSION, parameters) or content
    check:write(path, start .. "\n")
  end
  return setmetatable({ check = check, path = path, finished = finished }, Journal)
end
