local kerf = require "kerf"
local support = require "support"
local core = require "kerf.core"

describe("running a program", function()
  it("passes words and input as they are", function()
    local words = "$HOME `id` 'a' \"b\"\n*"
    assert.equal(words, core.run { "printf", "%s", words }.output)
    local large = ("0123456\0"):rep(500000)
    assert.equal(large, core.run({ "cat" }, large).output)
    assert.is_true(core.run({ "true" }, large).ok)
  end)

  it("tells failure from a missing program", function()
    assert.same({ ok = false, status = 3, output = "a\n", errors = "b\n" },
      core.run { "sh", "-c", "echo a; echo b >&2; exit 3" })
    assert.equal(9, core.run { "sh", "-c", "kill -9 $$" }.signal)
    assert.same({ nil, "cannot start no-such-program: it is not installed", true },
      { core.run { "no-such-program" } })
  end)
end)

describe("folders", function()
  it("are made with their parents, and a temporary one removes itself", function()
    local outside = support.write(support.folder() .. "/kept", "x")
    local path
    do
      local guard <close>, made = core.temporary_folder()
      path = made
      assert.is_userdata(guard)
      assert.is_true(core.make_folder(path .. "/a b/é/"))
      assert.equal(path .. "/a b/", kerf.folder(path .. "/a b/"))
      assert.equal(path .. "/a b/", kerf.folder(path .. "/a b"))
      support.write(path .. "/a b/é/file", "x")
      support.run { "ln", "-s", outside:match("(.*)/"), path .. "/link" }
      support.fails(function() kerf.folder(path .. "/a b/é/file/c") end, "a file stands")
    end
    assert.is_false(support.exists(path))
    assert.is_true(support.exists(outside))
  end)
end)
