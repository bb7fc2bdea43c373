local kerf = require "kerf"
local support = require "support"

local function read(...)
  return kerf.args({
    "A study.",
    { "tol", 1e-3, "the error" },
    { "beta", { 0, 5 }, "the values" },
    { "out", "study", "the folder" },
    { "format", "png", "the kind", choices = { "png", "svg" } },
    { "jobs", nil, "the processes", kind = "integer" },
    { "plots", true, "whether to draw" },
  }, { ... })
end

describe("kerf.args", function()
  it("gives the defaults", function()
    assert.same({ tol = 1e-3, beta = { 0, 5 }, out = "study", format = "png", plots = true },
      read())
  end)

  it("reads each value as the kind of its default", function()
    assert.same(
      { tol = 1e-4, beta = { -20, 0.5 }, out = "1,a=b", format = "svg", jobs = 2, plots = false },
      read("tol=1e-4", "beta=-20, .5", "--out=1,a=b", "format=svg", "jobs=2", "plots=no"))
    assert.same({ 3 }, read("beta=3").beta)
    assert.is_true(read("--plots").plots)
  end)

  it("refuses what it cannot read", function()
    for word, message in pairs {
      ["tl=1"] = "unknown option",
      ["formt=png"] = 'did you mean "format"',
      ["tol"] = "tol needs a value",
      ["tol=0,001"] = 'tol must be a number, not "0,001"',
      ["tol=1e999"] = "must be a number",
      ["beta=1,,2"] = "must be a number",
      ["jobs=1.5"] = "a whole number",
      ["format=jpg"] = 'cannot be "jpg"',
      ["out="] = "some text",
    } do
      support.fails(function() read(word) end, message)
    end
    support.fails(function() read("tol=1", "tol=2") end, "given twice")
    support.fails(function() kerf.args({ tol = 1 }, {}) end, "list the options")
    support.fails(function() kerf.args({ { "a", 1, "", choice = {} } }, {}) end, '"choices"?')
  end)

  it("answers --help and ends", function()
    assert.equal("Usage: kerf - [name=value ...]\nA study.\n\n  beta=0,0.5  the values\n",
      support.succeeds(support.kerf({ "-", "wrong", "--help" },
        { input = "kerf.args { 'A study.', { 'beta', { 0, 0.5 }, 'the values' } } print 'ran'" })))
  end)
end)
