/* A field as pixels: each cell is divided until its grid is fine enough, and that is filled. */
#include "estimate/goals/poles.h"
#include "io/picture/grid.h"
#include "space/space.h"

enum { PIXELS_PER_STEP = 3 };

/* The radius of a singular point's surroundings, over the root of the area that is shown. */
static const double pole_reach = 0.1;

typedef struct {
    kerf_vec2 center;
    double radius;
} disc;

typedef struct {
    grid *grid;
    int field;
    double value[FINEST * FINEST];
    int *regions;      /* of the coarse cells, if they are painted */
    disc *poles;       /* about the points where the field has no bound */
    kerf_vec2 regular; /* its range outside them */
    int pole_count;
    bool knows_poles;
} painter;

/* At some corners the field grows too slowly to be seen, as at the slight kinks between the edges
 * of a hole from a file. Their surroundings are only the nearest pixels. */
static bool find_poles(painter *self)
{
    const kerf_view *view = self->grid->view;
    const kerf_mesh *mesh = view->space->mesh;
    const estimate *known = kerf_estimate(view->solution, self->grid->error);
    if (!known) /* a checkpoint without its functions has no estimate, but can be drawn */
        return self->grid->error->status == KERF_BAD_INPUT;
    self->knows_poles = true;
    self->poles = KERF_ARRAY(&self->grid->pool, disc, known->points.site_count);
    if (!kerf_pool_ok(&self->grid->pool, self->grid->error))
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

static bool find_regions(painter *self)
{
    const kerf_mesh *mesh = self->grid->view->space->mesh;
    const mesh_group *groups = mesh->groups[KERF_REGION];
    self->regions = KERF_ARRAY(&self->grid->pool, int, mesh->cell_count);
    if (!kerf_pool_ok(&self->grid->pool, self->grid->error))
        return false;
    for (int region = 0; region < mesh->group_count[KERF_REGION]; region++)
        for (int k = 0; k < groups[region].count; k++) {
            int *number = &self->regions[groups[region].members[k]];
            if (*number == 0 || groups[region].count < groups[*number - 1].count)
                *number = region + 1;
        }
    return true;
}

static double value_at(const painter *self, int cell, const kerf_point *point)
{
    const space_cell *in = &self->grid->view->space->cells[cell];
    if (self->field >= 0)
        return kerf_point_field(point, self->field);
    return self->regions ? self->regions[in->address.root] : in->degrees.degree;
}

/* The same, but the patch stays whole in a direction in which it is not divided. */
static patch half_or_quarter(patch part, int number, bool across, bool up)
{
    patch piece = patch_quarter(part, number);
    piece.to = (kerf_vec2){across ? piece.to.x : part.to.x, up ? piece.to.y : part.to.y};
    return piece;
}

/* The first pixel whose centre is not before `place`. */
static int pixel_from(double place, int count)
{
    return (int)fmin(fmax(ceil(place - 0.5), 0), count);
}

static void widen_regular(painter *self, int k)
{
    const kerf_vec2 at = self->grid->at[k];
    const double value = self->value[k];
    if ((value >= self->regular.x && value <= self->regular.y) || at.x < 0 || at.y < 0 ||
        at.x > self->grid->view->width || at.y > self->grid->view->height)
        return;
    for (int p = 0; p < self->pole_count; p++)
        if (vec2_distance(self->poles[p].center, self->grid->points[k].position) <
            self->poles[p].radius)
            return;
    self->regular = (kerf_vec2){fmin(self->regular.x, value), fmax(self->regular.y, value)};
}

static void fill_triangle(const painter *self, int a, int b, int c, double *pixels)
{
    /* Overlaps its neighbours a little, because cells of different sizes do not meet exactly. */
    const double overlap = 0.05;
    const kerf_vec2 origin = self->grid->at[a];
    const kerf_vec2 u = vec2_sub(self->grid->at[b], origin),
                    v = vec2_sub(self->grid->at[c], origin);
    const double area = vec2_cross(u, v), *value = self->value;
    const double least = fmin(value[a], fmin(value[b], value[c]));
    const double most = fmax(value[a], fmax(value[b], value[c]));
    kerf_vec2 box[2] = {origin, origin};
    widen_box(box, self->grid->at[b]);
    widen_box(box, self->grid->at[c]);
    const int width = self->grid->view->width, height = self->grid->view->height;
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
static kerf_vec2 paced_lengths(const painter *self)
{
    kerf_vec2 step = {0, 0};
    for (int k = 0; k < SURVEY * SURVEY; k++) {
        if (k % SURVEY > 0)
            step.x = fmax(step.x, vec2_distance(self->grid->at[k - 1], self->grid->at[k]));
        if (k >= SURVEY)
            step.y = fmax(step.y, vec2_distance(self->grid->at[k - SURVEY], self->grid->at[k]));
    }
    return vec2_scale(SURVEY - 1, step);
}

static bool paint_patch(painter *self, patch part, double *pixels)
{
    if (!kerf_grid_sample(self->grid, part, SURVEY))
        return false;
    if (!kerf_grid_in_view(self->grid))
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
    if (count > SURVEY && !kerf_grid_sample(self->grid, part, count))
        return false;
    for (int k = 0; k < count * count; k++) {
        self->value[k] = value_at(self, part.cell, &self->grid->points[k]);
        widen_regular(self, k);
    }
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
    painter self = {kerf_grid_new(view, field >= 0, error), field, .regular = {NAN, NAN}};
    bool ok = self.grid && (!regular || field < 0 || find_poles(&self)) &&
              (field != KERF_PAINT_REGION || find_regions(&self));
    for (int cell = 0; ok && cell < view->space->cell_count; cell++)
        ok = paint_patch(&self, (patch){cell, 0, {0, 0}, {1, 1}}, pixels);
    if (ok && regular)
        *regular = self.knows_poles ? self.regular : (kerf_vec2){NAN, NAN};
    kerf_grid_free(self.grid);
    return ok;
}
