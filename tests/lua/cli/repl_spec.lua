local support = require "support"

local PROMPT, MORE, CTRL_C, CTRL_D, UP = "kerf> ", "  ... ", "\3", "\4", "\27[A"

local function session(steps, arguments, history)
  table.insert(steps, PROMPT)
  table.insert(steps, CTRL_D)
  return support.succeeds(support.type_at(arguments or {}, steps, history))
end

describe("the prompt", function()
  it("prints results readably, and keeps locals and the last result", function()
    support.contains(session {
      PROMPT, "local t = { 1.5, 'é', k = { true } }\n",
      PROMPT, "t.self = t\n",
      PROMPT, "t, nil, 6 * 7\n",
      PROMPT, "_[1] * 4\n",
      PROMPT, "kerf.rows { { a = 1, b = 2 } }\n",
    }, '{1.5, "é", k = {true}, self = {...}}\tnil\t42\n', "\n6\n", "a  b\n1  2\n")
  end)

  it("continues unfinished statements and expressions", function()
    support.contains(session {
      PROMPT, "local function twice(x)\n", MORE, "return 2 * x\n", MORE, "end\n",
      PROMPT, "twice(100) +\n", MORE, "11\n",
      PROMPT, "for i = 1,\n", MORE, CTRL_C,
      PROMPT, "twice(222)\n",
    }, "\n211\n", "\n444\n")
  end)

  it("lives on after errors", function()
    support.contains(session {
      PROMPT, "x = = 1\n",
      PROMPT, "x = kerf.rows(1)\n",
      PROMPT, "setmetatable({}, { __tostring = function() error {} end })\n",
      PROMPT, "half typed", "typed", CTRL_C,
      PROMPT, "40 + 2\n",
    }, "prompt:1: unexpected symbol", "prompt:1: kerf.rows:", "raised a table", "\n42\n")
  end)

  it("completes names and methods, and lists the choices", function()
    support.contains(session {
      PROMPT, "all = { ke\t.mes\t.rec\t{ x = { 0, 3 }, y = { 0, 7 } } }\n",
      PROMPT, "all[1]:ar\t()\n",
      PROMPT, "kerf.r\t", "rows", CTRL_C,
    }, "\n21\n", "report")
  end)

  it("recalls lines, also from an earlier session", function()
    local history = support.folder() .. "/history"
    session({ PROMPT, "n = (n or 0) + 50 print('é' .. n)\n", PROMPT, UP .. "\n", "é100", "" }, {},
      history)
    support.contains(session({ PROMPT, UP .. "\n" }, {}, history), "é50\n")
  end)

  it("opens after a script with -i, even one that fails, and gives help", function()
    local script = support.write(support.folder() .. "/s.lua", "kept = 7 error 'stop'")
    local steps = { PROMPT, "kept * 3\n", PROMPT, "help(kerf.rows)\n" }
    support.contains(session(steps, { "-i", script }), "s.lua:1: stop", "\n21\n",
      "kerf.rows(list, columns, errors)")
  end)

  it("comes back from Ctrl-C in a loop", function()
    support.contains(session {
      PROMPT, "print('go' .. 'ing') while true do end\n", "going", CTRL_C,
      PROMPT, "for i = 1, 1e5 do n = i end print(n)\n",
    }, "prompt:1: interrupted", "\n100000\n")
  end)

  it("comes back from Ctrl-C in a solve, with everything intact", function()
    local script = support.write(support.folder() .. "/s.lua", [[
      package.path = "tests/lua/?.lua"
      problem = require "bodies".problem()
      function say_soon() os.execute "(sleep 0.1; echo going) &" end
      function small() return kerf.newton():solve(problem, kerf.space(problem:mesh())) end
      first, large = small(), kerf.space(problem:mesh(), { degree = 4, level = 6 })]])
    local shown = session({
      PROMPT, "say_soon() x = kerf.newton():solve(problem, large)\n",
      "going", CTRL_C,
      PROMPT, "x, small():energy() == first:energy()\n",
    }, { "-i", script })
    support.contains(shown, "prompt:1: newton:solve: interrupted", "\nnil\ttrue\n")
  end)

  it("takes piped input with -i", function()
    local input = "x = 1\nx + 2\nexit\n4"
    assert.equal("3\n", support.succeeds(support.kerf({ "-i" }, { input = input })))
  end)
end)
