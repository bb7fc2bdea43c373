-- Numbers and users' words as text, for the terminal and for the files that Kerf writes.

local core = require "kerf.core"

local next = next -- kerf.mpi replaces the global one by one that needs sorted_keys

local text = {}

---A number with a decimal point in any locale: to `digits` digits, or else with as few as read
---back to the same value.
---@param number number
---@param digits? integer
---@return string
function text.number(number, digits)
  if math.type(number) == "integer" then return ("%d"):format(number) end
  if number ~= number then return "nan" end
  if digits then return core.format_number(number, digits) end
  for tried = 15, 16 do
    local short = core.format_number(number, tried)
    if tonumber(short) == number then return short end
  end
  return core.format_number(number, 17)
end

---Replaces bytes that are not UTF-8, and control characters other than tab and line ends.
---@param words string
---@return string
function text.printable(words)
  local parts, from = {}, 1
  while true do
    local _, bad = utf8.len(words, from)
    parts[#parts + 1] = words:sub(from, bad and bad - 1)
    if not bad then break end
    from = bad + 1
  end
  local unknown = "\u{FFFD}"
  return (table.concat(parts, unknown):gsub("[\0-\8\11\12\14-\31\127]", unknown)
    :gsub("\xEF\xBF[\xBE\xBF]", unknown))
end

---Text that stays text in the content or an attribute of XML or HTML.
---@param words string
---@return string
function text.markup(words)
  return (text.printable(words):gsub("[&<>\"'\t\n\r]", function(character)
    return ("&#%d;"):format(character:byte())
  end))
end

---The columns that `words` takes in a terminal, counting one for each character.
---@param words string
---@return integer
function text.width(words)
  return utf8.len(words) or #words
end

---Adds spaces on the right, up to `width`.
---@param words string
---@param width integer
---@return string
function text.pad(words, width)
  return words .. (" "):rep(width - text.width(words))
end

local kind_order = { number = 1, string = 2, boolean = 3 }

---The keys of a table in a fixed order: numbers, then strings, then the rest.
---@param values table
---@return any[]
function text.sorted_keys(values)
  local keys = {}
  for key in next, values do keys[#keys + 1] = key end
  table.sort(keys, function(a, b)
    local first, second = kind_order[type(a)] or 4, kind_order[type(b)] or 4
    if first ~= second then return first < second end
    if first == 3 then return b and not a end
    if first == 4 then return ("%p"):format(a) < ("%p"):format(b) end
    return a < b
  end)
  return keys
end

return text
