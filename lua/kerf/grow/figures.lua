-- Gives the result of a run its methods that draw.

local check = require "kerf.check" "kerf.grow"
local plot = require "kerf.plot"

---Makes a method that draws a figure with some default options.
---@param growth kerf.Growth
---@param name string
---@param draw fun(file: string, options: table): string?
---@param defaults table
local function add_figure(growth, name, draw, defaults)
  growth[name] = function(self, file, given)
    if self ~= growth then check:fail("call %s with a colon", name) end
    local options = {}
    for _, source in ipairs { defaults, given == nil and {} or check:type(given, "the options",
      "table") } do
      for key, value in pairs(source) do options[key] = value end
    end
    return draw(file, options)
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
        points[#points + 1] = { tip = front.number, cycles = point.cycles, length = point.length }
      end
    end
  end
  add_figure(growth, "plot", function(file, options)
    return plot.outline(run.original, file, options)
  end, { lines = drawn, loads = false })
  add_figure(growth, "plot_life", function(file, options)
    if not run.options.fatigue then check:fail("there are no cycles to plot without fatigue") end
    return plot.curves(points, file, options)
  end, { x = "cycles", y = "length", ylabel = "length grown", by = #drawn > 1 and "tip" or nil,
    markers = false })
  add_figure(growth, "plot_curve", function(file, options)
    if not growth.curve or #growth.curve.line == 0 then
      check:fail("a curve of force needs Kc or Jc, and no step, fatigue or force at a point")
    end
    return plot.curves(growth.curve.line, file, options)
  end, { x = "displacement", y = "force", markers = false })
end
