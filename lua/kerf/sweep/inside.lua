---Whether the caller runs as a case of a sweep, which must not store a part of a run as its result.
---@return boolean
return function()
  for level = 2, 200 do
    local frame = debug.getinfo(level, "S")
    if not frame or frame.source:find("^=%[kerf%] kerf%.sweep") then return frame ~= nil end
  end
  return false
end
