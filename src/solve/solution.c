#include "solve/solution.h"

#include "assembly/faces/mortar.h"
#include "base/quadrature.h"

#include <math.h>

static void finish_solution(void *object)
{
    const kerf_solution *solution = object;
    if (solution->cache) {
        kerf_release(solution->cache->tips);
        kerf_release(solution->cache->estimate);
        kerf_release(solution->cache->discrete);
    }
    kerf_release(solution->damage);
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
    solution->drifts = KERF_ARRAY(pool, rigid_motion, space->mesh->body_count);
    solution->cache = KERF_ARRAY(pool, solution_cache, 1);
    return kerf_object_or_null(solution, kerf_pool_ok(pool, error));
}

const discretisation *kerf_solution_discrete(const kerf_solution *solution, kerf_error *error)
{
    solution_cache *cache = solution->cache;
    if (cache->discrete)
        return cache->discrete;
    const discretisation *made = kerf_discretise(solution->problem, solution->space, error);
    if (made && (made->action_count != solution->state.action_count ||
                 (made->faces && made->faces->point_count != solution->state.face_count))) {
        kerf_set_error(error, KERF_BAD_INPUT, "the solution does not fit its problem's supports");
        kerf_release(made);
        return NULL;
    }
    if (cache->discrete) /* a callback asked for it meanwhile */
        kerf_release(made);
    else
        cache->discrete = made;
    return cache->discrete;
}

static inline void add_sample(stress_sample *sum, double weight, const double stress[STRAINS],
                              double stress_zz, double energy)
{
    for (int k = 0; k < STRAINS; k++)
        sum->stress[k] += weight * stress[k];
    sum->stress_zz += weight * stress_zz;
    sum->energy += weight * energy;
}

/* In a collapsed cell it is s^(k - 1) times a strain that is a polynomial, so that is what is
 * interpolated; an energy takes the factor twice. Inside the innermost point that holds only
 * for a crack's own power. */
static void weigh_along_s(cell_map map, const kerf_gauss_rule *rule, double s, double *weights,
                          double *growth)
{
    const double least = map.power == 2 && s >= 1e-6 ? 0 : rule->point[0];
    const double known = map.power ? fmax(s, least) : s;
    kerf_gauss_interpolation(rule, known, weights);
    for (int i = 0; i < rule->count; i++) {
        growth[i] = 1;
        for (int k = 1; k < map.power; k++)
            growth[i] *= rule->point[i] / known;
        weights[i] *= growth[i];
    }
}

void kerf_solution_stresses(const kerf_solution *solution, int cell, const double *s, int s_count,
                            const double *t, int t_count, stress_sample *samples)
{
    const space_cell *leaf = &solution->space->cells[cell];
    const kerf_gauss_rule *rule = kerf_gauss(kerf_element_gauss(&leaf->shape));
    double across[MAX_GRID][MAX_GAUSS], up[MAX_GAUSS];
    double growth[MAX_GRID][MAX_GAUSS];
    for (int a = 0; a < s_count; a++)
        weigh_along_s(leaf->map, rule, s[a], across[a], growth[a]);
    for (int b = 0; b < t_count; b++) {
        const law_state *state = solution->state.points + leaf->first_point;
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
                           growth[a][i] * line[i].energy);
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
    kerf_stats stats = solution->stats;
    stats.estimate_seconds = solution->cache->estimate_seconds;
    return stats;
}

int kerf_solution_point_load_count(const kerf_solution *solution)
{
    return solution->point_load_count;
}

kerf_point_load kerf_solution_point_load(const kerf_solution *solution, int index)
{
    return solution->point_loads[index];
}
