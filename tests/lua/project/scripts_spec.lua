-- The short scripts of docs/jobs.md that no other spec runs, each against a rough closed form.

local support = require "support"

-- The numbers in the last line that a script prints.
local function last_numbers(script, figure, ...)
  local folder, numbers = support.folder(), {}
  local outcome = support.kerf({ ("%s/scripts/%s.lua"):format(support.root, script), "out=.", ... },
    { folder = folder })
  for word in support.succeeds(outcome):match("([^\n]*)\n$"):gmatch("[^%s,]+") do
    numbers[#numbers + 1] = tonumber(word)
  end
  assert.equal("", outcome.errors)
  assert.is_true(support.exists(folder .. "/" .. figure))
  return table.unpack(numbers)
end

describe("the script of", function()
  it("a weld gives the K of an infinite plate", function()
    local _, K, known = last_numbers("weld", "K.png", "a=5")
    assert.near(known, K, 1e-3 * known)
  end)

  it("a quenched plate gives a shallow crack the K of the skin's stress", function()
    local _, K = last_numbers("quenched_plate", "K.png", "time=40", "depth=0.02")
    -- One term of the series is left, and its mean is 2/pi of its peak.
    local mean = 200 * 8 / math.pi ^ 2 * math.exp(-12 * 40 * (math.pi / 50) ^ 2)
    local known = 1.1215 * 210e3 * 12e-6 * mean / 0.7 * math.sqrt(math.pi * 0.02)
    assert.near(known, K, 0.01 * known)
  end)

  it("a composite gives nearly the K of any infinite plate", function()
    local _, _, KI, KII = last_numbers("composite", "J.png", "degrees=0")
    assert.near(50 * math.sqrt(math.pi * 5), KI, 0.04 * KI)
    assert.equal(0, KII)
  end)

  it("a coating gives nearly the J of a beam", function()
    local _, J = last_numbers("peeling_coating", "J.png", "loose=4")
    assert.near(6 * (4 + 0.7 * 0.2) ^ 2 * (1 - 0.22 ^ 2) / (380e3 * 0.2 ^ 3), J, 0.02 * J)
  end)

  it("a shaft gives the known J of a ring crack under a small load", function()
    local _, J = last_numbers("cracked_shaft", "J.png", "force=1000", "depth=5")
    local K = 0.4847 * 1000 / (math.pi * 25) * math.sqrt(math.pi * 5)
    assert.near(K ^ 2 * 0.91 / 200e3, J, 0.005 * J)
  end)

  it("a spectrum reads its block, and gives a life below that in a half plane", function()
    local block = support.write(support.folder() .. "/block.csv", "stress\n0\n300\n")
    local _, life, blocks = last_numbers("spectrum", "life.png", "loads=" .. block, "accuracy=0.05")
    local factor = 1.1215 * 300 * math.sqrt(math.pi)
    local known = 2 * (0.002 ^ -0.5 - factor / 35) / (1e-10 * factor ^ 3)
    assert.is_true(0.85 * known < life and life < known, life)
    assert.equal(life, blocks)
  end)

  it("the notched square cuts it", function()
    local _, _, force, _, _, length =
      last_numbers("notched_square", "force.png", "length=0.1", "tol=0.2")
    assert.near(0, force, 0.02)
    assert.near(0.5, length, 0.15)
  end)

  it("a crack at a hole cuts both ligaments", function()
    local _, _, force, _, _, length =
      last_numbers("crack_at_hole", "damage.png", "radius=4.5", "tol=0.2")
    assert.near(0, force, 0.5)
    assert.near(3, length, 0.3)
  end)

  it("a quenched strip cracks it", function()
    local _, _, _, length =
      last_numbers("quenched_strip", "damage.png", "width=8", "depth=4", "tol=0.2")
    assert.is_true(2 < length and length < 12, length)
  end)

  it("the gallery draws the README's pictures", function()
    local folder = support.folder()
    support.succeeds(support.kerf { "scripts/gallery.lua", "tol=0.03", "length=6",
      "out=" .. folder })
    assert.same(support.list("docs/gallery"), support.list(folder))
  end)
end)
