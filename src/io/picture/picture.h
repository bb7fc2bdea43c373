/* A body as pixels and lines, for figures. The work follows the size of the picture rather than
 * that of the cells, so a view far inside one cell is as sharp as one of the whole. */
#ifndef KERF_IO_PICTURE_PICTURE_H
#define KERF_IO_PICTURE_PICTURE_H

#include "base/pool.h"
#include "kerf/solution.h"

typedef struct {
    const kerf_space *space;
    const kerf_solution *solution; /* NULL if there are no fields */
    double deform;                 /* a point is drawn at x + deform (u - anchor) */
    kerf_vec2 anchor;
    kerf_vec2 corner; /* the lower left one */
    double pixel;     /* its width and height */
    int width, height;
} kerf_view;

/* What can be painted besides the fields of kerf_point_field. A region is painted as its number
 * from 1, or 0 for none; where regions overlap, it is the one of the fewest cells. */
enum { KERF_PAINT_DEGREE = -1, KERF_PAINT_REGION = -2 };

/* Fills the pixels, in rows from the bottom, with a field; those outside the body get NaN. Unless
 * it is NULL, `regular` gets the least and the greatest value in view away from the points at which
 * the field has no bound, or NaNs. That counts the boundary itself, which pixels miss. */
bool kerf_paint(const kerf_view *view, int field, double *pixels, kerf_vec2 *regular,
                kerf_error *error);

typedef enum {
    KERF_TRACE_CELLS,
    KERF_TRACE_BOUNDARY,
    KERF_TRACE_CRACKS,
    KERF_TRACE_REGIONS,
} kerf_trace_kind;

/* Polylines, in pixels from the view's corner. A point of NaNs parts one from the next. */
typedef struct {
    kerf_pool pool;
    kerf_vec2 *points;
    size_t count;
} kerf_polylines;

/* The caller zeroes `lines` and frees its pool. */
bool kerf_trace(const kerf_view *view, kerf_trace_kind kind, kerf_polylines *lines,
                kerf_error *error);

/* The lower and upper corner of the box around the whole body, in pixels from the view's corner. */
bool kerf_extent(const kerf_view *view, kerf_vec2 box[2], kerf_error *error);

#endif
