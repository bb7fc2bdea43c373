---@meta

---The displacement that solves a problem on a space, and what follows from it. Forces and energies
---are per unit thickness.
---@class kerf.Solution
local Solution = {}

---The fields at one point.
---@class kerf.Point
---@field x number its position along x
---@field y number its position along y
---@field ux number the displacement along x
---@field uy number the displacement along y
---@field exx number the strain along x
---@field eyy number the strain along y
---@field exy number the shear strain: half the engineering shear
---@field sxx number the stress along x
---@field syy number the stress along y
---@field sxy number the shear stress
---@field szz number the stress across the plane; 0 in plane stress
---@field W? number the stored energy per volume, if the law has a potential
---@field mises number von Mises's equivalent stress
---@field s1 number the greater principal stress in the plane
---@field s2 number the lesser
---@field density number relative to that at rest: 1 - exx - eyy
---@field rotation number of the material, anticlockwise and in radians
---@field temperature? number in heat flow, and in a problem that has a temperature
---@field qx? number in heat flow, which has no other fields: the flux of heat along x
---@field qy? number the flux of heat along y

---Returns the stored energy.
---@return number? energy nil if a law has no potential
function Solution:energy() end

---Counts the free unknowns, before condensation.
---@return integer count the space's unknowns, less those that supports fix
function Solution:dofs() end

---Estimates the error. The relative error of the energy is about its square.
---@return number error in the energy norm, relative to the solution's norm
function Solution:error() end

---Says how near the law comes to its limit.
---@return number margin the least at any Gauss point: always positive, and 1 for a linear law
function Solution:margin() end

---Returns the force that a support puts on the body.
---
---    local fx, fy = solution:reaction("top")
---@param side string|integer|number[] the name of a side, point or boundary entry, or the position
---`{x, y}` of a pin
---@return number fx the force along x
---@return number fy the force along y
function Solution:reaction(side) end

---Returns the fields at a point.
---
---    local opening = solution:at(1, 0.5, {0, 1}).uy - solution:at(1, 0.5, {0, -1}).uy
---@param x number the position along x
---@param y number the position along y
---@param from? number[] a direction that points to the side to take: needed on a crack, and of use
---on an interface
---@return kerf.Point point the fields
function Solution:at(x, y, from) end

---Integrates a function of the fields over the body.
---
---    local energy = solution:integrate(function(point) return point.W end)
---@param integrand fun(point: kerf.Point): number called at each Gauss point
---@return number integral the integral
function Solution:integrate(integrand) end

---A point force, or a pin that carries one. Its energy is infinite.
---@class kerf.PointLoad
---@field x number its position along x
---@field y number its position along y
---@field fx number the force along x
---@field fy number the force along y
---@field radius number within which the error estimate fades out
---@field redundant boolean statics does not fix the force, which then depends on the mesh

---Lists the point loads, whose surroundings the error estimate leaves out.
---@return kerf.PointLoad[] loads one for each point
function Solution:point_loads() end

---Where the time and memory of one solve went. A checkpoint keeps only the first two.
---@class kerf.Stats
---@field steps integer of Newton's method
---@field newton_error number a bound on the relative error that it left; 0 for a linear law
---@field skeleton_dofs integer the unknowns left for MUMPS after condensation
---@field factor_entries integer the numbers in MUMPS's factors
---@field seconds table<string, number> Kerf's `setup`, `assembly`, `update` and `estimate`; METIS's
---`ordering`; MUMPS's `analysis`, `factor` and `solve`
---@field bytes table<string, integer> what `kerf` and `mumps` held during the solve

---Says where the time and memory of the solve went.
---@return kerf.Stats stats the counts, times and sizes
function Solution:stats() end

---Returns the space that the solution lives on.
---@return kerf.Space space the space
function Solution:space() end

---Returns the problem that it solves.
---@return kerf.Problem problem the problem
function Solution:problem() end

---Returns the problem's mesh.
---@return kerf.Mesh mesh the mesh
function Solution:mesh() end

---Writes a VTU file for ParaView: all fields, and each cell's degree, level and error. An earlier
---file is replaced only once the new one is complete.
---@param path string a name that ends in `.vtu`
function Solution:write(path) end

---Saves a checkpoint for `kerf.load`: the mesh, the problem's numbers, the space and the solution.
---An earlier file is replaced only once the new one is complete.
---@param path string the file, such as `plate.kerf`
function Solution:save(path) end

---Lists the names of the fields that `at` gives and that can be drawn. In anti-plane shear they are
---`uz`, `exz`, `eyz`, `sxz`, `syz`, `W` and `mises`.
---@return string[] names the fields of this solution's plane
function Solution:fields() end

---A rigid grip. In anti-plane shear it has `uz` and `fz` instead of its motion and loads.
---@class kerf.Grip
---@field x number its centroid
---@field y number its centroid
---@field ux number the centroid's displacement along x
---@field uy number that along y
---@field rotation number anticlockwise, in radians
---@field fx number the force along x that it puts on the body
---@field fy number that along y
---@field moment number their moment about the centroid

---Gives the motion of a side with `rigid = true`, and the loads that it puts on the body.
---@param name string|integer the entry's name
---@return kerf.Grip grip the motion and the loads
function Solution:grip(name) end
