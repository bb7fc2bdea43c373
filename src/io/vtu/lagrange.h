/* A space's cells as VTK's Lagrange quadrilaterals, whose nodes are evenly spaced. */
#ifndef KERF_IO_VTU_LAGRANGE_H
#define KERF_IO_VTU_LAGRANGE_H

#include "kerf/solution.h"

enum { VTK_LAGRANGE_QUADRILATERAL = 70, MOST_LAGRANGE_DEGREE = KERF_MAX_DEGREE + 2 };

/* The degree that shows a cell's shape and fields. */
int kerf_lagrange_degree(const kerf_solution *solution, int cell);

/* A collapsed cell's stresses are polynomials over a power of s, so it is shown as several bands,
 * each half as wide in s as the one outside it. Any other cell is one band. */
int kerf_lagrange_bands(const kerf_space *space, int cell);

/* Fills in the `degree` + 1 coordinates of the nodes along one direction. */
void kerf_lagrange_stations(int degree, double from, double to, double *stations);

/* VTK's number for node i along s and j along t. */
int kerf_lagrange_node(int degree, int i, int j);

#endif
