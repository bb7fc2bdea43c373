-- The functions of a custom law are tested against each other when it is made.

local kerf = require "kerf"
local support = require "support"

local function warnings_of(law)
  local warnings <close> = support.catch_warnings()
  kerf.material.custom(law)
  return warnings.text
end

local function stress(exx, eyy, exy) return 10 * exx + eyy, exx + 2 * eyy, 2 * exy end

local function energy(shear)
  return function(exx, eyy, exy) return 5 * exx ^ 2 + exx * eyy + eyy ^ 2 + shear * exy ^ 2 end
end

local function tangent(shear)
  return function() return 10, 1, 0, 1, 2, 0, 0, 0, shear end
end

describe("a custom law", function()
  it("gives no warning if its functions agree", function()
    assert.equal("", warnings_of { stress = stress, energy = energy(2), tangent = tangent(2) })
  end)

  it("warns of an energy that is not the potential of its stress", function()
    support.contains(warnings_of { stress = stress, energy = energy(1) }, "custom_law_spec.lua:",
      "not the potential", "dW/dexy is 9.4e-05 but 2 sxy is 0.000188")
  end)

  it("warns of an energy that lacks a nonlinear term", function()
    local function stiffening(exx, eyy, exy)
      local sxx, syy, sxy = stress(exx, eyy, exy)
      return sxx + 1e3 * exx ^ 3, syy, sxy
    end
    support.contains(warnings_of { stress = stiffening, energy = energy(2) }, "dW/dexx")
  end)

  it("warns of a tangent that is not the derivative of its stress", function()
    support.contains(warnings_of { stress = stress, tangent = tangent(1) },
      "dsxy/dexy is 2 but tangent gives 1")
  end)

  it("is not blamed for rounding, or for refusing the test", function()
    local function offset(...) return 1e3 + energy(2)(...) end
    assert.equal("", warnings_of { stress = stress, energy = offset })
    assert.equal("", warnings_of { stress = error, energy = energy(1) })
    assert.equal("", warnings_of { stress = stress, energy = energy(1),
      admissible = function() return false end })
  end)
end)
