---@meta

---A way to get from a solution to a better space.
---@class kerf.Strategy
local Strategy = {}
