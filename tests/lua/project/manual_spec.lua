local support = require "support"

-- A page's examples as one script, in which each keeps its line number.
local function examples_of(page)
  local lines, inside, found = {}, false, false
  for line in page:gmatch("(.-)\n") do
    if line:find("^%s*```") then
      inside, line = not inside and line:find("^%s*```lua%s*$") ~= nil, ";"
      found = found or inside
    elseif not inside then
      line = ""
    end
    lines[#lines + 1] = line
  end
  return found and table.concat(lines, "\n")
end

local function anchors_of(page)
  local anchors = {}
  for heading in ("\n" .. page):gmatch("\n#+ ([^\n]*)") do
    anchors[heading:lower():gsub("[^%w_ -]", ""):gsub(" ", "-")] = true
  end
  return anchors
end

local function run(name, script)
  return support.kerf({ support.write(support.folder() .. "/" .. name, script) },
    { folder = support.folder() })
end

local pages = { support.exists("README.md") and "README.md" or nil }
for _, name in ipairs(support.list("docs")) do
  pages[#pages + 1] = name:find("%.md$") and "docs/" .. name or nil
end

describe("the manual", function()
  for _, path in ipairs(pages) do
    local page = support.read(path)
    local script = examples_of(page .. "\n")
    if script then
      it("has examples that run in " .. path, function()
        support.succeeds(run(path:match("[^/]*$"), script))
      end)
    end

    it("names only files and headings that exist in " .. path, function()
      local prose = page:gsub("```.-```", ""):gsub("`[^`\n]*`", "")
      for name, anchor in prose:gmatch("%]%(([^#:)]*)#?([^:)]*)%)") do
        local target = name == "" and path or (path:match(".*/") or "") .. name
        assert.is_true(support.exists(target), target)
        assert.is_true(anchor == "" or anchors_of(support.read(target))[anchor], anchor)
      end
      for file in page:gmatch("[`%s](scripts/[%w_/]+%.%a+)") do
        assert.is_true(support.exists(file), file)
      end
    end)
  end

  it("lists every page in the README", function()
    for index = 2, #pages do support.contains(support.read("README.md"), pages[index]) end
  end)

  it("is checked in a way that notices a broken example", function()
    local page = "text\n```lua\nlocal a = 1\n```\n```sh\nmake\n```\n```lua\nassert(a == 2)\n```\n"
    support.contains(run("page.md", examples_of(page)).errors, "page.md:9: assertion failed")
  end)
end)
