/* The cracked plate in tension, through the C library.
 *     cc plate.c $(pkg-config --cflags --libs kerf) -o plate */
#include <kerf/kerf.h>
#include <stdio.h>
#include <stdlib.h>

static kerf_error error;

static void require(bool ok)
{
    if (!ok) {
        fprintf(stderr, "plate: %s\n", error.message);
        exit(EXIT_FAILURE);
    }
}

static void *made(void *object)
{
    require(object != NULL);
    return object;
}

static kerf_problem *new_problem(void)
{
    const kerf_straight_crack crack = {.from = {1, 0.5}, .to = {0.5, 0.5}};
    const kerf_rectangle square = {.x = {0, 1}, .y = {0, 1}, .cracks = &crack, .crack_count = 1};
    const kerf_field e_nu_beta[] = {{.value = 1}, {.value = 0.3}, {.value = -10}};
    const kerf_condition grips[] = {
        {.name = "bottom", .given = {[KERF_UX] = true, [KERF_UY] = true}},
        {.name = "top",
         .given = {[KERF_UX] = true, [KERF_UY] = true},
         .value[KERF_UY].value = 0.01},
    };
    kerf_mesh *mesh = made(kerf_mesh_rectangle(&square, &error));
    kerf_material *law =
        made(kerf_material_new(KERF_DENSITY, KERF_PLANE_STRESS, e_nu_beta, &error));
    const kerf_problem_statement statement = {.mesh = mesh,
                                              .materials = &(kerf_filling){.material = law},
                                              .material_count = 1,
                                              .conditions = grips,
                                              .condition_count = 2};
    kerf_problem *problem = made(kerf_problem_new(&statement, &error));
    kerf_release(mesh);
    kerf_release(law);
    return problem;
}

int main(void)
{
    kerf_problem *problem = new_problem();
    kerf_newton *newton = made(kerf_newton_new(&(kerf_newton_options){0}, &error));
    kerf_strategy *strategy = made(kerf_strategy_new(&(kerf_strategy_options){0}, &error));
    kerf_solution *solution = NULL;
    double estimate = 1;
    while (estimate > 1e-4) {
        kerf_space *space =
            made(solution ? kerf_strategy_refine(strategy, solution, estimate / 4, &error)
                          : kerf_space_new(kerf_problem_mesh(problem), 2, 0, &error));
        kerf_solution *next = made(kerf_newton_solve(newton, problem, space, solution, &error));
        kerf_release(space);
        kerf_release(solution);
        solution = next;
        require(kerf_solution_error(solution, &estimate, NULL, &error));
    }
    printf("energy %.9e with %d unknowns\n", kerf_solution_energy(solution),
           kerf_solution_dofs(solution));
    kerf_release(solution);
    kerf_release(strategy);
    kerf_release(newton);
    kerf_release(problem);
    return EXIT_SUCCESS;
}
