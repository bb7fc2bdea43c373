-- A crack with friction in a plate under compression, at several angles to the load.

local options = kerf.args{
  "Gives KII of a shut crack against its angle to a compression, and draws it.",
  { "angle", { 10, 20, 30, 40, 50, 60, 70 }, "from the crack to the load, in degrees" },
  { "friction", 0.6, "Coulomb's coefficient" },
  { "tol", 1e-3, "the relative error in the energy norm" },
  { "format", "png", "the kind of figure", choices = { "png", "svg", "pdf" } },
  { "out", "friction", "the folder to write to" },
}
local out = kerf.folder(options.out)

local plate = kerf.mesh.rectangle{
  x = { -20, 20 }, y = { -20, 20 }, cracks = { { from = { -1, 0 }, to = { 1, 0 } } },
}
local results = kerf.sweep({ angle = options.angle }, function(case)
  local c, s = math.cos(math.rad(case.angle)), math.sin(math.rad(case.angle))
  local compression = { tx = function(_, _, nx, ny) return -c * (c * nx + s * ny) end,
    ty = function(_, _, nx, ny) return -s * (c * nx + s * ny) end }
  local solution = kerf.adapt(kerf.problem{
    mesh = plate,
    material = kerf.material.hooke{ E = 1000, nu = 0.25 },
    boundary = { left = compression, right = compression, bottom = compression, top = compression,
      crack = { friction = options.friction } },
  }, { tol = options.tol })
  local tip = solution:fracture()[1]
  return { KII = math.abs(tip.KII), T = tip.T, error = tip.error, T_error = tip.T_error,
    state = solution:opening{ points = 3 }[2].state,
    infinite_plate = math.max(0, s * (c - options.friction * s)) * math.sqrt(math.pi) }
end):select("angle", "state", "KII", "infinite_plate", "T")
print(kerf.rows(results, nil, { KII = function(row) return row.error * row.KII end,
  T = function(row) return row.T_error end }))
results:write(out .. "friction.csv")
kerf.plot.curves(results, out .. "friction." .. options.format,
  { x = "angle", y = { "KII", "T" }, xlabel = "angle to the load / °" })
