-- Reads the LuaCATS annotations of the built-in library.

---A parameter, result or field.
---@class kerf.DocItem
---@field name string
---@field type string
---@field words string
---@field optional boolean

---The annotations of one function, class, alias or value.
---@class kerf.Doc
---@field lines string[] the description
---@field params kerf.DocItem[]
---@field returns kerf.DocItem[]
---@field fields kerf.DocItem[]
---@field hidden? boolean
---@field name? string as it is declared
---@field formals? string[] a function's parameters
---@field place? string a function's chunk and line, as the debug library gives them
---@field methods? kerf.Doc[] a class's
---@field parent? string a class's
---@field alias? string the type that an alias stands for

local text = require "kerf.text"

local nesting = { ["("] = 1, ["{"] = 1, ["<"] = 1, ["["] = 1, [")"] = -1, ["}"] = -1, [">"] = -1,
  ["]"] = -1 }

---Parts a type, which may hold spaces, from the words after it.
---@param line string
---@return string type
---@return string words
local function split_type(line)
  local depth = 0
  for place, character in line:gmatch("()(.)") do
    depth = depth + (nesting[character] or 0)
    if character == " " and depth == 0 and not line:sub(place - 1, place - 1):find("[:,|]")
      and line:sub(place + 1, place + 1) ~= "|" then
      return line:sub(1, place - 1), line:sub(place + 1)
    end
  end
  return line, ""
end

---@param name string
---@param kind string
---@param words string
---@return kerf.DocItem
local function item(name, kind, words)
  return { name = name:gsub("%?$", ""), optional = name:find("%?$") ~= nil, type = kind,
    words = words:gsub("^# ?", "") }
end

---@return kerf.Doc
local function new_doc()
  return { lines = {}, params = {}, returns = {}, fields = {} }
end

---@param doc kerf.Doc
---@param tag string
---@param rest string
local function read_tag(doc, tag, rest)
  local first, after = rest:match("^(%S*)%s*(.*)")
  if tag == "param" then
    table.insert(doc.params, item(first, split_type(after)))
  elseif tag == "field" and first ~= "private" and first ~= "package" then
    table.insert(doc.fields, item(first, split_type(after)))
  elseif tag == "return" then
    local kind, words = split_type(rest)
    local name, meaning = words:match("^([%w_.]*)%s*(.*)")
    table.insert(doc.returns, item(name, kind, meaning))
  elseif tag == "class" then
    doc.name, doc.parent = rest:gsub("^%(exact%) ", ""):match("^([%w_.]+):?%s*([%w_.]*)")
    doc.methods = {}
  elseif tag == "alias" then
    doc.name, doc.alias = first, after
  elseif tag == "private" or tag == "package" then
    doc.hidden = true
  end
end

---Reads one run of `---` lines. After a tag, a line without one continues it.
---@param lines string[]
---@return kerf.Doc
local function read_block(lines)
  local doc, tags = new_doc(), {}
  for _, line in ipairs(lines) do
    if line:find("^@") then
      tags[#tags + 1] = line
    elseif #tags > 0 then
      tags[#tags] = tags[#tags] .. " " .. line:match("^%s*(.*)")
    else
      doc.lines[#doc.lines + 1] = line
    end
  end
  for _, line in ipairs(tags) do read_tag(doc, line:match("^@(%S*)%s*(.*)")) end
  return doc
end

---@class kerf.Annotations
---@field types table<string, kerf.Doc> classes and aliases
---@field declared table<string, kerf.Doc> what the meta files and kerf.init declare, by name
---@field placed table<string, kerf.Doc> Lua functions, by place

---@param doc kerf.Doc
---@param line string the code after the block
local function read_declaration(doc, line)
  local name, formals = line:match("function ([%w_.:]+)%((.-)%)")
  doc.name = doc.name or name or line:match("^%s*([%w_.]+) =")
  formals = formals or line:match("function%((.-)%)")
  doc.formals = formals and {}
  for formal in (formals or ""):gmatch("[^%s,]+") do table.insert(doc.formals, formal) end
end

---Several modules may each declare a part of one class.
---@param found kerf.Annotations
---@param doc kerf.Doc
---@return kerf.Doc whole
local function add_type(found, doc)
  local whole = found.types[doc.name] or doc
  found.types[doc.name] = whole
  for _, list in ipairs(whole ~= doc and { "lines", "fields" } or {}) do
    table.move(doc[list], 1, #doc[list], #whole[list] + 1, whole[list])
  end
  return whole
end

---@param found kerf.Annotations
---@param module string
---@param source string
local function read_module(found, module, source)
  local block, classes, number = {}, {}, 0
  local declares = module:find("^kerf%.meta%.") or module == "kerf.init"
  for line in (source .. "\n\n"):gmatch("(.-)\n") do
    number = number + 1
    local comment = line:match("^%s*%-%-%-(.*)")
    if comment then
      block[#block + 1] = comment
    elseif #block > 0 or line:find("^function ") then
      local doc = read_block(block)
      block = {}
      if doc.name then
        classes[line:match("^local ([%w_]+)") or doc] = add_type(found, doc)
      else
        read_declaration(doc, line)
        doc.place = ("=[kerf] %s:%d"):format(module, number)
        found.placed[doc.place] = doc
        local class = classes[(doc.name or ""):match("^([%w_]+):")]
        if class and not doc.hidden then table.insert(class.methods, doc) end
        if declares and doc.name then found.declared[doc.name] = doc end
      end
    end
  end
end

---@param sources table<string, string> by module
---@return kerf.Annotations
return function(sources)
  local found = { types = {}, declared = {}, placed = {} }
  for _, module in ipairs(text.sorted_keys(sources)) do
    read_module(found, module, sources[module])
  end
  return found
end
