#include "io/picture.h"

#include "base/vec2.h"
#include "estimate/goals/poles.h"
#include "space/space.h"

#include <stdlib.h>

enum { SURVEY = 5, FINEST = 17, PIXELS_PER_STEP = 3, DEEPEST = 48 };

/* How far, in pixels, a straight line may stray from the curve it stands for. */
static const double flatness = 0.2;

/* The radius of a singular point's surroundings, over the root of the area that is shown. */
static const double pole_reach = 0.1;

/* A rectangle in a cell's unit square. One of no height or no width is a piece of a line. */
typedef struct {
    int cell, depth;
    kerf_vec2 from, to;
} segment;

typedef struct {
    kerf_vec2 center;
    double radius;
} disc;

/* A grid on a patch, as it is drawn. */
typedef struct {
    const kerf_view *view;
    int field;
    kerf_error *error;
    kerf_point points[FINEST * FINEST];
    kerf_vec2 at[FINEST * FINEST], box[2];
    double value[FINEST * FINEST];
    kerf_pool pool;
    int *regions;      /* of the coarse cells, if they are painted */
    disc *poles;       /* about the points where the field has no bound */
    kerf_vec2 regular; /* its range outside them */
    int pole_count;
    bool knows_poles;
} grid;

static grid *new_grid(const kerf_view *view, int field, kerf_error *error)
{
    grid *self = calloc(1, sizeof *self);
    if (!self) {
        kerf_out_of_memory(error);
        return NULL;
    }
    self->view = view;
    self->field = field;
    self->error = error;
    self->regular = (kerf_vec2){NAN, NAN};
    return self;
}

static void free_grid(grid *self)
{
    if (self)
        kerf_pool_free(&self->pool);
    free(self);
}

/* At some corners the field grows too slowly to be seen, as at the slight kinks between the edges
 * of a hole from a file. Their surroundings are only the nearest pixels. */
static bool find_poles(grid *self)
{
    const kerf_view *view = self->view;
    const kerf_mesh *mesh = view->space->mesh;
    const estimate *known = kerf_estimate(view->solution, self->error);
    if (!known) /* a checkpoint without its functions has no estimate, but can be drawn */
        return self->error->status == KERF_BAD_INPUT;
    self->knows_poles = true;
    self->poles = KERF_ARRAY(&self->pool, disc, known->points.site_count);
    if (!kerf_pool_ok(&self->pool, self->error))
        return false;
    const double shown = view->pixel * sqrt((double)view->width * view->height);
    const double reach = pole_reach * fmin(sqrt(mesh->area), shown);
    for (int k = 0; k < known->points.site_count; k++) {
        const singular_site *site = &known->points.sites[k];
        const mesh_place place = site->place;
        const kerf_vec2 at = kerf_mesh_jacobian(mesh, place.cell, place.s, place.t).position;
        const int cell = kerf_space_locate(view->space, place).cell;
        const bool is_strong = site->kind <= POINT_LOAD || site->wedge <= UNBOUNDED;
        if (kerf_pole_near(view->solution, known, self->field, cell, at, 0).what)
            self->poles[self->pole_count++] = (disc){at, is_strong ? reach : view->pixel};
    }
    return true;
}

static bool find_regions(grid *self)
{
    const kerf_mesh *mesh = self->view->space->mesh;
    const mesh_group *groups = mesh->groups[KERF_REGION];
    self->regions = KERF_ARRAY(&self->pool, int, mesh->cell_count);
    if (!kerf_pool_ok(&self->pool, self->error))
        return false;
    for (int region = 0; region < mesh->group_count[KERF_REGION]; region++)
        for (int k = 0; k < groups[region].count; k++) {
            int *number = &self->regions[groups[region].members[k]];
            if (*number == 0 || groups[region].count < groups[*number - 1].count)
                *number = region + 1;
        }
    return true;
}

static double value_at(const grid *self, int cell, const kerf_point *point)
{
    const space_cell *in = &self->view->space->cells[cell];
    if (self->field >= 0)
        return kerf_point_field(point, self->field);
    return self->regions ? self->regions[in->address.root] : in->degrees.degree;
}

static void widen(kerf_vec2 box[2], kerf_vec2 point)
{
    box[0] = (kerf_vec2){fmin(box[0].x, point.x), fmin(box[0].y, point.y)};
    box[1] = (kerf_vec2){fmax(box[1].x, point.x), fmax(box[1].y, point.y)};
}

static void spread(double from, double to, int count, double *values)
{
    for (int i = 0; i < count; i++)
        values[i] = i + 1 == count ? to : from + (to - from) * i / (count - 1);
}

/* Takes `count` points in each direction in which the patch extends. */
static bool sample(grid *self, segment part, int count)
{
    const kerf_view *view = self->view;
    const int across = part.from.x < part.to.x ? count : 1,
              up = part.from.y < part.to.y ? count : 1;
    const bool has_fields = view->deform != 0 || self->field >= 0;
    double s[FINEST], t[FINEST];
    spread(part.from.x, part.to.x, across, s);
    spread(part.from.y, part.to.y, up, t);
    if (!kerf_may_continue(self->error) ||
        (has_fields && !kerf_solution_sample(view->solution, part.cell, s, across, t, up,
                                             self->points, self->error)))
        return false;
    for (int k = 0; k < across * up; k++) {
        const kerf_point *point = &self->points[k];
        const kerf_vec2 position =
            has_fields ? point->position
                       : kerf_space_position(view->space, part.cell, s[k % across], t[k / across]);
        const kerf_vec2 drawn = vec2_step(vec2_sub(position, view->corner), view->deform,
                                          vec2_sub(point->displacement, view->anchor));
        self->at[k] = vec2_scale(1 / view->pixel, drawn);
        self->value[k] = value_at(self, part.cell, point);
        if (k == 0)
            self->box[0] = self->box[1] = self->at[0];
        widen(self->box, self->at[k]);
    }
    return true;
}

static double size_of(const grid *self)
{
    return fmax(self->box[1].x - self->box[0].x, self->box[1].y - self->box[0].y);
}

/* With a margin, since a curve bulges between its samples. */
static bool is_in_view(const grid *self)
{
    const double margin = size_of(self) / 4;
    return self->box[1].x + margin >= 0 && self->box[0].x - margin <= self->view->width &&
           self->box[1].y + margin >= 0 && self->box[0].y - margin <= self->view->height;
}

/* Quarters are numbered like a grid; quarters 0 and 3 of a line are its halves. */
static segment quarter(segment part, int number)
{
    const kerf_vec2 middle = vec2_scale(0.5, vec2_add(part.from, part.to));
    (number % 2 ? &part.from : &part.to)->x = middle.x;
    (number / 2 ? &part.from : &part.to)->y = middle.y;
    part.depth++;
    return part;
}

/* The same, but the patch stays whole in a direction in which it is not divided. */
static segment half_or_quarter(segment part, int number, bool across, bool up)
{
    segment piece = quarter(part, number);
    piece.to = (kerf_vec2){across ? piece.to.x : part.to.x, up ? piece.to.y : part.to.y};
    return piece;
}

/* The first pixel whose centre is not before `place`. */
static int pixel_from(double place, int count)
{
    return (int)fmin(fmax(ceil(place - 0.5), 0), count);
}

static void widen_regular(grid *self, int k)
{
    const kerf_vec2 at = self->at[k];
    const double value = self->value[k];
    if ((value >= self->regular.x && value <= self->regular.y) || at.x < 0 || at.y < 0 ||
        at.x > self->view->width || at.y > self->view->height)
        return;
    for (int p = 0; p < self->pole_count; p++)
        if (vec2_distance(self->poles[p].center, self->points[k].position) < self->poles[p].radius)
            return;
    self->regular = (kerf_vec2){fmin(self->regular.x, value), fmax(self->regular.y, value)};
}

static void fill_triangle(const grid *self, int a, int b, int c, double *pixels)
{
    /* Overlaps its neighbours a little, because cells of different sizes do not meet exactly. */
    const double overlap = 0.05;
    const kerf_vec2 origin = self->at[a];
    const kerf_vec2 u = vec2_sub(self->at[b], origin), v = vec2_sub(self->at[c], origin);
    const double area = vec2_cross(u, v), *value = self->value;
    const double least = fmin(value[a], fmin(value[b], value[c]));
    const double most = fmax(value[a], fmax(value[b], value[c]));
    kerf_vec2 box[2] = {origin, origin};
    widen(box, self->at[b]);
    widen(box, self->at[c]);
    const int width = self->view->width, height = self->view->height;
    const int left = pixel_from(box[0].x - overlap, width);
    const int right = pixel_from(box[1].x + overlap, width);
    const int top = pixel_from(box[1].y + overlap, height);
    for (int j = pixel_from(box[0].y - overlap, height); area != 0 && j < top; j++)
        for (int i = left; i < right; i++) {
            const kerf_vec2 offset = vec2_sub((kerf_vec2){i + 0.5, j + 0.5}, origin);
            const double p = vec2_cross(offset, v) / area, q = vec2_cross(u, offset) / area;
            const double mixed = value[a] + p * (value[b] - value[a]) + q * (value[c] - value[a]);
            if (p >= -overlap && q >= -overlap && p + q <= 1 + overlap)
                pixels[(size_t)j * (size_t)width + (size_t)i] = mixed < least  ? least
                                                                : mixed > most ? most
                                                                               : mixed;
        }
}

/* A surveyed patch's length along s and along t, at the pace of its longest step. In a collapsed
 * cell that is uneven, and the two can be far apart. */
static kerf_vec2 paced_lengths(const grid *self)
{
    kerf_vec2 step = {0, 0};
    for (int k = 0; k < SURVEY * SURVEY; k++) {
        if (k % SURVEY > 0)
            step.x = fmax(step.x, vec2_distance(self->at[k - 1], self->at[k]));
        if (k >= SURVEY)
            step.y = fmax(step.y, vec2_distance(self->at[k - SURVEY], self->at[k]));
    }
    return vec2_scale(SURVEY - 1, step);
}

static bool paint_patch(grid *self, segment part, double *pixels)
{
    if (!sample(self, part, SURVEY))
        return false;
    if (!is_in_view(self))
        return true;
    const kerf_vec2 lengths = paced_lengths(self);
    const double steps = ceil(fmax(lengths.x, lengths.y) / PIXELS_PER_STEP);
    if (steps >= FINEST && part.depth < DEEPEST) {
        bool ok = true;
        const bool across = lengths.x > lengths.y / 2, up = lengths.y > lengths.x / 2;
        for (int k = 0; ok && k < 4; k++)
            if ((across || k % 2 == 0) && (up || k / 2 == 0))
                ok = paint_patch(self, half_or_quarter(part, k, across, up), pixels);
        return ok;
    }
    const int count = (int)fmin(fmax(steps + 1, SURVEY), FINEST);
    if (count > SURVEY && !sample(self, part, count))
        return false;
    for (int k = 0; k < count * count; k++)
        widen_regular(self, k);
    for (int k = 0; k < count * (count - 1); k++)
        if ((k + 1) % count != 0) {
            fill_triangle(self, k, k + 1, k + count + 1, pixels);
            fill_triangle(self, k, k + count + 1, k + count, pixels);
        }
    return true;
}

bool kerf_paint(const kerf_view *view, int field, double *pixels, kerf_vec2 *regular,
                kerf_error *error)
{
    for (size_t k = 0; k < (size_t)view->width * (size_t)view->height; k++)
        pixels[k] = NAN;
    grid *self = new_grid(view, field, error);
    bool ok = self && (!regular || field < 0 || find_poles(self)) &&
              (field != KERF_PAINT_REGION || find_regions(self));
    for (int cell = 0; ok && cell < view->space->cell_count; cell++)
        ok = paint_patch(self, (segment){cell, 0, {0, 0}, {1, 1}}, pixels);
    if (ok && regular)
        *regular = self->knows_poles ? self->regular : (kerf_vec2){NAN, NAN};
    free_grid(self);
    return ok;
}

static segment side_of(int cell, int side)
{
    return (segment){cell, 0, {side == 1, side == 2}, {side != 3, side != 0}};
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

static bool trace_patch(grid *self, segment part, kerf_polylines *lines)
{
    if (!sample(self, part, SURVEY))
        return false;
    if (!is_in_view(self))
        return true;
    const kerf_vec2 from = self->at[0], to = self->at[SURVEY - 1];
    bool is_plain = size_of(self) <= self->view->width + self->view->height;
    for (int k = 1; k < SURVEY - 1 && size_of(self) > flatness; k++)
        is_plain = is_plain && vec2_segment_distance(self->at[k], from, to) <= flatness;
    if (is_plain || part.depth == DEEPEST)
        return add_segment(lines, from, to, self->error);
    return trace_patch(self, quarter(part, 0), lines) && trace_patch(self, quarter(part, 3), lines);
}

bool kerf_trace(const kerf_view *view, kerf_trace_kind kind, kerf_polylines *lines,
                kerf_error *error)
{
    grid *self = new_grid(view, KERF_PAINT_DEGREE, error);
    const bool *chosen = self ? choose_edges(self, kind) : NULL;
    bool ok = chosen != NULL;
    for (int k = 0; ok && k < 4 * view->space->cell_count; k++)
        if (kind == KERF_TRACE_CELLS ? !kerf_side_is_point(view->space->cells[k / 4].map, k % 4)
                                     : is_on_chosen_edge(view->space, k / 4, k % 4, chosen))
            ok = trace_patch(self, side_of(k / 4, k % 4), lines);
    free_grid(self);
    return ok;
}

bool kerf_extent(const kerf_view *view, kerf_vec2 box[2], kerf_error *error)
{
    box[0] = (kerf_vec2){INFINITY, INFINITY};
    box[1] = vec2_scale(-1, box[0]);
    grid *self = new_grid(view, KERF_PAINT_DEGREE, error);
    const bool *chosen = self ? choose_edges(self, KERF_TRACE_BOUNDARY) : NULL;
    bool ok = chosen != NULL;
    for (int k = 0; ok && k < 4 * view->space->cell_count; k++)
        if (is_on_chosen_edge(view->space, k / 4, k % 4, chosen)) {
            ok = sample(self, side_of(k / 4, k % 4), FINEST);
            widen(box, self->box[0]);
            widen(box, self->box[1]);
        }
    free_grid(self);
    return ok;
}
