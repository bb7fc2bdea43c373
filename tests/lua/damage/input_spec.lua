local kerf = require "kerf"
local bodies = require "damage.bodies"
local support = require "support"

local block, fails = bodies.block, support.fails

describe("damage", function()
  for words, damage in pairs {
    ["length of damage must be"] = { length = 0 },
    ["must be at least"] = { length = 1e-9 },
    ["Gc"] = { Gc = -1 },
    ["AT1"] = { model = "AT3" },
    ["volumetric"] = { split = "amor" },
    ["lenght"] = { lenght = 1 },
    ["steel"] = { Gc = { steel = 1 } },
    ["two or more points"] = { cracks = { { 0, 0 }, { 1, 1 } } },
    ["outside the body"] = { cracks = { { { 2, 0 }, { 3, 0 } } } },
  } do
    it("is refused as it is stated: " .. words, function()
      fails(function() kerf.problem(bodies.block_statement(nil, damage)) end, words)
    end)
  end

  it("refuses by name the laws and faces that it cannot take", function()
    local function refuses(words, material, split)
      local statement = bodies.block_statement({ material = material }, { split = split })
      fails(function() kerf.problem(statement) end, words)
    end
    refuses("no potential", kerf.material.implicit { E = 1, nu = 0.3, a1 = 1 })
    refuses("not the published density law",
      kerf.material.density { E = 1, nu = 0.3, beta = 1, form = "published" })
    refuses("not the limiting law", kerf.material.limiting { E = 1, nu = 0.3, beta = 1, a = 2 })
    refuses("not the density law", kerf.material.density { E = 1, nu = 0.3, beta = 1 }, "spectral")
    fails(function() bodies.square():with { boundary = { crack = { contact = true } } } end,
      "does not go with contact")
  end)

  it("refuses the spectral split for a negative nu, however that is given", function()
    for _, material in ipairs { kerf.material.hooke { E = 1, nu = -0.3 },
      kerf.material.hooke { E = 1, nu = function(x) return 0.3 - x / 2 end },
      kerf.material.implicit { E1 = 0.7, E2 = 0.3 } } do
      local problem = block({ material = material }, { split = "spectral" })
      fails(function() kerf.evolve(problem) end, "needs nu >= 0")
    end
  end)

  it("refuses at once a length that would pass max_dofs", function()
    fails(function() kerf.evolve(block(nil, { length = 1e-4 })) end, "max_dofs", "at least")
  end)

  it("refuses a length that changes with the factor", function()
    local function shrinking(factor) return block(nil, { length = 3 - factor }) end
    fails(function() kerf.evolve(shrinking) end, "the same at every factor")
  end)

  it("is for kerf.evolve alone", function()
    fails(function() kerf.adapt(block()) end, "kerf.evolve")
    fails(function() kerf.grow(bodies.square()) end, "damage")
    fails(function() kerf.evolve(block(), { snap_back = true }) end, "snap_back")
    fails(function() kerf.evolve(block(), { strategy = kerf.strategy() }) end, "strategy")
    fails(function() kerf.evolve(block(), { tol = 1e-300 }) end, "at least 1e-06")
    fails(function()
      kerf.evolve(function(factor)
        return factor > 1 and block() or block():with { damage = false }
      end, { factors = { 1, 2 } })
    end, "none must have damage")
    local solution = kerf.evolve(bodies.square(), { tol = 0.1 }).solution
    fails(function() solution:fracture() end, "damage")
    fails(function()
      kerf.evolve(bodies.square():with { damage = false }, { start = solution, from = 1 })
    end, "start has damage")
  end)

  it("is no field of a solution without it", function()
    assert.is_nil(kerf.adapt(block():with { damage = false }):at(0.5, 0.5).damage)
  end)

  it("warns of a point force", function()
    local warnings <close> = support.catch_warnings()
    kerf.evolve(block { boundary = { bottom = { ux = 0, uy = 0 }, { at = { 1, 1 }, fy = 1e-3 } } },
      { tol = 0.1 })
    support.contains(warnings.text, "point force at (1, 1) breaks the material")
  end)
end)
