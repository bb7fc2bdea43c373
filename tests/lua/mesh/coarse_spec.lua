-- The cells of drawn shapes are few and well shaped, and one Gmsh makes the triangles of them all.

local kerf = require "kerf"
local core = require "kerf.core"
local support = require "support"

local function plate(width, height, shape)
  shape.outline = { { 0, 0 }, { width, 0 }, { width, height }, { 0, height } }
  return shape
end

local function three_holes()
  return plate(20, 8, { cracks = { { from = { 4, 0 }, to = { 4, 1 } } }, holes = {
    { center = { 6, 2.75 }, radius = 0.25 }, { center = { 6, 4.75 }, radius = 0.25 },
    { center = { 6, 6.75 }, radius = 0.25 } } })
end

local function slanted_cracks(columns, rows)
  local cracks = {}
  for index = 0, columns * rows - 1 do
    local x, y, angle = index % columns + 0.5, index // columns + 0.5, math.pi * math.random()
    local dx, dy = math.cos(angle) / 4, math.sin(angle) / 4
    cracks[index + 1] = { from = { x - dx, y - dy }, to = { x + dx, y + dy } }
  end
  return plate(columns, rows, { cracks = cracks })
end

-- A mesh, and the corners of the cells that it was made from.
local function cells_of(shape)
  local new, draft = core.mesh.new, nil
  core.mesh.new = function(given)
    draft = given
    return new(given)
  end
  local _ <close> = setmetatable({}, { __close = function() core.mesh.new = new end })
  local mesh, cells = kerf.mesh.shape(shape), {}
  for index, cell in ipairs(draft.cells) do
    cells[index] = {}
    for corner, node in ipairs(cell) do cells[index][corner] = draft.nodes[node] end
  end
  return mesh, cells
end

-- The least and greatest angles of a cell in degrees, and its longest side against its shortest.
local function measure(cell)
  local least, greatest, shortest, longest = 360, 0, math.huge, 0
  for corner, at in ipairs(cell) do
    local after, before = cell[corner % 4 + 1], cell[(corner + 2) % 4 + 1]
    local ax, ay, bx, by = after.x - at.x, after.y - at.y, before.x - at.x, before.y - at.y
    local angle = math.deg(math.atan(ax * by - ay * bx, ax * bx + ay * by)) % 360
    least, greatest = math.min(least, angle), math.max(greatest, angle)
    shortest, longest = math.min(shortest, ax ^ 2 + ay ^ 2), math.max(longest, ax ^ 2 + ay ^ 2)
  end
  return least, greatest, math.sqrt(longest / shortest)
end

local function assert_well_shaped(mesh, cells)
  assert.equal(#cells, mesh:cells())
  local tips, around = mesh:tips(), {}
  for _, cell in ipairs(cells) do
    local least, greatest, stretch = measure(cell)
    assert.is_true(least > 20 and greatest < 160, least .. " " .. greatest)
    local touched = 0
    for index, tip in ipairs(tips) do
      for _, at in ipairs(cell) do
        if at.x == tip.x and at.y == tip.y then
          touched, around[index] = touched + 1, (around[index] or 0) + 1
          assert.is_true(least > 45 and greatest < 135 and stretch < 2.5)
        end
      end
    end
    assert.is_true(touched <= 1)
  end
  for index in ipairs(tips) do assert.is_true(around[index] >= 3 and around[index] <= 6) end
end

describe("the cells of a shape", function()
  it("are few and well shaped in the beam with three holes", function()
    local mesh, cells = cells_of(three_holes())
    assert.is_true(mesh:cells() <= 150, mesh:cells())
    assert_well_shaped(mesh, cells)
  end)

  it("are under 25 for each of many cracks", function()
    math.randomseed(1)
    local mesh, cells = cells_of(slanted_cracks(5, 4))
    assert.equal(40, #mesh:tips())
    assert.is_true(mesh:cells() < 20 * 25, mesh:cells())
    assert_well_shaped(mesh, cells)
  end)

  it("grow by 2 to 4 from ring to ring about a short crack", function()
    local function count(length)
      local mesh, cells = cells_of(plate(1, 1,
        { cracks = { { from = { 0, 0.5 }, to = { length, 0.5 } } } }))
      assert_well_shaped(mesh, cells)
      return mesh:cells()
    end
    -- A half ring has 3 to 5 cells, and a factor of 1e4 takes 7 to 13 rings.
    local more = count(1e-6) - count(1e-2)
    assert.is_true(more >= 3 * 7 and more <= 5 * 13, more)
  end)

  it("keep to the size that is given", function()
    local _, cells = cells_of(plate(3, 1, { size = 0.4 }))
    for _, cell in ipairs(cells) do
      for corner, at in ipairs(cell) do
        local after = cell[corner % 4 + 1]
        assert.is_true((after.x - at.x) ^ 2 + (after.y - at.y) ^ 2 < (0.6 * 0.4) ^ 2)
      end
    end
  end)

  it("do not depend on what was meshed before, or on which Gmsh does it", function()
    core.dismiss()
    local _, first = cells_of(three_holes())
    kerf.mesh.shape(slanted_cracks(2, 2))
    assert.same(first, (select(2, cells_of(three_holes()))))
    local ask = core.ask
    finally(function() core.ask = ask end)
    core.ask = function() end
    assert.same(first, (select(2, cells_of(three_holes()))))
  end)
end)

describe("the Gmsh that stays running", function()
  it("starts once in each process, and ends with it", function()
    local folder = support.folder()
    local gmsh = core.run { "sh", "-c", "command -v gmsh" }.output:match("[^\n]+")
    support.write(folder .. "/gmsh",
      ('#!/bin/sh\necho $$ >> "$0.log"\nexec "%s" "$@"\n'):format(gmsh))
    assert(core.run { "chmod", "+x", folder .. "/gmsh" }.ok)
    local outcome = support.kerf({ "-e", [[
      local function areas()
        for radius = 1, 3 do
          local area = kerf.mesh.shape { outline = { center = { 0, 0 }, radius = radius } }:area()
          assert(math.abs(area - math.pi * radius ^ 2) < 1e-12)
        end
        return { done = true }
      end
      areas()
      for _, row in ipairs(kerf.sweep({ { n = 1 }, { n = 2 } }, areas, { jobs = 2 })) do
        assert(row.done)
      end
      areas()
    ]] }, { env = { "PATH=" .. folder .. ":" .. os.getenv "PATH" } })
    assert.is_true(outcome.ok, outcome.errors)
    local starts = 0
    for pid in support.read(folder .. "/gmsh.log"):gmatch("%d+") do
      starts = starts + 1
      assert.is_nil((io.open("/proc/" .. pid .. "/stat")))
    end
    assert.equal(3, starts)
  end)
end)
