/* Goals and greatest values. lua/kerf/adapt/goal.lua and lua/kerf/maximum.lua check the options. */
#include "estimate/goals/goal.h"

#include "bind/types.h"
#include "bind/value.h"
#include "estimate/goals/peak.h"

static const char *optional_name(lua_State *L, int table, const char *key)
{
    return option(L, table, key) ? value_name(L, lua_gettop(L), key) : NULL;
}

/* The strings stay on the stack. */
static goal check_goal(lua_State *L, int index)
{
    static const char *const kinds[] = {"K", "field", "max", "reaction", NULL};
    luaL_checktype(L, index, LUA_TTABLE);
    goal wanted = {
        .kind = (goal_kind)value_choice(L, required_option(L, index, "kind"), "kind", kinds)};
    wanted.field = optional_name(L, index, "field");
    wanted.name = optional_name(L, index, "name");
    if (option(L, index, "at"))
        wanted.position = value_vec2(L, -1, "at");
    if (option(L, index, "from"))
        wanted.from = value_vec2(L, -1, "from");
    luaL_argcheck(
        L, wanted.kind == GOAL_TIPS || (wanted.kind == GOAL_REACTION ? wanted.name : wanted.field),
        index, "an incomplete goal");
    return wanted;
}

static void push_place(lua_State *L, kerf_vec2 position, const char *what)
{
    bind_push_position(L, position);
    bind_set_string(L, "what", what);
}

static void push_report(lua_State *L, const goal_report *report, int weighted)
{
    push_place(L, report->position, NULL);
    bind_set_number(L, "value", report->value);
    bind_set_number(L, "absolute", report->error);
    bind_set_number(L, "of_cells", report->of_cells);
    bind_set_number(L, "scale", report->scale);
    bind_set_boolean(L, "doubtful", report->doubtful);
    lua_pushvalue(L, weighted);
    lua_setfield(L, -2, "weighted");
    if (!report->pole)
        return;
    push_place(L, report->pole_position, report->pole);
    lua_setfield(L, -2, "pole");
}

static int new_solution(lua_State *L)
{
    const int self = bind_new(L, &solution_type);
    bind_keep(L, self, 2);
    bind_keep(L, self, 3);
    return self;
}

/* attempt(newton, problem, space, start, goal) is newton:attempt, and also gives the report. */
static int attempt(lua_State *L)
{
    lua_settop(L, 5);
    const goal wanted = check_goal(L, 5);
    const kerf_newton *newton = bind_check(L, 1, &newton_type, "newton");
    const kerf_problem *problem = bind_check(L, 2, &problem_type, "the problem");
    const kerf_space *space = bind_check(L, 3, &space_type, "the space");
    const kerf_solution *start = lua_isnil(L, 4) ? NULL : bind_check(L, 4, &solution_type, "start");
    const int self = new_solution(L), weighted = new_solution(L);
    goal_report report;
    kerf_error error;
    const kerf_solution *solution =
        kerf_solve_for_goal(newton, problem, space, start, &wanted, &report, &error);
    if (!solution)
        return bind_push_failed_solve(L, &error);
    /* The weighted solution holds the other, so nothing leaks if either call jumps out. */
    kerf_release(solution);
    bind_adopt(L, weighted, report.weighted, &error);
    lua_pushvalue(L, self);
    bind_adopt(L, lua_gettop(L), kerf_retain(solution), &error);
    push_report(L, &report, weighted);
    return 2;
}

/* maximum(solution, field, name) gives the value, x, y, and the singular point there, if any. */
static int maximum(lua_State *L)
{
    const kerf_solution *solution = bind_solution_self(L);
    const char *field = value_string(L, 2, "the field");
    const char *name = lua_isnoneornil(L, 3) ? NULL : value_name(L, 3, "on");
    peak top;
    pole cause;
    kerf_error error;
    if (!kerf_solution_maximum(solution, field, name, &top, &cause, &error))
        bind_raise(L, &error);
    lua_pushnumber(L, top.value);
    bind_push_vec2(L, top.position);
    if (cause.what)
        push_place(L, cause.position, cause.what);
    return cause.what ? 4 : 3;
}

void bind_open_goal(lua_State *L)
{
    bind_function(L, "attempt_goal", "kerf.adapt", attempt);
    bind_function(L, "maximum", "solution:max", maximum);
}
