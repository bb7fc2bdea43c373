/* Who touches whom: twins across sides, and fans around nodes. */
#include "mesh/build/match.h"
#include "mesh/build/tiling.h"

static void set_key(int *keys, int place, int a, int b)
{
    keys[2 * (size_t)place] = a < b ? a : b;
    keys[2 * (size_t)place + 1] = a < b ? b : a;
}

/* For each side, and then each pair, the first of them with the same ends. */
static int *match_ends(const mesh_tiling *tiling, const int *pairs, int pair_count, kerf_pool *pool)
{
    const int sides = 4 * tiling->tile_count, none = tiling->node_count;
    int *keys = KERF_ARRAY(pool, int, 2 * (size_t)(sides + pair_count));
    if (!keys)
        return NULL;
    for (int side = 0; side < sides; side++) {
        const mesh_tile *tile = &tiling->tiles[side / 4];
        if (side % 4 < tile->corner_count)
            set_key(keys, side, tile->node[side % 4], tile->node[tile_next(tile, side % 4)]);
        else
            set_key(keys, side, none, none);
    }
    for (int i = 0; i < pair_count; i++, pairs += 2)
        set_key(keys, sides + i, pairs[0], pairs[1]);
    return kerf_match_keys(pool, keys, 2, sides + pair_count, none);
}

static bool link_sides(mesh_tiling *tiling, const int *first)
{
    for (int side = 0; side < 4 * tiling->tile_count; side++) {
        mesh_tile *tile = &tiling->tiles[side / 4], *other = &tiling->tiles[first[side] / 4];
        const int k = side % 4, other_k = first[side] % 4;
        tile->twin[k] = -1;
        if (first[side] == side || k >= tile->corner_count)
            continue;
        if (other->twin[other_k] >= 0 || other->node[other_k] == tile->node[k])
            return kerf_tile_fail(tiling, tile, "is tangled: it is folded over its neighbour");
        tile->twin[k] = first[side];
        other->twin[other_k] = side;
    }
    return true;
}

static bool part_doubled_sides(mesh_tiling *tiling, const int *inside)
{
    for (int side = 0; side < 4 * tiling->tile_count; side++) {
        mesh_tile *tile = &tiling->tiles[side / 4];
        const int twin = tile->twin[side % 4];
        if (twin < 0 || inside[twin] == inside[side])
            continue;
        if (inside[twin] < 0 || inside[side] < 0)
            return kerf_tile_fail(tiling, tile, "is not of the same order as its neighbour");
        tile->twin[side % 4] = -1;
    }
    return true;
}

bool kerf_tiling_join(mesh_tiling *tiling, const int *inside, const int *pairs, int pair_count,
                      int *found)
{
    kerf_pool scratch = {0};
    const int sides = 4 * tiling->tile_count;
    const int *first = match_ends(tiling, pairs, pair_count, &scratch);
    const bool ok = first ? link_sides(tiling, first) : kerf_out_of_memory(tiling->error);
    for (int i = 0; ok && i < pair_count; i++, found += 2) {
        const int side = first[sides + i];
        found[0] = side < sides ? side : -1;
        found[1] = side < sides ? tiling->tiles[side / 4].twin[side % 4] : -1;
    }
    kerf_pool_free(&scratch);
    return ok && (!inside || part_doubled_sides(tiling, inside));
}

int kerf_tiling_turn(const mesh_tiling *tiling, int corner, bool anticlockwise)
{
    const mesh_tile *tile = &tiling->tiles[corner / 4];
    const int twin = tile->twin[anticlockwise ? tile_previous(tile, corner % 4) : corner % 4];
    if (twin < 0 || anticlockwise)
        return twin;
    return twin - twin % 4 + tile_next(&tiling->tiles[twin / 4], twin % 4);
}

/* The new nodes that each old one has become, as linked lists. */
typedef struct {
    int *head, *next;
} offspring;

static void number_fans(mesh_tiling *tiling, bool *done, kerf_vec2 *nodes, offspring *heirs)
{
    for (int node = 0; node < tiling->node_count; node++)
        heirs->head[node] = -1;
    int count = 0;
    for (int start = 0; start < 4 * tiling->tile_count; start++) {
        if (done[start] || start % 4 >= tiling->tiles[start / 4].corner_count)
            continue;
        const int old = tiling->tiles[start / 4].node[start % 4];
        for (int way = 0; way < 2; way++)
            for (int corner = way ? kerf_tiling_turn(tiling, start, way) : start;
                 corner >= 0 && !done[corner]; corner = kerf_tiling_turn(tiling, corner, way)) {
                tiling->tiles[corner / 4].node[corner % 4] = count;
                done[corner] = true;
            }
        nodes[count] = tiling->nodes[old];
        heirs->next[count] = heirs->head[old];
        heirs->head[old] = count++;
    }
    tiling->node_count = count;
}

static void renumber_points(mesh_tiling *tiling, const offspring *heirs)
{
    for (int g = 0; g < tiling->group_count[KERF_POINT]; g++) {
        mesh_group *group = &tiling->groups[KERF_POINT][g], renewed = {.name = group->name};
        for (int i = 0; i < group->count; i++)
            for (int node = heirs->head[group->members[i]]; node >= 0; node = heirs->next[node])
                if (KERF_RESERVE(&tiling->pool, renewed.members, renewed.count + 1))
                    renewed.members[renewed.count++] = node;
        *group = renewed;
    }
    int *ends = KERF_ARRAY(&tiling->pool, int, 2 * tiling->crack_count);
    for (int i = 0; ends && i < 2 * tiling->crack_count; i++)
        ends[i] = tiling->crack_ends[i] < 0 ? -1 : heirs->head[tiling->crack_ends[i]];
    tiling->crack_ends = ends;
}

bool kerf_tiling_separate(mesh_tiling *tiling)
{
    /* Each fan beyond a node's first begins at a side with no twin. */
    int most = tiling->node_count;
    for (int side = 0; side < 4 * tiling->tile_count; side++)
        most += tiling->tiles[side / 4].twin[side % 4] < 0;
    kerf_pool scratch = {0};
    bool *done = KERF_ARRAY(&scratch, bool, 4 * tiling->tile_count);
    offspring heirs = {KERF_ARRAY(&scratch, int, tiling->node_count),
                       KERF_ARRAY(&scratch, int, most)};
    kerf_vec2 *nodes = KERF_ARRAY(&tiling->pool, kerf_vec2, most);
    const bool ok =
        kerf_pool_ok(&scratch, tiling->error) && kerf_pool_ok(&tiling->pool, tiling->error);
    if (ok) {
        number_fans(tiling, done, nodes, &heirs);
        tiling->nodes = nodes;
        renumber_points(tiling, &heirs);
    }
    kerf_pool_free(&scratch);
    return ok && kerf_pool_ok(&tiling->pool, tiling->error);
}
