-- The fits of the handbooks, which are good to about 1 %.

local case = ...

for _, known in ipairs{
  { "centre crack", kerf.specimen.center_crack, 1.1865 * math.sqrt(math.pi / 2) },
  { "three-point bend", kerf.specimen.three_point_bend, 2.6625 * 4 },
  { "compact tension", kerf.specimen.compact_tension, 9.659 },
} do
  case("handbook: " .. known[1], function(report)
    report("KI", kerf.adapt(known[2](), { tol = 1e-4 }):fracture()[1].KI, known[3], 0.01)
  end)
end
