-- A script's options, from its command line.

local check = require "kerf.check"("kerf.args")
local core = require "kerf.core"
local tabulate = require "kerf.tabulate"
local text = require "kerf.text"

---One option, as in `{ "tol", 1e-4, "the relative error" }`.
---@class kerf.Option
---@field [1] string its name
---@field [2] any its default: a number, string, boolean, list of one of them, or nil for none
---@field [3] string what it means, for `--help`
---@field kind? "number"|"integer"|"string"|"boolean" of each value; that of the default by default
---@field choices? string[] the words that it may be

local truths = { ["true"] = true, yes = true, ["false"] = false, no = false }

---@type table<string, { wanted: string, read: fun(word: string): any }>
local kinds = {
  number = {
    wanted = "a number",
    read = function(word)
      local number = not word:find(",") and tonumber(word) -- a comma is a point in some locales
      return number and math.abs(number + 0.0) < math.huge and number or nil
    end,
  },
  integer = {
    wanted = "a whole number",
    read = function(word) return math.tointeger(not word:find(",") and tonumber(word) or 0.5) end,
  },
  string = { wanted = "some text", read = function(word) return word ~= "" and word or nil end },
  boolean = { wanted = "true or false", read = function(word) return truths[word] end },
}

---@param entry any
---@return { name: string, default: any, meaning: string, kind: string, choices: string[]? }
local function declared(entry)
  check:expect(type(entry) == "table", entry, "each option", 'like {"tol", 1e-4, "its meaning"}')
  local name, default, named = check:type(entry[1], "an option's name", "string"), entry[2], {}
  check:expect(name:find("^[%a_][%w_]*$") and name ~= "help", name, "an option's name",
    'a word other than "help"')
  for key, value in pairs(entry) do
    if key ~= 1 and key ~= 2 and key ~= 3 then named[key] = value end
  end
  check:options(named, { "kind", "choices" }, "the option " .. name)
  local sample = default
  if type(default) == "table" then sample = default[1] end
  for _, choice in ipairs(named.choices and check:type(named.choices, "choices", "table") or {}) do
    check:type(choice, "each choice", "string")
  end
  return {
    name = name,
    default = default,
    meaning = check:type(entry[3], "the meaning of " .. name, "string"),
    kind = check:choice(named.kind or sample == nil and "string" or type(sample),
      "the kind of " .. name, text.sorted_keys(kinds)),
    choices = named.choices,
  }
end

---@param script string
---@param description string?
---@param options table[]
---@return string
local function usage(script, description, options)
  local lines, forms, width = { ("Usage: kerf %s [name=value ...]"):format(script) }, {}, 0
  lines[2] = description and description .. "\n" or ""
  for index, option in ipairs(options) do
    local values = {}
    for place, value in ipairs(type(option.default) == "table" and option.default
      or { option.default }) do
      values[place] = tabulate.cell(value)
    end
    forms[index] = option.name .. "=" .. (#values > 0 and table.concat(values, ",") or "...")
    width = math.max(width, text.width(forms[index]))
  end
  for index, option in ipairs(options) do
    lines[#lines + 1] = ("  %s  %s%s"):format(text.pad(forms[index], width), option.meaning,
      option.choices and ": " .. table.concat(option.choices, ", ") or "")
  end
  return table.concat(lines, "\n")
end

---@param option table
---@param word string
---@return any
local function read_one(option, word)
  local kind = kinds[option.kind]
  local value = kind.read(word)
  if value == nil then check:fail('%s must be %s, not "%s"', option.name, kind.wanted, word) end
  if option.choices then check:choice(word, option.name, option.choices) end
  return value
end

---@param option table
---@param word string? what follows the equals sign
---@return any
local function read(option, word)
  if not word and option.kind ~= "boolean" then
    check:fail("%s needs a value, as in %s=...", option.name, option.name)
  end
  word = word or "true"
  if type(option.default) ~= "table" then return read_one(option, word) end
  local values = {}
  for part in (word .. ","):gmatch("%s*(.-)%s*,") do
    values[#values + 1] = read_one(option, part)
  end
  return values
end

---Reads a script's options from its command line, where they are written `tol=1e-4`,
---`beta=-20,0,20` or `--tol=1e-4`. For `--help` it prints the options and ends the program.
---
---    local options = kerf.args{
---      "Solves the plate.",
---      { "tol", 1e-4, "the relative error" },
---      { "beta", { -10, 0, 10 }, "the values of beta" },
---    }
---@param declaration (string|kerf.Option)[] an optional description of the script, then its options
---@param words? string[] the command line; the global `arg` by default
---@return table<string, any> options the values by name
local function args(declaration, words)
  if words == nil then words = rawget(_G, "arg") or {} end
  local description, options, names, by_name, values = nil, {}, {}, {}, {}
  for index, key in ipairs(text.sorted_keys(check:type(declaration, "the options", "table"))) do
    if key ~= index then check:fail('list the options, as in {{"tol", 1e-4, "its meaning"}}') end
    if index == 1 and type(declaration[1]) == "string" then
      description = declaration[1]
    else
      local option = declared(declaration[index])
      if by_name[option.name] then check:fail("%s is declared twice", option.name) end
      options[#options + 1], names[#names + 1], by_name[option.name] = option, option.name, option
    end
  end
  for _, word in ipairs(check:type(words, "the command line", "table")) do
    if check:type(word, "each word", "string") == "--help" or word == "-h" then
      print(usage(words[0] or "script.lua", description, options))
      os.exit(true)
    end
  end
  for _, word in ipairs(words) do
    local name = word:match("^%-?%-?([^=]*)")
    if not by_name[name] then
      check:fail('unknown option "%s"%s; see --help', name, core.suggest(name, names))
    end
    if values[name] ~= nil then check:fail("%s is given twice", name) end
    values[name] = read(by_name[name], word:match("=(.*)"))
  end
  for _, option in ipairs(options) do
    if values[option.name] == nil then values[option.name] = option.default end
  end
  return values
end

return args
