/* Replaces the tiles whose maps would be singular at a corner, keeping the body as it is. */
#include "base/vec2.h"
#include "mesh/build/tiling.h"

typedef enum { KEEP, DROP_SIDE, FAN_OUT } remedy;

static kerf_vec2 side_tangent(const mesh_tiling *tiling, const mesh_tile *tile, int side, double s)
{
    kerf_vec2 derivative;
    kerf_bend_at(&tiling->store, tile->bend[side], s, &derivative);
    return vec2_add(derivative, vec2_sub(tiling->nodes[tile->node[tile_next(tile, side)]],
                                         tiling->nodes[tile->node[side]]));
}

static bool has_no_length(const mesh_tile *tile, int side)
{
    return tile->node[side] == tile->node[tile_next(tile, side)];
}

/* Gmsh makes a flat corner when it gives a cell two sides on one smooth curve. */
static remedy diagnose(const mesh_tiling *tiling, const mesh_tile *tile)
{
    bool flat = false, curved = false;
    for (int k = 0; k < tile->corner_count; k++) {
        if (has_no_length(tile, k))
            return DROP_SIDE;
        const kerf_vec2 in = side_tangent(tiling, tile, tile_previous(tile, k), 1);
        const kerf_vec2 out = side_tangent(tiling, tile, k, 0);
        flat = flat || fabs(vec2_cross(in, out)) < WIDEST_WEDGE * vec2_dot(in, out);
        curved = curved || tile->bend[k].count > 0;
    }
    return flat && (curved || tile->corner_count == 4) ? FAN_OUT : KEEP;
}

typedef struct {
    mesh_tiling *tiling;
    mesh_tile *tiles; /* the new ones */
    int count;
    int *first; /* by old tile, and one more: its first new tile */
    int *moved; /* by old side: the new side, or -1 */
} rebuild;

static void move_side(rebuild *self, int old, mesh_tile *tile)
{
    const mesh_tile *from = &self->tiling->tiles[old / 4];
    const int k = tile->corner_count++;
    tile->node[k] = from->node[old % 4];
    tile->bend[k] = from->bend[old % 4];
    tile->source = from->source;
    self->moved[old] = 4 * (int)(tile - self->tiles) + k;
}

/* A triangle for each side, about the tile's middle. */
static void fan_out(rebuild *self, int old)
{
    mesh_tiling *tiling = self->tiling;
    const mesh_tile *from = &tiling->tiles[old];
    const int first = self->count, middle = tiling->node_count++;
    tiling->nodes[middle] = kerf_tile_middle(tiling, from);
    for (int k = 0; k < from->corner_count; k++) {
        mesh_tile *tile = &self->tiles[self->count++];
        move_side(self, 4 * old + k, tile);
        tile->corner_count = 3;
        tile->node[1] = from->node[tile_next(from, k)];
        tile->node[2] = middle;
        tile->twin[1] = 4 * (first + tile_next(from, k)) + 2;
        tile->twin[2] = 4 * (first + tile_previous(from, k)) + 1;
    }
}

/* A triangle that has lost a side vanishes, and its two neighbours meet. */
static void close_gap(mesh_tiling *tiling, const mesh_tile *tile)
{
    int twins[2] = {-1, -1}, count = 0;
    for (int k = 0; k < tile->corner_count && count < 2; k++)
        if (!has_no_length(tile, k))
            twins[count++] = tile->twin[k];
    for (int i = 0; i < 2; i++)
        if (twins[i] >= 0)
            tiling->tiles[twins[i] / 4].twin[twins[i] % 4] = twins[!i];
}

static void replace_tile(rebuild *self, int old)
{
    const mesh_tile *from = &self->tiling->tiles[old];
    const remedy cure = diagnose(self->tiling, from);
    int lasting = 0;
    for (int k = 0; k < 4; k++) {
        self->moved[4 * old + k] = -1;
        lasting += k < from->corner_count && !has_no_length(from, k);
    }
    if (cure == FAN_OUT) {
        fan_out(self, old);
    } else if (lasting < 3) {
        close_gap(self->tiling, from);
    } else {
        mesh_tile *tile = &self->tiles[self->count++];
        tile->bulge = cure == KEEP ? from->bulge : (mesh_modes){0};
        for (int k = 0; k < from->corner_count; k++)
            if (!has_no_length(from, k))
                move_side(self, 4 * old + k, tile);
    }
    self->first[old + 1] = self->count;
}

static void move_group(rebuild *self, kerf_group_kind kind, mesh_group *group)
{
    int *members = KERF_ARRAY(&self->tiling->pool, int, 4 * (size_t)group->count), count = 0;
    for (int i = 0; members && i < group->count; i++) {
        const int old = group->members[i];
        if (kind == KERF_REGION)
            for (int tile = self->first[old]; tile < self->first[old + 1]; tile++)
                members[count++] = tile;
        else if (self->moved[old] >= 0)
            members[count++] = self->moved[old];
    }
    *group = (mesh_group){group->name, members, count};
}

bool kerf_tiling_repair(mesh_tiling *tiling)
{
    int ailing = 0;
    for (int i = 0; i < tiling->tile_count; i++)
        ailing += diagnose(tiling, &tiling->tiles[i]) != KEEP;
    if (ailing == 0)
        return true;
    rebuild self = {
        .tiling = tiling,
        .tiles = KERF_ARRAY(&tiling->pool, mesh_tile, tiling->tile_count + 3 * ailing),
        .first = KERF_ARRAY(&tiling->pool, int, tiling->tile_count + 1),
        .moved = KERF_ARRAY(&tiling->pool, int, 4 * tiling->tile_count),
    };
    if (!KERF_RESERVE(&tiling->pool, tiling->nodes, tiling->node_count + ailing) ||
        tiling->pool.failed)
        return kerf_out_of_memory(tiling->error);
    for (int i = 0; i < tiling->tile_count; i++)
        replace_tile(&self, i);
    for (int old = 0; old < 4 * tiling->tile_count; old++) {
        const int side = self.moved[old], twin = tiling->tiles[old / 4].twin[old % 4];
        if (side >= 0)
            self.tiles[side / 4].twin[side % 4] = twin < 0 ? -1 : self.moved[twin];
    }
    for (int kind = KERF_SIDE; kind <= KERF_REGION; kind++)
        for (int g = 0; g < tiling->group_count[kind]; g++)
            move_group(&self, (kerf_group_kind)kind, &tiling->groups[kind][g]);
    if (self.count == 0)
        return kerf_tile_fail(tiling, tiling->tiles, "is degenerate: it is flat");
    tiling->tiles = self.tiles;
    tiling->tile_count = self.count;
    return kerf_pool_ok(&tiling->pool, tiling->error);
}
