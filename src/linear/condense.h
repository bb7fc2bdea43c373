/* Static condensation: the Schur complement that eliminates the last unknowns of a small dense
 * matrix. */
#ifndef KERF_LINEAR_CONDENSE_H
#define KERF_LINEAR_CONDENSE_H

#include <stdbool.h>
#include <stddef.h>

/* What is needed to eliminate the interior from any right-hand side, and to recover it. */
typedef struct {
    int boundary, interior; /* numbers of unknowns */
    bool symmetric;
    double *factors; /* kerf_condensed_size numbers */
} condensed;

size_t kerf_condensed_size(const condensed *cell);

/* Takes a matrix by columns and leaves the boundary's matrix in its first rows and columns: only
 * the lower triangle, if it is symmetric. Fails if the interior is not positive definite, or
 * singular. A symmetric cell's factors may be the matrix's own interior columns. */
bool kerf_condense(const condensed *cell, double *matrix);

/* Corrects the boundary's forces, and turns the interior's into what kerf_recover needs. For a
 * symmetric matrix, the sum of their first k squares is then the energy norm of relaxing k
 * unknowns. */
void kerf_eliminate(const condensed *cell, double *boundary_forces, double *interior);

/* Turns that into the interior's displacements, given the boundary's. */
void kerf_recover(const condensed *cell, const double *boundary_values, double *interior);

#endif
