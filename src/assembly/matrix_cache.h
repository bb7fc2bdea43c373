/* Groups of cells that have one stiffness matrix. In the plane, stiffness does not depend on size,
 * so similar parallelograms of one linear, uniform material and one element have the same. */
#ifndef KERF_ASSEMBLY_MATRIX_CACHE_H
#define KERF_ASSEMBLY_MATRIX_CACHE_H

#include "assembly/discrete.h"

typedef struct {
    int count;
    int *leader; /* for each group, its first cell */
    int *next;   /* for each cell, the next of its group, or -1 */
    int *group;  /* for each cell */
} matrix_cache;

bool kerf_group_cells(const discretisation *discrete, kerf_pool *pool, matrix_cache *cache,
                      kerf_error *error);

/* The first cell of its group, from `cell` on, that this process works on; -1 if there is none. */
int kerf_next_owned(const matrix_cache *cache, int cell);

/* Whether a cell has one tangent and one strain operator throughout, in a parallelogram. */
bool kerf_cell_is_uniform(const discretisation *discrete, int cell);

#endif
