/* The default strategy, when it is given a target. */
#ifndef KERF_ADAPT_PLAN_H
#define KERF_ADAPT_PLAN_H

#include "kerf/strategy.h"

/* The space that should meet the targets with the fewest unknowns. With `collapse`, it may have
 * new collapsed cells. */
kerf_space *kerf_plan_space(const kerf_solution *solution, kerf_targets targets, bool collapse,
                            kerf_error *error);

#endif
