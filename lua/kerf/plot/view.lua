-- Which part of a body a figure shows, and how it is deformed.

local axis = require "kerf.plot.axis"
local core = require "kerf.core"
local gnuplot = require "kerf.plot.gnuplot"

local LONG_SIDE, WIDEST, SHORTEST = 3.6, 5.5, 1.1 -- inches

---The border around a whole body, and the largest displacement that is drawn, over its size.
local BORDER, DEFORMATION = 0.03, 0.1

local MARKS = 0.3 -- the inches around it that supports and loads take

---What core.paint and core.trace take.
---@class kerf.View
---@field corner number[]
---@field pixel number
---@field width integer
---@field height integer
---@field deform? number
---@field anchor? number[]
---@field center? number[] if it is zoomed

---@param left number
---@param bottom number
---@param right number
---@param top number
---@param inches number of the longer side
---@return kerf.View
local function framing(left, bottom, right, top, inches)
  local pixel = math.max(right - left, top - bottom) / (inches * gnuplot.PIXELS_PER_INCH)
  local least = math.min(SHORTEST, inches) * gnuplot.PIXELS_PER_INCH
  local width = math.ceil(math.max((right - left) / pixel, least))
  local height = math.ceil(math.max((top - bottom) / pixel, least))
  return { corner = { (left + right - width * pixel) / 2, (bottom + top - height * pixel) / 2 },
    pixel = pixel, width = width, height = height }
end

---@param subject kerf.Space|kerf.Solution
---@param has_marks boolean?
---@param deform number?
---@return kerf.View
local function whole(subject, has_marks, deform)
  local left, bottom, right, top = core.extent(subject,
    { corner = { 0, 0 }, pixel = 1, width = 1, height = 1, deform = deform })
  local across, up = right - left, top - bottom
  local inches = math.min(LONG_SIDE * math.sqrt(math.max(across / up, up / across / 2, 1)), WIDEST)
  local border = math.max(across, up) * (has_marks and MARKS / (inches - 2 * MARKS) or BORDER)
  return framing(left - border, bottom - border, right + border, top + border, inches)
end

---@param check kerf.Checker
---@param mesh kerf.Mesh
---@param options table
---@return number x
---@return number y
local function center_of(check, mesh, options)
  if options.center ~= nil then
    if options.tip ~= nil then check:fail("give either tip or center, not both") end
    return check:pair(options.center, "center")
  end
  local tips = mesh:tips()
  if #tips == 0 then check:fail("the mesh has no crack tip to zoom on; give center = {x, y}") end
  local tip = tips[options.tip == nil and 1 or check:integer(options.tip, "tip", 1, #tips)]
  return tip.x, tip.y
end

---@param check kerf.Checker
---@param mesh kerf.Mesh
---@param options table
---@return kerf.View
local function zoomed(check, mesh, options)
  local x, y = center_of(check, mesh, options)
  local reach = check:positive(options.zoom, "zoom") + 0.0
  local size = math.max(math.abs(x + 0.0), math.abs(y + 0.0), math.sqrt(mesh:area()))
  if reach < 1e-12 * size or reach > 1e6 * size then
    check:fail("zoom must lie between %s and %s", axis.number(1e-12 * size, 2),
      axis.number(1e6 * size, 2))
  end
  local view = framing(x - reach, y - reach, x + reach, y + reach, LONG_SIDE)
  view.center = { x, y }
  return view
end

---A round factor that makes the displacements in a view plain to see. In a zoomed view they are
---taken relative to its centre, which would otherwise move out of sight.
---@param solution kerf.Solution
---@param view kerf.View
---@return number factor
---@return number[] anchor
local function deformation(solution, view)
  local anchor, largest = { 0, 0 }, 0
  local spot = { corner = view.center, pixel = view.pixel / 1e3, width = 1, height = 1 }
  local coarse = { corner = view.corner, pixel = 4 * view.pixel, width = view.width // 4,
    height = view.height // 4 }
  for index, field in ipairs { "ux", "uy" } do
    local _, least, most = core.paint(solution, coarse, field)
    if least then
      if view.center then
        anchor[index] = select(2, core.paint(solution, spot, field)) or (least + most) / 2
      end
      largest = math.max(largest, most - anchor[index], anchor[index] - least)
    end
  end
  local factor = DEFORMATION * view.pixel * math.max(view.width, view.height) / largest
  return factor < math.huge and axis.round_up(factor / 1.5) or 1, anchor
end

---@param check kerf.Checker
---@param subject kerf.Space|kerf.Solution
---@param options table with zoom, tip, center and deform
---@param has_marks boolean? whether supports and loads are drawn
---@return kerf.View
return function(check, subject, options, has_marks)
  if options.zoom == nil and (options.tip ~= nil or options.center ~= nil) then
    check:fail("tip and center need zoom, the distance to show on each side of them")
  end
  local view = options.zoom ~= nil and zoomed(check, subject:mesh(), options)
    or whole(subject, has_marks)
  if options.deform == nil or options.deform == false then return view end
  check:object(subject, "with deform, the first argument", "Solution")
  local plane = (subject --[[@as kerf.Solution]]):problem():plane()
  if plane:find("heat") or plane == "antiplane" then
    check:fail("%s has no displacement in the plane, so it cannot be drawn with deform",
      plane == "antiplane" and "anti-plane shear" or "heat flow")
  end
  local factor, anchor = deformation(subject --[[@as kerf.Solution]], view)
  if options.deform ~= true then
    check:expect(check:positive(options.deform, "deform") <= 1e4 * factor, options.deform, "deform",
      "at most " .. axis.number(1e4 * factor))
    factor = options.deform
  end
  if not view.center then view = whole(subject, has_marks, factor) end
  view.deform, view.anchor = factor, anchor
  return view
end
