local kerf = require "kerf"
local bodies = require "bodies"
local support = require "support"

local odd = "=</title><script>alert(\"1\")</script> 'a' `b` &amp; %s é\n"

describe("kerf.report", function()
  it("keeps text as text", function()
    local path, report = support.folder() .. "/r.html", kerf.report(odd)
    report:heading(odd)
    report:text(odd .. "\0\255")
    report:table { { [odd] = odd }, { [odd] = 0.25 } }
    report:figure(nil, odd)
    report:write(path)
    for _, element in ipairs { "title", "h1", "h2", "th", "td", "figcaption" } do
      assert.equal(odd, support.xpath(path, "//" .. element))
    end
    assert.equal(odd .. "\u{FFFD}\u{FFFD}", support.xpath(path, "//p"))
    assert.equal("0.25", support.xpath(path, "//tr[3]/td"))
    assert.equal("0", support.xpath(path, "count(//script)"))
  end)

  it("holds its figures, byte for byte", function()
    local folder, report, bytes = support.folder(), kerf.report("R"), ""
    for byte = 0, 255 do bytes = bytes .. string.char(byte) end
    for cut = 1, 3 do report:figure(support.write(folder .. "/a.png", bytes:sub(cut)), odd) end
    report:write(folder .. "/r.html")
    for cut = 1, 3 do
      local code = support.xpath(folder .. "/r.html", ("//figure[%d]/img/@src"):format(cut))
        :match("^data:image/png;base64,(.*)")
      assert.equal(bytes:sub(cut), support.run({ "base64", "-d" }, { input = code }).output)
    end
    support.fails(function() report:figure(nil, "", { width = 2 }) end, "at most 1")
    support.fails(function() report:figure(folder .. "/none.png", "") end, "cannot read")
    support.fails(function() report:figure(folder .. "/r.html", "") end, "PNG, SVG")
  end)
end)

describe("kerf.series", function()
  local solution = bodies.solve(bodies.problem())

  it("lists each solution's file, whatever it is called", function()
    local folder, name = kerf.folder(support.folder()), odd:gsub("/", "")
    solution:write(kerf.folder(folder .. "more") .. "x.vtu")
    local series = kerf.series(folder .. name .. ".pvd", { solution, solution }, { 0.25, 0.5 })
    series:add(folder .. "more/x.vtu")
    local path = support.write(folder .. "copy", support.read(folder .. name .. ".pvd"))
    for index, file in ipairs { name .. "_0000.vtu", name .. "_0001.vtu", "more/x.vtu" } do
      local entry = ("/VTKFile[@type='Collection']/Collection/DataSet[%d]"):format(index)
      assert.equal(file, support.xpath(path, entry .. "/@file"))
      assert.equal(({ "0.25", "0.5", "1.5" })[index], support.xpath(path, entry .. "/@timestep"))
      assert.is_true(support.read(folder .. "more/x.vtu") == support.read(folder .. file))
    end
  end)

  it("names what is wrong", function()
    local series = kerf.series(support.folder() .. "/s.pvd", { solution })
    support.fails(function() series:add(solution, 0) end, "times must increase")
    support.fails(function() series:add("none.vtu") end, 'no file "none.vtu"')
    support.fails(function() series:add(solution:mesh()) end, "must be a Solution")
    support.fails(function() kerf.series("s.vtu") end, ".pvd")
    assert.matches("^Series: 1 ", tostring(series))
  end)
end)
