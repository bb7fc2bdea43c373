-- Takes every valid call of every public function through some treatment, in the current folder.
-- What goes wrong is written to faults.txt. Each attempt is first noted in last.txt, in case it
-- crashes. The command line is
--
--   [seed] [effort] [pattern]
--
-- where `effort` multiplies the number of attempts, and `pattern` picks functions by name.

local calls = require "misuse.calls"
local kerf = require "kerf"
local sorted_keys = require "kerf.text".sorted_keys

local campaign = { effort = tonumber(arg[2] or 1) }

local topics = require "kerf.help.topics"(kerf).by_name
local faults, last = assert(io.open("faults.txt", "w")), assert(io.open("last.txt", "w"))
local attempts = 0

campaign.topics = topics

function campaign.note(words)
  attempts = attempts + 1
  last:seek("set")
  last:write(words, (" "):rep(200 - #words), "\n"):flush()
end

function campaign.fault(words, message)
  faults:write(words, ": ", tostring(message):sub(1, 300), "\n"):flush()
end

-- The function of a call, and fresh arguments for it.
function campaign.prepare(call)
  local class, method = call.name:match("(.*):(.*)")
  local arguments = { call.arguments() }
  if class then table.insert(arguments, 1, calls.selves[class](call.sample)) end
  return class and arguments[1][method] or topics[call.name].value, arguments
end

function campaign.invoke(subject, arguments)
  local count = 0
  for key in pairs(arguments) do count = math.max(count, key) end
  local result, second = subject(table.unpack(arguments, 1, count))
  return tostring(result), result, second
end

function campaign.run(treat)
  local functions = 0
  -- Backwards, so that methods come before the costly calls that are made of them.
  local names = sorted_keys(topics)
  table.sort(names, function(a, b) return a > b end)
  for _, name in ipairs(names) do
    if topics[name].kind == "function" and name:find(arg[3] or "") then
      functions = functions + 1
      for index, call in ipairs(calls.by_name[name] or { { arguments = function() end } }) do
        call.name, call.title = name, ("%s (%s)"):format(name, call.sample or index)
        math.randomseed(tonumber(arg[1] or 1), #name + 100 * index)
        campaign.note(call.title .. " with valid arguments")
        treat(call)
      end
    end
  end
  faults:close()
  campaign.note(("%d attempts on %d functions"):format(attempts, functions))
end

return campaign
