/* Thin slits with blunt ends, and the walk along a tiling's boundary that finds them. */
#ifndef KERF_MESH_CRACKS_SLITS_H
#define KERF_MESH_CRACKS_SLITS_H

#include "base/vec2.h"
#include "mesh/build/tiling.h"

/* The node at which a side starts (0) or ends (1). */
static inline int side_node(const mesh_tiling *tiling, int side, int end)
{
    const mesh_tile *tile = &tiling->tiles[side / 4];
    return tile->node[end ? tile_next(tile, side % 4) : side % 4];
}

static inline kerf_vec2 side_end(const mesh_tiling *tiling, int side, int end)
{
    return tiling->nodes[side_node(tiling, side, end)];
}

static inline kerf_vec2 side_chord(const mesh_tiling *tiling, int side)
{
    return vec2_sub(side_end(tiling, side, 1), side_end(tiling, side, 0));
}

static inline mesh_modes side_bend(const mesh_tiling *tiling, int side)
{
    return tiling->tiles[side / 4].bend[side % 4];
}

static inline kerf_vec2 side_point(const mesh_tiling *tiling, int side, double s)
{
    return vec2_add(vec2_step(side_end(tiling, side, 0), s, side_chord(tiling, side)),
                    kerf_bend_at(&tiling->store, side_bend(tiling, side), s, NULL));
}

static inline bool side_on_boundary(const mesh_tiling *tiling, int side)
{
    const mesh_tile *tile = &tiling->tiles[side / 4];
    return side % 4 < tile->corner_count && tile->twin[side % 4] < 0;
}

/* The side of the boundary beyond the start (0) or the end (1) of this one. */
static inline int side_beyond(const mesh_tiling *tiling, int side, int end)
{
    int corner = end ? side - side % 4 + tile_next(&tiling->tiles[side / 4], side % 4) : side;
    for (int next = corner; next >= 0; next = kerf_tiling_turn(tiling, corner, !end))
        corner = next;
    return end ? corner
               : corner - corner % 4 + tile_previous(&tiling->tiles[corner / 4], corner % 4);
}

/* area.c: an origin near the body saves digits. */
double kerf_tiling_area(const mesh_tiling *tiling, kerf_vec2 origin);

typedef struct {
    int node;           /* of the boundary, the nearest to the tip */
    kerf_vec2 tip;      /* where the slit ends */
    kerf_vec2 ahead;    /* as in kerf_tip */
    double width;       /* where the slit first becomes as thin as a crack's wedge */
    double length;      /* of the whole slit */
    double moved;       /* the distance from the end of the straight edges to `tip` */
    double uncertainty; /* of `tip`, where one curved edge runs round the end */
} slit_end;

/* slits.c: lists the blunt ends in `pool`, which remembers a lack of memory. */
int kerf_find_slit_ends(const mesh_tiling *tiling, kerf_pool *pool, slit_end **ends);

/* apex.c: places the tip on the boundary from the side face[0] to the side face[1]. It needs
 * `ahead` and `width`. */
void kerf_place_slit_tip(const mesh_tiling *tiling, const int face[2], slit_end *end);

/* The nodes that are to merge into one tip. */
typedef struct {
    const mesh_tiling *tiling;
    const slit_end *end;
    kerf_pool *pool;
    int *corner;  /* by node: one of its corners; for a node of the boundary, its side there */
    bool *merges; /* by node */
    int *nodes, count;
    int face[2]; /* the sides of the boundary that arrive at these nodes, and that leave them */
} node_cluster;

/* cluster.c: replaces the cluster by that of `end`. False if there is none that leaves all tiles
 * convex. */
bool kerf_gather_cluster(node_cluster *cluster, const slit_end *end);

/* The next corner round a node, from `cluster->corner[node]` on; -1 after the last. */
static inline int cluster_turn(const node_cluster *cluster, int node, int corner)
{
    const int next = kerf_tiling_turn(cluster->tiling, corner, true);
    return next == cluster->corner[node] ? -1 : next;
}

#endif
