-- Rows as aligned text and as CSV.

local core = require "kerf.core"
local inspect = require "kerf.inspect"
local rounding = require "kerf.rounding"
local text = require "kerf.text"

local tabulate = {}

---One value of a row as text; nil gives the empty string.
---@param value any
---@param digits? integer all that the number has by default
---@return string
function tabulate.cell(value, digits)
  if value == nil then return "" end
  if type(value) == "number" then return text.number(value, digits) end
  if core.describe(value) == "a kerf.Rows" then return ("(%d rows)"):format(#value) end
  return type(value) == "string" and value or inspect(value, math.huge)
end

---One value of a row as people read it.
---@param value any
---@return string
function tabulate.shown(value)
  return tabulate.cell(value, rounding.MOST_DIGITS)
end

---The same for a value in a list, which is rounded to what is known of it.
---@param rows table[]
---@param index integer
---@param name string
---@return string
function tabulate.rounded(rows, index, name)
  local row = rows[index]
  return math.type(row[name]) == "float" and rounding.text(rows, row, name)
    or tabulate.shown(row[name])
end

---The heading and cells of one column, all of one width, with numbers lined up on their units.
---@param rows table[]
---@param name string
---@return string[]
local function aligned_column(rows, name)
  local cells, units, most_units = { name }, {}, 0
  for index, row in ipairs(rows) do
    local cell = row[name] == nil and "-" or tabulate.rounded(rows, index, name)
    if row[name] == nil or type(row[name]) == "number" then
      units[index + 1] = #cell:match("^%-?%d*")
    end
    most_units = math.max(most_units, units[index + 1] or 0)
    cells[index + 1] = cell
  end
  local width = 0
  for index, cell in ipairs(cells) do
    local indent = most_units - (units[index] or most_units)
    cells[index] = (" "):rep(indent) .. text.printable((cell:gsub("[\t\r\n]+", " ")))
    width = math.max(width, text.width(cells[index]))
  end
  for index, cell in ipairs(cells) do cells[index] = text.pad(cell, width) end
  return cells
end

---@param rows table[]
---@param columns string[]
---@return string
function tabulate.aligned(rows, columns)
  if #rows == 0 then return "(no rows)" end
  local cells, lines = {}, {}
  for index, name in ipairs(columns) do cells[index] = aligned_column(rows, name) end
  for line = 1, #rows + 1 do
    local parts = {}
    for index, column in ipairs(cells) do parts[index] = column[line] end
    lines[line] = table.concat(parts, "  "):match("^.*%S") or ""
  end
  return table.concat(lines, "\n")
end

---@param value any
---@return string
local function csv_field(value)
  local field = tabulate.cell(value)
  if type(value) == "number" then return field end
  -- A spreadsheet would run such text as a formula, even in quotes.
  if field:find("^%s*[=+%-@]") or field:find("^[\t\r]") then field = "'" .. field end
  if field:find('[",;\t\r\n]') or field:find("^ ") or field:find(" $") then
    return '"' .. field:gsub('"', '""') .. '"'
  end
  return field
end

---@param rows table[]
---@param columns string[]
---@return string
function tabulate.csv(rows, columns)
  local lines = {}
  for line = 0, #rows do
    local fields = {}
    for index, name in ipairs(columns) do
      fields[index] = csv_field(line == 0 and name or rows[line][name])
    end
    local joined = table.concat(fields, ",")
    lines[line + 1] = (joined == "" and '""' or joined) .. "\n" -- readers skip an empty line
  end
  return table.concat(lines)
end

return tabulate
