---@meta

---A mesh with its materials, supports and loads.
---@class kerf.Problem
local Problem = {}

local kerf = {}

---A value on the boundary: a number, or a function of the position and the outward normal.
---@alias kerf.BoundaryValue number|kerf.Map|fun(x, y, nx, ny: number): number

---The law of cohesive faces. They are rigid up to their strength, and unload to the origin.
---@class kerf.Cohesion
---@field strength number the traction at which they start to part
---@field Gc? number the work per area that parts them; only a constant traction may do without
---@field shape? "linear"|"exponential"|"constant"|fun(opening: number): number how the traction
---falls; "linear" by default. A function gives the traction, and its `Gc` only sets the scale

---What is prescribed on a side, on the stretch that `where` picks, or at a point. Where nothing is,
---the boundary is free. Forces are per unit thickness.
---@class kerf.BoundaryEntry
---@field ux? kerf.BoundaryValue the displacement along x
---@field uy? kerf.BoundaryValue the displacement along y
---@field un? kerf.BoundaryValue the displacement along the outward normal of a straight edge
---@field ut? kerf.BoundaryValue the displacement along a straight edge, with the body on the left
---@field symmetry? boolean a roller or a line of symmetry: the same as `un = 0`
---@field tx? kerf.BoundaryValue the traction along x
---@field ty? kerf.BoundaryValue the traction along y
---@field pressure? kerf.BoundaryValue a normal traction, positive where it pushes on the body
---@field fx? number a total force along x: at a point, or spread evenly over a side
---@field fy? number a total force along y
---@field bearing? number[] a pin's force `{fx, fy}`, as a cosine of pressure on a hole or a part
---of one; in a half model, that half's
---@field rigid? boolean makes the side a rigid grip: it moves as one body under `fx`, `fy` and
---`moment`, unless the numbers `ux`, `uy` and `rotation` hold it
---@field rotation? number of a grip about the side's centroid, anticlockwise in radians
---@field moment? number on a grip about the side's centroid, anticlockwise
---@field uz? kerf.BoundaryValue in anti-plane shear, the displacement
---@field tz? kerf.BoundaryValue in anti-plane shear, the traction
---@field fz? number in anti-plane shear, a total force
---@field contact? boolean on a crack: its faces press on each other, and do not overlap
---@field friction? number on a crack: Coulomb's coefficient, which implies contact
---@field cohesive? kerf.Cohesion on a crack: its faces hold together, and touch when pressed shut
---@field intact? boolean on a side: it stays free of damage
---@field where? fun(x: number, y: number, nx: number, ny: number): boolean picks a stretch of the
---boundary or, under a side's name, of that side
---@field at? number[] a point `{x, y}`, which takes only ux, uy, fx and fy
---@field name? string names a listed entry, for `solution:reaction`

---The force per volume: `{fx, fy}`, or a function of the position that returns both. In
---anti-plane shear it is one number.
---@alias kerf.BodyForce number|(number|kerf.Map)[]|fun(x: number, y: number): number, number

---A function of the position that gives xx, yy, xy and perhaps zz; in anti-plane shear, xz and yz.
---@alias kerf.TensorFunction fun(x: number, y: number): number, number, number, number?

---A crack that is a field, from 0 where the body is whole to 1 where it is broken. `kerf.evolve`
---solves for it.
---@class kerf.Damage
---@field Gc kerf.Parameter|table<string, kerf.Parameter> the energy of a crack per area, or one for
---each region, with `default` for the rest
---@field length number the scale of a crack's width, which also sets the strength
---@field model? "AT2"|"AT1" "AT2" by default; "AT1" is elastic up to its strength
---@field split? "none"|"volumetric"|"spectral" what compression still bears; "none" by default
---@field cracks? number[][][] lines that are broken from the start, each a list of points

---@class kerf.ProblemOptions
---@field mesh kerf.Mesh the body
---@field material kerf.Material|table<string, kerf.Material> one material, or one for each region,
---with `default` for the rest
---@field boundary? table<string|integer, kerf.BoundaryEntry> keyed by the name of a side or point,
---or listed with `where` or `at`
---@field body_force? kerf.BodyForce none by default
---@field temperature? kerf.Parameter|kerf.Solution the rise above that at which the body is free of
---stress, which strains it by each material's `expansion`; a solution is one of `kerf.heat`
---@field eigenstrain? kerf.TensorFunction a strain that causes no stress, such as a misfit
---@field residual_stress? kerf.TensorFunction the stress before anything moves or cracks
---@field damage? kerf.Damage lets cracks start, branch and merge by themselves

---States a problem. A body whose loads balance needs no supports. The tables are read once, so
---later changes to them have no effect. Functions are searched now for jumps and narrow patches.
---
---    local problem = kerf.problem{
---      mesh = plate,
---      material = kerf.material.hooke{ E = 1, nu = 0.3 },
---      boundary = { bottom = { ux = 0, uy = 0 }, top = { ty = 0.01 } },
---    }
---@param options kerf.ProblemOptions the statement
---@return kerf.Problem problem the problem
function kerf.problem(options) end

---Returns the mesh.
---@return kerf.Mesh mesh the mesh
function Problem:mesh() end

---Returns the plane of the materials; "stress" if all their laws are custom. That of heat flow is
---"heat" or "axisymmetric heat".
---@return kerf.Plane|string plane its name
function Problem:plane() end

---@class kerf.WithOptions
---@field mesh? kerf.Mesh another body, on which names are looked up and `where` is asked anew
---@field material? kerf.Material|table<string, kerf.Material> replaces all materials
---@field boundary? table<string|integer, kerf.BoundaryEntry> replaces all entries
---@field body_force? kerf.BodyForce replaces the body force; `{0, 0}` removes it
---@field temperature? kerf.Parameter|kerf.Solution|false replaces the temperature, or removes it
---@field eigenstrain? kerf.TensorFunction|false replaces the eigenstrain, or removes it
---@field residual_stress? kerf.TensorFunction|false replaces the residual stress, or removes it
---@field damage? kerf.Damage|false replaces the damage, or removes it
---@field conductivity? kerf.Parameter|table<string, kerf.Parameter> in heat flow, for `material`
---@field source? kerf.Parameter in heat flow, for `body_force`

---Returns the same problem with some of its parts replaced.
---
---    local softer = problem:with{ material = kerf.material.hooke{ E = 0.5, nu = 0.3 } }
---@param options kerf.WithOptions the new parts, as for `kerf.problem`
---@return kerf.Problem problem a new problem
function Problem:with(options) end
