/* Edges as polylines: each is halved until its parts look straight. */
#include "io/picture/grid.h"
#include "space/space.h"

/* How far, in pixels, a straight line may stray from the curve it stands for. */
static const double flatness = 0.2;

static patch side_of(int cell, int side)
{
    return (patch){cell, 0, {side == 1, side == 2}, {side != 3, side != 0}};
}

/* Marks the inner edges that have a region on one side only. `last` is for each cell one more than
 * the last region that was found to hold it. */
static void mark_borders(const kerf_mesh *mesh, int *last, bool *chosen)
{
    for (int region = 0; region < mesh->group_count[KERF_REGION]; region++) {
        const mesh_group *group = &mesh->groups[KERF_REGION][region];
        for (int k = 0; k < group->count; k++)
            last[group->members[k]] = region + 1;
        for (int k = 0; k < 4 * group->count; k++) {
            const int number = mesh->cells[group->members[k / 4]].edge[k % 4];
            const int *cells = mesh->edges[number].cell;
            chosen[number] |= cells[1] >= 0 && last[cells[0]] != last[cells[1]];
        }
    }
}

/* For each edge of the mesh, whether it is of a kind; or NULL. */
static const bool *choose_edges(grid *self, kerf_trace_kind kind)
{
    const kerf_mesh *mesh = self->view->space->mesh;
    bool *chosen = KERF_ARRAY(&self->pool, bool, mesh->edge_count);
    int *last = KERF_ARRAY(&self->pool, int, mesh->cell_count);
    if (!kerf_pool_ok(&self->pool, self->error))
        return NULL;
    if (kind == KERF_TRACE_REGIONS)
        mark_borders(mesh, last, chosen);
    for (int e = 0; kind != KERF_TRACE_REGIONS && e < mesh->edge_count; e++)
        chosen[e] =
            kind == KERF_TRACE_CRACKS ? mesh->edges[e].on_crack : mesh->edges[e].cell[1] < 0;
    return chosen;
}

static bool is_on_chosen_edge(const kerf_space *space, int cell, int side, const bool *chosen)
{
    double fractions[2];
    const int edge = kerf_space_coarse_edge(space, cell, side, fractions);
    return edge >= 0 && chosen[edge];
}

static bool add_segment(kerf_polylines *lines, kerf_vec2 from, kerf_vec2 to, kerf_error *error)
{
    if (!KERF_RESERVE(&lines->pool, lines->points, lines->count + 3))
        return kerf_out_of_memory(error);
    if (lines->count == 0 || vec2_distance(lines->points[lines->count - 1], from) > flatness) {
        lines->points[lines->count++] = (kerf_vec2){NAN, NAN};
        lines->points[lines->count++] = from;
    }
    lines->points[lines->count++] = to;
    return true;
}

static bool trace_patch(grid *self, patch part, kerf_polylines *lines)
{
    if (!kerf_grid_sample(self, part, SURVEY))
        return false;
    if (!kerf_grid_in_view(self))
        return true;
    const kerf_vec2 from = self->at[0], to = self->at[SURVEY - 1];
    bool is_plain = grid_size(self) <= self->view->width + self->view->height;
    for (int k = 1; k < SURVEY - 1 && grid_size(self) > flatness; k++)
        is_plain = is_plain && vec2_segment_distance(self->at[k], from, to) <= flatness;
    if (is_plain || part.depth == DEEPEST)
        return add_segment(lines, from, to, self->error);
    return trace_patch(self, patch_quarter(part, 0), lines) &&
           trace_patch(self, patch_quarter(part, 3), lines);
}

bool kerf_trace(const kerf_view *view, kerf_trace_kind kind, kerf_polylines *lines,
                kerf_error *error)
{
    grid *self = kerf_grid_new(view, false, error);
    const bool *chosen = self ? choose_edges(self, kind) : NULL;
    bool ok = chosen != NULL;
    for (int k = 0; ok && k < 4 * view->space->cell_count; k++)
        if (kind == KERF_TRACE_CELLS ? !kerf_side_is_point(view->space->cells[k / 4].map, k % 4)
                                     : is_on_chosen_edge(view->space, k / 4, k % 4, chosen))
            ok = trace_patch(self, side_of(k / 4, k % 4), lines);
    kerf_grid_free(self);
    return ok;
}

bool kerf_extent(const kerf_view *view, kerf_vec2 box[2], kerf_error *error)
{
    box[0] = (kerf_vec2){INFINITY, INFINITY};
    box[1] = vec2_scale(-1, box[0]);
    grid *self = kerf_grid_new(view, false, error);
    const bool *chosen = self ? choose_edges(self, KERF_TRACE_BOUNDARY) : NULL;
    bool ok = chosen != NULL;
    for (int k = 0; ok && k < 4 * view->space->cell_count; k++)
        if (is_on_chosen_edge(view->space, k / 4, k % 4, chosen)) {
            ok = kerf_grid_sample(self, side_of(k / 4, k % 4), FINEST);
            widen_box(box, self->box[0]);
            widen_box(box, self->box[1]);
        }
    kerf_grid_free(self);
    return ok;
}
