-- Small bodies with damage.

local kerf = require "kerf"

local bodies = {}

local function merged(first, second)
  for key, value in pairs(second or {}) do first[key] = value end
  return first
end

-- A unit square that is pulled along y. Its strength is 1 for AT1, and it is too short to localise.
function bodies.block_statement(changes, damage)
  return merged({
    mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 }, cells = { 1, 1 } },
    material = kerf.material.hooke { E = 100, nu = 0 },
    boundary = { bottom = { uy = 0 }, left = { ux = 0 }, top = { uy = 0.01 } },
    damage = merged({ Gc = 8 * 2 / 300, length = 2, model = "AT1" }, damage),
  }, changes)
end

function bodies.block(...) return kerf.problem(bodies.block_statement(...)) end

-- A strip of 1 by 8 lengths, of the same strength, that is pulled by 8 times its strain at that.
function bodies.strip(changes, damage)
  return kerf.problem(merged({
    mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 8 }, cells = { 1, 8 } },
    material = kerf.material.hooke { E = 100, nu = 0 },
    boundary = { bottom = { ux = 0, uy = 0, intact = true },
      top = { ux = 0, uy = 0.08, intact = true } },
    damage = merged({ Gc = 8 / 300, length = 1, model = "AT1" }, damage),
  }, changes))
end

-- The notched square, with a long length.
function bodies.square(changes, damage)
  return kerf.problem(merged({
    mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 },
      cracks = { { from = { 0, 0.5 }, to = { 0.5, 0.5 } } } },
    material = kerf.material.hooke { E = 210, nu = 0.3, plane = "strain" },
    boundary = { bottom = { ux = 0, uy = 0 }, top = { ux = 0, uy = 1e-3 } },
    damage = merged({ Gc = 2.7e-3, length = 0.08, model = "AT1" }, damage),
  }, changes))
end

return bodies
