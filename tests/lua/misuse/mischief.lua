-- Values that no function expects, and things that no callback should do.

local calls = require "misuse.calls"
local kerf = require "kerf"
local samples = require "misuse.samples"

local mischief = {}

local function value(item) return function() return item end end

local function closed(object)
  do local _ <close> = object end
  return object
end

-- Each makes a value. Texts hold no slash, since any of them may be taken for a path.
mischief.values = {
  value(nil), value(true), value(false), value(0), value(-1), value(0.5), value(1e-300),
  value(1e308), value(-1e308), value(1 << 31), value(math.maxinteger), value(math.mininteger),
  value(0 / 0), value(math.huge), value(-math.huge), value(""), value("1"), value("a\0b"),
  value("%s%n \"`é\255\n"), value(("long"):rep(2000)), value(type), value(io.stdin),
  function() return {} end,
  function() return { {} } end,
  function() return { 0 / 0, 1e308 } end,
  function() return { 1e308, -1e308 } end,
  function() return { "a", "b" } end,
  function() return { [0] = 1, [2] = 2, [1 << 40] = 3, [0.5] = 4, [true] = 5 } end,
  function() return { ["a\0b"] = {} } end,
  function() return coroutine.create(type) end,
  function() return function() end end,
  function() return setmetatable({}, { __name = "kerf.Solution" }) end,
  function() return setmetatable({}, getmetatable(calls.selves.mesh())) end,
  function()
    local loop = {}
    loop[1], loop[2] = loop, loop
    return loop
  end,
  function() return kerf.mesh.rectangle { x = { 5, 6 }, y = { 0, 9 } } end,
  function() return kerf.space(kerf.mesh.rectangle { x = { 5, 6 }, y = { 0, 9 } }) end,
  function() return samples.problem "damage" end,
  function() return samples.solution "damage" end,
}
for class in ("mesh space material problem newton strategy solution"):gmatch("%a+") do
  table.insert(mischief.values, function() return calls.selves[class]("grip") end)
  table.insert(mischief.values, function()
    local object = calls.selves[class]("grip")
    samples.forget("grip")
    return closed(object)
  end)
end

-- Calls `visit(holder, key)` for everything in a table and in the tables that it holds.
function mischief.walk(holder, visit)
  local keys = require "kerf.text".sorted_keys(holder)
  for _, key in ipairs(keys) do
    if type(holder[key]) == "table" and not getmetatable(holder[key]) then
      mischief.walk(holder[key], visit)
    end
    visit(holder, key)
  end
end

local function finish_objects(arguments, method)
  mischief.walk(arguments, function(holder, key)
    if type(holder[key]) == "userdata" then getmetatable(holder[key])[method](holder[key]) end
  end)
end

-- What a callback does first. `again` repeats the call under way. One that `answers` gives the
-- callback's result too, and one that `destroys` needs objects that nothing else holds.
mischief.deeds = {
  { "raises", function() error("on purpose") end },
  { "raises a table", function() error({}) end },
  { "raises nil", function() error() end },
  { "yields", function() coroutine.yield() end },
  { "closes its objects", function(arguments)
    finish_objects(arguments, "__close")
    collectgarbage()
  end, destroys = true },
  { "finalizes its objects", function(arguments) finish_objects(arguments, "__gc") end,
    destroys = true },
  { "empties its tables and collects", function(arguments)
    mischief.walk(arguments, function(holder, key) holder[key] = nil end)
    collectgarbage()
    collectgarbage()
  end, destroys = true },
  { "fills its tables", function(arguments)
    mischief.walk(arguments, function(holder) for key = 1, 40 do holder[-key] = key end end)
  end },
  { "solves", function() samples.solution("grip"):error() end },
  { "repeats the call", function(_, again) again() end },
  { "recurses", function(_, again) again() end, endless = true },
  { "recurses through coroutines", function(_, again)
    local function descend(depth) return depth == 0 and { again() } or
      coroutine.wrap(descend)(depth - 1) end
    descend(40)
  end, endless = true },
  { "returns nothing", function() end, answers = true },
  { "returns NaN", function() return 0 / 0, 0 / 0, 0 / 0 end, answers = true },
  { "returns too much", function() return table.unpack({}, 1, 100000) end, answers = true,
    times = 20 },
  { "returns huge numbers", function() return 1e308, -1e308, 1e308 end, answers = true },
  { "returns an object", function() return io.stdin end, answers = true },
}

return mischief
