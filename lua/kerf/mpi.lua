-- Makes a script behave as one under kerf-mpi, where every rank runs all of it.

local core = require "kerf.core"
local literal = require "kerf.sweep.literal"
local text = require "kerf.text"

---@class kerf.Ranks
---@field rank integer from 0
---@field size integer
---@field work_alone fun(alone: boolean)
---@field meet fun() waits for all ranks
---@field broadcast fun(text: string): string gives all the first rank's text
---@field post fun(text: string) sends to the first rank; keep the text until the next broadcast
---@field fetch fun(wait: boolean): string? what was posted
---@field finish fun(status: integer)

---@class kerf.Team: kerf.Ranks
---@field is_alone boolean
local Team = {}
Team.__index = Team

---Calls a function with this rank solving, printing and writing for itself.
---@param action function
---@param ... any
---@return any ...
function Team:alone(action, ...)
  local was_alone = self.is_alone
  local function set(alone)
    self.is_alone = alone
    self.work_alone(alone)
  end
  local _ <close> = setmetatable({}, { __close = function() set(was_alone) end })
  set(true)
  return action(...)
end

---Wraps a function so that only the first rank calls it, and all get its results.
---@param action function
---@return function
function Team:once(action)
  return function(...)
    if self.is_alone then return action(...) end
    self.meet()
    local results = self.rank == 0 and table.pack(pcall(action, ...)) or {}
    results = literal.decode(self.broadcast(literal.encode(results, "the results")))
    if not results[1] then error(results[2], 2) end
    return table.unpack(results, 2, results.n)
  end
end

---Lua orders a table's keys differently in each process, so that ranks in the same loop would
---solve different problems together.
local function sort_all_loops()
  local unsorted, orders = next, setmetatable({}, { __mode = "k" })
  local function sorted(values, key)
    local order = orders[values]
    if key == nil or not (order and order.place[key]) then
      order = { keys = text.sorted_keys(values), place = {} }
      for place, known in ipairs(order.keys) do order.place[known] = place end
      orders[values] = order
    end
    if key ~= nil and not order.place[key] then return unsorted(values, key) end
    for place = key == nil and 1 or order.place[key] + 1, #order.keys do
      local value = rawget(values, order.keys[place])
      if value ~= nil then return order.keys[place], value end
    end
    return nil
  end
  local plain_pairs = pairs
  rawset(_G, "next", sorted)
  rawset(_G, "pairs", function(values)
    local step, state, first = plain_pairs(values)
    return step == unsorted and sorted or step, state, first
  end)
end

---A file that is opened for writing is the first rank's; closing it waits for that rank.
---@param team kerf.Team
local function share_written_files(team)
  local open, output, shared = io.open, io.output, setmetatable({}, { __mode = "k" })
  local function open_shared(path, mode)
    if team.is_alone or type(mode) ~= "string" or not mode:find("^[wa]") then
      return open(path, mode)
    end
    local file
    local ok, message, code = team:once(function()
      local opened, reason, number = open(path, mode)
      file = opened
      return opened ~= nil, reason, number
    end)()
    if not ok then return nil, message, code end
    file = file or assert(open("/dev/null", mode))
    shared[file] = true
    return file
  end
  local function meeting_after(close)
    return function(file)
      file = file or output()
      local results = table.pack(close(file))
      if shared[file] and not team.is_alone then team.meet() end
      shared[file] = nil
      return table.unpack(results, 1, results.n)
    end
  end
  local files = getmetatable(io.stdout)
  files.__close, files.__index.close = meeting_after(files.__close), meeting_after(io.close)
  rawset(io, "close", files.__index.close)
  rawset(io, "open", open_shared)
  rawset(io, "output", function(file)
    return output(type(file) == "string" and assert(open_shared(file, "w")) or file)
  end)
end

---Each rank has its own temporary folders, and must fill them itself.
---@param team kerf.Team
local function keep_temporary_files_apart(team)
  local make, write, folders = core.temporary_folder, core.write_file, {}
  function core.temporary_folder()
    local guard, path = make()
    folders[path] = guard and true
    return guard, path
  end
  function core.write_file(path, content)
    if folders[path:match("(.*)/")] then return team:alone(write, path, content) end
    return write(path, content)
  end
end

---@param ranks kerf.Ranks
return function(ranks)
  local team = setmetatable(ranks, Team) --[[@as kerf.Team]]
  core.team = team
  math.randomseed(team:once(math.random)(0))
  sort_all_loops()
  share_written_files(team)
  keep_temporary_files_apart(team)
  for _, name in ipairs { "execute", "remove", "rename", "tmpname" } do
    rawset(os, name, team:once(os[name]))
  end
  local exit = os.exit
  rawset(os, "exit", function(status)
    if team.is_alone then error("os.exit cannot end a sweep's case", 2) end
    team.finish(math.tointeger(status) or status == false and 1 or 0)
    exit(status)
  end)
end
