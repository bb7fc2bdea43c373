-- Spoils checkpoints and mends their checksums, so that the reader itself has to judge them.

local bodies = require "bodies"
local kerf = require "kerf"
local support = require "support"

local ROUNDS = tonumber(os.getenv("KERF_FUZZ_ROUNDS")) or 200

local crc_of_byte = {}
for byte = 0, 255 do
  local crc = byte
  for _ = 1, 8 do crc = crc >> 1 ~ (crc & 1) * 0xEDB88320 end
  crc_of_byte[byte] = crc
end

local function sealed(bytes)
  local crc = 0xFFFFFFFF
  for place = 1, #bytes do crc = crc >> 8 ~ crc_of_byte[crc & 255 ~ bytes:byte(place)] end
  return bytes .. ("<I4"):pack(crc ~ 0xFFFFFFFF)
end

local function pick(list) return list[math.random(#list)] end

local patches = {
  function() return string.char(math.random(0, 255)) end,
  function() return string.char(math.random(0, 13)) end,
  function() return ("<i4"):pack(pick { -1, 0, 1, 2, 3, 12, 13, 50, 65536, 0x7FFFFFFF }) end,
  function() return ("<d"):pack(pick { 0, -1, 0.5, 1e-308, 1e308, -1e308, 0 / 0, math.huge }) end,
}

-- Counts and indices stand before the cells' numbers, so most of the harm goes there.
local function spoil(bytes)
  local place = math.random(13, math.random(4) == 1 and #bytes or math.min(#bytes, 1800))
  local patch = pick(patches)()
  local removed = math.random(8) == 1 and pick { 0, 4, 8, 16, #bytes } or #patch
  return bytes:sub(1, place - 1) .. patch .. bytes:sub(place + removed)
end

local function lift(x) return 1e-3 * x end
local function is_top(_, y) return y > 0.999 end

local function small_solutions()
  local curved = kerf.mesh.new { nodes = { { 0, 0 }, { 1, 0 }, { 1, 1 }, { 0, 1 } },
    cells = { { 1, 2, 3, 4 } }, sides = { bottom = { 1, 2 } }, regions = { all = { 1 } },
    points = { corner = 1 }, arcs = { { 2, 3, center = { 0, 0.5 } } } }
  local boundary = { bottom = { uy = lift }, { where = is_top, ty = 0.01 },
    { at = { 0, 0 }, ux = 0 }, { at = { 0, 1 }, fx = 1e-3 } }
  local cracked = bodies.problem { mesh = kerf.mesh.rectangle { x = { 0, 1 }, y = { 0, 1 },
    cells = { 2, 2 }, cracks = { { from = { 1, 0.5 }, to = { 0.5, 0.5 } } } },
    material = kerf.material.hooke { E = 1, nu = 0.3 }, boundary = boundary }
  local space = kerf.space(cracked:mesh()):refine(function(cell) return cell.index == 1 and "h" end)
  return boundary, { bodies.solve(cracked, space), bodies.solve(bodies.problem { mesh = curved,
    material = { all = kerf.material.density { nu = 0.3, beta = -1,
      E = kerf.map({ { 1, 2, 3 }, { 2, 2, 1 } }, { x = { 0, 2 }, y = { 0, 1 } }) } },
    boundary = boundary }, kerf.space(curved)) }
end

local function use(solution, folder)
  local problem = solution:problem()
  for _, action in ipairs {
    function() return tostring(solution), tostring(solution:space()), solution:mesh():tips() end,
    function() return solution:mesh():shape() end,
    function() return solution:at(0.3, 0.4), solution:point_loads() end,
    function() return solution:reaction("bottom") end,
    function() return solution:fracture() end,
    function() return solution:write(folder .. "/out.vtu") end,
    function() return kerf.newton { max_steps = 3 }:solve(problem, solution:space(), solution) end,
    function() return kerf.strategy():refine(solution, 0.2) end,
    function()
      return solution:at(0.3, 0.4).damage and kerf.evolve(problem, { start = solution, from = 1,
        tol = 0.9, max_dofs = 2000, stop = function() return true end })
    end,
  } do pcall(action) end
end

-- Gives the share of the rounds in which the file was refused.
local function fuzz(original, rounds, functions)
  local folder, body, refused = support.folder(), original:sub(1, -5), 0
  local path = folder .. "/fuzz.kerf"
  assert.is_true(sealed(body) == original)
  for _ = 1, rounds do
    local file = assert(io.open(path, "wb"))
    file:write(sealed(math.random(3) == 1 and spoil(spoil(body)) or spoil(body))):close()
    local ok, loaded = pcall(kerf.load, path, functions)
    if ok then use(loaded, folder) else support.contains(loaded, "kerf.load: ") end
    refused = refused + (ok and 0 or 1)
  end
  return refused / rounds
end

describe("the reader of checkpoints refuses a spoilt file, or gives a safe solution,", function()
  before_each(function() math.randomseed(tonumber(os.getenv("KERF_FUZZ_SEED")) or 1) end)

  it("for cracks, arcs, maps and functions", function()
    local path, boundary, solutions = support.folder() .. "/whole.kerf", small_solutions()
    for _, solution in ipairs(solutions) do
      solution:save(path)
      local refused = fuzz(support.read(path), ROUNDS, { boundary = boundary })
      assert.is_true(refused > 1 / 4 and refused < 1)
    end
  end)

  it("for damage", function()
    local _ <close> = support.catch_warnings()
    local refused = fuzz(support.read("tests/data/strip_v3.kerf"), ROUNDS // 8)
    assert.is_true(refused > 1 / 4 and refused < 1)
  end)
end)
