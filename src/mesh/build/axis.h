/* The grid lines of a rectangle along one axis. */
#ifndef KERF_MESH_BUILD_AXIS_H
#define KERF_MESH_BUILD_AXIS_H

#include "base/pool.h"

/* A line that the grid must have, with what is asked of the span up to the next. */
typedef struct {
    double at;
    double size; /* of the cells beside it */
    int least;   /* cells in the span */
    int line;    /* its place among the grid lines, once they are laid */
} axis_stop;

typedef struct {
    axis_stop *stops;
    double *lines;
    int stop_count, line_count;
    double rounding; /* places closer than this are one */
} grid_axis;

/* Sorts the stops, which lie between the first two, and drops those that repeat another. */
void kerf_axis_sort(grid_axis *axis);

/* The stop at a place. */
int kerf_axis_find(const grid_axis *axis, double at);

/* Lays `cells` cells, or as many more as the stops need, evenly within each span. */
void kerf_axis_divide(grid_axis *axis, int cells, kerf_pool *pool);

/* Lays cells that grow from the stops' sizes up to `largest`. */
void kerf_axis_grade(grid_axis *axis, double largest, kerf_pool *pool);

#endif
