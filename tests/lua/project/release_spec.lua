-- What was written for release 1.0.0, or stored by it, works unchanged. The numbers are its own.

local kerf = require "kerf"
local support = require "support"

local kept = support.root .. "/tests/data/1.0.0/"

-- The numbers in the last line of a script's output that starts with a word.
local function numbers(output, first)
  local found
  for line in output:gmatch("[^\n]+") do
    if line:match("%S+") == first then
      found = {}
      for word in line:gmatch("%S+") do found[#found + 1] = tonumber(word) end
    end
  end
  return assert(found, output)
end

describe("release 1.0.0's", function()
  -- A script with its arguments; a row, a place among its numbers, the number, and its accuracy.
  for _, case in ipairs {
    { { "graded_plate.lua", "ratio=2" }, "2", 5, 0.00334349445, 1e-5 },
    { { "j_against_beta.lua", "beta=0" }, "0", 2, 5.36526739e-05, 5e-5 },
    { { "specimens.lua", "a=0.5" }, "compact_tension", 2, 9.61654915, 5e-5 },
    { { "strain_limiting.lua", "tol=0.03" }, "0.3", 3, 0.009810923, 3e-2 },
    { { "strategies.lua", "tol=0.05", "format=svg" }, "uniform", 1, 8254, 0 },
    { { "study.lua", "beta=0", "load=tension", "tol=0.003", "format=svg" }, "tension", 4,
      0.0059944484, 2e-5 },
    { { "three_holes.lua", "step=2" }, "step", 1, 1, 0 },
  } do
    local words, row, place, known, accuracy = table.unpack(case)
    it(words[1] .. " runs", function()
      local output = support.succeeds(
        support.kerf({ kept .. words[1], table.unpack(words, 2) }, { folder = support.folder() }))
      assert.near(known, numbers(output, row)[place], accuracy * known)
    end)
  end

  it("C example compiles and runs", function()
    local folder = support.folder()
    support.succeeds(support.run { "cc", "-std=c11", "-Iinclude", kept .. "plate.c",
      "-L" .. support.build, "-lkerf", "-lm", "-o", folder .. "/plate" })
    support.succeeds(support.run { "ln", "-s", support.build .. "/libkerf.so",
      folder .. "/libkerf.so.2" })
    local output = support.succeeds(
      support.run({ "./plate" }, { folder = folder, env = { "LD_LIBRARY_PATH=." } }))
    assert.near(2.930832e-05, tonumber(output:match("energy (%S+)")), 1e-11)
  end)

  it("checkpoints of each numbered law load, solve again and are saved anew", function()
    for name, force in pairs { pressure = 0.0121853071821162, implicit = 0.0104275874120558,
      published = 0.0109888321378624, compliances = 0.0103725921148754 } do
      local loaded, path = kerf.load(kept .. name .. ".kerf"), support.folder() .. "/again.kerf"
      loaded:save(path)
      for _, solution in ipairs { loaded, kerf.newton():solve(kerf.load(path):problem(),
        loaded:space()) } do
        assert.near(force, select(2, solution:reaction("top")), 1e-12)
      end
    end
  end)

  it("checkpoint with a force on both faces of a mouth, which is now refused, loads", function()
    local _ <close> = support.catch_warnings()
    assert.near(2, select(2, kerf.load(kept .. "mouth.kerf"):reaction("right")), 1e-12)
  end)
end)
