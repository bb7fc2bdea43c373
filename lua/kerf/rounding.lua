-- Keeps the errors of the numbers in rows, and rounds each to the digits that are known.

local text = require "kerf.text"

local rounding = { MOST_DIGITS = 9 }

---For some columns, a function that gives the absolute error of a row's value.
---@alias kerf.ColumnErrors table<string, fun(row: table): number?>

---Those of each list of rows that has them.
---@type table<table, kerf.ColumnErrors>
rounding.errors = setmetatable({}, { __mode = "k" })

---The errors that a row carries into any list, with the values of which they are true.
---@type table<table, { errors: kerf.ColumnErrors, values: table }>
local known = setmetatable({}, { __mode = "k" })

---Gives rows errors of their own. A value that a script then changes, as to other units, loses its
---error and is printed in full.
---@generic T: table[]
---@param rows T
---@param errors kerf.ColumnErrors
---@return T rows
function rounding.attach(rows, errors)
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
function rounding.inherit(copy, row, list)
  local errors = rounding.errors[list]
  known[copy] = known[row] or errors and { errors = errors, values = row }
end

---A number down to the first digit of its error; 0 if it is no more than that.
---@param value number
---@param error number
---@return string
local function known_digits(value, error)
  if math.abs(value) <= error then return "0" end
  local last = math.floor(math.log(error, 10)) -- the power of ten of the last digit
  local first = math.floor(math.log(math.abs(value), 10))
  local digits = math.min(first - last + 1, rounding.MOST_DIGITS)
  if last > 0 and first < 6 then -- 268700 reads better than 2.687e+05
    return text.number(tonumber(text.number(value, digits)) + 0.0, 7)
  end
  local figures, power = text.number(value, digits):match("^([^e]*)(.*)$")
  local zeros = digits - #figures:gsub("%D", ""):gsub("^0*", "") -- those at the end are known too
  local point = zeros > 0 and not figures:find("%.") and "." or ""
  return figures .. point .. ("0"):rep(zeros) .. power
end

---An error estimate to two digits, and a value whose error is known to the digits that it has.
---@param list table[]
---@param row table
---@param name string a column in which the row has a float
---@return string
function rounding.text(list, row, name)
  local value, errors, own = row[name], rounding.errors[list], known[row]
  if value == 0 then return "0" end -- without a sign
  if name == "error" or name:find("_error$") then return text.number(value, 2) end
  local error = errors and errors[name] and errors[name](row)
  if not error and own and own.errors[name] and own.values[name] == value then
    error = own.errors[name](own.values)
  end
  local usable = type(error) == "number" and error > 0 and math.abs(value) + error < math.huge
  return usable and known_digits(value, error) or text.number(value, rounding.MOST_DIGITS)
end

return rounding
