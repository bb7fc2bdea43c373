/* The userdata types, and the function of each binding that adds it to the core table on top. */
#ifndef KERF_BIND_TYPES_H
#define KERF_BIND_TYPES_H

#include "bind/bind.h"
#include "kerf/solution.h"

extern const bind_type mesh_type, space_type, material_type, problem_type, newton_type,
    solution_type, strategy_type, map_type;

/* Ask again after any step that may run the user's functions, which may close the solution. */
static inline const kerf_solution *bind_solution_self(lua_State *L)
{
    return bind_check(L, 1, &solution_type, "self");
}

/* Pushes nil, the cause, and whether only the steps or the memory ran out; returns 3. */
int bind_push_failed_solve(lua_State *L, const kerf_error *error);

void bind_open_support(lua_State *L);
void bind_open_system(lua_State *L);
void bind_open_mesh(lua_State *L);
void bind_open_space(lua_State *L);
void bind_open_map(lua_State *L);
void bind_open_csv(lua_State *L);
void bind_open_averaging(lua_State *L);
void bind_open_material(lua_State *L);
void bind_open_problem(lua_State *L);
void bind_open_thermal(lua_State *L);
void bind_open_newton(lua_State *L);
void bind_open_solution(lua_State *L);
void bind_open_strategy(lua_State *L);
void bind_open_goal(lua_State *L);
void bind_open_fracture(lua_State *L);
void bind_open_faces(lua_State *L);
void bind_open_damage(lua_State *L);
void bind_open_loads(lua_State *L);
void bind_open_growth(lua_State *L);
void bind_open_storage(lua_State *L);
void bind_open_sample(lua_State *L);
void bind_open_boundary(lua_State *L);

/* Opens the module "kerf": the core table, wrapped by the built-in Lua library. */
int luaopen_kerf(lua_State *L);

#endif
