/* The error of knowing the strain that causes no stress only at the Gauss points. */
#ifndef KERF_ESTIMATE_EIGENSTRAIN_ERROR_H
#define KERF_ESTIMATE_EIGENSTRAIN_ERROR_H

#include "solve/solution.h"

/* Adds a cell's squared error. */
bool kerf_add_eigenstrain_error(const kerf_solution *solution, int cell, double *squared,
                                kerf_error *error);

#endif
