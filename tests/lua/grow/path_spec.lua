local cases = require "grow.cases"
local kerf = require "kerf"
local kink = require "kerf.grow.kink"
local support = require "support"

local crack, grow, plate = cases.crack, cases.grow, cases.plate
local fatigue = { law = cases.paris }

local warnings
before_each(function() warnings = support.catch_warnings() end)
after_each(function() warnings.close() end)

describe("the path of a crack", function()
  it("leaves pure shear at the known angle of each criterion", function()
    for name, degrees in pairs { hoop = 70.53, symmetry = 77.33, release = 75.8 } do
      assert.near(-degrees, math.deg(kink.angle(name, 0, 1)), 0.06)
    end
  end)

  it("turns and fails at a tiny beta as it does at none", function()
    local rows = {}
    for index, beta in ipairs { 0, 1e-6 } do
      rows[index] = grow(kerf.problem {
        mesh = kerf.mesh.rectangle { x = { -2, 2 }, y = { -2, 2 },
          cracks = { crack(-0.3, 0, 0.3, 0) } },
        material = kerf.material.density { E = 1, nu = 0.3, beta = beta },
        boundary = { top = { tx = 1e-3, ty = 1e-4 }, bottom = { tx = -1e-3, ty = -1e-4 },
          left = { ty = -1e-3 }, right = { ty = 1e-3 } },
      }, { step = 0.1, steps = 0, tol = 1e-2, Jc = 1e-6 })[2]
      assert.near(-68.6, math.deg(rows[index].kink), 0.1)
    end
    assert.near(rows[1].load_factor, rows[2].load_factor, 2e-3)
  end)

  it("warns where a nonlinear zone leaves the first load in doubt", function()
    local function start(beta)
      grow(plate(1, 1, { cracks = { crack(-1, 0, 0, 0) } },
        kerf.material.density { E = 1, nu = 0.3, beta = beta }):with { boundary = {
        bottom = { ux = 0, uy = 0 }, top = { ux = 0.01, uy = 0.01 } } },
        { Jc = 1e-4, steps = 0, accuracy = 2e-3 })
    end
    start(-1e-6)
    assert.equal("", warnings.text)
    start(-20)
    support.contains(warnings.text, "no fixed ratio")
  end)

  it("is the same on a half model and on a mesh from tables", function()
    local whole = grow(kerf.specimen.edge_crack { a = 0.5, height = 2 },
      { length = 0.2, fatigue = fatigue })
    local half = grow(kerf.problem { mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 } },
      material = cases.hooke, boundary = { top = { ty = 1 },
        bottom = { where = function(x) return x >= 0.5 end, symmetry = true } } },
      { length = 0.2, fatigue = fatigue })
    -- Neither life is exact, so they may differ by both their errors.
    assert.near(whole.life, half.life, (whole.life_error + half.life_error) * whole.life)
    assert.is_true(math.max(whole.life_error, half.life_error) <= 1e-2)
    for _, gap in ipairs { 0, 0.001 } do -- a slit, and a wedge
      local mesh = kerf.mesh.new {
        nodes = { { 0, -1 }, { 0.5, -1 }, { 1, -1 }, { 0, -gap }, { 0.5, 0 }, { 1, 0 }, { 0, gap },
          { 0, 1 }, { 0.5, 1 }, { 1, 1 } },
        cells = { { 1, 2, 5, 4 }, { 2, 3, 6, 5 }, { 7, 5, 9, 8 }, { 5, 6, 10, 9 } },
        sides = { bottom = { 1, 2, 3 }, top = { 8, 9, 10 } } }
      local drawn = grow(kerf.problem { mesh = mesh, material = cases.hooke,
        boundary = { top = { ty = 1 }, bottom = { ty = -1 } } },
        { length = 0.2, fatigue = fatigue })
      assert.near(whole.life, drawn.life, 1e-2 * whole.life)
    end
    assert.equal("", warnings.text)
  end)

  it("counts a half model's own tip beside another", function()
    local problem = kerf.problem { material = cases.hooke,
      mesh = kerf.mesh.rectangle { x = { 0, 2 }, y = { 0, 3 }, cracks = { crack(2, 2, 1.8, 2) } },
      boundary = { top = { ty = 1 },
        bottom = { where = function(x) return x >= 1 end, symmetry = true } } }
    assert.equal(0, grow(problem, { Kc = 3, fatigue = fatigue }).life)
    grow(problem, { Kc = 3, fatigue = fatigue, tips = { 1 }, steps = 0 })
    support.contains(warnings.text, "tip 2 at (1, 0) is not among tips")
  end)

  it("passes an interface that a step would end on", function()
    local coated = plate(2, 2, { cracks = { crack(-2, 0, -1.25, 0) },
      regions = { { name = "stiff", { -1, -2 }, { 2, -2 }, { 2, 2 }, { -1, 2 } } } },
      { body = cases.hooke, stiff = kerf.material.hooke { E = 3, nu = 0.3 } })
    local growth = grow(coated, { step = 0.25, steps = 1, tol = 3e-2 })
    assert.same({ "steps", "interface" }, { growth.stopped, growth.events[1].event })
    support.contains(warnings.text, 'region "stiff" at (-1, ')
  end)

  it("meets one that comes the other way", function()
    local growth = grow(plate(5, 10, { cracks = { crack(-5, 0, -1, 0), crack(5, 0, 1, 0) } }),
      { step = 0.6, tol = 1e-2 })
    assert.equal("crack", growth.stopped)
    for _, line in ipairs(growth.lines) do assert.near(0, line[#line].x, 1e-3) end
  end)

  it("reaches both sides where two tips arrive at once", function()
    local growth = grow(kerf.specimen.center_crack {}, { fatigue = fatigue })
    assert.near(-1, growth.lines[1][#growth.lines[1]].x, 1e-9)
    assert.near(1, growth.lines[2][#growth.lines[2]].x, 1e-9)
  end)

  it("has both tips of a half model where one cell holds them", function()
    local growth = grow(kerf.problem { mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 } },
      material = cases.hooke, boundary = { top = { ty = 1 },
        bottom = { where = function(x) return x <= 0.3 or x >= 0.5 end, symmetry = true } } },
      { fatigue = fatigue })
    assert.near(0.3516, growth.life, 3e-3)
    assert.near(0.691, growth.lines[2][#growth.lines[2]].x, 3e-3)
  end)

  it("breaks into a hole, runs on and cuts the part", function()
    local growth = grow(plate(2, 3, { cracks = { crack(-2, 0, -1, 0) },
      holes = { { center = { 0, 0 }, radius = 0.5 } } }),
      { accuracy = 0.03, through = true, flaw = 0.1, fatigue = fatigue })
    assert.same({ "hole", "flaw", "boundary" }, growth.events:column "event")
    assert.equal("cut", growth.stopped)
    for index, x in ipairs { -0.5, 0.5, 2 } do assert.near(x, growth.events[index].x, 1e-3) end
  end)

  it("runs on from a hole although its crack has another tip, which is idle", function()
    local growth = grow(plate(2, 3, { holes = { { center = { 0, 0 }, radius = 0.5 } },
      cracks = { crack(-2, 0, -0.8, 0), crack(-1.6, 0, -1.6, 0.3) } }),
      { step = 0.4, steps = 1, tol = 0.05, through = true, flaw = 0.1 })
    assert.same({ "hole", "flaw" }, { growth.events[1].event, growth.events[2].event })
  end)
end)

describe("quasi-static growth", function()
  local gripped = kerf.specimen.edge_crack { a = 0.3, height = 1 }
    :with { boundary = { bottom = { uy = 0 }, top = { uy = 0.01 } } }

  it("spends the work on the crack, for any law and along a resistance curve", function()
    local density = kerf.material.density { E = 1, nu = 0.3, beta = -10 }
    for _, case in ipairs { { gripped:with { material = density }, 5e-4, 1e-4, 1e-2 },
      { gripped, { { 0, 1 }, { 0.2, 2 } }, 0.3, 1e-3 } } do
      local growth = grow(case[1], { Jc = case[2], length = 0.2, accuracy = case[4] })
      local last = growth.curve[#growth.curve]
      assert.near(case[3], last.work - last.energy, case[4] * case[3])
      assert.near(0.01 * last.load_factor, last.displacement, 1e-5 * last.displacement)
      assert.near(0, growth[#growth].y, 1e-4)
    end
    assert.equal("", warnings.text)
  end)

  it("follows the same curve at a tiny beta as at none, and settles at a great one", function()
    local function torn(beta, length)
      local growth = grow(kerf.problem { material = kerf.material.density { E = 1, nu = 0.3,
        beta = beta }, boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 0.005, uy = 0.01 } },
        mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 },
          cracks = { crack(1, 0.5, 0.5, 0.5) } } }, { Jc = 5e-5, length = length, accuracy = 0.02 })
      assert.equal("length", growth.stopped)
      return growth[1], growth[#growth]
    end
    local first, last = torn(0, 0.1)
    local first_near, last_near = torn(1e-6, 0.1)
    assert.near(first.kink, first_near.kink, 2e-3)
    assert.near(first.load_factor, first_near.load_factor, 2e-3)
    assert.near(last.y, last_near.y, 0.02 * 0.1)
    assert.equal("", warnings.text)
    assert.is_true(select(2, torn(-20, 0.1)).step < 12)
  end)

  it("spends it likewise in a ring, and beyond a hole", function()
    local bar = kerf.problem { boundary = { bottom = { uy = 0 }, top = { uy = 1 } },
      mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { -1, 1 }, cracks = { crack(1, 0, 0.8, 0) } },
      material = kerf.material.hooke { E = 1, nu = 0.3, plane = "axisymmetric" } }
    local curve = grow(bar, { Jc = 1, length = 0.2 }).curve
    local last, area = curve[#curve], math.pi * (0.8 ^ 2 - 0.6 ^ 2)
    assert.near(area, last.work - last.energy, 1e-2 * area)
    assert.near(last.load_factor, last.displacement, 1e-3 * last.displacement)
    curve = grow(plate(2, 3, { cracks = { crack(-2, 0, -1, 0) },
      holes = { { center = { 0, 0 }, radius = 0.5 } } }),
      { accuracy = 0.03, Jc = 1, through = true, flaw = 0.05 }).curve
    last = curve[#curve]
    assert.near(last.length, last.work - last.energy, 0.03 * last.length)
    assert.equal("", warnings.text)
  end)

  it("gives no displacement under a point force", function()
    local curve = grow(kerf.specimen.three_point_bend { a = 0.5 }:with { boundary = {
      { at = { -2, 0 }, ux = 0, uy = 0 }, { at = { 2, 0 }, uy = 0 }, { at = { 0, 1 }, fy = -1 } } },
      { Kc = 1, length = 0.1, accuracy = 0.05 }).curve
    assert.near(1 / (4 * 2.6625), curve[1].force, 2e-3)
    assert.is_nil(curve[#curve].displacement)
    support.contains(warnings.text, "no finite displacement")
  end)

  it("says where growth is unstable", function()
    local curve = grow(gripped, { Jc = { { 0, 1 }, { 0.2, 2 } }, length = 0.4 }).curve
    assert.same({ "neither", "both" }, { curve[1].unstable, curve[#curve].unstable })
    local work = curve[1].work
    for index = 2, #curve.line do
      local from, to = curve.line[index - 1], curve.line[index]
      work = work + (from.force + to.force) / 2 * (to.displacement - from.displacement)
    end
    assert.near(curve[#curve].work, work, 1e-2 * work)
  end)

  it("grows only the tips that are critical", function()
    local growth = grow(plate(2, 2, { cracks = { crack(-2, 0, -1, 0), crack(2, 0, 1.7, 0) } }),
      { Kc = 1, length = 0.2 })
    assert.near(0.2, growth[#growth - 1].length, 1e-9)
    assert.equal(0, growth[#growth].length)
  end)
end)
