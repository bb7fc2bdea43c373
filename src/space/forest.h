/* The refinement trees from which a space is made. Edges are halved along with cells, so the trees
 * know their neighbours whatever way the coarse cells are turned. */
#ifndef KERF_SPACE_FOREST_H
#define KERF_SPACE_FOREST_H

#include "mesh/mesh.h"
#include "space/cell_map.h"

#include <stdint.h>

/* The square from (i, j) to (i + 1, j + 1), in units of 2^-level, of a coarse cell. */
typedef struct {
    uint64_t i, j;
    int root, level;
} cell_address;

/* An edge has the highest degree that a cell beside it asks for. A cell asks for its own degree,
 * or for along[0] on its sides along s and along[1] on those along t, if that is more. */
typedef struct {
    uint8_t degree, along[2];
    /* The interior has one degree less. It still holds every polynomial of the cell's total degree,
     * with about a quarter fewer unknowns. */
    bool reduced;
} cell_degrees;

typedef struct {
    int vertex[4], edge[4];
    int children; /* the first of four, each at the corner of its number; 0 for a leaf */
    cell_degrees degrees, inherited; /* children that are given no degrees take the inherited */
} forest_cell;

typedef struct {
    int vertex[2];
    int cell[2];  /* of the edge's own level, or -1 */
    int parent;   /* or -1 */
    int children; /* the first of two, in the edge's direction; 0 if it is whole */
} forest_edge;

/* The mesh's cells, edges and vertices keep their numbers. */
typedef struct {
    kerf_pool pool;
    const kerf_mesh *mesh;
    forest_cell *cells;
    forest_edge *edges;
    uint8_t *powers; /* for each vertex: that of the cells collapsed onto it, or 0 */
    int cell_count, edge_count, vertex_count, leaf_count;
} forest;

cell_address kerf_child_address(cell_address parent, int corner);

/* Starts with the coarse cells, of degree 1. The caller frees the pool, also after a failure. */
bool kerf_forest_start(forest *trees, const kerf_mesh *mesh, kerf_error *error);

/* Splits cells down to `address`, and their neighbours as needed, and sets the degrees there. */
bool kerf_forest_plant(forest *trees, cell_address address, cell_degrees degrees,
                       cell_degrees inherited, kerf_error *error);

/* Asks that all leaves about a corner of the cell at `address` be collapsed onto it, if `map` is a
 * collapsed one. That cell must have been planted. Of two powers the higher counts. */
void kerf_forest_collapse(forest *trees, cell_address address, cell_map map);

/* Splits leaves until those about each singular point are of one level, and none has two such
 * points. Raises their degrees to the power, without which they hold no linear field, and gives
 * them whole interiors. */
bool kerf_forest_conform(forest *trees, kerf_error *error);

/* The map of a leaf's first cell, in a conforming forest. */
cell_map kerf_forest_map(const forest *trees, const forest_cell *leaf);

/* The leaf beside the parent of an edge, or -1 if the edge does not hang. */
int kerf_forest_coarser(const forest *trees, int edge);

#endif
