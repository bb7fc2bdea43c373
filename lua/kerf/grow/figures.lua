-- Gives the result of a run its methods that draw.

local checker = require "kerf.check"
local draw_curves = require "kerf.plot.curves"
local plot = require "kerf.plot"

local LENGTHS = { length = true, a = true, displacement = true }

---@param growth kerf.Growth
---@param name string
---@param draw fun(check: kerf.Checker, file: string, options: table): string?
local function add_figure(growth, name, draw)
  local check = checker("growth:" .. name)
  growth[name] = function(self, file, given)
    if self ~= growth then check:fail("call %s with a colon", name) end
    return draw(check, file, given == nil and {} or check:type(given, "the options", "table"))
  end
end

---@param growth kerf.Growth
---@param run kerf.grow.Run
---@param lines table<integer, table[]>
return function(growth, run, lines)
  local drawn, points = {}, {}
  for index, front in ipairs(run.fronts) do
    local line = lines[index]
    drawn[#drawn + 1] = #line > 0 and table.move(line, 1, #line, front.mouth and 2 or 1,
      { front.mouth, label = "path of tip " .. front.number })
      or nil
    for _, point in ipairs(line) do
      if point.cycles and point.cycles < math.huge then
        points[#points + 1] = { tip = front.number, cycles = point.cycles, length = point.length,
          a = point.a }
      end
    end
  end
  add_figure(growth, "plot", function(_, file, given)
    local options = { lines = drawn, loads = false }
    for key, value in pairs(given) do options[key] = value end
    return plot.outline(run.original, file, options)
  end)
  add_figure(growth, "plot_life", function(check, file, given)
    if not run.options.fatigue then check:fail("there are no cycles to plot without fatigue") end
    return draw_curves(check, points, file, given, { x = "cycles", y = "length", markers = false,
      ylabel = (given.y or "length") == "length" and "length grown" or nil,
      by = #drawn > 1 and "tip" or nil, lengths = LENGTHS })
  end)
  add_figure(growth, "plot_curve", function(check, file, given)
    if not growth.curve or #growth.curve.line == 0 then
      check:fail("a curve of force needs Kc or Jc, and no step, fatigue or force at a point")
    end
    return draw_curves(check, growth.curve.line, file, given,
      { x = "displacement", y = "force", markers = false, lengths = LENGTHS })
  end)
end
