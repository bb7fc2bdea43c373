-- What Kerf knows of the fatigue laws that it made, by the function that users hold.

---@class kerf.fatigue.Traits
---@field rate kerf.FatigueLaw the formula, which does not check its arguments
---@field Kc? number the K at which the rate has no bound
---@field covers? fun(dK: number, R: number): boolean whether a table's data reach that far

---@type table<function, kerf.fatigue.Traits>
local laws = setmetatable({}, { __mode = "k" })

return laws
