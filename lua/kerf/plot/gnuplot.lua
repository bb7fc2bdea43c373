-- A figure as commands for gnuplot. Data go to its input and the picture comes from its output, so
-- it never sees a path; users' words reach it only through `quote`.

local core = require "kerf.core"
local text = require "kerf.text"

local gnuplot = {
  PIXELS_PER_INCH = 200,
  CHARACTER = 0.075, -- its usual width, in inches
}

---Each format's terminal, with the factors that give all three the same look.
---@type table<string, { name: string, per_inch: integer, lift: number, is_xml: boolean? }>
local terminals = {
  png = { name = 'pngcairo font "DejaVu Sans,9" fontscale 2.08 linewidth 2.08 pointscale 2.08',
    per_inch = gnuplot.PIXELS_PER_INCH, lift = 0.3 },
  pdf = { name = 'pdfcairo font "DejaVu Sans,9" fontscale 0.75 linewidth 1.5 pointscale 0.75',
    per_inch = 1, lift = 0.3 },
  svg = { name = 'svg font "DejaVu Sans,12" background "white"', per_inch = 96, lift = 0.9,
    is_xml = true },
}

---The SVG terminal leaves "&#x" and "]]>" unescaped. So it is given stand-ins for "&" and ">",
---which `text.printable` keeps out of users' words, and Kerf turns those into entities.
local stand_ins = { ["&"] = "\u{FFFF}", [">"] = "\u{FFFE}" }

---@param bytes string
---@return string
local function octal(bytes)
  return (bytes:gsub(".", function(byte) return ("\\%04o"):format(byte:byte()) end))
end

---A string for gnuplot, in which only letters and digits stand for themselves: it would run what
---lies between backticks. With a leading zero, it reads four octal digits.
---@param words string
---@return string
function gnuplot.quote(words)
  return '"' .. text.printable(words):gsub("[\t\r]", " "):gsub("[^A-Za-z0-9 ]", octal) .. '"'
end

---Users' words as a title or label, with no character taken for markup.
---@param words string
---@return string
function gnuplot.plain(words)
  return gnuplot.quote(words) .. " noenhanced"
end

---Like `string.format` with `%s` alone, but numbers keep all their digits in any locale.
---@param pattern string
---@param ... string|number
---@return string
function gnuplot.format(pattern, ...)
  local values = { ... }
  for index, value in ipairs(values) do
    if type(value) == "number" then
      values[index] = text.number(value + 0.0):gsub("^%-?%d+$", "%0.") -- or it divides as integers
    end
  end
  return pattern:format(table.unpack(values))
end

---One part of a plot.
---@class kerf.Layer
---@field data string native doubles
---@field shape string how they are laid out
---@field style string the rest of its clause

---Pairs of numbers, joined in order.
---@param data string
---@param style string
---@return kerf.Layer
function gnuplot.pairs(data, style)
  local shape = ("record=%d format='%%2float64'"):format(#data // 16)
  return { data = data, shape = shape, style = style }
end

---@class kerf.Figure
---@field private check kerf.Checker
---@field private path string
---@field private terminal table
---@field private commands string[]
---@field private width number
---@field private height number
local Figure = {}
Figure.__index = Figure

---@param pattern string as for `gnuplot.format`
---@param ... string|number
function Figure:set(pattern, ...)
  local command = gnuplot.format(pattern, ...)
  for character, stand_in in pairs(self.terminal.is_xml and stand_ins or {}) do
    command = command:gsub(octal(character), octal(stand_in))
  end
  table.insert(self.commands, "set " .. command .. "\n")
end

---@param option string
function Figure:unset(option)
  table.insert(self.commands, "unset " .. option .. "\n")
end

---Sets the size in inches, and the style that all figures share.
---@param width number
---@param height number
---@param title string?
function Figure:start(width, height, title)
  local units = self.terminal.per_inch
  local function size(inches)
    return units > 1 and ("%d"):format(math.ceil(inches * units)) or text.number(inches, 4)
  end
  self.width, self.height = width, height
  self:set("encoding utf8")
  self:set("terminal %s size %s,%s", self.terminal.name, size(width), size(height))
  self:set("tics out nomirror scale 0.5,0.25")
  self:set("format '%%.12g'")
  self:set("minussign")
  self:set("xtics offset 0,%s", self.terminal.lift / 2)
  self:unset("key")
  self:set("clip two")
  self:set("zero 0")
  if title then
    self:set("label %s at screen 0.5,%s center", gnuplot.plain(title), 1 - 0.2 / height)
  end
end

---@param name "x"|"y"
---@param label string as gnuplot takes it
function Figure:label(name, label)
  self:set("%slabel %s offset %s,%s", name, label, name == "y" and -0.5 or 0,
    name == "x" and self.terminal.lift or 0)
end

---Places the frame of the next plot, in inches from the lower left corner.
---@param left number
---@param bottom number
---@param across number
---@param up number
function Figure:frame(left, bottom, across, up)
  self:set("margins at screen %s, at screen %s, at screen %s, at screen %s", left / self.width,
    (left + across) / self.width, bottom / self.height, (bottom + up) / self.height)
end

---The inches that a title needs across, within reason.
---@param title string?
---@return number
function gnuplot.title_width(title)
  local longest = 0
  for line in (title or ""):gmatch("[^\n]+") do longest = math.max(longest, text.width(line)) end
  return math.min(0.2 + gnuplot.CHARACTER * longest, 8)
end

---Inches to leave at the top for a title.
---@param title string?
---@return number
function gnuplot.headroom(title)
  return 0.15 + (title and 0.22 + 0.17 * select(2, title:gsub("\n", "")) or 0)
end

---@param layers kerf.Layer[] from back to front
function Figure:plot(layers)
  local clauses, data = {}, {}
  for _, layer in ipairs(layers) do
    if layer.data ~= "" then
      table.insert(clauses, "'-' binary " .. layer.shape .. " " .. layer.style)
      table.insert(data, layer.data)
    end
  end
  table.insert(clauses, "NaN") -- so that an empty view still has its frame
  table.insert(self.commands, "plot " .. table.concat(clauses, ", ") .. "\n" .. table.concat(data))
  table.insert(self.commands, "\n")
  self:unset("label")
  self:unset("arrow")
end

local has_warned = false

---Draws the figure. The lack of gnuplot is only a warning, so that the script's numbers survive.
---@return string? path nil if gnuplot is not installed
function Figure:write()
  local outcome, message, is_missing = core.run({ "gnuplot", "--default-settings" },
    table.concat(self.commands) .. "unset multiplot\nunset output\n")
  if is_missing then
    if not has_warned then
      self.check:warn("no figures are drawn, because gnuplot is not installed; on Debian or "
        .. "Ubuntu install the package gnuplot-nox")
    end
    has_warned = true
    return nil
  end
  if not outcome then self.check:fail("%s", message) end
  if not outcome.ok or outcome.output == "" then
    self.check:fail('gnuplot could not draw "%s": %s', self.path,
      text.printable(outcome.errors:match("([^\n]*%S)%s*$") or "it gave no reason"))
  end
  local picture = outcome.output
  for character, stand_in in pairs(self.terminal.is_xml and stand_ins or {}) do
    picture = picture:gsub(stand_in, text.markup(character))
  end
  self.check:write(self.path, picture)
  return self.path
end

---@param check kerf.Checker
---@param path any
---@return kerf.Figure
function gnuplot.figure(check, path)
  local terminal = terminals[check:type(path, "the path", "string"):lower():match("%.(%a+)$")]
  check:expect(terminal, path, "the path", "a name that ends in .png, .svg or .pdf")
  return setmetatable({ check = check, path = path, terminal = terminal, commands = {} }, Figure)
end

return gnuplot
