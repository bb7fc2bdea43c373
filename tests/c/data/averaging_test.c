/* Fails each allocation in turn while a noisy map is averaged, solved with, saved and loaded. Each
 * object is released as soon as the next is made, so the sanitizers also check who keeps the maps.
 */
#define _GNU_SOURCE
#include "kerf/kerf.h"

#include "failing_allocations.h"
#include "problem/maps.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>
#include <unistd.h>

#include <cmocka.h>

int mkstemp(char *name); /* <stdlib.h> would declare the allocator again */

enum { SIDE = 40 };

static kerf_problem *noisy_problem(const kerf_mesh *mesh, kerf_error *error)
{
    static const double ends[] = {0, 1};
    double values[SIDE * SIDE];
    for (int k = 0; k < SIDE * SIDE; k++)
        values[k] = 1 + 0.1 * sin((double)k * k);
    kerf_map *map = kerf_map_new(values, SIDE, SIDE,
                                 &(kerf_map_options){.x = {ends, 2}, .y = {ends, 2}}, error);
    if (!map)
        return NULL;
    const kerf_field parameters[KERF_MAX_PARAMETERS] = {kerf_map_field(map), {.value = 0.3}};
    const kerf_condition conditions[] = {
        {.name = "bottom", .given = {[KERF_UX] = true, [KERF_UY] = true}},
        {.name = "top", .given = {[KERF_UY] = true}, .value = {[KERF_UY] = kerf_map_field(map)}}};
    const kerf_filling filling = {
        NULL, kerf_material_new(KERF_HOOKE, KERF_PLANE_STRESS, parameters, error)};
    const kerf_problem_statement statement = {.mesh = mesh,
                                              .materials = &filling,
                                              .material_count = 1,
                                              .conditions = conditions,
                                              .condition_count = 2};
    kerf_problem *problem = filling.material ? kerf_problem_new(&statement, error) : NULL;
    kerf_release(filling.material);
    kerf_release(map);
    return problem;
}

static kerf_problem *averaged_problem(const kerf_mesh *mesh, kerf_error *error)
{
    kerf_problem *problem = noisy_problem(mesh, error);
    kerf_problem *averaged = problem ? kerf_problem_averaged(problem, 1e-2, 3000, error) : NULL;
    kerf_release(problem);
    return averaged;
}

/* Returns whether the allocation that was to fail never came. */
static bool check_outcome(kerf_problem *problem, const kerf_error *error)
{
    const bool done = countdown > 0;
    countdown = 0;
    assert_true(problem || (!done && error->status == KERF_NO_MEMORY));
    if (problem) {
        const averaging_loss loss =
            kerf_averaging_loss(kerf_problem_material(problem, 0), (kerf_vec2){0.5, 0.5});
        assert_true(fabs(sqrt(loss.variance) - 0.1 / sqrt(2) * 2 / 3) < 0.01);
        const kerf_map *load =
            kerf_map_of(problem->statement.conditions[1].value[KERF_UY].function);
        assert_int_equal(kerf_map_summarise(load).columns, SIDE);
    }
    kerf_release(problem);
    return done;
}

static void save_solution(const kerf_mesh *mesh, const char *path)
{
    kerf_error error;
    kerf_problem *problem = averaged_problem(mesh, &error);
    kerf_space *space = kerf_space_new(mesh, 1, 0, &error);
    kerf_newton *newton = kerf_newton_new(&(kerf_newton_options){0}, &error);
    kerf_solution *solution = kerf_newton_solve(newton, problem, space, NULL, &error);
    assert_true(solution && kerf_solution_save(solution, path, &error));
    kerf_release(solution);
    kerf_release(newton);
    kerf_release(space);
    kerf_release(problem);
}

static void failed_allocations(void **state)
{
    (void)state;
    char path[] = "/tmp/kerf-map-XXXXXX";
    kerf_error error;
    kerf_mesh *mesh =
        kerf_mesh_rectangle(&(kerf_rectangle){.x = {0, 1}, .y = {0, 1}, .cells = {1, 1}}, &error);
    close(mkstemp(path));
    save_solution(mesh, path);
    for (int loads = 0; loads < 2; loads++) {
        long turn = 1;
        for (bool done = false; !done; turn++) {
            countdown = turn;
            kerf_solution *loaded = loads ? kerf_solution_load(path, NULL, NULL, &error) : NULL;
            kerf_problem *problem = loaded  ? kerf_retain(kerf_solution_problem(loaded))
                                    : loads ? NULL
                                            : averaged_problem(mesh, &error);
            kerf_release(loaded);
            done = check_outcome(problem, &error);
        }
        assert_true(turn > 20);
    }
    unlink(path);
    kerf_release(mesh);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(failed_allocations)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
