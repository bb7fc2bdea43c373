local cases = require "grow.cases"
local kerf = require "kerf"
local support = require "support"

local centre, grow, has_life, paris = cases.centre, cases.grow, cases.has_life, cases.paris

local warnings
before_each(function() warnings = support.catch_warnings() end)
after_each(function() warnings.close() end)

local function doubled(fatigue, problem)
  return grow(problem or centre(), { length = 1, fatigue = fatigue })
end

describe("a fatigue life", function()
  it("ends where a centre crack reaches the toughness, or a law has no bound", function()
    local known = 2 * (1 - math.sqrt(math.pi) / 3) / math.pi ^ 1.5
    local growth = grow(centre(), { accuracy = 1e-3, Kc = 3, fatigue = { law = paris } })
    assert.equal("toughness", growth.stopped)
    has_life(known, growth, 1e-3)
    assert.near(9 / math.pi, growth[#growth].a, 3e-3)
    has_life(known, grow(centre(),
      { fatigue = { law = function(dK) return dK < 3 and dK ^ 3 or math.huge end } }))
    assert.equal("", warnings.text)
    local path = support.folder() .. "/life.svg"
    support.contains(support.read(growth:plot_life(path)), "cycles")
    support.contains(support.read(growth:plot_life(path, { y = "a", unit = "mm" })), ">a / mm<")
    support.fails(function() growth:plot_life(path, { unit = 1 }) end, "growth:plot_life: unit")
  end)

  it("asks a law for no rate beyond the toughness, and counts no cycles there", function()
    local function forman(dK) return dK ^ 3 / (3 - dK) end
    local known = 6 * (1 - math.sqrt(math.pi) / 3) / math.pi ^ 1.5 - math.log(9 / math.pi) / math.pi
    local growth = grow(centre(), { Kc = 3, fatigue = { law = forman } })
    has_life(known, growth)
    assert.near(growth.life, growth[#growth].cycles, 1e-12)
    assert.near(3, growth[#growth].Kmax, 1e-3)
    assert.equal(0, grow(kerf.specimen.edge_crack {},
      { Kc = 1, through = true, fatigue = { law = forman } }).life)
  end)

  it("is right for a flaw at a hole, also in two given steps", function()
    local flaw = cases.plate(20, 20, { holes = { { center = { 0, 0 }, radius = 1 } },
      cracks = { cases.crack(1, 0, 1.02, 0) } })
    local growth = grow(flaw, { step = 1, steps = 2, tol = 1e-2, paris = { C = 1, m = 3 } })
    has_life(0.2102, growth)
    assert.near(3.02, growth[3].x, 1e-9)
  end)

  it("ends where stop turns true, and goes on from a result", function()
    local first = grow(centre(), { fatigue = { law = paris }, progress = true,
      stop = function(row) return row.a > 1.5 end })
    has_life(2 * (1 - 1.5 ^ -0.5) / math.pi ^ 1.5, first)
    local last, line = first[#first], first.lines[2]
    assert.near(first.life, last.cycles, 1e-12)
    assert.near(1.5, last.a, 1e-5)
    assert.same({ last.cycles, last.a }, { line[#line].cycles, line[#line].a })
    for _, point in ipairs(line) do assert.near(point.x, point.a, 1e-3) end
    support.contains(warnings.text, "step 1, length ", " cycles\n")
    local rows, second = #first, kerf.grow(first, { length = 1 })
    has_life(cases.doubling, second)
    assert.same({ rows, "length" }, { #first, second.stopped })
    support.fails(function() kerf.grow(first, { Kc = 1 }) end, "goes on", "Kc")
  end)

  it("counts the a of a compact specimen from its load line, and stops at given cycles", function()
    local specimen = kerf.specimen.compact_tension { width = 50, a = 15 }
    local growth = grow(specimen, { fatigue = { law = paris }, accuracy = 0.05,
      stop = function(row) return row.cycles >= 5 end })
    assert.near(15, growth[1].a, 1e-9)
    assert.near(growth[#growth].x, growth[#growth].a, 1e-3)
    assert.near(5, growth.life, 1e-4)
    local shape = specimen:mesh():shape()
    shape.cracks[1].notch = 30
    support.fails(function() grow(specimen:with { mesh = kerf.mesh.shape(shape) }, {}) end,
      "the notch of crack 1", "27.5")
  end)

  it("sums the cycles of a history, short or long", function()
    local growth = doubled { law = paris, history = { 0, 1, 0.5, 0.75 } }
    has_life(2 * cases.doubling / (1 + 0.25 ^ 3), growth)
    assert.equal(growth.life / 2, growth.repeats)
    local history, damage = {}, 0
    for k = 1, 500 do history[2 * k - 1], history[2 * k], damage = 0, k / 500, damage + k ^ 3 end
    has_life(cases.doubling * 500 ^ 4 / damage, doubled { law = paris, history = history })
  end)

  it("has its R shifted by a static load, and its least load solved with contact", function()
    local walker = kerf.fatigue.walker { C = 1, m = 3, gamma = 0.5 }
    local growth = doubled { law = walker, static = centre() }
    has_life(cases.doubling * 0.5 ^ 1.5, growth)
    assert.near(0.5, growth[1].R, 1e-3)
    -- The faces shut for half of the cycle, so the range is half and R is 0.
    local faces = centre():with {
      boundary = { top = { ty = 1 }, bottom = { ty = -1 }, crack = { contact = true } } }
    has_life(8 * cases.doubling, doubled({ law = walker,
      static = faces:with { boundary = { top = { ty = -0.5 }, bottom = { ty = 0.5 } } } }, faces))
  end)

  it("is infinite below the threshold, and where a crack stops", function()
    local function limited(threshold)
      return { law = kerf.fatigue.paris { C = 1, m = 3, threshold = threshold } }
    end
    local growth = doubled(limited(2))
    assert.same({ "threshold", math.huge }, { growth.stopped, growth.life })
    support.contains(growth.reason, "infinite")
    -- With the pressure 1 - x^2 on |x| < 1 alone, K falls from 0.886 as the crack grows.
    growth = grow(centre():with {
      boundary = { crack = { pressure = function(x) return math.max(1 - x * x, 0) end } } },
      { accuracy = 0.05, fatigue = limited(0.8) })
    assert.same({ "threshold", math.huge }, { growth.stopped, growth.life })
    assert.near(0.8, growth[#growth].Kmax, 0.02)
  end)

  it("keeps its steps when it is interrupted", function()
    local output = support.succeeds(support.kerf { "-e", [[
      local core = require "kerf.core"
      local growth = kerf.grow(kerf.specimen.edge_crack { a = 0.3 }, { accuracy = 0.05,
        paris = { C = 1, m = 3 }, stop = function(row)
          if row.step == 2 then core.run { "sh", "-c", "kill -INT $PPID; sleep 1" } end
        end })
      print(growth.stopped, #growth, kerf.grow(growth, { steps = 1 }).stopped)]] })
    assert.equal("interrupted\t2\tsteps\n", output)
  end)

  it("refuses bad input", function()
    local function refuses(options, ...)
      support.fails(function() kerf.grow(centre(), options) end, "kerf.grow", ...)
    end
    for _, rate in ipairs { 0 / 0, -1, "fast" } do
      refuses({ fatigue = { law = function() return rate end } }, "a rate of zero or more")
    end
    refuses({ fatigue = { law = paris, history = { 1, 1 } } }, "no cycle")
    refuses({ fatigue = { law = paris, history = { 0, 1 }, R = 0 } }, "either R or history")
    refuses({ fatigue = { law = paris }, paris = { C = 1, m = 3 } }, "either")
    refuses({ step = 1, accuracy = 1e-3 }, "either step or accuracy")
    refuses({ tol = 0.1, accuracy = 1e-3 }, "too coarse")
    refuses({ flaw = 1 }, "through")
    refuses({ Jc = { { 1, 1 } } }, "rising from 0")
  end)
end)
