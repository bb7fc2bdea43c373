-- One function over many cases, on several processes.

local cases_of = require "kerf.sweep.cases"
local check = require "kerf.check"("kerf.sweep")
local core = require "kerf.core"
local inspect = require "kerf.inspect"
local literal = require "kerf.sweep.literal"
local open_journal = require "kerf.sweep.journal"
local rows = require "kerf.rows"
local text = require "kerf.text"

local MOST_JOBS = 1024

---@param ... table
---@return table
local function merged(...)
  local all = {}
  for _, part in ipairs { ... } do
    for key, value in next, part do all[key] = value end
  end
  return all
end

---@param case table
---@param row any what the user's function returned
---@return string literal of the row without its case's keys
local function encode_row(case, row)
  if row ~= nil and type(row) ~= "table" then
    error("the function must return a table such as {J = 1}, not " .. core.describe(row), 0)
  end
  local result = merged(row or {})
  for key, value in pairs(result) do
    if type(key) ~= "string" then
      error("every value in the row needs a name, as in {J = 1}", 0)
    elseif case[key] ~= nil then
      if case[key] ~= value then error(('the row changes the parameter "%s"'):format(key), 0) end
      result[key] = nil
    end
  end
  return literal.encode(result, "the row")
end

---Runs in the case's own process.
---@param run function
---@param case table
---@param index integer
---@return string literal of the result
local function run_case(run, case, index)
  math.randomseed(index) -- or every process would draw the same numbers
  local ok, result = pcall(function() return encode_row(case, run(merged(case))) end)
  if ok then return result end
  return literal.encode({ failure = type(result) == "string" and result or inspect(result) }, "")
end

---A line on the terminal that counts the cases, and is wiped when it is closed.
---@param total integer
---@param wanted boolean
local function progress_line(total, wanted)
  local start = core.seconds()
  local function draw(line)
    if wanted and core.is_terminal(2) then io.stderr:write("\r\27[K", line) end
  end
  return setmetatable({
    wipe = function() draw("") end,
    show = function(done)
      local left = done > 0 and (core.seconds() - start) / done * (total - done)
      draw(("kerf.sweep: %d of %d cases%s"):format(done, total,
        left and (", about %d s left"):format(math.ceil(left)) or ""))
    end,
  }, { __close = function(self) self.wipe() end })
end

---@param cases table[]
---@param names string[]
---@param results table[]
---@return kerf.SweepRows
local function gather(cases, names, results)
  local list, measured = { failed = 0 }, {}
  for index, case in ipairs(cases) do
    list[index] = merged(results[index], case)
    if results[index].failure then list.failed = list.failed + 1 end
    for name in pairs(results[index]) do measured[name] = true end
  end
  local columns = merged(names)
  for _, name in ipairs(names) do measured[name] = nil end
  for _, name in ipairs(text.sorted_keys(measured)) do
    if name ~= "failure" then columns[#columns + 1] = name end
  end
  if measured.failure then columns[#columns + 1] = "failure" end
  return rows(list, columns) --[[@as kerf.SweepRows]]
end

---@param cases table[]
---@return string[]
local function literals_of(cases)
  local literals = {}
  for index, case in ipairs(cases) do
    local ok, code = pcall(literal.encode, case, "the parameters")
    if not ok then check:fail("with a file, %s", code) end
    literals[index] = code
  end
  return literals
end

---The rows of a sweep. That of a failed case has its message under `failure`.
---@class kerf.SweepRows: kerf.Rows
---@field failed integer the number of cases that failed

---@class kerf.SweepOptions
---@field jobs? integer how many cases run at once; the number of cores by default
---@field file? string keeps each finished case, and the next sweep with this file skips those
---@field progress? boolean false hides the count of cases that is shown on a terminal

---Calls a function for every combination of the parameters, on several processes. The names count
---in alphabetical order, and the last varies fastest.
---
---Each case runs in its own copy of the script's process, so it sees every variable but changes
---none: only its row comes back. A case that fails, or whose process dies, gives a warning and a
---row with a `failure`, and the others go on.
---
---    local rows = kerf.sweep({ a = { 1, 2 }, b = { 10, 20 } }, function(case)
---      return { sum = case.a + case.b }
---    end)
---@param parameters table<string, any[]>|table[] lists of values by name, or a list of the cases
---@param run fun(case: table): table? returns a row of numbers, strings, booleans and tables
---@param options? kerf.SweepOptions how to run
---@return kerf.SweepRows rows in the order of the cases, each with its case's keys
local function sweep(parameters, run, options)
  local cases, names = cases_of(check, parameters)
  check:type(run, "the second argument", "function")
  options = merged({ jobs = math.min(core.cores(), MOST_JOBS), progress = true },
    check:options(options, { "jobs", "file", "progress" }))
  local jobs = check:integer(options.jobs, "jobs", 1, MOST_JOBS)
  check:type(options.progress, "progress", "boolean")
  local keys = options.file ~= nil and literals_of(cases)
  local journal = keys and open_journal(check, check:type(options.file, "file", "string"), names)

  local results, tasks = {}, {}
  for index = 1, #cases do
    results[index] = journal and journal.finished[keys[index]]
    if not results[index] then tasks[#tasks + 1] = index end
  end
  if #tasks < #cases then
    io.stderr:write(('kerf.sweep: %d of %d cases are taken from "%s"; remove it to start anew\n')
      :format(#cases - #tasks, #cases, options.file))
  end

  local done = 0
  local progress <close> = progress_line(#tasks, options.progress)
  progress.show(done)
  local deal = require(core.team and "kerf.sweep.ranks" or "kerf.sweep.fork")
  local fresh = deal(tasks, jobs, function(index)
    return run_case(run, cases[index], index)
  end, function(index, reply, reason)
    local result = reply and literal.decode(reply) or { failure = reason or "its row was damaged" }
    done = done + 1
    if result.failure then
      progress.wipe()
      check:warn("the case %s failed: %s", inspect(cases[index], math.huge), result.failure)
    elseif journal then
      journal:add(keys[index], reply)
    end
    progress.show(done)
    return result
  end)
  return gather(cases, names, merged(results, fresh))
end

return sweep
