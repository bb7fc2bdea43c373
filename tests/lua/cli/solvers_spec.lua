-- Kerf among misbehaving libraries. mock_solvers.c stands in front of the real ones.

local support = require "support"
local core = require "kerf.core"

local mock = support.folder() .. "/mock.so"

local prelude = [[
  kerf = require "kerf"
  function energy()
    local mesh = kerf.mesh.rectangle{ x = { 0, 1 }, y = { 0, 1 }, cells = { 4, 4 } }
    return kerf.adapt(kerf.problem{ mesh = mesh, material = kerf.material.hooke{ E = 1, nu = 0 },
      boundary = { left = { ux = 0, uy = 0 }, right = { tx = 1 } } }):energy()
  end
  function swept()
    return kerf.sweep({ case = { 1, 2 } }, function() return { energy = energy() } end)
  end
]]

local hosts = { program = { support.program, "--threads", "2" }, module = { "lua5.4" } }

local function run(host, fault, code)
  local command = { "sh", "-c", 'ulimit -c 0; exec timeout 20 env "$@"', "sh",
    "LD_PRELOAD=" .. mock, "KERF_MOCK=" .. fault, "OMP_NUM_THREADS=2",
    "LUA_CPATH=" .. support.build .. "/?.so", table.unpack(host) }
  return support.run(table.move({ "-e", prelude, "-e", code }, 1, 4, #command + 1, command))
end

setup(function()
  support.succeeds(support.run { "cc", "-shared", "-fPIC", "-fopenmp", "-o", mock,
    "tests/lua/cli/mock_solvers.c" })
end)

for name, host in pairs(hosts) do
  describe("the " .. name, function()
    it("is ended by a signal that comes while METIS traps it", function()
      for fault, number in pairs { SIGTERM = 15, SIGABRT = 6, ["early SIGABRT"] = 6 } do
        local outcome = run(host, fault, "print(pcall(energy))")
        assert.same({ number, "" }, { outcome.signal, outcome.output })
      end
    end)

    it("solves on if that signal is ignored", function()
      local outcome = run({ "env", "--ignore-signal=TERM", table.unpack(host) }, "SIGTERM",
        "print(energy())")
      assert.near(0.5, tonumber(support.succeeds(outcome)), 1e-12)
    end)

    it("calls only a lack of memory one", function()
      local code = "print(pcall(energy))"
      support.contains(support.succeeds(run(host, "no memory", code)), "not enough memory to order")
      support.contains(support.succeeds(run(host, "bad option", code)), "METIS failed to order")
    end)

    it("fails when MUMPS aborts, and keeps what was printed", function()
      local outcome = run(host, "abort", "io.write 'before' energy() print 'after'")
      assert.equal(1, outcome.status)
      support.contains(outcome.output, "before")
      support.contains(outcome.errors, "MUMPS aborted")
      assert.equal(7, run(host, "", "energy() os.exit(7)").status)
    end)

    it("reports the cases of a sweep in which MUMPS aborts", function()
      local outcome = run(host, "abort", "print('failed', swept().failed)")
      support.contains(support.succeeds(outcome), "failed\t2")
      support.contains(outcome.errors, "MUMPS aborted", "exited with status 1")
    end)

    it("sweeps after a solve with a MUMPS that uses OpenMP", function()
      local output = support.succeeds(run(host, "OpenMP", "energy() print(swept()[2].energy)"))
      assert.near(0.5, tonumber(output), 1e-12)
    end)
  end)
end

describe("threads that OpenMP binds", function()
  local settings = { "OMP_PROC_BIND=true", "OMP_PLACES=threads" }
  local function under(setting, host, code)
    return support.succeeds(run({ setting, table.unpack(host) }, "", code))
  end

  it("get different cores, and OpenBLAS starts none", function()
    local program = { "OPENBLAS_NUM_THREADS=5", support.program, "--threads", "3" }
    for _, setting in ipairs(settings) do
      local output = under(setting, program, [[energy()
        assert(os.getenv("OPENBLAS_NUM_THREADS") == "5")
        local pid = io.open("/proc/self/stat"):read("n")
        os.execute("grep -h Cpus_allowed_list /proc/" .. pid .. "/task/*/status")]])
      local lists = {}
      for list in output:gmatch(":%s*(%S+)") do lists[#lists + 1] = list end
      assert.equal(3, #lists)
      assert.equal(core.cores() > 1, lists[2] ~= lists[3])
    end
  end)

  it("leave a sweep all cores", function()
    local allowed = support.read("/proc/self/status"):match("Cpus_allowed_list:%s*(%S+)")
    for _, host in pairs(hosts) do
      assert.equal(("%d\t%s\n"):format(core.cores(), allowed), under(settings[1], host, [[
        print(require "kerf.core".cores(), kerf.sweep({ a = { 1 } }, function()
          return { list = io.open("/proc/self/status"):read("a"):match("allowed_list:%s*(%S+)") }
        end)[1].list)]]))
    end
  end)
end)
