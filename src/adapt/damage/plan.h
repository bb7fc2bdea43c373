/* The spaces of a run with damage. Cells follow the damage by a rule of sizes, and both fields by
 * the error estimate. None is collapsed, since a crack leaves every singular point behind. */
#ifndef KERF_ADAPT_DAMAGE_PLAN_H
#define KERF_ADAPT_DAMAGE_PLAN_H

#include "adapt/damage/sizes.h"

/* From a user's space to one that resolves the first cracks and the changes of Gc. */
kerf_space *kerf_first_damage_space(const kerf_problem *problem, const kerf_space *space,
                                    const size_rule *rule, kerf_error *error);

/* A tolerance of 0 leaves the estimate out. */
kerf_space *kerf_refine_for_damage(const kerf_solution *solution, const size_rule *rule,
                                   double tolerance, kerf_error *error);

/* Merges cells that neither the rule nor the tolerance needs, but none of those of `least`. */
kerf_space *kerf_coarsen_for_damage(const kerf_solution *solution, const size_rule *rule,
                                    double tolerance, const kerf_space *least, kerf_error *error);

#endif
