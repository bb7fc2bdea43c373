-- One linear solve of the cracked plate, on a uniform mesh of degree 4. Prints the unknowns, the
-- peak memory in bytes, and the seconds in Kerf's own code and in MUMPS and METIS.

local started = require "kerf.core".seconds()
local options = kerf.args{ { "cells", 178, "the cells along each side", kind = "integer" } }
local plate = kerf.mesh.rectangle{
  x = { 0, 1 }, y = { 0, 1 }, cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } },
  cells = { options.cells, options.cells },
}
local solution = kerf.newton():solve(kerf.problem{
  mesh = plate,
  material = kerf.material.hooke{ E = 1, nu = 0.3 },
  boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 0, uy = 0.01 } },
}, kerf.space(plate, { degree = 4 }))

local seconds = solution:stats().seconds
local libraries = seconds.ordering + seconds.analysis + seconds.factor + seconds.solve
local status <close> = assert(io.open "/proc/self/status")
print(solution:dofs(), 1024 * status:read "a":match "VmHWM:%s*(%d+)",
  require "kerf.core".seconds() - started - libraries, libraries)
