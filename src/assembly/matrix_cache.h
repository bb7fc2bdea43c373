/* Groups of cells that have one stiffness matrix. In two dimensions stiffness does not depend on
 * size, so similar parallelograms of one linear, uniform material and one element are twins. */
#ifndef KERF_ASSEMBLY_MATRIX_CACHE_H
#define KERF_ASSEMBLY_MATRIX_CACHE_H

#include "solve/solution.h"

typedef struct {
    int count;
    int *leader; /* for each group, its first cell */
    int *next;   /* for each cell, the next of its group, or -1 */
    int *group;  /* for each cell */
} twin_groups;

bool kerf_find_twins(const kerf_solution *solution, kerf_pool *pool, twin_groups *twins,
                     kerf_error *error);

/* The first cell of its group, from `cell` on, that this process works on; -1 if there is none. */
int kerf_own_twin(const twin_groups *twins, int cell);

#endif
