/* The fields of a solution along a cell's side. */
#ifndef KERF_MEASURE_PROBE_H
#define KERF_MEASURE_PROBE_H

#include "kerf/solution.h"

/* `fractions` are counted with rising s or t. */
bool kerf_sample_side(const kerf_solution *solution, int cell, int side, const double *fractions,
                      int count, kerf_point *points, kerf_error *error);

#endif
