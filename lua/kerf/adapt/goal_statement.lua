-- Reads the `goal` of kerf.adapt.

local check = require "kerf.check" "kerf.adapt"

---One of `field`, `max` and `reaction` is given.
---@class kerf.Goal
---@field field? string a field of `solution:at`, whose value is wanted `at` a point
---@field at? number[] that point
---@field from? number[] on a crack or an interface, a direction that points to the side to take
---@field max? string a field whose greatest value is wanted
---@field on? string the side or region in which to look for it; the whole body by default
---@field reaction? string a side whose reaction is wanted
---@field component? string of that force, such as "fy"; by default its length

---@class kerf.adapt.GoalStatement
---@field kind "K"|"field"|"max"|"reaction"
---@field title string in messages

---@param value any
---@param what string
---@return string|integer
local function name_of(value, what)
  return check:expect(type(value) == "string" or math.type(value) == "integer", value, what,
    "a name")
end

---@type table<string, fun(goal: kerf.Goal): kerf.adapt.GoalStatement>
local read = {}

function read.field(goal)
  check:options(goal, { "field", "at", "from" }, "the goal")
  local field, at = check:type(goal.field, "the goal's field", "string"),
    { check:pair(goal.at, "the goal's point `at`") }
  return { field = field, at = at, title = ("%s at (%.6g, %.6g)"):format(field, at[1], at[2]),
    from = goal.from ~= nil and { check:pair(goal.from, "the goal's `from`") } or nil }
end

function read.max(goal)
  check:options(goal, { "max", "on" }, "the goal")
  local field = check:type(goal.max, "the goal's max", "string")
  local name = goal.on ~= nil and name_of(goal.on, "the goal's `on`") or nil
  return { field = field, name = name,
    title = "the greatest " .. field .. (name and (' on "%s"'):format(name) or "") }
end

function read.reaction(goal)
  check:options(goal, { "reaction", "component" }, "the goal")
  if goal.component ~= nil then check:type(goal.component, "the goal's component", "string") end
  local name = name_of(goal.reaction, "the goal's reaction")
  return { field = goal.component, name = name,
    title = ('the %s on "%s"'):format(goal.component or "reaction", name) }
end

---@param goal "K"|kerf.Goal
---@return kerf.adapt.GoalStatement
return function(goal)
  if goal == "K" then return { kind = "K", title = "K or J at the tips" } end
  for _, kind in ipairs{ "field", "max", "reaction" } do
    if type(goal) == "table" and rawget(goal, kind) ~= nil then
      local statement = read[kind](goal)
      statement.kind = kind
      return statement
    end
  end
  return check:expect(false, goal, "goal",
    '"K", { field = ..., at = ... }, { max = ..., on = ... } or { reaction = ... }')
end
