/* The default strategy, when it is given a target. */
#ifndef KERF_ADAPT_PLAN_H
#define KERF_ADAPT_PLAN_H

#include "kerf/solution.h"

/* The space that should reach a relative error of `target` with the fewest unknowns. */
kerf_space *kerf_plan_space(const kerf_solution *solution, double target, kerf_error *error);

#endif
