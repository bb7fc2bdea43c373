local kerf = require "kerf"
local support = require "support"

local hooke = kerf.material.hooke { E = 1, nu = 0.3 }
local clamp = { ux = 0, uy = 0 }
local square = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 } }
local plate = kerf.mesh.rectangle { x = { -200, 200 }, y = { -200, 200 },
  cracks = { { from = { -1, 0 }, to = { 1, 0 } } } }
local lug = kerf.mesh.shape { outline = { { 0, -2 }, { 5, -2 }, { 5, 2 }, { 0, 2, name = "left" } },
  holes = { { center = { 3, 0 }, radius = 0.5, name = "pin" } } }

local function state(mesh, boundary, body_force)
  return kerf.problem { mesh = mesh, material = hooke, boundary = boundary,
    body_force = body_force }
end

local function last_tip(mesh, boundary, tol)
  local tips = kerf.adapt(state(mesh, boundary), { tol = tol }):fracture()
  return tips[#tips]
end

local function coarse(problem)
  return kerf.newton():solve(problem, kerf.space(problem:mesh(), { degree = 2 }))
end

local function entry(mesh, boundary, name)
  return state(mesh, boundary):summary().entries:where { name = name }[1]
end

local function warnings_of(...)
  local caught <close> = support.catch_warnings()
  state(...)
  return caught.text
end

describe("a narrow load", function()
  it("on a short crack in a wide plate gives the K of Green's function", function()
    local function patch(x) return math.abs(x - 0.3) < 0.01 and 50 or 0 end
    local tip = last_tip(plate, { top = { ty = 1 }, bottom = { ty = -1 },
      crack = { pressure = patch } }, 1e-2)
    assert.near(math.sqrt(math.pi) + math.sqrt(1.3 / 0.7 / math.pi), tip.KI, 2e-3)
  end)

  it("bends a beam", function()
    local _ <close> = support.catch_warnings()
    local beam = kerf.mesh.rectangle { x = { -2.25, 2.25 }, y = { 0, 1 },
      cracks = { { from = { 0, 0 }, to = { 0, 0.5 } } } }
    local tip = last_tip(beam, { { at = { -2, 0 }, ux = 0, uy = 0 }, { at = { 2, 0 }, uy = 0 },
      top = { ty = function(x) return math.abs(x - 0.37) < 0.005 and -100 or 0 end } }, 1e-2)
    assert.near(9.243, tip.KI, 5e-3)
  end)

  it("of 1e-4 of a side reaches the solver whole, whatever its shape and place", function()
    local shapes = {
      function(u) return math.abs(u) < 0.5 and 1 or 0 end,
      function(u) return math.max(0, 2 - 4 * math.abs(u)) end,
      function(u) return math.sqrt(math.max(0, 1 - 4 * u * u)) * 4 / math.pi end,
      function(u) return math.exp(-16 * u * u) * 4 / math.sqrt(math.pi) end,
    }
    local caught <close> = support.catch_warnings()
    for case = 1, 8 do
      local center, shape = case <= 4 and 0.5 or case * 0.6180339887 % 1, shapes[case % 4 + 1]
      local function ty(x) return math.sin(math.pi * x) + 1e4 * shape((x - center) * 1e4) end
      local problem = state(square, { bottom = clamp, top = { ty = ty } })
      assert.near(2 / math.pi + 1, problem:summary().fy, 1e-7)
      assert.near(-2 / math.pi - 1, select(2, coarse(problem):reaction("bottom")), 1e-7)
    end
    assert.equal("", caught.text)
  end)

  it("is found by `where` and by a function on one face of a crack, and on a hole", function()
    for case = 1, 2 do
      local center = case == 1 and 0 or 1.9 * (case * 0.6180339887 % 1 - 0.5)
      local function on_face(x, y, _, ny)
        return math.abs(x - center) < 1e-4 and y < 1 and y > -1 and ny < 0
      end
      local function on_hole(x, y)
        return math.abs(math.atan(y, x - 3) - center) < math.pi * 1e-4 and x < 4
      end
      for _, place in ipairs { { plate, "crack", on_face, 2e-4 }, { lug, "pin", on_hole,
        math.pi * 1e-4 } } do
        local mesh, side, test, length = table.unpack(place)
        local function load(...) return test(...) and 1 or 0 end
        for _, boundary in ipairs { { [side] = { where = test, tx = 1 } }, { { where = test,
          tx = 1 } },
          { [side] = { tx = load } } } do
          assert.near(1, state(mesh, boundary):summary().fx / length, 1e-6)
        end
      end
    end
  end)

  it("that is a displacement is not taken for converged while it is missed", function()
    local function dent(x) return 1 - math.max(0, 1 - ((x - 0.37) / 1e-3) ^ 2) ^ 2 end
    assert.is_true(coarse(state(square, { bottom = { uy = 0 },
      top = { uy = dent } })):error() > 0.1)
  end)

  it("that is a body force reaches the solver", function()
    local problem = state(square, { bottom = clamp }, function(x, y)
      return 0, math.exp(-((x - 0.372) ^ 2 + (y - 0.612) ^ 2) / 4e-6) / (4e-6 * math.pi)
    end)
    assert.near(1, problem:summary().fy, 1e-3)
    assert.near(-1, select(2, kerf.adapt(problem, { tol = 0.1 }):reaction("bottom")), 1e-3)
  end)
end)

describe("a function that jumps", function()
  local function strip(x) return math.abs(x) > 0.9 and -3 or 0 end
  local dugdale = { top = { ty = 1 }, bottom = { ty = -1 }, crack = { pressure = strip } }

  it("gives the K of Dugdale's strip", function()
    local K = math.sqrt(math.pi) * (1 - 6 / math.pi * math.acos(0.9))
    local tip = last_tip(plate, dugdale, 3e-3)
    assert.near(K, tip.KI, 2e-4)
    assert.near(K * K, tip.J, 1e-4)
  end)

  it("leaves a smooth displacement of the same entry as it is", function()
    local function energy(ty)
      local top = { ux = function(x) return x * x end, ty = ty }
      return coarse(state(square, { bottom = clamp, top = top })):energy()
    end
    assert.near(energy(0), energy(function(x) return x > 0.3 and 1e-12 or 0 end), 1e-10)
  end)

  it("comes back from a checkpoint, with its function or without", function()
    local path, solution = support.folder() .. "/strip.kerf", coarse(state(plate, dugdale))
    local caught <close> = support.catch_warnings()
    solution:save(path)
    assert.equal(solution:at(0.5, 0.5).uy, kerf.load(path):at(0.5, 0.5).uy)
    assert.equal(solution:error(), kerf.load(path, { boundary = dugdale }):error())
    assert.equal("", caught.text)
  end)

  it("is warned of if it tears the body, is too rough, or may have a patch too narrow", function()
    local function of(top) return warnings_of(square, { top = top }) end
    for _, place in ipairs { 0.3, 0.5 } do
      support.contains(of { uy = function(x) return x > place and 2 or 0 end },
        ("uy jumps by 2 at (%g, 1)"):format(place))
    end
    support.contains(of { ty = function(x) return math.sin(1e7 * x) end }, "too rough")
    support.contains(of { ty = function(x) return math.abs(x - 0.3) < 1e-8 and 1 or 0 end },
      "zero wherever")
    support.contains(of { ty = function(x) return x % 0.0123 < 5e-5 and 1 or 0 end },
      "narrower than")
    support.contains(of { where = function(x) return x % 0.0123 < 5e-5 end, ty = 1 },
      "narrower than")
    support.contains(warnings_of(square, {}, function() return 0, 0 end), "body force is zero")
    assert.equal("", of { uy = function(x) return math.sqrt(math.abs(x - 0.3)) end })
    assert.equal("", of { ty = function(x) return math.sin(300 * x) + x ^ -0.4 + x // 0.01 end })
  end)
end)

describe("a bearing load", function()
  local function half_lug(cracks, ...)
    local outline = { { 5, 0 }, { 5, 2 }, { 0, 2, name = "left" }, { 0, 0, name = "cut" },
      { 2.5, 0, through = { 3, 0.5 }, name = "pin" }, ... }
    return kerf.mesh.shape { outline = outline, cracks = cracks }
  end
  local half = { left = { ux = 0 }, cut = { symmetry = true }, pin = { bearing = { 0.5, 0 } } }

  it("on half of a hole gives the whole lug's K", function()
    local caught <close> = support.catch_warnings()
    local cracked = half_lug({ { from = { 3, 0.5 }, to = { 3, 0.8 } } }, { 3.5, 0, name = "cut" })
    local tip = last_tip(cracked, half, 1e-2)
    assert.near(0.7111, tip.KI, 5e-4)
    assert.near(0.0491, tip.KII, 5e-4)
    assert.near(0.2023, last_tip(half_lug(nil, { 3.5, 0 }, { 3.8, 0, name = "cut" }), half,
      1e-2).KI, 5e-4)
    assert.equal("", caught.text)
  end)

  it("on any arc that can take its force adds up to that force", function()
    for _, force in ipairs { { 1, 0.3 }, { 1, 1 }, { -0.4, 1 } } do
      local pin = entry(lug, { pin = { where = function(_, y) return y > -0.1 end,
        bearing = force } }, "pin")
      assert.near(force[1], pin.fx, 1e-9)
      assert.near(force[2], pin.fy, 1e-9)
      assert.is_true(pin.length <= math.pi / 2 + 1e-9)
    end
  end)

  it("does not pull to match a force that its arc cannot take, and says so", function()
    local caught <close> = support.catch_warnings()
    local pin = entry(lug, { pin = { where = function(_, y) return y > 0 end, bearing = { 1,
      0 } } }, "pin")
    assert.near(1, pin.fx, 1e-7)
    assert.near(2 / math.pi, pin.fy, 1e-7)
    support.contains(caught.text, "no pressure on this part of a hole")
  end)
end)

describe("a named point", function()
  local mesh = kerf.mesh.shape {
    outline = { { 0, -1 }, { 2, -1, name = "right" }, { 2, 1 }, { 0, 1 } },
    cracks = { { from = { 0, 0 }, to = { 0.5, 0 } } }, points = { mouth = { 0, 0 }, tip = { 0.5,
      0 } } }

  it("on two faces is refused, as a force and as a pin", function()
    for _, mouth in ipairs { { fy = -1 }, clamp } do
      support.fails(function()
        state(mesh, { right = clamp, mouth = mouth })
      end, '"mouth"', "two faces")
    end
  end)

  it("at a tip acts once", function()
    assert.near(1, select(2, coarse(state(mesh, { right = clamp,
      tip = { fy = -1 } })):reaction("right")), 1e-9)
  end)
end)

describe("a problem's summary", function()
  it("has the bodies, a half model's tip, and each entry's extent and force", function()
    local summary = state(square, { { at = { 1, 1 }, fx = 2 }, { at = { 1, 0 }, ux = 0 },
      bottom = { where = function(x) return x > 0.3 end, symmetry = true },
      top = { ty = function(x) return x > 0.4 and 1 or 0 end } }, { 0, -0.1 }):summary()
    local force, _, bottom, top = table.unpack(summary.entries)
    assert.same({ "[1]", "fx", 1, 2, -2 }, { force.name, force.gives, force.points, force.fx,
      force.moment })
    assert.near(0.3, bottom.xmin, 1e-12)
    assert.near(0.7, bottom.length, 1e-12)
    assert.equal(1, top.jumps)
    assert.near(0.42, top.moment, 1e-12)
    assert.near(0.5, summary.fy, 1e-12)
    assert.near(1, summary.bodies[1].area, 1e-12)
    assert.near(0.3, summary.tips[1].x, 1e-12)
    support.contains(tostring(summary), "1 body", "1 tip", "4 boundary entries", "fx = 2, fy = 0.5")
  end)

  it("is there for a problem that cannot be solved", function()
    local summary = state(plate, { left = { ux = 0 }, top = { ty = 1 } }):summary()
    assert.equal(2, #summary.tips)
    support.contains(tostring(summary), "fy = 400", "unbalanced")
    support.contains(tostring(state(square):summary()), "0 tips", "0 boundary entries")
  end)
end)
