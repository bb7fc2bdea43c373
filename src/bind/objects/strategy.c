/* The Strategy userdata. Its Lua functions are kept and called by lua/kerf/strategy.lua. */
#include "kerf/strategy.h"

#include "base/text.h"
#include "bind/objects/accuracy.h"
#include "bind/objects/space.h"
#include "bind/types.h"
#include "bind/value.h"

static const char *const presets[] = {"default", "published", "h", "p", "uniform", "graded", NULL};
static const char *const estimators[] = {"surplus", "kelly", NULL};

/* strategy(preset, estimator, share), each of which may be nil. */
static int strategy_new(lua_State *L)
{
    kerf_strategy_options options = {0};
    if (!lua_isnoneornil(L, 1))
        options.preset = (kerf_preset)value_choice(L, 1, "preset", presets);
    if (!lua_isnoneornil(L, 2))
        options.estimator = (kerf_estimator)(1 + value_choice(L, 2, "estimator", estimators));
    if (!lua_isnoneornil(L, 3))
        options.share = value_positive(L, 3, "mark");
    const int self = bind_new(L, &strategy_type);
    kerf_error error;
    return bind_adopt(L, self, kerf_strategy_new(&options, &error), &error);
}

/* refine(strategy, solution, target, stress_target) */
static int strategy_refine(lua_State *L)
{
    const kerf_strategy *strategy = bind_check(L, 1, &strategy_type, "self");
    const kerf_solution *solution = bind_check(L, 2, &solution_type, "the first argument");
    const kerf_targets targets = {
        lua_isnoneornil(L, 3) ? 0 : value_positive(L, 3, "the target"),
        lua_isnoneornil(L, 4) ? 0 : value_positive(L, 4, "the target for stresses")};
    const kerf_space *space = kerf_solution_space(solution);
    const int self = bind_new_space(L, 2, space);
    kerf_error error;
    return bind_adopt_space(L, self, space,
                            kerf_strategy_refine_to(strategy, solution, targets, &error), &error);
}

static int strategy_plans(lua_State *L)
{
    lua_pushboolean(L, kerf_strategy_plans(bind_check(L, 1, &strategy_type, "self")));
    return 1;
}

/* Leaves the list of cells on top. */
static void push_cells(lua_State *L, const kerf_space *space, const kerf_cell_advice *advice)
{
    const int count = kerf_space_cell_count(space);
    lua_createtable(L, count, 0);
    for (int cell = 0; cell < count; cell++) {
        bind_push_cell(L, space, cell);
        bind_set_number(L, "error", advice[cell].error);
        bind_set_number(L, "smoothness", advice[cell].smoothness);
        bind_set_change(L, "remedy", advice[cell].remedy);
        bind_set_change(L, "proposal", advice[cell].marked ? advice[cell].remedy : KERF_KEEP);
        lua_rawseti(L, -2, cell + 1);
    }
}

/* advise(strategy, solution, estimate) lists the cells. If `estimate` is given, it turns that list
 * into a list of errors, by which the cells are marked anew. */
static int strategy_advise(lua_State *L)
{
    lua_settop(L, 3);
    const kerf_strategy *strategy = bind_check(L, 1, &strategy_type, "self");
    const kerf_solution *solution = bind_check(L, 2, &solution_type, "the first argument");
    const int count = kerf_space_cell_count(kerf_solution_space(solution));
    kerf_cell_advice *advice = bind_scratch(L, (size_t)count, sizeof *advice);
    kerf_error error;
    if (!kerf_strategy_advise(strategy, solution, advice, &error))
        bind_raise(L, &error);
    push_cells(L, kerf_solution_space(solution), advice);
    if (!lua_isfunction(L, 3))
        return 1;
    lua_pushvalue(L, 3);
    lua_insert(L, -2);
    lua_call(L, 1, 1);
    for (int cell = 0; cell < count; cell++, lua_pop(L, 1)) {
        lua_geti(L, -1, cell + 1);
        advice[cell].error = value_number(L, -1, "a cell's error");
    }
    /* The user's function may have closed either object. */
    strategy = bind_check(L, 1, &strategy_type, "self");
    solution = bind_check(L, 2, &solution_type, "the first argument");
    if (!kerf_strategy_mark(strategy, advice, count, &error))
        bind_raise(L, &error);
    push_cells(L, kerf_solution_space(solution), advice);
    return 1;
}

static void describe(const void *strategy, char *text, size_t size)
{
    kerf_format(text, size, "preset \"%s\"", presets[kerf_strategy_options_of(strategy).preset]);
}

static const luaL_Reg methods[] = {{NULL, NULL}};

const bind_type strategy_type = {"Strategy", methods, describe};

void bind_open_strategy(lua_State *L)
{
    bind_register(L, &strategy_type);
    bind_function(L, "strategy", "kerf.strategy", strategy_new);
    bind_function(L, "refine", "strategy:refine", strategy_refine);
    bind_function(L, "advise", "strategy:refine", strategy_advise);
    bind_function(L, "plans", "strategy:plans", strategy_plans);
    bind_open_accuracy(L);
}
