-- Rainflow counting by the three-point rule of ASTM E1049. Each reversal is pushed on a stack once
-- and popped once, so the time is in proportion to the history's length.

local rainflow = {}

---Reads a list of numbers, or rows with one column, as `kerf.read` gives them.
---@param check kerf.Checker
---@param given any
---@param what string
---@return number[]
function rainflow.read(check, given, what)
  check:expect(type(given) == "table", given, what, "a list of numbers")
  local values, column, count = {}, nil, 0
  if type(given[1]) == "table" then
    column = next(given[1])
    if column == nil or next(given[1], column) ~= nil then
      check:fail('%s has rows of several columns; pick one, as in rows:column("load")', what)
    end
  end
  for key in next, given do
    if math.type(key) == "integer" then count = math.max(count, key) end
  end
  for index = 1, count do
    local value = given[index]
    if column and type(value) == "table" then value = value[column] end
    if type(value) ~= "number" or value - value ~= 0 then
      check:number(value, ("value %d of %s"):format(index, what))
    end
    values[index] = value + 0.0
  end
  return values
end

---The peaks and valleys, with the first value and the last.
---@param values number[]
---@return number[]
local function reversals(values)
  local kept, count = {}, 0
  for _, value in ipairs(values) do
    local last = kept[count]
    if value ~= last then
      if count < 2 or (value > last) ~= (last > kept[count - 1]) then count = count + 1 end
      kept[count] = value
    end
  end
  return kept
end

---Calls `found` for each cycle, with a count of 1, or of 0.5 for a half cycle.
---@param values number[]
---@param found fun(from: number, to: number, count: number)
function rainflow.count(values, found)
  local stack, first, top = {}, 1, 0
  for _, value in ipairs(reversals(values)) do
    while top > first
      and math.abs(value - stack[top]) >= math.abs(stack[top] - stack[top - 1]) do
      local holds_start = top - 1 == first
      found(stack[top - 1], stack[top], holds_start and 0.5 or 1)
      if holds_start then first = first + 1 else top = top - 2 end
    end
    top = top + 1
    stack[top] = value
  end
  for index = first + 1, top do found(stack[index - 1], stack[index], 0.5) end
end

---One period of a history that repeats, from its highest peak to the same, so all cycles close.
---@param values number[]
---@return number[]
function rainflow.period(values)
  local peak = 1
  for index, value in ipairs(values) do
    if value > values[peak] then peak = index end
  end
  local period = table.move(values, peak, #values, 1, {})
  return table.move(values, 1, peak, #period + 1, period)
end

return rainflow
