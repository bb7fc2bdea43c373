/* The inside of a solution. Once it is made, only its cache changes. */
#ifndef KERF_SOLVE_SOLUTION_H
#define KERF_SOLVE_SOLUTION_H

#include "assembly/state.h"
#include "kerf/solution.h"

/* What is worked out when it is first asked for, and is the same whenever that is. */
typedef struct {
    const discretisation *discrete;
    const struct estimate *estimate;
    double estimate_seconds;
    const double *tip_errors; /* if the tips were its solve's goal: their errors by that; or NULL */
    struct tip_values *tips;  /* those that have been measured on their default domains; or NULL */
} solution_cache;

struct kerf_solution {
    kerf_object object;
    const kerf_problem *problem;
    const kerf_space *space;
    field_state state;
    rigid_motion *drifts; /* for each body; added to the field */
    kerf_point_load *point_loads;
    int point_load_count, dofs;
    double energy, margin;
    kerf_stats stats;
    double *saved_errors; /* from a checkpoint, where they need no callback; or NULL */
    double saved_error;
    const kerf_solution *damage; /* that of the problem's phase, on the same space; or NULL */
    solution_cache *cache;
};

/* A solution with no state yet. */
kerf_solution *kerf_solution_blank(const kerf_problem *problem, const kerf_space *space,
                                   kerf_error *error);

/* The discrete problem, which a solution from a checkpoint makes when it is first needed. What
 * follows needs it to have been made. */
const discretisation *kerf_solution_discrete(const kerf_solution *solution, kerf_error *error);

static inline double kerf_solution_norm(const kerf_solution *solution)
{
    return kerf_state_norm(solution->space, &solution->state);
}

static inline double kerf_shear_modulus(const kerf_solution *solution, int cell)
{
    return kerf_state_modulus(solution->cache->discrete, &solution->state, cell);
}

/* At the cell's middle. */
static inline double kerf_cell_thickness(const kerf_solution *solution, int cell)
{
    const kinematics *plane = solution->problem->kinematics;
    return plane->thickness ? plane->thickness(kerf_space_position(solution->space, cell, 0.5, 0.5))
                            : 1;
}

static inline double kerf_softest_modulus(const kerf_solution *solution)
{
    return kerf_state_softest(solution->cache->discrete, &solution->state);
}

static inline double kerf_solution_noise(const kerf_solution *solution)
{
    return kerf_state_noise(solution->cache->discrete, &solution->state);
}

/* What is interpolated between Gauss points, where a strain might not be admissible. */
typedef struct {
    double stress[STRAINS], stress_zz, energy;
} stress_sample;

/* Interpolates a cell's states on a grid that runs through s first. */
void kerf_solution_stresses(const kerf_solution *solution, int cell, const double *s, int s_count,
                            const double *t, int t_count, stress_sample *samples);

#endif
