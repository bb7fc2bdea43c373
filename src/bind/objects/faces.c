/* What the Lua library builds kerf.evolve and solution:faces from. */
#include "kerf/history.h"

#include "bind/types.h"
#include "bind/value.h"
#include "problem/eigenstrain.h"
#include "solve/faces/faces.h"

static const kerf_solution *optional_solution(lua_State *L, int index, const char *what)
{
    return lua_isnoneornil(L, index) ? NULL : bind_check(L, index, &solution_type, what);
}

static const kerf_solution *solution_option(lua_State *L, const char *key)
{
    option(L, 3, key);
    return optional_solution(L, -1, key);
}

/* step(problem, space, { before, start, tol, unstable, dissipation }) gives a solution and the
 * scale of its loads; or nil and the cause, if a shorter step might mend that. */
static int step(lua_State *L)
{
    static const char *const keys[] = {"before", "start", "tol", "unstable", "dissipation", NULL};
    const kerf_problem *problem = bind_check(L, 1, &problem_type, "the problem");
    const kerf_space *space = bind_check(L, 2, &space_type, "the space");
    value_options(L, 3, "the step", keys);
    history_step given = {.before = solution_option(L, "before")};
    given.start = solution_option(L, "start");
    given.tolerance = value_positive(L, required_option(L, 3, "tol"), "tol");
    given.unstable = option(L, 3, "unstable") && value_boolean(L, -1, "unstable");
    if (option(L, 3, "dissipation"))
        given.dissipation = value_positive(L, -1, "dissipation");
    const int self = bind_new(L, &solution_type);
    bind_keep(L, self, 1);
    bind_keep(L, self, 2);
    kerf_error error;
    const kerf_solution *solution = kerf_solve_step(problem, space, &given, &error);
    if (!solution && (error.status == KERF_NO_SOLUTION || error.status == KERF_NO_CONVERGENCE))
        return bind_push_failed_solve(L, &error);
    bind_adopt(L, self, solution, &error);
    lua_pushnumber(L, given.scale);
    return 2;
}

/* totals(solution, before?) */
static int totals(lua_State *L)
{
    kerf_face_totals sums;
    kerf_error error;
    if (!kerf_solution_faces(bind_solution_self(L), optional_solution(L, 2, "before"), &sums,
                             &error))
        bind_raise(L, &error);
    lua_newtable(L);
    bind_set_number(L, "force", sums.force);
    bind_set_number(L, "stored", sums.stored);
    bind_set_number(L, "fractured", sums.fractured);
    bind_set_number(L, "rubbed", sums.rubbed);
    bind_set_number(L, "work", sums.work);
    bind_set_number(L, "onset", sums.onset);
    return 1;
}

/* laws(problem) gives the set of its face laws' names. */
static int laws(lua_State *L)
{
    const kerf_problem *problem = bind_check(L, 1, &problem_type, "the problem");
    lua_newtable(L);
    for (int k = 0; k < problem->pair_count; k++)
        bind_set_boolean(L, kerf_face_model(problem->pairs[k].law)->name, true);
    return 1;
}

/* extent(problem) gives the sum of the squared lengths of the faces that have a law, over the
 * body's area. */
static int extent(lua_State *L)
{
    const kerf_problem *problem = bind_check(L, 1, &problem_type, "the problem");
    double sum = 0, length = 0;
    for (int k = 0; k < problem->pair_count; k++) {
        const face_pair *pair = &problem->pairs[k];
        const double before = pair->continues ? length : 0;
        length = before + vec2_distance(kerf_pair_point(problem->mesh, pair, 0).position,
                                        kerf_pair_point(problem->mesh, pair, 1).position);
        sum += length * length - before * before;
    }
    lua_pushnumber(L, sum / problem->mesh->area);
    return 1;
}

static int has_eigenstrain(lua_State *L)
{
    lua_pushboolean(L, kerf_has_eigenstrain(bind_check(L, 1, &problem_type, "the problem")));
    return 1;
}

static int is_linear(lua_State *L)
{
    const kerf_problem *problem = bind_check(L, 1, &problem_type, "the problem");
    lua_pushboolean(L, problem->linear);
    return 1;
}

static void push_sample(lua_State *L, const mortar_point *point, const face_state *state)
{
    bind_push_position(L, point->position);
    bind_set_number(L, "opening", state->jump.x - point->gap);
    bind_set_number(L, "sliding", state->jump.y);
    bind_set_number(L, "tn", state->traction.x);
    bind_set_number(L, "tt", state->traction.y);
    bind_set_number(L, "area", face_area(point));
    bind_set_string(L, "state", kerf_face_status_name(state->status));
}

/* points(solution) lists the points at which the face laws hold. */
static int points(lua_State *L)
{
    const kerf_solution *solution = bind_solution_self(L);
    kerf_error error;
    const discretisation *discrete = kerf_solution_discrete(solution, &error);
    if (!discrete)
        bind_raise(L, &error);
    lua_newtable(L);
    for (int k = 0, count = 0; k < solution->state.face_count; k++)
        if (!discrete->faces->points[k].idle) {
            push_sample(L, &discrete->faces->points[k], &solution->state.faces[k]);
            lua_rawseti(L, -2, ++count);
        }
    return 1;
}

void bind_open_faces(lua_State *L)
{
    lua_newtable(L);
    bind_function(L, "step", "kerf.evolve", step);
    bind_function(L, "laws", "kerf.evolve", laws);
    bind_function(L, "extent", "kerf.evolve", extent);
    bind_function(L, "has_eigenstrain", "kerf.evolve", has_eigenstrain);
    bind_function(L, "has_linear_materials", "kerf.evolve", is_linear);
    bind_function(L, "totals", "solution:faces", totals);
    bind_function(L, "points", "solution:faces", points);
    lua_setfield(L, -2, "faces");
}
