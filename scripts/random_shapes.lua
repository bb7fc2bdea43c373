-- Meshes seeded random shapes, with features of very different sizes close to one another.

local options = kerf.args{
  "Meshes random shapes, and fails if one is refused for its cells or has the wrong tips.",
  { "from", 1, "the first seed", kind = "integer" },
  { "to", 200, "the last seed", kind = "integer" },
}
local pi, random = math.pi, math.random

local function between(least, most) return least * (most / least) ^ random() end

local function step(point, length, angle)
  return { point[1] + length * math.cos(angle), point[2] + length * math.sin(angle), snap = 0 }
end

-- A star, some of whose edges are arcs. It holds the disc of radius 0.5.
local function outline()
  local points, count = {}, random(5, 12)
  for index = 1, count do
    local point = step({ 0, 0 }, between(1, 2), 2 * pi * (index + 0.2 * random()) / count)
    points[index] = { point[1], point[2] }
    if random(3) == 1 then points[index].radius = between(2.5, 20) * (random(2) * 2 - 3) end
  end
  return points
end

local function wandering(start, length, angle)
  local points, count = { start }, random(3) == 1 and random(2, 8) or 1
  for index = 1, count do
    points[index + 1] = step(points[index], length / count, angle)
    angle = angle + between(1e-3, 0.3) * (random(2) * 2 - 3)
  end
  if random(4) == 1 then points[count].radius = between(1, 5) * length / count end
  return { points = points }
end

-- Each quarter of the disc has a hole, with a crack that starts on it or just off it.
local function random_shape()
  local shape, tips = { outline = outline(), holes = {}, cracks = {} }, 0
  for quarter = 1, random(4) do
    local center, radius = step({ 0, 0 }, 0.3, quarter * pi / 2), between(1e-4, 0.08)
    local gap, angle = random(2) == 1 and 0 or radius * between(1e-4, 1), 2 * pi * random()
    local start = step(center, radius + gap, angle)
    start.snap = gap == 0 and 1e-12 or 0
    table.insert(shape.holes, { center = { center[1], center[2] }, radius = radius })
    table.insert(shape.cracks, wandering(start, between(1e-4, 0.04), angle + random() - 0.5))
    tips = tips + (gap == 0 and 1 or 2)
  end
  if random(3) == 1 then
    shape.regions = { { name = "inlay", center = { random() / 4, 0 }, radius = between(0.1, 1) } }
  end
  return shape, tips
end

local failures, cells, start = 0, {}, os.clock()
for seed = options.from, options.to do
  math.randomseed(seed)
  local shape, tips = random_shape()
  local ok, mesh = pcall(kerf.mesh.shape, shape)
  if ok and #mesh:tips() == tips then
    cells[#cells + 1] = mesh:cells()
  else
    failures = failures + 1
    print(("seed %d: %s"):format(seed, ok and "the tips are wrong" or mesh))
  end
end
table.sort(cells)
print(("%d failed; the median is %d cells and the most %d, in %.2f s each"):format(failures,
  cells[(#cells + 1) // 2], cells[#cells], (os.clock() - start) / (#cells + failures)))
os.exit(failures == 0)
