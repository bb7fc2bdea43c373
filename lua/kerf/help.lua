-- The annotations of a public name, on the terminal.

local check = require "kerf.check"("kerf.help")
local core = require "kerf.core"
local text = require "kerf.text"

local WIDTH = 80

---@type kerf.Topics?
local all_topics

---The options, fields and results that pass a test, each under the name of its topic.
---@param topics kerf.Topics
---@param wanted fun(item: kerf.DocItem, class: string|false): any gets the class of a field
---@return string[]
local function items_where(topics, wanted)
  local page, found = require "kerf.help.page", {}
  for _, name in ipairs(text.sorted_keys(topics.by_name)) do
    local topic = topics.by_name[name]
    for index, items in ipairs(topic.doc and { topic.doc.fields, topic.doc.returns } or {}) do
      for _, item in ipairs(items) do
        if wanted(item, index == 1 and topic.kind == "type" and name) then
          found[#found + 1] = page.field(topic, item, { topics = topics, width = WIDTH })
        end
      end
    end
  end
  return found
end

---The sentences of descriptions, and the items, that hold a word.
---@param topics kerf.Topics
---@param word string
---@return string[]
local function mentions_of(topics, word)
  local page, pattern = require "kerf.help.page", "%f[%w]" .. word:lower() .. "%f[%W]"
  if not word:find("^%a[%a ]+%a$") then return {} end
  local found = items_where(topics, function(item) return item.words:lower():find(pattern) end)
  for _, name in ipairs(text.sorted_keys(topics.by_name)) do
    found[#found + 1] = page.mention(topics.by_name[name], pattern, WIDTH)
  end
  return found
end

---The fields of a name, which may follow their class as in "growth:plot". If it is no topic either,
---the items that quote it as a choice, or else all that mentions it.
---@param topics kerf.Topics
---@param name string
---@param is_topic any
---@return string[]
local function items_about(topics, name, is_topic)
  local owner, field = name:match("([^.:]+)[.:]([^.:]+)$")
  local named = items_where(topics, function(item, class)
    return class and (item.name == name
      or item.name == field and not is_topic and class:lower() == "kerf." .. owner:lower())
  end)
  if is_topic or #named > 0 then return named end
  local quoting = items_where(topics, function(item)
    return (item.type .. item.words):gsub("`", '"'):find('"' .. name .. '"', 1, true)
  end)
  return #quoting > 0 and quoting or mentions_of(topics, name)
end

---@param topics kerf.Topics
---@param name string
---@return kerf.Topic?
local function topic_named(topics, name)
  for _, form in ipairs { name, "kerf." .. name, name:lower() } do
    if topics.by_name[form] then return topics.by_name[form] end
  end
  for _, known in ipairs(text.sorted_keys(topics.by_name)) do
    if known:lower():match("[^.:]*$") == name:lower() then return topics.by_name[known] end
  end
end

---@param topics kerf.Topics
---@param name string that of no topic or field
local function refuse(topics, name)
  local names = text.sorted_keys(topics.by_name)
  local words = {} -- of two that are as near, the first is suggested: so calls go before fields
  for index, known in ipairs(names) do words[index] = known:match("[^.:]*$") end
  for _, class in ipairs(topics.types) do
    for _, field in ipairs(class.doc and class.doc.fields or {}) do
      table.insert(words, field.name)
    end
  end
  local nearest = core.suggest(name, name:find("[.:]") and names or words)
  check:fail('nothing is called "%s"%s', name,
    nearest:match("^;.-%?") or "; help() lists the names")
end

---The methods of a Lua class are known only by where they are written.
---@param topics kerf.Topics
---@param subject any
---@return kerf.Topic?
local function topic_of(topics, subject)
  local place = type(subject) == "function" and debug.getinfo(subject, "S")
  for _, name in ipairs(text.sorted_keys(topics.by_name)) do
    local topic = topics.by_name[name]
    if rawequal(topic.value, subject) or place and topic.doc
      and topic.doc.place == place.source .. ":" .. place.linedefined then
      return topic
    end
  end
  return topics.by_name[core.describe(subject):match("^a (kerf%..*)")]
end

---Prints the manual's entry for a function, a group of them, an object, a name or an option, or
---what mentions any other word. The `kerf` program also has it as the global `help`.
---
---    help(kerf.adapt)
---    help("solution:at")
---@param subject? any what to explain; without it, all calls are listed
local function help(subject)
  -- Loaded here, so that a script that asks for no help does not pay for it.
  local page = require "kerf.help.page"
  all_topics = all_topics or require "kerf.help.topics"(require "kerf")
  local topics = all_topics
  local topic = subject == nil and topics.root
    or type(subject) == "string" and topic_named(topics, subject) or topic_of(topics, subject)
  local fields = type(subject) == "string" and items_about(topics, subject, topic) or {}
  if not topic and type(subject) == "string" then
    if #fields == 0 then refuse(topics, subject) end
    return print((table.concat(fields, "\n\n"):gsub("`", "")))
  elseif not topic then
    check:fail("%s is not one of Kerf's; help() lists the names", core.describe(subject))
  end
  local parts = page.body(topic, { topics = topics, width = WIDTH })
  table.insert(parts, 1, page.title(topic))
  if #topic.members > 0 then parts[#parts + 1] = page.listing(topic, WIDTH) end
  if topic == topics.root then
    parts[#parts + 1] = 'For more: help(kerf.adapt), help(solution), help("solution:at").'
  end
  table.move(fields, 1, #fields, #parts + 1, parts)
  print((table.concat(parts, "\n\n"):gsub("`", "")))
end

return help
