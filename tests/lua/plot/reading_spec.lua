-- What a reader of a figure sees: its words, and where its lines lie.

local kerf = require "kerf"
local bodies = require "bodies"
local colours = require "kerf.plot.colours"
local load_strokes = require "kerf.plot.loads"
local support = require "support"

local path = support.folder() .. "/figure.svg"
local steel = kerf.material.hooke { E = 210e3, nu = 0.3 }

-- The words of a figure in the order of drawing, each between bars.
local function words()
  local found = {}
  for markup in support.read(path):gmatch("<text.-</text>") do
    found[#found + 1] = markup:gsub("<.->", "")
  end
  return "|" .. table.concat(found, "|") .. "|"
end

local function map(solution, field, options)
  kerf.plot.field(solution, field, path, options)
  return words()
end

describe("the colour bar", function()
  local cracked = kerf.adapt(kerf.specimen.edge_crack { height = 2, material = steel })

  it("reaches Kirsch's 3, though the clamped corners are singular", function()
    local holed = kerf.adapt(kerf.problem {
      mesh = kerf.mesh.shape { holes = { { center = { 0, 0 }, radius = 1 } }, outline = {
        { -90, -60 }, { 90, -60, name = "right" }, { 90, 60 }, { -90, 60, name = "left" } } },
      material = steel, boundary = { left = { ux = 0, uy = 0 }, right = { tx = 1 } } })
    assert.matches("|2%.5|3%.?0?%d?|", map(holed, "sxx"))
    assert.is_nil(map(holed, "mises", { zoom = 5, center = { 0, 0 } }):find("≥"))
  end)

  it("is cut off only at the end at which a field has no bound", function()
    for _, field in ipairs { "mises", "W", "syy" } do
      local shown = map(cracked, field, { zoom = 0.1 })
      assert.matches("≥", shown)
      assert.is_nil(shown:find("≤"), field)
    end
    assert.matches("≤", map(cracked, "density"))
    assert.is_nil(map(cracked, "uy"):find("\xE2\x89")) -- how both signs start
    assert.is_nil(map(cracked, "mises", { zoom = 0.1, center = { 0.8, 0.5 } }):find("≥"))
    support.contains(map(cracked, "syy", { range = { 1, 2 } }), "|≤ 1|", "|≥ 2|")
  end)

  it("is cut off at the extremes for a checkpoint that lacks its functions", function()
    local file = support.folder() .. "/plate.kerf"
    kerf.adapt(bodies.problem():with { body_force = function() return 0, 1e-3 end }, { tol = 0.1 })
      :save(file)
    assert.matches("≥", map(kerf.load(file), "mises"))
  end)

  it("does not magnify rounding", function()
    local pulled = kerf.adapt(kerf.problem { material = steel,
      mesh = kerf.mesh.rectangle { x = { 0, 9 }, y = { 0, 9 } },
      boundary = { top = { ty = 1.5 }, bottom = { ty = -1.5 } } })
    support.contains(map(pulled, "sxy"), "|−2|−1.5|−1|−0.5|0|0.5|1|1.5|2|")
  end)

  it("turns from blue to red at zero", function()
    local pixels = string.pack("dd", -0.5, 1)
    local scale = colours.scale { pixels = pixels, least = -0.5, most = 1, regular = { -0.5, 1 } }
    assert.same({ -0.5, 1, 0xdddddd }, { scale.low, scale.high, scale.palette(1 / 3) })
  end)

  it("and the axes take units", function()
    support.contains(map(cracked, "ux", { unit = "mm", xlabel = "r" }), "|r / mm|", "|y / mm|",
      " / (10⁻⁶ mm)")
    support.contains(map(cracked, "syy", { field_unit = "N/mm^2_{a}" }), " / (N/mm^2_{a})")
  end)
end)

describe("supports and loads", function()
  local problem = kerf.problem {
    mesh = kerf.mesh.rectangle { x = { 0, 4 }, y = { 0, 2 }, cells = { 3, 2 } }, material = steel,
    body_force = { 0, -1 },
    boundary = { bottom = { symmetry = true }, right = { rigid = true, fx = -2 },
      top = { ty = function(x) return x end }, pin = { at = { 0, 0 }, ux = 0 } } }

  -- For each entry, the box around its marks in pixels, and how many marks it has.
  local function marks(view)
    local found = {}
    for _, stroke in ipairs((load_strokes { problem = problem, view = view })) do
      local box = { math.huge, math.huge, -math.huge, -math.huge, 0 }
      for at = 1, #stroke.marks, 16 do
        local x, y = string.unpack("dd", stroke.marks, at)
        x, y = (x + 0.5) // 1, (y + 0.5) // 1
        box = x == x and { math.min(box[1], x), math.min(box[2], y), math.max(box[3], x),
          math.max(box[4], y), box[5] } or { box[1], box[2], box[3], box[4], box[5] + 1 }
      end
      found[stroke.label:match("%a+")] = box
    end
    return found
  end

  it("are named with their values", function()
    kerf.plot.outline(problem, path)
    support.contains(words(), "|bottom: un = 0|", "|right: rigid, fx = −2|", "|top: ty varies|",
      "|pin: ux = 0|", "|within: body force|")
    kerf.plot.outline(problem, path, { loads = false })
    assert.is_nil(words():find("bottom"))
    support.contains(map(kerf.adapt(bodies.problem(), { tol = 0.1 }), "uy",
      { loads = true, deform = true }), "|top: ux = 0.004, uy = 0.01|")
  end)

  it("stand outside the body, evenly, and in proportion to the load", function()
    local found = marks { corner = { 0, 0 }, pixel = 1 / 150, width = 600, height = 300 }
    assert.same({ -7, -17, 607, 0, 11 }, found.bottom)
    assert.same({ 59, 300, 604, 348, 10 }, found.top) -- none where the load is zero
    assert.same({ 600, 146, 648, 154, 1 }, found.right)
    assert.same({ -17, -7, 0, 7, 1 }, found.pin)
  end)

  it("show which way a grip is turned", function()
    for _, moment in ipairs { -30000, 30000 } do
      local stroke = load_strokes { view = { corner = { 0, 0 }, pixel = 0.01, width = 500,
        height = 200 }, problem = problem:with { boundary = { left = { ux = 0, uy = 0 },
          right = { rigid = true, moment = moment } } } }[2]
      local x, y = string.unpack("dd", stroke.marks, #stroke.marks - 31) -- the arrow's point
      assert.is_true(x > 400 and (y - 100) * moment > 0)
      assert.matches("30000$", stroke.label)
    end
  end)

  it("are looked for only near a zoomed view", function()
    local found = marks { corner = { 1, 0 }, pixel = 1e-9, width = 600, height = 600 }
    assert.near(600 / 60, found.bottom[5], 4)
    assert.equal(0, found.top[5])
  end)
end)

describe("a figure", function()
  it("of a slender body has tics on both axes", function()
    kerf.plot.outline(kerf.mesh.rectangle { x = { 0, 0.02 }, y = { 0, 3 } }, path)
    support.contains(words(), "|0|0.5|1|1.5|2|2.5|3|", "|−0.2|0|0.2|")
  end)

  it("tints and names the regions, and leaves a hole white", function()
    local mesh = kerf.mesh.shape { outline = { { 0, 0 }, { 4, 0 }, { 4, 1 }, { 0, 1 } },
      holes = { { center = { 1.5, 0.5 }, radius = 0.3 } },
      regions = { { name = "grain", center = { 2.5, 0.5 }, radius = 0.3 } } }
    local pixels = { string.unpack("ddd", (require "kerf.core".paint(kerf.space(mesh),
      { corner = { 0, 0 }, pixel = 1, width = 3, height = 1 }, "region"))) }
    assert.same({ "body", "grain" }, { mesh:regions()[pixels[1]], mesh:regions()[pixels[3]] })
    assert.is_true(pixels[2] ~= pixels[2])
    kerf.plot.outline(mesh, path)
    support.contains(words(), "|grain|")
    kerf.plot.outline(mesh, path, { zoom = 0.4, center = { 0.5, 0.5 } })
    assert.is_nil(words():find("grain"))
  end)

  it("of a crack's faces has no panel for what is zero", function()
    kerf.plot.opening(kerf.adapt(kerf.specimen.edge_crack { height = 2 }, { tol = 0.1 }), path)
    support.contains(words(), "|opening|")
    assert.is_nil(words():find("(b)", 1, true))
  end)

  it("shows a constant traction as constant, and the unit of an opening", function()
    local pressed = kerf.specimen.edge_crack { height = 2, material = steel }
      :with { boundary = { top = { ty = -7 }, bottom = { ty = 7 }, crack = { contact = true } } }
    kerf.plot.opening(kerf.adapt(pressed, { tol = 0.1 }), path, { unit = "mm" })
    assert.matches("|−6|.*|0|", words())
    support.contains(words(), "|distance from the tip / mm|")
  end)

  it("draws the loads of a deformed side that has a mouth, square or slanted", function()
    for _, y in ipairs { 0, 0.6 } do
      local solution = kerf.adapt(kerf.problem { material = steel,
        mesh = kerf.mesh.shape { cracks = { { from = { 0, 0 }, to = { 0.2, y } } },
          outline = { { 0, -1 }, { 1, -1 }, { 1, 1 }, { 0, 1 } } },
        boundary = { outline = { pressure = -1 }, crack = { pressure = 2 } } }, { tol = 0.1 })
      support.contains(map(solution, "syy", { loads = true, deform = true }), "pressure = 2")
    end
  end)

  it("tells paths from the crack, by name and by colour", function()
    kerf.grow(bodies.problem(), { step = 0.1, steps = 1, tol = 0.1 }):plot(path)
    support.contains(words(), "|crack|", "|path of tip 1|")
    for count = 1, 30 do
      for index = 1, count do
        local red, green, blue = colours.of_curve(index, count):match("#(%x%x)(%x%x)(%x%x)")
        assert.is_true(tonumber(red, 16) + tonumber(green, 16) + tonumber(blue, 16) > 220)
      end
    end
  end)

  it("puts a power of ten into the unit that a label ends in", function()
    kerf.plot.curves({ { x = 0, y = 0 }, { x = 5e4, y = 0.02 } }, path,
      { x = "x", y = "y", xlabel = "force / N", ylabel = "J / (N/mm)" })
    support.contains(words(), "|force / (10³ N)|", "|J / (10⁻³ N/mm)|")
  end)

  it("letters its panels, each with an axis of its own kind", function()
    local rows = { { r = 1, u = -1, W = 1 }, { r = 1000, u = 1, W = 1e-4 } }
    kerf.plot.curves(rows, path, { x = "r", y = { "u", "W" }, log = { "r", "W" } })
    support.contains(words(), "|(a)|", "|(b)|", "|−0.5|", "|10⁻³|", "|10³|")
  end)
end)
