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

    it("links only to files that exist in " .. path, function()
      for target in page:gsub("```.-```", ""):gsub("`[^`\n]*`", ""):gmatch("%]%(([^#:)]+)[#)]") do
        assert.is_true(support.exists((path:match(".*/") or "") .. target), target)
      end
    end)
  end

  it("is checked in a way that notices a broken example", function()
    local page = "text\n```lua\nlocal a = 1\n```\n```sh\nmake\n```\n```lua\nassert(a == 2)\n```\n"
    support.contains(run("page.md", examples_of(page)).errors, "page.md:9: assertion failed")
  end)
end)
