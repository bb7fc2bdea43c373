-- The notched square, until it is cut. Prints the greatest force, the sweeps, and the peak memory
-- in bytes.

local core = require "kerf.core"

local options = kerf.args{
  "Cracks the notched square by a phase field.",
  { "method", "adaptive", "Kerf's own, or the usual one", choices = { "adaptive", "usual" } },
  { "length", 0.015, "that of the damage" },
}
local length = options.length

---@param cells? integer[]
---@return kerf.Problem
local function square(cells)
  return kerf.problem{
    mesh = kerf.mesh.rectangle{ x = { 0, 1 }, y = { 0, 1 }, cells = cells,
      cracks = { { from = { 0, 0.5 }, to = { 0.5, 0.5 } } } },
    material = kerf.material.hooke{ E = 210, nu = 0.3, plane = "strain" },
    boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 0, uy = 1 } },
    damage = { Gc = 2.7e-3, length = length },
  }
end

local methods = {}

function methods.adaptive()
  local run = kerf.evolve(square(), { factors = { 0.008 }, reaction = "top" })
  assert(run[#run].fy < 0.01 * run.peak.fy, "the square is not cut")
  return run.peak.fy, run.sweeps
end

-- Degree 1, cells of a quarter of the length within two lengths of the known path, steps of 1e-5
-- from 0.005, and plain sweeps to the same tolerance as Kerf's own.
function methods.usual()
  local across = 2 * math.ceil(4 / length / 16)
  local problem = square{ across, across }
  local space = kerf.space(problem:mesh(), { degree = 1 })
  for level = 1, 3 do
    local reach = 2 * length * 2 ^ (3 - level)
    space = space:refine(function(cell)
      return cell.x > 0.5 - reach and math.abs(cell.y - 0.5) < reach and "h"
    end)
  end
  local solution, peak, sweeps = nil, 0, 0
  for step = 0, 300 do
    local result
    solution, result = assert(core.damage.step(core.scale_loads(problem, 0.005 + 1e-5 * step),
      space,
      { before = solution, start = solution, tol = 1e-2 / 30, sweeps = 1e5, plain = true }))
    local _, force = solution:reaction("top")
    peak, sweeps = math.max(peak, force), sweeps + result.sweeps
    if force < 0.05 * peak then return peak, sweeps end
  end
  error "the square is not cut"
end

local peak, sweeps = methods[options.method]()
local status <close> = assert(io.open "/proc/self/status")
print(peak, sweeps, 1024 * status:read "a":match "VmHWM:%s*(%d+)")
