-- Scales: round numbers for tics, and labels that carry a common power of ten.

local gnuplot = require "kerf.plot.gnuplot"
local text = require "kerf.text"

local axis = {}

---How Kerf's own quantities are printed, in gnuplot's markup.
local symbols = {
  ux = "u_x", uy = "u_y", exx = "ε_{xx}", eyy = "ε_{yy}", exy = "ε_{xy}", sxx = "σ_{xx}",
  syy = "σ_{yy}", sxy = "σ_{xy}", szz = "σ_{zz}", mises = "von Mises stress", density = "ρ/ρ_0",
  beta = "β", KI = "K_I", KII = "K_{II}", s1 = "σ_1", s2 = "σ_2", dofs = "unknowns",
  qx = "q_x", qy = "q_y", uz = "u_z", exz = "ε_{xz}", eyz = "ε_{yz}", sxz = "σ_{xz}",
  syz = "σ_{yz}", KIII = "K_{III}", tn = "t_n", tt = "t_t",
}

local superscripts = { ["-"] = "⁻", ["0"] = "⁰", ["1"] = "¹", ["2"] = "²", ["3"] = "³", ["4"] = "⁴",
  ["5"] = "⁵", ["6"] = "⁶", ["7"] = "⁷", ["8"] = "⁸", ["9"] = "⁹" }

---@param exponent integer
---@return string
function axis.power(exponent)
  return "10" .. ("%d"):format(exponent):gsub(".", superscripts)
end

---A number with a true minus sign.
---@param number number
---@param digits? integer
---@return string
function axis.number(number, digits)
  return (text.number(number + 0.0, digits or 12):gsub("^%-", "−"))
end

---The least of 1, 2 or 5 times a power of ten that is not below `size`.
---@param size number
---@return number
function axis.round_up(size)
  local unit = 10.0 ^ math.floor(math.log(size, 10))
  for _, factor in ipairs { 1, 2, 5 } do
    if factor * unit >= size * (1 - 1e-9) then return factor * unit end
  end
  return 10 * unit
end

---The power of ten to take out of the tics from `low` to `high`; 0 where they read well.
---@param low number
---@param high number
---@return integer
function axis.exponent(low, high)
  local size = math.max(math.abs(low), math.abs(high))
  if size < 1e-300 or size >= 0.1 and size < 1e4 then return 0 end
  return math.floor(math.log(size, 10) / 3 + 1e-9) * 3
end

---Widens a range of no extent, which cannot be drawn.
---@param low number
---@param high number
---@return number low
---@return number high
function axis.spread(low, high)
  local size = math.max(math.abs(low), math.abs(high))
  if size < 1e-290 then return -1, 1 end
  if high - low > 1e-10 * size then return low, high end
  return low - size / 10, high + size / 10
end

---A label as gnuplot takes it: the quantity over its unit, as in "x / (10⁻³ mm)".
---@param name string a column or field
---@param given string? the user's own words instead, which may end in a unit, as in "force / N"
---@param exponent integer
---@param unit string?
---@return string
function axis.label(name, given, exponent, unit)
  if unit == "" then unit = nil end
  if given and not unit and exponent ~= 0 and given:find(" / %S") then
    given, unit = given:match("^(.*) / (%S.*)$")
    unit = unit:match("^%b()$") and unit:sub(2, -2) or unit
  end
  local over = exponent ~= 0 and axis.power(exponent) .. (unit and " " .. unit or "") or unit
  over = over and (over:find("[ /]") and " / (%s)" or " / %s"):format(over) or ""
  if given or not symbols[name] then return gnuplot.plain((given or name) .. over) end
  return gnuplot.quote(symbols[name] .. over:gsub("[\\^_@&~{}]", "\\%0")) .. " enhanced"
end

---A name as plain text, by its symbol where that needs no markup.
---@param name string
---@return string
function axis.plain_name(name)
  return symbols[name] and not symbols[name]:find("_") and symbols[name] or name
end

---Reads an option such as `range = {0, 1}`.
---@param check kerf.Checker
---@param value any
---@param what string
---@param is_log boolean?
---@return number[]? range
function axis.range(check, value, what, is_log)
  if value == nil then return nil end
  local low, high = check:pair(value, what)
  if not (low < high and high + 0.0 - low < math.huge) then check:fail("%s must rise", what) end
  if is_log and low <= 0 then check:fail("on a logarithmic scale, %s must be positive", what) end
  local size = math.max(math.abs(low + 0.0), math.abs(high + 0.0))
  if high + 0.0 - low < 1e-13 * size then
    check:fail("the ends of %s must differ within their first 13 digits", what)
  elseif not is_log and (size < 1e-300 or size > 1e301) then
    check:fail("%s must be of a size between 1e-300 and 1e301", what)
  end
  return { low + 0.0, high + 0.0 }
end

return axis
