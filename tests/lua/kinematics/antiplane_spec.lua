local kerf = require "kerf"
local support = require "support"

local G = 1 / 2.6
local steel = kerf.material.hooke { E = 1, nu = 0.3, plane = "antiplane" }
local sheared = { top = { tz = 1 }, bottom = { tz = -1 } }

-- Width 2 and a centre crack of half that: K_III = sqrt(2 tan(pi/4)). Its ends are far enough away.
local K = math.sqrt(2)
local function strip(material, boundary)
  return kerf.problem { material = material, boundary = boundary or sheared,
    mesh = kerf.mesh.rectangle { x = { -1, 1 }, y = { -6, 6 },
      cracks = { { from = { -0.5, 0 }, to = { 0.5, 0 } } } } }
end

describe("anti-plane shear", function()
  it("gives the strip's K_III and J, with one unknown for each mode", function()
    local solution = kerf.adapt(strip(steel), { tol = 1e-4 })
    local tips = solution:fracture()
    assert.equal(solution:space():dofs() // 2, solution:dofs())
    assert.near(-K, tips[1].KIII, 1e-6 * K) -- this tip's frame is turned by half a turn
    assert.near(K, tips[2].KIII, 1e-6 * K)
    assert.near(K ^ 2 / (2 * G), tips[2].J, 1e-6 * K ^ 2 / (2 * G))
    assert.is_true(math.abs(tips[2].KIII / K - 1) <= tips[2].error)
    assert.is_nil(tips[2].KI)
    assert.equal(0, tips[2].kink)
  end)

  it("gives the same K for loads on the faces, on a half model and on a turned body", function()
    local faces = { crack = { tz = function(_, _, _, ny) return -ny end } }
    assert.near(K, kerf.adapt(strip(steel, faces)):fracture()[2].KIII, 5e-5)
    local half = kerf.adapt(kerf.problem { material = steel,
      mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 6 } },
      boundary = { top = { tz = 1 }, bottom = { where = function(x) return x >= 0.5 end,
        uz = 0 } } })
    assert.near(K, half:fracture()[1].KIII, 5e-5)
    assert.near(-1, half:reaction("bottom"), 1e-9)
    local function turn(x, y, name) return { 0.8 * x - 0.6 * y, 0.6 * x + 0.8 * y, name = name } end
    local mesh = kerf.mesh.shape { cracks = { { from = turn(-0.5, 0), to = turn(0.5, 0) } },
      outline = { turn(-1, -6, "bottom"), turn(1, -6), turn(1, 6, "top"), turn(-1, 6) } }
    local turned = kerf.adapt(kerf.problem { mesh = mesh, material = steel, boundary = sheared })
    assert.near(K, turned:fracture()[2].KIII, 5e-5)
  end)

  it("gives the tearing of the faces", function()
    local mesh = kerf.mesh.rectangle { x = { -300, 300 }, y = { -300, 300 },
      cracks = { { from = { -1, 0 }, to = { 1, 0 } } } }
    local solution = kerf.adapt(kerf.problem { mesh = mesh, material = steel, boundary = sheared })
    assert.near(2 / G, solution:opening { tip = 2, points = 3 }[2].tearing, 1e-3)
  end)

  it("has its own fields, a body force, pins and grips", function()
    local solution = kerf.adapt(kerf.problem { material = steel, body_force = 2,
      mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 } },
      boundary = { { at = { 0, 0.3 }, uz = 0 }, left = { uz = 0 },
        right = { rigid = true, fz = 1 } } })
    local point = solution:at(0.25, 0.5)
    assert.near((3 * 0.25 - 0.25 ^ 2) / G, point.uz, 1e-10)
    assert.near(2.5, point.sxz, 1e-10)
    assert.near(2.5 / (2 * G), point.exz, 1e-10)
    assert.near(0, point.syz, 1e-10)
    assert.is_nil(point.ux)
    assert.near(2 / G, solution:grip("right").uz, 1e-10)
    assert.same({ "uz", "exz", "eyz", "sxz", "syz", "W", "mises" }, solution:fields())
  end)

  it("has, for a nonlinear law, the J that is the derivative of the energy", function()
    local law = kerf.material.limiting { E = 1, nu = 0.3, beta = 30, a = 2, plane = "antiplane" }
    local function solve(a)
      return kerf.adapt(kerf.problem { material = law,
        boundary = { bottom = { uz = 0 }, top = { uz = 0.02 } },
        mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 },
          cracks = { { from = { 0, 0.5 }, to = { a, 0.5 } } } } }, { tol = 2e-3 })
    end
    local release = (solve(0.49):energy() - solve(0.51):energy()) / 0.02
    assert.near(1, release / solve(0.5):fracture()[1].J, 1e-3)
  end)

  it("is saved, written and drawn", function()
    local solution, folder = kerf.adapt(strip(steel), { tol = 1e-2 }), support.folder()
    solution:save(folder .. "/a.kerf")
    local loaded = kerf.load(folder .. "/a.kerf")
    assert.same(solution:at(0.7, 0.1), loaded:at(0.7, 0.1))
    assert.equal(solution:fracture()[1].KIII, loaded:fracture()[1].KIII)
    solution:write(folder .. "/a.vtu")
    assert.equal("1", support.xpath(folder .. "/a.vtu", "count(//*[@Name='syz' or @Name='syy'])"))
    assert.is_truthy(kerf.plot.field(solution, "syz", folder .. "/a.png"))
    support.fails(function() kerf.plot.field(solution, "syy", folder .. "/a.png") end, '"syy"')
  end)

  it("refuses what belongs to the plane, and the other way round", function()
    local flat = kerf.material.hooke { E = 1, nu = 0.3 }
    support.fails(function() strip(steel, { top = { uy = 1 } }) end, "uy", "anti-plane", "uz")
    support.fails(function() strip(steel, { top = { symmetry = true } }) end, "uz = 0")
    support.fails(function() strip(flat, { top = { tz = 1 } }) end, "tz", 'plane = "antiplane"')
    support.fails(function() kerf.adapt(strip(steel, { top = { tz = 1 } })) end, "unbalanced")
  end)
end)
