/* The Solution userdata. */
#include "kerf/solution.h"

#include "base/text.h"
#include "bind/callback.h"
#include "bind/types.h"
#include "bind/value.h"
#include "solve/solution.h"

#include <math.h>

static int solution_energy(lua_State *L)
{
    const double energy = kerf_solution_energy(bind_solution_self(L));
    if (isnan(energy))
        lua_pushnil(L);
    else
        lua_pushnumber(L, energy);
    return 1;
}

static int solution_dofs(lua_State *L)
{
    lua_pushinteger(L, kerf_solution_dofs(bind_solution_self(L)));
    return 1;
}

static int solution_margin(lua_State *L)
{
    lua_pushnumber(L, kerf_solution_margin(bind_solution_self(L)));
    return 1;
}

static int solution_error(lua_State *L)
{
    double total;
    kerf_error error;
    if (!kerf_solution_error(bind_solution_self(L), &total, NULL, &error))
        bind_raise(L, &error);
    lua_pushnumber(L, total);
    return 1;
}

static int solution_reaction(lua_State *L)
{
    const kerf_solution *solution = bind_solution_self(L);
    kerf_vec2 force;
    kerf_error error;
    if (lua_istable(L, 2)
            ? !kerf_solution_reaction_at(
                  solution, kerf_mesh_unround(solution->space->mesh, value_vec2(L, 2, "the point")),
                  &force, &error)
            : !kerf_solution_reaction(solution, value_name(L, 2, "the side"), &force, &error))
        bind_raise(L, &error);
    bind_push_vec2(L, force);
    const int components = solution->problem->kinematics->components;
    lua_pop(L, 2 - components);
    return components;
}

static int solution_grip(lua_State *L)
{
    const kerf_solution *solution = bind_solution_self(L);
    const kinematics *plane = solution->problem->kinematics;
    kerf_grip_state grip;
    kerf_error error;
    if (!kerf_solution_grip(solution, value_name(L, 2, "the grip"), &grip, &error))
        bind_raise(L, &error);
    const double values[][2] = {{grip.displacement.x, grip.force.x},
                                {grip.displacement.y, grip.force.y}};
    bind_push_position(L, grip.center);
    for (int c = 0; c < plane->components; c++) {
        bind_set_number(L, plane->quantities[KERF_UX + c], values[c][0]);
        bind_set_number(L, plane->quantities[KERF_FX + c], values[c][1]);
    }
    if (plane->rigid[KERF_GRIP_ROTATION]) {
        bind_set_number(L, "rotation", grip.rotation);
        bind_set_number(L, "moment", grip.moment);
    }
    return 1;
}

static int solution_fields(lua_State *L)
{
    int fields[KERF_MAX_FIELDS];
    const int count = kerf_solution_fields(bind_solution_self(L), fields);
    lua_createtable(L, count, 0);
    for (int k = 0; k < count; k++) {
        lua_pushstring(L, kerf_field_name(fields[k]));
        lua_rawseti(L, -2, k + 1);
    }
    return 1;
}

static void push_point(lua_State *L, const kerf_solution *solution, const kerf_point *point)
{
    int fields[KERF_MAX_FIELDS];
    const int count = kerf_solution_fields(solution, fields);
    lua_createtable(L, 0, 14);
    bind_set_number(L, "x", point->position.x);
    bind_set_number(L, "y", point->position.y);
    for (int k = 0; k < count; k++)
        bind_set_number(L, kerf_field_name(fields[k]), kerf_point_field(point, fields[k]));
}

static kerf_vec2 read_position(lua_State *L)
{
    return (kerf_vec2){value_number(L, 2, "x"), value_number(L, 3, "y")};
}

static int solution_at(lua_State *L)
{
    const kerf_solution *solution = bind_solution_self(L);
    const kerf_vec2 position = kerf_mesh_unround(solution->space->mesh, read_position(L));
    const kerf_vec2 from = lua_isnoneornil(L, 4) ? (kerf_vec2){0, 0} : value_vec2(L, 4, "from");
    kerf_point point;
    kerf_error error;
    if (!kerf_solution_at(solution, position, from, &point, &error))
        bind_raise(L, &error);
    push_point(L, solution, &point);
    return 1;
}

/* As solution:at, but gives nothing in a hole or a notch: off the body, yet within its box. */
static int line_point(lua_State *L)
{
    const kerf_mesh *mesh = bind_solution_self(L)->space->mesh;
    const kerf_vec2 at = kerf_mesh_unround(mesh, read_position(L));
    const bool boxed = at.x >= mesh->lower.x && at.x <= mesh->upper.x && at.y >= mesh->lower.y &&
                       at.y <= mesh->upper.y;
    mesh_place places[2];
    return boxed && !kerf_mesh_locate(mesh, at, places, 1) &&
                   !kerf_mesh_locate_in_gap(mesh, at, places)
               ? 0
               : solution_at(L);
}

typedef struct {
    lua_State *L;
    const kerf_solution *solution;
    const kerf_point *point;
} integrand_call;

/* Runs protected, since even making the point's table can raise. */
static int call_integrand(lua_State *L)
{
    const integrand_call *call = lua_touserdata(L, 1);
    push_point(L, call->solution, call->point);
    lua_call(L, 1, 1);
    if (lua_type(L, -1) != LUA_TNUMBER || !isfinite(lua_tonumber(L, -1))) {
        lua_pushfstring(L, "it returned %s instead of a finite number", value_describe(L, -1));
        lua_error(L);
    }
    return 1;
}

static bool integrand(void *context, const kerf_point *point, double *value, kerf_error *error)
{
    integrand_call *call = context;
    lua_State *L = call->L;
    call->point = point;
    lua_pushcfunction(L, call_integrand);
    lua_pushlightuserdata(L, call);
    lua_pushvalue(L, 2);
    if (lua_pcall(L, 2, 1, 0) != LUA_OK) {
        char what[96];
        kerf_format(what, sizeof what, "the integrand, at (%.8g, %.8g),", point->position.x,
                    point->position.y);
        callback_take_error(L, what, error);
        return false;
    }
    *value = lua_tonumber(L, -1);
    lua_pop(L, 1);
    return true;
}

static int solution_integrate(lua_State *L)
{
    const kerf_solution *solution = bind_solution_self(L);
    double integral;
    kerf_error error;
    value_function(L, 2, "the integrand");
    if (!kerf_solution_integrate(solution, integrand, &(integrand_call){L, solution, NULL},
                                 &integral, &error))
        bind_raise(L, &error);
    lua_pushnumber(L, integral);
    return 1;
}

static int solution_point_loads(lua_State *L)
{
    const kerf_solution *solution = bind_solution_self(L);
    lua_newtable(L);
    for (int k = 0; k < kerf_solution_point_load_count(solution); k++) {
        const kerf_point_load load = kerf_solution_point_load(solution, k);
        bind_push_position(L, load.position);
        bind_set_number(L, "fx", load.force.x);
        bind_set_number(L, "fy", load.force.y);
        bind_set_number(L, "radius", load.radius);
        bind_set_boolean(L, "redundant", load.redundant);
        lua_rawseti(L, -2, k + 1);
    }
    return 1;
}

static int solution_stats(lua_State *L)
{
    const kerf_stats stats = kerf_solution_stats(bind_solution_self(L));
    lua_newtable(L);
    bind_set_integer(L, "steps", stats.steps);
    bind_set_number(L, "newton_error", stats.newton_error);
    bind_set_integer(L, "skeleton_dofs", stats.skeleton_dofs);
    bind_set_integer(L, "factor_entries", (lua_Integer)stats.factor_entries);
    lua_newtable(L);
    bind_set_number(L, "setup", stats.setup_seconds);
    bind_set_number(L, "assembly", stats.assembly_seconds);
    bind_set_number(L, "update", stats.update_seconds);
    bind_set_number(L, "estimate", stats.estimate_seconds);
    bind_set_number(L, "ordering", stats.ordering_seconds);
    bind_set_number(L, "analysis", stats.analysis_seconds);
    bind_set_number(L, "factor", stats.factor_seconds);
    bind_set_number(L, "solve", stats.solve_seconds);
    lua_setfield(L, -2, "seconds");
    lua_newtable(L);
    bind_set_integer(L, "kerf", (lua_Integer)stats.kerf_bytes);
    bind_set_integer(L, "mumps", (lua_Integer)stats.mumps_bytes);
    lua_setfield(L, -2, "bytes");
    return 1;
}

static int solution_space(lua_State *L)
{
    return bind_push_part(L, 1, &space_type, kerf_solution_space(bind_solution_self(L)));
}

static int solution_problem(lua_State *L)
{
    return bind_push_part(L, 1, &problem_type, kerf_solution_problem(bind_solution_self(L)));
}

static int solution_mesh(lua_State *L)
{
    return bind_push_part(L, 1, &mesh_type,
                          kerf_problem_mesh(kerf_solution_problem(bind_solution_self(L))));
}

static void describe(const void *solution, char *text, size_t size)
{
    char energy[40] = "";
    if (!isnan(kerf_solution_energy(solution)))
        kerf_format(energy, sizeof energy, ", energy %.10g", kerf_solution_energy(solution));
    kerf_format(text, size, "%d unknowns on %d cells%s, margin %.3g", kerf_solution_dofs(solution),
                kerf_space_cell_count(kerf_solution_space(solution)), energy,
                kerf_solution_margin(solution));
}

static const luaL_Reg methods[] = {
    {"energy", solution_energy},
    {"dofs", solution_dofs},
    {"margin", solution_margin},
    {"error", solution_error},
    {"reaction", solution_reaction},
    {"grip", solution_grip},
    {"fields", solution_fields},
    {"at", solution_at},
    {"integrate", solution_integrate},
    {"point_loads", solution_point_loads},
    {"stats", solution_stats},
    {"space", solution_space},
    {"problem", solution_problem},
    {"mesh", solution_mesh},
    {NULL, NULL},
};

const bind_type solution_type = {"Solution", methods, describe};

void bind_open_solution(lua_State *L)
{
    bind_register(L, &solution_type);
    bind_function(L, "line_point", "solution:line", line_point);
}
