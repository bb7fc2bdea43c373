local support = require "support"

describe("the calibration", function()
  for _, name in ipairs { "tip, nu = 0.49", "notch of 30", "graded bar" } do
    it("finds the estimates near the true errors for: " .. name, function()
      local path = support.folder() .. "/effectivities.csv"
      support.succeeds(support.kerf { "scripts/calibrate.lua", "only=" .. name, "tol=3e-3",
        "jobs=1", "csv=" .. path })
      local seen = 0
      for effectivity in support.read(path):gmatch ",([^,]+),[^,]+,energy" do
        seen = seen + 1
        assert.near(1, tonumber(effectivity), 0.3)
      end
      assert.is_true(seen > 0)
    end)
  end
end)
