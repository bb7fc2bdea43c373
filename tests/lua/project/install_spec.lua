local kerf = require "kerf"
local support = require "support"

local function make(...)
  local command = { "make", "BUILD=" .. (os.getenv("KERF_BUILD") or "build"), ... }
  return support.succeeds(support.run(command,
    { env = { "MAKEFLAGS=", "LC_ALL=C", "DPKG_DEB_COMPRESSOR_TYPE=none" } }))
end

local function files_in(folder)
  return support.succeeds(support.run { "find", folder, "!", "-type", "d" })
end

-- Runs the installed study in an empty folder.
local function check_study(prefix)
  local folder = support.folder()
  support.succeeds(support.run({ prefix .. "/bin/kerf", prefix .. "/share/kerf/scripts/study.lua",
    "beta=0", "load=shear", "tol=0.01", "format=svg" }, { folder = folder }))
  assert.is_true(support.exists(folder .. "/study/shear_ux.svg"))
end

describe("make install", function()
  it("gives a program, a module and a library that work, and uninstall takes them away", function()
    local prefix = support.folder() .. "/my prefix"
    make("install", "PREFIX=" .. prefix, "LDCONFIG=true")
    support.contains(files_in(prefix), "man/man1/kerf.1", "annotations/kerf/init.lua",
      "doc/kerf/docs/reference.md", "doc/kerf/docs/gallery/path.png", "include/kerf/history.h")
    check_study(prefix)
    support.contains(support.succeeds(support.run({ prefix .. "/bin/kerf",
      prefix .. "/share/kerf/scripts/verify.lua", "only=strip" }, { folder = "/" })), "; 0 missed")
    assert.equal(kerf.version .. "\n", support.succeeds(support.run(
      { "lua5.4", "-e", "print(require 'kerf'.version)" },
      { folder = "/", env = { "LUA_CPATH=" .. prefix .. "/lib/lua/5.4/?.so" } })))

    local env = { "PKG_CONFIG_PATH=" .. prefix .. "/lib/pkgconfig",
      "LD_LIBRARY_PATH=" .. prefix .. "/lib" }
    local energy = support.succeeds(support.run({ "sh", "-c",
      'eval "cc \\"\\$0\\" $(pkg-config --cflags --libs kerf) -o plate" && ./plate',
      prefix .. "/share/kerf/scripts/plate.c" }, { folder = support.folder(), env = env }))
      :match("energy (%S+)")
    local known = kerf.rows(support.reference("plate")):where { load = "tension", beta = -10 }[1]
    assert.near(known.energy, tonumber(energy), 1e-7 * known.energy)

    local own = support.write(prefix .. "/share/kerf/scripts/mine.lua", "")
    make("uninstall", "PREFIX=" .. prefix, "LDCONFIG=true")
    assert.equal(own .. "\n", files_in(prefix))
  end)

  it("has a rockspec of the same version", function()
    local rockspec = {}
    assert(loadfile(("lua/kerf-%s-1.rockspec"):format(kerf.version), "t", rockspec))()
    assert.equal(kerf.version .. "-1", rockspec.version)
  end)
end)

describe("the set-up", function()
  -- Runs it on a mock system that has these programs and no other.
  local function set_up(programs)
    local bin = kerf.folder(support.folder())
    for name, body in pairs(programs) do
      support.run { "chmod", "+x", support.write(bin .. name, "#!/bin/sh\n" .. body) }
    end
    return support.run({ "scripts/make/packages", "build" }, { env = { "PATH=" .. bin } })
  end

  it("names and installs just the packages that are missing", function()
    local outcome = set_up {
      ["dpkg-query"] = '[ "$3" = libmetis-dev ] || echo installed',
      ["apt-get"] = 'echo "apt-get $*"',
      grep = 'read -r line && [ "$line" = "$2" ]',
      id = "echo 1000",
      sudo = 'echo chatter; echo "sudo $*" >&2',
    }
    support.contains(support.succeeds(outcome), "missing: libmetis-dev\n")
    assert.equal(1, select(2, outcome.output:gsub("chatter", "")))
    support.contains(outcome.errors, "sudo apt-get update",
      "apt-get install -y --no-install-recommends libmetis-dev\n")
  end)

  it("lists what is needed on another system", function()
    support.contains(support.succeeds(set_up {}), "libmumps-seq-dev", "libmetis-dev")
  end)
end)

describe("make deb", function()
  it("gives a package that names its dependencies and runs the study", function()
    local package, root = make("deb"):match("in '([^']*%.deb)'"), support.folder()
    support.contains(support.succeeds(support.run { "dpkg-deb", "--field", package, "Depends" }),
      "libmumps-seq", "libmetis", "liblua5.4", "libedit", "libpng", "zlib", "gnuplot-nox",
      "gmsh")
    support.succeeds(support.run { "dpkg-deb", "--extract", package, root })
    support.contains(files_in(root), "/lua/5.4/kerf.so", "/pkgconfig/kerf.pc", "/kerf.1.gz")
    check_study(root .. "/usr")
  end)
end)
