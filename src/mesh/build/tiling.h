/* A mesh in the making: anticlockwise triangles and quadrilaterals that know their neighbours.
 * Side k of tile i, from its corner k to the next, is known by the number 4 i + k, as is that
 * corner. Each step returns false with the error set. */
#ifndef KERF_MESH_BUILD_TILING_H
#define KERF_MESH_BUILD_TILING_H

#include "kerf/draft.h"
#include "mesh/mesh.h"

typedef struct {
    int corner_count;
    int node[4];
    int twin[4]; /* the neighbour's side, or -1 */
    mesh_modes bend[4];
    mesh_modes bulge; /* of a triangle, one mode: the offset of its middle */
    int source;       /* the draft's cell */
} mesh_tile;

typedef struct {
    kerf_pool pool;
    kerf_vec2 *nodes;
    mesh_tile *tiles;
    mesh_group *groups[3]; /* of sides, tiles and nodes; members may repeat */
    int node_count, tile_count, group_count[3];
    const int *crack_ends; /* as in a draft; -1 for an end that is no tip */
    int crack_count;
    mode_store store;
    bool *is_cut;   /* by side group: given as a crack. NULL for a stored mesh, which is final */
    bool *declared; /* by edge of the finished mesh: in such a group */
    double filled;  /* as in the mesh */
    kerf_warnings warnings;
    int bad_cell;
    kerf_error *error;
} mesh_tiling;

static inline int tile_next(const mesh_tile *tile, int corner)
{
    return corner + 1 == tile->corner_count ? 0 : corner + 1;
}

static inline int tile_previous(const mesh_tile *tile, int corner)
{
    return corner == 0 ? tile->corner_count - 1 : corner - 1;
}

/* tile.c: the offset from the straight tile at (s, t). A triangle's corners are (0, 0), (1, 0) and
 * (0, 1), where this is not defined. */
kerf_vec2 kerf_tile_offset(const mode_store *store, const mesh_tile *tile, double s, double t);

/* The position at (s, t) in the straight tile, from its corner 0. */
kerf_vec2 kerf_tile_straight(const mesh_tiling *tiling, const mesh_tile *tile, double s, double t);

/* Where the middle of a tile is. */
kerf_vec2 kerf_tile_middle(const mesh_tiling *tiling, const mesh_tile *tile);

/* Fails with "the cell at (x, y)" and the complaint. */
bool kerf_tile_fail(mesh_tiling *tiling, const mesh_tile *tile, const char *complaint);

/* element.c: makes the tile of a draft's cell. `inside[k]` gets a node inside side k, or -1. */
bool kerf_tile_from_cell(mesh_tiling *tiling, const kerf_draft_cell *cell, mesh_tile *tile,
                         int inside[4]);

/* join.c: finds the twins. Sides with the same ends stay apart if `inside`, which may be NULL,
 * gives them different nodes. For each of `pair_count` pairs of nodes, `found` gets the two sides
 * that run between them, or -1. */
bool kerf_tiling_join(mesh_tiling *tiling, const int *inside, const int *pairs, int pair_count,
                      int *found);

/* The next corner around the same node, or -1 at the boundary. */
int kerf_tiling_turn(const mesh_tiling *tiling, int corner, bool anticlockwise);

/* Gives each fan of tiles a node of its own, and numbers the nodes as the corners meet them. */
bool kerf_tiling_separate(mesh_tiling *tiling);

/* draft.c */
bool kerf_tiling_from_draft(mesh_tiling *tiling, const kerf_draft *draft);

/* repair.c: removes the sides that have one node at both ends, and splits the tiles that have a
 * flat corner. */
bool kerf_tiling_repair(mesh_tiling *tiling);

/* subdivide.c: splits each tile into one quadrilateral per corner. */
bool kerf_tiling_subdivide(mesh_tiling *tiling);

/* finish.c: makes the mesh from quadrilaterals with separate fans. */
kerf_mesh *kerf_tiling_finish(mesh_tiling *tiling);

/* locate.c: a step of that. The others are in mesh/cracks/. */
bool kerf_mesh_index(kerf_mesh *mesh, kerf_error *error);

#endif
