-- Rows as aligned text and as CSV.

local core = require "kerf.core"
local inspect = require "kerf.inspect"
local text = require "kerf.text"

local DIGITS = 9

local tabulate = {}

---For some columns, a function that gives the absolute error of a row's value.
---@alias kerf.ColumnErrors table<string, fun(row: table): number?>

---Those of each list of rows that has them.
---@type table<table, kerf.ColumnErrors>
tabulate.errors = setmetatable({}, { __mode = "k" })

---The errors that a row carries into any list, with the values of which they are true.
---@type table<table, { errors: kerf.ColumnErrors, values: table }>
local known = setmetatable({}, { __mode = "k" })

---Gives rows errors of their own. A value that a script then changes, as to other units, loses its
---error and is printed in full.
---@generic T: table[]
---@param rows T
---@param errors kerf.ColumnErrors
---@return T rows
function tabulate.attach(rows, errors)
  for _, row in ipairs(rows) do
    local values = {}
    for name, value in next, row do values[name] = value end
    known[row] = { errors = errors, values = values }
  end
  return rows
end

---Lets the copy of a row be rounded as the row is.
---@param copy table
---@param row table
---@param list table[] that holds the row
function tabulate.inherit(copy, row, list)
  local errors = tabulate.errors[list]
  known[copy] = known[row] or errors and { errors = errors, values = row }
end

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
  return tabulate.cell(value, DIGITS)
end

---A number down to the first digit of its error; 0 if it is no more than that.
---@param value number
---@param error number
---@return string
local function known_digits(value, error)
  if math.abs(value) <= error then return "0" end
  local last = math.min(math.floor(math.log(error, 10)), 0) -- the power of ten of the last digit
  local digits = math.min(math.floor(math.log(math.abs(value), 10)) - last + 1, DIGITS)
  local figures, power = text.number(value, digits):match("^([^e]*)(.*)$")
  local zeros = digits - #figures:gsub("%D", ""):gsub("^0*", "") -- those at the end are known too
  local point = zeros > 0 and not figures:find("%.") and "." or ""
  return figures .. point .. ("0"):rep(zeros) .. power
end

---A row's value as people read it: an error estimate to two digits, and a value whose error is
---known to the digits that it has.
---@param row table
---@param name string
---@param errors? kerf.ColumnErrors
---@return string
function tabulate.rounded(row, name, errors)
  local value = row[name]
  if value == 0 then return "0" end -- without a sign
  if math.type(value) ~= "float" then return tabulate.shown(value) end
  if name == "error" or name:find("_error$") then return text.number(value, 2) end
  local error, own = errors and errors[name] and errors[name](row), known[row]
  if not error and own and own.errors[name] and own.values[name] == value then
    error = own.errors[name](own.values)
  end
  local usable = type(error) == "number" and error > 0 and math.abs(value) + error < math.huge
  return usable and known_digits(value, error) or tabulate.shown(value)
end

---The heading and cells of one column, all of one width, with numbers lined up on their units.
---@param rows table[]
---@param name string
---@param errors? kerf.ColumnErrors
---@return string[]
local function aligned_column(rows, name, errors)
  local cells, units, most_units = { name }, {}, 0
  for index, row in ipairs(rows) do
    local cell = row[name] == nil and "-" or tabulate.rounded(row, name, errors)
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
  local errors = tabulate.errors[rows]
  if #rows == 0 then return "(no rows)" end
  local cells, lines = {}, {}
  for index, name in ipairs(columns) do cells[index] = aligned_column(rows, name, errors) end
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
