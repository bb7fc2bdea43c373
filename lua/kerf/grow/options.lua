-- Checks the arguments of kerf.grow and fills in their defaults.

local check = require "kerf.check" "kerf.grow"
local check_features = require "kerf.grow.features"
local core = require "kerf.core"
local fatigue = require "kerf.fatigue"
local laws = require "kerf.fatigue.laws"
local pace = require "kerf.grow.pace"
local rainflow = require "kerf.fatigue.rainflow"

local KEYS = { "accuracy", "length", "through", "flaw", "fatigue", "Kc", "Jc", "direction", "tips",
  "stop", "progress", "step", "steps", "paris", "tol", "max_dofs" }

local DEFAULT_ACCURACY, FINEST_ACCURACY = 1e-3, 1e-6

---With `step`, the life is integrated to this accuracy.
local STEPPED_ACCURACY = 3e-3

---The options as the rest of the code uses them.
---@class kerf.grow.Settings : kerf.GrowOptions
---@field accuracy number
---@field steps integer
---@field fatigue? kerf.grow.Fatigue
---@field toughness? fun(length: number): number Kc or Jc
---@field critical boolean whether the crack is followed at its critical load
---@field criterion string the one that gives K
---@field pace kerf.grow.Pace
---@field chosen? table<integer, boolean> the tips that grow, unless all do
---@field anisotropic boolean
---@field given kerf.GrowOptions

---@class kerf.grow.Fatigue
---@field law kerf.FatigueLaw
---@field spectrum kerf.grow.Spectrum
---@field static? kerf.Problem
---@field bilinear boolean whether K is no multiple of the load, so that each end is solved for

---@param given any
---@return kerf.FatigueOptions
local function read_paris(given)
  check:options(given, { "C", "m", "R" }, "paris")
  local ratio = given.R == nil and 0 or check:number(given.R, "R of paris")
  return { R = math.max(check:expect(ratio < 1, ratio, "R of paris", "below 1"), 0),
    law = fatigue.paris { C = check:positive(given.C, "C of paris"),
      m = check:positive(given.m, "m of paris") } }
end

---Calls a user's law once, so that one which gives no rate fails before any solve.
---@param law kerf.FatigueLaw
---@param spectrum kerf.grow.Spectrum
local function try_law(law, spectrum)
  local ratio = spectrum.most > 0 and spectrum.least / spectrum.most or 0
  -- A fit may hold only in the range that it was made for, so one good answer is enough.
  local checked, first = pace.checked(law), nil
  for _, power in ipairs { 0, 1, -1, 2, -2, 3, -3, 6, 7, 8 } do
    local ok, message = pcall(checked, 10.0 ^ power, ratio, 1.0)
    if ok then return end
    first = first or message
  end
  error(first, 0)
end

---@param problem kerf.Problem
---@param given any
---@return kerf.grow.Fatigue
local function read_fatigue(problem, given)
  check:options(given, { "law", "R", "history", "static" }, "fatigue")
  check:expect(type(given.law) == "function", given.law, "law of fatigue",
    "a function of dK, R and a, such as kerf.fatigue.paris{ C = 1e-11, m = 3 }")
  if given.R ~= nil and given.history ~= nil then check:fail("give either R or history") end
  local ratio = given.R == nil and 0 or check:number(given.R, "R of fatigue")
  check:expect(ratio < 1, ratio, "R of fatigue", "below 1")
  local history = given.history == nil and { ratio, 1 }
    or rainflow.read(check, given.history, "history")
  local read = { law = given.law, spectrum = pace.spectrum(history),
    static = given.static, bilinear = not core.is_linear(problem) }
  try_law(read.law, read.spectrum)
  if read.static ~= nil then
    check:object(read.static, "static", "Problem")
    if not read.bilinear and not core.is_linear(read.static) then
      check:fail("static has contact or a nonlinear law, so the problem must have it too")
    elseif read.bilinear and #read.spectrum > 1 then
      check:fail("with contact or a nonlinear law, static needs R, not a history of several cycles")
    end
    local area, other = problem:mesh():area(), read.static:mesh():area()
    if math.abs(area - other) > 1e-6 * area then
      check:fail("static must be stated on the same body; make it with problem:with{ ... }")
    end
  end
  return read
end

---Reads a number, a function of the length grown, or a list of {length, value}.
---@param given any
---@param name string
---@return fun(length: number): number
local function read_toughness(given, name)
  if type(given) == "function" then
    local function curve(length)
      return check:positive(given(length), ("%s at a length of %.6g"):format(name, length))
    end
    curve(0.0)
    return curve
  elseif type(given) ~= "table" then
    check:positive(given, name)
    return function() return given end
  end
  local points = {}
  check:expect(#given > 0, given, name, "a number, a function or a list of {length, value}")
  for index, point in ipairs(given) do
    local length, value = check:pair(point, "each point of " .. name)
    check:expect(index == 1 and length == 0 or index > 1 and length > points[index - 1][1], length,
      "the lengths of " .. name, "rising from 0")
    points[index] = { length, check:positive(value, "each value of " .. name) }
  end
  return function(length)
    for index = 2, #points do
      local from, to = points[index - 1], points[index]
      if length < to[1] then
        return from[2] + (to[2] - from[2]) * (length - from[1]) / (to[1] - from[1])
      end
    end
    return points[#points][2]
  end
end

---@param given any
---@return table<integer, boolean>
local function read_tips(given)
  local chosen = {}
  check:expect(type(given) == "table" and #given > 0, given, "tips", "a list of tips' numbers")
  for _, tip in ipairs(given) do
    tip = check:integer(tip, "each of tips", 1, core.limits.cells)
    if chosen[tip] then check:fail("tips lists tip %d twice", tip) end
    chosen[tip] = true
  end
  return chosen
end

---@param options kerf.GrowOptions
local function check_values(options)
  for _, key in ipairs { "step", "accuracy", "length", "flaw", "tol" } do
    if options[key] ~= nil then check:positive(options[key], key) end
  end
  for key, kind in pairs { stop = "function", through = "boolean", progress = "boolean" } do
    if options[key] ~= nil then check:type(options[key], key, kind) end
  end
  if options.max_dofs ~= nil then
    check:integer(options.max_dofs, "max_dofs", 1, core.limits.dofs)
  end
  if options.direction ~= nil and type(options.direction) ~= "function" then
    check:choice(options.direction, "direction", { "hoop", "symmetry", "release", "J" })
  end
  for _, pair in ipairs { { "Kc", "Jc" }, { "step", "accuracy" }, { "fatigue", "paris" } } do
    if options[pair[1]] ~= nil and options[pair[2]] ~= nil then
      check:fail("give either %s or %s", pair[1], pair[2])
    end
  end
  if options.flaw and not options.through then check:fail("flaw has no use without through") end
  local accuracy = options.accuracy or DEFAULT_ACCURACY
  check:expect(accuracy >= FINEST_ACCURACY and accuracy <= 0.2, accuracy, "accuracy",
    "from 1e-6 to 0.2")
  -- K errs by about the square of the error in energy, and short steps would only chase that.
  if options.tol and not options.step and options.tol ^ 2 > 1.001 * accuracy then
    check:fail("tol = %g is too coarse for an accuracy of %g; leave out tol, or give accuracy = %g",
      options.tol, accuracy, options.tol ^ 2)
  end
end

---@param problem kerf.Problem
---@param given? kerf.GrowOptions
---@param earlier? kerf.GrowOptions those of the run that this one goes on from
---@return kerf.grow.Settings
return function(problem, given, earlier)
  local merged, options = {}, {}
  for key, value in next, earlier or {} do merged[key] = value end
  merged.length, merged.steps, merged.stop = nil, nil, nil
  for key, value in next, check:options(given, KEYS) do merged[key] = value end
  check_values(merged)
  for key, value in next, merged do options[key] = value end
  options.given = merged
  options.accuracy = options.step and STEPPED_ACCURACY or options.accuracy or DEFAULT_ACCURACY
  options.steps = options.steps == nil and (options.step and 100 or 1000)
    or check:integer(options.steps, "steps", 0, 5000)
  options.chosen = options.tips ~= nil and read_tips(options.tips) or nil
  local named = options.direction == "symmetry" or options.direction == "release"
  options.criterion = named and options.direction or "hoop"
  local cyclic = options.paris ~= nil and read_paris(options.paris) or options.fatigue
  options.fatigue = cyclic ~= nil and read_fatigue(problem, cyclic) or nil
  for _, name in ipairs { "Kc", "Jc" } do
    if options[name] ~= nil then options.toughness = read_toughness(options[name], name) end
  end
  local traits = options.fatigue and laws[options.fatigue.law]
  if traits and traits.Kc and not options.toughness then
    options.Kc, options.toughness = traits.Kc, read_toughness(traits.Kc, "Kc")
  end
  options.critical = options.toughness ~= nil and not options.fatigue and not options.step
  options.pace = options.fatigue and pace.fatigue(options.fatigue, options.toughness ~= nil)
    or pace.release
  check_features(problem, options)
  return options
end
