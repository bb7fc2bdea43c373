#include "bind/objects/summary.h"

#include "bind/types.h"
#include "fracture/fracture.h"
#include "problem/totals.h"

#include <math.h>

static void push_total(lua_State *L, const problem_total *total, const char *measure)
{
    lua_newtable(L);
    bind_set_number(L, measure, total->measure > 0 ? total->measure : NAN);
    bind_set_number(L, "xmin", total->box.lower.x);
    bind_set_number(L, "xmax", total->box.upper.x);
    bind_set_number(L, "ymin", total->box.lower.y);
    bind_set_number(L, "ymax", total->box.upper.y);
    bind_set_number(L, "fx", total->force.x);
    bind_set_number(L, "fy", total->force.y);
    bind_set_number(L, "moment", total->moment);
    bind_set_number(L, "gross", total->gross);
}

static void describe_entry(lua_State *L, const kinematics *plane, const kerf_condition *condition,
                           const problem_total *total)
{
    bind_set_string(L, "name", condition->name);
    bind_set_integer(L, "points", total->points);
    bind_set_integer(L, "jumps", total->jumps);
    lua_newtable(L);
    for (kerf_quantity quantity = 0; quantity < KERF_QUANTITY_COUNT; quantity++)
        if (condition->given[quantity] && !condition->rigid && quantity != KERF_BEARING_Y) {
            lua_pushstring(L, plane->quantities[quantity]);
            bind_append(L);
        }
    if (condition->rigid) {
        lua_pushliteral(L, "rigid");
        lua_rawseti(L, -2, 1);
    }
    lua_setfield(L, -2, "gives");
}

/* problem_totals(problem) gives the list of bodies and that of entries. */
static int problem_totals(lua_State *L)
{
    const kerf_problem *problem = bind_check(L, 1, &problem_type, "self");
    const int body_count = problem->mesh->body_count, count = problem->statement.condition_count;
    problem_total *bodies = bind_scratch(L, (size_t)body_count, sizeof *bodies);
    problem_total *entries = bind_scratch(L, (size_t)count, sizeof *entries);
    kerf_error error;
    kerf_retain(problem); /* one of its functions may close it */
    const bool ok = kerf_total_bodies(problem, bodies, &error) &&
                    kerf_total_conditions(problem, entries, &error);
    kerf_release(problem);
    if (!ok)
        bind_raise(L, &error);
    problem = bind_check(L, 1, &problem_type, "self");
    lua_newtable(L);
    for (int k = 0; k < body_count; k++) {
        push_total(L, &bodies[k], "area");
        lua_rawseti(L, -2, k + 1);
    }
    lua_newtable(L);
    for (int k = 0; k < count; k++) {
        push_total(L, &entries[k], "length");
        describe_entry(L, problem->kinematics, &problem->statement.conditions[k], &entries[k]);
        lua_rawseti(L, -2, k + 1);
    }
    return 2;
}

/* Copies up to `capacity` tips, and returns their number; 0 if there is none. */
static int copy_tips(const kerf_solution *solution, crack_tip *tips, int capacity)
{
    crack_survey survey;
    kerf_error error;
    const int count = kerf_survey_cracks(solution, &survey, &error) ? survey.tip_count : 0;
    for (int k = 0; k < count && k < capacity; k++)
        tips[k] = survey.tips[k];
    kerf_pool_free(&survey.pool);
    return count;
}

/* mirrored_tips(solution) lists the tips at which a line of symmetry ends. */
static int mirrored_tips(lua_State *L)
{
    const int count = copy_tips(bind_solution_self(L), NULL, 0);
    crack_tip *tips = bind_scratch(L, (size_t)count, sizeof *tips);
    copy_tips(bind_solution_self(L), tips, count);
    lua_newtable(L);
    for (int k = 0; k < count; k++) {
        if (!tips[k].mirrored)
            continue;
        bind_push_position(L, tips[k].stated);
        bind_set_number(L, "heading", atan2(tips[k].ahead.y + 0.0, tips[k].ahead.x));
        bind_append(L);
    }
    return 1;
}

void bind_open_summary(lua_State *L)
{
    bind_function(L, "problem_totals", "problem:summary", problem_totals);
    bind_function(L, "mirrored_tips", "problem:summary", mirrored_tips);
}
