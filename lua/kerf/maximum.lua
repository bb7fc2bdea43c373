-- The greatest value of a field.

local checker = require "kerf.check"
local core = require "kerf.core"

---@class kerf.Solution
local Solution = core.methods.Solution

---Finds the greatest value of a field, and where it is. A warning says if that is a singular point,
---where the true value is infinite. The goal `max` of `kerf.adapt` gives it to a tolerance.
---
---    print(solution:max("uy"))
---@param field string a field of `solution:at`, such as "s1" or "mises"
---@param options? {on: string?} `on` is the side or region to search; the whole body by default
---@return number value the greatest value
---@return number x where it is
---@return number y where it is
function Solution:max(field, options)
  local check = checker "solution:max"
  check:object(self, "self", "Solution")
  local value, x, y, pole = core.maximum(self, field, check:options(options, { "on" }).on)
  if pole then
    check:notice("%s is greatest at the singular point (%.6g, %.6g), %s, where it has no finite "
      .. "value: %.6g only reflects the cells there; name a side away from it with `on`", field,
      pole.x, pole.y, pole.what, value)
  end
  return value, x, y
end
