/* What the Lua library builds solution:fracture, solution:opening and kerf.grow from. */
#include "kerf/fracture.h"

#include "base/vec2.h"
#include "bind/thermal/thermal.h"
#include "bind/types.h"
#include "bind/value.h"
#include "estimate/tip_error.h"
#include "problem/eigenstrain.h"
#include "problem/plane.h"

#include <limits.h>

enum { MOST_POINTS = 1000000 };

static int check_tip(lua_State *L)
{
    return value_integer(L, 2, "tip", 1, INT_MAX) - 1;
}

static int tip_count(lua_State *L)
{
    int count;
    kerf_error error;
    if (!kerf_solution_tip_count(bind_solution_self(L), &count, &error))
        bind_raise(L, &error);
    lua_pushinteger(L, count);
    return 1;
}

static void push_position(lua_State *L, kerf_vec2 position)
{
    lua_newtable(L);
    bind_set_number(L, "x", position.x);
    bind_set_number(L, "y", position.y);
}

static int push_values(lua_State *L, kerf_fracture tip)
{
    push_position(L, tip.position);
    bind_set_number(L, "J", tip.J);
    bind_set_number(L, "J2", tip.J2);
    bind_set_number(L, "KI", tip.KI);
    bind_set_number(L, "KII", tip.KII);
    bind_set_number(L, "KIII", tip.KIII);
    bind_set_number(L, "T", tip.T);
    bind_set_number(L, "T_right", tip.T_right);
    bind_set_number(L, "epsilon", tip.epsilon);
    if (tip.on_interface) {
        lua_pushboolean(L, true);
        lua_setfield(L, -2, "interface");
    }
    bind_set_number(L, "kink", tip.kink);
    bind_set_number(L, "heading", atan2(tip.ahead.y + 0.0, tip.ahead.x));
    bind_set_number(L, "error", tip.error);
    bind_set_number(L, "T_error", tip.T_error);
    bind_set_number(L, "radius", tip.radius);
    bind_set_number(L, "wedge", tip.wedge);
    lua_pushboolean(L, tip.mirrored);
    lua_setfield(L, -2, "mirrored");
    return 1;
}

/* values(solution, tip) */
static int values(lua_State *L)
{
    kerf_fracture tip;
    kerf_error error;
    if (!kerf_solution_fracture(bind_solution_self(L), check_tip(L), 0, &tip, &error))
        bind_raise(L, &error);
    return push_values(L, tip);
}

static int push_opening(lua_State *L, const kerf_opening *point)
{
    push_position(L, point->position);
    bind_set_number(L, "distance", point->distance);
    bind_set_number(L, "opening", point->opening);
    bind_set_number(L, "sliding", point->sliding);
    bind_set_number(L, "tearing", point->tearing);
    bind_set_number(L, "tn", point->traction.x);
    bind_set_number(L, "tt", point->traction.y);
    lua_pushstring(L, kerf_face_status_name(point->status));
    lua_setfield(L, -2, "state");
    return 1;
}

/* measure(solution, first, count, radius?) lists the values of these tips, and their overlaps. */
static int measure(lua_State *L)
{
    const tip_request request = {.first = check_tip(L),
                                 .count = value_integer(L, 3, "count", 1, INT_MAX - check_tip(L)),
                                 .radius =
                                     lua_isnoneornil(L, 4) ? 0 : value_positive(L, 4, "radius"),
                                 .overlap = true};
    tip_report *reports = bind_scratch(L, (size_t)request.count, sizeof *reports);
    kerf_error error;
    if (!kerf_solution_report_tips(bind_solution_self(L), request, reports, &error))
        bind_raise(L, &error);
    lua_createtable(L, request.count, 0);
    lua_createtable(L, request.count, 0);
    for (int k = 0; k < request.count; k++) {
        if (reports[k].refused)
            bind_raise(L, &reports[k].refusal);
        push_values(L, reports[k].values);
        lua_rawseti(L, -3, k + 1);
        push_opening(L, &reports[k].deepest);
        lua_rawseti(L, -2, k + 1);
    }
    return 2;
}

/* opening(solution, tip, points) */
static int opening(lua_State *L)
{
    const int count = value_integer(L, 3, "points", 2, MOST_POINTS);
    kerf_opening *points = bind_scratch(L, (size_t)count, sizeof *points);
    kerf_error error;
    if (!kerf_solution_opening(bind_solution_self(L), check_tip(L), count, points, &error))
        bind_raise(L, &error);
    lua_createtable(L, count, 0);
    for (int k = 0; k < count; k++) {
        push_opening(L, &points[k]);
        lua_rawseti(L, -2, k + 1);
    }
    return 1;
}

/* overlap(solution, tip) */
static int overlap(lua_State *L)
{
    kerf_opening deepest;
    kerf_error error;
    if (!kerf_solution_overlap(bind_solution_self(L), check_tip(L), &deepest, &error))
        bind_raise(L, &error);
    return push_opening(L, &deepest);
}

typedef struct {
    kerf_function inner;
    double factor;
    int outputs;
} scaled_function;

static bool call_scaled(void *context, const double *in, double *out, kerf_error *error)
{
    const scaled_function *scaled = context;
    const bool ok = scaled->inner.call(scaled->inner.context, in, out, error);
    for (int k = 0; ok && k < scaled->outputs; k++)
        out[k] *= scaled->factor;
    return ok;
}

static void scale_function(lua_State *L, int owner, double factor, int outputs,
                           kerf_function *function)
{
    if (!function->call)
        return;
    scaled_function *scaled = bind_scratch(L, 1, sizeof *scaled);
    *scaled = (scaled_function){*function, factor, outputs};
    *function = (kerf_function){call_scaled, scaled};
    bind_keep(L, owner, -1);
    lua_pop(L, 1);
}

/* scale_loads(problem, factor) multiplies all loads and prescribed displacements, and the
 * temperature, eigenstrain and residual stress. */
static int scale_loads(lua_State *L)
{
    const double factor = value_number(L, 2, "the load factor");
    const int self = bind_new(L, &problem_type);
    kerf_problem_statement statement =
        *kerf_problem_statement_of(bind_check(L, 1, &problem_type, "the problem"));
    kerf_condition *conditions =
        bind_scratch(L, (size_t)statement.condition_count, sizeof *conditions);
    bind_keep(L, self, 1);
    for (int k = 0; k < statement.condition_count; k++) {
        conditions[k] = statement.conditions[k];
        for (int motion = 0; motion < KERF_GRIP_MOTIONS; motion++)
            conditions[k].grip.value[motion] *= factor;
        for (kerf_quantity quantity = 0; quantity < KERF_QUANTITY_COUNT; quantity++) {
            if (quantity == KERF_FILM && kerf_statement_kinematics(&statement)->conducts)
                continue; /* it is no load */
            conditions[k].value[quantity].value *= factor;
            scale_function(L, self, factor, 1, &conditions[k].value[quantity].function);
        }
    }
    statement.conditions = conditions;
    statement.body_force = vec2_scale(factor, statement.body_force);
    scale_function(L, self, factor, 2, &statement.body_force_function);
    const int outputs = kerf_tensor_outputs(kerf_statement_kinematics(&statement));
    statement.temperature.value *= factor;
    scale_function(L, self, factor, 1, &statement.temperature.function);
    scale_function(L, self, factor, outputs, &statement.eigenstrain);
    scale_function(L, self, factor, outputs, &statement.residual_stress);
    thermal_scale_solved(L, factor, &statement);
    kerf_error error;
    return bind_adopt(L, self, kerf_problem_new(&statement, &error), &error);
}

static int is_linear(lua_State *L)
{
    const kerf_problem *problem = bind_check(L, 1, &problem_type, "the problem");
    lua_pushboolean(L, problem->pair_count == 0 && problem->linear);
    return 1;
}

/* Each set is titled for the method that calls it, so that errors name what the script called. */
static void add_set(lua_State *L, const char *key, const char *title)
{
    lua_newtable(L);
    bind_function(L, "tip_count", title, tip_count);
    bind_function(L, "values", title, values);
    bind_function(L, "measure", title, measure);
    bind_function(L, "opening", title, opening);
    bind_function(L, "overlap", title, overlap);
    lua_setfield(L, -2, key);
}

void bind_open_fracture(lua_State *L)
{
    add_set(L, "fracture", "solution:fracture");
    add_set(L, "opening", "solution:opening");
    bind_function(L, "scale_loads", "kerf.grow", scale_loads);
    bind_function(L, "is_linear", "kerf.grow", is_linear);
}
