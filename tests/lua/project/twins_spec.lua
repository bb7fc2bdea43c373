local support = require "support"

local judge = dofile(support.root .. "/scripts/twins/judge.lua")

local function twins(...)
  return support.kerf({ support.root .. "/scripts/twins.lua", "jobs=1", ... },
    { folder = support.folder() })
end

describe("scripts/twins.lua", function()
  it("finds that its first jobs agree", function()
    support.contains(support.succeeds(twins("to=5")), "5 jobs: 5 agreed")
  end)

  it("fails, with the command that repeats the job, if the second way is stated wrongly", function()
    local outcome = support.kerf { "-e", [[
      local hooke, calls = kerf.material.hooke, 0
      function kerf.material.hooke(law)
        calls = calls + 1
        return hooke{ E = law.E * calls, nu = law.nu, plane = law.plane }
      end]], "scripts/twins.lua", "from=4" }
    assert.equal(1, outcome.status)
    support.contains(outcome.output, "times the errors apart", "twins.lua from=4", "1 failed")
  end)
end)

describe("the verdict on twins", function()
  local function outcome(changes)
    local all = { x = 0.5, y = 0, J = 1, KI = 1, KII = 0, error = 1e-4, warnings = {},
      rounding = 0 }
    for key, value in pairs(changes) do all[key] = value end
    all.tips = all.tips or { all }
    return all
  end

  it("allows the reported errors and the rounding, and no more without a warning", function()
    for changes, verdict in pairs {
      [{ KI = 1.00015 }] = "agreed",
      [{ KI = 1.00025 }] = "failed",
      [{ KII = 0 / 0 }] = "failed",
      [{ KI = 1.005, rounding = 1e-4 }] = "agreed",
      [{ KI = 1.05, rounding = 1e-4 }] = "failed",
      [{ x = 0.51 }] = "failed",
      [{ tips = {} }] = "failed",
      [{ error = 0.3 }] = "failed",
      [{ failure = "refused" }] = "failed",
      [{ KI = 2, warnings = { "a ligament is a rounding error" } }] = "warned",
      [{ KI = 2, warnings = { "the point force has infinite energy" } }] = "failed",
    } do
      assert.equal(verdict, (judge({ feature = 0.1 }, { outcome {}, outcome(changes) }, 1e-2)))
    end
  end)
end)
