/* A map from a table of numbers, which is a grid or a list of points. */
#ifndef KERF_DATA_TABLE_H
#define KERF_DATA_TABLE_H

#include "kerf/map.h"

typedef struct {
    int columns, rows;
    const char *const *names; /* of the columns; NULL if there is no header */
    bool unordered;           /* the order of the columns means nothing */
    /* Gives a finite number, or says what stands in its place, and where. */
    bool (*number)(const void *context, int row, int column, double *value, kerf_error *error);
    const void *context;
} number_table;

kerf_map *kerf_map_from_table(const number_table *table, const kerf_map_options *options,
                              kerf_error *error);

#endif
