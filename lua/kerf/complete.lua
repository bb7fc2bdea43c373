-- Completion of names at the prompt. It only looks at tables, and never runs the user's code.

local text = require "kerf.text"

local WIDTH, DEEPEST_INHERITANCE = 80, 10

---Every field of a value, with those that it inherits.
---@param value any
---@return table
local function members(value)
  local found = {}
  for _ = 1, DEEPEST_INHERITANCE do
    for key, member in next, type(value) == "table" and value or {} do
      if found[key] == nil then found[key] = member end
    end
    value = rawget(debug.getmetatable(value) or {}, "__index")
  end
  return found
end

---The value of a path such as `history[1].dofs`.
---@param path string
---@return any
local function follow(path)
  local value = _G
  for key in path:gmatch("[%w_]+") do value = members(value)[math.tointeger(key) or key] end
  return value
end

---@param names string[] sorted
---@return string
local function common_start(names)
  local first, last, length = names[1], names[#names], 0
  while length < #first and first:byte(length + 1) == last:byte(length + 1) do
    length = length + 1
  end
  return first:sub(1, length)
end

---@param names string[]
---@return string
local function in_columns(names)
  local width, cells = 0, {}
  for _, name in ipairs(names) do width = math.max(width, #name + 2) end
  local across = math.max(WIDTH // width, 1)
  for index, name in ipairs(names) do
    local ends_line = index % across == 0 and index < #names
    cells[index] = ends_line and name .. "\n" or text.pad(name, width)
  end
  return table.concat(cells)
end

---@param line string what stands before the cursor
---@return string? addition
---@return string? listing the choices, when there is nothing to add
return function(line)
  if not line:find("%S") then return "  " end
  local word = line:gsub("%.%.", " "):gsub("%[(%d+)%]", ".%1"):match("[%w_.:]*$")
  local path, separator, start = word:match("^(.-)([.:]?)([%w_]*)$")
  if path == "" and separator ~= "" then return nil end
  local names, choices = {}, members(follow(path))
  for name, member in pairs(choices) do
    if type(name) == "string" and name:find("^[%a_][%w_]*$") and name:sub(1, #start) == start
      and (separator ~= ":" or type(member) == "function") then
      names[#names + 1] = name
    end
  end
  if #names == 0 then return nil end
  table.sort(names)
  local addition = common_start(names):sub(#start + 1)
  if addition == "" and #names > 1 then return nil, in_columns(names) end
  return addition
end
