local kerf = require "kerf"
local support = require "support"

local fails, fatigue = support.fails, kerf.fatigue

local function is_close(known, value, tol) assert.near(known, value, tol * math.abs(known)) end

local function nasgro()
  return { C = 6.35e-10, n = 2.5, p = 1, q = 1, Kc = 35.16, dK0 = 0.8, Cth = 2.2, alpha = 2,
    S = 0.3, a0 = 38.1e-6 }
end

describe("kerf.fatigue", function()
  it("gives the rates of Walker, Forman and NASGRO", function()
    is_close(8.5381e-8, fatigue.walker { C = 1e-10, gamma = 0.5, m = 3 }(9, 0.1, 0.01), 1e-5)
    is_close(4.873504e-8, fatigue.forman { C = 7.13e-9, m = 2.7, Kc = 71.3 }(9, 0.1, 0.01), 2e-7)
    local law = fatigue.nasgro(nasgro())
    is_close(9.057015e-8, law(9, 0.1, 0.01), 2e-7)
    assert.equal(0, law(0.723731, 0.1, 0.01))
    assert.is_true(law(0.723733, 0.1, 0.01) > 0)
    is_close(law(30, -2, 0.01), law(60, -5, 0.01), 1e-12)
  end)

  it("has thresholds, fracture, and a crack that is shut in compression", function()
    local paris = fatigue.paris { C = 2, m = 3, threshold = 1.5 }
    assert.same({ 0, 16, 16 }, { paris(1.5), paris(2, 0.5), paris(4, -1) })
    assert.equal(math.huge, fatigue.forman { C = 1, m = 3, Kc = 10 }(5, 0.5))
    assert.equal(math.huge, fatigue.nasgro(nasgro())(36, 0))
  end)

  it("interpolates a table in the logarithms, and between its ratios", function()
    local law = fatigue.table { { 1, 1e-9 }, { 10, 1e-6 }, { 100, 1e-2 } }
    assert.equal(0, law(0.99))
    for range, rate in pairs { [1] = 1e-9, [2] = 8e-9, [20] = 16e-6, [200] = 16e-2 } do
      is_close(rate, law(range, 0.3), 1e-12)
    end
    local path = support.write(support.folder() .. "/law.csv",
      "R,dK,rate\n0,1,1e-9\n0,10,1e-6\n0.5,1,4e-9\n0.5,10,4e-6\n")
    is_close(16e-9, fatigue.table(kerf.read(path))(2, 0.25), 1e-12)
    is_close(8e-9, fatigue.table { dK = { 1, 10 }, rate = { 1e-9, 1e-6 } }(4, -1), 1e-12)
  end)

  it("counts the example of ASTM E1049", function()
    local example = { -2, 1, -3, 5, -1, 3, -4, 4, -2 }
    local padded = { -2, -2, 0, 1, 1, -3, 0, 5, -1, 3, 2, -4, 4, -2 }
    for _, history in ipairs { example, padded } do
      local counts = {}
      for _, cycle in ipairs(fatigue.rainflow(history)) do
        counts[cycle.range] = (counts[cycle.range] or 0) + cycle.count
        if cycle.count == 1 then assert.equal(1, cycle.mean) end
      end
      assert.same({ [3] = 0.5, [4] = 1.5, [6] = 0.5, [8] = 1, [9] = 0.5 }, counts)
    end
  end)

  it("counts every reversal once, in histories that swell, die away or wander", function()
    math.randomseed(7)
    for _, size_at in ipairs { function(k) return k end, function(k) return 1 / k end,
      function() return math.random() + 0.01 end } do
      local history, travel, counted = {}, 0, 0
      for k = 1, 20000 do
        history[k] = (-1) ^ k * size_at(k)
        travel = travel + math.abs(history[k] - (history[k - 1] or history[k]))
      end
      for _, cycle in ipairs(fatigue.rainflow(history)) do
        counted = counted + 2 * cycle.count * cycle.range
      end
      is_close(travel, counted, 1e-10)
    end
  end)

  it("refuses bad input", function()
    fails(function() fatigue.paris { C = 1 } end, "kerf.fatigue.paris", "m is missing")
    fails(function() fatigue.paris { C = -1, m = 3 } end, "C must be positive")
    fails(function() fatigue.paris { C = 1, m = 3, treshold = 1 } end, '"threshold"')
    fails(function() fatigue.walker { C = 1, m = 3 } end, "gamma")
    fails(function() fatigue.paris { C = 1, m = 3 }(1, 1) end, "R must be below 1")
    fails(function() fatigue.table { { 2, 1 }, { 1, 2 } } end, "must rise")
    fails(function() fatigue.table { { 2, 1 } } end, "two points")
    fails(function() fatigue.rainflow { 1, 1 } end, "no cycle")
    fails(function() fatigue.rainflow { 1, 0 / 0 } end, "value 2 of the history")
    fails(function() fatigue.rainflow { { t = 0, load = 1 } } end, "pick one")
  end)
end)
