#include "../space/random_space.h"
#include "assembly/kernel.h"
#include "kerf/newton.h"
#include "kerf/strategy.h"
#include "solve/linearisation.h"

/* u = (a . x + 0.3)^n along d, in a body with lambda = mu = 1: E = 2.5 and nu = 1/4 in plane
 * strain. */
typedef struct {
    kerf_vec2 a, d;
    int n;
} polynomial;

static kerf_vec2 displacement(const polynomial *u, const double *x)
{
    return vec2_scale(pow(u->a.x * x[0] + u->a.y * x[1] + 0.3, u->n), u->d);
}

static bool exact_x(void *u, const double *in, double *out, kerf_error *error)
{
    (void)error;
    *out = displacement(u, in).x;
    return true;
}

static bool exact_y(void *u, const double *in, double *out, kerf_error *error)
{
    (void)error;
    *out = displacement(u, in).y;
    return true;
}

static bool body_force(void *context, const double *in, double *out, kerf_error *error)
{
    const polynomial *u = context;
    const double second = u->n * (u->n - 1) * pow(u->a.x * in[0] + u->a.y * in[1] + 0.3, u->n - 2);
    const kerf_vec2 force =
        vec2_step(vec2_scale(vec2_dot(u->a, u->a), u->d), 2 * vec2_dot(u->a, u->d), u->a);
    (void)error;
    out[0] = -second * force.x;
    out[1] = -second * force.y;
    return true;
}

static kerf_problem *held_problem(const kerf_mesh *mesh, kerf_law_kind kind, polynomial *u)
{
    const kerf_field parameters[] = {
        {.value = 2.5}, {.value = 0.25}, {.value = 0.4}, {.value = -0.7}, {.value = 0.2}};
    kerf_error error;
    kerf_material *material =
        made(kerf_material_new(kind, KERF_PLANE_STRAIN, parameters, &error), &error);
    const kerf_condition held = {.name = "all",
                                 .given = {true, true},
                                 .value = {{.function = {exact_x, u}}, {.function = {exact_y, u}}}};
    const kerf_filling filling = {NULL, material};
    const kerf_problem_statement statement = {
        mesh, &filling, 1, &held, 1, .body_force_function = {body_force, u}};
    kerf_problem *problem = made(kerf_problem_new(&statement, &error), &error);
    kerf_release(material);
    return problem;
}

static kerf_solution *solve(const kerf_problem *problem, const kerf_space *space,
                            const kerf_solution *start)
{
    kerf_error error;
    kerf_newton *newton = made(kerf_newton_new(&(kerf_newton_options){0}, &error), &error);
    kerf_solution *solution =
        made(kerf_newton_solve(newton, problem, space, start, &error), &error);
    kerf_release(newton);
    return solution;
}

static void polynomials_are_reproduced(void **state)
{
    (void)state;
    uint64_t seed = 6;
    for (int degree = 1; degree <= KERF_MAX_DEGREE; degree += degree < 4 ? 1 : 4) {
        polynomial u = {
            {0.4 * draw(&seed), 0.3 * draw(&seed)}, {draw(&seed), -draw(&seed)}, degree};
        kerf_mesh *mesh = random_mesh(&seed);
        kerf_space *space = random_space(mesh, degree, degree < 9 ? degree + 3 : degree, &seed);
        kerf_problem *problem = held_problem(mesh, KERF_HOOKE, &u);
        kerf_solution *solution = solve(problem, space, NULL);
        kerf_error error;
        double estimate;
        for (int k = 0; k < 100; k++) {
            const double x[] = {0.15 + 0.8 * draw(&seed), 0.15 + 0.8 * draw(&seed)};
            kerf_point point;
            assert_true(kerf_solution_at(solution, (kerf_vec2){x[0], x[1]}, (kerf_vec2){0, 0},
                                         &point, &error));
            assert_close(vec2_distance(point.displacement, displacement(&u, x)), 0, 1e-13);
        }
        assert_true(kerf_solution_error(solution, &estimate, NULL, &error));
        assert_close(estimate, 0, 1e-11);
        kerf_release(solution), kerf_release(problem), kerf_release(space), kerf_release(mesh);
    }
}

/* Moves a solution by `size` times a direction, and gives one cell's forces there. */
static void forces_after(kerf_solution *solution, const cell_view *view, const kerf_vec2 *direction,
                         double size, kerf_vec2 *forces)
{
    kerf_vec2 *step = calloc((size_t)solution->space->mode_count, sizeof *step);
    step_measure measure;
    kerf_error error;
    for (int mode = 0; mode < solution->space->mode_count; mode++)
        step[mode] = vec2_scale(size, direction[mode]);
    assert_true(
        kerf_linearise_after(solution->cache->discrete, &solution->state, step, &measure, &error));
    assert_int_equal(measure.lagging, 0);
    kerf_cell_residual(view, &solution->state, &solution->space->cells[view->cell].shape, forces);
    free(step);
}

static void check_cell_tangent(kerf_solution *solution, int cell, const kerf_vec2 *direction,
                               kernel_scratch *scratch)
{
    const double h = 1e-7;
    kerf_vec2 low[MAX_FUNCTIONS], high[MAX_FUNCTIONS];
    int modes[MAX_FUNCTIONS];
    const int count = kerf_space_modes(solution->space, cell, modes);
    kerf_view_cell(solution->cache->discrete, cell, &scratch->view);
    kerf_cell_tangents(&scratch->view, &solution->state, scratch->tangents);
    const int order = kerf_cell_stiffness(scratch, &solution->space->cells[cell].shape,
                                          solution->problem->has_potential);
    forces_after(solution, &scratch->view, direction, -h, low);
    forces_after(solution, &scratch->view, direction, 2 * h, high);
    for (int row = 0; row < order; row++) {
        const kerf_vec2 change = vec2_sub(low[row / 2], high[row / 2]);
        double product = 0;
        for (int f = 0; f < count; f++)
            product += scratch->matrix[2 * f * order + row] * direction[modes[f]].x +
                       scratch->matrix[(2 * f + 1) * order + row] * direction[modes[f]].y;
        assert_close((row % 2 ? change.y : change.x) / (2 * h), product, 1e-6);
    }
    forces_after(solution, &scratch->view, direction, -h, low);
}

static void cell_tangents_match_finite_differences(void **state)
{
    (void)state;
    kernel_scratch *scratch = malloc(sizeof *scratch);
    uint64_t seed = 7;
    for (kerf_law_kind kind = KERF_DENSITY; kind <= KERF_IMPLICIT; kind++) {
        polynomial u = {{0.5, 0.4}, {0.01, 0.007}, 3};
        kerf_mesh *mesh = random_mesh(&seed);
        kerf_space *space = random_space(mesh, 1, 5, &seed);
        kerf_problem *problem = held_problem(mesh, kind, &u);
        kerf_solution *solution = solve(problem, space, NULL);
        kerf_vec2 *direction = random_field(space, &seed);
        assert_in_range(kerf_solution_stats(solution).steps, 2, 5);
        /* A step of nothing brings the density law's second unknown up to date. */
        kerf_vec2 unused[MAX_FUNCTIONS];
        kerf_view_cell(solution->cache->discrete, 0, &scratch->view);
        forces_after(solution, &scratch->view, direction, 0, unused);
        for (int k = 0; k < 8; k++)
            check_cell_tangent(solution, draw_below(&seed, space->cell_count), direction, scratch);
        free(direction);
        kerf_release(solution), kerf_release(problem), kerf_release(space), kerf_release(mesh);
    }
    free(scratch);
}

/* Returns the last solution of three planned cycles and two of single steps. */
static kerf_solution *adapt(const kerf_problem *problem)
{
    kerf_error error;
    kerf_solution *solution = NULL;
    kerf_space *space = made(kerf_space_new(kerf_problem_mesh(problem), 1, 0, &error), &error);
    for (int cycle = 0; cycle < 5; cycle++) {
        const kerf_strategy_options options = {.preset = cycle < 3 ? KERF_PRESET_DEFAULT
                                                                   : KERF_PRESET_PUBLISHED};
        kerf_strategy *strategy = made(kerf_strategy_new(&options, &error), &error);
        kerf_solution *next = solve(problem, space, solution);
        kerf_release(solution), kerf_release(space);
        solution = next;
        space = made(kerf_strategy_refine(strategy, solution, pow(0.1, cycle + 2), &error), &error);
        kerf_release(strategy);
    }
    kerf_release(space);
    return solution;
}

static void threads_change_no_bit(void **state)
{
    (void)state;
    uint64_t seed = 8;
    polynomial u = {{0.5, 0.4}, {0.03, 0.02}, 7};
    kerf_mesh *mesh = random_mesh(&seed);
    kerf_problem *problem = held_problem(mesh, KERF_DENSITY, &u);
    kerf_solution *alone = adapt(problem);
    kerf_set_threads(3);
    kerf_solution *shared = adapt(problem);
    kerf_set_threads(1);
    assert_true(kerf_space_same(alone->space, shared->space));
    assert_memory_equal(alone->state.coefficients, shared->state.coefficients,
                        (size_t)alone->space->mode_count * sizeof(kerf_vec2));
    kerf_release(alone), kerf_release(shared), kerf_release(problem), kerf_release(mesh);
}

/* Nested dissection of an n by n grid fills in about 31/4 n^2 log2 n blocks. A banded order, or
 * METIS's order read backwards, gives several times that. */
static void the_ordering_keeps_the_factors_sparse(void **state)
{
    (void)state;
    uint64_t seed = 9;
    kerf_error error;
    polynomial u = {{0.5, 0.4}, {0.03, 0.02}, 1};
    kerf_mesh *mesh = random_mesh(&seed);
    kerf_space *space = made(kerf_space_new(mesh, 1, 5, &error), &error);
    kerf_problem *problem = held_problem(mesh, KERF_HOOKE, &u);
    kerf_solution *solution = solve(problem, space, NULL);
    assert_true(kerf_solution_stats(solution).factor_entries < 4 * 7.75 * 96 * 96 * log2(96));
    kerf_release(solution), kerf_release(problem), kerf_release(space), kerf_release(mesh);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(polynomials_are_reproduced),
        cmocka_unit_test(cell_tangents_match_finite_differences),
        cmocka_unit_test(threads_change_no_bit),
        cmocka_unit_test(the_ordering_keeps_the_factors_sparse),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
