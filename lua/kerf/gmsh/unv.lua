-- Carries the groups of an I-DEAS universal file (.unv) through Gmsh, which by itself crashes on a
-- member that is no element, cuts a name at its first space, and drops groups of nodes.

local unv = {}

local GROUP_DATASETS = { ["2435"] = true, ["2452"] = true, ["2467"] = true, ["2477"] = true }
local NODE, ELEMENT = 7, 8
---Stands for a space while Gmsh has the name.
local SPACE = "\31"
---The tags of what is added to Gmsh's answer start here.
local FIRST_TAG = 2000000000

---@class kerf.gmsh.Group
---@field number integer
---@field name string
---@field nodes integer[]
---@field elements integer[]

---@param line? string
---@return integer[]
local function integers(line)
  local found = {}
  for word in (line or ""):gmatch("%-?%d+") do
    found[#found + 1] = math.tointeger(tonumber(word))
  end
  return found
end

---Adds the labels of dataset 2412 to a set. Rods and beams, types 11 to 32, have one more record.
---@param dataset string
---@param labels table<integer, boolean>
local function add_elements(dataset, labels)
  local numbers, at = integers(dataset), 1
  while numbers[at + 5] do
    labels[numbers[at]] = true
    at = at + 6 + math.max(0, math.min(numbers[at + 5], #numbers))
      + (numbers[at + 1] <= 32 and 3 or 0)
  end
end

---@param dataset string
---@param labels table<integer, boolean> of the elements
---@param groups kerf.gmsh.Group[] to add to
local function add_groups(dataset, labels, groups)
  local next_line = dataset:gmatch("([^\n]*)\n")
  for header in next_line do
    local numbers = integers(header)
    if #numbers < 8 then break end
    local group = { number = numbers[1], name = (next_line() or ""):match("^%s*(.-)%s*$"),
      nodes = {}, elements = {} }
    local left = numbers[8]
    while left > 0 do
      local members = integers(next_line())
      if #members < 4 then break end
      for at = 1, #members - 3, 4 do
        local kind, label = members[at], members[at + 1]
        if kind == NODE then table.insert(group.nodes, label) end
        if kind == ELEMENT and labels[label] then table.insert(group.elements, label) end
        left = left - 1
      end
    end
    groups[#groups + 1] = group
  end
end

---@param groups kerf.gmsh.Group[]
---@return string dataset 2477, with the groups of elements
local function element_groups(groups)
  local lines = { "    -1", "  2477" }
  for _, group in ipairs(groups) do
    if #group.elements > 0 then
      lines[#lines + 1] = ("%10d 0 0 0 0 0 0 %d\n%s"):format(group.number, #group.elements,
        group.name == "" and group.number or (group.name:sub(1, 120):gsub("%s", SPACE)))
    end
    for _, label in ipairs(group.elements) do
      lines[#lines + 1] = ("%10d%10d 0 0"):format(ELEMENT, label)
    end
  end
  return table.concat(lines, "\n") .. "\n    -1\n"
end

---@param content string
---@return string? content that Gmsh reads safely, or nil if the file is cut short
---@return kerf.gmsh.Group[]? groups
function unv.prepare(content)
  local kept, labels, groups, lines = {}, {}, {}, nil
  for line in (content .. "\n"):gmatch("([^\n]*)\n") do
    if not line:find("^%s*%-1%s*$") then
      if lines and (#lines > 0 or line:find("%S")) then lines[#lines + 1] = line end
    elseif not lines or #lines == 0 then
      lines = {}
    else
      local kind, dataset = lines[1]:match("%d+"), table.concat(lines, "\n", 2) .. "\n"
      if kind == "2412" then add_elements(dataset, labels) end
      if GROUP_DATASETS[kind] then add_groups(dataset, labels, groups) end
      if kind == "2411" or kind == "2412" then
        kept[#kept + 1] = ("    -1\n  %s\n%s    -1\n"):format(kind, dataset)
      end
      lines = nil
    end
  end
  if lines and #lines > 0 then return nil end
  return table.concat(kept) .. element_groups(groups), groups
end

---Gives Gmsh's answer its whole names, and a named point for each group of one node.
---@param answer string MSH 4.1 as text, whose sections may come more than once
---@param groups kerf.gmsh.Group[]
---@return string answer
---@return string[] lost the names of the groups that are left out
function unv.complete(answer, groups)
  local before, after, lost, kept = {}, {}, {}, {}
  for _, group in ipairs(groups) do kept[group.name] = kept[group.name] or #group.elements > 0 end
  for index, group in ipairs(groups) do
    local tag = FIRST_TAG + index
    if #group.nodes == 1 and #group.elements == 0 then
      before[#before + 1] = ('$PhysicalNames\n1\n0 %d "%s"\n$EndPhysicalNames\n$Entities\n1 0 0 0\n'
        .. "%d 0 0 0 1 %d\n$EndEntities\n"):format(tag, group.name, tag, tag)
      after[#after + 1] = ("$Elements\n1 1 1 1\n0 %d 15 1\n1 %d\n$EndElements\n")
        :format(tag, group.nodes[1])
    elseif not kept[group.name] then
      lost[#lost + 1] = group.name
    end
  end
  answer = answer:gsub(SPACE, " ")
    :gsub("%$Nodes", function(word) return table.concat(before) .. word end, 1)
  return answer .. table.concat(after), lost
end

return unv
