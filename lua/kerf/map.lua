-- Makes maps from files and from Lua tables.

local check = require "kerf.check" "kerf.map"
local core = require "kerf.core"
local text = require "kerf.text"

---@class kerf.MapOptions: kerf.CsvOptions
---@field x? number[]|string where a grid's first and last columns lie, or all of them; for points,
---the column that holds x
---@field y? number[]|string the same for the rows, from the bottom up
---@field range? number[] what black and white stand for in a PNG image; {0, 1} by default
---@field value? string the column that holds the values, if there are several
---@field centered? boolean whether x and y end at the outer edges of the pixels, half a pixel
---beyond the first and last values; false by default

---The greatest index of any row, so that a short row shows as a gap.
---@param list table[]
---@return integer
local function width_of(list)
  local width = 0
  for _, row in ipairs(list) do
    for key in next, row do
      if math.type(key) == "integer" and key > width then width = key end
    end
  end
  return width
end

---@param list table[]
---@return string[]
local function names_in(list)
  local names = {}
  for key in next, list[1] do names[key] = type(key) == "string" or nil end
  return text.sorted_keys(names)
end

---A plain list of numbers runs along x, or else along y from the bottom up.
---@param list number[]
---@param options? table
---@return kerf.Map
local function from_list(list, options)
  local x, y = type(options) == "table" and options.x, type(options) == "table" and options.y
  if x and y or not (x or y) then
    check:fail("a list of numbers is a profile, and needs either x or y, as in x = {0, 1}")
  end
  if x then return core.make_map({ list }, options, width_of { list }) end
  local rows = {}
  for index = width_of { list }, 1, -1 do rows[#rows + 1] = { list[index] } end
  return core.make_map(rows, options, 1)
end

---Makes a map of measured values, interpolated bilinearly. It serves as any parameter or load, and
---can be called as `map(x, y)`.
---
---A grid has its top row first, and needs `x` and `y`. Points have columns x, y and a value, and
---must fill a grid. With one coordinate they make a profile, which can also be called as `map(s)`.
---
---    local E = kerf.map("scan.png", { x = { 0, 2 }, y = { 0, 1 }, range = { 10e3, 70e3 } })
---    local stress = kerf.map("weld.csv", { y = "depth", value = "stress" })
---@param source string|table a PNG or CSV file, or a list of rows, with or without named columns
---@param options? kerf.MapOptions where the values lie, and what they mean
---@return kerf.Map map the map
local function map(source, options)
  if type(source) == "string" then return core.read_map(source, options) end
  check:expect(type(source) == "table" and rawlen(source) > 0, source, "the source",
    "a file's name or a list of rows")
  if type(source[1]) == "number" then return from_list(source, options) end
  for index = 1, rawlen(source) do
    if type(source[index]) ~= "table" then check:type(source[index], "row " .. index, "table") end
  end
  if core.describe(source) == "a kerf.Rows" and source[1][1] == nil then
    return core.make_map(source, options, source:columns(), true)
  end
  return core.make_map(source, options, source[1][1] == nil and #names_in(source) > 0
    and names_in(source) or width_of(source))
end

return map
