-- The prompt: what a typed line means, and how its results are shown.

local check = require "kerf.check" "kerf"
local complete = require "kerf.complete"
local core = require "kerf.core"
local help = require "kerf.help"
local inspect = require "kerf.inspect"
local lookalikes = require "kerf.lookalikes"

---Reads a line: false after Ctrl-C, nil at the end of input.
---@alias kerf.ReadLine fun(prompt: string, completer: function): string|false|nil

local globals = _G

---@param code string
---@return function? chunk
---@return string? message
local function compile(code)
  -- A local would be gone by the next line, and lines pasted from a script are full of them.
  local global = code:match("^%s*local%s(.*)")
  for _, form in ipairs { "return " .. code, global } do
    local chunk = load(form, "=prompt", "t")
    if chunk then return chunk end
  end
  return load(code, "=prompt", "t")
end

---Reads lines until they make a statement or an expression, and compiles it.
---@param read kerf.ReadLine
---@return function|false|nil chunk false if it was abandoned, nil at the end of input
local function read_chunk(read)
  local code = read("kerf> ", complete)
  if (code == "exit" or code == "quit") and rawget(globals, code) == nil then return nil end
  while code do
    local chunk, message = compile(code)
    if chunk then return chunk end
    local _, as_expression = load("return " .. code, "=prompt", "t")
    local stray = lookalikes.concerns(as_expression) and as_expression
    local unfinished = message:find("<eof>$") or as_expression:find("<eof>$")
    local more = unfinished and read("  ... ", complete)
    if not unfinished or more == nil then
      io.stderr:write(lookalikes.explain(stray or message, code), "\n")
      return false
    end
    code = more and code .. "\n" .. more
  end
  if core.is_terminal(0) then print() end
  return code
end

---@param ... any the results of a chunk
local function show(...)
  local shown = table.pack(...)
  if shown.n == 0 then return end
  if shown[1] == help then return help() end
  rawset(globals, "_", shown[1])
  local separator = "\t"
  for index = 1, shown.n do
    local value = shown[index]
    shown[index] = type(value) == "string" and value or inspect(value)
    if shown[index]:find("\n") then separator = "\n" end
  end
  print(table.concat(shown, separator))
end

---Runs the prompt until the end of input.
---@param read kerf.ReadLine
---@param explain fun(failure: any): string words for an error
return function(read, explain)
  if core.is_terminal(0) then
    print(("Kerf %s. Type help() for the calls, Tab to complete, Ctrl-D to leave."):format(
      core.version))
  end
  repeat
    local ok, chunk = xpcall(function()
      local chunk = read_chunk(read)
      check.forget()
      if chunk then show(chunk()) end
      return chunk
    end, explain)
    if not ok then
      io.stdout:flush()
      io.stderr:write(tostring(chunk), "\n")
    end
  until ok and chunk == nil
end
