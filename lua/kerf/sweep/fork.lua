-- Deals tasks to forked processes. Each task has a process of its own, so that none can change or
-- bring down another.

local core = require "kerf.core"

---Runs `work` for each task somewhere, and `receive` here: with the text that `work` returned, or
---with nil and the reason why there is none. Returns what `receive` made of each task.
---@alias kerf.Dealer fun(tasks: integer[], jobs: integer, work: (fun(task: integer): string),
---  receive: fun(task: integer, reply: string?, reason: string?): table): table<integer, table>

---@param worker userdata
local function stop(worker)
  getmetatable(worker).__close(worker)
end

local stopping_all = {
  __close = function(workers)
    for _, worker in ipairs(workers) do stop(worker) end
  end,
}

---@param ending { ok: boolean, status: integer?, signal: integer?, signal_name: string?,
---  output: string }
---@return string? reply
---@return string? reason
local function reply_of(ending)
  if ending.ok and ending.output ~= "" then return ending.output end
  if ending.status then return nil, ("its process exited with status %d"):format(ending.status) end
  return nil, ("its process died of signal %d (%s)"):format(ending.signal, ending.signal_name)
end

---@type kerf.Dealer
return function(tasks, jobs, work, receive)
  local workers <close> = setmetatable({}, stopping_all)
  local results, task_of, started = {}, {}, 0
  while started < #tasks or #workers > 0 do
    if started < #tasks and #workers < jobs then
      local task = tasks[started + 1]
      local worker, reason = core.start_worker(function() return work(task) end)
      if worker then
        started, workers[#workers + 1], task_of[worker] = started + 1, worker, task
      elseif #workers > 0 then
        jobs = #workers -- the system allows no more
      else
        started = started + 1
        results[task] = receive(task, nil, reason)
      end
    else
      local place, ending = core.wait_for_worker(workers)
      if place then
        local worker = table.remove(workers, place)
        local task = task_of[worker]
        task_of[worker] = nil
        stop(worker)
        results[task] = receive(task, reply_of(ending))
      end
    end
  end
  return results
end
