/* What the Lua library builds a run with damage from. */
#include "solve/damage/step.h"

#include "adapt/damage/plan.h"
#include "bind/objects/space.h"
#include "bind/types.h"
#include "bind/value.h"
#include "measure/damage.h"
#include "problem/damage/phase.h"

static const kerf_solution *damaged(lua_State *L, int index, const char *what)
{
    const kerf_solution *solution = bind_check(L, index, &solution_type, what);
    if (!solution->damage)
        bind_fail(L, "%s has no damage", what);
    return solution;
}

static double number_or(lua_State *L, int table, const char *key, double otherwise)
{
    return option(L, table, key) ? value_number(L, -1, key) : otherwise;
}

/* Lines that follow each other are one crack. */
static double shortest_crack(const kerf_damage *damage)
{
    double shortest = INFINITY, length = 0;
    for (int k = 0; k < damage->crack_count; k++) {
        const kerf_broken_line *line = &damage->cracks[k];
        length += vec2_distance(line->from, line->to);
        if (k + 1 == damage->crack_count || vec2_distance(line->to, line[1].from) > 0) {
            shortest = fmin(shortest, length);
            length = 0;
        }
    }
    return shortest;
}

/* of(problem) gives the length of its damage, the unknowns of a crack across the body, and the
 * shortest first crack, which is infinite if there is none; or nil. */
static int of(lua_State *L)
{
    const kerf_problem *problem = bind_check(L, 1, &problem_type, "the problem");
    if (!problem->phase)
        return 0;
    lua_newtable(L);
    bind_set_number(L, "length", problem->statement.damage.length);
    bind_set_number(L, "unknowns", kerf_crack_unknowns(problem, problem->statement.damage.length));
    bind_set_number(L, "shortest_crack", shortest_crack(&problem->statement.damage));
    return 1;
}

static void push_ending(lua_State *L, const damage_step *step)
{
    static const char *const endings[] = {"converged", "outran", "too far", "loose", "too slow"};
    lua_newtable(L);
    bind_set_string(L, "ending", endings[step->ending]);
    bind_set_number(L, "advance", step->advance);
    bind_set_number(L, "most_energy", step->most_energy);
    bind_set_number(L, "throttle", step->throttle);
    bind_set_integer(L, "sweeps", step->sweeps);
}

/* step(problem, space, options) gives a solution and how its sweeps ended; or nil and the cause. */
static int step(lua_State *L)
{
    const kerf_problem *problem = bind_check(L, 1, &problem_type, "the problem");
    const kerf_space *space = bind_check(L, 2, &space_type, "the space");
    luaL_checktype(L, 3, LUA_TTABLE);
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    damage_step given = {.tolerance = value_positive(L, required_option(L, 3, "tol"), "tol")};
    given.before = option(L, 3, "before") ? damaged(L, -1, "start") : NULL;
    given.start = option(L, 3, "start") ? damaged(L, -1, "start") : NULL;
    given.largest_cell = number_or(L, 3, "largest_cell", INFINITY);
    given.most_advance = number_or(L, 3, "most_advance", INFINITY);
    given.most_energy = number_or(L, 3, "most_energy", 0);
    given.throttle = number_or(L, 3, "throttle", 0);
    given.most_sweeps =
        value_integer(L, required_option(L, 3, "sweeps"), "sweeps", 1, INT32_MAX - 1);
    given.plain = option(L, 3, "plain") && value_boolean(L, -1, "plain");
    const int self = bind_new(L, &solution_type);
    bind_keep(L, self, 1);
    bind_keep(L, self, 2);
    kerf_error error;
    const kerf_solution *solution = kerf_solve_damage(problem, space, &given, &error);
    if (!solution && error.status == KERF_NO_SOLUTION)
        return bind_push_failed_solve(L, &error);
    bind_adopt(L, self, solution, &error);
    push_ending(L, &given);
    return 2;
}

static size_rule read_rule(lua_State *L, int table)
{
    luaL_checktype(L, table, LUA_TTABLE);
    size_rule rule = {.band = value_positive(L, required_option(L, table, "band"), "band")};
    rule.band_reach = number_or(L, table, "band_reach", 0);
    rule.onset = number_or(L, table, "onset", 0);
    rule.tip = number_or(L, table, "tip", 0);
    rule.trail = number_or(L, table, "trail", 0);
    rule.lead = number_or(L, table, "lead", 0);
    rule.degree =
        value_integer(L, required_option(L, table, "degree"), "degree", 1, KERF_MAX_DEGREE);
    rule.tip_degree =
        value_integer(L, required_option(L, table, "tip_degree"), "tip_degree", 1, KERF_MAX_DEGREE);
    return rule;
}

/* first_space(problem, rule, space) */
static int first_space(lua_State *L)
{
    const size_rule rule = read_rule(L, 2);
    const kerf_problem *problem = bind_check(L, 1, &problem_type, "the problem");
    const kerf_space *space = bind_check(L, 3, &space_type, "space");
    if (!problem->phase || !kerf_mesh_same(problem->mesh, space->mesh))
        bind_fail(L, "the space is on another mesh than the problem, or that has no damage");
    const int self = bind_new_space(L, 1, space);
    kerf_error error;
    return bind_adopt(L, self, kerf_first_damage_space(problem, space, &rule, &error), &error);
}

/* refine(solution, rule, tol) gives the solution's own space if that will do. */
static int refine(lua_State *L)
{
    const double tolerance = value_number(L, 3, "tol");
    const size_rule rule = read_rule(L, 2);
    const kerf_solution *solution = damaged(L, 1, "the solution");
    const int self = bind_new_space(L, 1, solution->space);
    kerf_error error;
    return bind_adopt_space(L, self, solution->space,
                            kerf_refine_for_damage(solution, &rule, tolerance, &error), &error);
}

/* coarsen(solution, rule, tol, least) */
static int coarsen(lua_State *L)
{
    const double tolerance = value_positive(L, 3, "tol");
    const kerf_space *least = bind_check(L, 4, &space_type, "the least space");
    const size_rule rule = read_rule(L, 2);
    const kerf_solution *solution = damaged(L, 1, "the solution");
    if (!kerf_mesh_same(least->mesh, solution->space->mesh))
        bind_fail(L, "the space is on another mesh than the problem");
    const int self = bind_new_space(L, 1, solution->space);
    kerf_error error;
    return bind_adopt(L, self, kerf_coarsen_for_damage(solution, &rule, tolerance, least, &error),
                      &error);
}

/* totals(solution) */
static int totals(lua_State *L)
{
    const kerf_solution *solution = damaged(L, 1, "start");
    const damage_totals sums = kerf_damage_totals(solution);
    kerf_pool scratch = {0};
    crack_fronts found;
    kerf_error error;
    const bool ok = kerf_find_fronts(solution, &scratch, &found, &error);
    kerf_pool_free(&scratch);
    if (!ok)
        bind_raise(L, &error);
    lua_newtable(L);
    bind_set_number(L, "dissipated", sums.dissipated);
    bind_set_number(L, "surface", solution->damage->energy);
    bind_set_number(L, "crack_length", sums.crack_length);
    bind_set_integer(L, "fronts", found.front_count);
    bind_set_number(L, "continued", sums.continued);
    return 1;
}

/* work(solution, before?) */
static int work(lua_State *L)
{
    const kerf_solution *after = damaged(L, 1, "the solution");
    const kerf_solution *before = lua_isnoneornil(L, 2) ? NULL : damaged(L, 2, "start");
    double done;
    kerf_error error;
    if (before && !kerf_mesh_same(before->space->mesh, after->space->mesh))
        bind_fail(L, "all steps must be on one mesh");
    if (!kerf_work_between(before, after, &done, &error))
        bind_raise(L, &error);
    lua_pushnumber(L, done);
    return 1;
}

void bind_open_damage(lua_State *L)
{
    static const luaL_Reg functions[] = {
        {"of", of},         {"step", step},       {"first_space", first_space},
        {"refine", refine}, {"coarsen", coarsen}, {"totals", totals},
        {"work", work},     {NULL, NULL}};
    lua_newtable(L);
    for (const luaL_Reg *entry = functions; entry->name; entry++)
        bind_function(L, entry->name, "kerf.evolve", entry->func);
    lua_setfield(L, -2, "damage");
}
