/* The Newton userdata. */
#include "kerf/newton.h"

#include "base/text.h"
#include "bind/types.h"
#include "bind/value.h"
#include "estimate/estimate.h"

enum { MOST_STEPS = 100000 };

static int newton_new(lua_State *L)
{
    static const char *const keys[] = {"max_steps", "tol", NULL};
    kerf_newton_options options = {0};
    value_optional_options(L, 1, keys);
    if (option(L, 1, "max_steps"))
        options.max_steps = value_integer(L, -1, "max_steps", 1, MOST_STEPS);
    if (option(L, 1, "tol"))
        options.tolerance = value_positive(L, -1, "tol");
    const int self = bind_new(L, &newton_type);
    kerf_error error;
    return bind_adopt(L, self, kerf_newton_new(&options, &error), &error);
}

/* A single solve has no tolerance to compare with, so it warns where fewer than four digits are
 * left. */
static void warn_of_contrast(lua_State *L, const kerf_solution *solution)
{
    const rounding_loss loss = kerf_rounding_loss(solution);
    if (!(loss.error > 1e-4))
        return;
    bind_push_module(L, "kerf.adapt.verdict");
    lua_getfield(L, -1, "warn_of_contrast");
    const double values[] = {loss.position.x, loss.position.y, loss.contrast, loss.error};
    for (int k = 0; k < 4; k++)
        lua_pushnumber(L, values[k]);
    lua_call(L, 4, 0);
    lua_pop(L, 1);
}

/* Of the solution on top. */
static void warn_of_strain(lua_State *L)
{
    bind_push_module(L, "kerf.small_strain");
    lua_pushliteral(L, "newton:solve");
    lua_pushvalue(L, -3);
    lua_call(L, 2, 0);
}

/* Leaves the solution on top and returns true, or returns false with `error` set. */
static bool solve(lua_State *L, kerf_error *error)
{
    const kerf_newton *newton = bind_check(L, 1, &newton_type, "self");
    const kerf_problem *problem = bind_check(L, 2, &problem_type, "the first argument");
    const kerf_space *space = bind_check(L, 3, &space_type, "the second argument");
    const kerf_solution *start =
        lua_isnoneornil(L, 4) ? NULL : bind_check(L, 4, &solution_type, "the start");
    const int self = bind_new(L, &solution_type);
    bind_keep(L, self, 2);
    bind_keep(L, self, 3);
    const kerf_solution *solution = kerf_newton_solve(newton, problem, space, start, error);
    return solution && bind_adopt(L, self, solution, error);
}

static int newton_solve(lua_State *L)
{
    kerf_error error;
    if (!solve(L, &error))
        bind_raise(L, &error);
    warn_of_contrast(L, bind_check(L, lua_gettop(L), &solution_type, "the solution"));
    warn_of_strain(L);
    return 1;
}

int bind_push_failed_solve(lua_State *L, const kerf_error *error)
{
    lua_pushnil(L);
    lua_pushstring(L, error->message);
    lua_pushboolean(L, error->status == KERF_NO_CONVERGENCE || error->status == KERF_NO_MEMORY);
    return 3;
}

static int newton_attempt(lua_State *L)
{
    kerf_error error;
    if (solve(L, &error))
        return 1;
    return bind_push_failed_solve(L, &error);
}

static void describe(const void *newton, char *text, size_t size)
{
    const kerf_newton_options options = kerf_newton_options_of(newton);
    kerf_format(text, size, "at most %d steps, to %.3g", options.max_steps, options.tolerance);
}

static const luaL_Reg methods[] = {
    {"solve", newton_solve}, {"attempt", newton_attempt}, {NULL, NULL}};

const bind_type newton_type = {"Newton", methods, describe};

void bind_open_newton(lua_State *L)
{
    bind_register(L, &newton_type);
    bind_function(L, "newton", "kerf.newton", newton_new);
}
