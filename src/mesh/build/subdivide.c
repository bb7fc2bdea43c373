/* Splits every tile into quadrilaterals. Child k has the tile's corner k, the middle of its side k,
 * its own middle, and the middle of the side before. */
#include "base/vec2.h"
#include "mesh/build/tiling.h"

/* The corners and then the middle of a triangle and of a quadrilateral, as (s, t). */
static const kerf_vec2 landmarks[2][5] = {
    {{0, 0}, {1, 0}, {0, 1}, {1.0 / 3, 1.0 / 3}},
    {{0, 0}, {1, 0}, {1, 1}, {0, 1}, {0.5, 0.5}},
};

static kerf_vec2 between(kerf_vec2 a, kerf_vec2 b, double fraction)
{
    return vec2_add(vec2_scale(1 - fraction, a), vec2_scale(fraction, b));
}

static kerf_vec2 bilinear(const kerf_vec2 corner[4], double s, double t)
{
    return between(between(corner[0], corner[1], s), between(corner[3], corner[2], s), t);
}

/* A child's corners in its parent, and the parent's offsets there. */
typedef struct {
    const mesh_tile *parent;
    kerf_vec2 place[4], offset[4];
} child_view;

/* The parent's offset from the straight child. */
static kerf_vec2 child_offset(const mode_store *store, const child_view *view, double s, double t)
{
    const kerf_vec2 place = bilinear(view->place, s, t);
    return vec2_sub(kerf_tile_offset(store, view->parent, place.x, place.y),
                    bilinear(view->offset, s, t));
}

static void curve_child(mode_store *store, const mesh_tile *parent, int k, mesh_tile *child)
{
    const kerf_vec2 *mark = landmarks[parent->corner_count - 3];
    const int before = tile_previous(parent, k);
    child_view view = {.parent = parent,
                       .place = {mark[k], between(mark[k], mark[tile_next(parent, k)], 0.5),
                                 mark[parent->corner_count], between(mark[k], mark[before], 0.5)}};
    for (int i = 1; i < 4; i++)
        view.offset[i] = kerf_tile_offset(store, parent, view.place[i].x, view.place[i].y);
    child->bend[0] = kerf_bend_half(store, parent->bend[k], 0);
    child->bend[3] = kerf_bend_half(store, parent->bend[before], 1);
    kerf_vec2 offsets[BULGE_MODES];
    for (int side = 1; side <= 2; side++) {
        for (int i = 0; i < 2; i++) {
            const mesh_place at = kerf_mesh_side_place(0, side, (i + 1.0) / 3);
            offsets[i] = child_offset(store, &view, at.s, at.t);
        }
        child->bend[side] = kerf_bend_through(store, offsets);
    }
    for (int i = 0; i < BULGE_MODES; i++) {
        const double s = (i % 2 ? 2.0 : 1.0) / 3, t = (i < 2 ? 1.0 : 2.0) / 3;
        offsets[i] =
            vec2_sub(child_offset(store, &view, s, t), kerf_tile_offset(store, child, s, t));
    }
    child->bulge = kerf_bulge_through(store, offsets);
}

/* The first (0) or second (1) half of a side. `first_child` is by parent. */
static int half_side(const mesh_tiling *tiling, const int *first_child, int side, int half)
{
    if (side < 0)
        return -1;
    const int k = half ? tile_next(&tiling->tiles[side / 4], side % 4) : side % 4;
    return 4 * (first_child[side / 4] + k) + 3 * half;
}

static int add_node(mesh_tiling *tiling, kerf_vec2 position)
{
    tiling->nodes[tiling->node_count] = position;
    return tiling->node_count++;
}

static int side_middle(mesh_tiling *tiling, const int *first_child, const mesh_tile *children,
                       int side)
{
    const mesh_tile *tile = &tiling->tiles[side / 4];
    const int k = side % 4, twin = tile->twin[k];
    if (twin >= 0 && twin < side)
        return children[first_child[twin / 4] + twin % 4].node[1];
    const kerf_vec2 *at = tiling->nodes;
    return add_node(tiling,
                    vec2_add(between(at[tile->node[k]], at[tile->node[tile_next(tile, k)]], 0.5),
                             kerf_bend_at(&tiling->store, tile->bend[k], 0.5, NULL)));
}

static void split_tile(mesh_tiling *tiling, const int *first_child, int index, mesh_tile *children)
{
    const mesh_tile *tile = &tiling->tiles[index];
    const int middle = add_node(tiling, kerf_tile_middle(tiling, tile));
    int middles[4] = {0}, modes = 0;
    for (int k = 0; k < tile->corner_count; k++) {
        middles[k] = side_middle(tiling, first_child, children, 4 * index + k);
        modes += tile->bend[k].count;
    }
    for (int k = 0, first = first_child[index]; k < tile->corner_count; k++) {
        const int before = tile_previous(tile, k);
        children[first + k] = (mesh_tile){
            .corner_count = 4,
            .node = {tile->node[k], middles[k], middle, middles[before]},
            .twin = {half_side(tiling, first_child, tile->twin[k], 1),
                     4 * (first + tile_next(tile, k)) + 2, 4 * (first + before) + 1,
                     half_side(tiling, first_child, tile->twin[before], 0)},
            .source = tile->source,
        };
        if (modes > 0)
            curve_child(&tiling->store, tile, k, &children[first + k]);
    }
}

static void split_group(mesh_tiling *tiling, const int *first_child, kerf_group_kind kind,
                        mesh_group *group)
{
    int *members = KERF_ARRAY(&tiling->pool, int, 4 * (size_t)group->count), count = 0;
    for (int i = 0; members && i < group->count; i++) {
        const int member = group->members[i];
        const int parts = kind == KERF_SIDE ? 2 : tiling->tiles[member].corner_count;
        for (int part = 0; part < parts; part++)
            members[count++] = kind == KERF_SIDE ? half_side(tiling, first_child, member, part)
                                                 : first_child[member] + part;
    }
    *group = (mesh_group){group->name, members, count};
}

bool kerf_tiling_subdivide(mesh_tiling *tiling)
{
    int *first_child = KERF_ARRAY(&tiling->pool, int, tiling->tile_count), count = 0;
    for (int i = 0; first_child && i < tiling->tile_count; i++) {
        first_child[i] = count;
        count += tiling->tiles[i].corner_count;
    }
    if (count > KERF_MAX_CELLS)
        return kerf_fail(tiling->error, KERF_PAST_LIMIT,
                         "the cells make %d quadrilaterals, and the limit is %d", count,
                         KERF_MAX_CELLS);
    mesh_tile *children = KERF_ARRAY(&tiling->pool, mesh_tile, count);
    if (!first_child || !children ||
        !KERF_RESERVE(&tiling->pool, tiling->nodes,
                      tiling->node_count + tiling->tile_count + count))
        return kerf_out_of_memory(tiling->error);
    for (int i = 0; i < tiling->tile_count; i++)
        split_tile(tiling, first_child, i, children);
    for (int kind = KERF_SIDE; kind <= KERF_REGION; kind++)
        for (int g = 0; g < tiling->group_count[kind]; g++)
            split_group(tiling, first_child, (kerf_group_kind)kind, &tiling->groups[kind][g]);
    tiling->tiles = children;
    tiling->tile_count = count;
    return kerf_pool_ok(&tiling->pool, tiling->error);
}
