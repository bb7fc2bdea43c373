/* Puts a grid of values, which comes with its top row first, in its place in the plane. */
#include "data/map.h"

#include <string.h>

static void swap(double *first, double *second)
{
    const double kept = *first;
    *first = *second;
    *second = kept;
}

static void reverse(double *numbers, int count)
{
    for (int k = 0; k < count / 2; k++)
        swap(&numbers[k], &numbers[count - 1 - k]);
}

static bool check_given(const map_axis *axis, kerf_map_axis given, bool centered, const char *name,
                        kerf_error *error)
{
    const char *lines = *name == 'x' ? "columns" : "rows";
    if (given.count == 0)
        return kerf_fail(error, KERF_BAD_INPUT,
                         "%s is missing: say where the grid's %d %s lie, as in %s = {0, 1}", name,
                         axis->count, lines, name);
    if (given.count != 2 && (centered || given.count != axis->count))
        return kerf_fail(error, KERF_BAD_INPUT,
                         "%s has %d number%s, but needs two for the ends or, without centered, one "
                         "for each of the grid's %d %s",
                         name, given.count, given.count == 1 ? "" : "s", axis->count, lines);
    return true;
}

/* Makes the coordinates rise, and says whether they were given as falling. */
static bool set_axis(map_axis *axis, kerf_map_axis given, bool centered)
{
    const double first = given.at[0], last = given.at[given.count - 1];
    for (int k = 0; k < axis->count; k++) {
        const double fraction = centered ? (k + 0.5) / axis->count : k / (axis->count - 1.0);
        axis->at[k] = given.count > 2 ? given.at[k] : (1 - fraction) * first + fraction * last;
    }
    const bool falls = last < first;
    if (falls)
        reverse(axis->at, axis->count);
    axis->low = falls ? last : first;
    axis->high = falls ? first : last;
    return falls;
}

bool kerf_map_place(kerf_map *map, const kerf_map_options *options, kerf_error *error)
{
    const int columns = map->x.count, rows = map->y.count;
    if ((columns > 1 && !check_given(&map->x, options->x, options->centered, "x", error)) ||
        (rows > 1 && !check_given(&map->y, options->y, options->centered, "y", error)))
        return false;
    const bool x_falls = columns > 1 && set_axis(&map->x, options->x, options->centered);
    const bool y_falls = rows > 1 && set_axis(&map->y, options->y, options->centered);
    if (!y_falls) /* a half turn, which also mirrors each row */
        reverse(map->values, columns * rows);
    for (int row = 0; x_falls == y_falls && row < rows; row++)
        reverse(map->values + (size_t)row * (size_t)columns, columns);
    return kerf_map_finish(map, error);
}

kerf_map *kerf_map_new(const double *values, int columns, int rows, const kerf_map_options *options,
                       kerf_error *error)
{
    kerf_map *map =
        kerf_map_blank(columns > 0 ? (size_t)columns : 0, rows > 0 ? (size_t)rows : 0, NULL, error);
    if (!map)
        return NULL;
    memcpy(map->values, values, (size_t)columns * (size_t)rows * sizeof *values);
    return kerf_object_or_null(
        map, kerf_map_place(map, options ? options : &(kerf_map_options){0}, error));
}
