-- Figures, one call each.

local axis = require "kerf.plot.axis"
local checker = require "kerf.check"
local core = require "kerf.core"
local draw_body = require "kerf.plot.body"
local draw_curves = require "kerf.plot.curves"
local gnuplot = require "kerf.plot.gnuplot"
local paint = require "kerf.plot.paint"
local text = require "kerf.text"
local view_of = require "kerf.plot.view"

local KINDS = { title = "string", loads = "boolean", unit = "string", xlabel = "string",
  ylabel = "string", log = "boolean", cells = "boolean", label = "string", field_unit = "string" }

---Figures, drawn by gnuplot as PNG, SVG or PDF according to the file's name. Each call returns the
---path. If gnuplot is not installed it returns nil, with one warning, and the script goes on.
---@class kerf.plot
local plot = {}

---A curve to draw on a body: a list of points `{x, y}`.
---@class kerf.Polyline
---@field label? string its name in the legend

---@class kerf.ViewOptions
---@field title? string the line above the figure
---@field zoom? number shows only this distance on each side of a crack tip
---@field tip? integer which tip to zoom on; the first by default
---@field center? number[] a point to zoom on instead
---@field deform? boolean|number draws a solution deformed, with displacements times this factor;
---true chooses one
---@field lines? kerf.Polyline[] curves to draw on top, such as crack paths
---@field loads? boolean draws the supports and loads; by default only for a problem
---@field unit? string that of lengths, such as "mm", for the axes and for displacements
---@field xlabel? string in place of "x"
---@field ylabel? string in place of "y"

---@param check kerf.Checker
---@param lines any
---@return { label: string?, points: number[][] }[]
local function read_lines(check, lines)
  local read = {}
  for index, line in ipairs(lines ~= nil and check:type(lines, "lines", "table") or {}) do
    local points = {}
    for place, point in ipairs(check:type(line, "each line", "table")) do
      points[place] = { check:pair(point, "each point of a line") }
    end
    if line.label ~= nil then check:type(line.label, "a line's label", "string") end
    read[index] = { label = line.label, points = points }
  end
  return read
end

---@param check kerf.Checker
---@param subject any
---@param given any
---@param ... string the keys besides those of kerf.ViewOptions
---@return kerf.Scene scene
---@return table options
local function scene_of(check, subject, given, ...)
  local options = check:options(given, { "title", "zoom", "tip", "center", "deform", "lines",
    "loads", "unit", "xlabel", "ylabel", ... })
  local class = core.describe(subject):match("^a kerf%.(.*)")
  check:expect(class == "Mesh" or class == "Problem" or class == "Space" or class == "Solution",
    subject, "the first argument", "a Problem, a Mesh, a Space or a Solution")
  check:object(subject, "the first argument", class)
  for _, key in ipairs(text.sorted_keys(options)) do
    if KINDS[key] then check:type(options[key], key, KINDS[key]) end
  end
  local problem = class == "Problem" and subject or class == "Solution" and subject:problem()
  if options.loads and not problem then
    check:fail("a %s has no supports or loads; give a Problem or a Solution", class)
  end
  local has_loads = options.loads or options.loads == nil and class == "Problem"
  if class == "Mesh" or class == "Problem" then
    subject = core.space(problem and problem:mesh() or subject, { degree = 1 })
  end
  return { subject = subject, problem = has_loads and problem or nil, title = options.title,
    lines = read_lines(check, options.lines), unit = options.unit,
    labels = { options.xlabel, options.ylabel },
    view = view_of(check, subject, options, has_loads) }, options
end

---@class kerf.FieldOptions: kerf.ViewOptions
---@field range? number[] the values at the two ends of the colour bar
---@field log? boolean a logarithmic scale, for a positive field
---@field cells? boolean also draws the cells
---@field label? string the words beside the colour bar
---@field field_unit? string that of the field, such as "MPa"

---Draws a field in colour, from its least value to its greatest. Only next to a point where it has
---no bound, such as a tip, is it cut off, and the colour bar marks that with ≥ or ≤.
---
---    kerf.plot.field(solution, "syy", "tip.png", { zoom = 0.01, deform = true })
---@param solution kerf.Solution the solution
---@param field string a field of `solution:at`, such as "uy" or "mises"
---@param path string the file
---@param options? kerf.FieldOptions what to show
---@return string? path nil without gnuplot
function plot.field(solution, field, path, options)
  local check = checker("kerf.plot.field")
  check:object(solution, "the first argument", "Solution")
  check:choice(field, "the field", solution:fields())
  local figure = gnuplot.figure(check, path)
  local scene, chosen =
    scene_of(check, solution, options, "range", "log", "cells", "label", "field_unit")
  paint.field(check, scene, field, axis.range(check, chosen.range, "range", chosen.log), chosen.log)
  scene.cells, scene.label = chosen.cells, axis.label(field, chosen.label, scene.scale.exponent,
    chosen.field_unit or field:find("^u[xyz]$") and chosen.unit)
  return draw_body(figure, scene)
end

---Draws the cells, with cracks in red.
---@param subject kerf.Mesh|kerf.Problem|kerf.Space|kerf.Solution whose cells
---@param path string the file
---@param options? kerf.ViewOptions what to show
---@return string? path nil without gnuplot
function plot.mesh(subject, path, options)
  local check = checker("kerf.plot.mesh")
  local figure, scene = gnuplot.figure(check, path), scene_of(check, subject, options)
  scene.cells = true
  return draw_body(figure, scene)
end

---Draws the cells, coloured by their polynomial degree.
---@param subject kerf.Space|kerf.Solution whose cells
---@param path string the file
---@param options? kerf.ViewOptions what to show
---@return string? path nil without gnuplot
function plot.degrees(subject, path, options)
  local check = checker("kerf.plot.degrees")
  local class = core.describe(subject):match("^a kerf%.(.*)")
  if class == "Mesh" or class == "Problem" then
    check:fail("a %s has no degrees; give a Space or a Solution", class)
  end
  local figure, scene = gnuplot.figure(check, path), scene_of(check, subject, options)
  paint.degrees(check, scene)
  scene.cells, scene.label = true, gnuplot.plain("polynomial degree")
  return draw_body(figure, scene)
end

---Draws a body with its regions tinted, its cracks, and any lines on top. A problem is drawn with
---its supports and loads.
---
---    kerf.plot.outline(mesh, "path.svg", { lines = { { { 0.5, 0.5 }, { 0.3, 0.6 } } } })
---@param subject kerf.Mesh|kerf.Problem|kerf.Space|kerf.Solution whose body
---@param path string the file
---@param options? kerf.ViewOptions what to show
---@return string? path nil without gnuplot
function plot.outline(subject, path, options)
  local check = checker("kerf.plot.outline")
  local figure, scene = gnuplot.figure(check, path), scene_of(check, subject, options)
  paint.regions(scene)
  return draw_body(figure, scene)
end

---@class kerf.CurveOptions
---@field x string the column along the horizontal axis
---@field y string|string[] the column along the vertical axis, or several, with a lettered panel
---for each
---@field by? string draws a curve for each value of this column
---@field log? "x"|"y"|"xy"|string[]|false the axes that are logarithmic, or a list of the columns
---that are
---@field title? string the line above the figure
---@field xlabel? string in place of the column's name
---@field ylabel? string|string[] in place of the columns' names
---@field xrange? number[] the ends of the horizontal axis
---@field yrange? number[] the ends of every vertical axis
---@field markers? boolean whether each row gets a mark; by default if there are few

---Draws columns of rows against each other. A row without a number leaves a gap.
---
---    kerf.plot.curves(rows, "J.pdf", { x = "beta", y = { "J", "energy" }, by = "load" })
---@param rows table[]|table<string, table[]> the rows, or several lists of them by name
---@param path string the file
---@param options kerf.CurveOptions what to draw
---@return string? path nil without gnuplot
function plot.curves(rows, path, options)
  return draw_curves(checker("kerf.plot.curves"), rows, path, options, {})
end

---The components that get a panel: not those that are zero, or only rounding beside their partner.
---@param points table[] as from `solution:opening`
---@return string[]
local function face_columns(points)
  local columns = {}
  for _, vector in ipairs { { "opening", "sliding", "tearing" }, { "tn", "tt" } } do
    local sizes = { 0, 0, 0 }
    for index, name in ipairs(vector) do
      for _, at in ipairs(points) do
        sizes[index] = math.max(sizes[index], math.abs(at[name] or 0))
      end
    end
    for index, name in ipairs(vector) do
      columns[#columns + 1] = sizes[index] > 1e-8 * math.max(table.unpack(sizes)) and name or nil
    end
  end
  return columns[1] and columns or { "opening" }
end

---Draws the opening, the sliding and the tractions along a crack, against the distance from a tip.
---One that is zero throughout is left out, and each axis reaches zero.
---
---    kerf.plot.opening(solution, "faces.png")
---@param solution kerf.Solution the solution
---@param path string the file
---@param options? {tip: integer?, title: string?, unit: string?} the tip, as for
---`solution:opening`, the title, and the unit of lengths
---@return string? path nil without gnuplot
function plot.opening(solution, path, options)
  local check = checker("kerf.plot.opening")
  check:object(solution, "the first argument", "Solution")
  options = check:options(options, { "tip", "title", "unit" })
  local points = solution:opening{ tip = options.tip, points = 401 }
  return draw_curves(check, points, path, { title = options.title, unit = options.unit }, {
    x = "distance", y = face_columns(points), markers = false, xlabel = "distance from the tip",
    with_zero = true, lengths = { distance = true, opening = true, sliding = true, tearing = true },
  })
end

---Draws the estimated error of adaptive runs against their unknowns, on logarithmic axes.
---
---    kerf.plot.history({ default = first, published = second }, "errors.png")
---@param history table[]|table<string, table[]> a history from `kerf.adapt`, or several by name
---@param path string the file
---@param options? table as for `kerf.plot.curves`, but none is needed
---@return string? path nil without gnuplot
function plot.history(history, path, options)
  local shows_error = type(options) ~= "table" or options.y == nil
  return draw_curves(checker("kerf.plot.history"), history, path, options, {
    x = "dofs", y = "error", log = "xy", markers = true,
    ylabel = shows_error and "estimated error in the energy norm" or nil,
  })
end

return plot
