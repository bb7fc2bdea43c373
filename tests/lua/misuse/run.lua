-- Misuses every public function, by its arguments and its callbacks. See campaign.lua.

package.path = arg[0]:gsub("misuse/run%.lua$", "?.lua")

local campaign = require "misuse.campaign"
local describe = require "kerf.core".describe
local mischief = require "misuse.mischief"
local samples = require "misuse.samples"

local effort, invoke, topics = campaign.effort, campaign.invoke, campaign.topics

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

local function misplace(call)
  local subject, arguments = campaign.prepare(call)
  local places, choice = places_in(call.name, arguments), math.random(#mischief.values)
  local holder, key = table.unpack(places[math.random(#places)])
  holder[key] = mischief.values[choice]()
  local words = ("%s with %s (value %d) at %s"):format(call.title, describe(holder[key]), choice,
    key)
  campaign.note(words)
  local ok, message = pcall(invoke, subject, arguments)
  message = tostring(message)
  local names_line = message:find("^[^\n]*campaign%.lua:%d+: ")
  if not ok and (not names_line or message:find("[kerf]", 1, true)) then
    campaign.fault(words, message)
  end
end

-- Gives a function that numbers callbacks, in the order in which they are first called.
local function numbering()
  local numbers, count = setmetatable({}, { __mode = "k" }), 0
  return function(callback)
    if callback and not numbers[callback] then count, numbers[callback] = count + 1, count + 1 end
    return numbers[callback] or count
  end
end

-- Lets callback number `culprit` do a deed.
local function misbehave(call, deed, culprit)
  local subject, arguments = campaign.prepare(call)
  local number_of, repeats = numbering(), 0
  local times = deed.times or (deed.endless or deed.answers) and math.huge or 1
  if deed.destroys then samples.forget() end
  local function again()
    -- Calls from C end at 200 levels. Those from Lua would go on for many thousands of solves.
    repeats = repeats + 1
    assert(repeats <= 250, "enough")
    return invoke(subject, arguments)
  end
  function samples.intercept(callback, ...)
    if number_of(callback) ~= culprit then return callback(...) end
    times = times - 1
    if times == 0 then samples.intercept = nil end
    if deed.answers then return deed[2]() end
    deed[2](arguments, again)
    return callback(...)
  end
  campaign.note(("%s with callback %d, which %s"):format(call.title, culprit, deed[1]))
  coroutine.resume(coroutine.create(again))
  samples.intercept = nil
end

-- Makes the valid call, and counts its places and the callbacks that it calls.
local function survey(call)
  local subject, arguments = campaign.prepare(call)
  local places, number_of = #places_in(call.name, arguments), numbering()
  function samples.intercept(callback, ...)
    number_of(callback)
    return callback(...)
  end
  local works, message = pcall(invoke, subject, arguments)
  samples.intercept = nil
  if not works then campaign.fault(call.title .. " needs a valid call in calls.lua", message) end
  return places, number_of()
end

campaign.run(function(call)
  local places, callbacks = survey(call)
  for _ = 1, effort * (call.costly and 2 or places) do misplace(call) end
  for _, deed in ipairs(mischief.deeds) do
    local skipped = call.costly and (deed.endless or math.random() > effort / 16)
    for round = 1, skipped and 0 or math.min(effort, callbacks) do
      -- Each level of a recursion pays for all that comes before its culprit.
      misbehave(call, deed, deed.endless and round or math.random(callbacks))
    end
  end
end)
