/* The inside of a solution. Newton's method fills it in; after that only its caches change. */
#ifndef KERF_SOLVE_SOLUTION_H
#define KERF_SOLVE_SOLUTION_H

#include "assembly/discrete.h"
#include "kerf/solution.h"

struct kerf_solution {
    kerf_object object;
    const kerf_problem *problem;
    const kerf_space *space;
    kerf_vec2 *coefficients; /* for each mode */
    rigid_motion *drifts;    /* for each body; added to the field */
    law_state *states;       /* for each Gauss point; NULL if every law is linear */
    double *action_forces;   /* for each of the discrete problem's items */
    double *cell_norms;      /* each cell's share of the squared energy norm */
    kerf_point_load *point_loads;
    int action_count, point_load_count, dofs;
    double energy, margin;
    kerf_stats stats;
    const double *saved_errors; /* from a checkpoint, where they need no callback; or NULL */
    double saved_error;
    const discretisation *discrete;  /* a cache */
    const struct estimate *estimate; /* a cache */
};

/* A solution at rest, without its discrete problem. */
kerf_solution *kerf_solution_blank(const kerf_problem *problem, const kerf_space *space,
                                   kerf_error *error);

/* The discrete problem, which a solution from a checkpoint makes when it is first needed. */
const discretisation *kerf_solution_discrete(const kerf_solution *solution, kerf_error *error);

/* Works out the energy, margin, drifts and point loads once the iteration has converged. */
bool kerf_solution_conclude(kerf_solution *solution, kerf_error *error);

/* The square of the energy norm. */
double kerf_solution_norm(const kerf_solution *solution);

/* At a cell's first Gauss point. */
double kerf_shear_modulus(const kerf_solution *solution, int cell);
double kerf_softest_modulus(const kerf_solution *solution);

/* The square of an energy norm that rounding of the displacement alone could produce. */
double kerf_solution_noise(const kerf_solution *solution);

/* What is interpolated between Gauss points, where a strain might not be admissible. */
typedef struct {
    double stress[3], stress_zz, energy;
} stress_sample;

/* Interpolates a cell's states on a grid that runs through s first. */
void kerf_solution_stresses(const kerf_solution *solution, int cell, const double *s, int s_count,
                            const double *t, int t_count, stress_sample *samples);

#endif
