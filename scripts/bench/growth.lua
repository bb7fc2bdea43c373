-- The beam with three holes, up to y = 3.9: to an accuracy here, and by steps of 0.1 in release
-- 1.0.0. It prints the misses of the path and the life, and with `release` the ratio of the times.

local options = kerf.args{
  "Times the growth of a crack in the beam with three holes.",
  { "accuracy", 3e-4, "of the path and the life" },
  { "step", 0, "grows by this step instead" },
  { "release", "", "the kerf program of release 1.0.0, to compare with" },
}
local core = require "kerf.core"
local X, CYCLES, HEIGHT = 5.3478, 19.08, 3.9

local started = core.seconds()
local how = options.step > 0 and { step = options.step, tol = 3e-3 }
  or { accuracy = options.accuracy }
how.paris, how.stop = { C = 1, m = 3 }, function(tip) return tip.y > HEIGHT end
local growth = kerf.grow(dofile((arg[0]:match "^(.*/)" or "") .. "three_holes.lua"), how)
local seconds, a, b = core.seconds() - started, growth[#growth - 1], growth[#growth]
local fraction = (HEIGHT - a.y) / (b.y - a.y)
local path = math.abs(a.x + fraction * (b.x - a.x) - X)
local life = math.abs((a.cycles + fraction * (b.cycles - a.cycles)) / CYCLES - 1)
print(("three holes, %s: %d steps in %.1f s; the path is off by %.1e, and the life by %.1e"):format(
  options.step > 0 and "step " .. options.step or "accuracy " .. options.accuracy, b.step, seconds,
  path, life))
if options.release == "" then return end

local released = assert(core.run{ options.release, arg[0], "step=0.1" }).output
local ratio = tonumber((assert(released:match(" in (%S+) s"), released))) / seconds
print(("release 1.0.0, %s%.1f times sooner; the target is 4"):format(released, ratio))
os.exit(path <= 1e-3 and life <= 1e-3 and ratio >= 4)
