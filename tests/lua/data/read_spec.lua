local kerf = require "kerf"
local support = require "support"

local read, folder = kerf.read, support.folder()

local function read_text(content, options)
  local caught <close> = support.catch_warnings()
  local rows = read(support.write(folder .. "/table.csv", content), options)
  return table.move(rows, 1, #rows, 1, {}), caught.text, rows:columns()
end

local function utf16(content, order)
  return (content:gsub(utf8.charpattern, function(character)
    return (order .. "I2"):pack(utf8.codepoint(character))
  end))
end

local CLEAN = "name,load,gap\nMüller,1250.5,0.012\nb,-3,1.5e-3\n"
local EXPECTED = { { name = "Müller", load = 1250.5, gap = 0.012 },
  { name = "b", load = -3, gap = 0.0015 } }

describe("kerf.read", function()
  for name, content in pairs {
    ["a clean file"] = CLEAN,
    ["no last line end"] = CLEAN:sub(1, -2),
    ["Windows line ends and an end mark"] = CLEAN:gsub("\n", "\r\n") .. "\x1A",
    ["old Mac line ends"] = CLEAN:gsub("\n", "\r"),
    ["a byte-order mark"] = "\u{FEFF}" .. CLEAN,
    ["UTF-16 with tabs"] = utf16("\u{FEFF}" .. CLEAN:gsub(",", "\t"), "<"),
    ["big-endian UTF-16"] = utf16("\u{FEFF}" .. CLEAN, ">"),
    ["UTF-16 without a mark"] = utf16(CLEAN, "<"),
    ["semicolons"] = CLEAN:gsub(",", ";"),
    ["semicolons and decimal commas"] = CLEAN:gsub(",", ";"):gsub("%.", ","),
    ["a declared separator"] = "sep=:\n" .. CLEAN:gsub(",", ":"),
    ["aligned columns"] = " name   load    gap\n Müller 1250.5  0.012\n b      -3      1.5D-03\n",
    ["quotes and decimal commas"] = 'name,load,gap\n"Müller","1250,5","0,012"\nb,-3,"1,5E-03"\n',
    ["thousands"] = 'name,load,gap\nMüller,"1,250.5",0.012\nb,\u{2212}3,1.5e-3\n',
    ["German thousands"] = "name;load;gap\nMüller;1.250,5;0,012\nb;-3;0,0015\n",
    ["French thousands"] = "name;load;gap\nMüller;1\u{202F}250,5;0,012\nb;-3;0,0015\n",
    ["spaces round fields"] = CLEAN:gsub(",", " , "),
    ["a title"] = "Tests of May\n\n" .. CLEAN,
    ["a padded title with a comma"] = '"Tests, May",,\n,,\n' .. CLEAN,
    ["a preamble"] = "Tests; May\nOperator,AB\nSpeed,2\n" .. CLEAN,
    ["comments"] = "# made by a rig, in May, 2020\n" .. CLEAN .. "# end\n",
    ["Markdown's fences"] = "```csv\n" .. CLEAN .. "```\n",
    ["units"] = CLEAN:gsub("\n", "\n,[N],[mm]\n", 1),
    ["empty rows"] = CLEAN:gsub("\n", "\n\n,,\n"),
    ["empty columns"] = CLEAN:gsub("[^\n]+", ",%0,,"),
  } do
    it("reads " .. name, function()
      assert.same({ EXPECTED, "", { "name", "load", "gap" } }, { read_text(content) })
    end)
  end

  it("reads what rows:write wrote", function()
    local list = { { a = 0.1 + 0.2, b = 'say "x",\nthen; go', c = true, d = math.mininteger },
      { a = -1e-300, b = "=1+1", c = false }, { a = math.huge, b = " padded ", d = 3 } }
    kerf.rows(list):write(folder .. "/written.csv")
    local rows = read(folder .. "/written.csv")
    assert.same(list, rows)
    assert.equal("integer", math.type(rows[3].d))
  end)

  it("rounds every number as Lua does", function()
    math.randomseed(1)
    local lines = {}
    for index = 1, 2000 do
      lines[index] = ("%%.%df"):format(index % 18):format((math.random() - 0.5) * 10 ^ (index % 7))
    end
    local rows = read_text("v\n" .. table.concat(lines, "\n"))
    for index, line in ipairs(lines) do assert.equal(tonumber(line), rows[index].v) end
  end)

  it("reads one column, with either decimal mark", function()
    assert.same({ { s = 1.5 }, { s = 2 }, { s = 3.25 } }, (read_text("s\n1,5\n2\n3,25\n")))
    assert.same({ { s = 1.5 }, { s = 2 } }, (read_text("s\n1.5\n2\n")))
    assert.same({ { s = "a b" }, { s = "c d" } }, (read_text("s\na b\nc d\n")))
  end)

  it("finds a header in a comment and above units, and numbers the columns without one", function()
    assert.same({ { x = 1, y = 2.5 } }, (read_text("# x y\n1 2.5\n")))
    assert.same({ { x = 1, y = 2.5 } }, (read_text("x,y\nmm,MPa\n1,2.5\n")))
    assert.same({ { ["column 1"] = 1, ["column 2"] = 2.5 } }, (read_text("1,2.5\n")))
  end)

  it("does not take a first value that has a word with it for a line of units", function()
    for _, first in ipairs { "300 MPa", "300MPa", "about 5", "~5", "\u{FF15}" } do
      local rows, warnings = read_text("stress\n" .. first .. "\n1\n2\n")
      assert.same({ { stress = first }, { stress = 1 }, { stress = 2 } }, rows)
      support.contains(warnings, "among the numbers")
    end
    for _, unit in ipairs { "N/mm2", "MPa m^0.5", "1/s" } do
      assert.same({ { stress = 1 }, { stress = 2 } }, (read_text("stress\n" .. unit .. "\n1\n2\n")))
    end
  end)

  it("loses no row that has words or gaps", function()
    assert.same({ { a = "p", b = "q" }, { a = "r" }, { a = "s", b = "t" } },
      (read_text("a,b\np,q\nr\n\ns,t\n")))
    assert.equal(3, #read_text("a,b\np,1\n\nq,none\nr,2\n"))
    assert.equal(2, #read_text("a,b\n#N/A,#N/A\n1,2\n"))
  end)

  it("says why a file is ambiguous, and takes the answer", function()
    local content = "a;b\n1.250;2\n"
    support.fails(function() read_text(content) end, "1.250 in line 2 is ambiguous", "decimal =")
    assert.equal(1250, read_text(content, { decimal = "," })[1].a)
    assert.equal(1.25, read_text(content, { decimal = "." })[1].a)
    assert.equal(1250, read_text("a;b\n1.250;2,5\n")[1].a)
    support.fails(function() read_text('a,b\n"1,250",2\n') end, "1,250 in line 2 is ambiguous")
    support.fails(function() read_text("a;b\n1.5;2\n1;2,5\n") end, "line 2 has 1.5", "3 has 2,5")
  end)

  it("warns of a guessed code page, and takes a named one", function()
    local rows, warnings = read_text((CLEAN:gsub("ü", "\xFC")))
    assert.same(EXPECTED, rows)
    support.contains(warnings, "is not Unicode", "encoding =")
    rows, warnings = read_text("a\n\xFC\n", { encoding = "CP1251" })
    assert.same({ "ь", "" }, { rows[1].a, warnings })
  end)

  it("warns of a word among numbers, unless the column is text", function()
    local content = "id,v\n007,1\n8b,2\n"
    support.contains(select(2, read_text(content)), 'row 2 has "8b" among the numbers of "id"')
    local rows, warnings = read_text(content, { text = { "id" } })
    assert.same({ "007", "" }, { rows[1].id, warnings })
  end)

  it("names what is wrong with a file", function()
    for content, cause in pairs {
      [""] = "it is empty",
      ["a,b\n1,5,2,5\n"] = "line 2 has 4 fields, but the header in line 1 has 2",
      ['a,b\n1,"2\n3,4\n'] = "the quote that opens a field in line 2 does not close",
      ["a,a\n1,2\n"] = 'two columns are called "a"',
      ["PK\3\4..."] = "save the sheet as CSV",
      ["a,b\n1,2\0\n"] = "zero bytes",
      ["\xFF\xFEa\0,"] = "is not text in UTF-16LE",
    } do
      support.fails(function() read_text(content) end, "kerf.read: ", "table.csv: ", cause)
    end
    support.fails(function() read(folder .. "/none.csv") end, "there is no such file")
    support.fails(function() read(folder) end, "it is a folder")
    support.fails(function() read_text(CLEAN, { encoding = "nonsense" }) end, "no encoding")
    support.fails(function() read_text(CLEAN, { text = { "nam" } }) end, 'did you mean "name"')
  end)
end)
