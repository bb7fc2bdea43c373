local support = require "support"

-- Runs a script of tests/lua/misuse, and gives the number of its attempts.
local function campaign(program, script)
  local folder, path = support.folder(), ("%s/tests/lua/misuse/%s.lua"):format(support.root, script)
  local outcome = support.run({ program, path }, { folder = folder })
  local last = support.read(folder .. "/last.txt")
  assert.is_true(outcome.ok, last .. outcome.errors:sub(-4000))
  assert.equal("", support.read(folder .. "/faults.txt"))
  assert.is_true(tonumber(last:match("attempts on (%d+) functions")) > 100, last)
  return tonumber(last:match("%d+"))
end

describe("no script can crash Kerf:", function()
  it("every public function refuses misuse with an error that names the script's line", function()
    assert.is_true(campaign(support.program, "run") > 1500)
  end)

  it("every public function tells of a failed allocation, or does without it", function()
    assert.is_true(campaign(support.program .. "-starved", "starve") > 1500)
  end)

  it("callbacks that recurse without end get an error", function()
    local output = support.succeeds(support.kerf { "-e", [[
      local material
      local function dive(depth)
        if depth == 0 then return material:stress(0, 0, 0) end
        return coroutine.wrap(string.gsub)("x", "x", function() dive(depth - 1) end)
      end
      material = kerf.material.hooke { E = function() return dive(30) end, nu = 0.3 }
      print(pcall(dive, 0))]] })
    support.contains(output, "false", "nested too deeply")
  end)

  it("an object that a finalizer revives is not freed while a call uses it", function()
    local output = support.succeeds(support.kerf { "-e", [[
      package.path = "tests/lua/?.lua"
      local function abandon()
        local solution = require "bodies".solve(require "bodies".problem())
        for _ = 1, 1000 do setmetatable({}, { __gc = function() end }) end
        setmetatable({}, { __gc = function() revived = solution end })
      end
      collectgarbage("stop")
      collectgarbage("incremental", 100, 100, 1)
      abandon()
      repeat collectgarbage("step") until revived
      local collected
      print(revived:integrate(function()
        collected = collected or collectgarbage()
        return 1
      end))]] })
    assert.near(1, tonumber(output), 1e-12)
  end)
end)
