-- Errors, warnings and checks of arguments, worded as the C core words them.

local core = require "kerf.core"

---The checks of one public function, whose name starts each message.
---@class kerf.Checker
---@field private name string
local Checker = {}
Checker.__index = Checker

---Like `string.format`, with a decimal point in any locale.
---@param message string
---@param ... any
---@return string
local function format(message, ...)
  local values, used = { ... }, 0
  return (message:gsub("%%[-+ #%d.]*.", function(conversion)
    if conversion == "%%" then return "%" end
    used = used + 1
    local part = conversion:format(values[used])
    return conversion:find("[eEfgG]$") and part:gsub("[^-+ %w]+", ".") or part
  end))
end

---Raises an error that names the script's line.
---@param message string a format for `string.format`
---@param ... any
function Checker:fail(message, ...)
  error(core.script_line() .. self.name .. ": " .. format(message, ...), 0)
end

---What each stream has been told. A loop would otherwise bury its results in one warning.
---@type table<any, table<string, boolean>>
local told = setmetatable({}, { __mode = "k" })

---Tells whether this is the first time that the script's line raises a topic with this function.
---@param topic string
---@return boolean
function Checker:first(topic)
  local key, known = core.script_line() .. self.name .. ": " .. topic, told[io.stderr] or {}
  if known[key] then return false end
  told[io.stderr], known[key] = known, true
  return true
end

---Lets every warning be given again, as each input at the prompt does.
function Checker.forget()
  told[io.stderr] = nil
end

---Writes a warning that names the script's line to standard error, unless that line has had it.
---@param message string a format for `string.format`
---@param ... any
function Checker:warn(message, ...)
  local text = "warning: " .. format(message, ...)
  if self:first(text) then io.stderr:write(core.script_line(), self.name, ": ", text, "\n") end
end

---The same for a routine warning, which a line gets once however its numbers vary.
---@param message string a format for `string.format`
---@param ... any
function Checker:notice(message, ...)
  if self:first(message) then self:warn(message, ...) end
end

---Shows the warnings that the C core kept with an object, and returns the object.
---@generic T
---@param object T
---@return T
function Checker:relay(object)
  for _, warning in ipairs(core.warnings(object)) do self:warn("%s", warning) end
  return object
end

---Returns `value` if `ok` holds, and otherwise says what it should have been.
---@generic T
---@param ok any
---@param value T
---@param what string
---@param wanted string
---@return T
function Checker:expect(ok, value, what, wanted)
  if not ok then self:fail("%s must be %s, not %s", what, wanted, core.describe(value)) end
  return value
end

---@generic T
---@param value T
---@param what string
---@param kind type
---@return T
function Checker:type(value, what, kind)
  return self:expect(type(value) == kind, value, what, "a " .. kind)
end

---@param value any
---@param what string
---@return number
function Checker:number(value, what)
  local finite = type(value) == "number" and math.abs(value + 0.0) < math.huge
  return self:expect(finite, value, what, "a finite number")
end

---@param value any
---@param what string
---@return number
function Checker:positive(value, what)
  return self:expect(self:number(value, what) > 0, value, what, "positive")
end

---@param value any
---@param what string
---@param least integer
---@param most integer
---@return integer
function Checker:integer(value, what, least, most)
  local whole = type(value) == "number" and math.tointeger(value)
  local wanted = ("a whole number from %d to %d"):format(least, most)
  self:expect(whole and whole >= least and whole <= most, value, what, wanted)
  return whole --[[@as integer]]
end

---Reads `{1, 2}` or `{x = 1, y = 2}`.
---@param value any
---@param what string
---@return number x
---@return number y
function Checker:pair(value, what)
  self:expect(type(value) == "table" and #value <= 2, value, what, "a pair of numbers")
  local part = "each number of " .. what
  return self:number(value[1] or value.x, part), self:number(value[2] or value.y, part)
end

---Requires an open userdata of Kerf's.
---@generic T
---@param value T
---@param what string
---@param class string such as "Mesh"
---@return T
function Checker:object(value, what, class)
  local fault = core.object_fault(value, what, class)
  if fault then self:fail("%s", fault) end
  return value
end

---Requires the first argument of a method of a Lua class.
---@param value any
---@param metatable table that of the class
---@return kerf.Checker self
function Checker:method(value, metatable)
  if getmetatable(value) ~= metatable then self:fail("call a method with a colon") end
  return self
end

---Writes a whole file, or fails.
---@param path any
---@param content string
function Checker:write(path, content)
  local ok, message = core.write_file(self:type(path, "the path", "string"), content)
  if not ok then self:fail("%s", message) end
end

---@param value any
---@param what string
---@param choices string[]
---@return string
function Checker:choice(value, what, choices)
  self:type(value, what, "string")
  for _, choice in ipairs(choices) do
    if value == choice then return value end
  end
  self:fail('%s cannot be "%s"%s', what, value, core.suggest(value, choices))
  return value
end

---Requires nil or a table with no key but `keys`, and returns a table.
---@param options any
---@param keys string[]
---@param what? string
---@return table
function Checker:options(options, keys, what)
  what = what or "the options"
  if options == nil then return {} end
  local known = {}
  for _, key in ipairs(keys) do known[key] = true end
  for key in next, self:type(options, what, "table") do
    if type(key) ~= "string" then
      self:fail("in %s, every value needs a name, as in {%s = ...}", what, keys[1])
    elseif not known[key] then
      self:fail('in %s, unknown key "%s"%s', what, key, core.suggest(key, keys))
    end
  end
  return options
end

---@param name string such as "kerf.adapt"
---@return kerf.Checker
return function(name)
  return setmetatable({ name = name }, Checker)
end
