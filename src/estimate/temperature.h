/* What the error of a solved temperature does to a tip's values. */
#ifndef KERF_ESTIMATE_TEMPERATURE_H
#define KERF_ESTIMATE_TEMPERATURE_H

#include "fracture/fracture.h"

/* Adds to `error` and `T_error`, if the problem has such a temperature. */
bool kerf_add_temperature_error(const kerf_solution *solution, const crack_tip *tip,
                                kerf_fracture *values, kerf_error *error);

/* The stress that the error of a solved temperature may cause, over the solution's own, both as
 * root mean squares; 0 without such a temperature. The solution must have its discrete problem. */
bool kerf_temperature_doubt(const kerf_solution *solution, double *doubt, kerf_error *error);

#endif
