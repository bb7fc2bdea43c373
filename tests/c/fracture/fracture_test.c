#include "kerf/kerf.h"

#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stdint.h>

#include <cmocka.h>

/* An edge crack of length 0.5 under unit pressure, in a strip 1 wide and 6 high. */
static int solve_strip(void **state)
{
    kerf_error error;
    const kerf_straight_crack crack = {{0, 0}, {0.5, 0}, NULL};
    kerf_mesh *mesh = kerf_mesh_rectangle(
        &(kerf_rectangle){.x = {0, 1}, .y = {-3, 3}, .cracks = &crack, .crack_count = 1}, &error);
    kerf_material *material = kerf_material_new(
        KERF_HOOKE, KERF_PLANE_STRESS, (kerf_field[]){{.value = 1}, {.value = 0.3}}, &error);
    const kerf_condition pressure = {.name = "crack",
                                     .given[KERF_NORMAL_PRESSURE] = true,
                                     .value[KERF_NORMAL_PRESSURE].value = 1};
    kerf_problem *problem =
        kerf_problem_new(&(kerf_problem_statement){.mesh = mesh,
                                                   .materials = &(kerf_filling){NULL, material},
                                                   .material_count = 1,
                                                   .conditions = &pressure,
                                                   .condition_count = 1},
                         &error);
    kerf_space *space = kerf_space_new(mesh, 3, 2, &error);
    kerf_newton *newton = kerf_newton_new(&(kerf_newton_options){0}, &error);
    *state = kerf_newton_solve(newton, problem, space, NULL, &error);
    const void *parts[] = {mesh, material, problem, space, newton};
    for (size_t k = 0; k < sizeof parts / sizeof *parts; k++)
        kerf_release(parts[k]);
    return *state == NULL;
}

static int release(void **state)
{
    kerf_release(*state);
    return 0;
}

static void a_uniform_space_is_right_to_its_estimate(void **state)
{
    kerf_error error;
    kerf_fracture tip;
    kerf_opening points[2], deepest;
    assert_true(kerf_solution_fracture(*state, 0, 0, &tip, &error));
    assert_true(tip.error < 0.2);
    assert_true(fabs(tip.KI / (2.824579 * sqrt(M_PI / 2)) - 1) < tip.error);
    assert_true(fabs(tip.T + 0.421676) < tip.T_error);
    assert_true(kerf_solution_opening(*state, 0, 2, points, &error));
    assert_true(points[1].position.x == 0 && points[1].opening > 0);
    assert_true(kerf_solution_overlap(*state, 0, &deepest, &error));
    assert_true(deepest.opening == 0);
}

static void bad_arguments_are_refused(void **state)
{
    kerf_error error;
    kerf_fracture tip;
    kerf_opening points[2];
    assert_false(kerf_solution_fracture(*state, 1, 0, &tip, &error));
    assert_false(kerf_solution_fracture(*state, 0, NAN, &tip, &error));
    assert_false(kerf_solution_fracture(*state, 0, INFINITY, &tip, &error));
    assert_false(kerf_solution_opening(*state, 0, 1, points, &error));
    assert_false(kerf_solution_overlap(*state, -1, points, &error));
    assert_int_equal(error.status, KERF_BAD_INPUT);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_uniform_space_is_right_to_its_estimate),
        cmocka_unit_test(bad_arguments_are_refused),
    };
    return cmocka_run_group_tests(tests, solve_strip, release);
}
