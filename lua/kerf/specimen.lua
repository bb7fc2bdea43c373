-- The standard specimens of fracture testing, as problems that are ready to solve.

local checker = require "kerf.check"
local core = require "kerf.core"
local mesh = require "kerf.mesh"

---Standard specimens as ready problems. Loads are per unit thickness. The material is by default
---Hooke's with E = 1 and nu = 0.3, in plane stress.
---@class kerf.specimen
local specimen = {}

---@class kerf.PlateOptions
---@field width? number of the whole plate; 1 with an edge crack and 2 with a centre crack
---@field height? number of the whole plate; 6 widths by default
---@field a? number the length of an edge crack, or half that of a centre crack; half way by default
---@field stress? number the tension on both ends; 1 by default
---@field material? kerf.Material what it is made of

---@class kerf.BendOptions
---@field width? number the beam's depth, W; 1 by default
---@field span? number between the supports; 4 W by default
---@field a? number the length of the crack; W / 2 by default
---@field load? number the force at the middle; 1 by default
---@field material? kerf.Material what it is made of

---@class kerf.CompactOptions
---@field width? number from the line of the pins to the back face, W; 1 by default
---@field a? number from the line of the pins to the tip, as in the rows of `kerf.grow`; W / 2 by
---default
---@field load? number the force of each pin; 1 by default
---@field material? kerf.Material what it is made of

---Checks the options and fills in the defaults.
---@param name string
---@param options any
---@param load string the key of the load
---@param lengths table<string, number> the other lengths, by default, as multiples of the width
---@param reach? number the crack length that cuts it through, as a multiple of the width
---@return table
local function dimensions(name, options, load, lengths, reach)
  local check = checker("kerf.specimen." .. name)
  options = check:options(options, { "width", "a", load, "material", (next(lengths)) })
  local function given(key, default)
    if options[key] == nil then return default end
    return options[key]
  end
  reach = reach or 1
  local width = check:positive(given("width", 1 / reach), "width") + 0.0
  local size = { width = width, a = check:positive(given("a", reach * width / 2), "a") }
  check:expect(size.a < reach * width, size.a, "a",
    reach == 1 and "less than the width" or "less than half of the width")
  for key, multiple in pairs(lengths) do
    size[key] = check:positive(given(key, multiple * width), key) + 0.0
  end
  size[load] = check:number(given(load, 1), load) + 0.0
  size.material = check:object(given("material", core.material.hooke { E = 1, nu = 0.3 }),
    "material", "Material")
  return size
end

---The end of a crack that is a tip, however near to the boundary.
---@param x number
---@param y number
---@return kerf.Vertex
local function tip(x, y)
  return { x, y, snap = 0 }
end

---@param size table
---@param left number
---@param crack kerf.StraightCrack
---@return kerf.Problem
local function pulled_plate(size, left, crack)
  return core.problem {
    mesh = mesh.rectangle {
      x = { left, left + size.width }, y = { -size.height / 2, size.height / 2 },
      cracks = { crack },
    },
    material = size.material,
    boundary = { top = { ty = size.stress }, bottom = { ty = -size.stress } },
  }
end

---A plate in tension, cracked from its left side at (0, 0) to the tip (a, 0).
---
---    kerf.adapt(kerf.specimen.edge_crack{ a = 0.3 })
---@param options? kerf.PlateOptions its size, load and material
---@return kerf.Problem problem with tractions on "top" and "bottom", and no supports
function specimen.edge_crack(options)
  local size = dimensions("edge_crack", options, "stress", { height = 6 })
  return pulled_plate(size, 0, { from = { 0, 0 }, to = tip(size.a, 0) })
end

---A plate in tension, cracked in its middle from (-a, 0) to (a, 0).
---@param options? kerf.PlateOptions its size, load and material
---@return kerf.Problem problem with tractions on "top" and "bottom", and no supports
function specimen.center_crack(options)
  local size = dimensions("center_crack", options, "stress", { height = 6 }, 0.5)
  return pulled_plate(size, -size.width / 2, { from = tip(-size.a, 0), to = tip(size.a, 0) })
end

---A beam in three-point bending, cracked from below at (0, 0) to the tip (0, a). It overhangs each
---support by a quarter of its depth.
---@param options? kerf.BendOptions its size, load and material
---@return kerf.Problem problem with the points "pin", "roller" and "load"
function specimen.three_point_bend(options)
  local size = dimensions("three_point_bend", options, "load", { span = 4 })
  local support, width = size.span / 2, size.width
  return core.problem {
    mesh = mesh.rectangle {
      x = { -support - width / 4, support + width / 4 }, y = { 0, width },
      cracks = { { from = { 0, 0 }, to = tip(0, size.a) } },
    },
    material = size.material,
    boundary = {
      pin = { at = { -support, 0 }, ux = 0, uy = 0 },
      roller = { at = { support, 0 }, uy = 0 },
      load = { at = { 0, width }, fy = -size.load },
    },
  }
end

---A compact tension specimen, 1.25 W by 1.2 W, with its tip at (a, 0). Pins pull on holes of radius
---0.125 W at (0, 0.275 W) and (0, -0.275 W). It needs the gmsh program.
---@param options? kerf.CompactOptions its size, load and material
---@return kerf.Problem problem with bearing loads on "upper_pin" and "lower_pin", and no supports
function specimen.compact_tension(options)
  local size = dimensions("compact_tension", options, "load", {})
  local w = size.width
  return core.problem {
    mesh = mesh.shape {
      outline = { { -w / 4, -0.6 * w, name = "bottom" }, { w, -0.6 * w, name = "right" },
        { w, 0.6 * w, name = "top" }, { -w / 4, 0.6 * w, name = "left" } },
      holes = { { center = { 0, 0.275 * w }, radius = w / 8, name = "upper_pin" },
        { center = { 0, -0.275 * w }, radius = w / 8, name = "lower_pin" } },
      cracks = { { from = { -w / 4, 0 }, to = tip(size.a, 0), notch = w / 4 } },
    },
    material = size.material,
    boundary = {
      upper_pin = { bearing = { 0, size.load } },
      lower_pin = { bearing = { 0, -size.load } },
    },
  }
end

return specimen
