-- Rough maps: averaging against a solve that resolves every pixel. Each bound is the error that
-- Kerf reports beside the averaged value.

local case = ...

local SIZE, UNIT = 65, { 0, 1 }

local function plate(E, cells)
  return kerf.problem{
    mesh = kerf.mesh.rectangle{ x = UNIT, y = UNIT, cells = cells,
      cracks = { { from = { 0, 0.5 }, to = { 0.375, 0.5 } } } },
    material = kerf.material.hooke{ E = E, nu = 0.3 },
    boundary = { bottom = { ux = 0, uy = 0 }, top = { ty = 1 } },
  }
end

-- `modulus` takes a pixel's column and row, and a random number for each line of pixels.
local function compare(name, modulus)
  case("map of " .. name, function(check)
    math.randomseed(1)
    local lines, rows = {}, {}
    for index = 1, SIZE do lines[index], rows[index] = math.random(), {} end
    for row = 1, SIZE do
      for column = 1, SIZE do rows[row][column] = modulus(column, row, lines) end
    end
    local E = kerf.map(rows, { x = UNIT, y = UNIT })
    local fine = kerf.adapt(plate(E, { SIZE - 1, SIZE - 1 }), { tol = 2e-2, average = false })
    local solution, history = kerf.adapt(plate(E), { tol = 1e-2, max_dofs = 30000 })
    check("energy", solution:energy(), fine:energy(), history.averaged.error)
    local given, tips = pcall(solution.fracture, solution)
    if not given then return assert(tips:find("there is none to give"), tips) end
    local tip, known = tips[1], fine:fracture()[1]
    check("J", tip.J, known.J, tip.error, tip.J)
    check("KI", tip.KI, known.KI, tip.error, tip.KI)
    check("T", tip.T, known.T, tip.T_error, 1)
  end)
end

compare("noise of 20%", function() return 0.8 + 0.4 * math.random() end)
compare("noise of 90%", function() return 0.1 + 1.8 * math.random() end)
compare("pores", function() return math.random() < 0.1 and 0.02 or 1 end)
compare("layers along the load", function(column, _, lines) return 0.7 + 0.6 * lines[column] end)
compare("layers across the load", function(_, row, lines) return 0.7 + 0.6 * lines[row] end)
