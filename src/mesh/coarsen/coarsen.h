/* Turns a triangulation into few, well-shaped quadrilaterals that keep its curves. */
#ifndef KERF_MESH_COARSEN_COARSEN_H
#define KERF_MESH_COARSEN_COARSEN_H

#include "base/pool.h"

/* A circle, or with no radius the line through `origin` along a unit vector. */
typedef struct {
    kerf_vec2 origin, direction;
    double radius;
} coarse_curve;

/* An edge on a curve. On a circle it is the shorter arc. */
typedef struct {
    int node[2], curve;
} coarse_edge;

/* A node that must stay. One with a weight may be a singular point: no cell gets two of those, and
 * the distortion of its cells counts that many times. */
typedef struct {
    int node;
    double weight;
} coarse_vertex;

/* A place where the solution is singular, in the body or behind an arc. An edge should be no
 * longer than `ratio` times the distance of its middle, or times `radius` if that is more. */
typedef struct {
    kerf_vec2 center;
    double radius, ratio;
    int node; /* the pole itself, or one on the arc */
} coarse_pole;

typedef struct {
    int node[4];
    int source; /* a triangle that no curve parts from it */
} coarse_cell;

/* Every node at which curves end or meet is among the vertices. */
typedef struct {
    kerf_vec2 *nodes;
    coarse_cell *cells;
    coarse_edge *edges;
    const coarse_curve *curves;
    const coarse_vertex *vertices;
    const coarse_pole *poles;
    int node_count, cell_count, edge_count, curve_count, vertex_count, pole_count;
    double longest; /* edge that is wanted */
    double price;   /* of a cell, in units of distortion */
} coarse_mesh;

/* Replaces the triangles of `mesh` by quadrilaterals, and its nodes and edges to suit, with arrays
 * in `pool`. Vertices keep their numbers, and some nodes are left unused. */
bool kerf_coarsen(coarse_mesh *mesh, kerf_pool *pool, kerf_error *error);

#endif
