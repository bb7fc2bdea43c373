/* A mesh of quadrilaterals that is changed by trials, each of which is kept or undone.
 *
 * Invariant: the sides of the anticlockwise cells cancel in pairs, but for those on the boundary.
 * So if no cell is folded, the cells cover the body once, and no move needs a check of topology. */
#ifndef KERF_MESH_COARSEN_QUADS_H
#define KERF_MESH_COARSEN_QUADS_H

#include "base/vec2.h"
#include "mesh/coarsen/coarsen.h"

enum { MOST_AT_NODE = 16, MOST_IN_TRIAL = 128 };

/* The distortion of a cell that is not allowed is at least this. */
#define FORBIDDEN 1e12

/* The far end of an edge on a curve. */
typedef struct {
    int node, curve;
} quad_link;

/* One that is not fixed is free if it has no links, and else slides between its two. */
typedef struct {
    kerf_vec2 at;
    double weight;
    bool fixed, on_arc;
    int pole;  /* the one that asks for the shortest edges here, or -1 */
    int trial; /* the last that changed it */
    int cell_count, link_count;
    int cells[MOST_AT_NODE];
    quad_link links[MOST_AT_NODE];
} quad_node;

typedef struct {
    int node[4];
    int source; /* -1 once it is removed */
    int trial;
    double distortion;
} quad_cell;

/* What the running trial has changed, as it was before. */
typedef struct {
    int number;
    bool overflowed;
    int first_new_node, first_new_cell, node_count, cell_count;
    int node_index[MOST_IN_TRIAL], cell_index[MOST_IN_TRIAL];
    quad_node nodes[MOST_IN_TRIAL];
    quad_cell cells[MOST_IN_TRIAL];
} quad_trial;

typedef struct {
    quad_node *nodes;
    quad_cell *cells;
    int node_count, cell_count, capacity;
    const coarse_curve *curves;
    const coarse_pole *poles;
    double longest, price;
    quad_trial trial;
} quad_mesh;

static inline bool quad_is_free(const quad_node *node)
{
    return !node->fixed && node->link_count == 0;
}

/* The node that comes `steps` after `node` in a cell. */
static inline int quad_after(const quad_cell *cell, int node, int steps)
{
    const int corner = (cell->node[1] == node) + 2 * (cell->node[2] == node);
    return cell->node[((cell->node[3] == node ? 3 : corner) + steps) % 4];
}

/* The curve of the edge between two nodes, or -1. */
static inline int quad_curve(const quad_node *from, int to)
{
    for (int i = 0; i < from->link_count; i++)
        if (from->links[i].node == to)
            return from->links[i].curve;
    return -1;
}

/* The square of the longest edge that a pole allows at a place. */
static inline double quad_allowed_square(const coarse_pole *pole, kerf_vec2 place)
{
    const kerf_vec2 offset = vec2_sub(place, pole->center);
    const double square = vec2_dot(offset, offset), least = pole->radius * pole->radius;
    return pole->ratio * pole->ratio * (square > least ? square : least);
}

/* quads.c */
void kerf_quads_begin(quad_mesh *mesh);
void kerf_quads_undo(quad_mesh *mesh);
/* By how much the trial has raised the cost. Infinite if it has left a forbidden cell. */
double kerf_quads_change(const quad_mesh *mesh);
quad_node *kerf_quads_edit_node(quad_mesh *mesh, int node);
quad_cell *kerf_quads_edit_cell(quad_mesh *mesh, int cell);
int kerf_quads_add_node(quad_mesh *mesh, kerf_vec2 at);
void kerf_quads_add_cell(quad_mesh *mesh, const int node[4], int source);
void kerf_quads_set_cell(quad_mesh *mesh, int cell, const int node[4]);
void kerf_quads_remove_cell(quad_mesh *mesh, int cell);
void kerf_quads_add_link(quad_mesh *mesh, int from, int to, int curve);
/* Gives the cells and links of `dropped` to `kept`. */
void kerf_quads_merge(quad_mesh *mesh, int dropped, int kept);
/* The cell with a side from one node to the other, or -1. */
int kerf_quads_left_of(const quad_mesh *mesh, int from, int to);

/* distortion.c */
double kerf_quads_distortion(const quad_mesh *mesh, const quad_cell *cell);
kerf_vec2 kerf_quads_project(const coarse_curve *curve, kerf_vec2 point);

/* smooth.c: moves a node to where its cells are less distorted. */
void kerf_quads_smooth(quad_mesh *mesh, int node);

/* moves.c: makes the first move at a cell's corner that lowers the cost. The trial then holds what
 * it changed. */
bool kerf_quads_improve(quad_mesh *mesh, int cell, int corner);

#endif
