/* A quadrilateral is collapsed if the ends of exactly one side are one node or coincide. The nodes
 * of such sides are merged by union-find, and the other three sides make a triangle. */
#include "mesh/build/collapse.h"

#include "base/vec2.h"
#include "mesh/mesh.h"

#include <stdlib.h>

/* Ends coincide within this fraction of the shortest other side. */
static const double coincident = 1e-6;

typedef struct {
    kerf_vec2 position;
    int cell, side;
} collapsed_side;

static bool in_range(const int *numbers, int count, int limit)
{
    for (int i = 0; i < count; i++)
        if (numbers[i] < 0 || numbers[i] >= limit)
            return false;
    return true;
}

static int nodes_per_side(const kerf_draft_cell *cell)
{
    return cell->node_count >= 12 ? 2 : cell->node_count >= 8;
}

/* The side that has no length, or -1. */
static int find_side(const kerf_draft *draft, const kerf_draft_cell *cell)
{
    const int count = cell->node_count;
    if (cell->corner_count != 4 || !(count == 9 || (count >= 4 && count <= 16 && count % 4 == 0)) ||
        !in_range(cell->nodes, count, draft->node_count))
        return -1;
    double length[4];
    for (int k = 0; k < 4; k++)
        length[k] =
            vec2_distance(draft->nodes[cell->nodes[k]], draft->nodes[cell->nodes[(k + 1) % 4]]);
    for (int k = 0; k < 4; k++)
        if (length[k] <
            coincident * fmin(length[(k + 1) % 4], fmin(length[(k + 2) % 4], length[(k + 3) % 4])))
            return k;
    return -1;
}

static int compare_positions(const void *first, const void *second)
{
    const collapsed_side *a = first, *b = second;
    if (a->position.x != b->position.x)
        return a->position.x < b->position.x ? -1 : 1;
    return (a->position.y > b->position.y) - (a->position.y < b->position.y);
}

/* Sorted by position. */
static collapsed_side *find_sides(const kerf_draft *draft, kerf_pool *pool, int *count)
{
    collapsed_side *sides = NULL;
    *count = 0;
    for (int i = 0; i < draft->cell_count; i++) {
        const int side = find_side(draft, &draft->cells[i]);
        if (side >= 0 && KERF_RESERVE(pool, sides, *count + 1))
            sides[(*count)++] =
                (collapsed_side){draft->nodes[draft->cells[i].nodes[side]], i, side};
    }
    if (sides)
        qsort(sides, (size_t)*count, sizeof *sides, compare_positions);
    return sides;
}

static int root(int *parent, int node)
{
    while (parent[node] != node)
        node = parent[node] = parent[parent[node]];
    return node;
}

static void unite(int *parent, int a, int b)
{
    a = root(parent, a);
    b = root(parent, b);
    parent[a > b ? a : b] = a > b ? b : a;
}

static int first_node(const kerf_draft *draft, const collapsed_side *side)
{
    return draft->cells[side->cell].nodes[side->side];
}

/* For each node, the one that stands for it. */
static int *merge_nodes(const kerf_draft *draft, const collapsed_side *sides, int count,
                        kerf_pool *pool)
{
    int *parent = KERF_ARRAY(pool, int, draft->node_count);
    if (!parent)
        return NULL;
    for (int node = 0; node < draft->node_count; node++)
        parent[node] = node;
    for (int i = 0; i < count; i++) {
        const kerf_draft_cell *cell = &draft->cells[sides[i].cell];
        const int side = sides[i].side, per_side = nodes_per_side(cell);
        unite(parent, cell->nodes[side], cell->nodes[(side + 1) % 4]);
        if (i > 0 && compare_positions(&sides[i - 1], &sides[i]) == 0)
            unite(parent, cell->nodes[side], first_node(draft, &sides[i - 1]));
        for (int j = 0; j < per_side; j++) {
            const int inner = cell->nodes[4 + side * per_side + j];
            const double gap = vec2_distance(draft->nodes[inner], sides[i].position);
            const kerf_vec2 opposite = draft->nodes[cell->nodes[(side + 2) % 4]];
            if (gap < coincident * vec2_distance(opposite, sides[i].position))
                unite(parent, cell->nodes[side], inner);
        }
    }
    for (int node = 0; node < draft->node_count; node++)
        parent[node] = root(parent, node);
    return parent;
}

/* A copy with the merged numbers. Those out of range stay, for the draft's check to find. */
static int *renumber(const kerf_draft *draft, const int *merged, const int *nodes, int count,
                     kerf_pool *pool)
{
    int *copy = KERF_ARRAY(pool, int, count > 0 ? count : 0);
    for (int i = 0; copy && i < count; i++)
        copy[i] = in_range(&nodes[i], 1, draft->node_count) ? merged[nodes[i]] : nodes[i];
    return copy;
}

static kerf_draft_cell triangle_of(const kerf_draft_cell *cell, int lost_side, kerf_pool *pool)
{
    const int per_side = nodes_per_side(cell);
    int *nodes = KERF_ARRAY(pool, int, 3 * (1 + per_side));
    for (int k = 0; nodes && k < 3; k++) {
        const int side = (lost_side + 1 + k) % 4;
        nodes[k] = cell->nodes[side];
        for (int j = 0; j < per_side; j++)
            nodes[3 + k * per_side + j] = cell->nodes[4 + side * per_side + j];
    }
    return (kerf_draft_cell){3, 3 * (1 + per_side), nodes};
}

static bool has_merged_node(const kerf_draft *draft, const int *merged, const kerf_draft_cell *cell)
{
    for (int k = 0; k < cell->node_count; k++)
        if (in_range(&cell->nodes[k], 1, draft->node_count) &&
            merged[cell->nodes[k]] != cell->nodes[k])
            return true;
    return false;
}

static const int *collapse(kerf_draft *draft, const collapsed_side *sides, int count,
                           kerf_pool *pool)
{
    const int *merged = merge_nodes(draft, sides, count, pool);
    kerf_draft_cell *cells =
        kerf_pool_copy(pool, draft->cells, (size_t)draft->cell_count, sizeof *cells);
    if (!merged || !cells)
        return NULL;
    for (int i = 0; i < count; i++)
        cells[sides[i].cell] = triangle_of(&cells[sides[i].cell], sides[i].side, pool);
    for (int i = 0; !pool->failed && i < draft->cell_count; i++)
        if (has_merged_node(draft, merged, &cells[i]))
            cells[i].nodes = renumber(draft, merged, cells[i].nodes, cells[i].node_count, pool);
    draft->cells = cells;
    return pool->failed ? NULL : merged;
}

const int *kerf_collapse_cells(kerf_draft *draft, kerf_pool *pool)
{
    int count;
    const collapsed_side *sides = find_sides(draft, pool, &count);
    return collapse(draft, sides, count, pool);
}

/* Keeps the sides that meet another, and returns their number. */
static int keep_rosettes(const kerf_draft *draft, collapsed_side *sides, int count, kerf_pool *pool)
{
    const int *merged = merge_nodes(draft, sides, count, pool);
    int *meeting = KERF_ARRAY(pool, int, draft->node_count), kept = 0;
    if (!merged || !meeting)
        return 0;
    for (int i = 0; i < count; i++)
        meeting[merged[first_node(draft, &sides[i])]]++;
    for (int i = 0; i < count; i++)
        if (meeting[merged[first_node(draft, &sides[i])]] > 1)
            sides[kept++] = sides[i];
    return kept;
}

/* A side loses the edges that have shrunk to a point. */
static void renumber_group(const kerf_draft *draft, const int *merged, kerf_draft_group *group,
                           kerf_pool *pool)
{
    const bool side = group->kind == KERF_SIDE;
    if (group->kind == KERF_REGION || group->count < 0 || group->count > MESH_MOST_ITEMS)
        return;
    int *nodes = renumber(draft, merged, group->members, (1 + side) * group->count, pool), kept = 0;
    for (int i = 0; side && nodes && i < 2 * group->count; i += 2)
        if (nodes[i] != nodes[i + 1]) {
            nodes[kept++] = nodes[i];
            nodes[kept++] = nodes[i + 1];
        }
    group->members = nodes;
    group->count = side ? kept / 2 : group->count;
}

static void renumber_rest(kerf_draft *draft, const int *merged, kerf_pool *pool)
{
    kerf_draft_group *groups =
        kerf_pool_copy(pool, draft->groups, (size_t)draft->group_count, sizeof *groups);
    for (int g = 0; groups && g < draft->group_count; g++)
        renumber_group(draft, merged, &groups[g], pool);
    kerf_draft_arc *arcs =
        kerf_pool_copy(pool, draft->arcs, (size_t)draft->arc_count, sizeof *arcs);
    for (int i = 0; arcs && i < draft->arc_count; i++)
        for (int end = 0; end < 2 && in_range(arcs[i].node, 2, draft->node_count); end++)
            arcs[i].node[end] = merged[arcs[i].node[end]];
    draft->groups = groups;
    draft->arcs = arcs;
    draft->crack_ends = renumber(draft, merged, draft->crack_ends, 2 * draft->crack_count, pool);
}

bool kerf_collapse_tips(const kerf_draft **draft, kerf_pool *pool, kerf_error *error)
{
    const kerf_draft *given = *draft;
    const int counts[] = {given->cell_count, given->node_count, given->group_count,
                          given->arc_count, given->crack_count};
    if (!in_range(counts, 1, KERF_MAX_CELLS + 1) || !in_range(counts, 5, MESH_MOST_ITEMS + 1))
        return true;
    int count;
    collapsed_side *sides = find_sides(given, pool, &count);
    count = count > 1 ? keep_rosettes(given, sides, count, pool) : 0;
    kerf_draft *copy = count > 0 ? kerf_pool_copy(pool, given, 1, sizeof *copy) : NULL;
    const int *merged = copy ? collapse(copy, sides, count, pool) : NULL;
    if (merged) {
        renumber_rest(copy, merged, pool);
        *draft = copy;
    }
    return kerf_pool_ok(pool, error);
}
