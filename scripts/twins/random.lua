-- Draws from Lua's generator, whose sequence for a seed is the same on every machine.

local random = {}

function random.between(low, high)
  return low + (high - low) * math.random()
end

---Even in the logarithm.
function random.size(low, high)
  return low * (high / low) ^ math.random()
end

function random.chance(probability)
  return math.random() < probability
end

function random.one_of(list)
  return list[math.random(#list)]
end

---One of a list of tables, in proportion to their `weight`.
function random.weighted(list)
  local total = 0
  for _, entry in ipairs(list) do total = total + entry.weight end
  local left = total * math.random()
  for _, entry in ipairs(list) do
    left = left - entry.weight
    if left < 0 then return entry end
  end
  return list[#list]
end

return random
