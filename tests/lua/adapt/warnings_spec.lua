local kerf = require "kerf"
local checker = require "kerf.check"
local support = require "support"

local function count(text, words) return select(2, text:gsub(words, "")) end

describe("a warning", function()
  local check = checker "test"

  it("is given once for a line, unless its text differs", function()
    local warnings <close> = support.catch_warnings()
    for _, number in ipairs { 1, 1, 2, 1 } do check:warn("case %d", number) end
    assert.equal(2, count(warnings.text, "case"))
    check:warn("case %d", 1)
    assert.equal(3, count(warnings.text, "case"))
  end)

  it("of routine is given once for a line, whatever its numbers", function()
    local warnings <close> = support.catch_warnings()
    for number = 1, 3 do check:notice("case %d", number) end
    for load = 1, 3 do
      kerf.adapt(kerf.specimen.three_point_bend { load = load }, { tol = 0.3 })
    end
    assert.same({ 1, 3 }, { count(warnings.text, "case"), count(warnings.text, "infinite energy") })
  end)

  it("is given again for each input at the prompt", function()
    local line = "for _ = 1, 2 do kerf.adapt(kerf.specimen.edge_crack(), { cycles = 1 }) end\n"
    assert.equal(2, count(support.kerf({ "-i" }, { input = line .. line }).errors, "not converged"))
  end)
end)

describe("the adaptive loop", function()
  it("needs no call that a script lacks", function()
    local source = support.read "lua/kerf/adapt.lua"
    assert.is_nil(source:find "core")
    for name in source:gmatch "[^\"%w]kerf%.(%l+)[.({]" do
      assert.is_not_nil(kerf[name], name)
    end
  end)

  it("asks a user's rule once for each cell and cycle, also at max_dofs", function()
    local calls = 0
    local strategy = kerf.strategy { rule = function() calls = calls + 1 return "h" end }
    local _ <close> = support.catch_warnings()
    local _, history = kerf.adapt(kerf.specimen.edge_crack(), { strategy = strategy,
      max_dofs = 1000 })
    for _, row in ipairs(history) do calls = calls - row.cells end
    assert.equal(0, calls)
  end)
end)

describe("a point force", function()
  it("is said to spoil all results under a nonlinear law, and only there", function()
    for _, beta in ipairs { 0, -10 } do
      local outcome = support.kerf { "-e", ([[kerf.adapt(kerf.problem{
        mesh = kerf.mesh.rectangle{ x = { 0, 1 }, y = { 0, 1 } },
        material = kerf.material.density{ E = 1e4, nu = 0.3, beta = %d },
        boundary = { bottom = { ux = 0, uy = 0 }, { at = { 0.5, 1 }, fy = 1 } },
      }, { tol = 0.1 })]]):format(beta) }
      support.contains(outcome.errors, "has infinite energy")
      assert.equal(beta ~= 0, outcome.errors:find "all other results" ~= nil)
    end
  end)
end)
