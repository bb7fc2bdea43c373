/* A rectangle with cracks, as the draft of a grid whose lines follow them. */
#include "base/vec2.h"
#include "kerf/draft.h"
#include "mesh/build/axis.h"

#include <float.h>
#include <stdlib.h>

enum { MOST_CRACKS = 10000, MOST_DEFAULT_CELLS = 1000 };

/* A crack by the stops at its ends: stop[end][axis]. */
typedef struct {
    int stop[2][2];
    int along; /* its axis */
} grid_crack;

typedef struct {
    const kerf_rectangle *given;
    grid_axis axes[2];
    grid_crack *cracks;
    kerf_pool pool;
    kerf_error *error;
} grid;

static double end_coordinate(const kerf_straight_crack *crack, int end, int axis)
{
    const kerf_vec2 point = end ? crack->to : crack->from;
    return axis ? point.y : point.x;
}

static bool refuse_crack(const grid *self, int index, const char *complaint)
{
    const kerf_straight_crack *crack = &self->given->cracks[index];
    return kerf_fail(self->error, KERF_BAD_INPUT, "crack %d, from (%g, %g) to (%g, %g), %s",
                     index + 1, crack->from.x, crack->from.y, crack->to.x, crack->to.y, complaint);
}

static bool find_stops(grid *self, int axis)
{
    const double *range = axis ? self->given->y : self->given->x;
    grid_axis *own = &self->axes[axis];
    own->rounding =
        1e-12 * (range[1] - range[0]) + 256 * DBL_EPSILON * fmax(fabs(range[0]), fabs(range[1]));
    if (!(range[1] > range[0] && range[1] - range[0] > 4 * own->rounding))
        return kerf_fail(self->error, KERF_BAD_INPUT,
                         "%c must run from a smaller to a larger number, not from %g to %g",
                         "xy"[axis], range[0], range[1]);
    own->stop_count = 2 + 2 * self->given->crack_count;
    own->stops = KERF_ARRAY(&self->pool, axis_stop, own->stop_count);
    if (!own->stops)
        return kerf_out_of_memory(self->error);
    for (int i = 0; i < own->stop_count; i++) {
        const double at =
            i < 2 ? range[i] : end_coordinate(&self->given->cracks[i / 2 - 1], i % 2, axis);
        if (!(at >= range[0] - own->rounding && at <= range[1] + own->rounding))
            return refuse_crack(self, i / 2 - 1, "reaches outside the body");
        own->stops[i].at = fmin(fmax(at, range[0]), range[1]);
    }
    kerf_axis_sort(own);
    return true;
}

static int extreme_stop(const grid_crack *crack, int axis, bool highest)
{
    return crack->stop[(crack->stop[1][axis] > crack->stop[0][axis]) == highest][axis];
}

/* Whether two cracks share more than the end of one. */
static bool clash(const grid_crack *a, const grid_crack *b)
{
    for (int axis = 0; axis < 2; axis++) {
        const bool abreast = a->along != axis && b->along != axis;
        if (abreast ? a->stop[0][axis] != b->stop[0][axis]
                    : extreme_stop(a, axis, true) <= extreme_stop(b, axis, false) ||
                          extreme_stop(b, axis, true) <= extreme_stop(a, axis, false))
            return false;
    }
    return true;
}

static bool on_boundary(const grid *self, int axis, int stop)
{
    return stop == 0 || stop == self->axes[axis].stop_count - 1;
}

static bool place_crack(grid *self, int index)
{
    grid_crack *crack = &self->cracks[index];
    bool moves[2];
    for (int axis = 0; axis < 2; axis++) {
        for (int end = 0; end < 2; end++)
            crack->stop[end][axis] = kerf_axis_find(
                &self->axes[axis], end_coordinate(&self->given->cracks[index], end, axis));
        moves[axis] = crack->stop[0][axis] != crack->stop[1][axis];
    }
    if (moves[0] == moves[1])
        return refuse_crack(self, index,
                            moves[0] ? "is not parallel to an axis; use kerf.mesh.shape"
                                     : "has no length");
    const int along = crack->along = moves[1];
    if (on_boundary(self, !along, crack->stop[0][!along]))
        return refuse_crack(self, index, "lies on the boundary");
    for (int other = 0; other < index; other++)
        if (clash(crack, &self->cracks[other])) {
            refuse_crack(self, index, along == self->cracks[other].along ? "overlaps" : "crosses");
            kerf_append_error(self->error, " crack %d", other + 1);
            return false;
        }
    /* Two tips need a node between them, or the faces could not part. */
    const int low = extreme_stop(crack, along, false), high = extreme_stop(crack, along, true);
    if (high == low + 1 && !on_boundary(self, along, low) && !on_boundary(self, along, high))
        self->axes[along].stops[low].least = 2;
    return true;
}

/* Asks for square cells at a tip, as large as the nearest stop allows. */
static void size_tip(grid *self, const int stop[2])
{
    double size = INFINITY;
    for (int axis = 0; axis < 2; axis++) {
        if (on_boundary(self, axis, stop[axis]))
            return;
        const axis_stop *own = &self->axes[axis].stops[stop[axis]];
        for (int i = -1; i <= 0; i++)
            size = fmin(size, (own[i + 1].at - own[i].at) / own[i].least);
    }
    for (int axis = 0; axis < 2; axis++) {
        axis_stop *own = &self->axes[axis].stops[stop[axis]];
        own->size = fmin(own->size, 1.5 * size);
    }
}

static bool lay_lines(grid *self)
{
    const kerf_rectangle *given = self->given;
    const double width = given->x[1] - given->x[0], height = given->y[1] - given->y[0];
    const double largest = fmax(fmin(width, height) / 2, fmax(width, height) / MOST_DEFAULT_CELLS);
    for (int i = 0; i < 2 * given->crack_count; i++)
        size_tip(self, self->cracks[i / 2].stop[i % 2]);
    double cells = fmax(given->cells[0], 1) * fmax(given->cells[1], 1);
    for (int axis = 0; axis < 2 && cells <= KERF_MAX_CELLS; axis++)
        if (given->cells[axis] > 0)
            kerf_axis_divide(&self->axes[axis], given->cells[axis], &self->pool);
        else
            kerf_axis_grade(&self->axes[axis], fmin(largest, (axis ? height : width) / 2),
                            &self->pool);
    cells = fmax(cells, (self->axes[0].line_count - 1.0) * (self->axes[1].line_count - 1.0));
    if (cells > KERF_MAX_CELLS)
        return kerf_fail(self->error, KERF_PAST_LIMIT, "that makes %.0f cells, and the limit is %d",
                         cells, KERF_MAX_CELLS);
    return kerf_pool_ok(&self->pool, self->error);
}

/* The side along a grid line, between two nodes. */
static kerf_draft_group line_group(grid *self, const char *name, int from, int to, int axis)
{
    const int step = (axis ? self->axes[0].line_count : 1) * (to > from ? 1 : -1);
    const int count = (to - from) / step;
    int *pairs = KERF_ARRAY(&self->pool, int, 2 * count);
    for (int i = 0; pairs && i < 2 * count; i++)
        pairs[i] = from + (i + 1) / 2 * step;
    return (kerf_draft_group){.kind = KERF_SIDE, .name = name, .members = pairs, .count = count};
}

static void draft_sides(grid *self, kerf_draft_group *groups, int *ends)
{
    const int row = self->axes[0].line_count, last = row * self->axes[1].line_count - 1;
    groups[0] = line_group(self, "left", 0, last - row + 1, 1);
    groups[1] = line_group(self, "right", row - 1, last, 1);
    groups[2] = line_group(self, "bottom", 0, row - 1, 0);
    groups[3] = line_group(self, "top", last - row + 1, last, 0);
    for (int i = 0; i < self->given->crack_count; i++, ends += 2) {
        const grid_crack *crack = &self->cracks[i];
        const char *name = self->given->cracks[i].name;
        for (int end = 0; end < 2; end++)
            ends[end] = self->axes[1].stops[crack->stop[end][1]].line * row +
                        self->axes[0].stops[crack->stop[end][0]].line;
        groups[4 + i] = line_group(self, name ? name : "crack", ends[0], ends[1], crack->along);
        groups[4 + i].cut = true;
    }
}

static kerf_mesh *build_grid(grid *self)
{
    const int row = self->axes[0].line_count, rows = self->axes[1].line_count;
    const int cracks = self->given->crack_count, cell_count = (row - 1) * (rows - 1);
    kerf_vec2 *nodes = KERF_ARRAY(&self->pool, kerf_vec2, row * rows);
    kerf_draft_cell *cells = KERF_ARRAY(&self->pool, kerf_draft_cell, cell_count);
    kerf_draft_group *groups = KERF_ARRAY(&self->pool, kerf_draft_group, 4 + cracks);
    int *corners = KERF_ARRAY(&self->pool, int, 4 * cell_count);
    int *ends = KERF_ARRAY(&self->pool, int, 2 * cracks);
    if (!kerf_pool_ok(&self->pool, self->error))
        return NULL;
    for (int i = 0; i < row * rows; i++)
        nodes[i] = (kerf_vec2){self->axes[0].lines[i % row], self->axes[1].lines[i / row]};
    for (int i = 0; i < cell_count; i++, corners += 4) {
        corners[0] = i + i / (row - 1);
        corners[1] = corners[0] + 1;
        corners[2] = corners[1] + row;
        corners[3] = corners[0] + row;
        cells[i] = (kerf_draft_cell){4, 4, corners};
    }
    draft_sides(self, groups, ends);
    const kerf_draft draft = {
        .nodes = nodes,
        .node_count = row * rows,
        .cells = cells,
        .cell_count = cell_count,
        .groups = groups,
        .group_count = 4 + cracks,
        .crack_ends = ends,
        .crack_count = cracks,
    };
    return kerf_pool_ok(&self->pool, self->error) ? kerf_mesh_new(&draft, NULL, self->error) : NULL;
}

kerf_mesh *kerf_mesh_rectangle(const kerf_rectangle *rectangle, kerf_error *error)
{
    if ((unsigned)rectangle->crack_count > MOST_CRACKS) {
        kerf_set_error(error, KERF_PAST_LIMIT, "the limit is %d cracks", MOST_CRACKS);
        return NULL;
    }
    grid self = {.given = rectangle, .error = error};
    self.cracks = KERF_ARRAY(&self.pool, grid_crack, rectangle->crack_count);
    bool ok = kerf_pool_ok(&self.pool, error) && find_stops(&self, 0) && find_stops(&self, 1);
    for (int i = 0; ok && i < rectangle->crack_count; i++)
        ok = place_crack(&self, i);
    kerf_mesh *mesh = ok && lay_lines(&self) ? build_grid(&self) : NULL;
    kerf_pool_free(&self.pool);
    return mesh;
}
