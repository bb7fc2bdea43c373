#include "solve/solution.h"

#include "base/quadrature.h"
#include "base/vec2.h"

static void finish_solution(void *object)
{
    const kerf_solution *solution = object;
    kerf_release(solution->estimate);
    kerf_release(solution->discrete);
    kerf_release(solution->space);
    kerf_release(solution->problem);
}

kerf_solution *kerf_solution_blank(const kerf_problem *problem, const kerf_space *space,
                                   kerf_error *error)
{
    kerf_solution *solution = kerf_object_new(sizeof *solution, finish_solution, error);
    if (!solution)
        return NULL;
    kerf_pool *pool = &solution->object.pool;
    solution->problem = kerf_retain(problem);
    solution->space = kerf_retain(space);
    solution->coefficients = KERF_ARRAY(pool, kerf_vec2, space->mode_count);
    solution->drifts = KERF_ARRAY(pool, rigid_motion, space->mesh->body_count);
    solution->cell_norms = KERF_ARRAY(pool, double, space->cell_count);
    if (!problem->linear)
        solution->states = KERF_ARRAY(pool, law_state, space->point_count);
    return kerf_object_or_null(solution, kerf_pool_ok(pool, error));
}

const discretisation *kerf_solution_discrete(const kerf_solution *solution, kerf_error *error)
{
    if (solution->discrete)
        return solution->discrete;
    const discretisation *made = kerf_discretise(solution->problem, solution->space, error);
    if (made && made->action_count != solution->action_count) {
        kerf_set_error(error, KERF_BAD_INPUT, "the solution does not fit its problem's supports");
        kerf_release(made);
        return NULL;
    }
    if (solution->discrete) /* a callback asked for it meanwhile */
        kerf_release(made);
    else
        ((kerf_solution *)solution)->discrete = made;
    return solution->discrete;
}

double kerf_solution_norm(const kerf_solution *solution)
{
    double norm = 0;
    for (int cell = 0; cell < solution->space->cell_count; cell++)
        norm += fabs(solution->cell_norms[cell]);
    return norm;
}

double kerf_shear_modulus(const kerf_solution *solution, int cell)
{
    if (solution->states)
        return solution->states[solution->space->cells[cell].first_point].response.tangent[2][2];
    return 0.5 / kerf_law_site(solution->discrete, cell, 0, (kerf_vec2){0, 0}).constants->e1;
}

double kerf_softest_modulus(const kerf_solution *solution)
{
    double least = INFINITY;
    for (int cell = 0; cell < solution->space->cell_count; cell++)
        least = fmin(least, fabs(kerf_shear_modulus(solution, cell)));
    return least;
}

double kerf_solution_noise(const kerf_solution *solution)
{
    const discretisation *discrete = solution->discrete;
    double largest = 0;
    for (int mode = 0; mode < discrete->space->vertex_count; mode++)
        largest =
            fmax(largest, vec2_dot(solution->coefficients[mode], solution->coefficients[mode]));
    return 2e-30 * largest * kerf_softest_modulus(solution) * discrete->space->mode_count;
}

static inline void add_sample(stress_sample *sum, double weight, const double stress[3],
                              double stress_zz, double energy)
{
    for (int k = 0; k < 3; k++)
        sum->stress[k] += weight * stress[k];
    sum->stress_zz += weight * stress_zz;
    sum->energy += weight * energy;
}

void kerf_solution_stresses(const kerf_solution *solution, int cell, const double *s, int s_count,
                            const double *t, int t_count, stress_sample *samples)
{
    const space_cell *leaf = &solution->space->cells[cell];
    const kerf_gauss_rule *rule = kerf_gauss(kerf_element_gauss(&leaf->shape));
    double across[MAX_GRID][MAX_GAUSS], up[MAX_GAUSS];
    for (int a = 0; a < s_count; a++)
        kerf_gauss_interpolation(rule, s[a], across[a]);
    for (int b = 0; b < t_count; b++) {
        const law_state *state = solution->states + leaf->first_point;
        stress_sample line[MAX_GAUSS] = {0};
        kerf_gauss_interpolation(rule, t[b], up);
        for (int j = 0; j < rule->count; j++)
            for (int i = 0; i < rule->count; i++, state++)
                add_sample(&line[i], up[j], state->response.stress, state->response.stress_zz,
                           state->energy);
        for (int a = 0; a < s_count; a++, samples++) {
            *samples = (stress_sample){0};
            for (int i = 0; i < rule->count; i++)
                add_sample(samples, across[a][i], line[i].stress, line[i].stress_zz,
                           line[i].energy);
        }
    }
}

const kerf_problem *kerf_solution_problem(const kerf_solution *solution)
{
    return solution->problem;
}

const kerf_space *kerf_solution_space(const kerf_solution *solution)
{
    return solution->space;
}

double kerf_solution_energy(const kerf_solution *solution)
{
    return solution->energy;
}

int kerf_solution_dofs(const kerf_solution *solution)
{
    return solution->dofs;
}

double kerf_solution_margin(const kerf_solution *solution)
{
    return solution->margin;
}

kerf_stats kerf_solution_stats(const kerf_solution *solution)
{
    return solution->stats;
}

int kerf_solution_point_load_count(const kerf_solution *solution)
{
    return solution->point_load_count;
}

kerf_point_load kerf_solution_point_load(const kerf_solution *solution, int index)
{
    return solution->point_loads[index];
}
