-- From rows and the options of kerf.plot.curves to the curves and panels that are drawn.

local axis = require "kerf.plot.axis"
local draw_panels = require "kerf.plot.panels"
local gnuplot = require "kerf.plot.gnuplot"
local tabulate = require "kerf.tabulate"
local text = require "kerf.text"

local MOST_CURVES, MOST_PANELS = 100, 12

local keys = { "x", "y", "by", "log", "title", "xlabel", "ylabel", "xrange", "yrange", "markers" }

---A curve for each value of a column, in the order in which they first appear.
---@param rows table[]
---@param by string
---@param prefix string
---@param curves kerf.Curve[] gets them
local function split(rows, by, prefix, curves)
  local by_label = {}
  for _, row in ipairs(rows) do
    local value = row[by]
    local label = type(value) == "string" and value or ("%s = %s"):format(axis.plain_name(by),
      type(value) == "number" and axis.number(value) or tabulate.shown(value))
    if not by_label[label] then
      by_label[label] = { label = prefix .. label, rows = {} }
      table.insert(curves, by_label[label])
    end
    table.insert(by_label[label].rows, row)
  end
end

---@param check kerf.Checker
---@param data any rows, or rows by name
---@return kerf.Curve[] curves
---@return string[] columns
local function curves_of(check, data)
  local curves, columns = {}, {}
  if rawget(check:type(data, "the first argument", "table"), 1) ~= nil then
    curves[1] = { rows = data }
  else
    for index, name in ipairs(text.sorted_keys(data)) do
      curves[index] = { label = tabulate.shown(name), rows = rawget(data, name) }
    end
  end
  for _, curve in ipairs(curves) do
    check:expect(type(curve.rows) == "table" and rawlen(curve.rows) > 0, curve.rows,
      curve.label or "the first argument", "a list of rows")
    for _, row in ipairs(curve.rows) do
      for name in next, check:type(row, "each row", "table") do
        columns[name] = type(name) == "string" or nil
      end
    end
  end
  if #curves == 0 then check:fail("there are no rows to draw") end
  return curves, text.sorted_keys(columns)
end

---@param check kerf.Checker
---@param options table
---@param name "x"|"y"
---@param column string
---@param label any
---@return kerf.Dimension
local function dimension(check, options, name, column, label)
  local is_log = type(options.log) == "string" and options.log:find(name) ~= nil
  for _, listed in ipairs(type(options.log) == "table" and options.log or {}) do
    is_log = is_log or listed == column
  end
  if label ~= nil then check:type(label, name .. "label", "string") end
  return { column = column, label = label, log = is_log, with_zero = options.with_zero,
    unit = options.lengths and options.lengths[column] and options.unit or nil,
    range = axis.range(check, options[name .. "range"], name .. "range", is_log) }
end

---@param check kerf.Checker
---@param data any
---@param path any
---@param given any
---@param defaults table options, and what only Kerf's own figures state: `with_zero`, and the set
---of columns that are `lengths`, for which the user may give a `unit`
---@return string? path
return function(check, data, path, given, defaults)
  local figure, options = gnuplot.figure(check, path), defaults
  local known = defaults.lengths and { "unit", table.unpack(keys) } or keys
  for key, value in next, check:options(given, known) do options[key] = value end
  if options.unit ~= nil then check:type(options.unit, "unit", "string") end
  if options.log and type(options.log) ~= "table" then
    check:choice(options.log, "log", { "x", "y", "xy" })
  end
  if options.title ~= nil then check:type(options.title, "title", "string") end
  if options.markers ~= nil then check:type(options.markers, "markers", "boolean") end
  local curves, columns = curves_of(check, data)
  for _, column in ipairs(type(options.log) == "table" and options.log or {}) do
    check:choice(column, "each column of log", columns)
  end
  if options.by ~= nil then
    local whole = curves
    curves = {}
    for _, curve in ipairs(whole) do
      split(curve.rows, check:choice(options.by, "by", columns),
        curve.label and curve.label .. ", " or "", curves)
    end
  end
  local x = dimension(check, options, "x", check:choice(options.x, "x", columns), options.xlabel)
  local ys, labels = {}, type(options.ylabel) == "table" and options.ylabel or { options.ylabel }
  for index, column in ipairs(type(options.y) == "table" and options.y or { options.y }) do
    ys[index] = dimension(check, options, "y", check:choice(column, "y", columns), labels[index])
  end
  check:expect(#ys > 0, options.y, "y", "the name of a column, or a list of them")
  if #curves > MOST_CURVES or #ys > MOST_PANELS then
    check:fail("a figure holds at most %d curves and %d panels, not %d and %d", MOST_CURVES,
      MOST_PANELS, #curves, #ys)
  end
  return draw_panels(check, figure, curves,
    { x = x, ys = ys, title = options.title, markers = options.markers })
end
