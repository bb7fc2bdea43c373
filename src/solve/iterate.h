/* What Newton's method works on: a state, which becomes a solution only if it converges. */
#ifndef KERF_SOLVE_ITERATE_H
#define KERF_SOLVE_ITERATE_H

#include "assembly/system.h"
#include "solve/linearisation.h"

typedef struct {
    kerf_pool pool; /* holds the state */
    const discretisation *discrete;
    field_state state;
    linear_system *system;
    kerf_stats stats;
    double constraint_energy, step_energy; /* squared energy norms: before the step, and of it */
    double noise;                          /* what rounding alone could put in them, after it */
    step_measure measure;
} iterate;

/* Starts at rest, or from a solution on any space of the mesh. The iterate must not move, and is
 * to be ended also after a failure. */
bool kerf_iterate_start(iterate *it, const kerf_problem *problem, const kerf_space *space,
                        const kerf_solution *start, kerf_error *error);
void kerf_iterate_end(iterate *it);

/* The augmented Lagrangian's update: each multiplier grows by its spring's force. */
void kerf_update_multipliers(iterate *it);

/* Solves the factorised system for the residual that is loaded, and takes the whole step. */
bool kerf_take_step(iterate *it, kerf_error *error);

/* Makes a solution of a converged iterate, whose state it takes over. */
kerf_solution *kerf_postprocess(iterate *it, kerf_error *error);

#endif
