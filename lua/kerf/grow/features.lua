-- Which features of a problem can grow, and with which options. All others are refused by name.

local check = require "kerf.check" "kerf.grow"
local core = require "kerf.core"

---Also sets the options' `anisotropic`.
---@param problem kerf.Problem
---@param options kerf.grow.Settings
return function(problem, options)
  local traits, faces = core.growth.traits(problem), core.faces.laws(problem)
  local plane = problem:plane()
  if plane == "antiplane" then
    check:fail("no criterion gives the direction of a crack in anti-plane shear, so it cannot grow")
  elseif plane ~= "stress" and plane ~= "strain" and plane ~= "axisymmetric" then
    check:fail("a crack does not grow in heat flow; give its solution as a problem's temperature")
  elseif faces.friction or faces.cohesive then
    check:fail("%s faces have a history, which growth does not carry from mesh to mesh; give "
      .. "contact = true, or follow a known path with cohesive faces and kerf.evolve",
      faces.friction and "frictional" or "cohesive")
  elseif traits.anisotropic and options.direction == "release" then
    check:fail('direction = "release" needs an isotropic material; "J" serves any')
  end
  options.anisotropic = traits.anisotropic
  if traits.residual_stress and options.fatigue then
    check:notice("the problem's residual stress is cycled like its other loads; one that stays "
      .. "belongs in static")
  end
end
