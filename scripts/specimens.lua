-- The standard specimens against the formulas of the handbooks, over a range of crack lengths.

local options = kerf.args{
  "Compares K of the standard specimens with the handbooks' fits, which are good to about 1 %.",
  { "a", { 0.3, 0.4, 0.5, 0.6 }, "the cracked shares of the width" },
}
local sqrt, pi = math.sqrt, math.pi

-- K for a unit width and load, of the cracked share x: two fits by Tada, and two of ASTM E399.
local handbook = {
  edge_crack = function(x)
    local angle = pi * x / 2
    return sqrt(2 * math.tan(angle)) / math.cos(angle)
      * (0.752 + 2.02 * x + 0.37 * (1 - math.sin(angle)) ^ 3)
  end,
  center_crack = function(x)
    return sqrt(pi * x / 2 / math.cos(pi * x / 2)) * (1 - 0.025 * x ^ 2 + 0.06 * x ^ 4)
  end,
  three_point_bend = function(x)
    return 6 * sqrt(x) * (1.99 - x * (1 - x) * (2.15 - 3.93 * x + 2.7 * x ^ 2))
      / ((1 + 2 * x) * (1 - x) ^ 1.5)
  end,
  compact_tension = function(x)
    return (2 + x) * (0.886 + 4.64 * x - 13.32 * x ^ 2 + 14.72 * x ^ 3 - 5.6 * x ^ 4)
      / (1 - x) ^ 1.5
  end,
}

local results = kerf.rows({}, { "specimen", "share", "K", "handbook", "percent" }, {
  K = function(row) return row.error * row.K end,
  handbook = function(row) return row.handbook / 1000 end,
  percent = function(row) return 100 * row.error end,
})
for _, name in ipairs{ "edge_crack", "center_crack", "three_point_bend", "compact_tension" } do
  for _, share in ipairs(options.a) do
    local a = name == "center_crack" and share / 2 or share
    local problem = kerf.specimen[name]{ width = 1, a = a }
    local tip, known = kerf.adapt(problem):fracture()[1], handbook[name](share)
    table.insert(results, { specimen = name, share = share, K = tip.KI, error = tip.error,
      handbook = known, percent = 100 * (tip.KI / known - 1) })
  end
end
print(results)
