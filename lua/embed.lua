-- Writes the C source that builds the Lua library into the program.
-- Usage: lua5.4 lua/embed.lua lua/kerf/init.lua ... > library.c

local entries = {}
print('#include "bind/library.h"')
for index, path in ipairs(arg) do
  local file <close> = assert(io.open(path, "rb"))
  local source = file:read("a")
  local bytes = source:gsub(".", function(byte)
    return byte:byte() .. (byte == "\n" and ",\n" or ",")
  end)
  local module = path:match("lua/(kerf/.*)%.lua$"):gsub("/", ".")
  print(("static const unsigned char file%d[] = {%s0};"):format(index, bytes))
  entries[index] = ('{"%s", file%d, %d},'):format(module, index, #source)
end
print("const library_file kerf_library[] = {" .. table.concat(entries, "\n") .. "{0}};")
