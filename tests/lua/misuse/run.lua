-- Misuses every public function, in the current folder, and writes what went wrong to faults.txt.
-- Each attempt is first noted in last.txt, in case it crashes.
--
--   kerf run.lua [seed] [effort] [pattern]
--
-- `effort` multiplies the number of attempts, and `pattern` picks functions by name.

package.path = arg[0]:gsub("misuse/run%.lua$", "?.lua")

local calls = require "misuse.calls"
local describe = require "kerf.core".describe
local kerf = require "kerf"
local mischief = require "misuse.mischief"
local sorted_keys = require "kerf.text".sorted_keys

local seed, effort = tonumber(arg[1] or 1), tonumber(arg[2] or 1)
local topics = require "kerf.help.topics"(kerf).by_name
local faults, last = assert(io.open("faults.txt", "w")), assert(io.open("last.txt", "w"))
local attempts = 0

local function as_is(callback) return callback end

local function note(words)
  attempts = attempts + 1
  last:seek("set")
  last:write(words, (" "):rep(200 - #words), "\n"):flush()
end

-- The function of that name, and valid arguments for it.
local function prepare(name, hook)
  local class, method = name:match("(.*):(.*)")
  local arguments = { (calls.arguments[name] or function() end)(hook) }
  if class then table.insert(arguments, 1, calls.selves[class](hook)) end
  return class and arguments[1][method] or topics[name].value, arguments
end

local function invoke(subject, arguments)
  local count = 0
  for key in pairs(arguments) do count = math.max(count, key) end
  local result = subject(table.unpack(arguments, 1, count))
  return tostring(result)
end

-- Every place in the arguments, with one past the last, and every documented option.
local function places_in(name, arguments)
  local places, first = { { arguments, #arguments + 1 } }, name:find(":") and 1 or 0
  mischief.walk(arguments, function(...) places[#places + 1] = { ... } end)
  for index, parameter in ipairs(topics[name].doc and topics[name].doc.params or {}) do
    local class, options = topics[parameter.type], arguments[first + index]
    for _, field in ipairs(type(options) == "table" and class and class.doc.fields or {}) do
      if options[field.name] == nil then places[#places + 1] = { options, field.name } end
    end
  end
  return places
end

local function misplace(name)
  local subject, arguments = prepare(name, as_is)
  local places, choice = places_in(name, arguments), math.random(#mischief.values)
  local holder, key = table.unpack(places[math.random(#places)])
  holder[key] = mischief.values[choice]()
  local words = ("%s with %s (value %d) at %s"):format(name, describe(holder[key]), choice, key)
  note(words)
  local ok, message = pcall(invoke, subject, arguments)
  message = tostring(message)
  if not ok and (not message:find("^[^\n]*run%.lua:%d+: ") or message:find("[kerf]", 1, true)) then
    faults:write(words, ": ", message:sub(1, 200), "\n"):flush()
  end
end

-- Lets callback number `culprit` do a deed.
local function misbehave(name, deed, culprit)
  local count, repeats, armed, subject, arguments = 0, 0, false, nil, nil
  local function again()
    -- Calls from C end at 200 levels. Those from Lua would go on for many thousands of solves.
    repeats = repeats + 1
    assert(repeats <= 250, "enough")
    return invoke(subject, arguments)
  end
  subject, arguments = prepare(name, function(callback)
    count = count + 1
    if count ~= culprit then return callback end
    return function(...)
      if armed and deed.answers then return deed[2]() end
      if armed then
        armed = deed.endless
        deed[2](arguments, again)
      end
      return callback(...)
    end
  end)
  armed = true
  note(("%s with callback %d, which %s"):format(name, culprit, deed[1]))
  coroutine.resume(coroutine.create(again))
  armed = false
end

local function misuse(name)
  math.randomseed(seed, #name)
  note(name .. " with valid arguments")
  local callbacks = 0
  local subject, arguments = prepare(name, function(callback)
    callbacks = callbacks + 1
    return callback
  end)
  local places = #places_in(name, arguments)
  local works, message = pcall(invoke, subject, arguments)
  if not works then faults:write(name, " needs a valid call in calls.lua: ", message, "\n") end
  for _ = 1, effort * (calls.costly[name] and 2 or places) do misplace(name) end
  for _, deed in ipairs(calls.arguments[name] and callbacks > 0 and mischief.deeds or {}) do
    local skipped = calls.costly[name] and (deed.endless or math.random() > effort / 16)
    for _ = 1, skipped and 0 or math.min(effort, callbacks) do
      misbehave(name, deed, math.random(callbacks))
    end
  end
end

local functions = 0
for _, name in ipairs(sorted_keys(topics)) do
  if topics[name].kind == "function" and name:find(arg[3] or "") then
    functions = functions + 1
    misuse(name)
  end
end
faults:close()
note(("%d attempts on %d functions"):format(attempts, functions))
