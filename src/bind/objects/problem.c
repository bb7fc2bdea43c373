/* The Problem userdata. */
#include "kerf/problem.h"

#include "base/text.h"
#include "bind/callback.h"
#include "bind/damage/statement.h"
#include "bind/objects/statement.h"
#include "bind/objects/summary.h"
#include "bind/thermal/thermal.h"
#include "bind/types.h"
#include "bind/value.h"
#include "problem/plane.h"

#include <string.h>

/* The parts that are left out come from the problem at index 1, which `old` states. */
static void inherit_materials(lua_State *L, int self, const kerf_problem_statement *old,
                              kerf_problem_statement *statement)
{
    statement->materials = old->materials;
    statement->material_count = old->material_count;
    for (int k = 0; k < old->material_count; k++, lua_pop(L, 1)) {
        bind_push_part(L, 1, &material_type, old->materials[k].material);
        bind_keep(L, self, -1);
    }
}

static void inherit_boundary(lua_State *L, int self, const kerf_problem_statement *old,
                             kerf_problem_statement *statement)
{
    kerf_condition *conditions = bind_scratch(L, (size_t)old->condition_count, sizeof *conditions);
    const bool same_mesh = kerf_mesh_same(old->mesh, statement->mesh);
    for (int k = 0; k < old->condition_count; k++) {
        conditions[k] = old->conditions[k];
        /* Stretches belong to the edges of one mesh, so on another the test runs again. */
        if (conditions[k].selector == KERF_BY_STRETCHES && !same_mesh)
            conditions[k].selector = KERF_BY_TEST;
        callback_keep(L, self, conditions[k].where);
        callback_keep(L, self, conditions[k].faces.softening);
        for (int quantity = 0; quantity < KERF_QUANTITY_COUNT; quantity++)
            callback_keep(L, self, conditions[k].value[quantity].function);
    }
    statement->conditions = conditions;
    statement->condition_count = old->condition_count;
}

static void inherit_body_force(lua_State *L, int self, const kerf_problem_statement *old,
                               kerf_problem_statement *statement)
{
    statement->body_force = old->body_force;
    statement->body_force_function = old->body_force_function;
    callback_keep(L, self, old->body_force_function);
}

static int call_scanner(lua_State *L)
{
    const kerf_function *function = lua_touserdata(L, 1);
    const sample_line *line = lua_touserdata(L, 2);
    bind_push_module(L, "kerf.scan");
    lua_getfield(L, -1, lua_toboolean(L, 3) ? "is_constant" : "is_smooth");
    callback_push(L, *function);
    lua_pushinteger(L, line->count);
    bind_push_vec2(L, line->start);
    bind_push_vec2(L, line->step);
    bind_push_vec2(L, line->normal);
    lua_call(L, 8, 1);
    return 1;
}

/* Lua calls a function several times faster than a callback does. */
static bool scan_line(void *context, kerf_function function, bool test, const sample_line *line)
{
    lua_State *L = context;
    sample_line copy = *line;
    if (!lua_checkstack(L, 4))
        return false;
    lua_pushcfunction(L, call_scanner);
    lua_pushlightuserdata(L, &function);
    lua_pushlightuserdata(L, &copy);
    lua_pushboolean(L, test);
    const bool plain = lua_pcall(L, 3, 1, 0) == LUA_OK && lua_toboolean(L, -1);
    lua_pop(L, 1);
    return plain;
}

/* A loop over `with` does not repeat what the first problem said. */
static bool has_new_warning(const kerf_problem *problem, const kerf_problem *old)
{
    for (int k = 0; kerf_warning(problem, k); k++) {
        int seen = 0;
        while (kerf_warning(old, seen) &&
               strcmp(kerf_warning(old, seen), kerf_warning(problem, k)) != 0)
            seen++;
        if (!kerf_warning(old, seen))
            return true;
    }
    return false;
}

/* Makes the problem that the table at `options` states, on top of `old` unless that is NULL. */
static int state_problem(lua_State *L, int options, const kerf_problem_statement *old, bool heat)
{
    static const char *const keys[] = {
        "mesh",        "material",        "boundary", "body_force", "temperature",
        "eigenstrain", "residual_stress", "damage",   NULL};
    const char *const heat_keys[] = {"mesh",   "conductivity",       "boundary",
                                     "source", old ? NULL : "plane", NULL};
    value_options(L, options, "the options", heat ? heat_keys : keys);
    luaL_checkstack(L, 2 * LUA_MINSTACK, NULL);
    const int self = bind_new(L, &problem_type);
    if (old && !option(L, options, "mesh"))
        bind_push_part(L, 1, &mesh_type, old->mesh);
    else
        required_option(L, options, "mesh");
    kerf_problem_statement statement = {.mesh = bind_check(L, -1, &mesh_type, "mesh")};
    bind_keep(L, self, -1);
    if (old && !option(L, options, heat ? "conductivity" : "material"))
        inherit_materials(L, self, old, &statement);
    else if (heat)
        thermal_read_conductors(
            L, self, required_option(L, options, "conductivity"),
            old ? old->materials->material->plane : thermal_read_plane(L, options), &statement);
    else
        statement_read_materials(L, self, required_option(L, options, "material"), &statement);
    if (old && kerf_statement_kinematics(old)->quantities !=
                   kerf_statement_kinematics(&statement)->quantities)
        bind_fail(L, "the loads of a problem in %s mean nothing in %s; state a new problem",
                  kerf_statement_kinematics(old)->title,
                  kerf_statement_kinematics(&statement)->title);
    if (option(L, options, "boundary"))
        statement_read_boundary(L, self, lua_gettop(L), &statement);
    else if (old)
        inherit_boundary(L, self, old, &statement);
    if (option(L, options, heat ? "source" : "body_force"))
        statement_read_body_force(L, self, lua_gettop(L), &statement);
    else if (old)
        inherit_body_force(L, self, old, &statement);
    thermal_read_strains(L, self, options, old, &statement);
    damage_read(L, self, options, old, &statement);
    kerf_error error;
    const kerf_problem *problem =
        kerf_problem_scanned(&statement, (function_scanner){scan_line, L}, &error);
    bind_adopt(L, self, problem, &error);
    if (!old || has_new_warning(problem, bind_check(L, 1, &problem_type, "self")))
        bind_warn(L, problem);
    lua_settop(L, self);
    return 1;
}

static int problem_new(lua_State *L)
{
    return state_problem(L, 1, NULL, false);
}

static int heat_new(lua_State *L)
{
    return state_problem(L, 1, NULL, true);
}

static int problem_with(lua_State *L)
{
    const kerf_problem *old = bind_check(L, 1, &problem_type, "self");
    return state_problem(L, 2, &old->statement, old->kinematics->conducts);
}

static int problem_mesh(lua_State *L)
{
    return bind_push_part(L, 1, &mesh_type,
                          kerf_problem_mesh(bind_check(L, 1, &problem_type, "self")));
}

static int problem_plane(lua_State *L)
{
    const kerf_problem *problem = bind_check(L, 1, &problem_type, "self");
    lua_pushstring(L, problem->kinematics->name);
    return 1;
}

static void describe(const void *problem, char *text, size_t size)
{
    const kerf_problem_statement *statement = kerf_problem_statement_of(problem);
    const int cells = kerf_mesh_cell_count(statement->mesh);
    kerf_format(text, size, "%s on %d coarse cell%s, with %d boundary %s",
                statement->material_count > 1
                    ? "several materials"
                    : kerf_law_name(kerf_material_law(statement->materials->material)),
                cells, cells == 1 ? "" : "s", statement->condition_count,
                statement->condition_count == 1 ? "entry" : "entries");
}

static const luaL_Reg methods[] = {
    {"mesh", problem_mesh}, {"plane", problem_plane}, {"with", problem_with}, {NULL, NULL}};

const bind_type problem_type = {"Problem", methods, describe};

void bind_open_problem(lua_State *L)
{
    bind_register(L, &problem_type);
    bind_function(L, "problem", "kerf.problem", problem_new);
    bind_function(L, "heat", "kerf.heat", heat_new);
    bind_open_summary(L);
}
