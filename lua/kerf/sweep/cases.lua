-- The cases that a sweep's first argument stands for.

local text = require "kerf.text"

local MOST_CASES = 1000000

---@param check kerf.Checker
---@param list any
---@param what string
---@param wanted string
local function check_list(check, list, what, wanted)
  check:expect(type(list) == "table", list, what, wanted)
  for place, key in ipairs(text.sorted_keys(list)) do
    if key ~= place then check:fail("%s must be %s, without names or gaps", what, wanted) end
  end
end

---@param check kerf.Checker
---@param tables table[]
---@return string[] names the keys that any of them has, in alphabetical order
local function names_in(check, tables)
  local found = {}
  for _, named in ipairs(tables) do
    for name in next, check:type(named, "each case", "table") do
      if type(name) ~= "string" then
        check:fail("every parameter needs a name, as in {beta = {-10, 0, 10}}")
      elseif name == "failure" then
        check:fail('a parameter cannot be called "failure": that is where a row keeps its error')
      end
      found[name] = true
    end
  end
  if not next(found) then check:fail("there are no parameters, such as {beta = {0, 5}}") end
  return text.sorted_keys(found)
end

---@param check kerf.Checker
---@param parameters table<string, any[]>
---@param names string[]
---@return table[]
local function combinations(check, parameters, names)
  local count = 1.0
  for _, name in ipairs(names) do
    check_list(check, parameters[name], name, "a list of values")
    if #parameters[name] == 0 then check:fail("%s has no values", name) end
    count = count * #parameters[name]
  end
  if count > MOST_CASES then
    check:fail("there would be %s cases, and the limit is %d", text.number(count), MOST_CASES)
  end
  local cases = {}
  for index = 1, count do
    local case, rest = {}, index - 1
    for place = #names, 1, -1 do
      local values = parameters[names[place]]
      case[names[place]], rest = values[rest % #values + 1], rest // #values
    end
    cases[index] = case
  end
  return cases
end

---@param check kerf.Checker
---@param parameters any lists of values by name, or a list of cases
---@return table[] cases
---@return string[] names
return function(check, parameters)
  if rawget(check:type(parameters, "the parameters", "table"), 1) ~= nil then
    check_list(check, parameters, "the parameters", "lists by name, or a list of cases")
    return parameters, names_in(check, parameters)
  end
  local names = names_in(check, { parameters })
  return combinations(check, parameters, names), names
end
