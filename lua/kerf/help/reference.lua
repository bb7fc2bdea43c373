-- The text of docs/reference.md, which `make reference` writes.

local find_topics = require "kerf.help.topics"
local page = require "kerf.help.page"

local introduction = [[
# API reference

`help(x)` at the prompt shows the same text. `make reference` writes this page from the annotations
in `lua/kerf/`, so make changes there.]]

---@param topic kerf.Topic
---@return string
local function link(topic)
  return ("[%s](#%s)"):format(topic.name,
    page.title(topic):lower():gsub("[^%w_ -]", ""):gsub(" ", "-"))
end

---@param kerf table the module
---@return string
return function(kerf)
  local topics = find_topics(kerf)
  local style, parts = { topics = topics, width = 100 }, { introduction }
  local contents = { "| Name | Summary |", "|---|---|" }
  local function add(topic, level)
    parts[#parts + 1] = ("%s `%s`"):format(("#"):rep(level), page.title(topic))
    for _, paragraph in ipairs(page.body(topic, style)) do parts[#parts + 1] = paragraph end
    for _, member in ipairs(topic.members) do add(member, level + 1) end
  end
  local function add_section(heading, members, wanted, listed)
    parts[#parts + 1] = "## " .. heading
    for _, topic in ipairs(members) do
      if wanted(topic) then
        add(topic, 3)
        local summary = page.summary(topic):gsub("|", "\\|")
        if listed then contents[#contents + 1] = ("| %s | %s |"):format(link(topic), summary) end
      end
    end
  end
  add_section("Calls", topics.root.members, function() return true end, true)
  add_section("Objects", topics.types, function(topic) return #topic.members > 0 end, true)
  add_section("Tables and other types", topics.types, function(topic)
    return #topic.members == 0 and not page.is_inlined(topic)
  end, false)
  table.insert(parts, 2, table.concat(contents, "\n"))
  return table.concat(parts, "\n\n") .. "\n"
end
