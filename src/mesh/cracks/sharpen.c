/* Gives each thin slit a tip, by merging the nodes about its blunt end into one.
 *
 * A merge leaves tiles with sides of no length until they are repaired. So the ends are taken in
 * rounds, in each of which no tile is touched twice. */
#include "mesh/cracks/cracks.h"
#include "mesh/cracks/slits.h"

/* As fractions of a slit's length: a shift of the tip and a width that show in K's third digit. */
static const double telling_shift = 2e-3, telling_width = 1e-2;

typedef struct {
    mesh_tiling *tiling;
    node_cluster cluster;
    bool *touched;  /* by node: a tile of it has changed in this round */
    bool *named;    /* by node: it is a named point, or the names of the boundary change there */
    double *groups; /* by tile, and then by side: a fingerprint of the groups that hold it */
    int *new_node, *new_side; /* what each has become, plus one; 0 if it is as it was */
} merge_round;

static double *side_groups(const merge_round *round)
{
    return round->groups + round->tiling->tile_count;
}

static void note_groups(const merge_round *round)
{
    const mesh_tiling *tiling = round->tiling;
    for (int kind = 0; kind < 3; kind++)
        for (int g = 0; g < tiling->group_count[kind]; g++)
            for (int i = 0; i < tiling->groups[kind][g].count; i++) {
                const int member = tiling->groups[kind][g].members[i];
                if (kind == KERF_POINT)
                    round->named[member] = true;
                else
                    (kind == KERF_SIDE ? side_groups(round) : round->groups)[member] += sqrt(2 + g);
            }
}

static bool start_round(merge_round *round, mesh_tiling *tiling, kerf_pool *pool)
{
    const int nodes = tiling->node_count, sides = 4 * tiling->tile_count;
    *round = (merge_round){.tiling = tiling,
                           .cluster = {.tiling = tiling,
                                       .pool = pool,
                                       .corner = KERF_ARRAY(pool, int, nodes),
                                       .merges = KERF_ARRAY(pool, bool, nodes)},
                           .touched = KERF_ARRAY(pool, bool, nodes),
                           .named = KERF_ARRAY(pool, bool, nodes),
                           .groups = KERF_ARRAY(pool, double, tiling->tile_count + sides),
                           .new_node = KERF_ARRAY(pool, int, nodes),
                           .new_side = KERF_ARRAY(pool, int, sides)};
    if (!kerf_pool_ok(pool, tiling->error))
        return false;
    note_groups(round);
    int *corner = round->cluster.corner;
    for (int node = 0; node < nodes; node++)
        corner[node] = -1;
    for (int side = 0; side < sides; side++) {
        if (side % 4 >= tiling->tiles[side / 4].corner_count)
            continue;
        const int node = side_node(tiling, side, 0);
        if (corner[node] < 0 || side_on_boundary(tiling, side))
            corner[node] = side;
        if (side_on_boundary(tiling, side) &&
            side_groups(round)[side] != side_groups(round)[side_beyond(tiling, side, 0)])
            round->named[node] = true;
    }
    return true;
}

/* Whether the merge moves a named place, or a border of regions, by more than the slit is wide. */
static bool moves_names(const merge_round *round)
{
    const node_cluster *cluster = &round->cluster;
    const mesh_tiling *tiling = round->tiling;
    const double width = cluster->end->width;
    for (int i = 0; i < cluster->count; i++) {
        const int node = cluster->nodes[i];
        const kerf_vec2 shift = vec2_sub(cluster->end->tip, tiling->nodes[node]);
        if (round->named[node] && vec2_length(shift) > 2 * width)
            return true;
        for (int k = cluster->corner[node]; k >= 0; k = cluster_turn(cluster, node, k)) {
            const int twin = tiling->tiles[k / 4].twin[k % 4];
            if (twin >= 0 &&
                (side_groups(round)[k] > 0 || round->groups[k / 4] != round->groups[twin / 4]) &&
                fabs(vec2_cross(vec2_unit(side_chord(tiling, k)), shift)) > 2 * width)
                return true;
        }
    }
    return false;
}

static void warn_of_changes(const merge_round *round)
{
    const slit_end *end = round->cluster.end;
    kerf_warnings *list = &round->tiling->warnings;
    kerf_pool *pool = &round->tiling->pool;
    if (end->moved > telling_shift * end->length)
        kerf_warn(list, pool,
                  "the tip at (%.6g, %.6g) was moved there by %.2g, to the end of the ellipse on "
                  "which the slit's nodes lie; put a node at the slit's end",
                  end->tip.x, end->tip.y, end->moved);
    if (end->uncertainty > telling_shift * end->length)
        kerf_warn(list, pool,
                  "one curved edge runs round the end of the slit at (%.6g, %.6g), so the tip may "
                  "have been moved by %.2g; put a node at the slit's end",
                  end->tip.x, end->tip.y, end->uncertainty);
    if (end->width > telling_width * end->length)
        kerf_warn(
            list, pool,
            "the slit that ends at (%.6g, %.6g) is %.2g wide, %.2g %% of its length, and was "
            "given a sharp tip; draw a crack as a curve, or name the end \"blunt\" to keep a notch",
            end->tip.x, end->tip.y, end->width, 100 * end->width / end->length);
    if (moves_names(round))
        kerf_warn(list, pool,
                  "giving the slit a tip at (%.6g, %.6g) moved a named point, side or region near "
                  "it; draw the crack as a curve, or name its end \"blunt\" to keep a notch",
                  end->tip.x, end->tip.y);
}

static bool vanishes(const node_cluster *cluster, int side)
{
    const mesh_tile *tile = &cluster->tiling->tiles[side / 4];
    int kept = 0;
    for (int k = 0; k < tile->corner_count; k++)
        kept += !cluster->merges[tile->node[k]];
    return kept < 2;
}

/* The side that is on the boundary once the tiles between it and a face have vanished. */
static int successor(const node_cluster *cluster, int way)
{
    int side = cluster->face[way];
    while (side >= 0 && vanishes(cluster, side)) {
        const mesh_tile *tile = &cluster->tiling->tiles[side / 4];
        side = tile->twin[way ? tile_next(tile, side % 4) : tile_previous(tile, side % 4)];
    }
    return side;
}

/* A side keeps its curve if its end hardly moves. On a face, a bend that is less than the slit's
 * width is the rounding of the end, and no curve of the crack. */
static void straighten(const merge_round *round, int side, double shift)
{
    const node_cluster *cluster = &round->cluster;
    mesh_tile *tiles = round->tiling->tiles;
    const int twin = tiles[side / 4].twin[side % 4];
    const kerf_vec2 chord = side_chord(round->tiling, side);
    const kerf_vec2 sag =
        kerf_bend_at(&round->tiling->store, side_bend(round->tiling, side), 0.5, NULL);
    if (shift < 0.05 * vec2_length(chord) && !vanishes(cluster, side) &&
        (twin < 0 ? fabs(vec2_cross(vec2_unit(chord), sag)) > cluster->end->width / 2
                  : !vanishes(cluster, twin)))
        return;
    tiles[side / 4].bend[side % 4] = tiles[side / 4].bulge = (mesh_modes){0};
    if (twin >= 0)
        tiles[twin / 4].bend[twin % 4] = tiles[twin / 4].bulge = (mesh_modes){0};
}

static void merge(const merge_round *round)
{
    const node_cluster *cluster = &round->cluster;
    mesh_tiling *tiling = round->tiling;
    const int kept = cluster->end->node;
    for (int way = 0; way < 2; way++)
        round->new_side[cluster->face[way]] = successor(cluster, way) + 1;
    for (int i = 0; i < cluster->count; i++) {
        const int node = cluster->nodes[i];
        const double shift = vec2_distance(tiling->nodes[node], cluster->end->tip);
        for (int k = cluster->corner[node]; k >= 0; k = cluster_turn(cluster, node, k)) {
            straighten(round, k, shift);
            straighten(round, k - k % 4 + tile_previous(&tiling->tiles[k / 4], k % 4), shift);
        }
    }
    for (int i = 0; i < cluster->count; i++) {
        const int node = cluster->nodes[i];
        round->new_node[node] = kept + 1;
        for (int k = cluster->corner[node]; k >= 0; k = cluster_turn(cluster, node, k)) {
            mesh_tile *tile = &tiling->tiles[k / 4];
            for (int j = 0; j < tile->corner_count; j++)
                round->touched[tile->node[j]] = true;
            tile->node[k % 4] = kept;
        }
    }
    tiling->nodes[kept] = cluster->end->tip;
}

static bool must_wait(const merge_round *round)
{
    for (int i = 0; i < round->cluster.count; i++)
        if (round->touched[round->cluster.nodes[i]])
            return true;
    for (int way = 0; way < 2 && round->cluster.count > 0; way++)
        if (round->touched[side_node(round->tiling, round->cluster.face[way], way)])
            return true;
    return false;
}

static void renumber(mesh_tiling *tiling, kerf_group_kind kind, const int *numbers)
{
    for (int g = 0; g < tiling->group_count[kind]; g++) {
        const mesh_group *group = &tiling->groups[kind][g];
        for (int i = 0; i < group->count; i++)
            if (numbers[group->members[i]])
                group->members[i] = numbers[group->members[i]] - 1;
    }
}

/* Returns the number of ends that are left, at the front of the list. */
static int run_round(merge_round *round, slit_end *ends, int count)
{
    int left = 0;
    for (int k = 0; k < count; k++) {
        if (round->new_node[ends[k].node] || round->cluster.corner[ends[k].node] < 0)
            continue;
        const bool found = kerf_gather_cluster(&round->cluster, &ends[k]);
        if (must_wait(round)) {
            ends[left++] = ends[k];
        } else if (found) {
            warn_of_changes(round);
            merge(round);
        } else {
            kerf_warn(
                &round->tiling->warnings, &round->tiling->pool,
                "the thin slit that ends at (%.6g, %.6g) stays a notch, since the cells there "
                "cannot be drawn to a tip; draw a crack as a curve, or name the end \"blunt\"",
                ends[k].tip.x, ends[k].tip.y);
        }
    }
    renumber(round->tiling, KERF_POINT, round->new_node);
    renumber(round->tiling, KERF_SIDE, round->new_side);
    return left;
}

bool kerf_tiling_sharpen(mesh_tiling *tiling)
{
    kerf_pool pool = {0};
    slit_end *ends = NULL;
    int count = kerf_find_slit_ends(tiling, &pool, &ends);
    bool ok = kerf_pool_ok(&pool, tiling->error);
    while (ok && count > 0) {
        const kerf_vec2 origin = ends->tip;
        const double area = kerf_tiling_area(tiling, origin);
        kerf_pool scratch = {0};
        merge_round round;
        ok = start_round(&round, tiling, &scratch);
        count = ok ? run_round(&round, ends, count) : 0;
        ok = ok && kerf_pool_ok(&scratch, tiling->error) && kerf_tiling_repair(tiling) &&
             kerf_may_continue(tiling->error);
        tiling->filled += ok ? kerf_tiling_area(tiling, origin) - area : 0;
        kerf_pool_free(&scratch);
    }
    kerf_pool_free(&pool);
    return ok;
}
