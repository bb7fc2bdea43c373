-- Kerf's public names, gathered from the C core and the Lua library.

local core = require "kerf.core"

require "kerf.space"
require "kerf.solution"
require "kerf.fracture"

---Finite elements for cracks in two dimensions.
---@class kerf
local kerf = {
  version = core.version,
  limits = core.limits,
  mesh = require "kerf.mesh",
  space = core.space,
  material = core.material,
  problem = core.problem,
  newton = core.newton,
  strategy = require "kerf.strategy",
  adapt = require "kerf.adapt",
  grow = require "kerf.grow",
  load = require "kerf.load",
  specimen = require "kerf.specimen",
  plot = require "kerf.plot",
  sweep = require "kerf.sweep",
  rows = require "kerf.rows",
  args = require "kerf.args",
  help = require "kerf.help",
  report = require "kerf.report",
}

return kerf
