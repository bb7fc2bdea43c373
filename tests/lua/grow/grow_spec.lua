local cases = require "grow.cases"
local kerf = require "kerf"
local support = require "support"

local fails = support.fails
local hooke = cases.hooke
local strip = kerf.specimen.edge_crack { a = 0.3, height = 2 }

local function pulled(shape, material, stress)
  local half = shape.half or 1
  shape.half = nil
  return cases.plate(half, half, shape, material):with {
    boundary = { top = { ty = stress or 1 }, bottom = { ty = -(stress or 1) } } }
end

local function grow(problem, options)
  options.tol = options.tol or 1e-2
  return kerf.grow(problem, options)
end

local warnings
before_each(function() warnings = support.catch_warnings() end)
after_each(function() warnings.close() end)

describe("kerf.grow", function()
  it("runs straight in symmetric tension, up to the boundary", function()
    local growth = grow(strip, { step = 0.2, Kc = 3, tol = 1e-3 })
    assert.same({ "boundary", 4 }, { growth.stopped, #growth })
    for _, row in ipairs(growth) do
      assert.near(0.3 + 0.2 * row.step, row.x, 1e-9)
      assert.near(0, row.y, 1e-9)
      assert.near(3 / row.KI, row.load_factor, 1e-6)
    end
    local known = kerf.adapt(kerf.specimen.edge_crack { a = 0.7, height = 2 }):fracture()[1]
    assert.near(known.KI, growth[3].KI, 1e-4 * known.KI)
    assert.near(1, growth.lines[1][5].x, 1e-12)
    local path = support.folder() .. "/path.svg"
    assert.equal(path, growth:plot(path, { title = "The path" }))
    support.contains(support.read(path), "The path")
  end)

  it("turns both tips of a slanted crack normal to the load", function()
    local slanted = { { from = { -0.1, -0.1 }, to = { 0.1, 0.1 } } }
    for _, case in ipairs { { hooke, 1 },
      { kerf.material.density { E = 1, nu = 0.3, beta = -1 }, 0.001 } } do
      local growth = grow(pulled({ half = 5, cracks = slanted }, table.unpack(case)),
        { step = 0.15, steps = 3, tol = 0.03 })
      local left, right = growth[#growth - 1], growth[#growth]
      assert.same({ "steps", 3 }, { growth.stopped, right.step })
      assert.near(0, right.heading, 0.12)
      assert.near(-left.x, right.x, 0.01)
      assert.near(-left.y, right.y, 0.01)
    end
  end)

  it("stops at a hole, at a crack, on a condition and when shut", function()
    local crack = { from = { -1, 0 }, to = { -0.5, 0 } }
    local hole = { center = { 0, 0 }, radius = 0.2 }
    local holed = grow(pulled { cracks = { crack }, holes = { hole } }, { step = 0.2 })
    assert.equal("hole", holed.stopped)
    support.contains(holed.reason, "hole 1 at (-0.2, ")
    local facing = pulled { cracks = { crack, { from = { 1, 0 }, to = { 0.5, 0 } } } }
    assert.equal("crack", grow(facing, { step = 0.3, direction = function() return 0 end }).stopped)
    local halted = grow(strip, { step = 0.1, stop = function(tip) return tip.x > 0.35 end })
    assert.same({ "stop", 2 }, { halted.stopped, #halted })
    for _, material in ipairs { hooke, kerf.material.density { E = 1, nu = 0.3, beta = 0.1 } } do
      local pressed = pulled({ cracks = { crack } }, material, -0.01)
      assert.equal("shut", grow(pressed, { step = 0.1 }).stopped)
    end
  end)

  it("grows each tip at its own pace, or only those chosen", function()
    local problem = pulled { cracks = { { from = { -0.8, 0 }, to = { 0, 0 } } } }
    local both = grow(problem, { step = 0.05, steps = 1, paris = { C = 1, m = 4 } })
    assert.near(0.05, both[3].length, 1e-12)
    assert.near(0.05 * (both[2].K / both[1].K) ^ 4, both[4].length, 1e-12)
    local one = grow(problem, { step = 0.05, steps = 1, tips = { 2 } })
    assert.same({ 2, 2 }, one:column "tip")
    assert.equal(-0.8, one.solution:mesh():tips()[1].x)
  end)

  it("gives the fatigue life of a crack in a wide plate", function()
    local problem = pulled { half = 200, cracks = { { from = { -0.5, 0 }, to = { 0.5, 0 } } } }
    local C, R, Kc = 1e-6, 0.2, 2
    local growth = grow(problem,
      { step = 0.3, Kc = Kc, paris = { C = C, m = 3, R = R }, tol = 3e-3 })
    local life = 2 * (0.5 ^ -0.5 - math.sqrt(math.pi) / Kc) / (C * (1 - R) ^ 3 * math.pi ^ 1.5)
    assert.equal("toughness", growth.stopped)
    assert.near(life, growth.life, 1e-3 * life)
    assert.equal(0, grow(strip, { step = 0.1, Kc = 0.1, paris = { C = C, m = 2 } }).life)
  end)

  it("solves for the load factor of a nonlinear law", function()
    local function loaded(factor)
      return strip:with { material = kerf.material.density { E = 1, nu = 0.3, beta = -30 },
        boundary = { bottom = { uy = 0 }, top = { uy = function() return 0.01 * factor end } } }
    end
    local Jc = kerf.adapt(loaded(5)):fracture()[1].J
    local row = grow(loaded(1), { step = 0.1, steps = 0, Jc = Jc, tol = 3e-3 })[1]
    assert.near(5, row.load_factor, 0.005)
    assert.is_true(math.abs(math.sqrt(Jc / row.J) - 5) > 0.05)
    fails(function() grow(loaded(1), { step = 0.1, Kc = 1 }) end, "Kc needs K")
  end)

  it("returns the steps before one that fails, with the reason", function()
    local growth = grow(strip, { step = 0.1, direction = function(tip)
      return tip.step < 1 and 0.2 or error("no more")
    end })
    assert.same({ "failure", 2 }, { growth.stopped, #growth })
    assert.near(0.1 * math.sin(0.2), growth[2].y, 1e-12)
    support.contains(growth.reason, "step 2 failed", "no more")
    support.contains(warnings.text, "kerf.grow: warning", "no more")
  end)

  it("tells of each point force once", function()
    local beam = kerf.specimen.three_point_bend { a = 0.2 }:with { boundary = {
      { at = { -2, 0 }, ux = 0, uy = 0 }, { at = { 2, 0 }, uy = 0 }, { at = { 0, 1 }, fy = -1 } } }
    assert.equal(3, #grow(beam, { step = 0.1, steps = 2 }))
    assert.equal(3, select(2, warnings.text:gsub("infinite energy", "")))
    kerf.adapt(beam, { tol = 0.1 })
    assert.equal(6, select(2, warnings.text:gsub("infinite energy", "")))
  end)

  it("refuses bad input", function()
    local function refuses(options, ...)
      fails(function() kerf.grow(strip, options) end, "kerf.grow", ...)
    end
    for _, step in ipairs { 0, -1 } do refuses({ step = step }, "step must be positive") end
    refuses({ step = 0 / 0 }, "finite")
    refuses({ step = 1, stpes = 2 }, '"steps"')
    refuses({ step = 1, direction = "up" }, "direction")
    refuses({ step = 1, paris = { C = 1 } }, "m of paris")
    refuses({ step = 1, paris = { C = 1, m = 3, R = 1 } }, "below 1")
    refuses({ step = 1, tips = { 2 } }, "from 1 to 1")
    refuses({ step = 1, Kc = 1, Jc = 1 }, "either")
    fails(function() kerf.grow(strip:mesh(), { step = 1 }) end, "Problem")
    fails(function() kerf.grow(pulled {}, { step = 1 }) end, "no crack tip")
  end)
end)
