-- Every public name with its annotations: what `kerf` holds, and the types that its calls mention.

local core = require "kerf.core"
local read_annotations = require "kerf.help.annotations"
local text = require "kerf.text"

---@class kerf.Topic
---@field name string such as "kerf.mesh.read", "kerf.Solution" or "solution:at"
---@field kind "group"|"function"|"value"|"type"
---@field doc? kerf.Doc nil where the annotations are missing
---@field value? any
---@field members kerf.Topic[] what a group holds, or a class's methods

---@class kerf.Topics
---@field root kerf.Topic
---@field types kerf.Topic[] in alphabetical order
---@field by_name table<string, kerf.Topic>

---@param found kerf.Annotations
---@param name string
---@param value any
---@return kerf.Doc?
local function doc_of(found, name, value)
  local place = type(value) == "function" and debug.getinfo(value, "S")
  return place and found.placed[place.source .. ":" .. place.linedefined] or found.declared[name]
    or found.types[name] or found.declared[name:match("%.(.*)")]
end

---@param topics kerf.Topics
---@param topic kerf.Topic
---@return kerf.Topic
local function add(topics, topic)
  topic.members = {}
  topics.by_name[topic.name] = topic
  return topic
end

---@param found kerf.Annotations
---@param topics kerf.Topics
---@param name string
---@param value any
---@return kerf.Topic
local function add_value(found, topics, name, value)
  local topic = add(topics, { name = name, value = value, doc = doc_of(found, name, value),
    kind = type(value) == "function" and "function" or "value" })
  for _, member in pairs(type(value) == "table" and value or {}) do
    if type(member) == "function" then topic.kind = "group" end
  end
  for index, key in ipairs(topic.kind == "group" and text.sorted_keys(value) or {}) do
    topic.members[index] = add_value(found, topics, name .. "." .. key, value[key])
  end
  return topic
end

---The methods of a userdata are those it really has; those of a Lua class are those declared.
---@param found kerf.Annotations
---@param topics kerf.Topics
---@param name string
---@return kerf.Topic
local function add_type(found, topics, name)
  local doc, class = found.types[name], name:match("[^.]*$")
  local topic = add(topics, { name = name, kind = "type", doc = doc })
  local real, declared = (core.methods or {})[class], {}
  for _, method in ipairs(doc and doc.methods or {}) do
    declared[method.name:match(":(.*)")] = method
  end
  for index, key in ipairs(text.sorted_keys(real or declared)) do
    local value = real and real[key]
    topic.members[index] = add(topics, { name = class:lower() .. ":" .. key, kind = "function",
      value = value, doc = declared[key] or doc_of(found, class .. ":" .. key, value) })
  end
  return topic
end

---Adds the types that a topic and its members mention, and those that they mention in turn.
---@param found kerf.Annotations
---@param topics kerf.Topics
---@param topic kerf.Topic
local function add_mentioned(found, topics, topic)
  local doc = topic.doc or {}
  local mentions = { doc.parent or "", doc.alias or "" }
  for _, items in ipairs { doc.params, doc.returns, doc.fields } do
    for _, item in ipairs(items) do
      mentions[#mentions + 1] = item.type
      for name in item.words:gmatch("`(kerf%.%u%a*)`") do mentions[#mentions + 1] = name end
    end
  end
  for class, methods in pairs(topic == topics.root and core.methods or {}) do
    mentions[#mentions + 1] = next(methods) and "kerf." .. class or nil
  end
  for name in table.concat(mentions, " "):gmatch("kerf%.[%w_.]*[%w_]") do
    if not topics.by_name[name] then add_mentioned(found, topics, add_type(found, topics, name)) end
  end
  for _, member in ipairs(topic.members) do add_mentioned(found, topics, member) end
end

---@param kerf table the module
---@return kerf.Topics
return function(kerf)
  local found, topics = read_annotations(core.sources()), { types = {}, by_name = {} }
  topics.root = add_value(found, topics, "kerf", kerf)
  add_mentioned(found, topics, topics.root)
  for _, name in ipairs(text.sorted_keys(topics.by_name)) do
    if topics.by_name[name].kind == "type" then table.insert(topics.types, topics.by_name[name]) end
  end
  return topics
end
