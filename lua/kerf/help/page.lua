-- One topic as Markdown that also reads well on a terminal.

local text = require "kerf.text"

local page = {}

---Breaks a paragraph into lines, of which all but the first start with `indent`.
---@param words string
---@param width integer
---@param indent string
---@return string
local function wrap(words, width, indent)
  local lines = { words:match("^%s*%S*") }
  for word in words:sub(#lines[1] + 1):gmatch("%S+") do
    -- Markdown would take a lone sign at the start of a line for a list or a quotation.
    if text.width(lines[#lines]) + text.width(word) < width or word:find("^[-+*>#=]+$") then
      lines[#lines] = lines[#lines] .. " " .. word
    else
      lines[#lines + 1] = indent .. word
    end
  end
  return table.concat(lines, "\n")
end

---The paragraphs of a description. Indented ones and lists keep their lines.
---@param doc kerf.Doc?
---@param width integer
---@return string[]
local function paragraphs(doc, width)
  local found = {}
  for lines in (table.concat(doc and doc.lines or {}, "\n") .. "\n\n"):gmatch("(..-)\n\n+") do
    local is_prose = not ("\n" .. lines):find("\n[ |-]")
    if lines:find("%S") then found[#found + 1] = is_prose and wrap(lines, width, "") or lines end
  end
  return found
end

---@param topic kerf.Topic
---@return string sentence the first of its description
function page.summary(topic)
  local first = (paragraphs(topic.doc, math.maxinteger)[1] or ""):gsub("\n.*", "")
  return first:match("^(.-%.) %u") or first
end

---@param topic kerf.Topic
---@return string
function page.title(topic)
  if topic.kind ~= "function" then return topic.name end
  return ("%s(%s)"):format(topic.name, table.concat(topic.doc and topic.doc.formals or {}, ", "))
end

---A table that only serves as the options of a call is shown where the call is.
---@param topic kerf.Topic?
---@return boolean?
function page.is_inlined(topic)
  return topic and topic.doc and topic.name:find("Options$") and #topic.doc.fields > 0
end

---@class kerf.PageStyle
---@field topics kerf.Topics
---@field width integer

---The fields of a class, after those that it inherits.
---@param topic kerf.Topic
---@param style kerf.PageStyle
---@return kerf.DocItem[]
local function fields_of(topic, style)
  local parent = style.topics.by_name[topic.doc.parent]
  local fields = page.is_inlined(parent) and fields_of(parent, style) or {}
  return table.move(topic.doc.fields, 1, #topic.doc.fields, #fields + 1, fields)
end

---@param lines string[]
---@param items kerf.DocItem[]
---@param prefix string what starts each item, such as "- "
---@param style kerf.PageStyle
local function add_items(lines, items, prefix, style)
  local indent = prefix:match("^ *") .. "  "
  for _, item in ipairs(items) do
    local options = style.topics.by_name[item.type:gsub("%?$", "")]
    local inlined = page.is_inlined(options) and #indent < 6
    lines[#lines + 1] = wrap(("%s%s(`%s`%s)%s"):format(prefix,
      item.name ~= "" and "`" .. item.name .. "` " or "", inlined and "table" or item.type,
      item.optional and ", optional" or "", item.words ~= "" and ": " .. item.words or ""),
      style.width, indent)
    if inlined then add_items(lines, fields_of(options, style), indent .. "- ", style) end
  end
end

---What stands under a topic's title, without its members.
---@param topic kerf.Topic
---@param style kerf.PageStyle
---@return string[] paragraphs
function page.body(topic, style)
  local doc, lines = topic.doc, {}
  local parts = paragraphs(doc, style.width)
  if not doc then return parts end
  if doc.alias then table.insert(parts, wrap("It is `" .. doc.alias .. "`.", style.width, "")) end
  if (doc.parent or "") ~= "" and not page.is_inlined(style.topics.by_name[doc.parent]) then
    table.insert(parts, ("It is a kind of `%s`."):format(doc.parent))
  end
  add_items(lines, doc.params, "- ", style)
  add_items(lines, doc.returns, "- Returns ", style)
  if topic.kind ~= "group" then add_items(lines, fields_of(topic, style), "- ", style) end
  if #lines > 0 then table.insert(parts, table.concat(lines, "\n")) end
  return parts
end

---One field or result, under the name of its topic.
---@param topic kerf.Topic
---@param field kerf.DocItem
---@param style kerf.PageStyle
---@return string
function page.field(topic, field, style)
  local lines = { "In " .. topic.name .. ":" }
  add_items(lines, { field }, "- ", style)
  return table.concat(lines, "\n")
end

---The first sentence of a description that matches, in lower case, under the name of its topic.
---@param topic kerf.Topic
---@param pattern string
---@param width integer
---@return string?
function page.mention(topic, pattern, width)
  local prose = table.concat(paragraphs(topic.doc, math.maxinteger), "\n")
  for sentence in prose:gsub("%. (%u)", ".\n%1"):gmatch("%S[^\n]*") do
    if sentence:lower():find(pattern) then
      return ("In %s:\n%s"):format(topic.name, wrap("  " .. sentence, width, "  "))
    end
  end
end

---A line for each function or value that a topic holds.
---@param topic kerf.Topic
---@param width integer
---@return string
function page.listing(topic, width)
  local entries, name_width = {}, 0
  local function collect(group)
    for _, member in ipairs(group.members) do
      if member.kind == "group" then collect(member) else entries[#entries + 1] = member end
    end
  end
  collect(topic)
  for _, entry in ipairs(entries) do name_width = math.max(name_width, #entry.name + 4) end
  for index, entry in ipairs(entries) do
    local indent = (" "):rep(name_width)
    entries[index] = text.pad("  " .. entry.name, name_width)
      .. wrap(indent .. page.summary(entry), width, indent):sub(name_width + 1)
  end
  return table.concat(entries, "\n")
end

return page
