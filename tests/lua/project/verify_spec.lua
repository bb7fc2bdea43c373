local support = require "support"

local function run(script, ...)
  return support.kerf({ support.root .. "/scripts/" .. script .. ".lua", ... },
    { folder = support.folder() })
end

describe("scripts/verify.lua", function()
  for _, only in ipairs { "field, 37", "strip", "plate in shear", "slanted centre",
    "pressurised", "handbook", "face pressure", "as tension", "gravity", "identity: beta" } do
    it("meets the bounds of " .. only, function()
      support.contains(support.succeeds(run("verify", "only=" .. only)), " ok", "; 0 missed")
    end)
  end

  it("fails if it has run nothing", function()
    assert.is_false(run("verify", "only=nothing").ok)
  end)
end)

describe("the fracture scripts", function()
  it("compare the specimens with the handbooks", function()
    local count = 0
    for percent in support.succeeds(run("specimens", "a=0.4")):gmatch("%d +(%S+)\n") do
      count = count + 1
      assert.near(0, tonumber(percent), 1)
    end
    assert.equal(4, count)
  end)

  it("run", function()
    support.contains(support.succeeds(run("graded_plate", "ratio=2")), "KI", "-0.4")
    support.contains(support.succeeds(run("j_against_beta", "beta=0,10")), "5.365", "5.504")
    support.contains(support.succeeds(run("three_holes", "accuracy=0.1")), "reached")
  end)
end)
