-- Time and memory of kerf.mesh.read against the number of cells: both should grow linearly.
-- Usage: kerf scripts/bench/read.lua

local core = require "kerf.core"

-- Reads one file in a process of its own, whose peak memory is then that of the reading.
local MEASURE = [[
  local function peak()
    local status <close> = assert(io.open("/proc/self/status"))
    return 1024 * status:read("a"):match("VmHWM:%s*(%d+)")
  end
  local path, before, start = io.read("a"), peak(), os.clock()
  local cells = kerf.mesh.read(path):cells()
  print(cells, os.clock() - start, peak() - before)
]]

local SQUARE = [[
  Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {1, 1, 0}; Point(4) = {0, 1, 0};
  Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
  Curve Loop(1) = {1:4}; Plane Surface(1) = {1};
  Transfinite Curve{1:4} = %d; Transfinite Surface{1}; Recombine Surface{1}; Mesh.Smoothing = 0;
  Physical Curve("rim") = {1:4}; Physical Surface("plate") = {1};
]]

---@param command string[]
---@param input? string
---@return string output
local function run(command, input)
  local outcome = assert(core.run(command, input))
  assert(outcome.ok, outcome.errors)
  return outcome.output
end

local _ <close>, folder = assert(core.temporary_folder())
local geo, path, rows = folder .. "/square.geo", folder .. "/square.msh", {}
for _, form in ipairs { { "msh22" }, { "msh41" }, { "msh41", "-bin" } } do
  local first
  for _, side in ipairs { 125, 250, 500, 1000 } do
    assert(core.write_file(geo, SQUARE:format(side + 1)))
    run { "gmsh", geo, "-2", "-o", path, "-format", table.unpack(form) }
    local cells, seconds, bytes = run({ arg[-1], "-e", MEASURE }, path):match("(%S+)%s(%S+)%s(%S+)")
    local row = { form = table.concat(form, " "), cells = tonumber(cells),
      seconds = tonumber(seconds), bytes_per_cell = math.floor(bytes / cells) }
    first = first or row
    row.time_per_cell = row.seconds / row.cells / (first.seconds / first.cells)
    rows[#rows + 1] = row
  end
end
print(kerf.rows(rows, { "form", "cells", "seconds", "time_per_cell", "bytes_per_cell" }))
