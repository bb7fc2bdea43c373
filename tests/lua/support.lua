-- What many specs need: files, folders, the reference tables and the kerf program.

require "kerf"
local assert = require "luassert"
local core = require "kerf.core"
local lfs = require "lfs"

local support = {}

support.root = lfs.currentdir()

local build = os.getenv("KERF_BUILD") or "build"
support.build = build:find("^/") and build or support.root .. "/" .. build
support.program = support.build .. "/kerf"

function support.read(path)
  local file <close> = assert(io.open(path, "rb"))
  return file:read("a")
end

function support.write(path, text)
  assert(core.write_file(path, text))
  return path
end

function support.exists(path)
  return lfs.symlinkattributes(path) ~= nil
end

-- The sorted names in a folder, hidden ones too.
function support.list(folder)
  local names = {}
  for name in lfs.dir(folder) do
    if name ~= "." and name ~= ".." then names[#names + 1] = name end
  end
  table.sort(names)
  return names
end

local guards = {}

-- A new empty folder, which is removed when the tests end.
function support.folder()
  local guard, path = assert(core.temporary_folder())
  guards[#guards + 1] = guard
  return path
end

-- The rows of a CSV file without quoted fields, keyed by its header; numbers become numbers.
function support.read_csv(path)
  local rows, header = {}, nil
  for line in support.read(path):gmatch("[^\r\n]+") do
    local row, column = {}, 0
    for field in (line .. ","):gmatch("(.-),") do
      column = column + 1
      if field ~= "" then row[header and header[column] or column] = tonumber(field) or field end
    end
    if header then rows[#rows + 1] = row else header = row end
  end
  return rows
end

-- The converged values for the cracked plate: "plate" or "ligament".
function support.reference(name)
  return support.read_csv(("%s/tests/data/%s.csv"):format(support.root, name))
end

-- Runs a command and gives {ok, status, output, errors}.
-- Options: `input`, `folder` to run in, and `env`, a list of "NAME=value".
function support.run(command, options)
  options = options or {}
  local words = { "env", "--chdir=" .. (options.folder or "."), table.unpack(options.env or {}) }
  return assert(core.run(table.move(command, 1, #command, #words + 1, words), options.input))
end

-- The same for the kerf program with these arguments.
function support.kerf(arguments, options)
  return support.run({ support.program, table.unpack(arguments) }, options)
end

-- Runs the kerf program on a terminal. `steps` holds in turn text to wait for and keys to type.
function support.type_at(arguments, steps, history)
  local command = { "/usr/bin/python3", "tests/lua/type_at.py", support.program }
  return support.run(table.move(arguments, 1, #arguments, #command + 1, command), {
    input = table.concat(steps, "\0"),
    env = { "TERM=xterm", "EDITRC=/dev/null", "KERF_HISTORY=" .. (history or "") },
  })
end

-- Until it is closed, this takes what Lua writes to standard error into its `text`.
function support.catch_warnings()
  local stderr, caught = io.stderr, { text = "" }
  rawset(io, "stderr", {
    write = function(_, ...) caught.text = caught.text .. table.concat { ... } end,
  })
  function caught.close() rawset(io, "stderr", stderr) end
  return setmetatable(caught, { __close = caught.close })
end

-- Asserts that a command succeeded, and gives its output.
function support.succeeds(outcome)
  assert.is_true(outcome.ok, outcome.output .. outcome.errors)
  return outcome.output
end

-- The text that an XPath picks from an XML file, which must be well formed.
function support.xpath(path, query)
  local found = support.run { "xmllint", "--nonet", "--huge", "--xpath",
    ("string(%s)"):format(query), path }
  return (support.succeeds(found):gsub("\n$", ""))
end

-- Asserts that `text` holds each of the plain strings that follow.
function support.contains(text, ...)
  for _, part in ipairs { ... } do
    assert.is_truthy(text:find(part, 1, true), ("%q is not in: %s"):format(part, text))
  end
end

-- Asserts that `action` raises an error that names a line of a spec and holds each plain string.
function support.fails(action, ...)
  local ok, message = pcall(action)
  assert.is_false(ok, "there was no error")
  assert.matches("_spec%.lua:%d+: ", message)
  support.contains(message, ...)
end

return support
