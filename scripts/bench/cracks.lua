-- Slanted cracks in a plate, on a grid with one in each unit square. Prints the unknowns, the peak
-- memory in bytes and the greatest K_I. It runs under release 1.0.0 too.

local options = kerf.args{
  { "columns", 5, "the cracks in a row", kind = "integer" },
  { "rows", 4, "the rows of cracks", kind = "integer" },
}
local width, height, cracks = options.columns, options.rows, {}
for index = 1, width * height do
  local x, y, angle = (index - 1) % width + 0.5, (index - 1) // width + 0.5, math.sin(index) * 0.9
  local dx, dy = 0.2 * math.cos(angle), 0.2 * math.sin(angle)
  cracks[index] = { from = { x - dx, y - dy }, to = { x + dx, y + dy } }
end
local solution = kerf.adapt(kerf.problem{
  mesh = kerf.mesh.shape{ cracks = cracks, outline = {
    { 0, 0, name = "bottom" }, { width, 0 }, { width, height, name = "top" }, { 0, height } } },
  material = kerf.material.hooke{ E = 1, nu = 0.3 },
  boundary = { bottom = { ty = -1 }, top = { ty = 1 } },
})

local greatest = math.max(table.unpack(solution:fracture():column "KI"))
local status <close> = assert(io.open "/proc/self/status")
print(solution:dofs(), 1024 * status:read "a":match "VmHWM:%s*(%d+)", greatest)
