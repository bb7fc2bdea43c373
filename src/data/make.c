/* The steps that all ways of making a map share. */
#include "data/map.h"

#include <math.h>
#include <string.h>

static void release_parts(void *object)
{
    const kerf_map *map = object;
    kerf_release(map->source);
    kerf_release(map->variance);
}

kerf_map *kerf_map_blank(size_t columns, size_t rows, const char *origin, kerf_error *error)
{
    if ((double)columns * (double)rows > KERF_MAX_PIXELS) {
        kerf_set_error(error, KERF_PAST_LIMIT,
                       "%zu by %zu pixels are past the limit of %d for a map; crop it, or scale it "
                       "down",
                       columns, rows, KERF_MAX_PIXELS);
        return NULL;
    }
    if (columns * rows < 2) {
        kerf_set_error(error, KERF_BAD_INPUT, "a map needs at least two values");
        return NULL;
    }
    kerf_map *map = kerf_object_new(sizeof *map, release_parts, error);
    if (!map)
        return NULL;
    kerf_pool *pool = &map->object.pool;
    map->x = (map_axis){KERF_ARRAY(pool, double, columns), (int)columns, -INFINITY, INFINITY};
    map->y = (map_axis){KERF_ARRAY(pool, double, rows), (int)rows, -INFINITY, INFINITY};
    map->values = KERF_ARRAY(pool, double, columns *rows);
    map->origin = kerf_pool_string(pool, origin);
    return kerf_object_or_null(map, kerf_pool_ok(pool, error));
}

static bool check_axis(const map_axis *axis, const char *name, kerf_error *error)
{
    bool rises =
        axis->count == 1 || (isfinite(axis->high - axis->low) && axis->low <= axis->at[0] &&
                             axis->at[axis->count - 1] <= axis->high);
    for (int k = 1; k < axis->count; k++)
        rises = rises && axis->at[k] > axis->at[k - 1];
    return rises ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "%s must be finite, and rise or fall from each number to the next", name);
}

bool kerf_map_finish(kerf_map *map, kerf_error *error)
{
    if (!check_axis(&map->x, "x", error) || !check_axis(&map->y, "y", error))
        return false;
    map->least = map->greatest = map->values[0];
    for (int k = 0; k < map->x.count * map->y.count; k++) {
        const double value = map->values[k];
        if (!isfinite(value))
            return kerf_fail(error, KERF_BAD_INPUT, "the value at (%.8g, %.8g) is not finite",
                             map->x.at[k % map->x.count], map->y.at[k / map->x.count]);
        map->least = value < map->least ? value : map->least;
        map->greatest = value > map->greatest ? value : map->greatest;
    }
    return true;
}

static void copy_axis(map_axis *to, const map_axis *from)
{
    memcpy(to->at, from->at, (size_t)from->count * sizeof *to->at);
    to->low = from->low;
    to->high = from->high;
}

kerf_map *kerf_map_like(const kerf_map *map, kerf_error *error)
{
    kerf_map *made = kerf_map_blank((size_t)map->x.count, (size_t)map->y.count, map->origin, error);
    if (!made)
        return NULL;
    made->argument = kerf_pool_string(&made->object.pool, map->argument);
    copy_axis(&made->x, &map->x);
    copy_axis(&made->y, &map->y);
    return kerf_object_or_null(made, kerf_pool_ok(&made->object.pool, error));
}

kerf_map *kerf_map_apply(const kerf_map *map, kerf_function function, kerf_error *error)
{
    kerf_map *made = kerf_map_like(map, error);
    const int columns = map->x.count;
    bool ok = made != NULL;
    for (int k = 0; ok && k < columns * map->y.count; k++) {
        const double in[] = {map->values[k], map->x.at[k % columns], map->y.at[k / columns]};
        ok = function.call(function.context, in, &made->values[k], error);
    }
    return kerf_object_or_null(made, ok && kerf_map_finish(made, error));
}

static bool same_numbers(const double *first, const double *second, int count, double scale)
{
    for (int k = 0; k < count; k++)
        if (fabs(first[k] - second[k]) > 1e-9 * scale)
            return false;
    return true;
}

static bool same_axis(const map_axis *first, const map_axis *second)
{
    return first->count == second->count &&
           same_numbers(first->at, second->at, first->count, first->high - first->low);
}

bool kerf_map_same(const kerf_map *first, const kerf_map *second)
{
    return same_axis(&first->x, &second->x) && same_axis(&first->y, &second->y) &&
           same_numbers(first->values, second->values, first->x.count * first->y.count,
                        fmax(first->greatest, -first->least));
}
