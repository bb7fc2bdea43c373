-- Laws of fatigue crack growth, da/dN as a function of dK, R and a, and the counting of cycles.

local checker = require "kerf.check"
local laws = require "kerf.fatigue.laws"
local rainflow = require "kerf.fatigue.rainflow"
local read_table = require "kerf.fatigue.table"
local rows = require "kerf.rows"

---Laws of fatigue crack growth for `kerf.grow`, and rainflow counting.
---@class kerf.fatigue
local fatigue = {}

---The growth in one cycle. `dK` is Kmax - Kmin, also where Kmin is negative, `R` is Kmin/Kmax, and
---`a` is the crack's length for each tip. It is 0 below a threshold, and `math.huge` at fracture.
---@alias kerf.FatigueLaw fun(dK: number, R: number, a: number): number

---@param check kerf.Checker
---@param traits kerf.fatigue.Traits
---@return kerf.FatigueLaw
local function new_law(check, traits)
  local function law(dK, R, a)
    check:expect(check:number(dK, "dK") >= 0, dK, "dK", "zero or more")
    if R ~= nil then check:expect(check:number(R, "R") < 1, R, "R", "below 1") end
    if a ~= nil then check:positive(a, "a") end
    return dK > 0 and traits.rate(dK, R or 0, a or math.huge) or 0.0
  end
  laws[law] = traits
  return law
end

---Reads constants: those in `required` are positive, and those in `defaults` zero or more.
---@param check kerf.Checker
---@param given any
---@param required string[]
---@param defaults table<string, number>
---@return table<string, number>
local function constants(check, given, required, defaults)
  local keys, read = table.move(required, 1, #required, 1, {}), {}
  for key in pairs(defaults) do keys[#keys + 1] = key end
  table.sort(keys)
  given = check:options(check:type(given, "the constants", "table"), keys, "the constants")
  for _, key in ipairs(keys) do
    local value = given[key]
    if value == nil and not defaults[key] then check:fail("%s is missing", key) end
    if not defaults[key] then
      check:positive(value, key)
    elseif value ~= nil and (check:number(value, key) < 0 and key ~= "Cth") then
      check:expect(false, value, key, "zero or more")
    end
    read[key] = value or defaults[key]
  end
  return read
end

---Paris's law, da/dN = C dK^m. A crack is shut in compression, so for R < 0 the range is Kmax.
---
---    local law = kerf.fatigue.paris{ C = 1e-11, m = 3, threshold = 2 }
---@param options { C: number, m: number, threshold: number? } no range up to `threshold` counts
---@return kerf.FatigueLaw law a function of dK, R and a
function fatigue.paris(options)
  local check = checker "kerf.fatigue.paris"
  local given = constants(check, options, { "C", "m" }, { threshold = 0 })
  local C, m, threshold = given.C, given.m, given.threshold
  return new_law(check, { rate = function(dK, R)
    if R < 0 then dK = dK / (1 - R) end
    return dK > threshold and C * dK ^ m or 0.0
  end })
end

---Walker's law, da/dN = C (dK/(1 - R)^(1 - gamma))^m.
---@param options { C: number, m: number, gamma: number, threshold: number? } `gamma` is from 0 to
---1, and `threshold` bounds the bracket, which is the range that does the same at R = 0
---@return kerf.FatigueLaw law a function of dK, R and a
function fatigue.walker(options)
  local check = checker "kerf.fatigue.walker"
  local given = constants(check, options, { "C", "m" }, { gamma = math.huge, threshold = 0 })
  local C, m, gamma, threshold = given.C, given.m, given.gamma, given.threshold
  check:expect(gamma <= 1, options.gamma, "gamma", "a number from 0 to 1")
  return new_law(check, { rate = function(dK, R)
    local range = dK / (1 - R) ^ (1 - gamma)
    return range > threshold and C * range ^ m or 0.0
  end })
end

---Forman's law, da/dN = C dK^m/((1 - R) Kc - dK). A life ends where Kmax reaches `Kc`.
---@param options { C: number, m: number, Kc: number, threshold: number? } the constants
---@return kerf.FatigueLaw law a function of dK, R and a
function fatigue.forman(options)
  local check = checker "kerf.fatigue.forman"
  local given = constants(check, options, { "C", "m", "Kc" }, { threshold = 0 })
  local C, m, Kc, threshold = given.C, given.m, given.Kc, given.threshold
  return new_law(check, { Kc = Kc, rate = function(dK, R)
    local margin = (1 - R) * Kc - dK
    if margin <= 0 then return math.huge end
    return dK > threshold and C * dK ^ m / margin or 0.0
  end })
end

---Newman's ratio f of the K that opens a crack to Kmax, for R >= -2.
---@param alpha number
---@param S number
---@return fun(R: number): number
local function opening_ratio(alpha, S)
  local A0 = (0.825 - 0.34 * alpha + 0.05 * alpha ^ 2) * math.cos(math.pi * S / 2) ^ (1 / alpha)
  local A1 = (0.415 - 0.071 * alpha) * S
  local A3 = 2 * A0 + A1 - 1
  local A2 = 1 - A0 - A1 - A3
  return function(R)
    return R < 0 and A0 + A1 * R or math.max(R, A0 + R * (A1 + R * (A2 + R * A3)))
  end
end

---@class kerf.NasgroOptions
---@field C number the coefficient
---@field n number the exponent
---@field p number the exponent of the threshold's term
---@field q number the exponent of the toughness's term
---@field Kc number the toughness, at which a life ends
---@field dK0 number the threshold of a long crack at R = 0
---@field alpha number the constraint, from 1 in plane stress to 3 in plane strain
---@field S number the greatest stress over the flow stress, below 1
---@field Cth? number how the threshold varies with R; 0 by default
---@field a0? number the length below which the threshold falls, in the mesh's units; 0 by default

---The NASGRO law, da/dN = C ((1 - f) dK/(1 - R))^n (1 - dKth/dK)^p/(1 - Kmax/Kc)^q, with Newman's
---closure f. Compression beyond R = -2 adds nothing. Without `a`, the crack is long.
---@param options kerf.NasgroOptions the constants
---@return kerf.FatigueLaw law a function of dK, R and a
function fatigue.nasgro(options)
  local check = checker "kerf.fatigue.nasgro"
  local c = constants(check, options, { "C", "n", "Kc", "alpha", "S" },
    { p = 0, q = 0, dK0 = 0, Cth = 0, a0 = 0 })
  for _, key in ipairs { "p", "q", "dK0" } do
    if options[key] == nil then check:fail("%s is missing", key) end
  end
  check:expect(c.alpha >= 1 and c.alpha <= 3, c.alpha, "alpha", "from 1 to 3")
  check:expect(c.S < 1, c.S, "S", "below 1")
  local f = opening_ratio(c.alpha, c.S)
  local open_at_zero = 1 - f(0)
  return new_law(check, { Kc = c.Kc, rate = function(dK, R, a)
    local peak = dK / (1 - R)
    if peak >= c.Kc then return math.huge end
    if R < -2 then dK, R = 3 * peak, -2 end
    local open = (1 - f(R)) / (1 - R)
    local threshold = c.dK0 / math.sqrt(1 + c.a0 / a) / (open / open_at_zero) ^ (1 + c.Cth * R)
    if dK <= threshold then return 0.0 end
    return c.C * (open * dK) ^ c.n * (1 - threshold / dK) ^ c.p / (1 - peak / c.Kc) ^ c.q
  end })
end

---A measured law, straight between its points on logarithmic axes. The first dK is the threshold.
---Beyond the last point the last segment goes on, and `kerf.grow` warns of it. Points that have an
---`R` make a curve for each, between which the law is interpolated.
---
---    local law = kerf.fatigue.table{ { 3, 1e-10 }, { 10, 2e-8 }, { 40, 3e-6 } }
---@param points table a list of `{dK, rate}`, or rows with `dK`, `rate` and perhaps `R`, as from
---`kerf.read`, or a table of such columns
---@return kerf.FatigueLaw law a function of dK, R and a
function fatigue.table(points)
  local check = checker "kerf.fatigue.table"
  local rate, covers = read_table(check, points)
  return new_law(check, { rate = rate, covers = covers })
end

---Counts the cycles of a history by the rainflow method of ASTM E1049.
---
---    print(kerf.fatigue.rainflow{ -2, 1, -3, 5, -1, 3, -4, 4, -2 })
---@param history number[] the loads in turn; points between reversals do no harm
---@return kerf.Rows cycles with `range`, `mean` and `count`, which is 1 or 0.5, as they close
function fatigue.rainflow(history)
  local check, cycles = checker "kerf.fatigue.rainflow", rows({}, { "range", "mean", "count" })
  rainflow.count(rainflow.read(check, history, "the history"), function(from, to, count)
    cycles[#cycles + 1] = { range = math.abs(to - from), mean = (from + to) / 2, count = count }
  end)
  if #cycles == 0 then check:fail("the history has no cycle: it needs two values that differ") end
  return cycles
end

return fatigue
