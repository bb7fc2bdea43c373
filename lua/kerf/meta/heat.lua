---@meta

local kerf = {}

---What is prescribed on a side, on the stretch that `where` picks, or at a point. Where nothing is,
---as on a crack, the boundary insulates.
---@class kerf.HeatEntry
---@field temperature? kerf.BoundaryValue the temperature
---@field flux? kerf.BoundaryValue the heat that enters, per area and time
---@field film? kerf.BoundaryValue a coefficient of convection: film (ambient - temperature) enters
---@field ambient? kerf.BoundaryValue the temperature beyond the film
---@field power? number a total of heat that enters: at a point, or spread evenly over a side
---@field where? fun(x: number, y: number, nx: number, ny: number): boolean picks a stretch of the
---boundary or, under a side's name, of that side
---@field at? number[] a point `{x, y}`, which takes only a temperature or a power
---@field name? string names a listed entry, for `solution:reaction`

---@class kerf.HeatOptions
---@field mesh kerf.Mesh the body
---@field conductivity kerf.Parameter|table<string, kerf.Parameter> one, or one for each region,
---with `default` for the rest
---@field source? kerf.Parameter the heat that arises, per volume and time; none by default
---@field boundary table<string|integer, kerf.HeatEntry> keyed by the name of a side or point, or
---listed with `where` or `at`
---@field plane? "stress"|"strain"|"axisymmetric" the last makes x the radius; the others are alike

---States steady heat flow, for `kerf.adapt`. Its solution has the fields `temperature`, `qx` and
---`qy`, and serves as the `temperature` of a `kerf.problem` on the same mesh.
---
---    local flow = kerf.heat{ mesh = plate, conductivity = 50,
---      boundary = { bottom = { temperature = 100 }, top = { film = 200, ambient = 20 } } }
---@param options kerf.HeatOptions the statement
---@return kerf.Problem problem the problem
function kerf.heat(options) end
