local kerf = require "kerf"
local support = require "support"

local path = support.folder() .. "/figure.svg"

describe("a figure", function()
  it("is drawn on extreme axes", function()
    for code, tic in pairs {
      ["1e-320, 1, { log = 'xy' }"] = "10⁰",
      ["5e-324, 9e299, { log = 'xy' }"] = "10⁰",
      ["5e-324, 5e-324, { log = 'xy' }"] = "10⁻³²⁴",
      ["1, 2, { log = 'y', yrange = { 1e-320, 1e308 } }"] = "10⁰",
      ["-9e299, 9e299, { yrange = { 0, 1e-200 } }"] = "10⁻²⁰¹",
    } do
      support.succeeds(support.run { "timeout", "10", support.program, "-e", ([[
        local low, high, options = %s
        options.x, options.y = "x", "y"
        kerf.plot.curves({ { x = low, y = low }, { x = high, y = high } }, %q, options)]])
        :format(code, path) })
      support.contains(support.xpath(path, "/*"), tic)
    end
  end)

  it("refuses a range that numbers cannot divide", function()
    for range, words in pairs { [{ 1, 1 + 1e-15 }] = "13 digits", [{ 0, 1e-320 }] = "1e-300" } do
      support.fails(function()
        kerf.plot.curves({ { x = 1, y = 1 } }, path, { x = "x", y = "y", xrange = range })
      end, "xrange", words)
    end
  end)

  it("keeps users' words as text in SVG", function()
    for _, words in ipairs { "R&#x", "&#x41; &amp; &#65;", "]]> <b> <!-- \\U+221E" } do
      kerf.plot.curves({ [words] = { { x = 1, y = 1 }, { x = 2, y = 3 } } }, path,
        { x = "x", y = "y", title = words, xlabel = words, ylabel = words })
      local query = ("count(//*[local-name()='text'][.='%s'])"):format(words)
      assert.equal("4", support.xpath(path, query))
    end
  end)
end)
