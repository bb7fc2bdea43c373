-- Solves a job in each style of a pair, and brings the results back to the job's units.

local core = require "kerf.core"
local new_frame = require "twins.frame"
local new_mesh = require "twins.meshes"
local new_problem = require "twins.problem"

local MOST_DOFS = 100000

---@class twins.Outcome
---@field tips? table[] the rows of `solution:fracture()`, in the job's frame and units
---@field failure? string the error, in place of them
---@field warnings string[]
---@field rounding number the farthest that rounding moved a point
---@field half boolean

---Until the result is closed, what goes to standard error is added to `warnings`.
local function catch(warnings)
  local stderr = io.stderr
  rawset(io, "stderr", { write = function(_, ...)
    warnings[#warnings + 1] = table.concat{ ... }:match("warning: (.-)\n?$")
  end })
  return setmetatable({}, { __close = function() rawset(io, "stderr", stderr) end })
end

local function in_job_units(row, frame)
  local stress, length = frame.stress, frame.length
  local tip = { error = row.error, J = row.J / (stress * length) }
  tip.x, tip.y = frame:inverse(row.x, row.y)
  if row.KI then
    tip.KI, tip.KII = row.KI / (stress * math.sqrt(length)), row.KII / (stress * math.sqrt(length))
  end
  if row.T then tip.T, tip.T_error = row.T / stress, row.T_error / stress end
  return tip
end

---@param job twins.Job
---@param pair twins.Style[]
---@param tol number
---@param stem? string where a mesh file is kept, without its ending
---@return twins.Outcome[]
return function(job, pair, tol, stem)
  local _ <close>, folder = assert(core.temporary_folder())
  local outcomes, mesh = {}, nil
  for index, style in ipairs(pair) do
    local frame, outcome = new_frame(style), { warnings = {}, half = style.half ~= nil }
    local _ <close> = catch(outcome.warnings)
    local ok, failure = pcall(function()
      mesh = style.functions and mesh or new_mesh(job, style, frame, stem or folder .. "/job")
      local problem, tips = new_problem(job, style, frame, mesh), {}
      local solution = kerf.adapt(problem, { tol = tol, max_dofs = MOST_DOFS })
      for place, row in ipairs(solution:fracture()) do tips[place] = in_job_units(row, frame) end
      outcome.tips = tips
    end)
    outcome.failure, outcome.rounding = not ok and failure or nil, frame.rounding
    outcomes[index] = outcome
  end
  return outcomes
end
