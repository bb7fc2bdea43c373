/* A table is a grid if the options say where it lies, and otherwise a list of points. */
#include "data/table.h"

#include "base/text.h"
#include "data/map.h"

#include <string.h>

enum { X, Y, VALUE, ROLES };

/* "x", "X", "x (mm)", "x [mm]", "x/mm" and "x_mm" all name the axis x. */
static bool names_axis(const char *name, int axis)
{
    return (name[0] == "xy"[axis] || name[0] == "XY"[axis]) && strchr(" ([/_", name[1]);
}

static bool find_named(const number_table *table, const char *name, int *column, kerf_error *error)
{
    for (*column = 0; *column < table->columns; ++*column) {
        char by_number[32];
        kerf_format(by_number, sizeof by_number, "column %d", *column + 1);
        if (strcmp(table->names && *table->names[*column] ? table->names[*column] : by_number,
                   name) == 0)
            return true;
    }
    if (!table->names)
        return kerf_fail(error, KERF_BAD_INPUT,
                         "there is no column \"%.60s\"; without a header, they are \"column 1\" to "
                         "\"column %d\"",
                         name, table->columns);
    kerf_set_error(error, KERF_BAD_INPUT, "there is no column \"%.60s\"", name);
    kerf_suggest(error, name, table->names, table->columns);
    return false;
}

static bool is_chosen(const int chosen[ROLES], int column)
{
    return column == chosen[X] || column == chosen[Y] || column == chosen[VALUE];
}

static bool holds_numbers(const number_table *table, int column)
{
    double value;
    kerf_error ignored;
    for (int row = 0; row < table->rows; row++)
        if (table->number(table->context, row, column, &value, &ignored))
            return true;
    return false;
}

/* The one column that is left for a role: -1 if there is none, and -2 if there are several. */
static int only_column(const number_table *table, const int chosen[ROLES], int role)
{
    int found = -1;
    for (int column = 0; column < table->columns; column++)
        if (!is_chosen(chosen, column) &&
            (role == VALUE ? holds_numbers(table, column)
                           : table->names && names_axis(table->names[column], role)))
            found = found == -1 ? column : -2;
    return found;
}

static bool refuse_columns(const number_table *table, const char *remedy, kerf_error *error)
{
    enum { MOST_LISTED = 8 };
    if (!table->names)
        return kerf_fail(error, KERF_BAD_INPUT, "there are %d columns; %s", table->columns, remedy);
    kerf_set_error(error, KERF_BAD_INPUT, "the columns are ");
    for (int k = 0; k < table->columns && k < MOST_LISTED; k++)
        kerf_append_error(error, "%s\"%.40s\"", k ? ", " : "", table->names[k]);
    kerf_append_error(error, "%s; %s", table->columns > MOST_LISTED ? " and more" : "", remedy);
    return false;
}

/* Sets `argument` for a profile along something that is not known to be x or y. */
static bool choose_by_name(const number_table *table, const kerf_map_options *options,
                           int chosen[ROLES], const char **argument, kerf_error *error)
{
    const char *given[] = {options->x_column, options->y_column, options->value_column};
    for (int role = 0; role < ROLES; role++)
        if (given[role] && !find_named(table, given[role], &chosen[role], error))
            return false;
    for (int role = X; role <= Y && !given[X] && !given[Y]; role++)
        chosen[role] = only_column(table, chosen, role);
    if (chosen[X] == -1 && chosen[Y] == -1 && table->columns == 2 &&
        (given[VALUE] || !table->unordered)) {
        chosen[X] = chosen[VALUE] == 0;
        *argument = table->names ? table->names[chosen[X]] : chosen[X] ? "column 2" : "column 1";
    }
    if (chosen[X] == -2 || chosen[Y] == -2 || (chosen[X] < 0 && chosen[Y] < 0))
        return refuse_columns(table,
                              "say which hold the coordinates, as in x = \"name\", or for a grid "
                              "of numbers where it lies, as in x = {0, 1}, y = {0, 1}",
                              error);
    if (!given[VALUE])
        chosen[VALUE] = only_column(table, chosen, VALUE);
    if (chosen[VALUE] == -1 && !is_chosen(chosen, table->columns - 1))
        chosen[VALUE] = table->columns - 1; /* so that its first fault is named */
    return chosen[VALUE] >= 0 ||
           refuse_columns(table, "say which holds the values, as in value = \"name\"", error);
}

static bool choose_columns(const number_table *table, const kerf_map_options *options,
                           int chosen[ROLES], const char **argument, kerf_error *error)
{
    if (table->names || options->x_column || options->y_column || options->value_column)
        return choose_by_name(table, options, chosen, argument, error);
    chosen[X] = 0;
    chosen[Y] = table->columns == 3 ? 1 : -1;
    chosen[VALUE] = table->columns - 1;
    *argument = table->columns == 2 ? "column 1" : NULL;
    return table->columns == 2 || table->columns == 3 ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "x and y are missing: say where the grid of %d by %d numbers lies, as in "
                     "x = {0, 1}, y = {0, 1}",
                     table->columns, table->rows);
}

static bool read_columns(const number_table *table, const int chosen[ROLES], double *numbers[ROLES],
                         kerf_pool *pool, kerf_error *error)
{
    for (int role = 0; role < ROLES; role++)
        numbers[role] = chosen[role] < 0 ? NULL : KERF_ARRAY(pool, double, table->rows);
    bool ok = kerf_pool_ok(pool, error);
    for (int row = 0; ok && row < table->rows; row++)
        for (int role = 0; ok && role < ROLES; role++)
            ok = !numbers[role] ||
                 table->number(table->context, row, chosen[role], &numbers[role][row], error);
    return ok;
}

static kerf_map *from_points(const number_table *table, const kerf_map_options *options,
                             kerf_error *error)
{
    int chosen[ROLES] = {-1, -1, -1};
    double *numbers[ROLES];
    const char *argument = NULL;
    kerf_pool pool = {0};
    kerf_map *map = NULL;
    if (choose_columns(table, options, chosen, &argument, error) &&
        read_columns(table, chosen, numbers, &pool, error)) {
        map = kerf_map_from_points(numbers[X], numbers[Y], numbers[VALUE], table->rows, error);
        if (!map && !table->names && error->status == KERF_BAD_INPUT)
            kerf_append_error(error, "; if the rows are not points but a grid of values, say where "
                                     "it lies, as in x = {0, 1}, y = {0, 1}");
    }
    kerf_pool_free(&pool);
    if (map)
        map->argument = kerf_pool_string(&map->object.pool, argument);
    return kerf_object_or_null(map, map && kerf_pool_ok(&map->object.pool, error));
}

static kerf_map *from_grid(const number_table *table, const kerf_map_options *options,
                           kerf_error *error)
{
    kerf_map *map = kerf_map_blank((size_t)table->columns, (size_t)table->rows, NULL, error);
    bool ok = map != NULL;
    for (int k = 0; ok && k < table->rows * table->columns; k++)
        ok = table->number(table->context, k / table->columns, k % table->columns, &map->values[k],
                           error);
    return kerf_object_or_null(map, ok && kerf_map_place(map, options, error));
}

static bool has_coordinates(const number_table *table, const kerf_map_options *options)
{
    bool found =
        table->unordered || options->x_column || options->y_column || options->value_column;
    for (int k = 0; table->names && k < table->columns; k++)
        found = found || names_axis(table->names[k], X) || names_axis(table->names[k], Y);
    return found;
}

/* Ends that are given for points can only repeat what the points say. */
static bool agrees(kerf_map_axis given, const map_axis *axis, const char *name, kerf_error *error)
{
    const double margin = 1e-6 * (axis->high - axis->low);
    if (given.count == 0 || axis->count == 1 ||
        (given.count == 2 && given.at[0] >= axis->low - margin &&
         given.at[0] <= axis->low + margin && given.at[1] >= axis->high - margin &&
         given.at[1] <= axis->high + margin))
        return true;
    return kerf_fail(error, KERF_BAD_INPUT,
                     "the points have their own %s, from %.8g to %.8g, so leave that option out",
                     name, axis->low, axis->high);
}

kerf_map *kerf_map_from_table(const number_table *table, const kerf_map_options *options,
                              kerf_error *error)
{
    const bool is_grid = (options->x.count || options->y.count) && !has_coordinates(table, options);
    if (options->range || (options->centered && !is_grid)) {
        kerf_set_error(error, KERF_BAD_INPUT, "%s",
                       options->range ? "range is for the grey levels of a PNG file; to change "
                                        "other values, use map:apply"
                                      : "centered is for a grid, with its x and y");
        return NULL;
    }
    if (is_grid)
        return from_grid(table, options, error);
    kerf_map *map = from_points(table, options, error);
    return kerf_object_or_null(map, map && agrees(options->x, &map->x, "x", error) &&
                                        agrees(options->y, &map->y, "y", error));
}
