-- Text as Gmsh needs it: in UTF-8, with no byte-order mark, and with plain line feeds.

---@param bytes string UTF-16, with no byte-order mark
---@param format string of one code unit
---@return string
local function from_utf16(bytes, format)
  local high
  return (bytes:gsub("..", function(pair)
    local unit, before = format:unpack(pair), high
    high = unit & 0xFC00 == 0xD800 and unit or nil
    if high then return "" end
    return utf8.char(before and 0x10000 + ((before & 0x3FF) << 10 | unit & 0x3FF) or unit)
  end))
end

---@param bytes string
---@return string text
return function(bytes)
  local format = ({ ["\xFF\xFE"] = "<I2", ["\xFE\xFF"] = ">I2" })[bytes:sub(1, 2)]
  local text = format and from_utf16(bytes:sub(3), format) or bytes:gsub("^\u{FEFF}", "")
  return (text:gsub("\r\n?", "\n"))
end
