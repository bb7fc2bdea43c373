local support = require "support"

-- Writes a table to `path` between two lines of the shell, with the file "log" as `redirection`.
local function write_between(path, redirection)
  local folder = support.folder()
  support.write(folder .. "/log", "earlier\n")
  local outcome = support.run({ "sh", "-c", 'ln -s /dev/fd/3 link; ln -s /dev/fd folder; '
    .. '{ "$0" -e "$1"; echo later >&3; } ' .. redirection, support.program,
    ("kerf.rows{ { a = 1 } }:write %q"):format(path) }, { folder = folder })
  return support.read(folder .. "/log"), outcome.errors
end

describe("a path that names an open descriptor", function()
  it("is written in place, however it is spelt", function()
    for _, path in ipairs { "/dev/fd/3", "/proc/self/fd/3", "/proc/thread-self/fd/3",
      "/dev//fd/./3", "link", "folder/3" } do
      assert.equal("earlier\na\n1\nlater\n", (write_between(path, "3>> log")))
    end
    assert.equal("a\n1\nlater\n", (write_between("/dev/fd/3", "3> log")))
  end)

  it("is refused if it is not open for writing, and its file stays", function()
    for path, redirection in pairs { ["/dev/fd/3"] = "3< log", ["/dev/stdin"] = "3>&1 < log",
      ["/dev/fd/77"] = "3>&1" } do
      local log, errors = write_between(path, redirection)
      assert.equal("earlier\n", log)
      support.contains(errors, path, "not open for writing")
    end
  end)

  it("is not any file that has a number for its name", function()
    assert.equal("earlier\nlater\n", (write_between("3", "3>> log")))
  end)
end)
