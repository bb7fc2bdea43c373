#include "data/filter.h"

#include <math.h>

enum { BOXES = 3 };

/* Below this fraction of the greatest, a filtered weight is the rounding of running sums. */
static const double least_weight = 1e-6;

/* A node's value holds from its bound k to its bound k + 1. */
static double bound_of(const map_axis *axis, int k)
{
    return k == 0 ? axis->low : k == axis->count ? axis->high : (axis->at[k - 1] + axis->at[k]) / 2;
}

/* Moves `node` up to the one that holds a coordinate, and returns the fraction of it. */
static double advance(const map_axis *axis, double coordinate, int *node)
{
    while (*node + 1 < axis->count && bound_of(axis, *node + 1) < coordinate)
        ++*node;
    const double from = bound_of(axis, *node), to = bound_of(axis, *node + 1);
    return to > from ? fmin(fmax((coordinate - from) / (to - from), 0), 1) : 0;
}

/* One box along an axis, for `lines` lines side by side, as a difference of running integrals. */
static void box(const map_axis *axis, double width, size_t lines, double *field, double *sums)
{
    width = fmin(width, 2 * (axis->high - axis->low)); /* which takes in all of it */
    for (size_t k = 0; k < lines; k++)
        sums[k] = 0;
    for (int node = 0; node < axis->count; node++) {
        const double length = (bound_of(axis, node + 1) - bound_of(axis, node)) / width;
        for (size_t k = (size_t)node * lines; k < (size_t)(node + 1) * lines; k++)
            sums[k + lines] = sums[k] + length * field[k];
    }
    for (int node = 0, first = 0, last = 0; node < axis->count; node++, field += lines) {
        const double s = advance(axis, axis->at[node] - width / 2, &first);
        const double t = advance(axis, axis->at[node] + width / 2, &last);
        const double *from = sums + (size_t)first * lines, *to = sums + (size_t)last * lines;
        for (size_t k = 0; k < lines; k++)
            field[k] =
                to[k] + t * (to[k + lines] - to[k]) - from[k] - s * (from[k + lines] - from[k]);
    }
}

/* Rows are filtered a few at a time, turned on their side, so that the same loops serve. */
static void filter_rows(const map_filter *filter, double *field)
{
    enum { BATCH = 32 };
    const size_t columns = (size_t)filter->map->x.count, rows = (size_t)filter->map->y.count;
    for (size_t first = 0; first < rows; first += BATCH, field += BATCH * columns) {
        const size_t lines = rows - first < BATCH ? rows - first : BATCH;
        double *turned = filter->sums + lines * (columns + 1);
        for (size_t line = 0; line < lines; line++)
            for (size_t k = 0; k < columns; k++)
                turned[k * lines + line] = field[line * columns + k];
        for (int pass = 0; pass < BOXES; pass++)
            box(&filter->map->x, filter->width, lines, turned, filter->sums);
        for (size_t line = 0; line < lines; line++)
            for (size_t k = 0; k < columns; k++)
                field[line * columns + k] = turned[k * lines + line];
    }
}

static void convolve(const map_filter *filter, double *field)
{
    const kerf_map *map = filter->map;
    if (map->x.count > 1)
        filter_rows(filter, field);
    for (int pass = 0; pass < BOXES && map->y.count > 1; pass++)
        box(&map->y, filter->width, (size_t)map->x.count, field, filter->sums);
}

bool kerf_filter_open(map_filter *filter, const kerf_map *map, const bool *inside, kerf_pool *pool,
                      kerf_error *error)
{
    *filter = (map_filter){map, inside, .nodes = (size_t)map->x.count * (size_t)map->y.count};
    filter->weights = KERF_ARRAY(pool, double, filter->nodes);
    filter->sums = KERF_ARRAY(pool, double, 2 * filter->nodes + (size_t)map->y.count);
    return kerf_pool_ok(pool, error);
}

void kerf_filter_set_width(map_filter *filter, double width)
{
    filter->width = width;
    for (size_t k = 0; k < filter->nodes; k++)
        filter->weights[k] = filter->inside[k];
    convolve(filter, filter->weights);
    filter->cutoff = 0;
    for (size_t k = 0; k < filter->nodes; k++)
        if (least_weight * filter->weights[k] > filter->cutoff)
            filter->cutoff = least_weight * filter->weights[k];
}

void kerf_filter_apply(const map_filter *filter, double *field)
{
    for (size_t k = 0; k < filter->nodes; k++)
        field[k] = filter->inside[k] ? field[k] : 0;
    convolve(filter, field);
    for (size_t k = 0; k < filter->nodes; k++)
        field[k] = filter->weights[k] > filter->cutoff ? field[k] / filter->weights[k] : NAN;
}
