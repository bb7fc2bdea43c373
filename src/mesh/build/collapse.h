/* Quadrilaterals that are collapsed to triangles, as in the rosette round a crack's tip. */
#ifndef KERF_MESH_BUILD_COLLAPSE_H
#define KERF_MESH_BUILD_COLLAPSE_H

#include "base/pool.h"
#include "kerf/draft.h"

/* Where two or more quadrilaterals are collapsed onto one point, points `*draft` at a copy in
 * `pool` in which they are triangles with one node there. Cells and nodes keep their numbers. A
 * single collapsed cell is more likely a slip, and stays to be refused, as does a draft whose
 * numbers are out of range. */
bool kerf_collapse_tips(const kerf_draft **draft, kerf_pool *pool, kerf_error *error);

/* Makes a triangle of every collapsed quadrilateral, in place of `draft->cells`. Returns for each
 * node the one that now stands for it, or NULL if memory ran out. */
const int *kerf_collapse_cells(kerf_draft *draft, kerf_pool *pool);

#endif
