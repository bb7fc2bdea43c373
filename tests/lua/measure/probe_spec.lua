local kerf = require "kerf"
local support = require "support"

describe("a probe", function()
  local mesh = kerf.mesh.shape { holes = { { center = { 0, 0 }, radius = 0.5 } },
    outline = { { -2, -2, name = "bottom" }, { 2, -2 }, { 2, 2, name = "top" }, { -2, 2 } } }
  local function solve(boundary)
    return kerf.newton():solve(kerf.problem { mesh = mesh, boundary = boundary,
      material = kerf.material.hooke { E = 1, nu = 0.3 } }, kerf.space(mesh))
  end
  local solution = solve { top = { ty = 1 }, bottom = { ty = -1 } }

  it("along a line skips a hole, but not the outside", function()
    local points = solution:line { from = { -2, 0 }, to = { 2, 0 }, points = 11 }
    assert.equal(8, #points)
    assert.near(2.8, points[5].distance, 1e-12)
    support.fails(function() solution:line { from = { 0, 0 }, to = { 0.1, 0 } } end, "no point")
    support.fails(function() solution:line { from = { 1, 0 }, to = { 3, 0 } } end, "outside")
  end)

  it("takes a point of the boundary that is rounded to four digits, and no other", function()
    local point = solution:at(0.4698, 0.171) -- 20 degrees round the hole, and 5e-5 inside it
    assert.near(0.5, math.sqrt(point.x ^ 2 + point.y ^ 2), 1e-9)
    support.fails(function() solution:at(0.469, 0.171) end, "outside the mesh")
    support.fails(function() solution:at(0.469812, 0.171003) end, "outside the mesh")
    local pinned = solve { { at = { 0.4698, 0.171 }, ux = 0, uy = 0 }, bottom = { ux = 0 },
      top = { ty = 1 } }
    assert.near(-4, select(2, pinned:reaction { 0.4698, 0.171 }), 1e-8)
  end)
end)
