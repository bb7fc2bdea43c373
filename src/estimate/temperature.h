/* What the error of a solved temperature does to a tip's values. */
#ifndef KERF_ESTIMATE_TEMPERATURE_H
#define KERF_ESTIMATE_TEMPERATURE_H

#include "fracture/fracture.h"

/* Adds to `error` and `T_error`, if the problem has such a temperature. */
bool kerf_add_temperature_error(const kerf_solution *solution, const crack_tip *tip,
                                kerf_fracture *values, kerf_error *error);

#endif
