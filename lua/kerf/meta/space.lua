---@meta

---A mesh's cells, refined with at most one hanging node on an edge, each with a polynomial degree.
---@class kerf.Space
local Space = {}

local kerf = {}

---@class kerf.SpaceOptions
---@field degree? integer of every cell, from 1 to `kerf.limits.degree`; 2 by default
---@field level? integer how often every cell of the mesh is halved; 0 by default

---Makes a space with one degree everywhere.
---
---    local space = kerf.space(plate, { degree = 4, level = 2 })
---@param mesh kerf.Mesh the coarse cells
---@param options? kerf.SpaceOptions the degree and the level
---@return kerf.Space space the space
function kerf.space(mesh, options) end

---Counts the cells.
---@return integer count the number of cells
function Space:cell_count() end

---Counts the unknowns, before any is fixed by a support.
---@return integer count two for each shape function
function Space:dofs() end

---Returns the mesh that the space refines.
---@return kerf.Mesh mesh the mesh
function Space:mesh() end
