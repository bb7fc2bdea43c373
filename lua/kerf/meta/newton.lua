---@meta

---Newton's method, with exact tangents and static condensation.
---@class kerf.Newton
local Newton = {}

local kerf = {}

---@class kerf.NewtonOptions
---@field max_steps? integer the most steps to take; 100 by default
---@field tol? number the iteration's relative error in the energy norm; 1e-10 by default

---Makes a solver. A linear problem takes one step.
---@param options? kerf.NewtonOptions its limits
---@return kerf.Newton newton the solver
function kerf.newton(options) end

---Solves a problem on one space. The law is admissible at every Gauss point of the result; if there
---is no such solution, or the steps run out, that is an error.
---
---    solution = kerf.newton():solve(problem, kerf.space(plate, { degree = 4 }), solution)
---@param problem kerf.Problem the problem
---@param space kerf.Space a space on the problem's mesh
---@param start? kerf.Solution a solution on any space of that mesh, to start from
---@return kerf.Solution solution the solution
function Newton:solve(problem, space, start) end

---Solves as `newton:solve` does, but returns a failure instead of raising it, so that a loop can
---fall back on an earlier solution. It gives no warnings.
---@param problem kerf.Problem the problem
---@param space kerf.Space a space on the problem's mesh
---@param start? kerf.Solution a solution on any space of that mesh, to start from
---@return kerf.Solution? solution the solution
---@return string? cause why there is none
---@return boolean? exhausted whether only the steps or the memory ran out; if not, raise the cause
function Newton:attempt(problem, space, start) end
