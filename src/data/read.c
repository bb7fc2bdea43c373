/* A map from a file, whose content says what it is. */
#include "base/text.h"
#include "data/csv/sheet.h"
#include "data/map.h"
#include "data/png.h"
#include "data/table.h"

#include <math.h>
#include <string.h>

static bool number_at(const void *context, int row, int column, double *value, kerf_error *error)
{
    const csv_sheet *sheet = context;
    const char *text = kerf_sheet_cell(sheet, row, column);
    if (kerf_numeral_value(text, sheet->decimal, value) && isfinite(*value))
        return true;
    kerf_set_error(error, KERF_BAD_FILE, "line %d, column %d has ", sheet->body[row].line,
                   sheet->first_column + column + 1);
    if (*text)
        kerf_append_error(error, "\"%.60s\" where a map needs a finite number", text);
    else
        kerf_append_error(error, "a gap where a map needs a number");
    return false;
}

/* Tools that save a matrix may number its columns from 0 in a first row, which is then no data. */
static void doubt_first_row(const csv_sheet *sheet, kerf_map *map)
{
    bool counts = !sheet->names && sheet->columns > 3 && sheet->rows > 2, differs = false;
    for (int column = 0; counts && column < sheet->columns; column++) {
        double first, second, third;
        counts = kerf_numeral_value(kerf_sheet_cell(sheet, 0, column), sheet->decimal, &first) &&
                 kerf_numeral_value(kerf_sheet_cell(sheet, 1, column), sheet->decimal, &second) &&
                 kerf_numeral_value(kerf_sheet_cell(sheet, 2, column), sheet->decimal, &third) &&
                 first == column;
        differs = differs || (counts && fabs(first - second) > 1 + 4 * fabs(second - third));
    }
    if (counts && differs)
        kerf_warn(&map->object.warnings, &map->object.pool,
                  "line %d of %.400s counts from 0 to %d, and is taken for values; if it only "
                  "numbers the columns, pass skip = %d",
                  sheet->body->line, map->origin, sheet->columns - 1, sheet->body->line);
}

static kerf_map *from_csv(input_bytes file, const kerf_map_options *options, csv_sheet *sheet,
                          kerf_error *error)
{
    if (!kerf_sheet_parse(sheet, file, &options->csv, HEADER_IF_WORDS, error))
        return NULL;
    const number_table table = {.columns = sheet->columns,
                                .rows = sheet->rows,
                                .names = sheet->names,
                                .number = number_at,
                                .context = sheet};
    return kerf_map_from_table(&table, options, error);
}

kerf_map *kerf_map_read(const char *path, const kerf_map_options *options, kerf_error *error)
{
    const kerf_map_options given = options ? *options : (kerf_map_options){0};
    csv_sheet sheet = {0};
    input_bytes file;
    kerf_map *map = NULL;
    if (kerf_input_load(path, &file, &sheet.pool, error))
        map = kerf_input_is_png(file) || kerf_has_extension(path, ".png")
                  ? kerf_map_from_png(file, &given, error)
                  : from_csv(file, &given, &sheet, error);
    if (map && (map->origin = kerf_pool_string(&map->object.pool, path)))
        doubt_first_row(&sheet, map);
    kerf_pool_free(&sheet.pool);
    return kerf_object_or_null(map, (map && kerf_pool_ok(&map->object.pool, error)) ||
                                        kerf_input_name_file(path, error));
}
