/* Newton's method, with exact tangents and static condensation. */
#ifndef KERF_NEWTON_H
#define KERF_NEWTON_H

#include "kerf/solution.h"

typedef struct kerf_newton kerf_newton;

/* Zero stands for the default. */
typedef struct {
    int max_steps;    /* 100 */
    double tolerance; /* on the iteration's relative error in the energy norm; 1e-10 */
} kerf_newton_options;

kerf_newton *kerf_newton_new(const kerf_newton_options *options, kerf_error *error);
kerf_newton_options kerf_newton_options_of(const kerf_newton *newton);

/* `start` is NULL, or a solution on any space of the same mesh. The result is admissible at every
 * Gauss point. */
kerf_solution *kerf_newton_solve(const kerf_newton *newton, const kerf_problem *problem,
                                 const kerf_space *space, const kerf_solution *start,
                                 kerf_error *error);

#endif
