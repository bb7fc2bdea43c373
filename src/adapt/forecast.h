/* How a squared error falls as unknowns are added, and which steps pay at a given price: a squared
 * error per unknown. */
#ifndef KERF_ADAPT_FORECAST_H
#define KERF_ADAPT_FORECAST_H

#include "estimate/singular_points.h"

enum { MOST_LEVELS = 12, CORE_DEGREE = 2 };

/* The cells at one singular point, which are split together. */
typedef struct {
    double error;
    int cells, level;
    singularity kind;
    int depth;              /* the levels to add */
    int rings[MOST_LEVELS]; /* the degree of the cells that each level leaves behind */
} cluster;

/* These return the steps that pay, and lower `error` by what they gain. */
int kerf_forecast_degrees(double price, int degree, double *error);
int kerf_forecast_splits(double price, int degree, double *error);

/* Sets a cluster's depth and rings, and returns the error that they leave. */
double kerf_forecast_levels(double price, cluster *group);

#endif
