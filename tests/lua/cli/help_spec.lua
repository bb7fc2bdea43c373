local kerf = require "kerf"
local find_topics = require "kerf.help.topics"
local support = require "support"

local function names_of(items)
  local names = {}
  for index, item in ipairs(items) do names[index] = item.name end
  return table.concat(names, ", ")
end

local function fault_of(topic)
  local doc = topic.doc
  if not doc then return "has no annotations" end
  if #doc.lines == 0 and #doc.fields == 0 and not doc.alias then return "has no description" end
  if topic.kind == "function" and table.concat(doc.formals or {}, ", ") ~= names_of(doc.params) then
    return "needs one @param for each parameter, in order"
  end
  local declared = {}
  for _, member in ipairs(topic.members) do declared[member.doc or member] = true end
  for _, method in ipairs(doc.methods or {}) do
    if not declared[method] then return "declares " .. method.name .. ", which does not exist" end
  end
end

local function faults_in(module)
  local faults = {}
  for name, topic in pairs(find_topics(module).by_name) do
    local fault = fault_of(topic)
    faults[#faults + 1] = fault and name .. " " .. fault
  end
  table.sort(faults)
  return table.concat(faults, "\n")
end

local function help(subject)
  return support.succeeds(support.kerf { "-e", "help(" .. subject .. ")" })
end

describe("the annotations", function()
  it("cover every public name", function()
    assert.equal("", faults_in(kerf))
  end)

  it("are missed where there are none", function()
    support.contains(faults_in { extra = print }, "kerf.extra has no annotations")
  end)

  it("of a class may be spread over modules", function()
    local class = require "kerf.help.annotations" {
      a = "---@class kerf.A\nlocal A = {}\n\nfunction A:first() end",
      b = "---Words.\n---@class kerf.A\nlocal A = {}\n\nfunction A:second() end",
      c = "---@class kerf.A\n---@field x number",
    }.types["kerf.A"]
    assert.same({ "Words.", "A:first, A:second", "x" },
      { class.lines[1], names_of(class.methods), names_of(class.fields) })
  end)

  it("name only types that have a page", function()
    local topics = find_topics(kerf)
    for name in require "kerf.help.reference"(kerf):gmatch("`(kerf%.%u%a*)`") do
      assert.is_not_nil(topics.by_name[name], name)
    end
  end)

  it("are what docs/reference.md says (if not, run make reference)", function()
    assert.is_true(require "kerf.help.reference"(kerf) == support.read("docs/reference.md"))
  end)
end)

describe("help", function()
  it("lists the calls", function()
    support.contains(help(""), "kerf.mesh.rectangle", "kerf.sweep  ", "Calls a function for every")
  end)

  it("explains a function with its options, by value or by name", function()
    local page = help("kerf.sweep")
    support.contains(page, "kerf.sweep(parameters, run, options)\n",
      "- run (fun(case: table): table?): returns a row", "  - jobs (integer, optional): how many",
      "- Returns rows (kerf.SweepRows): in the order")
    assert.equal(page, help('"sweep"'))
  end)

  it("explains objects and methods, written in C or in Lua", function()
    local mesh = "kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 } }"
    support.contains(help(mesh), "kerf.Mesh\n", "mesh:area")
    support.contains(help(mesh .. ".area"), "mesh:area()\n", "Returns")
    support.contains(help("kerf.rows()"), "kerf.Rows\n", "rows:write")
    support.contains(help("kerf.rows().write"), "rows:write(path)\n")
  end)

  it("has a page for every public name", function()
    local output = support.succeeds(support.kerf { "-e", [[
      for name in pairs(require "kerf.help.topics"(kerf).by_name) do help(name) end]] })
    for name in pairs(find_topics(kerf).by_name) do support.contains(output, name) end
  end)

  it("says what it does not know", function()
    support.fails(function() kerf.help("swep") end, 'did you mean "sweep"?')
    support.fails(function() kerf.help("kerf.swep") end, 'did you mean "kerf.sweep"?')
    support.fails(function() kerf.help("bering") end, 'did you mean "bearing"?')
    support.fails(function() kerf.help(print) end, "not one of Kerf's")
  end)

  it("finds an option", function()
    support.contains(support.succeeds(support.kerf { "-e", 'help("bearing")' }),
      "In kerf.BoundaryEntry", "a pin's force")
    support.contains(help('"accuracy"'), "solution:accuracy(", "In kerf.GrowOptions")
    support.contains(help('"hoop"'), "- direction (")
  end)

  it("finds a field under its class, and a word that names nothing", function()
    support.contains(help('"growth:plot_life"'), "In kerf.Growth", "against cycles")
    support.contains(help('"thickness"'), "In kerf.specimen:\n  Loads are per unit thickness.")
    support.fails(function() kerf.help("mesh:plot_life") end, "nothing is called")
  end)

  it("finds the columns of a result", function()
    support.contains(help('"KI"'), "In kerf.TipValues")
    support.contains(help('"converged"'), "In kerf.History")
  end)
end)
