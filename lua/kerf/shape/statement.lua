-- Checks the statement of a shape, and copies it into one spelling that its mesh can carry.

local core = require "kerf.core"
local text = require "kerf.text"

local statement = {}

local MOST_EDGES = 10000
local DEEPEST = 6

---@param check kerf.Checker
---@param value any
---@param what string
---@return number[]
local function pair(check, value, what)
  local x, y = check:pair(value, what)
  check:expect(math.abs(x + 0.0) + math.abs(y + 0.0) < 1e30, x, what, "within 1e30 of the origin")
  return { x + 0.0, y + 0.0 }
end

---Requires a table that is a list but for `keys`, and returns the list's length.
---@param check kerf.Checker
---@param value any
---@param what string
---@param keys string[]
---@return integer
function statement.list(check, value, what, keys)
  local named, count = {}, 0
  for key in next, check:type(value, what, "table") do
    if type(key) == "string" then named[key] = true else count = count + 1 end
  end
  if next(named) and #keys == 0 then
    check:fail('%s must be a list, as in { {...}, {...} }, but has the key "%s"', what, next(named))
  end
  check:options(named, keys, what)
  for index = 1, count do
    if rawget(value, index) == nil then check:fail("%s must be a list without gaps", what) end
  end
  return count
end

---@param check kerf.Checker
---@param value any
---@param what string
---@return string?
local function optional_name(check, value, what)
  local ok = value == nil or type(value) == "string" and value:find("^[^\0]+$")
  return check:expect(ok, value, "the name of " .. what, "a string with some text")
end

---The distance within which the end of a crack joins a curve, if its point gives one.
---@param check kerf.Checker
---@param point table
---@param what string
---@return number?
function statement.snap(check, point, what)
  local reach, label = rawget(point, "snap"), "snap of " .. what
  if reach == nil then return nil end
  return check:expect(check:number(reach, label) >= 0, reach, label, "zero or more") + 0.0
end

---@param check kerf.Checker
---@param given any
---@param what string
---@param keys string[]
---@return kerf.Vertex
local function vertex(check, given, what, keys)
  if statement.list(check, given, what, keys) == 3 and type(given[3]) == "string" then
    check:fail('in %s, write the name as name = "%s"', what, given[3])
  end
  local copy = pair(check, given, what) --[[@as kerf.Vertex]]
  copy.name = optional_name(check, given.name, what)
  copy.snap = statement.snap(check, given, what)
  local ways = 0
  for _, key in ipairs { "center", "through", "radius" } do
    if given[key] ~= nil then
      local label = ("%s of %s"):format(key, what)
      copy[key] = key == "radius" and check:number(given[key], label) + 0.0
        or pair(check, given[key], label)
      ways = ways + 1
    end
  end
  if ways > 1 then check:fail("%s needs only one of center, through and radius", what) end
  return copy
end

---@param check kerf.Checker
---@param given any
---@param what string
---@param list_keys string[] those that the list itself may have
---@param extra_key? string one more that its points may have
---@return kerf.Vertex[]
local function vertices(check, given, what, list_keys, extra_key)
  local keys, copy = { "x", "y", "center", "through", "radius", extra_key }, {}
  local count = statement.list(check, given, what, list_keys)
  if count < 2 then check:fail("%s needs more points than %d", what, count) end
  if count > MOST_EDGES then check:fail("%s has over %d points, the limit", what, MOST_EDGES) end
  for index = 1, count do
    copy[index] = vertex(check, given[index], ("point %d of %s"):format(index, what), keys)
  end
  return copy
end

---@param check kerf.Checker
---@param given any
---@param what string
---@param named boolean
---@return kerf.Loop
local function loop(check, given, what, named)
  local keys = { "center", "radius", "points", "name" }
  local count, copy = statement.list(check, given, what, keys), nil
  local round = given.center ~= nil or given.radius ~= nil
  if (count > 0 and 1 or 0) + (round and 1 or 0) + (given.points ~= nil and 1 or 0) ~= 1 then
    check:fail("%s needs either a list of points, or a center and a radius", what)
  elseif round then
    copy = { center = pair(check, given.center, "the center of " .. what),
      radius = check:positive(given.radius, "the radius of " .. what) + 0.0 }
  else
    copy = vertices(check, given.points or given, what, count > 0 and keys or {},
      named and "name" or nil)
  end
  copy.name = optional_name(check, given.name, what)
  return copy
end

---@param check kerf.Checker
---@param given any
---@param what string
---@return kerf.Crack
local function crack(check, given, what)
  check:options(given, { "from", "to", "points", "name", "notch" }, what)
  if (given.points == nil) == (given.from == nil and given.to == nil) then
    check:fail("%s needs either from and to, or points", what)
  end
  local points = given.points
  if points == nil then
    points = { check:type(given.from, "from of " .. what, "table"),
      check:type(given.to, "to of " .. what, "table") }
  end
  return { points = vertices(check, points, what, {}, "snap"),
    name = optional_name(check, given.name, what),
    notch = given.notch ~= nil and check:positive(given.notch, "the notch of " .. what) + 0.0
      or nil }
end

---@param check kerf.Checker
---@param given any
---@param what string
---@return kerf.Loop
local function region(check, given, what)
  local copy = loop(check, given, what, false)
  if not copy.name then check:fail("%s needs a name", what) end
  return copy
end

---@param check kerf.Checker
---@param given any
---@return kerf.Shape
function statement.check(check, given)
  check:options(check:type(given, "the shape", "table"),
    { "outline", "holes", "cracks", "regions", "points", "size" }, "the shape")
  local shape = { outline = loop(check, given.outline, "the outline", true), points = {} }
  for _, kind in ipairs { { "hole", loop }, { "region", region }, { "crack", crack } } do
    local key, copies = kind[1] .. "s", {}
    for index = 1, given[key] == nil and 0 or statement.list(check, given[key], key, {}) do
      copies[index] = kind[2](check, given[key][index], kind[1] .. " " .. index, true)
    end
    shape[key] = copies
  end
  local points = given.points == nil and {} or check:type(given.points, "points", "table")
  for name, point in next, points do
    if type(name) ~= "string" then check:fail("points need names, as in { pin = {0, 1} }") end
    optional_name(check, name, "a point")
    shape.points[name] = pair(check, point, ('point "%s"'):format(name))
  end
  if given.size ~= nil then shape.size = check:positive(given.size, "size") + 0.0 end
  return shape
end

---Bytes for a tree of tables, strings and numbers. Saved meshes hold them: keep the format.
---@param value table|string|number
---@return string
local function encode(value)
  if type(value) == "string" then return string.pack("<c1s4", "s", value) end
  if type(value) == "number" then return string.pack("<c1d", "n", value) end
  local parts = {}
  for index, key in ipairs(text.sorted_keys(value)) do
    parts[index] = encode(key) .. encode(value[key])
  end
  return string.pack("<c1I4", "t", #parts) .. table.concat(parts)
end

---@param bytes string
---@param place integer
---@param depth integer
---@return any value
---@return integer next_place
local function decode(bytes, place, depth)
  local kind = bytes:sub(place, place)
  if kind ~= "t" then return string.unpack(kind == "s" and "<s4" or "<d", bytes, place + 1) end
  assert(depth <= DEEPEST)
  local value, count, key = {}
  count, place = string.unpack("<I4", bytes, place + 1)
  for _ = 1, count do
    key, place = decode(bytes, place, depth + 1)
    value[key], place = decode(bytes, place, depth + 1)
  end
  return value, place
end

---Returns the same mesh with a statement.
---@param mesh kerf.Mesh
---@param shape kerf.Shape
---@return kerf.Mesh
function statement.attach(mesh, shape)
  return core.mesh.with_statement(mesh, encode(shape))
end

---@param mesh kerf.Mesh
---@return kerf.Shape?
function statement.of(mesh)
  local ok, shape = pcall(decode, core.mesh.statement(mesh), 1, 1)
  return ok and type(shape) == "table" and shape or nil
end

return statement
