-- The sizes of cells beside a crack that is a field, in lengths. docs/methods.md has the reasons.

-- A crack is too tough by this times the width over the degree of the cells at its tip, and by
-- this times tol for the way that the sweeps leave its tip short.
local TOUGHENING, LAG = 0.6, 0.1

local ONSET = 4

---@class kerf.evolve.SizeRule
---@field band number the width of cells in which a crack may run
---@field band_reach number how far from a front they are kept ready
---@field degree integer theirs
---@field onset? number the width of cells that are about to soften
---@field tip number the width on the ridge at a tip
---@field tip_degree integer for that width; narrower cells have less
---@field trail? number how far behind a tip that holds; without it no cell is finer than `band`
---@field lead? number how far ahead

---What is `needed` lies well within what is made `ready`, so that a tip may move a little.
---@class kerf.evolve.Sizes
---@field first kerf.evolve.SizeRule about the first cracks
---@field running kerf.evolve.SizeRule while a crack outruns its cells
---@field needed kerf.evolve.SizeRule for a step to stand
---@field ready kerf.evolve.SizeRule to which a step is refined
---@field toughness_error number relative

---@param tol number
---@param shortest number the length of the shortest first crack, which its cells widen
---@return kerf.evolve.Sizes
return function(tol, shortest)
  local ratio = tol / 1e-2
  local band = 1.1 * math.min(1, math.max(ratio, 0.03) ^ 0.25)
  local tip = 0.09 * math.min(5, math.sqrt(ratio))
  local tip_degree = ratio >= 4 and 3 or ratio >= 2 and 4 or 6
  local function rule(reaches)
    reaches.band, reaches.degree, reaches.tip_degree = band, 4, tip_degree
    reaches.tip = math.min(reaches.tip or tip, tip)
    return reaches
  end
  return {
    first = rule { band_reach = 1, trail = math.min(0.3, shortest / 3),
      tip = 2 * tol * shortest },
    running = rule { band_reach = 2 },
    needed = rule { band_reach = 0.5, trail = 1, onset = ONSET },
    ready = rule { band_reach = 1.5, trail = 1.5, lead = 1.5, onset = ONSET },
    toughness_error = TOUGHENING * tip / tip_degree + LAG * tol,
  }
end
