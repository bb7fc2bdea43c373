local support = require "support"

local function errors_of(source)
  local folder = support.folder()
  support.write(folder .. "/job.lua", source)
  local outcome = support.kerf({ "job.lua" }, { folder = folder })
  assert.equal(1, outcome.status)
  return outcome.errors, folder
end

describe("a character that only looks like code", function()
  it("is named with its line and column", function()
    for code, words in pairs {
      ["y =\u{A0}1"] = "column 4 holds a non-breaking space (U+00A0)",
      ["y =\xA01"] = "column 4 holds a non-breaking space",
      ["y = 1\u{202F}000"] = "column 6 holds a narrow non-breaking space",
      ["y = \u{201C}top\u{201D}"] = 'column 5 holds a typographic quote (U+201C); type "',
      ["y = \x93top\x94"] = "column 5 holds a typographic quote",
      ["y = { 'é', \u{2212}1 }"] = "column 12 holds a typographic minus sign",
      ["\u{2013} a comment"] = "column 1 holds a dash",
      ["y\u{200B} = 1"] = "column 2 holds an invisible zero-width character",
      ["\u{FEFF}y = 1"] = "column 1 holds an invisible zero-width byte-order mark",
      ["\xFF\xFEy"] = "the text is in UTF-16",
      ["ν = 0.3"] = "column 1 holds a character (U+03BD)",
      ['y = "top\u{201D}\n'] = 'unfinished string near \'"top\u{201D}\'; a typographic quote',
    } do
      local harmless = "x = '\\'\u{A0}' .. [=[]]\u{2212}]=] -- \u{201C}\r\n--[[\u{A0}]] x = 1 - 2\n"
      support.contains(errors_of(harmless .. code), "job.lua:3: " .. words)
    end
  end)

  it("is named in -e, on standard input, at the prompt and in a file that is loaded", function()
    local code, words = "print(1,\n\u{A0}2)\n", ":2: column 1 holds a non-breaking space"
    local _, folder = errors_of(code)
    for _, arguments in ipairs { { "-e", code }, { "-" }, { "-i" }, { "-e", "dofile 'job.lua'" },
      { "-e", "require 'job'" }, { "-e", "assert(loadfile 'job.lua')" } } do
      support.contains(support.kerf(arguments, { input = code, folder = folder }).errors, words)
    end
  end)

  it("is not blamed for another error", function()
    support.contains(errors_of("x = = 1\ny =\u{A0}1"), "job.lua:1: unexpected symbol near '='")
  end)

  it("is found where UTF-16 was appended", function()
    support.contains(errors_of("x = 1\r\ny\0=\0"), "line 2", "UTF-16")
  end)
end)
