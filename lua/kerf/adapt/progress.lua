-- The clock of an adaptive run, and its line of progress on a terminal.

local core = require "kerf.core"

---@class kerf.adapt.Progress
---@field private started number
---@field private watched boolean
local Progress = {}
Progress.__index = Progress

---Stamps a row of the history with the time, and shows it.
---@param row table
function Progress:record(row)
  row.seconds = core.seconds() - self.started
  if not self.watched then return end
  io.stderr:write(("\rkerf.adapt: cycle %d, %d unknowns, error %.1e\27[K")
    :format(row.cycle, row.dofs, row.goal_error or row.error))
end

function Progress:__close()
  if self.watched then io.stderr:write "\r\27[K" end
end

---@return kerf.adapt.Progress progress for a `<close>` variable
return function()
  return setmetatable({ started = core.seconds(), watched = core.is_terminal(2) }, Progress)
end
