/* Fails each of Kerf's own allocations in turn during a small run. The run must then stop with a
 * plain error or give the same numbers, leave no file behind and, under the sanitizers, no leak. */
#define _GNU_SOURCE
#include "kerf/kerf.h"

#include "base/text.h"
#include "estimate/goals/goal.h"
#include "failing_allocations.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <stdio.h>
#include <string.h>
#include <unistd.h>

#include <cmocka.h>

char *mkdtemp(char *name);

typedef struct {
    char folder[32], vtu[48], checkpoint[48];
    const void *objects[16];
    int count;
    double digest;
    const kerf_problem *problem; /* stated once, for the runs that do not test that */
    kerf_error error;
} run;

static const void *hold(run *on, const void *object)
{
    return on->objects[on->count++] = object;
}

static bool rises(void *context, const double *in, double *out, kerf_error *error)
{
    (void)context, (void)error;
    *out = in[1] - 0.999;
    return true;
}

static bool energy_of(void *context, const kerf_point *point, double *value, kerf_error *error)
{
    (void)context, (void)error;
    *value = point->energy;
    return true;
}

static const kerf_problem *state_problem(run *on)
{
    const kerf_straight_crack crack = {{1, 0.5}, {0.5, 0.5}, NULL};
    const kerf_rectangle plate = {{0, 1}, {0, 1}, {2, 2}, &crack, 1};
    const kerf_field parameters[KERF_MAX_PARAMETERS] = {
        {.value = 1}, {.value = 0.3}, {.value = -1}};
    const kerf_condition conditions[] = {{.name = "bottom", .given = {[KERF_UY] = true}},
                                         {.selector = KERF_AT_POINT, .given = {[KERF_UX] = true}},
                                         {.selector = KERF_BY_TEST,
                                          .where = {rises, NULL},
                                          .given = {[KERF_TY] = true},
                                          .value = {[KERF_TY] = {.function = {rises, NULL}}}}};
    const kerf_mesh *mesh = hold(on, kerf_mesh_rectangle(&plate, &on->error));
    if (!mesh)
        return NULL;
    const kerf_filling filling = {
        NULL, hold(on, kerf_material_new(KERF_DENSITY, KERF_PLANE_STRESS, parameters, &on->error))};
    const kerf_problem_statement statement = {mesh, &filling, 1, conditions, .condition_count = 3};
    return filling.material ? hold(on, kerf_problem_new(&statement, &on->error)) : NULL;
}

static const kerf_solution *solve_twice(run *on, const kerf_problem *problem, kerf_preset preset)
{
    kerf_error *error = &on->error;
    const kerf_newton *newton = hold(on, kerf_newton_new(&(kerf_newton_options){0}, error));
    const kerf_strategy_options options = {.preset = preset};
    const kerf_strategy *strategy = newton ? hold(on, kerf_strategy_new(&options, error)) : NULL;
    const kerf_space *space =
        strategy ? hold(on, kerf_space_new(kerf_problem_mesh(problem), 2, 0, error)) : NULL;
    const kerf_solution *first =
        space ? hold(on, kerf_newton_solve(newton, problem, space, NULL, error)) : NULL;
    space = first ? hold(on, kerf_strategy_refine(strategy, first, 0.1, error)) : NULL;
    return space ? hold(on, kerf_newton_solve(newton, problem, space, first, error)) : NULL;
}

static bool measure(run *on, const kerf_solution *solution)
{
    kerf_error *error = &on->error;
    kerf_vec2 force;
    kerf_point point;
    double estimate, integral;
    const bool ok = kerf_solution_reaction(solution, "bottom", &force, error) &&
                    kerf_solution_at(solution, (kerf_vec2){0.3, 0.4}, force, &point, error) &&
                    kerf_solution_error(solution, &estimate, NULL, error) &&
                    kerf_solution_integrate(solution, energy_of, NULL, &integral, error);
    on->digest = ok ? force.y * point.mises * estimate * integral : 0;
    return ok;
}

static bool give_function(void *context, const kerf_function_role *role, kerf_function *function,
                          kerf_error *error)
{
    (void)context, (void)role, (void)error;
    *function = (kerf_function){rises, NULL};
    return true;
}

static bool store_and_measure(run *on, const void *solution)
{
    if (!kerf_solution_write(solution, on->vtu, &on->error) ||
        !kerf_solution_save(solution, on->checkpoint, &on->error))
        return false;
    const kerf_solution *loaded =
        hold(on, kerf_solution_load(on->checkpoint, give_function, NULL, &on->error));
    return loaded && measure(on, loaded);
}

static void release_from(run *on, int first)
{
    while (on->count > first)
        kerf_release(on->objects[--on->count]);
}

static void fail_each_allocation(run *on, bool (*work)(run *on, const void *input),
                                 const void *input)
{
    const int held = on->count;
    assert_true(work(on, input));
    const double expected = on->digest;
    long failures = 0;
    for (long turn = 1; countdown == 0; turn++) {
        release_from(on, held);
        on->error = (kerf_error){0};
        countdown = turn;
        if (work(on, input))
            assert_true(on->digest == expected);
        else if (strstr(on->error.message, "memory"))
            failures++;
        else
            fail_msg("allocation %ld gave: %s", turn, on->error.message);
    }
    countdown = 0;
    release_from(on, 0);
    assert_true(failures > 10);
}

static bool state_only(run *on, const void *unused)
{
    (void)unused;
    const kerf_problem *problem = state_problem(on);
    on->digest = problem ? kerf_problem_statement_of(problem)->conditions[2].stretch_count : 0;
    return problem != NULL;
}

static void while_stating(void **state)
{
    (void)state;
    fail_each_allocation(&(run){0}, state_only, NULL);
}

static void fail_with_problem(bool (*work)(run *on, const void *input), const void *input)
{
    run on = {0};
    on.problem = state_problem(&on);
    fail_each_allocation(&on, work, input);
}

static bool solve_and_measure(run *on, const void *preset)
{
    const kerf_solution *solution = solve_twice(on, on->problem, *(const kerf_preset *)preset);
    return solution && measure(on, solution);
}

static void while_solving(void **state)
{
    (void)state;
    for (kerf_preset preset = KERF_PRESET_DEFAULT; preset <= KERF_PRESET_PUBLISHED; preset++)
        fail_with_problem(solve_and_measure, &preset);
}

static bool solve_for_goal(run *on, const void *wanted)
{
    kerf_error *error = &on->error;
    const kerf_problem *problem = on->problem;
    const kerf_newton *newton =
        hold(on, kerf_newton_new(&(kerf_newton_options){.tolerance = 0.1}, error));
    const kerf_space *space =
        newton ? hold(on, kerf_space_new(kerf_problem_mesh(problem), 1, 0, error)) : NULL;
    goal_report report;
    if (!space ||
        !hold(on, kerf_solve_for_goal(newton, problem, space, NULL, wanted, &report, error)))
        return false;
    on->digest = report.error;
    return hold(on, report.weighted) != NULL;
}

static void while_estimating_a_goal(void **state)
{
    const goal goals[] = {{.kind = GOAL_FIELD, .field = "s1", .position = {0.3, 0.4}},
                          {.kind = GOAL_REACTION, .name = "bottom"}};
    (void)state;
    for (int k = 0; k < 2; k++)
        fail_with_problem(solve_for_goal, &goals[k]);
}

static void while_storing(void **state)
{
    (void)state;
    run on = {.folder = "/tmp/kerf-test-XXXXXX"};
    assert_non_null(mkdtemp(on.folder));
    kerf_format(on.vtu, sizeof on.vtu, "%s/a.vtu", on.folder);
    kerf_format(on.checkpoint, sizeof on.checkpoint, "%s/a.kerf", on.folder);
    fail_each_allocation(&on, store_and_measure,
                         solve_twice(&on, state_problem(&on), KERF_PRESET_H));
    assert_int_equal(remove(on.vtu), 0);
    assert_int_equal(remove(on.checkpoint), 0);
    assert_int_equal(rmdir(on.folder), 0);
}

/* A strip between a hot side and a film is held at both ends: T = 100 - 50 x, and syy = -T/1000. */
static bool heat_and_strain(run *on, const void *unused)
{
    kerf_error *error = &on->error;
    const kerf_rectangle square = {{0, 1}, {0, 1}, {1, 1}, NULL, 0};
    const kerf_field moduli[] = {{.value = 1}, {.value = 0.3}};
    const kerf_condition sides[] = {{.name = "left",
                                     .given = {[KERF_TEMPERATURE] = true},
                                     .value = {[KERF_TEMPERATURE] = {.value = 100}}},
                                    {.name = "right",
                                     .given = {[KERF_FILM] = true, [KERF_AMBIENT] = true},
                                     .value = {[KERF_FILM] = {.value = 1}}},
                                    {.name = "bottom", .given = {[KERF_UY] = true}},
                                    {.name = "top", .given = {[KERF_UY] = true}}};
    kerf_filling filling = {0};
    kerf_problem_statement statement = {
        .materials = &filling, .material_count = 1, .conditions = sides, .condition_count = 2};
    const kerf_newton *newton;
    const kerf_space *space;
    const kerf_problem *problem;
    const kerf_solution *solution;
    kerf_point point;
    (void)unused;
    if (!(statement.mesh = hold(on, kerf_mesh_rectangle(&square, error))) ||
        !(space = hold(on, kerf_space_new(statement.mesh, 2, 0, error))) ||
        !(newton = hold(on, kerf_newton_new(&(kerf_newton_options){0}, error))) ||
        !(filling.material =
              hold(on, kerf_material_new(KERF_CONDUCTION, KERF_HEAT_FLOW, moduli, error))) ||
        !(problem = hold(on, kerf_problem_new(&statement, error))) ||
        !(solution = hold(on, kerf_newton_solve(newton, problem, space, NULL, error))))
        return false;
    statement.conditions = sides + 2;
    if (!(statement.solved_temperature = hold(on, kerf_solution_temperature(solution, error))) ||
        !(filling.material =
              hold(on, kerf_material_new(KERF_HOOKE, KERF_PLANE_STRESS, moduli, error))) ||
        !(filling.material = hold(on, kerf_material_with_expansion(
                                          filling.material, (kerf_field){.value = 1e-3}, error))) ||
        !(problem = hold(on, kerf_problem_new(&statement, error))) ||
        !(solution = hold(on, kerf_newton_solve(newton, problem, space, NULL, error))) ||
        !kerf_solution_save(solution, on->checkpoint, error) ||
        !(solution = hold(on, kerf_solution_load(on->checkpoint, NULL, NULL, error))) ||
        !kerf_solution_at(solution, (kerf_vec2){0.4, 0.5}, (kerf_vec2){0, 0}, &point, error))
        return false;
    assert_true(fabs((on->digest = point.stress.yy) + 0.08) < 1e-13);
    return true;
}

static void while_heating(void **state)
{
    (void)state;
    run on = {.folder = "/tmp/kerf-test-XXXXXX"};
    assert_non_null(mkdtemp(on.folder));
    kerf_format(on.checkpoint, sizeof on.checkpoint, "%s/a.kerf", on.folder);
    fail_each_allocation(&on, heat_and_strain, NULL);
    assert_int_equal(remove(on.checkpoint), 0);
    assert_int_equal(rmdir(on.folder), 0);
}

static bool read_mesh(run *on, const void *path)
{
    const kerf_mesh *mesh = hold(on, kerf_mesh_read(path, NULL, &on->error));
    on->digest = mesh ? kerf_mesh_area(mesh) + kerf_mesh_tip_count(mesh) : 0;
    return mesh != NULL;
}

static void while_reading_a_mesh(void **state)
{
    (void)state;
    fail_each_allocation(&(run){0}, read_mesh, "tests/data/mesh/part_41.msh");
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(while_stating),           cmocka_unit_test(while_solving),
        cmocka_unit_test(while_estimating_a_goal), cmocka_unit_test(while_storing),
        cmocka_unit_test(while_heating),           cmocka_unit_test(while_reading_a_mesh),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
