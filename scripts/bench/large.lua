-- One solve of the cracked plate, on a mesh of degree 4. Prints the unknowns, the peak memory in
-- bytes, and the seconds in Kerf's own code and in MUMPS and METIS.

local started = require "kerf.core".seconds()
local options = kerf.args{
  { "cells", 178, "the cells along each side; an even number", kind = "integer" },
  { "distort", 0, "how far the inner nodes are moved, as a fraction of a cell" },
  { "beta", 0, "the density law's parameter" },
}
local n = options.cells

---The same cells with their nodes moved, so that no two share a matrix.
---@return kerf.Mesh
local function distorted()
  local nodes, cells, sides = {}, {}, { bottom = {}, top = {}, crack = {} }
  for j = 0, n do
    for i = 0, n do
      local node = #nodes + 1
      local move = (i % n == 0 or j % (n // 2) == 0) and 0 or options.distort
      nodes[node] = { (i + move * math.sin(node)) / n, (j + move * math.sin(node ^ 2)) / n }
      if i < n and j < n then cells[#cells + 1] = { node, node + 1, node + n + 2, node + n + 1 } end
      local side = j == 0 and "bottom" or j == n and "top" or 2 * j == n and 2 * i >= n and "crack"
      if side then table.insert(sides[side], node) end
    end
  end
  return kerf.mesh.new{ nodes = nodes, cells = cells, sides = sides }
end

local plate = options.distort > 0 and distorted() or kerf.mesh.rectangle{ cells = { n, n },
  x = { 0, 1 }, y = { 0, 1 }, cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } } }
local solution = kerf.newton():solve(kerf.problem{
  mesh = plate,
  material = kerf.material.density{ E = 1, nu = 0.3, beta = options.beta },
  boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 0, uy = 0.01 } },
}, kerf.space(plate, { degree = 4 }))

local seconds = solution:stats().seconds
local libraries = seconds.ordering + seconds.analysis + seconds.factor + seconds.solve
local status <close> = assert(io.open "/proc/self/status")
print(solution:dofs(), 1024 * status:read "a":match "VmHWM:%s*(%d+)",
  require "kerf.core".seconds() - started - libraries, libraries)
