local kerf = require "kerf"
local support = require "support"

local hooke = kerf.material.hooke { E = 1, nu = 0.3 }
local clamp = { ux = 0, uy = 0 }
local cracked = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 },
  cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } } }

local function solve(mesh, boundary, material, tol)
  return kerf.adapt(kerf.problem { mesh = mesh, material = material or hooke, boundary = boundary },
    { tol = tol })
end

-- Ordinary displacements that move a side as the grip has moved.
local function moved_like(grip)
  return { ux = function(_, y) return grip.ux - grip.rotation * (y - grip.y) end,
    uy = function(x) return grip.uy + grip.rotation * (x - grip.x) end }
end

describe("a rigid grip", function()
  for name, material in pairs { hooke = hooke,
    density = kerf.material.density { E = 1, nu = 0.3, beta = -10 } } do
    it("under a force gives what the displacement found gives, with the law " .. name, function()
      local forced = solve(cracked, { bottom = clamp,
        top = { rigid = true, fx = -1e-3, fy = 2e-3, moment = -1e-4 } }, material)
      local grip = forced:grip("top")
      local moved = kerf.newton():solve(
        forced:problem():with { boundary = { bottom = clamp, top = moved_like(grip) } },
          forced:space())
      local a, b = forced:fracture()[1], moved:fracture()[1]
      assert.near(1, (a.KI or a.J) / (b.KI or b.J), 1e-8)
      assert.near(2e-3, select(2, moved:reaction("top")), 1e-10)
      assert.near(-1e-3, grip.fx, 1e-10)
      assert.near(-1e-4, grip.moment, 1e-10)
      assert.equal(moved:dofs() + 3, forced:dofs())
    end)
  end

  it("moves by the reference's 0.01 under the reference's force", function()
    local row = require "plate".row("tension", 0)
    local solution = solve(cracked,
      { bottom = clamp, top = { rigid = true, fy = row.Fy, ux = 0, rotation = 0 } }, nil, 1e-4)
    assert.near(0.01, solution:grip("top").uy, 1e-9)
    assert.near(7.3247965e-3, solution:fracture()[1].KI, 1e-8)
  end)

  it("bends a bar exactly, by a moment or by a rotation, also with no support", function()
    local bar = kerf.mesh.rectangle { x = { 0, 4 }, y = { -0.5, 0.5 } }
    local plain = kerf.material.hooke { E = 12, nu = 0 }
    assert.near(4, solve(bar, { left = clamp, right = { rigid = true, moment = 1 } },
      plain):grip("right").rotation, 1e-9)
    assert.near(1, solve(bar, { left = clamp, right = { rigid = true, rotation = 4 } },
      plain):grip("right").moment, 1e-9)
    local free = solve(bar, { left = { rigid = true, moment = -1 },
      right = { rigid = true, moment = 1 } }, plain)
    assert.near(2, free:grip("right").rotation, 1e-9)
    assert.near(2, free:energy(), 1e-9)
    support.fails(function() solve(bar, { right = { rigid = true, moment = 1 } }) end, "unbalanced")
  end)

  it("turns in a hole as the exact solution does", function()
    local ring = kerf.mesh.shape { outline = { center = { 0, 0 }, radius = 2, name = "rim" },
      holes = { { center = { 0, 0 }, radius = 0.5, name = "pin" } } }
    local grip = solve(ring, { rim = clamp, pin = { rigid = true, moment = 1 } }, nil,
      1e-4):grip("pin")
    assert.near(1, grip.rotation / (2.6 / (4 * math.pi) * (4 - 0.25)), 1e-7)
  end)

  it("gives on a half model what it gives on the whole", function()
    local function plate(left)
      return kerf.mesh.rectangle { x = { left, 1 }, y = { 0, 1 },
        cracks = { { from = { math.max(left, -0.4), 0.5 }, to = { 0.4, 0.5 } } } }
    end
    local whole = solve(plate(-1), { bottom = clamp, top = { rigid = true, fy = 2 } })
    local half = solve(plate(0), { bottom = clamp, left = { symmetry = true },
      top = { rigid = true, fy = 1 } })
    assert.near(1, half:fracture()[1].KI / whole:fracture()[2].KI, 5e-5)
  end)

  it("joins two bodies, and holds part of a side", function()
    local bars = kerf.mesh.new { cells = { { 1, 2, 3, 4 }, { 5, 6, 7, 8 } },
      nodes = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 }, { 2, 0 }, { 3, 0 }, { 3, 1 }, { 2, 1 } },
      sides = { feet = { { 1, 2 }, { 5, 6 } }, heads = { { 3, 4 }, { 7, 8 } } } }
    local _ <close> = support.catch_warnings()
    local joined = solve(bars, { feet = { rigid = true, fy = -2 },
      heads = { rigid = true, fy = 2 } },
      kerf.material.hooke { E = 1, nu = 0 })
    assert.near(1, joined:grip("heads").uy - joined:grip("feet").uy, 1e-9)
    local function middle(x) return math.abs(x - 0.5) < 0.17 end
    local punch = solve(cracked, { bottom = clamp, top = { where = middle, rigid = true, fy = 1 } },
      nil, 1e-2)
    local same = moved_like(punch:grip("top"))
    same.where = middle
    assert.near(1, select(2, solve(cracked, { bottom = clamp, top = same }, nil,
      3e-3):reaction("top")), 1e-3)
  end)

  it("comes back from a checkpoint", function()
    local solution = solve(cracked, { bottom = clamp,
      top = { rigid = true, fy = 1, rotation = 0.1 } }, nil, 1e-2)
    local path = support.folder() .. "/a.kerf"
    solution:save(path)
    assert.same(solution:grip("top"), kerf.load(path):grip("top"))
  end)

  it("names what is wrong", function()
    local function fails(boundary, ...) support.fails(function() solve(cracked, boundary) end,
      ...) end
    fails({ top = { rigid = true, fy = 1, uy = 1 } }, "uy", "fy", "choose one")
    fails({ top = { rigid = true, ty = 1 } }, "rigid grip takes only")
    fails({ top = { rigid = true, uy = function() return 1 end } }, "must be a")
    fails({ top = { moment = 1 } }, "rigid = true")
    fails({ { at = { 0, 1 }, rigid = true } }, "a side")
    fails({ top = { rigid = true }, left = { rigid = true } }, "touches the grip")
    fails({ top = { rigid = true, uy = 1, rotation = 0 }, left = clamp }, "would tear")
    support.fails(function() solve(cracked, { top = clamp }):grip("top") end, "rigid = true")
  end)
end)
