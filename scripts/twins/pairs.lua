-- The pairs of styles in which a job is stated, and the draw of a job and its pair from a seed.

local new_job = require "twins.jobs"
local random = require "twins.random"

local between, chance, one_of = random.between, random.chance, random.one_of

---How a job is stated. The empty style is the plainest.
---@class twins.Style
---@field length? number the job's unit of length, in the statement's units
---@field stress? number likewise
---@field angle? number turns the body
---@field shift? number[] then moves it, in the job's units
---@field digits? integer rounds all coordinates
---@field half? string only y >= 0, with this key on the line: "symmetry" or "un"
---@field functions? boolean patches are functions that jump, in place of `where`
---@field source? "shape"|"geo"|"msh"|"inp" of the mesh; by default the quickest that can draw it
---@field triangles? boolean in a file
---@field plugin? boolean Gmsh's Crack plugin opens the cracks

local function any_angle()
  return chance(0.3) and math.random(3) * math.pi / 2 or between(-math.pi, math.pi)
end

local function shape_at_times()
  return chance(0.1) and "shape" or nil
end

local function from_file(source)
  return function() return { source = source, triangles = chance(0.5), plugin = chance(0.3) } end
end

local pairs_of_styles = {
  { name = "half", weight = 4, needs = { symmetric = true },
    second = function() return { half = one_of{ "symmetry", "symmetry", "un" } } end },
  { name = "units", weight = 3, needs = {}, second = function()
    return { length = one_of{ 1e-6, 1e-3, 0.0254, 25.4, 1e3 }, stress = one_of{ 1e-3, 145, 1e8 } }
  end },
  { name = "turned", weight = 3, needs = {}, second = function()
    local distance = random.size(0.1, 1e3)
    return { angle = any_angle(), source = shape_at_times(),
      shift = { distance * between(-1, 1), distance * between(-1, 1) } }
  end },
  { name = "function", weight = 4, needs = { patch = true },
    second = function() return { functions = true } end },
  { name = ".geo", weight = 1, needs = { uniform = true }, second = from_file("geo") },
  { name = ".msh", weight = 1.5, needs = { grid = true }, second = from_file("msh") },
  { name = ".inp", weight = 1.5, needs = { grid = true }, second = from_file("inp") },
  { name = "rounded", weight = 1.2, needs = { held = true, stout = true }, second = function()
    return { digits = 4, source = "shape", angle = chance(0.7) and any_angle() or nil,
      length = random.size(1, 100) }
  end },
}

---@param seed integer
---@return twins.Job
---@return { name: string, [1]: twins.Style, [2]: twins.Style }
return function(seed)
  math.randomseed(seed)
  local pair = random.weighted(pairs_of_styles)
  return new_job(pair.needs), { {}, pair.second(), name = pair.name }
end
