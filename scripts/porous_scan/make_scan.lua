-- Makes up a scan of density as a grey PNG image: noise, and pores that grow more frequent to the
-- right. It is called with the file to write and the pixels along each side, and returns the file.

local path, size = ...

math.randomseed(1)
local density = {}
for pixel = 0, size * size - 1 do density[pixel] = 0.85 + 0.1 * math.random() end
for _ = 1, size * size // 200 do
  local x, y, radius = size * math.sqrt(math.random()), size * math.random(), 1 + 2 * math.random()
  for row = math.max(math.ceil(y - radius), 0), math.min(math.floor(y + radius), size - 1) do
    for column = math.max(math.ceil(x - radius), 0), math.min(math.floor(x + radius), size - 1) do
      if (column - x) ^ 2 + (row - y) ^ 2 < radius ^ 2 then density[row * size + column] = 0.2 end
    end
  end
end

-- PNG, with each row in an uncompressed block of zlib's format.
local function chunk(body)
  local crc = 0xFFFFFFFF
  for index = 1, #body do
    crc = crc ~ body:byte(index)
    for _ = 1, 8 do crc = crc >> 1 ~ (crc & 1) * 0xEDB88320 end
  end
  return (">I4"):pack(#body - 4) .. body .. (">I4"):pack(crc ~ 0xFFFFFFFF)
end

local blocks, a, b = {}, 1, 0
for row = 0, size - 1 do
  local bytes = { 0 }
  for column = 0, size - 1 do bytes[column + 2] = 255 * density[row * size + column] // 1 end
  for _, byte in ipairs(bytes) do a, b = (a + byte) % 65521, (b + a + byte) % 65521 end
  blocks[row + 1] = ("<BI2I2"):pack(row == size - 1 and 1 or 0, #bytes, ~#bytes & 0xFFFF)
    .. string.char(table.unpack(bytes))
end
local file <close> = assert(io.open(path, "wb"))
assert(file:write("\x89PNG\r\n\x1A\n", chunk("IHDR" .. (">I4I4Bxxxx"):pack(size, size, 8)),
  chunk("IDAT\x78\x01" .. table.concat(blocks) .. (">I2I2"):pack(b, a)), chunk("IEND")))
return path
