-- The ways to make a mesh.

local core = require "kerf.core"

return { rectangle = core.mesh.rectangle }
