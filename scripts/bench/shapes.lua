-- How the time to mesh a plate grows with its cracks. The time is the CPU's, with Gmsh's.

local core = require "kerf.core"

local function seconds()
  core.dismiss()
  local status <close> = assert(io.open("/proc/self/stat"))
  local user, system = status:read("a"):match("%) " .. ("%S+ "):rep(13) .. "(%d+) (%d+)")
  return os.clock() + (user + system) / 100
end

local function slanted(columns, rows)
  local cracks = {}
  for index = 0, columns * rows - 1 do
    local x, y, angle = index % columns + 0.5, index // columns + 0.5, math.pi * math.random()
    local dx, dy = math.cos(angle) / 4, math.sin(angle) / 4
    cracks[index + 1] = { from = { x - dx, y - dy }, to = { x + dx, y + dy } }
  end
  return kerf.mesh.shape{ cracks = cracks,
    outline = { { 0, 0 }, { columns, 0 }, { columns, rows }, { 0, rows } } }
end

local function level(columns, rows)
  local cracks = {}
  for index = 0, columns * rows - 1 do
    local x, y = index % columns, index // columns + 0.5
    cracks[index + 1] = { from = { x + 0.25, y }, to = { x + 0.75, y } }
  end
  return kerf.mesh.rectangle{ x = { 0, columns }, y = { 0, rows }, cracks = cracks }
end

math.randomseed(1)
local rows = {}
for index, case in ipairs{ { "shape", slanted, 5, 4 }, { "shape", slanted, 20, 10 },
  { "rectangle", level, 20, 15 }, { "rectangle", level, 60, 50 } } do
  local start = seconds()
  local mesh = case[2](case[3], case[4])
  rows[index] = { kind = case[1], cracks = case[3] * case[4], cells = mesh:cells(),
    seconds = seconds() - start }
end
print(kerf.rows(rows):select("kind", "cracks", "cells", "seconds"))
