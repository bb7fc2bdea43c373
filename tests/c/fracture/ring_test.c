#include "../mesh/mesh_checks.h"
#include "kerf/kerf.h"

/* A bar of radius 2 and length 16 with a penny crack of radius 1, under a unit stress. */
static kerf_problem *cracked_bar(const kerf_material *material, kerf_error *error)
{
    const kerf_straight_crack crack = {.from = {0, 0}, .to = {1, 0}};
    const kerf_rectangle half = {.x = {0, 2}, .y = {-8, 8}, .cracks = &crack, .crack_count = 1};
    const kerf_condition ends[] = {
        {.name = "bottom", .given[KERF_UY] = true},
        {.name = "top", .given[KERF_FY] = true, .value[KERF_FY].value = 4 * M_PI},
    };
    kerf_mesh *mesh = kerf_mesh_rectangle(&half, error);
    const kerf_problem_statement statement = {.mesh = mesh,
                                              .materials = &(kerf_filling){.material = material},
                                              .material_count = 1,
                                              .conditions = ends,
                                              .condition_count = 2};
    kerf_problem *problem = kerf_problem_new(&statement, error);
    kerf_release(mesh);
    return problem;
}

static kerf_solution *solve(const kerf_problem *problem, double tolerance, kerf_error *error)
{
    kerf_newton *newton = kerf_newton_new(&(kerf_newton_options){0}, error);
    kerf_strategy *strategy = kerf_strategy_new(&(kerf_strategy_options){0}, error);
    kerf_solution *solution = NULL;
    for (double estimate = 1; estimate > tolerance;) {
        kerf_space *space = solution ? kerf_strategy_refine(strategy, solution, estimate / 4, error)
                                     : kerf_space_new(kerf_problem_mesh(problem), 2, 0, error);
        kerf_release(solution);
        solution = kerf_newton_solve(newton, problem, space, NULL, error);
        kerf_release(space);
        assert_true(solution && kerf_solution_error(solution, &estimate, NULL, error));
    }
    kerf_release(strategy);
    kerf_release(newton);
    return solution;
}

static void an_orthotropic_bar_with_isotropic_constants_has_the_known_k(void **state)
{
    (void)state;
    const kerf_field constants[KERF_MAX_PARAMETERS] = {
        {.value = 2.6}, {.value = 2.6}, {.value = 0.3}, {.value = 1},
        {.value = 0.4}, {.value = 2.6}, {.value = 0.3}, {.value = 0.3}};
    kerf_error error;
    kerf_law_kind kind;
    kerf_fracture tip;
    assert_true(kerf_law_find("orthotropic", NULL, NULL, &kind, &error));
    kerf_material *material = kerf_material_new(kind, KERF_AXISYMMETRIC, constants, &error);
    kerf_problem *problem = cracked_bar(material, &error);
    kerf_solution *solution = solve(problem, 5e-3, &error);
    assert_true(kerf_solution_fracture(solution, 0, 0, &tip, &error));
    assert_close(tip.KI * sqrt(M_PI) / 2, 1.0767, 2e-3);
    assert_true(!tip.on_interface && isnan(tip.epsilon));
    kerf_release(solution);
    kerf_release(problem);
    kerf_release(material);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(an_orthotropic_bar_with_isotropic_constants_has_the_known_k),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
