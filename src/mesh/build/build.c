/* From a draft to a mesh: checks the draft and runs the steps in order. */
#include "mesh/build/collapse.h"
#include "mesh/build/match.h"
#include "mesh/cracks/cracks.h"

#include <math.h>
#include <strings.h>

static bool check_numbers(const int *numbers, int count, int limit, const char *what,
                          kerf_error *error)
{
    for (int i = 0; i < count; i++)
        if (numbers[i] < 0 || numbers[i] >= limit)
            return kerf_fail(error, KERF_BAD_INPUT, "there is no %s %d", what, numbers[i]);
    return true;
}

static bool check_cell(const kerf_draft *draft, const kerf_draft_cell *cell, kerf_error *error)
{
    if (cell->corner_count < 3 || cell->corner_count > 4 || cell->node_count < cell->corner_count)
        return kerf_fail(error, KERF_BAD_INPUT, "a cell must have 3 or 4 corners");
    if (!check_numbers(cell->nodes, cell->node_count, draft->node_count, "node", error))
        return false;
    for (int i = 1; i < cell->corner_count; i++)
        for (int j = 0; j < i; j++)
            if (cell->nodes[i] == cell->nodes[j])
                return kerf_fail(error, KERF_BAD_INPUT,
                                 "a cell is degenerate: it has the node at (%g, %g) twice",
                                 draft->nodes[cell->nodes[i]].x, draft->nodes[cell->nodes[i]].y);
    return true;
}

static bool check_groups(const kerf_draft *draft, kerf_error *error)
{
    int allowed = MESH_MOST_ITEMS - draft->arc_count;
    for (int g = 0; g < draft->group_count; g++) {
        const kerf_draft_group *group = &draft->groups[g];
        const bool region = group->kind == KERF_REGION;
        if (!group->name || group->count < 0 || (unsigned)group->kind > KERF_POINT)
            return kerf_fail(error, KERF_BAD_INPUT, "a group needs a kind, a name and a count");
        allowed -= group->count;
        if (allowed < 0)
            return kerf_fail(error, KERF_PAST_LIMIT, "the groups have over %d members",
                             MESH_MOST_ITEMS);
        if (!check_numbers(group->members, group->count * (group->kind == KERF_SIDE ? 2 : 1),
                           region ? draft->cell_count : draft->node_count, region ? "cell" : "node",
                           error))
            return false;
    }
    return true;
}

static bool check_draft(const kerf_draft *draft, int *bad_cell, kerf_error *error)
{
    if (draft->cell_count < 1 || draft->node_count < 1)
        return kerf_fail(error, KERF_BAD_INPUT, "a mesh needs at least one cell");
    if (draft->cell_count > KERF_MAX_CELLS || draft->node_count > MESH_MOST_ITEMS ||
        (unsigned)draft->arc_count > MESH_MOST_ITEMS ||
        (unsigned)draft->crack_count > MESH_MOST_ITEMS)
        return kerf_fail(error, KERF_PAST_LIMIT, "the limit is %d cells and %d nodes",
                         KERF_MAX_CELLS, MESH_MOST_ITEMS);
    for (int i = 0; i < draft->cell_count; i++)
        if (!check_cell(draft, &draft->cells[i], error)) {
            *bad_cell = i;
            return false;
        }
    for (int i = 0; i < draft->arc_count; i++) {
        if (!isfinite(draft->arcs[i].center.x + draft->arcs[i].center.y))
            return kerf_fail(error, KERF_BAD_INPUT, "the centre of an arc must be finite");
        if (!check_numbers(draft->arcs[i].node, 2, draft->node_count, "node", error))
            return false;
    }
    return check_groups(draft, error) && check_numbers(draft->crack_ends, 2 * draft->crack_count,
                                                       draft->node_count, "node", error);
}

/* Whether there are triangles, or two faces that are single edges between the same two nodes. */
static bool must_subdivide(mesh_tiling *tiling)
{
    int *ends = NULL, count = 0;
    for (int side = 0; side < 4 * tiling->tile_count; side++) {
        const mesh_tile *tile = &tiling->tiles[side / 4];
        if (tile->corner_count == 3)
            return true;
        if (tile->twin[side % 4] >= 0 || !KERF_RESERVE(&tiling->pool, ends, 2 * count + 2))
            continue;
        const int from = tile->node[side % 4], to = tile->node[(side + 1) % 4];
        ends[2 * count + (from > to)] = from;
        ends[2 * count++ + (from < to)] = to;
    }
    const int *first = kerf_match_keys(&tiling->pool, ends, 2, count, tiling->node_count);
    for (int i = 0; first && i < count; i++)
        if (first[i] != i)
            return true;
    return false;
}

/* By default the sides called "crack" are cut, and no others. */
static bool has_chosen_cracks(const kerf_draft *draft)
{
    for (int g = 0; g < draft->group_count; g++) {
        const kerf_draft_group *group = &draft->groups[g];
        if (group->kind == KERF_SIDE && group->cut != (strcasecmp(group->name, "crack") == 0))
            return true;
    }
    return false;
}

static bool add_warnings(kerf_mesh *mesh, mesh_tiling *tiling, const kerf_draft *draft)
{
    kerf_object *object = &mesh->object;
    for (int k = 0; k < tiling->warnings.count; k++)
        kerf_warn(&object->warnings, &object->pool, "%s", tiling->warnings.texts[k]);
    kerf_warn_of_seams(mesh, tiling->declared, &tiling->pool);
    kerf_warn_of_ligaments(mesh, &tiling->pool);
    kerf_warn_of_needles(mesh);
    kerf_warn_of_uncut_curves(mesh, has_chosen_cracks(draft), &tiling->pool);
    return kerf_pool_ok(&tiling->pool, tiling->error) && kerf_pool_ok(&object->pool, tiling->error);
}

kerf_mesh *kerf_mesh_new(const kerf_draft *draft, int *bad_cell, kerf_error *error)
{
    mesh_tiling tiling = {.store.pool = &tiling.pool, .bad_cell = -1, .error = error};
    bool ok = kerf_collapse_tips(&draft, &tiling.pool, error) &&
              check_draft(draft, &tiling.bad_cell, error) &&
              kerf_tiling_from_draft(&tiling, draft) && kerf_tiling_refuse_hanging_nodes(&tiling) &&
              kerf_tiling_sharpen(&tiling) && kerf_tiling_repair(&tiling) &&
              kerf_tiling_separate(&tiling);
    if (ok && must_subdivide(&tiling))
        ok = kerf_tiling_subdivide(&tiling) && kerf_tiling_separate(&tiling);
    ok = ok && kerf_pool_ok(&tiling.pool, error) && kerf_may_continue(error);
    kerf_mesh *mesh = ok ? kerf_tiling_finish(&tiling) : NULL;
    mesh = kerf_object_or_null(mesh, mesh && add_warnings(mesh, &tiling, draft));
    if (bad_cell)
        *bad_cell = tiling.bad_cell;
    kerf_pool_free(&tiling.pool);
    return mesh;
}
