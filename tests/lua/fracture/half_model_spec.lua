-- Half models give the values of the whole crack, however its face was drawn.
local kerf = require "kerf"
local support = require "support"

local hooke = kerf.material.hooke { E = 1, nu = 0.3 }

local whole = kerf.adapt(kerf.problem { material = hooke, boundary = { crack = { pressure = 1 } },
  mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { -0.5, 0.5 },
    cracks = { { from = { 0, 0 }, to = { 0.5, 0 } } } } })
local K = whole:fracture()[1].KI

local PULLED = { top = { ty = 1 }, ligament = { symmetry = true } }
local PRESSED = { face = { ty = 1 }, ligament = { symmetry = true } }

-- The upper half, with a face that runs from the left side to the tip at (0.5, 0).
local function half(face, boundary, flip)
  local outline = table.move({ { 0.5, 0, name = "ligament" }, { 1, 0 }, { 1, 0.5, name = "top" },
    { 0, 0.5 } }, 1, 4, #face + 1, face)
  for _, point in ipairs(flip and outline or {}) do point[1] = 1 - point[1] end
  return kerf.adapt(kerf.problem { mesh = kerf.mesh.shape { outline = outline }, material = hooke,
    boundary = boundary or PULLED }, { tol = 3e-3 })
end

local warnings
before_each(function() warnings = support.catch_warnings() end)
after_each(function() warnings.close() end)

describe("a half model", function()
  it("has a tip at half of a thin wedge", function()
    for index, gap in ipairs { 1e-4, 0.003, 0.008 } do
      local boundary = index == 3 and PRESSED or PULLED
      local tip = half({ { 0, gap, name = "face" } }, boundary, index == 2):fracture()[1]
      assert.near(K, tip.KI, K * (1e-4 + tip.wedge / 4))
      assert.near(tip.KI ^ 2, tip.J, 1e-9)
      assert.near(4 * gap, tip.wedge, 1e-5)
      assert.is_true(tip.error < 5e-4)
    end
    assert.equal("", warnings.text)
  end)

  it("has a tip at half of a blunt slit, square or round", function()
    local h = 0.0005
    local opening = whole:opening { points = 2 }[2]
    for _, corner in ipairs { { 0.5, h }, { 0.5 - h, h, center = { 0.5 - h, 0 } } } do
      local solution = half({ { 0, h }, corner }, PULLED, not corner.center)
      local tip, mouth = solution:fracture()[1], solution:opening { points = 2 }[2]
      assert.near(K, tip.KI, 2 * K * tip.wedge)
      assert.near(opening.opening, mouth.opening, 0.01 * opening.opening)
    end
    assert.equal("", warnings.text)
  end)

  it("has none at a notch, and refuses a blunt end that is loaded", function()
    for _, face in ipairs { { { 0, 0.01 } }, { { 0, 0.02 }, { 0.5, 0.02 } } } do
      support.fails(function() half(face):fracture() end, "no crack tip", "in a half model")
    end
    local solution = half({ { 0, 0.001, name = "face" }, { 0.5, 0.001 } }, PRESSED)
    support.fails(function() solution:fracture() end, "blunt end at (0.5, 0)", "loaded")
  end)

  it("measures a short crack once kerf.adapt has converged", function()
    for a, case in pairs { [0.001] = { 1e-3, 0.06286 }, [0.02] = { 1e-2, 0.2818 } } do
      local tip = kerf.adapt(kerf.problem { material = hooke,
        mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 3 } },
        boundary = { top = { ty = 1 },
          bottom = { where = function(x) return x >= a end, symmetry = true } },
      }, { tol = case[1] }):fracture()[1]
      assert.near(case[2], tip.KI, (2e-4 + tip.error) * case[2])
    end
  end)
end)

describe("many tips", function()
  it("have the same values measured together as one by one", function()
    local cracks = {}
    for index = 1, 4 do cracks[index] = { from = { index, 1 }, to = { index + 0.1 * index, 1 } } end
    local solution = kerf.adapt(kerf.problem { material = hooke,
      mesh = kerf.mesh.rectangle { x = { 0, 5 }, y = { 0, 2 }, cracks = cracks },
      boundary = { crack = { pressure = 1 } } }, { tol = 0.02 })
    local tips = solution:fracture()
    assert.equal(8, #tips)
    for index, tip in ipairs(tips) do assert.same(solution:fracture { tip = index }[1], tip) end
  end)
end)
