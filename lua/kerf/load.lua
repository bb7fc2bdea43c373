-- Loads a checkpoint, and finds its functions among those that the script gives again.

local check = require "kerf.check" "kerf.load"
local core = require "kerf.core"
local text = require "kerf.text"

-- Keys that never hold a function, and are let through so that a statement can be passed whole.
local PASSED_OVER = { name = true, at = true, symmetry = true, bearing = true, plane = true,
  contact = true, friction = true, cohesive = true, form = true, intact = true }

-- What a statement gives for the whole body.
local OF_BODY = { "body_force", "source", "temperature", "eigenstrain", "residual_stress" }

---The materials or the boundary entries, by name or listed with a `name`.
---@alias kerf.GivenEntries table<string|integer, table<string, any>>

---@param values any a Material or a table
---@param what string
---@return table<string, any>
local function copy_values(values, what)
  if type(values) == "userdata" then return core.values_of(values) end
  local copy = {}
  for key, value in next, check:type(values, what, "table") do copy[key] = value end
  return copy
end

---@param given any a Material, a table of parameters, or one of either for each region
---@return kerf.GivenEntries
local function read_materials(given)
  local entries = {}
  for key, value in next, copy_values(given, "material") do
    if type(value) == "table" or core.describe(value) == "a kerf.Material" then
      entries[key] = entries[key] or {}
      for name, item in pairs(copy_values(value, "each material")) do entries[key][name] = item end
    else
      entries.default = entries.default or {}
      entries.default[key] = value
    end
  end
  return entries
end

---@param functions any
---@return { material: kerf.GivenEntries, boundary: kerf.GivenEntries, body_force: any }
local function read_functions(functions)
  if type(functions) == "userdata" then
    return core.values_of(check:object(functions, "the second argument", "Problem"))
  end
  local given = check:options(functions,
    { "boundary", "material", "conductivity", "mesh", "plane", "damage", table.unpack(OF_BODY) },
    "the functions")
  local material, boundary, entries = rawget(given, "material"), rawget(given, "boundary"), {}
  for key, entry in next, boundary == nil and {} or check:type(boundary, "boundary", "table") do
    entries[key] = copy_values(entry, "each boundary entry")
  end
  local parts = { boundary = entries,
    material = material == nil and {} or read_materials(material) }
  local by_region = rawget(given, "conductivity")
  if type(by_region) ~= "table" then by_region = { default = by_region } end
  for region, value in next, by_region do parts.material[region] = { conductivity = value } end
  local damage = rawget(given, "damage")
  local toughness = damage and rawget(check:type(damage, "damage", "table"), "Gc")
  if type(toughness) ~= "table" then toughness = { default = toughness } end
  parts.damage = {}
  for region, value in next, toughness do parts.damage[region] = { Gc = value } end
  for _, key in ipairs(OF_BODY) do parts[key] = rawget(given, key) end
  return parts
end

---The key under which the script gives the checkpoint's entry at `index`, if it does.
---@param entries kerf.GivenEntries
---@param index integer
---@param name? string
---@return string|integer?
local function key_of(entries, index, name)
  local function is_named(key)
    local own = entries[key] and entries[key].name
    return entries[key] and (math.type(own) == "integer" and tostring(own) or own) == name
  end
  if is_named(index) then return index end
  if not name then return nil end
  for key in pairs(entries) do
    if key == name or math.type(key) == "integer" and (tostring(key) == name or is_named(key)) then
      return key
    end
  end
end

---How an entry is named in a message, and how its key is written in a table.
---@param part string
---@param key string|integer
---@return string label
---@return string source
local function spell(part, key)
  local plain = type(key) == "string" and key:find("^[%a_][%w_]*$")
  local source = plain and key or ("[%q]"):format(key)
  if part ~= "boundary" and key == "default" then return "the " .. part, source end
  return part .. (plain and "." or "") .. source, source
end

---@param what string
---@param source string
---@return string
local function missing(what, source)
  return ("this needs the function for %s, which a checkpoint cannot hold; pass it as in "
    .. "kerf.load(path, { %s }), or pass the problem: kerf.load(path, problem), with its "
    .. "factor as a third argument for a step of kerf.evolve")
    :format(what, source)
end

---Returns the function that has a role and words for it, or else nil and what to say of that.
---@param given table
---@param part "material"|"boundary"|"body_force"|"damage"
---@param index integer
---@param name? string
---@param key string
---@return function?
---@return string
local function find(given, part, index, name, key)
  local found, what, source = given[key], key, key .. " = f"
  if part ~= "body_force" then
    name = name or part ~= "boundary" and "default" or nil
    local entry = given[part][key_of(given[part], index, name)]
    local label, own = spell(part, name or index)
    found, what, source = entry and (key == "shape" and type(entry.cohesive) == "table"
      and entry.cohesive.shape or entry[key]), key .. " of " .. label, ("{ %s = f }"):format(key)
    if label ~= "the material" then source = ("{ %s = %s }"):format(own, source) end
    source = part .. " = " .. source
    if key == "conductivity" then
      source = label == "the material" and "conductivity = f"
        or ("conductivity = { %s = f }"):format(own)
    elseif part == "damage" then
      source = ("damage = { Gc = %s }"):format(name == "default" and "f" or "{ " .. own .. " = f }")
    end
  end
  if type(found) == "function" then return found, what end
  return nil, missing(what, source)
end

---Requires that a value of the script's is the checkpoint's number, or a function where it has one.
---@param value any
---@param saved number|function|kerf.Map|string
---@param what string
local function check_value(value, saved, what)
  if type(saved) == "number" then
    check:expect(value == saved, value, what, text.number(saved) .. ", as in the checkpoint")
  elseif type(saved) == "userdata" then
    check:expect(core.stands_for(saved, value), value, what, "the map that the checkpoint holds")
  elseif value ~= saved then
    check:type(value, what, "function")
  end
end

---@param entry table<string, any>
---@param saved table<string, any>
---@param label string
local function check_entry(entry, saved, label)
  saved.name = nil
  if entry.rigid then return end -- a grip holds only numbers
  for key, value in pairs(entry) do
    if not PASSED_OVER[check:type(key, "each key of " .. label, "string")] then
      if saved[key] == nil then
        check:fail('in the checkpoint, %s has no "%s"%s', label, key,
          core.suggest(key, text.sorted_keys(saved)))
      end
      check_value(value, saved[key], key .. " of " .. label)
    end
  end
end

---Whatever the checkpoint has no place for would be ignored, and so is an error.
---@param entries kerf.GivenEntries
---@param saved table[]
---@param part string
local function check_entries(entries, saved, part)
  local used, names = {}, {}
  for index, own in ipairs(saved) do
    local key, name = key_of(entries, index, own.name), own.name
    names[#names + 1] = name
    if key then
      used[key] = true
      check_entry(entries[key], own, (spell(part, name or index)))
    end
  end
  for key in pairs(entries) do
    if not used[key] then
      check:expect(type(key) == "string" or math.type(key) == "integer", key,
        "each key of " .. part, "a name or a whole number")
      check:fail("the checkpoint has no %s%s", spell(part, key), core.suggest(tostring(key), names))
    end
  end
end

---Loads a solution that `solution:save` wrote. It gives the very same numbers, and can be probed,
---plotted and written, or be the `start` of another solve.
---
---A checkpoint cannot hold the Lua functions of its problem. Reactions, fracture quantities and
---further solves of that problem need them again, and so do probes where a linear law is graded.
---A call that needs one says so, and a function that differs from the saved one is refused.
---
---    local solution = kerf.load("plate.kerf", { boundary = { top = { uy = lift } } })
---@param path string the checkpoint
---@param functions? kerf.Problem|table the problem stated anew, or any part of its statement that
---holds the functions; a material may be a table such as `{ E = f }`
---@param factor? number for a step of `kerf.evolve`, the factor by which it multiplied the loads of
---that problem
---@return kerf.Solution solution the solution, with its own space, problem and mesh
local function load(path, functions, factor)
  if factor ~= nil then
    check:object(functions, "with a factor, the second argument", "Problem")
    functions = core.loads_at(functions, check:number(factor, "the factor"))
  end
  local given = read_functions(functions)
  local solution = core.load(path, function(...) return find(given, ...) end)
  local saved = core.values_of(solution:problem())
  check_entries(given.material, saved.material, "material")
  check_entries(given.boundary, saved.boundary, "boundary")
  check_entries(given.damage, saved.damage, "damage")
  for _, key in ipairs { "source", "temperature", "eigenstrain", "residual_stress" } do
    if given[key] and saved[key] then
      check_value(given[key], saved[key], key)
    elseif type(given[key]) == "function" then
      check:fail("the checkpoint has no function for %s", key)
    end
  end
  if given.body_force ~= nil and saved.body_force then
    check_value(given.body_force, saved.body_force, "body_force")
  elseif given.body_force ~= nil then
    local across = solution:problem():plane() == "antiplane"
    check:expect(type(given.body_force) == (across and "number" or "table"), given.body_force,
      "body_force", (across and "a number" or "a pair of numbers") .. ", as in the checkpoint")
  end
  return solution
end

return load
