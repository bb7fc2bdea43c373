/* The Gauss points' states through Newton's method.
 *
 * A state's strain is the sum of the strains of the steps, not the strain of their sum. So it keeps
 * its digits in cells too small for the displacement to, and rounding sets no floor there. */
#ifndef KERF_SOLVE_STATES_H
#define KERF_SOLVE_STATES_H

#include "solve/solution.h"

/* Squared energy norms after a step. */
typedef struct {
    double solution;
    /* The stress that the laws give, less what the step counted on. That was in equilibrium, so
     * this bounds the error that is left. */
    double defect;
    int lagging; /* points whose anchor has not reached their strain */
} step_measure;

/* Sets the strains from the solution's field, and the anchors from the stresses of `start`. */
bool kerf_states_start(kerf_solution *solution, const kerf_solution *start, kerf_error *error);

bool kerf_states_advance(kerf_solution *solution, const kerf_vec2 *step, step_measure *measure,
                         kerf_error *error);

/* Says where and why the laws stand in the way of a solution, and is false. */
bool kerf_states_blame(const kerf_solution *solution, kerf_error *error);

/* Whether a law has stiffened, as it rightly may towards a tip, to where double precision is about
 * to run out. A failure then says nothing about the load. */
bool kerf_states_extreme(const kerf_solution *solution);
void kerf_blame_rounding(kerf_error *error);

/* Says that the equations are beyond double precision, and is false. */
bool kerf_blame_conditioning(kerf_error *error);

#endif
