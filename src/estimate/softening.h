#ifndef KERF_ESTIMATE_SOFTENING_H
#define KERF_ESTIMATE_SOFTENING_H

#include "solve/solution.h"

/* What a law that softens adds to a cell's part of J's error, as a multiple of that part. */
double kerf_softening_gain(const kerf_solution *solution, int cell);

#endif
