/* Bilinear interpolation on a grid: with s and t the fractions across a pixel,
 *
 *     v = (1 - t) ((1 - s) v00 + s v10) + t ((1 - s) v01 + s v11). */
#include "data/map.h"

#include <math.h>

/* Of an axis's length: what seven digits in a mesh file or a table may miss by. */
static const double slack = 1e-6;

int kerf_map_interval(const map_axis *axis, double coordinate, double *fraction)
{
    const double *at = axis->at;
    int low = 0, high = axis->count - 1;
    *fraction = high > 0 && coordinate >= at[high];
    if (!(coordinate > at[0] && coordinate < at[high]))
        return *fraction > 0 ? high - 1 : 0;
    /* On an even grid this guess is right, and otherwise bisection takes over. */
    const int guess = (int)((coordinate - at[0]) / (at[high] - at[0]) * high);
    if (guess < high && at[guess] <= coordinate && coordinate <= at[guess + 1])
        high = (low = guess) + 1;
    while (high - low > 1) {
        const int middle = (low + high) / 2;
        *(at[middle] <= coordinate ? &low : &high) = middle;
    }
    *fraction = (coordinate - at[low]) / (at[high] - at[low]);
    return low;
}

/* Exact at both ends, and between equal values. */
static double blend(double first, double second, double fraction)
{
    return first == second ? first : (1 - fraction) * first + fraction * second;
}

double kerf_map_nearest(const kerf_map *map, kerf_vec2 position)
{
    double s, t;
    const int column = kerf_map_interval(&map->x, position.x, &s);
    const int row = kerf_map_interval(&map->y, position.y, &t);
    const double *below = map->values + (size_t)row * (size_t)map->x.count + column;
    const double *above = map->y.count > 1 ? below + map->x.count : below;
    const int next = map->x.count > 1;
    return blend(blend(below[0], below[next], s), blend(above[0], above[next], s), t);
}

static bool axis_covers(const map_axis *axis, double coordinate)
{
    const double margin = slack * (axis->high - axis->low);
    return coordinate >= axis->low - margin && coordinate <= axis->high + margin;
}

bool kerf_map_covers(const kerf_map *map, kerf_vec2 position, kerf_error *error)
{
    if (axis_covers(&map->x, position.x) && axis_covers(&map->y, position.y))
        return true;
    const char *x = map->argument ? map->argument : "x";
    kerf_set_error(error, KERF_BAD_INPUT, "the map");
    if (map->origin)
        kerf_append_error(error, " from \"%.400s\"", map->origin);
    if (map->x.count > 1 && map->y.count > 1)
        kerf_append_error(error, " does not cover (%.8g, %.8g): it has", position.x, position.y);
    else
        kerf_append_error(error, " does not cover %.60s = %.8g: it has", map->x.count > 1 ? x : "y",
                          map->x.count > 1 ? position.x : position.y);
    if (map->x.count > 1)
        kerf_append_error(error, " %.60s from %.8g to %.8g%s", x, map->x.low, map->x.high,
                          map->y.count > 1 ? " and" : "");
    if (map->y.count > 1)
        kerf_append_error(error, " y from %.8g to %.8g", map->y.low, map->y.high);
    return false;
}

bool kerf_map_value(const kerf_map *map, kerf_vec2 position, double *value, kerf_error *error)
{
    *value = kerf_map_nearest(map, position);
    return kerf_map_covers(map, position, error);
}

static bool call_map(void *context, const double *in, double *out, kerf_error *error)
{
    return kerf_map_value(context, (kerf_vec2){in[0], in[1]}, out, error);
}

kerf_field kerf_map_field(const kerf_map *map)
{
    return (kerf_field){.function = {call_map, kerf_unqualified(map)}};
}

const kerf_map *kerf_map_of(kerf_function function)
{
    return function.call == call_map ? function.context : NULL;
}

kerf_map_summary kerf_map_summarise(const kerf_map *map)
{
    return (kerf_map_summary){.columns = map->x.count,
                              .rows = map->y.count,
                              .low = {map->x.low, map->y.low},
                              .high = {map->x.high, map->y.high},
                              .least = map->least,
                              .greatest = map->greatest};
}
