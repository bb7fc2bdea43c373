/* Moves the Gauss points' strains and linearisation points through Newton's method.
 *
 * A point's strain is the sum of the strains of the steps, not the strain of their sum. So it keeps
 * its digits in cells too small for the displacement to, and rounding sets no floor there. */
#ifndef KERF_SOLVE_LINEARISATION_H
#define KERF_SOLVE_LINEARISATION_H

#include "solve/solution.h"

/* Squared energy norms after a step. */
typedef struct {
    double solution;
    /* The stress that the laws give, less what the step counted on. That was in equilibrium, so
     * this bounds the error that is left. */
    double defect;
    int lagging; /* Gauss points that are not yet linearised at their strain */
} step_measure;

/* Sets the strains from the state's field, and linearises by the stresses of `start`, or at
 * rest. */
bool kerf_linearise_start(const discretisation *discrete, field_state *state,
                          const kerf_solution *start, kerf_error *error);

bool kerf_linearise_after(const discretisation *discrete, field_state *state, const kerf_vec2 *step,
                          step_measure *measure, kerf_error *error);

#endif
