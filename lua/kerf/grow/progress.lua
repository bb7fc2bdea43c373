-- Tells how far a run has come: on one line of a terminal, or on a line for each step if asked.

local core = require "kerf.core"
local life = require "kerf.grow.life"
local runs = require "kerf.grow.run"
local text = require "kerf.text"

---@class kerf.grow.Progress
---@field private lasting boolean whether each step gets a line
---@field private shown boolean
local Progress = {}
Progress.__index = Progress

---@param run kerf.grow.Run
function Progress:show(run)
  if not self.shown then return end
  local line = ("kerf.grow: step %d, length %s"):format(run.steps, text.number(runs.length(run), 5))
  if run.options.fatigue then
    line = ("%s, %s cycles"):format(line, text.number(life.cycles(run), 5))
  end
  if run.caution > 1 then line = line .. " (again, in shorter steps)" end
  -- On a terminal the line stands above that of kerf.adapt, and is written over.
  io.stderr:write(self.lasting and line .. "\n"
    or ("%s\r%s\27[K\n"):format(self.written and "\27[A" or "", line))
  self.written = true
end

function Progress:__close()
  if self.written and not self.lasting then io.stderr:write "\27[A\r\27[K" end
end

---@param wanted? boolean
---@return kerf.grow.Progress progress for a `<close>` variable
return function(wanted)
  local shown = wanted or wanted == nil and core.is_terminal(2)
  return setmetatable({ lasting = wanted == true, shown = shown }, Progress)
end
