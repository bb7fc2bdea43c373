local kerf = require "kerf"
local support = require "support"

local function intensity(problem)
  local tips = kerf.adapt(problem, { tol = 1e-3 }):fracture()
  return tips[1].KI, tips
end

describe("kerf.specimen", function()
  it("gives the edge crack's converged value, at any size and load", function()
    local K = intensity(kerf.specimen.edge_crack { width = 20, stress = 3 })
    assert.near(2.824579, K / (3 * math.sqrt(10 * math.pi)), 2e-5)
  end)

  it("gives the handbook's value at both tips of a centre crack", function()
    local _, tips = intensity(kerf.specimen.center_crack())
    assert.equal(2, #tips)
    for _, tip in ipairs(tips) do
      assert.near(1.1865, tip.KI / math.sqrt(0.5 * math.pi), 0.0025)
    end
  end)

  it("gives the handbook's value in bending", function()
    -- In a process of its own, which keeps the warnings about point forces out of the way.
    local K = tonumber(support.succeeds(support.kerf { "-e", [[
      print(kerf.adapt(kerf.specimen.three_point_bend { width = 4, load = 5 }):fracture()[1].KI)
    ]] }))
    assert.near(1, K / (2.6625 * 4 * 5 / math.sqrt(4)), 0.01)
  end)

  it("gives the handbook's value in compact tension", function()
    local steel = kerf.material.hooke { E = 2.1e11, nu = 0.3, plane = "strain" }
    local problem = kerf.specimen.compact_tension { width = 0.05, load = 1e4, material = steel }
    local K = intensity(problem)
    assert.near(1, K / (9.659 * 1e4 / math.sqrt(0.05)), 0.01)
  end)

  it("refuses what is no specimen", function()
    support.fails(function() kerf.specimen.edge_crack { a = 1 } end, "less than the width")
    support.fails(function() kerf.specimen.center_crack { a = 1 } end, "less than half")
    support.fails(function() kerf.specimen.three_point_bend { spam = 3 } end, 'you mean "span"')
    support.fails(function() kerf.specimen.compact_tension { material = 3 } end, "a Material")
  end)
end)
