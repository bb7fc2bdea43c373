/* A draft: nodes, cells and names as a mesh generator gives them, from which a mesh is built. */
#ifndef KERF_DRAFT_H
#define KERF_DRAFT_H

#include "kerf/mesh.h"

/* A triangle of 3, 6, 9 or 10 nodes or a quadrilateral of 4, 8, 9, 12 or 16, in Gmsh's order: the
 * corners, either way round, then the nodes inside each side in turn, then the inner nodes. Quarter
 * points only give the shape of a side. */
typedef struct {
    int corner_count, node_count;
    const int *nodes;
} kerf_draft_cell;

/* Groups of one kind and one name are joined. */
typedef struct {
    kerf_group_kind kind;
    const char *name;
    const int *members; /* cells of a region, nodes of a point, or two nodes per edge of a side */
    int count;          /* of cells, nodes or edges */
    bool cut;           /* a side along which the body is to be cut, to make a crack */
} kerf_draft_group;

/* Bends the edge between two nodes into the shorter arc about a centre. */
typedef struct {
    int node[2];
    kerf_vec2 center;
} kerf_draft_arc;

/* Nodes and cells are numbered from 0. All but the nodes and cells may be left out. */
typedef struct {
    const kerf_vec2 *nodes;
    const kerf_draft_cell *cells;
    const kerf_draft_group *groups;
    const kerf_draft_arc *arcs;
    const int *crack_ends; /* two nodes per crack, which order and label the tips */
    int node_count, cell_count, group_count, arc_count, crack_count;
} kerf_draft;

/* Builds a mesh. Quadrilaterals alone keep their order and, if anticlockwise, their corners. If
 * there are triangles, or a crack of one edge between two tips, each cell is split at its middle.
 * Nodes are never merged by position, and cracks drawn as doubled nodes or thin wedges are found.
 * On failure `*bad_cell`, if asked for, is the cell at fault or -1. */
kerf_mesh *kerf_mesh_new(const kerf_draft *draft, int *bad_cell, kerf_error *error);

#endif
