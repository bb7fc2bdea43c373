/* A grid on a patch of a cell, as it is drawn: in pixels from the view's corner. */
#ifndef KERF_IO_PICTURE_GRID_H
#define KERF_IO_PICTURE_GRID_H

#include "base/vec2.h"
#include "io/picture/picture.h"

/* The points each way of a first look and of the finest, and how often a patch may be halved. */
enum { SURVEY = 5, FINEST = 17, DEEPEST = 48 };

/* A rectangle in a cell's unit square. One of no height or no width is a piece of a line. */
typedef struct {
    int cell, depth;
    kerf_vec2 from, to;
} patch;

typedef struct {
    const kerf_view *view;
    bool has_fields; /* in `points` */
    kerf_error *error;
    kerf_point points[FINEST * FINEST];
    kerf_vec2 at[FINEST * FINEST], box[2];
    kerf_pool pool;
} grid;

grid *kerf_grid_new(const kerf_view *view, bool needs_fields, kerf_error *error);
void kerf_grid_free(grid *self);

/* Takes `count` points in each direction in which the patch extends. */
bool kerf_grid_sample(grid *self, patch part, int count);

/* With a margin, since a curve bulges between its samples. */
bool kerf_grid_in_view(const grid *self);

static inline double grid_size(const grid *self)
{
    return fmax(self->box[1].x - self->box[0].x, self->box[1].y - self->box[0].y);
}

static inline void widen_box(kerf_vec2 box[2], kerf_vec2 point)
{
    box[0] = (kerf_vec2){fmin(box[0].x, point.x), fmin(box[0].y, point.y)};
    box[1] = (kerf_vec2){fmax(box[1].x, point.x), fmax(box[1].y, point.y)};
}

/* Quarters are numbered like a grid; quarters 0 and 3 of a line are its halves. */
static inline patch patch_quarter(patch part, int number)
{
    const kerf_vec2 middle = vec2_scale(0.5, vec2_add(part.from, part.to));
    (number % 2 ? &part.from : &part.to)->x = middle.x;
    (number / 2 ? &part.from : &part.to)->y = middle.y;
    part.depth++;
    return part;
}

#endif
