/* A map from points in any order. Their distinct coordinates are the grid, and each of its nodes
 * must be given one value. */
#include "data/map.h"

#include "base/order.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Coordinates this near, for their size, differ only by rounding. */
static const double rounding = 1e-12;

static bool find_axis(const double *coordinates, int count, map_axis *axis, kerf_pool *pool,
                      kerf_error *error)
{
    *axis = (map_axis){.at = KERF_ARRAY(pool, double, count), .count = 1};
    if (!axis->at)
        return kerf_out_of_memory(error);
    if (!coordinates)
        return true;
    double *at = axis->at;
    for (int k = 0; k < count; k++)
        if (!isfinite(at[k] = coordinates[k]))
            return kerf_fail(error, KERF_BAD_INPUT, "point %d has no finite position", k + 1);
    qsort(at, (size_t)count, sizeof *at, kerf_ascending);
    const double near = rounding * fmax(fabs(at[0]), fabs(at[count - 1]));
    for (int k = 1; k < count; k++)
        if (at[k] - at[axis->count - 1] > near)
            at[axis->count++] = at[k];
    return true;
}

static void take_axis(map_axis *axis, const map_axis *found)
{
    memcpy(axis->at, found->at, (size_t)axis->count * sizeof *axis->at);
    if (axis->count > 1) {
        axis->low = axis->at[0];
        axis->high = axis->at[axis->count - 1];
    }
}

static int nearest_line(const map_axis *axis, const double *coordinates, int point)
{
    double fraction = 0;
    const int interval = coordinates ? kerf_map_interval(axis, coordinates[point], &fraction) : 0;
    return interval + (fraction > 0.5);
}

static void append_node(const kerf_map *map, int node, kerf_error *error)
{
    const double x = map->x.at[node % map->x.count], y = map->y.at[node / map->x.count];
    if (map->x.count > 1 && map->y.count > 1)
        kerf_append_error(error, "(%.10g, %.10g)", x, y);
    else
        kerf_append_error(error, "%.10g", map->x.count > 1 ? x : y);
}

static bool fill(kerf_map *map, const double *x, const double *y, const double *values, int count,
                 kerf_error *error)
{
    const int nodes = map->x.count * map->y.count;
    for (int node = 0; node < nodes; node++)
        map->values[node] = NAN;
    for (int k = 0; k < count; k++) {
        const int node = nearest_line(&map->y, y, k) * map->x.count + nearest_line(&map->x, x, k);
        if (!isnan(map->values[node]) && map->values[node] != values[k]) {
            kerf_set_error(error, KERF_BAD_INPUT, "there are two values, %.10g and %.10g, at ",
                           map->values[node], values[k]);
            append_node(map, node, error);
            return false;
        }
        map->values[node] = values[k];
    }
    for (int node = 0; node < nodes; node++) {
        if (isnan(map->values[node])) {
            kerf_set_error(error, KERF_BAD_INPUT, "the points leave a gap in their grid at ");
            append_node(map, node, error);
            return false;
        }
    }
    return true;
}

static bool check_grid(const map_axis *x, const map_axis *y, bool planar, int count,
                       kerf_error *error)
{
    if (planar && (x->count == 1 || y->count == 1))
        return kerf_fail(error, KERF_BAD_INPUT,
                         "all points have the same %s, so they cover no area; for a profile, leave "
                         "that coordinate out",
                         x->count == 1 ? "x" : "y");
    return (double)x->count * y->count <= 2.0 * count ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "the %d points are scattered over %d values of x and %d of y, but must fill a "
                     "rectangular grid",
                     count, x->count, y->count);
}

kerf_map *kerf_map_from_points(const double *x, const double *y, const double *values, int count,
                               kerf_error *error)
{
    if (count < 2)
        return kerf_map_blank(0, 0, NULL, error);
    kerf_pool pool = {0};
    map_axis across, up;
    kerf_map *map = find_axis(x, count, &across, &pool, error) &&
                            find_axis(y, count, &up, &pool, error) &&
                            check_grid(&across, &up, x && y, count, error)
                        ? kerf_map_blank((size_t)across.count, (size_t)up.count, NULL, error)
                        : NULL;
    if (map) {
        take_axis(&map->x, &across);
        take_axis(&map->y, &up);
    }
    kerf_pool_free(&pool);
    return kerf_object_or_null(map, map && fill(map, x, y, values, count, error) &&
                                        kerf_map_finish(map, error));
}
