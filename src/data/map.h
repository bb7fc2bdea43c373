/* A map's grid. Its coordinates rise strictly, and all of its values are finite. */
#ifndef KERF_DATA_MAP_H
#define KERF_DATA_MAP_H

#include "base/object.h"
#include "kerf/map.h"

/* Between an end of `at` and the end of what is covered, the value stays as it is. */
typedef struct {
    double *at;
    int count;
    double low, high; /* infinite if the count is 1 */
} map_axis;

struct kerf_map {
    kerf_object object;
    map_axis x, y;
    double *values; /* row by row, from the least y */
    double least, greatest;
    const char *origin;   /* the file, or NULL */
    const char *argument; /* the name of a profile's argument, if that is neither x nor y */
    /* Only for an average that stands in for another map; see average.c. */
    const kerf_map *source, *variance;
    double width;
};

/* A map whose axes and values are still to be set. */
kerf_map *kerf_map_blank(size_t columns, size_t rows, const char *origin, kerf_error *error);

/* A map with another's axes and names, whose values are still to be set. */
kerf_map *kerf_map_like(const kerf_map *map, kerf_error *error);

/* Whether two maps agree to nine digits, as those do that two machines have worked out. */
bool kerf_map_same(const kerf_map *first, const kerf_map *second);

/* Sets the axes of a blank map whose values stand with the top row first, and finishes it. */
bool kerf_map_place(kerf_map *map, const kerf_map_options *options, kerf_error *error);

/* Checks the invariants, and finds the extremes. */
bool kerf_map_finish(kerf_map *map, kerf_error *error);

/* The interval of an axis that holds a coordinate, and the fraction of it, from 0 to 1. */
int kerf_map_interval(const map_axis *axis, double coordinate, double *fraction);

/* Whether a position is covered, up to the rounding of a mesh file; if not, `error` says so. */
bool kerf_map_covers(const kerf_map *map, kerf_vec2 position, kerf_error *error);

/* The value at the nearest position that is covered. */
double kerf_map_nearest(const kerf_map *map, kerf_vec2 position);

#endif
