-- A page of text, tables and figures in one HTML file that needs no other.

local checker = require "kerf.check"
local core = require "kerf.core"
local rows = require "kerf.rows"
local tabulate = require "kerf.tabulate"
local text = require "kerf.text"

local template = [[
<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8"/>
<meta name="viewport" content="width=device-width, initial-scale=1"/>
<meta name="generator" content="Kerf %s"/>
<title>%s</title>
<style>
body { font: 16px/1.5 sans-serif; color: #222; max-width: 72em; margin: 2em auto; padding: 0 1em }
h2 { margin-top: 2em; border-bottom: 1px solid #ccc }
p { white-space: pre-line; max-width: 48em }
figure { display: inline-block; vertical-align: top; max-width: 100%%; margin: .5em 0 }
img, object { width: 100%% }
object { aspect-ratio: 1 }
figcaption { font-size: 90%%; color: #555; padding: 0 1em }
/* A table that is wider than the page has a shadow on each side to which it can be scrolled. */
div { overflow-x: auto; margin: 1em 0; background:
  linear-gradient(#fff, #fff) left / 2em 100%% no-repeat local,
  linear-gradient(#fff, #fff) right / 2em 100%% no-repeat local,
  linear-gradient(to right, #bbb, #fff) left / 1.2em 100%% no-repeat,
  linear-gradient(to left, #bbb, #fff) right / 1.2em 100%% no-repeat }
@media (max-width: 30em) { h1 { font-size: 150%% } h2 { font-size: 125%% } }
table { border-collapse: collapse; font-size: 80%%; white-space: nowrap }
th, td { padding: .15em .6em; text-align: right; vertical-align: top }
tr { border-bottom: 1px solid #ddd }
.words { text-align: left; white-space: pre-line; max-width: 40em }
</style>
</head>
<body>
<h1>%s</h1>
%s
</body>
</html>
]]

local ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/"

local media = { png = "image/png", svg = "image/svg+xml", jpg = "image/jpeg", jpeg = "image/jpeg",
  pdf = "application/pdf" }

---@param bytes string
---@return string
local function base64(bytes)
  local pair, padding = {}, -#bytes % 3
  for bits = 0, 4095 do
    pair[bits] = string.char(ALPHABET:byte((bits >> 6) + 1), ALPHABET:byte((bits & 63) + 1))
  end
  local code = (bytes .. ("\0"):rep(padding)):gsub("...", function(three)
    local bits = string.unpack(">I3", three)
    return pair[bits >> 12] .. pair[bits & 4095]
  end)
  return code:sub(1, #code - padding) .. ("="):rep(padding)
end

---A page that is built from the top down, and then written as HTML.
---@class kerf.Report
---@field private title string
---@field private parts string[]
local Report = {}

local metatable = { __index = Report, __name = "kerf.Report" }

---@param self kerf.Report
---@return string
function metatable.__tostring(self)
  return ("Report: %s, with %d parts"):format(self.title, #self.parts)
end

---@param self any
---@param method string
---@return kerf.Checker
local function check_self(self, method)
  return checker("report:" .. method):method(self, metatable)
end

---@param tag string
---@param words string
---@param class? string
---@return string
local function element(tag, words, class)
  return ("<%s%s>%s</%s>"):format(tag, class and (' class="%s"'):format(class) or "",
    text.markup(words), tag)
end

---Starts a section.
---@param words string its heading
function Report:heading(words)
  check_self(self, "heading"):type(words, "the heading", "string")
  table.insert(self.parts, element("h2", words))
end

---Adds a paragraph.
---@param words string plain text
function Report:text(words)
  check_self(self, "text"):type(words, "the text", "string")
  table.insert(self.parts, element("p", words))
end

---Adds a table, with the columns and digits that `print` would show.
---@param list table[] the rows
function Report:table(list)
  check_self(self, "table"):type(list, "the list of rows", "table")
  if core.describe(list) ~= "a kerf.Rows" then list = rows(table.move(list, 1, #list, 1, {})) end
  local lines, columns, classes = {}, list:columns(), {}
  for index, name in ipairs(columns) do
    for _, row in ipairs(list) do
      if type(row[name]) == "string" then classes[index] = "words" end
    end
  end
  for line = 0, #list do
    local cells = {}
    for index, name in ipairs(columns) do
      cells[index] = line == 0 and element("th", name, classes[index])
        or element("td", tabulate.rounded(list, line, name), classes[index])
    end
    lines[line + 1] = "<tr>" .. table.concat(cells) .. "</tr>\n"
  end
  table.insert(self.parts, "<div><table>\n" .. table.concat(lines) .. "</table></div>")
end

---@param check kerf.Checker
---@param path string
---@param caption string
---@return string
local function embedded(check, path, caption)
  local kind = media[check:type(path, "the path", "string"):lower():match("%.(%a+)$")]
  check:expect(kind and not path:find("\0"), path, "the path", "a PNG, SVG, JPEG or PDF file's")
  local file <close>, message = io.open(path, "rb")
  local bytes = file and file:read("a")
  if not bytes then check:fail("cannot read %s", message or path) end
  local address = ("data:%s;base64,%s"):format(kind, base64(bytes))
  if kind == media.pdf then return ('<object data="%s"></object>'):format(address) end
  return ('<img alt="%s" src="%s"/>'):format(text.markup(caption), address)
end

---Adds a copy of a picture. Figures in a row stand side by side.
---
---    report:figure(kerf.plot.mesh(solution, "mesh.png"), "The final mesh")
---@param path string? the file; nil, as a plot returns without gnuplot, leaves a note instead
---@param caption string the words under it
---@param options? {width: number?} the fraction of a wide page that it takes; a half by default
function Report:figure(path, caption, options)
  local check = check_self(self, "figure")
  check:type(caption, "the caption", "string")
  local width = check:options(options, { "width" }).width
  if width == nil then width = 0.5 end
  check:expect(check:positive(width, "width") <= 1, width, "width", "at most 1")
  local picture = path == nil and element("p", "(This figure was not drawn.)")
    or embedded(check, path, caption)
  table.insert(self.parts, ('<figure style="width: %sem">%s%s</figure>'):format(
    text.number(70.0 * width, 3), picture, element("figcaption", caption)))
end

---Writes the page, with its figures inside it.
---@param path string the HTML file
function Report:write(path)
  local check, title = check_self(self, "write"), text.markup(self.title)
  check:write(path, template:format(core.version, title, title, table.concat(self.parts, "\n")))
end

---Starts a report: one HTML file that holds its text, tables and figures.
---@param title string its title
---@return kerf.Report report an empty report
local function report(title)
  checker("kerf.report"):type(title, "the title", "string")
  return setmetatable({ title = title, parts = {} }, metatable)
end

return report
