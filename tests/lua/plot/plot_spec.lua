local kerf = require "kerf"
local bodies = require "bodies"
local core = require "kerf.core"
local support = require "support"

local solution = kerf.adapt(bodies.problem(), { tol = 1e-2 })
local folder = kerf.folder(support.folder())
local rows = { { x = 1, y = 1e-12 }, { x = 2 }, { x = 3, y = 3e-12 }, { x = 4, y = 0 / 0 } }

local function doubles(bytes)
  local values = {}
  for index = 1, #bytes // 8 do values[index] = string.unpack("d", bytes, 8 * index - 7) end
  return values
end

local function length_of(points)
  local at, length = doubles(points), 0
  for index = 3, #at, 2 do
    local step = math.sqrt((at[index] - at[index - 2]) ^ 2 + (at[index + 1] - at[index - 1]) ^ 2)
    if step == step then length = length + step end
  end
  return length
end

describe("a picture's pixels and lines", function()
  local whole = { corner = { -0.1, -0.1 }, pixel = 0.004, width = 300, height = 300 }

  it("show the solution's values, also deep inside a cell", function()
    local deep = { corner = { 0.3, 0.6 }, pixel = 1e-9, width = 50, height = 40 }
    for _, view in ipairs { whole, deep } do
      local bytes, least, most = core.paint(solution, view, "ux")
      for index, value in ipairs(doubles(bytes)) do
        local x = view.corner[1] + ((index - 1) % view.width + 0.5) * view.pixel
        local y = view.corner[2] + ((index - 1) // view.width + 0.5) * view.pixel
        local inside = x > 0 and x < 1 and y > 0 and y < 1
        if inside ~= (value == value) then error(("a wrong pixel at %g, %g"):format(x, y)) end
        if inside and index % 37 == 0 then
          assert.near(solution:at(x, y).ux, value, (most - least) / 256) -- one step of colour
        end
      end
    end
  end)

  it("follow the boundary, the cracks and true arcs", function()
    assert.near(5, whole.pixel * length_of(core.trace(solution, whole, "boundary")), 1e-2)
    assert.near(1, whole.pixel * length_of(core.trace(solution, whole, "cracks")), 1e-2)
    local holed = kerf.space(kerf.mesh.shape { outline = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 } },
      holes = { { center = { 0.5, 0.5 }, radius = 0.3 } } })
    local boundary = core.trace(holed, whole, "boundary")
    assert.near(4 + 0.6 * math.pi, whole.pixel * length_of(boundary), 3e-3)
    local covered = 0
    for _, degree in ipairs(doubles(core.paint(holed, whole, "degree"))) do
      if degree == degree then covered = covered + whole.pixel ^ 2 end
    end
    assert.near(1 - 0.09 * math.pi, covered, 1e-3)
  end)

  it("move with the displacement", function()
    local _, bottom, _, top = core.extent(solution,
      { corner = { 0, 0 }, pixel = 1, width = 1, height = 1, deform = 10 })
    assert.near(0, bottom, 1e-12)
    assert.near(1.1, top, 1e-12)
  end)

  it("follow the borders of regions", function()
    local mesh = kerf.mesh.shape { outline = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 } },
      regions = { { name = "stone", center = { 0.5, 0.6 }, radius = 0.2 },
        { name = "skin", { 0, 0 }, { 1, 0 }, { 1, 0.1 }, { 0, 0.1 } } } }
    local borders = core.trace(kerf.space(mesh, { level = 1 }), whole, "regions")
    assert.near(2 * (1 + 0.4 * math.pi), whole.pixel * length_of(borders), 1e-2) -- from both sides
    assert.equal("", core.trace(solution, whole, "regions"))
  end)
end)

describe("kerf.plot", function()
  it("draws a field the right way up", function()
    kerf.plot.field(solution, "uy", folder .. "uy.pdf", { range = { 0, 0.01 } })
    local picture = support.succeeds(support.run { "pdftoppm", "-r", "50", folder .. "uy.pdf" })
    local width, height, start = picture:match("^P6\n(%d+) (%d+)\n255\n()")
    local function colour_at(x, y)
      local place = math.floor(y * height) * math.tointeger(width) + math.floor(x * width)
      return picture:byte(start + 3 * place, start + 3 * place + 2)
    end
    local red, green, blue = colour_at(0.6, 0.1)
    assert.is_true(red > 200 and green > 200 and blue < 80) -- yellow
    red, green, blue = colour_at(0.6, 0.8)
    assert.is_true(red < 90 and green < 50 and blue > 70) -- purple
  end)

  it("labels axes, bar and deformation, also in a deep zoom", function()
    local path = kerf.plot.field(solution, "W", folder .. "W.svg",
      { zoom = 1e-7, deform = 1e-3, log = true, cells = true })
    support.contains(support.xpath(path, "/"), "(x − 0.5) / 10⁻⁹", "displacements × 0.001", "W")
    local far = kerf.mesh.rectangle { x = { 99, 101 }, y = { 0, 1 } }
    assert.matches("[^(]x − 100", support.xpath(kerf.plot.mesh(far, folder .. "/far.svg"), "/"))
    support.contains(support.xpath(kerf.plot.degrees(solution, folder .. "p.svg"), "/"),
      "polynomial degree")
  end)

  it("writes each format", function()
    assert.matches("^\137PNG", support.read(kerf.plot.mesh(bodies.plate(), folder .. "m.PNG")))
    assert.matches("^%%PDF", support.read(kerf.plot.outline(bodies.plate(), folder .. "o.pdf",
      { lines = { { { 0.5, 0.5 }, { x = 0.2, y = 0.6 }, label = "path" }, {} } })))
    local path = kerf.plot.curves({ one = rows, two = { rows[1] } }, folder .. "c.svg",
      { x = "x", y = { "y", "x" }, log = "x" })
    support.contains(support.xpath(path, "/"), "one", "two", "y / 10⁻¹²")
  end)

  it("keeps titles, names and paths as text", function()
    local odd = "`touch " .. folder .. "ran` \"1'2\\n @a $1 %s <b>&x_1^2{/=3} é"
    local name = folder .. "| a'b\"`id`\n"
    for _, kind in ipairs { ".svg", ".pdf" } do
      local path = kerf.plot.curves({ ["=" .. odd] = rows }, name .. kind,
        { x = "x", y = "x", title = "T\n!" .. odd .. "\0\255", xlabel = "X" .. odd:sub(-30) })
      local shown = kind == ".svg" and support.xpath(path, "/")
        or support.succeeds(support.run { "pdftotext", "-raw", path, "-" })
      support.contains(shown, "\"1'2\\n @a $1 %s <b>&x_1^2{/=3} é\u{FFFD}\u{FFFD}",
        "X" .. odd:sub(-30))
    end
    assert.is_false(support.exists(folder .. "ran"))
  end)

  it("names what is wrong, and keeps an earlier figure", function()
    local path = support.write(folder .. "kept.png", "earlier")
    local function field(options)
      return function() kerf.plot.field(solution, "ux", path, options) end
    end
    local function curves(options) return function() kerf.plot.curves(rows, path, options) end end
    support.fails(function() kerf.plot.field(solution, "syx", path) end, "did you mean")
    support.fails(function() kerf.plot.mesh(solution, "a.jpg") end, ".png, .svg or .pdf")
    support.fails(function() kerf.plot.mesh({}, path) end, "a Mesh, a Space or a Solution")
    support.fails(function() kerf.plot.mesh(solution:mesh(), path, { loads = true }) end,
      "a Mesh has no supports")
    support.fails(field { unit = 1 }, "unit must be a string")
    support.fails(curves { x = "x", y = "y", log = { "z" } }, 'log cannot be "z"')
    support.fails(function() kerf.plot.mesh(solution, folder .. "no/a.svg") end, "does not exist")
    support.fails(function() kerf.plot.mesh(solution:space(), path, { deform = true }) end,
      "must be a Solution")
    support.fails(field { zoon = 1 }, 'did you mean "zoom"')
    support.fails(field { tip = 1 }, "need zoom")
    support.fails(field { zoom = 0.1, tip = 2 }, "from 1 to 1")
    support.fails(field { zoom = 0.1, center = { 5, 5 } }, "no part of the body")
    support.fails(field { zoom = 1e-300 }, "zoom must lie between")
    support.fails(field { deform = 1e300 }, "at most")
    support.fails(field { range = { 1, 0 } }, "must rise")
    support.fails(curves { x = "x", y = "z" }, 'y cannot be "z"')
    support.fails(curves { x = "x", y = "y", log = "y", yrange = { 0, 1 } }, "must be positive")
    assert.equal("earlier", support.read(path))
  end)
end)
