-- Reads a CSV file as rows. The C core works out how the file was saved.

local check = require "kerf.check" "kerf.read"
local core = require "kerf.core"
local rows = require "kerf.rows"
local text = require "kerf.text"

---How a CSV file is written. Kerf finds each of these by itself, or says that it cannot.
---@class kerf.CsvOptions
---@field separator? string one character; " " stands for any run of spaces and tabs
---@field decimal? "."|"," the decimal mark
---@field encoding? string such as "CP1251", for a file that is not Unicode
---@field skip? integer how many lines to leave out at the top

---@class kerf.TableOptions: kerf.CsvOptions
---@field text? string[] columns to keep as they are written, such as labels like 007

---@param path string
---@param names (string|false)[] false for a column that is wholly empty
---@return string[]
local function distinct_names(path, names)
  local columns, seen = {}, {}
  for _, name in ipairs(names) do
    if name then
      if seen[name] then check:fail('%s: two columns are called "%s"', path, name) end
      columns[#columns + 1], seen[name] = name, true
    end
  end
  return columns
end

---A word among numbers would fail far from its cause, or pass for a gap.
---@param path string
---@param list table[]
---@param name string
local function doubt_words(path, list, name)
  local numbers, words, first = 0, 0, nil
  for index = 1, #list do
    local kind = type(list[index][name])
    if kind == "number" then
      numbers = numbers + 1
    elseif kind == "string" then
      words, first = words + 1, first or index
    end
  end
  if first and numbers >= words then
    check:warn('%s: row %d has "%s" among the numbers of "%s", and keeps it as text; mend it, or '
      .. 'pass text = { "%s" }', path, first, text.printable(list[first][name]), name, name)
  end
end

---Reads a CSV file, as a spreadsheet in any language saves it. Numbers become numbers, `true` and
---`false` become booleans, and an empty field is nil. A column without a name is called
---"column 1", "column 2" and so on.
---
---    local tests = kerf.read("tests.csv")
---    print(tests[1].load, #tests)
---@param path string the file
---@param options? kerf.TableOptions what the file leaves in doubt
---@return kerf.Rows rows one for each line below the header
local function read(path, options)
  local list, names, guessed = core.read_csv(path, options)
  local columns, as_text = distinct_names(path, names), options and rawget(options, "text") or {}
  check:expect(type(as_text) == "table", as_text, "text", "a list of columns")
  for _, name in next, as_text do check:choice(name, "a column of text", columns) end
  if guessed then
    check:warn('%s is not Unicode, and is read as Western European text; to say so or to name '
      .. 'another code page, pass encoding = "CP1252"', path)
  end
  for _, name in ipairs(columns) do doubt_words(path, list, name) end
  return table.move(list, 1, #list, 1, rows({}, columns)) -- which spares checking each row
end

return read
