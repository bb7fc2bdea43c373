/* Maps: measured values on a rectangular grid, interpolated bilinearly. A map with one row or one
 * column is a profile: it varies along one axis, and has no end along the other. */
#ifndef KERF_MAP_H
#define KERF_MAP_H

#include "kerf/base.h"

typedef struct kerf_map kerf_map;

/* A request past one of these limits is refused before memory is taken. */
enum { KERF_MAX_PIXELS = 50000000, KERF_MAX_DATA_BYTES = 1 << 30 };

/* How a CSV file is written. What is zero is found from the file. */
typedef struct {
    char separator;       /* a space stands for any run of spaces and tabs */
    char decimal;         /* '.' or ',' */
    const char *encoding; /* as iconv names it */
    int skip;             /* lines to leave out at the top */
} kerf_csv_format;

/* Where a grid's columns lie from left to right, or its rows from bottom to top: the first and the
 * last, or all of them. They may rise or fall. */
typedef struct {
    const double *at;
    int count;
} kerf_map_axis;

/* Zero is the default of each. */
typedef struct {
    kerf_map_axis x, y;  /* for a grid; a table of points has its own */
    bool centered;       /* the ends of x and y are the outer edges of pixels, not their centres */
    const double *range; /* what black and white stand for in a PNG file; else 0 and 1 */
    const char *x_column, *y_column, *value_column; /* in a table of points */
    kerf_csv_format csv;
} kerf_map_options;

/* From `values`, row by row with the top row first. */
kerf_map *kerf_map_new(const double *values, int columns, int rows, const kerf_map_options *options,
                       kerf_error *error);

/* From points in any order, which must fill a grid. For a profile, `x` or `y` is NULL. */
kerf_map *kerf_map_from_points(const double *x, const double *y, const double *values, int count,
                               kerf_error *error);

/* From a PNG or a CSV file; docs/data.md says what these may hold. */
kerf_map *kerf_map_read(const char *path, const kerf_map_options *options, kerf_error *error);

/* A map on the same grid, with `function` from (value, x, y) to each new value. */
kerf_map *kerf_map_apply(const kerf_map *map, kerf_function function, kerf_error *error);

/* The moving average over a width. That of a modulus is the effective one of a random mixture,
 * which lies below the mean. */
kerf_map *kerf_map_average(const kerf_map *map, double width, bool is_modulus, kerf_error *error);

/* Fails outside the map. Safe on any thread. */
bool kerf_map_value(const kerf_map *map, kerf_vec2 position, double *value, kerf_error *error);

/* The map as a parameter or a load. A material or a problem keeps a reference to its maps. */
kerf_field kerf_map_field(const kerf_map *map);

/* The map that a function stands for, or NULL. */
const kerf_map *kerf_map_of(kerf_function function);

typedef struct {
    int columns, rows;
    kerf_vec2 low, high; /* the corners of what it covers; infinite across a profile */
    double least, greatest;
} kerf_map_summary;

kerf_map_summary kerf_map_summarise(const kerf_map *map);

#endif
