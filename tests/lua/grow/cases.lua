-- Bodies and laws that the specs of growth share.

local assert = require "luassert"
local kerf = require "kerf"

local cases = {}

cases.hooke = kerf.material.hooke { E = 1, nu = 0.3 }
cases.paris = kerf.fatigue.paris { C = 1, m = 3 }

-- The cycles in which a centre crack in a wide plate grows from a = 1 to 2, by that law.
cases.doubling = (2 - math.sqrt(2)) / math.pi ^ 1.5

function cases.crack(x0, y0, x1, y1) return { from = { x0, y0 }, to = { x1, y1 } } end

function cases.plate(w, h, shape, material)
  shape.outline = { { -w, -h, name = "bottom" }, { w, -h }, { w, h, name = "top" }, { -w, h } }
  return kerf.problem { mesh = kerf.mesh.shape(shape), material = material or cases.hooke,
    boundary = { top = { ty = 1 }, bottom = { ty = -1 } } }
end

local centre
function cases.centre()
  centre = centre or cases.plate(1000, 1000, { cracks = { cases.crack(-1, 0, 1, 0) } })
  return centre
end

-- Grows to an accuracy of 1e-2 unless the options say otherwise.
function cases.grow(problem, options)
  options.accuracy = options.accuracy or not options.step and 1e-2 or nil
  return kerf.grow(problem, options)
end

-- The life is within its own estimate, which is within the accuracy.
function cases.has_life(known, growth, accuracy)
  assert.near(known, growth.life, (growth.life_error + 1e-4) * known)
  assert.is_true(growth.life_error <= (accuracy or 1e-2), tostring(growth.life_error))
end

return cases
