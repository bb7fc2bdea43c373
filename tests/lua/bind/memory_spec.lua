local bodies = require "bodies"
local kerf = require "kerf"
local support = require "support"

-- Runs Lua code under a limit on the address space, in megabytes.
local function run_within(megabytes, code)
  return support.run { "sh", "-c", 'ulimit -v "$1" && exec timeout -s KILL 10 "$0" -e "$2"',
    support.program, tostring(megabytes * 1024), code }
end

describe("memory", function()
  it("that runs out in Kerf, METIS, MUMPS or OpenBLAS gives an error, and Lua lives on", function()
    local outcomes = {}
    for megabytes = 100, 400, 15 do
      local output = support.succeeds(run_within(megabytes, [[
        local mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 }, cells = { 40, 40 } }
        local problem = kerf.problem { mesh = mesh, body_force = { 1, 2 },
          material = kerf.material.hooke { E = 1, nu = 0.3 },
          boundary = { left = { ux = 0, uy = 0 } } }
        local space = kerf.space(mesh, { degree = 4 })
        print(select(2, pcall(kerf.newton().solve, kerf.newton(), problem, space)))]]))
      local solved = output:find("^Solution: ") ~= nil
      if not solved then support.contains(output, "newton:solve: there is not enough memory") end
      outcomes[solved] = true
      if solved then break end
    end
    assert.same({ [true] = true, [false] = true }, outcomes)
  end)

  it("is not taken by a request past a limit", function()
    local output = support.succeeds(run_within(150, [[
      local square = { x = { 0, 1 }, y = { 0, 1 }, cells = { 1, 1 } }
      local mesh = kerf.mesh.rectangle(square)
      square.cells = { 5000, 5000 }
      print(select(2, pcall(kerf.mesh.rectangle, square)))
      for _, options in ipairs { { level = 12 }, { level = 10, degree = 5 }, { degree = 13 },
        { level = 51 } } do
        print(select(2, pcall(kerf.space, mesh, options)))
      end]]))
    local lines = output:gmatch("[^\n]+")
    for _, limit in ipairs { "cells", "cells", "dofs", "degree", "level" } do
      support.contains(lines(), " " .. kerf.limits[limit])
    end
  end)

  for _, mode in ipairs { "incremental", "generational" } do
    it("stays steady over a thousand solves with no collection asked for, if " .. mode, function()
      local output = support.succeeds(support.kerf { "-e", ("collectgarbage %q"):format(mode),
        "-e", [[
        package.path = "tests/lua/?.lua"
        local bodies, recent = require "bodies", {}
        local function peak()
          local status <close> = io.open("/proc/self/status")
          return status:read("a"):match("VmHWM:%s*(%d+)")
        end
        local problem = bodies.problem {
          material = kerf.material.density { E = 1, nu = 0.3, beta = 0.01 } }
        for turn = 1, 1000 do
          recent[turn % 4] = bodies.solve(problem, kerf.space(problem:mesh(), { degree = 5 }))
          if turn == 200 or turn == 1000 then print(peak()) end
        end]] })
      local early, late = output:match("(%d+)\n(%d+)")
      assert.is_true(tonumber(late) < tonumber(early) + 1024, output)
    end)
  end

  it("of an object is freed although its own function refers to it", function()
    local alive = setmetatable({}, { __mode = "k" })
    local function abandon()
      local solution
      solution = bodies.solve(bodies.problem {
        body_force = function() return 0, solution and 1 or 0 end })
      alive[solution] = true
    end
    abandon()
    for _ = 1, 3 do collectgarbage() end
    assert.is_nil(next(alive))
  end)
end)
