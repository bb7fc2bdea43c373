local kerf = require "kerf"
local support = require "support"

local square = { { -50, -50, name = "bottom" }, { 50, -50 }, { 50, 50, name = "top" }, { -50, 50 } }
local bore = { { center = { 0, 0 }, radius = 5 } }

-- The number of tips, what was warned of, and the mesh.
local function made(maker, statement)
  local caught <close> = support.catch_warnings()
  local mesh = kerf.mesh[maker](statement)
  return #mesh:tips(), caught.text, mesh
end

local function quietly(tips, maker, statement)
  local count, warnings, mesh = made(maker, statement)
  assert.same({ tips, "" }, { count, warnings })
  return mesh
end

local function from_bore(mouth, tip)
  return { outline = square, holes = bore, cracks = { { from = mouth, to = tip } } }
end

local function strip(width, ...)
  return { x = { 0, width }, y = { 0, 1 }, cracks = { ... } }
end

describe("the end of a crack", function()
  it("gives the K of the exact mouth when it is rounded either way", function()
    local function intensity(mouth)
      local mesh = quietly(1, "shape", from_bore({ mouth, mouth }, { 4.243, 4.243 }))
      return kerf.adapt(kerf.problem { mesh = mesh,
        material = kerf.material.hooke { E = 1, nu = 0.3 },
        boundary = { top = { ty = 1 }, bottom = { ty = -1 } } }, { tol = 1e-2 }):fracture()[1].KI
    end
    assert.near(1.620, intensity(3.536), 2e-3)
    assert.near(1.620, intensity(3.535), 2e-3)
  end)

  it("reaches holes, slanted edges and arcs from 3 or 4 digits, at any angle and size", function()
    local Figure, check = require "kerf.shape.figure", require "kerf.check" "test"
    local statement = require "kerf.shape.statement"
    math.randomseed(5)
    local joined = 0
    for trial = 1, 200 do
      local unit, angle = 10 ^ math.random(-4, 3), 2 * math.pi * math.random()
      local format = trial % 2 == 0 and "%.3g" or "%.4g"
      local function turned(x, y)
        local c, s = unit * math.cos(angle), unit * math.sin(angle)
        return { tonumber(format:format(c * x - s * y)), tonumber(format:format(s * x + c * y)) }
      end
      local shape = { outline = { center = { 0, 0 }, radius = 7 * unit },
        holes = { { center = { 0, 0 }, radius = 2 * unit } }, cracks = {
          { from = turned(2, 0), to = turned(4, 0) }, { from = turned(0, 3), to = turned(0, 7) } } }
      if trial % 3 == 0 then
        shape.outline = { turned(-7, -7), turned(7, -7), turned(7, 7), turned(-7, 7) }
      end
      local courses = Figure(check, statement.check(check, shape)).courses
      for index, course in ipairs(courses) do
        local mouth = course.misses[index]
        assert.is_truthy(mouth, trial)
        assert.is_nil(course.misses[3 - index])
        joined = joined + (mouth.moves and 1 or 0)
      end
    end
    -- The others are doubted: their last digits happen to be zeros.
    assert.is_true(joined >= 390, joined)
  end)

  it("joins another crack, whichever comes first and whichever way it misses", function()
    local trunk = { from = { -30, -10 }, to = { 30, 10 } }
    for _, y in ipairs { 3.333, 3.334 } do
      local branch = { from = { 10, y }, to = { 10, -20 } }
      quietly(3, "shape", { outline = square, cracks = { trunk, branch } })
    end
    quietly(3, "shape", { outline = square,
      cracks = { { from = { 10, 3.333 }, to = { 10, 20 } }, trunk } })
    quietly(2, "shape", { outline = square, holes = bore, cracks = {
      { from = { 14.14, 14.14 }, to = { 30, 5 } }, { from = { 3.536, 3.536 }, to = { 20, 20 } } } })
  end)

  it("finds a corner, and where an interface meets a hole", function()
    local root = 100 / 3
    quietly(1, "shape", { cracks = { { from = { 33.33, 0 }, to = { 0, 0 } } }, outline = {
      { -50, -50 }, { 50, -50 }, { 50, -9 }, { root, 0 }, { 50, 9 }, { 50, 50 }, { -50, 50 } } })
    local shape = from_bore({ 4.583, 2 }, { 12, 2 })
    shape.regions = { { name = "cap", { -50, 2 }, { 50, 2 }, { 50, 50 }, { -50, 50 } } }
    assert.is_true(quietly(1, "shape", shape):cells() < 400)
  end)

  it("is doubted once where it is not plain, and obeys snap", function()
    local tips, warnings, mesh = made("shape", from_bore({ 3.537, 3.536 }, { 4.243, 4.243 }))
    assert.equal(2, tips)
    support.contains(warnings, "crack 1 ends at (3.537, 3.536), only 0.0014 from hole 1",
      "snap = 0.003 to join", "snap = 0 to keep")
    assert.equal(1, select(2, warnings:gsub("warning:", "")))
    quietly(2, "shape", from_bore({ 3.537, 3.536, snap = 0 }, { 4.243, 4.243 }))
    quietly(2, "shape", mesh:shape())
    quietly(1, "shape", from_bore({ 3.537, 3.536, snap = 0.003 }, { 4.243, 4.243 }))
    quietly(2, "shape", from_bore({ 3.536, 3.536, snap = 0 }, { 4.243, 4.243 }))
    support.fails(function() kerf.mesh.shape(from_bore({ 6, 6, snap = -1 }, { 7, 7 })) end,
      "snap of point 1 of crack 1 must be zero or more")
  end)

  it("keeps a ligament that was typed on purpose", function()
    quietly(2, "shape", from_bore({ 5.01, 0 }, { 7, 0 }))
    quietly(2, "shape", from_bore({ 3.6, 3.6 }, { 7, 7 }))
    quietly(1, "rectangle", strip(1, { from = { 0, 0.5 }, to = { 0.999, 0.5 } }))
    local tips, warnings = made("rectangle", strip(10.04, { from = { 0, 0.5 }, to = { 10, 0.5 } }))
    assert.equal(1, tips)
    support.contains(warnings, "so it has a tip there")
    tips, warnings = made("shape", from_bore({ 5.00001, 0 }, { 7, 0 }))
    assert.equal(1, tips)
    support.contains(warnings, "was joined to it")
  end)

  it("is settled in a rectangle too", function()
    for _, case in ipairs { { 1 / 3, 0.333 }, { 2 / 3, 0.667 }, { 1 / 3, 0.333333333 } } do
      local mesh = quietly(1, "rectangle",
        strip(case[1], { from = { case[2], 0.5 }, to = { 0.1, 0.5 } }))
      assert.near(case[1], mesh:shape().cracks[1].points[1][1], 1e-15)
    end
    local trunk = { from = { 1 / 3, 0.2 }, to = { 1 / 3, 2 / 3 } }
    quietly(3, "rectangle", strip(1, { from = { 0.3333, 0.5 }, to = { 0.1, 0.5 } }, trunk))
    quietly(3, "rectangle", strip(1, trunk, { from = { 0.3333, 0.5 }, to = { 0.8, 0.5 } }))
    quietly(2, "rectangle", strip(1, trunk, { from = { 0.333, 0.667 }, to = { 0.1, 0.667 } }))
    quietly(2, "rectangle", strip(1 / 3, { from = { 0.333, 0.5, snap = 0 }, to = { 0.1, 0.5 } }))
  end)

  it("is a tip in a specimen, however deep", function()
    local caught <close> = support.catch_warnings()
    assert.equal(1, #kerf.specimen.edge_crack { width = 1 / 3, a = 0.333 }:mesh():tips())
    assert.equal(2, #kerf.specimen.center_crack { width = 2 / 3, a = 0.333 }:mesh():tips())
    assert.equal(1, #kerf.specimen.compact_tension { a = 0.99995 }:mesh():tips())
    assert.equal("", caught.text)
  end)
end)

describe("a named point", function()
  it("lies on the hole that it was rounded from", function()
    local mesh = quietly(0, "shape",
      { outline = square, holes = bore, points = { gauge = { 4.33, 2.5 } } })
    assert.same({ "gauge" }, mesh:points())
  end)
end)
