local kerf = require "kerf"
local core = require "kerf.core"
local support = require "support"

local square = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 } }

local function pulled(material, top)
  return kerf.problem { mesh = square, material = material,
    boundary = { bottom = { uy = 0 }, top = top } }
end

local function warnings_of(problem)
  local caught <close> = support.catch_warnings()
  for _ = 1, 2 do kerf.adapt(problem, { tol = 0.05 }) end
  return caught.text
end

describe("a strain that is far from small", function()
  local function hooke(E, plane) return kerf.material.hooke { E = E, nu = 0.3, plane = plane } end

  it("is told of once, as when the modulus is in GPa and the load in MPa", function()
    local told = warnings_of(pulled(hooke(210), { ty = 100 }))
    support.contains(told, "far from small", "100 % of the body")
    assert.equal(1, select(2, told:gsub("warning", "")))
    support.contains(warnings_of(pulled(hooke(1), { uy = -0.5 })), "far from small")
    support.contains(warnings_of(kerf.problem { mesh = square, material = hooke(210, "antiplane"),
      boundary = { bottom = { uz = 0 }, top = { tz = 100 } } }), "far from small")
    local caught <close> = support.catch_warnings()
    kerf.newton():solve(pulled(hooke(210), { ty = 100 }), kerf.space(square))
    support.contains(caught.text, "newton:solve: warning: the strain is far from small")
  end)

  it("is told of once by a run of many solves, and not by a summary's trial", function()
    local caught <close> = support.catch_warnings()
    pulled(hooke(210e3), { ty = 100, ux = 0.001 }):summary()
    assert.equal("", caught.text)
    kerf.evolve(pulled(hooke(210), { ty = 100 }), { factors = { 0.5, 1 } })
    kerf.grow(kerf.specimen.edge_crack { height = 1, material = hooke(2) },
      { step = 0.05, steps = 2, tol = 0.1 })
    assert.equal(2, select(2, caught.text:gsub("far from small", "")))
  end)

  it("does not count at a tip, nor under the nominal loads of a unit modulus", function()
    assert.equal("", warnings_of(kerf.specimen.edge_crack { a = 0.2, material = hooke(50) }))
    assert.equal("", warnings_of(kerf.specimen.edge_crack()))
    assert.equal("", warnings_of(pulled(hooke(1), { uy = 1 })))
  end)

  it("is measured by the area that it takes", function()
    local hanging = kerf.newton():solve(kerf.problem { mesh = square, body_force = { 0, -1 },
      material = kerf.material.hooke { E = 100, nu = 0 }, boundary = { top = { uy = 0 } } },
      kerf.space(square)) -- eyy = y/100
    assert.near(0.25, core.accuracy.large_strain(hanging, 0.0075), 1e-12)
  end)
end)
