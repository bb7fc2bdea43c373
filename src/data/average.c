/* With <.> the filter of filter.h, applied to the bilinear map, a parameter p becomes <p>. A
 * modulus E becomes the Hashin-Shtrikman mean about a reference E0,
 *
 *     E* = <w E>/<w>,   w = 1/(E0 + k E),   k = 2, or 1 for a scalar field,
 *
 * with <E> as E0 and then the first E*. For isotropic noise that is right to second order, and for
 * round pores to first order in their area, where <E> would be too stiff.
 *
 * What is left out is the variance <(E - E*)^2/(E E*)>. Its mean over the body, weighted by the
 * energy, is the constitutive error of Prager and Synge, which bounds the squared relative error in
 * the energy norm. For other parameters it is <(p - <p>)^2>/max |p|^2. */
#include "data/average.h"

#include "data/filter.h"

#include <math.h>
#include <string.h>

enum { QUADRANTS = 4, REFERENCES = 2 };

typedef enum { VALUE, WEIGHT, VARIANCE } moment;

typedef struct {
    map_use use;
    map_filter filter;
    double scale, least, greatest; /* in the body */
    double *mean, *field;
    kerf_pool pool;
} averaging;

/* The bilinear map at the four Gauss points round a node, which integrate its square exactly. A
 * neighbour outside the body counts as the node itself. */
static void sample_quadrants(map_use use, int column, int row, double samples[QUADRANTS])
{
    static const double far = 0.21132486540518713, near = 1 - 0.21132486540518713;
    const int columns = use.map->x.count, node = row * columns + column;
    const double *values = use.map->values;
    for (int k = 0; k < QUADRANTS; k++) {
        const int across = k % 2 ? column + 1 < columns : -(column > 0);
        const int up = columns * (k / 2 ? row + 1 < use.map->y.count : -(row > 0));
        const int a = node + across, b = node + up, c = a + up;
        samples[k] =
            near * near * values[node] + far * far * values[use.inside[c] ? c : node] +
            near * far * (values[use.inside[a] ? a : node] + values[use.inside[b] ? b : node]);
    }
}

static double mixing(const averaging *work)
{
    return work->use.is_scalar ? 1 : 2;
}

static double term(const averaging *work, moment kind, double value, double mean)
{
    if (kind != VARIANCE)
        return kind == VALUE ? value : mean / (mean + mixing(work) * value);
    return work->use.is_modulus ? (value - mean) * (value - mean) / (value * mean)
                                : (value - mean) * (value - mean) / (work->scale * work->scale);
}

static void find_moment(const averaging *work, moment kind, double *field)
{
    for (int row = 0, node = 0; row < work->use.map->y.count; row++)
        for (int column = 0; column < work->use.map->x.count; column++, node++) {
            double samples[QUADRANTS], sum = 0;
            if (!work->use.inside[node])
                continue;
            sample_quadrants(work->use, column, row, samples);
            for (int k = 0; k < QUADRANTS; k++)
                sum += term(work, kind, samples[k], work->mean[node]);
            field[node] = sum / QUADRANTS;
        }
}

/* Far from the body the map stays as it is. */
static void keep_in_range(const averaging *work)
{
    for (size_t k = 0; k < work->filter.nodes; k++) {
        const double mean = work->mean[k];
        work->mean[k] = isnan(mean)             ? work->use.map->values[k]
                        : mean < work->least    ? work->least
                        : mean > work->greatest ? work->greatest
                                                : mean;
    }
}

/* With v = E0 w, the product v E is E0 (1 - v)/k, so one moment serves for both averages. */
static void improve_modulus(const averaging *work)
{
    find_moment(work, WEIGHT, work->field);
    for (size_t k = 0; k < work->filter.nodes; k++)
        work->mean[k] *= (1 - work->field[k]) / mixing(work);
    kerf_filter_apply(&work->filter, work->mean);
    kerf_filter_apply(&work->filter, work->field);
    for (size_t k = 0; k < work->filter.nodes; k++)
        work->mean[k] /= work->field[k];
    keep_in_range(work);
}

static void find_range(map_use use, double *least, double *greatest)
{
    *least = INFINITY;
    *greatest = -INFINITY;
    for (int k = 0; k < use.map->x.count * use.map->y.count; k++) {
        const double value = use.map->values[k];
        *least = use.inside[k] && value < *least ? value : *least;
        *greatest = use.inside[k] && value > *greatest ? value : *greatest;
    }
}

double kerf_map_scale(map_use use)
{
    double least, greatest;
    find_range(use, &least, &greatest);
    return greatest > least ? fmax(greatest, -least) : 1;
}

/* Sets the values of `made`, a copy of the map. */
static bool find_mean(averaging *work, double width, kerf_map *made, kerf_error *error)
{
    work->mean = made->values;
    work->field = KERF_ARRAY(&work->pool, double, made->x.count * made->y.count);
    if (!kerf_filter_open(&work->filter, work->use.map, work->use.inside, &work->pool, error))
        return false;
    find_range(work->use, &work->least, &work->greatest);
    kerf_filter_set_width(&work->filter, width);
    find_moment(work, VALUE, work->mean);
    kerf_filter_apply(&work->filter, work->mean);
    keep_in_range(work);
    for (int k = 0; k < REFERENCES && work->use.is_modulus; k++)
        improve_modulus(work);
    return kerf_map_finish(made, error);
}

/* How many nodes of an axis a field needs that is smooth over the width. */
static size_t thinned_count(const map_axis *axis, double width)
{
    const double needed = 2 + 2 * (axis->high - axis->low) / width;
    return needed < axis->count ? (size_t)needed : (size_t)axis->count;
}

static size_t thinned_node(const map_axis *thin, const map_axis *axis, int k)
{
    return thin->count > 1 ? (size_t)k * (size_t)(axis->count - 1) / (size_t)(thin->count - 1) : 0;
}

static void thin_axis(map_axis *thin, const map_axis *axis)
{
    for (int k = 0; k < thin->count; k++)
        thin->at[k] = axis->at[thinned_node(thin, axis, k)];
    thin->low = axis->low;
    thin->high = axis->high;
}

static kerf_map *find_variance(averaging *work, double width, kerf_error *error)
{
    const kerf_map *map = work->use.map;
    kerf_map *thin =
        kerf_map_blank(thinned_count(&map->x, width), thinned_count(&map->y, width), NULL, error);
    if (!thin)
        return NULL;
    work->scale = kerf_map_scale(work->use);
    find_moment(work, VARIANCE, work->field);
    kerf_filter_apply(&work->filter, work->field);
    thin_axis(&thin->x, &map->x);
    thin_axis(&thin->y, &map->y);
    for (int k = 0; k < thin->x.count * thin->y.count; k++) {
        const size_t row = thinned_node(&thin->y, &map->y, k / thin->x.count);
        const size_t column = thinned_node(&thin->x, &map->x, k % thin->x.count);
        thin->values[k] = fmax(work->field[row * (size_t)map->x.count + column], 0); /* not NaN */
    }
    return kerf_object_or_null(thin, kerf_map_finish(thin, error));
}

kerf_map *kerf_map_averaged(map_use use, double width, kerf_error *error)
{
    averaging work = {.use = use};
    kerf_map *made = kerf_map_like(use.map, error);
    if (made && find_mean(&work, width, made, error)) {
        made->variance = find_variance(&work, width, error);
        made->width = width;
        made->source = kerf_retain(use.map);
    }
    kerf_pool_free(&work.pool);
    return kerf_object_or_null(made, made && made->variance);
}

kerf_map *kerf_map_average(const kerf_map *map, double width, bool is_modulus, kerf_error *error)
{
    if (!(width > 0 && isfinite(width)) || (is_modulus && map->least <= 0)) {
        kerf_set_error(error, KERF_BAD_INPUT, "%s must be positive",
                       width > 0 && isfinite(width) ? "each value of a modulus" : "the width");
        return NULL;
    }
    const size_t nodes = (size_t)map->x.count * (size_t)map->y.count;
    averaging work = {.use = {map, .is_modulus = is_modulus}};
    bool *inside = KERF_ARRAY(&work.pool, bool, nodes);
    kerf_map *made = kerf_pool_ok(&work.pool, error) ? kerf_map_like(map, error) : NULL;
    if (made)
        work.use.inside = memset(inside, true, nodes);
    const bool ok = made && find_mean(&work, width, made, error);
    kerf_pool_free(&work.pool);
    return kerf_object_or_null(made, ok);
}

static double pixel_length(const map_axis *axis, int interval)
{
    return axis->count > 1 ? axis->at[interval + 1] - axis->at[interval] : INFINITY;
}

double kerf_map_deviation(const kerf_map *averaged, bool is_modulus, kerf_vec2 position,
                          double *pixel)
{
    const kerf_map *map = averaged->source;
    double fraction, greatest = 0;
    const int column = kerf_map_interval(&map->x, position.x, &fraction);
    const int row = kerf_map_interval(&map->y, position.y, &fraction);
    const double mean = kerf_map_nearest(averaged, position);
    for (int j = row - (row > 0); j <= row + 2 && j < map->y.count; j++)
        for (int i = column - (column > 0); i <= column + 2 && i < map->x.count; i++)
            greatest = fmax(greatest, fabs(map->values[j * map->x.count + i] - mean));
    *pixel = fmin(pixel_length(&map->x, column), pixel_length(&map->y, row));
    return greatest > 0 ? greatest / (is_modulus ? mean : fmax(map->greatest, -map->least)) : 0;
}
