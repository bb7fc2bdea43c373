-- Which features of a problem can grow, and with which options. All others are refused by name.

local check = require "kerf.check" "kerf.grow"
local core = require "kerf.core"

---@param problem kerf.Problem
---@param options kerf.grow.Settings
---@param traits table<string, boolean>
local function check_loads(problem, options, traits)
  if not (options.fatigue or options.toughness) then return end
  if (traits.free_strain or options.heats.problem) and not core.is_linear(problem) then
    check:fail("beside contact or a nonlinear law, a temperature, eigenstrain or residual stress "
      .. "cannot be scaled with the loads; in fatigue, give it in static")
  elseif traits.residual_stress then
    check:notice("the residual stress counts as a load, and is scaled with the others; in fatigue, "
      .. "one that stays belongs in static")
  end
  if traits.friction and options.fatigue then
    check:notice("each end of the cycle is solved from rest, so the faces' friction has no memory "
      .. "of the other, and the range of K may be too large")
  end
end

---Sets `anisotropic` and `heats`, which tells the problems that take the temperature of `heat`.
---@param problem kerf.Problem
---@param options kerf.grow.Settings
return function(problem, options)
  local static = options.fatigue and options.fatigue.static
  local traits, stays = core.growth.traits(problem), static and core.growth.traits(static) or {}
  local plane = problem:plane()
  if plane == "antiplane" then
    check:fail("no criterion gives the direction of a crack in anti-plane shear, so it cannot grow")
  elseif plane ~= "stress" and plane ~= "strain" and plane ~= "axisymmetric" then
    check:fail("a crack does not grow in heat flow; give the elastic problem, and this as heat")
  elseif traits.cohesive or stays.cohesive then
    check:fail("cohesive faces have no toughness at their tip; follow them with kerf.evolve")
  elseif (traits.heat or stays.heat) and not options.heat then
    check:fail("the temperature comes from heat flow, which changes as the crack grows; give that "
      .. "problem as heat, and it is solved at each step")
  elseif traits.anisotropic and options.direction == "release" then
    check:fail('direction = "release" needs an isotropic material; "J" serves any')
  end
  options.anisotropic = traits.anisotropic
  options.heats = { static = stays.heat, problem = options.heat
    and (traits.heat or not stays.heat) }
  check_loads(problem, options, traits)
end
