-- Kerf's public names, gathered from the C core and the Lua library.

local core = require "kerf.core"

---Finite elements for cracks in two dimensions.
---@class kerf
local kerf = {
  version = core.version,
  limits = core.limits,
}

return kerf
