-- Gives a scene its pixels, and the scale of colours that suits their field.

local axis = require "kerf.plot.axis"
local colours = require "kerf.plot.colours"
local core = require "kerf.core"

---The fields that have a range of their own. A polynomial may pass it, but only by its error.
local NATURAL_RANGES = { damage = { 0.0, 1.0 } }

---These have a bound below even at a tip.
local NEVER_NEGATIVE = { mises = true, W = true }

---What a component is compared with, and the fraction of that below which it is only rounding.
local BESIDE = { ux = { "uy" }, uy = { "ux" }, qx = { "qy" }, qy = { "qx" }, exz = { "eyz" },
  eyz = { "exz" }, exx = { "eyy", "exy" }, eyy = { "exx", "exy" }, exy = { "exx", "eyy" } }
for name in ("sxx syy sxy szz sxz syz s1 s2"):gmatch("%S+") do BESIDE[name] = { "mises" } end
local ROUNDING = 1e-10

local paint = {}

---@param check kerf.Checker
---@param scene kerf.Scene
---@param field string
---@param is_log? boolean
---@param may_clip? boolean
---@return kerf.Picture
local function picture_of(check, scene, field, is_log, may_clip)
  local pixels, least, most, low, high =
    core.paint(scene.subject, scene.view, field, is_log, may_clip)
  if not least then
    local in_view = select(2, core.paint(scene.subject, scene.view, "degree"))
    check:fail("%s", in_view and ("the material does not define " .. field)
      or "no part of the body is in view; check center and zoom")
  end
  scene.pixels = pixels
  return { pixels = pixels, least = least, most = most, regular = low and { low, high } }
end

---A range in which a component that is only rounding looks like the zero that it is.
---@param scene kerf.Scene
---@param field string
---@param picture kerf.Picture
---@return number[]? range nil for any other
local function range_of_zero(scene, field, picture)
  local view, size = scene.view, 0
  local coarse = { corner = view.corner, pixel = 16 * view.pixel, width = view.width // 16,
    height = view.height // 16 }
  for _, other in ipairs(BESIDE[field] or {}) do
    local _, least, most = core.paint(scene.subject, coarse, other)
    size = least and math.max(size, -least, most) or size
  end
  if math.max(-picture.least, picture.most) >= ROUNDING * size then return nil end
  return { -axis.round_up(size), axis.round_up(size) }
end

---@param check kerf.Checker
---@param scene kerf.Scene
---@param field string
---@param range number[]?
---@param is_log boolean?
function paint.field(check, scene, field, range, is_log)
  local natural = NATURAL_RANGES[field]
  local picture = picture_of(check, scene, field, is_log, not range and not natural)
  if is_log then
    if picture.most < -300 then
      check:fail("%s is nowhere positive, so it has no logarithm", field)
    end
    scene.scale = colours.log_scale(picture, range)
  else
    if natural then
      picture.least = math.max(picture.least, natural[1])
      picture.most = math.min(picture.most, natural[2])
    end
    if picture.regular and NEVER_NEGATIVE[field] then
      picture.regular[1] = math.min(picture.regular[1], picture.least)
    end
    scene.scale = colours.scale(picture, range or natural or range_of_zero(scene, field, picture))
  end
end

---@param check kerf.Checker
---@param scene kerf.Scene
function paint.degrees(check, scene)
  scene.scale = colours.whole_scale(picture_of(check, scene, "degree"))
end

---Tints the body, so that a hole is not taken for an inclusion. The legend names the regions, if
---there are several and each has a tint of its own.
---@param scene kerf.Scene
function paint.regions(scene)
  local names, tints, named = scene.subject:mesh():regions(), { [0] = colours.tint(0) }, {}
  scene.pixels = core.paint(scene.subject, scene.view, "region")
  local in_view = {}
  for bytes in (#names > 1 and scene.pixels or ""):gmatch("........") do in_view[bytes] = true end
  for number, name in ipairs(names) do
    local shows = name ~= "body" and in_view[string.pack("d", number)]
    tints[number] = colours.tint(shows and #named + 1 or 0)
    named[#named + 1] = shows and { data = "", label = name,
      style = ("linecolor '#%06x' linewidth 8"):format(tints[number]) } or nil
  end
  scene.regions = #named < colours.TINTS and named or nil
  scene.tints = { low = -0.5, high = #names + 0.5, steps = #names + 1, tics = {}, exponent = 0,
    palette = function(fraction) return tints[math.floor(fraction * #names + 0.5)] end }
end

return paint
