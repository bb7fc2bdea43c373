#include "bind/thermal/thermal.h"

#include "base/text.h"
#include "bind/callback.h"
#include "bind/objects/statement.h"
#include "bind/types.h"
#include "bind/value.h"
#include "kerf/heat.h"
#include "problem/eigenstrain.h"
#include "problem/plane.h"

#include <string.h>

static void describe(const void *temperature, char *text, size_t size)
{
    (void)temperature;
    kerf_format(text, size, "of heat flow");
}

/* Holds a temperature until the problem has taken it. No script sees one. */
static const bind_type temperature_type = {"Temperature", (const luaL_Reg[]){{NULL, NULL}},
                                           describe};

/* The registry key of a table from each problem to the heat flow that gave its temperature. */
static const char flows_key = 0;

/* heat_of(problem) gives that heat flow, or nil. */
static int heat_of(lua_State *L)
{
    bind_push_weak_table(L, &flows_key, "k");
    lua_pushvalue(L, 1);
    lua_rawget(L, -2);
    return 1;
}

/* Notes the value on top as the heat flow of the problem at `self`. */
static void note_flow(lua_State *L, int self)
{
    bind_push_weak_table(L, &flows_key, "k");
    lua_pushvalue(L, self);
    lua_pushvalue(L, -3);
    lua_rawset(L, -3);
}

static bool is_false(lua_State *L, int index)
{
    return lua_isboolean(L, index) && !lua_toboolean(L, index);
}

static void read_temperature(lua_State *L, int self, int given, kerf_problem_statement *statement)
{
    const kerf_solution *solution = bind_test(L, given, &solution_type);
    kerf_error error;
    if (solution) {
        const int holder = bind_new(L, &temperature_type);
        statement->solved_temperature = kerf_solution_temperature(solution, &error);
        bind_adopt(L, holder, statement->solved_temperature, &error);
        bind_push_part(L, given, &problem_type,
                       kerf_solution_problem(bind_check(L, given, &solution_type, "temperature")));
        note_flow(L, self);
    } else if (lua_type(L, given) == LUA_TNUMBER || lua_isfunction(L, given) ||
               bind_test(L, given, &map_type)) {
        statement->temperature = callback_field(L, self, given, "temperature", false);
    } else if (!is_false(L, given)) {
        bind_fail(L,
                  "temperature must be a number, a function, a map, or the solution that "
                  "kerf.adapt finds for a kerf.heat, not %s",
                  value_describe(L, given));
    }
}

static kerf_function read_tensor(lua_State *L, int self, int options, const char *key,
                                 const kinematics *plane, kerf_function old)
{
    const callback_shape shape = {2, kerf_tensor_outputs(plane), 0, CALLBACK_TENSOR};
    if (option(L, options, key))
        return is_false(L, -1) ? (kerf_function){0} : callback_new(L, self, -1, key, shape);
    callback_keep(L, self, old);
    return old;
}

void thermal_read_strains(lua_State *L, int self, int options, const kerf_problem_statement *old,
                          kerf_problem_statement *statement)
{
    const kerf_problem_statement *before = old ? old : &(const kerf_problem_statement){0};
    const kinematics *plane = kerf_statement_kinematics(statement);
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    if (option(L, options, "temperature")) {
        read_temperature(L, self, lua_gettop(L), statement);
    } else {
        statement->temperature = before->temperature;
        statement->solved_temperature = before->solved_temperature;
        callback_keep(L, self, before->temperature.function);
        if (before->solved_temperature && heat_of(L))
            note_flow(L, self);
    }
    statement->eigenstrain =
        read_tensor(L, self, options, "eigenstrain", plane, before->eigenstrain);
    statement->residual_stress =
        read_tensor(L, self, options, "residual_stress", plane, before->residual_stress);
}

void thermal_scale_solved(lua_State *L, double factor, kerf_problem_statement *statement)
{
    const kerf_temperature *given = statement->solved_temperature;
    kerf_error error;
    if (!given)
        return;
    const int holder = bind_new(L, &temperature_type);
    kerf_temperature *scaled = kerf_temperature_blank(given->space, &error);
    bind_adopt(L, holder, scaled, &error);
    for (int mode = 0; mode < given->space->mode_count; mode++)
        scaled->coefficients[mode].x = factor * given->coefficients[mode].x;
    scaled->error = fabs(factor) * given->error;
    scaled->axisymmetric = given->axisymmetric;
    if (!kerf_temperature_expand(scaled, &error))
        bind_raise(L, &error);
    statement->solved_temperature = scaled;
}

/* Replaces the conductivity on top by its material. */
static void make_conductor(lua_State *L, kerf_plane plane)
{
    const int given = lua_gettop(L), material = bind_new(L, &material_type);
    const kerf_field conductivity = callback_field(L, material, given, "conductivity", false);
    kerf_error error;
    bind_adopt(L, material, kerf_material_new(KERF_CONDUCTION, plane, &conductivity, &error),
               &error);
    lua_replace(L, given);
    lua_settop(L, given);
}

void thermal_read_conductors(lua_State *L, int self, int given, kerf_plane plane,
                             kerf_problem_statement *statement)
{
    if (lua_istable(L, given)) {
        lua_newtable(L);
        const int by_region = lua_gettop(L);
        for (lua_pushnil(L); lua_next(L, given); lua_rawset(L, by_region)) {
            make_conductor(L, plane);
            lua_pushvalue(L, -2);
            lua_insert(L, -2);
        }
    } else {
        lua_pushvalue(L, given);
        make_conductor(L, plane);
    }
    statement_read_materials(L, self, lua_gettop(L), statement);
    if (statement->material_count == 0)
        bind_fail(L, "conductivity is an empty table; name its regions, or give a number");
}

kerf_plane thermal_read_plane(lua_State *L, int options)
{
    static const char *const planes[] = {"stress", "strain", "axisymmetric", NULL};
    return option(L, options, "plane") && value_choice(L, -1, "plane", planes) == 2
               ? KERF_AXISYMMETRIC_HEAT_FLOW
               : KERF_HEAT_FLOW;
}

void thermal_refuse_alpha(lua_State *L, int options, const char *const *keys)
{
    while (*keys && strcmp(*keys, "alpha") != 0)
        keys++;
    if (!*keys && lua_istable(L, options) && option(L, options, "alpha"))
        bind_fail(L, "in the options, unknown key \"alpha\"; did you mean \"expansion\"?");
}

kerf_field thermal_read_expansion(lua_State *L, int self, int options)
{
    return option(L, options, "expansion") ? callback_field(L, self, -1, "expansion", false)
                                           : (kerf_field){.value = NAN};
}

int thermal_adopt_material(lua_State *L, int self, kerf_material *material, kerf_field expansion,
                           kerf_error *error)
{
    const kerf_material model = {.expands = !isnan(expansion.value), .expansion = expansion};
    return bind_adopt(L, self, kerf_material_expanding_as(material, &model, error), error);
}

void bind_open_thermal(lua_State *L)
{
    bind_register(L, &temperature_type);
    bind_function(L, "heat_of", "kerf.grow", heat_of);
}
