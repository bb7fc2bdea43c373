-- Writes the C source that builds the Lua library into the program.
-- Usage: lua5.4 lua/embed.lua lua/kerf/init.lua ... > library.c

local function declare(name, text)
  local bytes = text:gsub(".", function(byte)
    return byte:byte() .. (byte == "\n" and ",\n" or ",")
  end)
  print(("static const unsigned char %s[] = {%s0};"):format(name, bytes))
end

local entries = {}
print('#include "bind/library.h"')
for index, path in ipairs(arg) do
  local file <close> = assert(io.open(path, "rb"))
  local source = file:read("a")
  local module = path:match("lua/(kerf/.*)%.lua$"):gsub("/", ".")
  local compiled = string.dump(assert(load(source, "=[kerf] " .. module, "t")))
  declare("source" .. index, source)
  declare("compiled" .. index, compiled)
  entries[index] = ('{"%s", source%d, compiled%d, %d, %d},')
    :format(module, index, index, #source, #compiled)
end
print("const library_file kerf_library[] = {" .. table.concat(entries, "\n") .. "{0}};")
