/* What a `where` means: the segments on which it holds, less what comes of its allowance for
 * rounding. Segments that go on into each other form a chain, which is judged as a whole. */
#include "problem/builder.h"

#include <math.h>

/* A test such as x < 0.5 + 1e-9 is meant to end at the vertex. The slack is the least of these
 * fractions: of the body, of the side, and of the chain, whose load it changes. */
static const double body_slack = 2e-6, side_slack = 1e-5, chain_slack = 1e-4;

/* A test such as y > 0.99 spills round a corner; up to this fraction of all it selects is
 * dropped. */
static const double spill = 0.025;

typedef struct {
    double length, chain_length;
    int neighbour[2]; /* the segments that it touches at a vertex, before and after it, or -1 */
    bool corner[2];   /* whether the boundary turns there */
} chain_link;

typedef struct {
    const problem_builder *builder;
    const kerf_stretch *segments;
    chain_link *links;
    int count;
    double total_length;
} chains;

static void link_segments(chains *all, int *starting)
{
    const problem_builder *builder = all->builder;
    for (int k = 0; k < all->count; k++) {
        const double length = kerf_segment_length(builder->problem->mesh, all->segments[k], NULL);
        all->links[k] = (chain_link){.length = length, .chain_length = -1, .neighbour = {-1, -1}};
        all->total_length += length;
        if (all->segments[k].from == 0)
            starting[all->segments[k].edge] = k + 1;
    }
    for (int k = 0; k < all->count; k++) {
        const int edge = all->segments[k].edge, next = starting[builder->next_edge[edge]] - 1;
        if (all->segments[k].to < 1 || next < 0)
            continue;
        all->links[k].neighbour[1] = next;
        all->links[next].neighbour[0] = k;
        all->links[k].corner[1] = all->links[next].corner[0] = kerf_turns_after(builder, edge);
    }
}

static int follow(const chains *all, int segment, int end)
{
    return all->links[segment].corner[end] ? -1 : all->links[segment].neighbour[end];
}

static void measure_chain(const chains *all, int member)
{
    int first = member, count = 0;
    while (follow(all, first, 0) >= 0 && follow(all, first, 0) != member)
        first = follow(all, first, 0);
    double length = 0;
    for (int k = first; k >= 0 && (count == 0 || k != first); k = follow(all, k, 1), count++)
        length += all->links[k].length;
    for (int k = first; count > 0; k = follow(all, k, 1), count--)
        all->links[k].chain_length = length;
}

static double slack_of(const chains *all, int segment)
{
    return fmin(body_slack * all->builder->problem->mesh->size,
                side_slack * all->builder->side_length[all->segments[segment].edge]);
}

/* Whether a segment is a sliver at a corner, beyond which a much longer one comes up. */
static bool is_spill(const chains *all, int segment)
{
    const chain_link *sliver = &all->links[segment];
    const int end = all->segments[segment].to == 1;
    if ((all->segments[segment].from == 0) == end || !sliver->corner[end])
        return false;
    const int edge = all->segments[segment].edge,
              other = all->segments[sliver->neighbour[end]].edge;
    const mesh_edge *edges = all->builder->problem->mesh->edges;
    return sliver->length <= spill * all->total_length &&
           all->links[sliver->neighbour[end]].length > 2 * sliver->length &&
           !(edges[edge].on_crack && edges[other].on_crack);
}

/* Moves a segment's ends to vertices within the slack, and says whether anything is left of it. */
static bool snap(const chains *all, int index, kerf_stretch *segment)
{
    const kerf_mesh *mesh = all->builder->problem->mesh;
    const double chain = all->links[index].chain_length, slack = slack_of(all, index);
    const double whole = kerf_segment_length(mesh, (kerf_stretch){segment->edge, 0, 1}, NULL);
    const double near = fmin(fmin(slack, chain_slack * chain) / whole, 0.01);
    if (chain <= slack && (segment->from == 0 || segment->to == 1))
        return false;
    segment->from = segment->from < near ? 0 : segment->from;
    segment->to = segment->to > 1 - near ? 1 : segment->to;
    return segment->to - segment->from > fmax(near, 1e-8);
}

static void keep_meant(const chains *all, int condition, segment_list *list)
{
    bool noted = false;
    list->count = 0;
    for (int k = 0; k < all->count; k++) {
        kerf_stretch segment = all->segments[k];
        if (all->links[k].chain_length < 0)
            measure_chain(all, k);
        if (is_spill(all, k) || !snap(all, k, &segment))
            continue;
        list->items[list->count++] = segment;
        const double narrowest = KERF_NARROWEST_PATCH * all->builder->side_length[segment.edge];
        if (!noted && all->links[k].chain_length < 0.9 * narrowest && segment.from > 0 &&
            segment.to < 1) {
            kerf_note_narrow_patch(all->builder, condition, segment);
            noted = true;
        }
    }
}

bool kerf_select_where(problem_builder *builder, const mesh_group *side, int condition,
                       segment_list *list)
{
    const kerf_mesh *mesh = builder->problem->mesh;
    const boundary_test test = {mesh, builder->problem->statement.conditions[condition].where};
    for (int k = 0; k < (side ? side->count : mesh->edge_count); k++) {
        const kerf_stretch whole = {side ? side->members[k] : k, 0, 1};
        if (mesh->edges[whole.edge].cell[1] >= 0)
            continue;
        /* A test that always fails is stopped here, so that nested problems do not try it twice. */
        if (!kerf_find_segments(&test, whole, 0, &(segment_list){.pool = &builder->scratch},
                                builder->error) ||
            !kerf_find_segments(&test, whole,
                                kerf_sample_count(builder, test.function, true, whole), list,
                                builder->error))
            return false;
    }
    kerf_pool pool = {0};
    chains all = {builder,
                  kerf_pool_copy(&pool, list->items, (size_t)list->count, sizeof *list->items),
                  KERF_ARRAY(&pool, chain_link, list->count), list->count, 0};
    int *starting = KERF_ARRAY(&pool, int, mesh->edge_count);
    const bool ok = kerf_pool_ok(&pool, builder->error);
    if (ok) {
        link_segments(&all, starting);
        keep_meant(&all, condition, list);
    }
    kerf_pool_free(&pool);
    return ok;
}
