/* A space: a mesh's cells, refined with at most one hanging node on an edge, each with a degree. */
#ifndef KERF_SPACE_H
#define KERF_SPACE_H

#include "kerf/mesh.h"

typedef struct kerf_space kerf_space;

typedef enum {
    KERF_KEEP,
    KERF_SPLIT,
    KERF_RAISE,
    KERF_SPLIT_AND_RAISE,
    KERF_COARSEN, /* takes effect where all four children of a cell ask for it */
    /* Collapses the cell, with all others about it, onto the singular point at one of its corners:
     * a tip, or else a vertex of the mesh at which the boundary turns most. */
    KERF_COLLAPSE,
} kerf_change;

typedef struct {
    kerf_vec2 center;
    double size; /* the square root of the area */
    int level, degree;
    double tip_distance; /* exactly 0 if the cell touches a tip; infinite if there is none */
    int power; /* of a collapsed cell, whose side s = 0 is a point with r ~ s^power; or else 0 */
} kerf_cell_summary;

/* Returns the mesh split `level` times, with one degree everywhere. */
kerf_space *kerf_space_new(const kerf_mesh *mesh, int degree, int level, kerf_error *error);

/* Returns a new space with `changes[i]` applied to cell i. Neighbours are split as needed.
 * A cell at the greatest degree is split instead of raised; one at the greatest level
 * stays whole. */
kerf_space *kerf_space_refine(const kerf_space *space, const kerf_change *changes,
                              kerf_error *error);

const kerf_mesh *kerf_space_mesh(const kerf_space *space);
int kerf_space_cell_count(const kerf_space *space);

/* Whether two spaces have the same mesh, cells and degrees. */
bool kerf_space_same(const kerf_space *a, const kerf_space *b);

/* The number of unknowns before any is fixed by a support. */
int kerf_space_dofs(const kerf_space *space);

kerf_cell_summary kerf_space_cell(const kerf_space *space, int cell);

/* Where the point (s, t) of a cell's unit square lies. Its corners (0, 0), (1, 0), (1, 1) and
 * (0, 1) run anticlockwise. */
kerf_vec2 kerf_space_position(const kerf_space *space, int cell, double s, double t);

#endif
