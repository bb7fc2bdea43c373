-- What Kerf understood of a problem.

local check = require "kerf.check" "problem:summary"
local core = require "kerf.core"
local material = require "kerf.material"
local rows = require "kerf.rows"
local text = require "kerf.text"

---@class kerf.Problem
local Problem = core.methods.Problem

-- A sum below this fraction of its terms is rounding.
local ROUNDING = 1e-11

local LOADS = { antiplane = { "fz" }, axisymmetric = { "fx", "fy" } }

---Forces are per unit thickness. Moments are about the origin, anticlockwise. In axisymmetry
---forces are those of the whole ring, with `fx` the sum of the radial ones, and there is no moment.
---@class kerf.Summary
---@field bodies kerf.Rows each connected part's `area`, its extent `xmin`, `xmax`, `ymin` and
---`ymax`, and the `fx`, `fy` and `moment` of the body force on it, to about 1 % if that jumps
---@field tips kerf.Rows each tip's `x`, `y`, `heading` and `mirrored`, as in `solution:fracture`
---@field entries kerf.Rows each boundary entry's `name`, the keys that it `gives`, its `length` or
---number of `points`, its extent as for a body, the number of `jumps` of its functions, and the
---`fx`, `fy` and `moment` of its loads; that of a support is `solution:reaction`
---@field fx number the sum of all loads along x
---@field fy number that along y
---@field moment number their moment
---@field fz? number in anti-plane shear, in place of these three, here and in the rows
---@field power? number likewise in heat flow: the heat that sources and fluxes bring in
---@field note? string why the tips of a half model could not be looked for

---@param total table
---@param gross number the sum of the sizes of its forces
---@param reach number how far the body lies from the origin
local function drop_rounding(total, gross, reach)
  for key, scale in pairs { fx = gross, fy = gross, moment = gross * reach, xmin = reach / 100,
    xmax = reach / 100, ymin = reach / 100, ymax = reach / 100 } do
    if total[key] and math.abs(total[key]) <= ROUNDING * scale then total[key] = 0.0 end
  end
end

---@param summary kerf.Summary
local function add_up(summary)
  local gross, reach = 0, 0
  for _, body in ipairs(summary.bodies) do
    reach = math.max(reach, -body.xmin, body.xmax, -body.ymin, body.ymax)
  end
  for _, list in ipairs { summary.bodies, summary.entries } do
    for _, row in ipairs(list) do
      for _, key in ipairs { "fx", "fy", "moment" } do summary[key] = summary[key] + row[key] end
      drop_rounding(row, row.gross, reach)
      gross, row.gross = gross + row.gross, nil
    end
  end
  drop_rounding(summary, gross, reach)
end

---Only a solution tells a half model's ligament from a roller, so this takes a coarse one.
---@param problem kerf.Problem
---@return table[] tips
local function mirrored_tips(problem)
  local linear <close> = problem:with {
    material = material.hooke { E = 1, nu = 0.3, plane = problem:plane() },
    temperature = false, eigenstrain = false, residual_stress = false, damage = false }
  local space = core.space(problem:mesh(), { degree = 2 })
  local solution <close>, why = core.newton():attempt(linear, space) -- which gives no warnings
  if not solution then error(why, 0) end
  return core.mirrored_tips(solution)
end

---@param problem kerf.Problem
---@param summary kerf.Summary
local function list_tips(problem, summary)
  local tips, may_mirror = summary.tips, false
  for index, tip in ipairs(problem:mesh():tips()) do
    tips[index] = { x = tip.x, y = tip.y, heading = math.atan(tip.ahead[2] + 0.0, tip.ahead[1]),
      mirrored = false }
  end
  for _, entry in ipairs(summary.entries) do
    may_mirror = may_mirror or entry.length and select(2, entry.gives:gsub("%f[%a]u%a", "")) == 1
  end
  if not may_mirror then return end
  local ok, found = pcall(mirrored_tips, problem)
  if not ok then
    summary.note = "the tips of a half model are not listed, since a trial solve failed: "
      .. tostring(found)
    return
  end
  for _, tip in ipairs(found) do tips[#tips + 1], tip.mirrored = tip, true end
end

---The same rows to six digits, without the columns that are empty or zero throughout.
---@param list kerf.Rows
---@return string
local function brief(list)
  local shown, columns = {}, {}
  for _, name in ipairs(list:columns()) do
    local used = name:find("^[xy]") or name == "heading"
    for index, row in ipairs(list) do
      local value = row[name]
      used = used or value and value ~= 0
      shown[index] = shown[index] or {}
      shown[index][name] = math.type(value) == "float" and tonumber(text.number(value, 6)) or value
    end
    if used then columns[#columns + 1] = name end
  end
  return (("\n" .. tostring(rows(shown, columns))):gsub("\n", "\n  "))
end

local metatable = { __name = "kerf.Summary" }

---@param summary kerf.Summary
---@return string
function metatable.__tostring(summary)
  local lines = {}
  for _, part in ipairs { { summary.bodies, "body", "bodies" }, { summary.tips, "tip", "tips" },
    { summary.entries, "boundary entry", "boundary entries" } } do
    local list = part[1]
    lines[#lines + 1] = #list .. " " .. part[#list == 1 and 2 or 3]
      .. (#list > 0 and brief(list) or "")
  end
  lines[#lines + 1] = summary.fz and "all loads: fz = " .. text.number(summary.fz, 6)
    or summary.power and "all sources and fluxes: power = " .. text.number(summary.power, 6)
    or ("all loads: fx = %s, fy = %s"):format(
      text.number(summary.fx, 6), text.number(summary.fy, 6))
    .. (summary.moment and ", moment about the origin = " .. text.number(summary.moment, 6) or "")
  lines[#lines + 1] = summary.note
  return table.concat(lines, "\n")
end

---The core gives a force across the plane, or a power, as the first of two components. A ring has
---no moment.
---@param summary kerf.Summary
---@param names string[] of the loads that the plane has
local function name_loads(summary, names)
  for _, list in ipairs { summary.bodies, summary.entries, { summary } } do
    for _, row in ipairs(list) do
      local values = { row.fx, row.fy, row.moment }
      row.fx, row.fy, row.moment = nil, nil, nil
      for index, name in ipairs(names) do row[name] = values[index] end
    end
  end
end

---Shows what Kerf understood: the bodies, the tips, and each entry's extent and total force.
---
---    print(problem:summary())
---@return kerf.Summary summary a table that prints as a report
function Problem:summary()
  local bodies, entries = core.problem_totals(check:object(self, "self", "Problem"))
  for index, entry in ipairs(entries) do
    entry.points = entry.points > 0 and entry.points or nil
    entry.name, entry.gives = entry.name or ("[%d]"):format(index), table.concat(entry.gives, " ")
  end
  local loads = self:plane():find("heat") and { "power" } or LOADS[self:plane()]
    or { "fx", "fy", "moment" }
  local summary = {
    bodies = rows(bodies, { "area", "xmin", "xmax", "ymin", "ymax", table.unpack(loads) }),
    tips = rows({}, { "x", "y", "heading", "mirrored" }),
    entries = rows(entries, { "name", "gives", "length", "points", "xmin", "xmax", "ymin", "ymax",
      "jumps", table.unpack(loads) }),
    fx = 0.0, fy = 0.0, moment = 0.0,
  }
  add_up(summary)
  name_loads(summary, loads)
  list_tips(self, summary)
  return setmetatable(summary, metatable)
end
