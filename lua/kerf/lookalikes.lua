-- Names the characters that come with code pasted from a paper, a mail or a web page. They look
-- like ASCII or like nothing, and Lua reports only their first byte.

local lookalikes = {}

local SPACE, DELETE, MINUS = "type a plain space instead", "delete it", "type - instead"

---The first and last code point, the name and the remedy. The first row that fits counts.
---@type [integer, integer, string, string][]
local characters = {
  { 0xA0, 0xA0, "a non-breaking space", SPACE },
  { 0x202F, 0x202F, "a narrow non-breaking space", SPACE },
  { 0x2000, 0x200A, "a typographic space", SPACE },
  { 0x205F, 0x205F, "a typographic space", SPACE },
  { 0x3000, 0x3000, "an ideographic space", SPACE },
  { 0x2028, 0x2029, "a Unicode line separator", "type a plain line end instead" },
  { 0xAD, 0xAD, "an invisible soft hyphen", DELETE },
  { 0x200B, 0x200F, "an invisible zero-width character", DELETE },
  { 0x202A, 0x202E, "an invisible mark of direction", DELETE },
  { 0x2060, 0x2069, "an invisible zero-width character", DELETE },
  { 0xFEFF, 0xFEFF, "an invisible zero-width byte-order mark", DELETE },
  { 0x2018, 0x201B, "a typographic quote", "type ' instead" },
  { 0x201C, 0x201F, "a typographic quote", 'type " instead' },
  { 0xAB, 0xAB, "a typographic quote", 'type " instead' },
  { 0xBB, 0xBB, "a typographic quote", 'type " instead' },
  { 0xB4, 0xB4, "an accent", "type ' instead" },
  { 0x2032, 0x2033, "a prime", "type ' or \" instead" },
  { 0x2212, 0x2212, "a typographic minus sign", MINUS },
  { 0x2010, 0x2011, "a typographic hyphen", MINUS },
  { 0x2012, 0x2015, "a dash", "type - instead, or -- to start a comment" },
  { 0xD7, 0xD7, "a multiplication sign", "type * instead" },
  { 0xB7, 0xB7, "a multiplication dot", "type * instead" },
  { 0x2217, 0x2217, "a typographic asterisk", "type * instead" },
  { 0xB2, 0xB3, "a superscript", "write a power with ^" },
  { 0x2026, 0x2026, "an ellipsis", "type ... instead" },
  { 0x2260, 0x2265, "a sign of comparison", "type ~=, <= or >= instead" },
  { 0xFB00, 0xFB04, "a ligature", "type its letters one by one" },
  { 0xFF01, 0xFF5E, "a full-width character", "type its ASCII form instead" },
  { 0, math.maxinteger, "a character", "outside strings and comments, Lua takes only ASCII" },
}

---Where Windows-1252 differs from Latin-1, for a script that is not in UTF-8.
local windows = { [0x85] = 0x2026, [0x91] = 0x2018, [0x92] = 0x2019, [0x93] = 0x201C,
  [0x94] = 0x201D, [0x96] = 0x2013, [0x97] = 0x2014 }

---The place after the comment, string or single character that starts at `at`.
---@param code string
---@param at integer
---@return integer
local function skip(code, at)
  local level = code:match("^%-%-%[(=*)%[", at) or code:match("^%[(=*)%[", at)
  if level then return (select(2, code:find("]" .. level .. "]", at, true)) or #code) + 1 end
  if code:find("^%-%-", at) then return code:find("[\r\n]", at) or #code + 1 end
  local quote = code:match("^['\"]", at)
  if not quote then return at + 1 end
  repeat
    at = code:find("[\\" .. quote .. "]", at + 1) or #code
    local escapes = code:sub(at, at) == "\\"
    if escapes then at = at + 1 end
  until not escapes
  return at + 1
end

---@param code string
---@return integer? place of the first byte outside strings and comments that is not ASCII
local function first_stray(code)
  local at = 1
  while at and at <= #code and code:byte(at) < 128 do
    at = code:find("[-['\"\128-\255]", skip(code, at))
  end
  return at and at <= #code and at or nil
end

---@param code string
---@param at integer
---@return string
local function describe(code, at)
  local byte, before = code:byte(at), code:sub(1, at - 1):match("^.*[\r\n](.*)$")
    or code:sub(1, at - 1)
  if code:find("^\xFF\xFE", at) or code:find("^\xFE\xFF", at) then
    return "the text is in UTF-16 from here on; save it as UTF-8"
  end
  local point = utf8.len(code, at, at) and utf8.codepoint(code, at) or windows[byte] or byte
  for _, row in ipairs(characters) do
    if row[1] <= point and point <= row[2] then
      return ("column %d holds %s (U+%04X); %s"):format((utf8.len(before) or #before) + 1, row[3],
        point, row[4])
    end
  end
  error("the last row fits every character")
end

---Whether a syntax error stopped at a byte that is not ASCII.
---@param message string
---@return boolean
function lookalikes.concerns(message)
  return tonumber(message:match(" near '<\\(%d+)>'$") or 0) >= 128
end

---Rewords the syntax error of `code` if such a character caused it.
---@param message string
---@param code string
---@return string
function lookalikes.explain(message, code)
  local place = message:match("^(.*:%d+: )")
  local at = place and lookalikes.concerns(message) and first_stray(code)
  if at then return place .. describe(code, at) end
  if message:find("unfinished string near .*\xE2\x80[\x98-\x9F]") then
    return message .. "; a typographic quote does not end a string"
  end
  return message
end

---The same for the file that the message names.
---@param message string
---@return string
function lookalikes.explain_file(message)
  local path = message:match("([^\n\t]*):%d+: [^\n]*$")
  local file <close> = path and io.open((path:gsub("^.*:%d+: ", "")), "rb")
  local code = file and file:read("a")
  return code and lookalikes.explain(message, (code:gsub("^\xEF\xBB\xBF", ""))) or message
end

return lookalikes
