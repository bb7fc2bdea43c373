-- Kerf's public names, gathered from the C core and the Lua library.

local core = require "kerf.core"

require "kerf.space"
require "kerf.line"
require "kerf.maximum"
require "kerf.fracture"
require "kerf.faces"
require "kerf.summary"
require "kerf.scan"

---Finite elements for cracks in two dimensions.
---@class kerf
local kerf = {
  ---The version of Kerf, such as "1.1.0".
  version = core.version,
  ---The greatest `degree`, `level`, `cells`, `dofs`, `threads` and `pixels` of a map.
  limits = core.limits,
  ---Makes meshes: rectangles, shapes, Gmsh files and tables.
  mesh = require "kerf.mesh",
  space = core.space,
  ---Makes materials.
  material = require "kerf.material",
  map = require "kerf.map",
  read = require "kerf.read",
  problem = core.problem,
  heat = core.heat,
  newton = core.newton,
  strategy = require "kerf.strategy",
  adapt = require "kerf.adapt",
  evolve = require "kerf.evolve",
  grow = require "kerf.grow",
  ---Laws of fatigue crack growth, and rainflow counting.
  fatigue = require "kerf.fatigue",
  load = require "kerf.load",
  ---Ready problems for the standard fracture specimens.
  specimen = require "kerf.specimen",
  plot = require "kerf.plot",
  sweep = require "kerf.sweep",
  series = require "kerf.series",
  rows = require "kerf.rows",
  args = require "kerf.args",
  folder = require "kerf.folder",
  help = require "kerf.help",
  report = require "kerf.report",
}

return kerf
