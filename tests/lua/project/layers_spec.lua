-- The shape of src/: the order of its folders, their sizes, and no circles of calls.

local support = require "support"

local function lines_of(command)
  return support.succeeds(support.run(command)):gmatch("[^\n]+")
end

-- The order is that of the manual's table.
local function ranks()
  local rank, count = {}, 0
  local table_of_folders = support.read("docs/code.md"):match("## The folders(.-)\n## ")
  for folder in table_of_folders:gmatch("\n| `(%a+)`") do
    count = count + 1
    rank[folder] = count
  end
  return rank
end

local function sources()
  return lines_of { "find", "src", "-name", "*.c" }
end

-- For each C file, those whose symbols it uses.
local function calls()
  local command, owner, wanted = { "nm", "--extern-only", "--portability", "-A" }, {}, {}
  for path in sources() do
    local object = ("%s/obj/%s"):format(support.build, path:gsub("c$", "o"))
    if not path:find("main%.c$") and support.exists(object) then command[#command + 1] = object end
  end
  for line in lines_of(command) do
    local file, symbol, kind = line:match("/obj/(.-)%.o: (%S+) (%a)")
    wanted[file] = wanted[file] or {}
    if kind == "U" then wanted[file][symbol] = true
    elseif kind == "T" or kind == "i" then owner[symbol] = file end
  end
  local graph = {}
  for file, symbols in pairs(wanted) do
    graph[file] = {}
    for symbol in pairs(symbols) do
      if owner[symbol] then graph[file][owner[symbol]] = symbol end
    end
  end
  return graph
end

describe("the C core", function()
  it("has its folders in the manual, with at most 20 C files in each", function()
    local rank, counts = ranks(), {}
    for path in sources() do
      local folder = path:match("(.*)/")
      counts[folder] = (counts[folder] or 0) + 1
      assert.is_truthy(rank[path:match("src/(%a+)")], folder .. " is not in docs/code.md")
      assert.is_true(counts[folder] <= 20, folder .. " has too many files")
    end
  end)

  it("describes each class of options in one place", function()
    local seen = {}
    for name in lines_of { "grep", "-rhoP", "^---@class \\K[\\w.]+Options", "lua" } do
      assert.is_nil(seen[name], name)
      seen[name] = true
    end
    assert.is_true(seen["kerf.ReadOptions"])
  end)

  it("includes only the headers of folders above", function()
    local rank, seen = ranks(), 0
    for line in lines_of { "grep", "-r", '^#include "', "src" } do
      local from, to = line:match('^src/(%a+)/.-#include "(%a+)/')
      assert.is_true(to == "kerf" or rank[to] <= rank[from], line)
      seen = seen + 1
    end
    assert.is_true(seen > 300)
  end)

  it("calls only folders above, and never in a circle", function()
    local rank, graph, done = ranks(), calls(), {}
    local function visit(file, path)
      assert.is_falsy(path:find(file .. " (", 1, true), "a circle: " .. path .. file)
      if done[file] then return end
      for other, symbol in pairs(graph[file]) do
        local step = ("%s (%s) "):format(file, symbol)
        assert.is_true(rank[other:match("src/(%a+)")] <= rank[file:match("src/(%a+)")], step)
        visit(other, path .. step)
      end
      done[file] = true
    end
    for file in pairs(graph) do visit(file, "") end
    assert.is_truthy(graph["src/solve/newton"]["src/assembly/system"])
  end)
end)
