/* The fields of a solution along a cell's side. */
#ifndef KERF_MEASURE_PROBE_H
#define KERF_MEASURE_PROBE_H

#include "kerf/solution.h"
#include "space/space.h"

/* `fractions` are counted with rising s or t. */
bool kerf_sample_side(const kerf_solution *solution, int cell, int side, const double *fractions,
                      int count, kerf_point *points, kerf_error *error);

/* The fields and Jacobians at quadrature points. Very near to a collapsed cell's singular point a
 * probe takes its gradient from farther out, which would bias an integral; this does not. */
bool kerf_sample_for_integral(const kerf_solution *solution, const grid_part *grid,
                              kerf_point *points, mesh_jacobian *jacobians, kerf_error *error);

#endif
