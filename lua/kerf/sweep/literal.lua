-- Plain data as one line of Lua and back, exactly: for other processes and for resume files.

local core = require "kerf.core"
local rows = require "kerf.rows"
local text = require "kerf.text"

local DEEPEST = 30

local literal = {}

---@param number number
---@return string
local function encode_number(number)
  if math.type(number) == "integer" or number ~= number or math.abs(number) == math.huge then
    return ("%q"):format(number)
  end
  return (text.number(number):gsub("^%-?%d+$", "%0.0"))
end

---@param value any
---@param where string
---@param depth integer
---@return string
local function encode(value, where, depth)
  local kind = type(value)
  if kind == "number" then return encode_number(value) end
  if kind == "boolean" then return tostring(value) end
  if kind == "string" then return (("%q"):format(value):gsub("\n", "n")) end
  if kind ~= "table" then
    error(("%s is %s, but only numbers, strings, booleans and tables of them can be kept"):format(
      where, core.describe(value)), 0)
  end
  if depth == DEEPEST then error(where .. " holds itself, or is nested too deeply", 0) end
  local entries, listed = {}, 0
  for index, key in ipairs(text.sorted_keys(value)) do
    local part = depth == 0 and ('"%s" in %s'):format(key, where)
      or depth == 1 and "a part of " .. where or where
    entries[index] = encode(rawget(value, key), part, depth + 1)
    if key == listed + 1 then
      listed = key
    else
      entries[index] = "[" .. encode(key, part, depth + 1) .. "]=" .. entries[index]
    end
  end
  local code = "{" .. table.concat(entries, ",") .. "}"
  if core.describe(value) ~= "a kerf.Rows" or #value:columns() == 0 then return code end
  return ("rows(%s,%s)"):format(code, encode(value:columns(), where, 1))
end

---Equal data give equal text. Raises an error for a value that is not plain data.
---@param value any
---@param what string names the value in errors
---@return string
function literal.encode(value, what)
  return encode(value, what, 0)
end

---@param code string
---@return any value nil if the code is damaged
function literal.decode(code)
  local ok, value = pcall(load("return " .. code, "=data", "t", { rows = rows }))
  if ok then return value end
end

return literal
