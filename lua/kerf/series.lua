-- Solutions in order, as one collection for ParaView.

local checker = require "kerf.check"
local core = require "kerf.core"
local text = require "kerf.text"

---A `.pvd` file that lists solutions in order, for ParaView to play.
---@class kerf.Series
---@field private path string
---@field private frames { time: number, file: string }[]
local Series = {}

local metatable = { __index = Series, __name = "kerf.Series" }

---@param self kerf.Series
---@return string
function metatable.__tostring(self)
  return ("Series: %d solutions in %s"):format(#self.frames, self.path)
end

---@param check kerf.Checker
---@param path string
---@param frames { time: number, file: string }[]
local function write(check, path, frames)
  local lines = { '<?xml version="1.0"?>', '<VTKFile type="Collection" version="1.0">' }
  lines[#lines + 1] = "  <Collection>"
  for _, frame in ipairs(frames) do
    lines[#lines + 1] = ('    <DataSet timestep="%s" part="0" file="%s"/>'):format(
      text.number(frame.time), text.markup(frame.file))
  end
  lines[#lines + 1] = "  </Collection>\n</VTKFile>\n"
  check:write(path, table.concat(lines, "\n"))
end

---How the collection names a file: relative to itself where it can, so that both can be moved.
---@param check kerf.Checker
---@param collection string
---@param file string
---@return string
local function name_from(check, collection, file)
  local found = core.real_path(file)
  if not found then check:fail('there is no file "%s"', file) end
  local folder = (core.real_path(collection:match(".*/") or ".") or "") .. "/"
  return found:sub(1, #folder) == folder and found:sub(#folder + 1) or found
end

---@param check kerf.Checker
---@param self kerf.Series
---@param solution any
---@param time any
local function add(check, self, solution, time)
  local frames = table.move(self.frames, 1, #self.frames, 1, {})
  local last = frames[#frames]
  if time == nil then time = last and last.time + 1 or 0 end
  check:number(time, "the time")
  if last and time <= last.time then
    check:fail("times must increase, but %s follows %s", text.number(time), text.number(last.time))
  end
  local file
  if type(solution) == "string" then
    file = name_from(check, self.path, solution)
  else
    local path = ("%s_%04d.vtu"):format(self.path:sub(1, -#".pvd" - 1), #frames)
    check:object(solution, "the solution", "Solution"):write(path)
    file = path:match("[^/]*$")
  end
  if text.printable(file) ~= file then check:fail("XML cannot hold the name %q", file) end
  frames[#frames + 1] = { time = time, file = file }
  write(check, self.path, frames)
  self.frames = frames
end

---Adds a solution, written as a numbered `.vtu` beside the collection, which is complete after each
---call.
---@param solution kerf.Solution|string a solution, or the path of a VTU file that exists
---@param time? number its place on the time axis; one more than the last by default
function Series:add(solution, time)
  add(checker("series:add"):method(self, metatable), self, solution, time)
end

---Starts a series of solutions in one `.pvd` file.
---
---    kerf.series("loading.pvd", { first, second }, { 0.5, 1 })
---@param path string the file, ending in `.pvd`
---@param solutions? (kerf.Solution|string)[] the first entries, as for `series:add`
---@param times? number[] their times; 0, 1, 2 and so on by default
---@return kerf.Series series to which more can be added
local function series(path, solutions, times)
  local check = checker("kerf.series")
  check:expect(check:type(path, "the path", "string"):find("%.pvd$"), path, "the path",
    'a name that ends in ".pvd"')
  if solutions ~= nil then check:type(solutions, "the list of solutions", "table") end
  if times ~= nil and #check:type(times, "the list of times", "table") ~= #(solutions or {}) then
    check:fail("there must be one time for each solution")
  end
  local self = setmetatable({ path = path, frames = {} }, metatable)
  for index, solution in ipairs(solutions or {}) do
    add(check, self, solution, times and times[index])
  end
  if #self.frames == 0 then write(check, path, {}) end
  return self
end

return series
