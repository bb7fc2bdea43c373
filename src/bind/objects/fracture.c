/* What the Lua library builds solution:fracture, solution:opening and kerf.grow from. */
#include "kerf/fracture.h"

#include "bind/types.h"
#include "bind/value.h"
#include "estimate/tip_error.h"

#include <limits.h>
#include <math.h>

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

static int push_values(lua_State *L, kerf_fracture tip)
{
    bind_push_position(L, tip.position);
    bind_set_number(L, "J", tip.J);
    bind_set_number(L, "J2", tip.J2);
    bind_set_number(L, "KI", tip.KI);
    bind_set_number(L, "KII", tip.KII);
    bind_set_number(L, "KIII", tip.KIII);
    bind_set_number(L, "T", tip.T);
    bind_set_number(L, "T_right", tip.T_right);
    bind_set_number(L, "epsilon", tip.epsilon);
    if (tip.on_interface)
        bind_set_boolean(L, "interface", true);
    bind_set_number(L, "kink", tip.kink);
    bind_set_number(L, "kink_error", tip.kink_error);
    bind_set_number(L, "heading", atan2(tip.ahead.y + 0.0, tip.ahead.x));
    bind_set_number(L, "error", tip.error);
    bind_set_number(L, "T_error", tip.T_error);
    bind_set_number(L, "radius", tip.radius);
    bind_set_number(L, "wedge", tip.wedge);
    bind_set_boolean(L, "mirrored", tip.mirrored);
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
    bind_push_position(L, point->position);
    bind_set_number(L, "distance", point->distance);
    bind_set_number(L, "opening", point->opening);
    bind_set_number(L, "sliding", point->sliding);
    bind_set_number(L, "tearing", point->tearing);
    bind_set_number(L, "tn", point->traction.x);
    bind_set_number(L, "tt", point->traction.y);
    bind_set_string(L, "state", kerf_face_status_name(point->status));
    return 1;
}

/* measure(solution, first, count, radius?) lists the values of these tips, and their overlaps. */
static int measure(lua_State *L)
{
    const tip_request request = {.first = check_tip(L),
                                 .count = value_integer(L, 3, "count", 1, INT_MAX - check_tip(L)),
                                 .radius =
                                     lua_isnoneornil(L, 4) ? 0 : value_positive(L, 4, "radius"),
                                 .complete = true};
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

/* Each is titled for the method that calls it, so that errors name what the script called. */
void bind_open_fracture(lua_State *L)
{
    static const char of_fracture[] = "solution:fracture", of_opening[] = "solution:opening";
    lua_newtable(L);
    bind_function(L, "tip_count", of_fracture, tip_count);
    bind_function(L, "values", of_fracture, values);
    bind_function(L, "measure", of_fracture, measure);
    bind_function(L, "overlap", of_fracture, overlap);
    lua_setfield(L, -2, "fracture");
    lua_newtable(L);
    bind_function(L, "tip_count", of_opening, tip_count);
    bind_function(L, "opening", of_opening, opening);
    bind_function(L, "overlap", of_opening, overlap);
    lua_setfield(L, -2, "opening");
}
