-- Lists of results that print as a table and write as CSV.

local checker = require "kerf.check"
local rounding = require "kerf.rounding"
local tabulate = require "kerf.tabulate"
local text = require "kerf.text"

---A list of tables that prints as an aligned table. Histories, sweeps, lines and fracture results
---are all of this kind. Index it and loop over it like any list.
---@class kerf.Rows
---@field [integer] table
local Rows = {}

local metatable = { __index = Rows, __name = "kerf.Rows" }

---Kept apart from the list, so that `pairs` shows only what the user put there.
---@type table<table, string[]>
local chosen_columns = setmetatable({}, { __mode = "k" })

---@param check kerf.Checker
---@param list any
---@param what string
local function check_list(check, list, what)
  check:expect(type(list) == "table", list, what, "a list of rows")
  if rawlen(list) == 0 and next(list) ~= nil and getmetatable(list) ~= metatable then
    check:fail("%s must be a list of rows, as in {{x = 1}, {x = 2}}", what)
  end
  for index = 1, rawlen(list) do check:type(rawget(list, index), "row " .. index, "table") end
end

---@param self any
---@param method string
---@return kerf.Checker
local function check_self(self, method)
  local check = checker("rows:" .. method):method(self, metatable)
  check_list(check, self, "self")
  return check
end

---The names that any row has, in alphabetical order.
---@param list table[]
---@return string[]
local function all_names(list)
  local names = {}
  for _, row in ipairs(list) do
    for name in next, row do names[name] = type(name) == "string" or nil end
  end
  return text.sorted_keys(names)
end

---@param check kerf.Checker
---@param list table[]
---@param name any
local function check_column(check, list, name)
  local names = all_names(list)
  table.move(chosen_columns[list] or {}, 1, #(chosen_columns[list] or {}), #names + 1, names)
  if #list > 0 then check:choice(name, "the column", names) end
end

---Makes a list of tables print as an aligned table, and gives it the methods of `kerf.Rows`.
---
---    local rows = kerf.rows({ { beta = 0, J = 5.4e-5 } }, { "beta", "J" })
---    print(rows)
---    rows:write("J.csv")
---@param list? table[] the rows; none by default
---@param columns? string[] the keys to show, in order; all, in alphabetical order, by default
---@param errors? kerf.ColumnErrors by column, the error to which its numbers are rounded in print
---and in reports; CSV keeps every digit
---@return kerf.Rows rows the same list
local function rows(list, columns, errors)
  local check = checker("kerf.rows")
  if list == nil then list = {} end
  check_list(check, list, "the first argument")
  if columns ~= nil then
    local names = {}
    for index, name in ipairs(check:type(columns, "columns", "table")) do
      names[index] = check:type(name, "each column", "string")
    end
    check:expect(#names > 0, columns, "columns", "a list of names")
    chosen_columns[list] = names
  end
  if errors ~= nil then
    local copy = {}
    for name, error in next, check:type(errors, "errors", "table") do
      copy[name] = check:type(error, "each of errors", "function")
    end
    rounding.errors[list] = copy
  end
  return setmetatable(list, metatable)
end

---The names of the columns that are printed and written, in order.
---@return string[] names
function Rows:columns()
  check_self(self, "columns")
  local names = chosen_columns[self] or all_names(self)
  return table.move(names, 1, #names, 1, {})
end

---The values of one column, by row.
---@param name string the column
---@return any[] values with a gap where a row has none
function Rows:column(name)
  check_column(check_self(self, "column"), self, name)
  local values = {}
  for index, row in ipairs(self) do values[index] = row[name] end
  return values
end

---The rows that have the given values, or that pass a test.
---
---    rows:where{ load = "shear" }
---@param wanted table<string, any>|fun(row: table): boolean values by column, or the test
---@return kerf.Rows rows a new list that shares its rows with this one
function Rows:where(wanted)
  local check = check_self(self, "where")
  local test = wanted
  if type(wanted) ~= "function" then
    check:expect(type(wanted) == "table", wanted, "the argument", "a table or a function")
    for name in pairs(wanted) do check_column(check, self, name) end
    test = function(row)
      for name, value in pairs(wanted) do
        if row[name] ~= value then return false end
      end
      return true
    end
  end
  local found = {}
  for _, row in ipairs(self) do
    if test(row) then found[#found + 1] = row end
  end
  return rows(found, chosen_columns[self], rounding.errors[self])
end

---The same rows, showing only these columns.
---@param ... string the columns, in order
---@return kerf.Rows rows a new list that shares its rows with this one
function Rows:select(...)
  local check = check_self(self, "select")
  for index = 1, math.max(select("#", ...), 1) do
    check_column(check, self, check:type(select(index, ...), "each column", "string"))
  end
  return rows(table.move(self, 1, #self, 1, {}), { ... }, rounding.errors[self])
end

---Joins the tables that the rows hold, such as the history of each case of a sweep, into one.
---
---    rows:expand("history", "load", "beta")
---@param name string the column that holds lists of rows; a row without one is skipped
---@param ... string the columns to copy into each of them
---@return kerf.Rows rows new rows, with the copied columns first
function Rows:expand(name, ...)
  local check, copied = check_self(self, "expand"), { ... }
  for _, column in ipairs { name or false, ... } do check_column(check, self, column) end
  local joined, columns, listed = {}, {}, {}
  for _, row in ipairs(self) do
    local inner = row[name] or {}
    check_list(check, inner, name)
    for _, part in ipairs(inner) do
      local copy = {}
      for key, value in next, part do copy[key] = value end
      for _, column in ipairs(copied) do copy[column] = row[column] end
      rounding.inherit(copy, part, inner)
      joined[#joined + 1] = copy
    end
    for _, names in ipairs { copied, chosen_columns[inner] or all_names(inner) } do
      for _, column in ipairs(names) do
        if not listed[column] then listed[column], columns[#columns + 1] = true, column end
      end
    end
  end
  return rows(joined, #columns > 0 and columns or nil)
end

---Writes the rows as CSV, with every digit. Text that a spreadsheet would run as a formula gets an
---apostrophe in front.
---@param path string the file
function Rows:write(path)
  check_self(self, "write"):write(path, tabulate.csv(self, self:columns()))
end

---@param self kerf.Rows
---@return string
function metatable.__tostring(self)
  return tabulate.aligned(self, Rows.columns(self))
end

return rows
