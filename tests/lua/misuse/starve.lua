-- Fails Kerf's allocations within every public function: once from each place in the code, and at
-- a few random turns. The call must say that memory ran out, or give what it gives otherwise. This
-- runs in the program of starved.c. See campaign.lua.

package.path = arg[0]:gsub("misuse/starve%.lua$", "?.lua")

local allocations = require "allocations"
local campaign = require "misuse.campaign"
local inspect = require "kerf.inspect"

local RANDOM_TURNS = 2

-- Gives the result as text, all that was said, and whether an allocation failed.
local function attempt(call, turn)
  local subject, arguments = campaign.prepare(call)
  local said = {}
  rawset(io, "stderr", { write = function(_, ...) said[#said + 1] = table.concat { ... } end })
  allocations.watch(turn)
  local ok, text, result, message = pcall(campaign.invoke, subject, arguments)
  local count, failed = allocations.stop()
  if ok and text:find("^%a+: 0x") then text = inspect(result, math.huge):gsub("0x%x+", "") end
  return { text = text, said = table.concat(said) .. tostring(message), count = count,
    failed = failed }
end

local function starve(call, turn, expected)
  campaign.note(("%s without allocation %s"):format(call.title, turn))
  local found = attempt(call, turn)
  if found.text ~= expected.text and not (found.text .. found.said):find("memory") then
    campaign.fault(("%s without allocation %d"):format(call.title, found.failed or 0), found.text)
  end
  return found.failed
end

campaign.run(function(call)
  local expected = attempt(call, 0)
  if expected.count == 0 then return end
  repeat until not starve(call, "new", expected)
  for _ = 1, campaign.effort * RANDOM_TURNS do
    starve(call, math.random(expected.count), expected)
  end
end)
