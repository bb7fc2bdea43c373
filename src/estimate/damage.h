/* What a phase field adds to the error estimate. */
#ifndef KERF_ESTIMATE_DAMAGE_H
#define KERF_ESTIMATE_DAMAGE_H

#include "estimate/estimate.h"

/* Adds the damage's own surplus, if the solution has damage. Cells on a crack's ridge gain nothing:
 * both fields have a corner there, and their error is that of the crack's toughness, which the rule
 * of sizes keeps. */
bool kerf_add_damage_gains(const kerf_solution *solution, surplus_gain *gains, kerf_error *error);

#endif
