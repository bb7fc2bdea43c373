-- Checks the arguments of kerf.grow and fills in their defaults.

local check = require "kerf.check" "kerf.grow"

local KEYS = { "step", "steps", "tips", "direction", "stop", "Kc", "Jc", "paris", "tol",
  "max_dofs" }

---@param given any
---@return kerf.ParisOptions
local function read_paris(given)
  check:options(given, { "C", "m", "R" }, "paris")
  local ratio = given.R == nil and 0 or check:number(given.R, "R of paris")
  return { C = check:positive(given.C, "C of paris"), m = check:positive(given.m, "m of paris"),
    R = check:expect(ratio < 1, ratio, "R of paris", "below 1") }
end

---@param given any
---@param count integer
---@return integer[]
local function read_tips(given, count)
  local tips, seen = {}, {}
  if given == nil then
    for tip = 1, count do tips[tip] = tip end
    return tips
  end
  check:expect(type(given) == "table" and #given > 0, given, "tips", "a list of tips' numbers")
  for index, tip in ipairs(given) do
    tips[index] = check:integer(tip, "each of tips", 1, count)
    if seen[tips[index]] then check:fail("tips lists tip %d twice", tips[index]) end
    seen[tips[index]] = true
  end
  return tips
end

---@param problem kerf.Problem
---@param given kerf.GrowOptions
---@return kerf.GrowOptions
return function(problem, given)
  local mesh = check:object(problem, "the first argument", "Problem"):mesh()
  local options = {}
  for key, value in next, check:options(given, KEYS) do options[key] = value end
  if options.step == nil then check:fail("step is missing: the length that a tip grows by") end
  check:positive(options.step, "step")
  options.steps = options.steps == nil and 100 or check:integer(options.steps, "steps", 0, 5000)
  for _, key in ipairs { "Kc", "Jc", "tol" } do
    if options[key] ~= nil then check:positive(options[key], key) end
  end
  if options.Kc and options.Jc then check:fail("give either Kc or Jc") end
  if options.stop ~= nil then check:type(options.stop, "stop", "function") end
  if options.direction ~= nil and type(options.direction) ~= "function" then
    check:choice(options.direction, "direction", { "hoop", "J" })
  end
  if options.paris ~= nil then options.paris = read_paris(options.paris) end
  if not mesh:shape() then
    check:fail("a crack grows by remeshing, so the mesh must come from kerf.mesh.shape or "
      .. "kerf.mesh.rectangle")
  end
  if #mesh:tips() == 0 then
    check:fail("the mesh has no crack tip; add a crack (a half model's tip cannot grow)")
  end
  options.tips = read_tips(options.tips, #mesh:tips())
  for _, number in ipairs(options.tips) do
    if not mesh:tips()[number].crack then
      check:fail("tip %d is a corner of the outline; to grow it, give it among the cracks", number)
    end
  end
  return options
end
