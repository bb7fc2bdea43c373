-- Crack paths: what symmetry demands, and convergence as the step is halved.

local case = ...

case("path: symmetric tension", function(report)
  local growth = kerf.grow(kerf.specimen.edge_crack{ a = 0.3 }, { step = 0.1, steps = 5 })
  report("y of the tip", growth[#growth].y, 0, 1e-6, 1)
end)

case("path: slanted crack", function(report)
  local growth = kerf.grow(kerf.problem{
    mesh = kerf.mesh.shape{
      outline = { { -5, -10, name = "bottom" }, { 5, -10 }, { 5, 10, name = "top" }, { -5, 10 } },
      cracks = { { from = { -0.1, -0.1 }, to = { 0.1, 0.1 } } },
    },
    material = kerf.material.hooke{ E = 1, nu = 0.3 },
    boundary = { top = { ty = 1 }, bottom = { ty = -1 } },
  }, { step = 0.1, steps = 10 })
  report("first kink", growth[1].kink, -2 * math.atan(0.5), 2e-3)
  report("last heading", growth[#growth].heading, 0, 0.02, 1)
end)

-- Where a path first comes up to a height.
local function x_at(line, y)
  for index = 2, #line do
    local a, b = line[index - 1], line[index]
    if b.y >= y then return a.x + (b.x - a.x) * (y - a.y) / (b.y - a.y) end
  end
  error("the path ends below y = " .. y)
end

for notch, depth in ipairs{ 1, 1.5 } do
  case(("path: three holes, notch at %d"):format(notch + 3), function(report)
    local holes, height, crossings = {}, 3.9, {}
    for index = 1, 3 do holes[index] = { center = { 6, 0.75 + 2 * index }, radius = 0.25 } end
    local problem = kerf.problem{
      mesh = kerf.mesh.shape{
        outline = { { 0, 0, name = "bottom" }, { 20, 0 }, { 20, 8, name = "top" }, { 0, 8 } },
        holes = holes, cracks = { { from = { notch + 3, 0 }, to = { notch + 3, depth } } },
      },
      material = kerf.material.hooke{ E = 1, nu = 0.35 },
      boundary = {
        top = { where = function(x) return math.abs(x - 10) < 0.1 end, fy = -1 },
        bottom = { where = function(x) return math.abs(math.abs(x - 10) - 9) < 0.1 end, fy = 1 },
      },
    }
    -- Steps longer than a hole's radius are too coarse to show the rate.
    for index, step in ipairs{ 0.2, 0.1, 0.05 } do
      local growth = kerf.grow(problem,
        { step = step, tol = 3e-3, stop = function(tip) return tip.y > height end })
      crossings[index] = x_at(growth.lines[1], height)
    end
    -- The second halving must move the path by at most 0.6 of what the first did.
    report("x, step 0.05 against 0.1", crossings[3], crossings[2],
      0.6 * math.abs(crossings[2] - crossings[1]), 1)
  end)
end
