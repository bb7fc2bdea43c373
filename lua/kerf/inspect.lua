-- Any value in readable form, for the prompt and for the cells of tables.

local text = require "kerf.text"

local WIDTH, DEEPEST, MOST_ENTRIES, DIGITS = 80, 4, 100, 14

local escapes = { ["\n"] = "\\n", ["\t"] = "\\t", ['"'] = '\\"', ["\\"] = "\\\\" }

---@param words string
---@return string
local function quote(words)
  return '"' .. words:gsub('[%c"\\]', function(character)
    return escapes[character] or ("\\%03d"):format(character:byte())
  end) .. '"'
end

---@param value any
---@return boolean
local function is_plain_table(value)
  local metatable = debug.getmetatable(value)
  return type(value) == "table" and not (metatable and rawget(metatable, "__tostring"))
end

---@class kerf.InspectState
---@field width number the longest line
---@field open table<table, boolean> the tables that are being shown, to notice cycles

---@param value any
---@param depth integer
---@param state kerf.InspectState
---@return string
local function show(value, depth, state)
  if type(value) == "number" then return text.number(value, DIGITS) end
  if type(value) == "string" then return quote(value) end
  if type(value) == "function" and depth > 0 then return "function" end
  if not is_plain_table(value) then return tostring(value) end
  if state.open[value] or depth == DEEPEST then return "{...}" end
  state.open[value] = true
  local keys, entries, listed = text.sorted_keys(value), {}, 0
  for index = 1, math.min(#keys, MOST_ENTRIES) do
    local key = keys[index]
    local shown = show(rawget(value, key), depth + 1, state)
    if key == listed + 1 then
      listed, entries[index] = key, shown
    elseif type(key) == "string" and key:find("^[%a_][%w_]*$") then
      entries[index] = key .. " = " .. shown
    else
      entries[index] = ("[%s] = %s"):format(show(key, depth + 1, state), shown)
    end
  end
  state.open[value] = nil
  if #keys > #entries then entries[#entries + 1] = ("... %d more"):format(#keys - #entries) end
  local line = "{" .. table.concat(entries, ", ") .. "}"
  if #line + 2 * depth <= state.width and not line:find("\n") then return line end
  return "{\n  " .. table.concat(entries, ",\n"):gsub("\n", "\n  ") .. ",\n}"
end

---@param value any
---@param width? number the length at which a table is spread over lines
---@return string
return function(value, width)
  return show(value, 0, { width = width or WIDTH, open = {} })
end
