local kerf = require "kerf"

describe("fracture quantities", function()
  it("are finite or refused, for random cracks, supports, laws and spaces", function()
    math.randomseed(5)
    local function pick(list) return list[math.random(#list)] end
    local function place() return math.random(0, 8) / 8 end
    local stderr, measured = io.stderr, 0
    rawset(io, "stderr", { write = function() end })
    finally(function() rawset(io, "stderr", stderr) end)
    for _ = 1, 60 do
      local y, cut = math.random(7) / 8, math.random()
      local made, solution = pcall(function()
        local mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 },
          cracks = { { from = { place(), y }, to = { place(), y } } } }
        return kerf.newton():solve(kerf.problem {
          mesh = mesh,
          material = pick { kerf.material.hooke { E = math.exp, nu = 0.3 },
            kerf.material.hooke { E = 1, nu = 0.3 },
            kerf.material.density { E = 1, nu = 0.3, beta = function(x) return -x end } },
          body_force = pick { { 0, 0 }, { 0, -0.01 } },
          boundary = { top = { ux = 0, uy = 0.01 },
            bottom = { where = function(x) return x > cut end, symmetry = true },
            crack = { where = pick { function() return true end, function(x) return x > cut end },
              [pick { "pressure", "tx", "pressure", "uy" }] = 0.01 } },
        }, kerf.space(mesh, { degree = math.random(3), level = math.random(0, 1) }))
      end)
      for number = 1, made and 3 or 0 do
        local ok, tips = pcall(solution.fracture, solution,
          { tip = number, radius = pick { 1e-6, 0.05, 0.1, 0.3 } })
        if ok then
          measured = measured + 1
          assert.is_true(math.abs(tips[1].J) < math.huge and tips[1].error <= 1)
          assert.is_true(math.abs(solution:opening { tip = number }[50].opening) < math.huge)
        else
          assert.matches("solution:fracture: ", tips)
        end
      end
    end
    assert.is_true(measured >= 10)
  end)
end)
