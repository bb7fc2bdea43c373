/* Parts a boundary segment into pieces on each of which a function is close to a polynomial. */
#ifndef KERF_PROBLEM_PARTITION_H
#define KERF_PROBLEM_PARTITION_H

#include "problem/builder.h"

/* Ascending parameters of one edge. */
typedef struct {
    double *items;
    int count;
} parameter_list;

typedef enum {
    PARTED,
    TOO_ROUGH,
    FAILED, /* the function did, at `failure`, and `error` says how */
} partition_outcome;

/* It starts zeroed but for its first three members, and serves for one segment after another. */
typedef struct {
    const kerf_mesh *mesh;
    kerf_pool *pool;
    kerf_error *error;
    parameter_list singular_points; /* jumps and poles */
    parameter_list peaks;           /* where it changes steeply, but does not jump */
    parameter_list breakpoints;
    double largest; /* of the samples, in size */
    double failure;
    double *samples;
} partition;

/* Differences below `noise` are rounding. The pool remembers a lack of memory. */
partition_outcome kerf_partition(partition *result, const kerf_field *field, kerf_stretch segment,
                                 int samples, double noise);

/* The width, in an edge's parameter, within which a singular point is taken to lie. */
double kerf_singular_width(const kerf_mesh *mesh, int edge);

#endif
