-- Writes PNG images without libpng: filter 0, in stored blocks of deflate (RFC 1950, 1951, 2083).

local crc_of_byte = {}
for byte = 0, 255 do
  local crc = byte
  for _ = 1, 8 do crc = crc >> 1 ~ (crc & 1) * 0xEDB88320 end
  crc_of_byte[byte] = crc
end

local function chunk(name, data)
  local body, crc = name .. data, 0xFFFFFFFF
  for index = 1, #body do crc = crc >> 8 ~ crc_of_byte[(crc ~ body:byte(index)) & 255] end
  return (">I4"):pack(#data) .. body .. (">I4"):pack(crc ~ 0xFFFFFFFF)
end

local function stored(data)
  local a, b = 1, 0
  for index = 1, #data do
    a = (a + data:byte(index)) % 65521
    b = (b + a) % 65521
  end
  return "\x78\x01" .. ("<BI2I2"):pack(1, #data, ~#data & 0xFFFF) .. data .. (">I2I2"):pack(b, a)
end

-- `rows` hold samples, or are strings of packed bytes. Options: width, height, bits, colour,
-- interlace, and `extra`, a list of { name, data } for the chunks before the pixels.
return function(rows, options)
  options = options or {}
  local bits, lines, extra = options.bits or 8, {}, ""
  for index, row in ipairs(rows) do
    lines[index] = "\0" .. (type(row) == "string" and row
      or (">" .. ("I" .. bits // 8):rep(#row)):pack(table.unpack(row)))
  end
  for _, part in ipairs(options.extra or {}) do extra = extra .. chunk(part[1], part[2]) end
  return "\x89PNG\r\n\x1A\n" .. chunk("IHDR", (">I4I4BBBBB"):pack(options.width or #rows[1],
    options.height or #rows, bits, options.colour or 0, 0, 0, options.interlace or 0))
    .. extra .. chunk("IDAT", stored(table.concat(lines))) .. chunk("IEND", "")
end
