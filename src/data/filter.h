/* A weighted moving average on a map's grid: filter(w f)/filter(w), where the filter is three boxes
 * of one width along each axis. That is close to a Gaussian whose deviation is half the width, and
 * costs the same for any width. With weights of 0 outside a body, nothing there leaks in. */
#ifndef KERF_DATA_FILTER_H
#define KERF_DATA_FILTER_H

#include "data/map.h"

typedef struct {
    const kerf_map *map;
    const bool *inside; /* for each node: whether its weight is 1 */
    double width;
    size_t nodes;
    double *weights, cutoff; /* filtered; and the least that counts */
    double *sums;
} map_filter;

bool kerf_filter_open(map_filter *filter, const kerf_map *map, const bool *inside, kerf_pool *pool,
                      kerf_error *error);

void kerf_filter_set_width(map_filter *filter, double width);

/* Averages a value at each node in place. Beyond the reach of the body the result is NaN. */
void kerf_filter_apply(const map_filter *filter, double *field);

#endif
