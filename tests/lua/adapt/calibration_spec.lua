local support = require "support"

describe("the calibration", function()
  for _, name in ipairs { "tip, opening", "notch of 30", "graded bar" } do
    it("keeps to the manual's range for: " .. name, function()
      local path = support.folder() .. "/effectivities.csv"
      support.succeeds(support.kerf { "scripts/calibrate.lua", "only=" .. name, "tol=3e-3",
        "jobs=1", "csv=" .. path })
      local seen = 0
      for effectivity in support.read(path):gmatch ",([^,]+),[^,]+,energy" do
        seen = seen + 1
        assert.is_true(tonumber(effectivity) > 0.6 and tonumber(effectivity) < 1.8, effectivity)
      end
      assert.is_true(seen > 0)
    end)
  end
end)
