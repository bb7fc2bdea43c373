/* How a squared error falls as unknowns are added, and which steps pay at a given price: a squared
 * error per unknown. */
#ifndef KERF_ADAPT_FORECAST_H
#define KERF_ADAPT_FORECAST_H

#include "estimate/singular_points.h"

enum { MOST_LEVELS = 12, CORE_DEGREE = 2 };

/* How the cells at a singular point, its core, can meet the field there. */
typedef enum {
    GRADED,      /* only by halving towards it */
    EXACT_POWER, /* collapsed, with a power that makes the field smooth */
    HIGH_POWER,  /* collapsed, with one that only makes it smoother */
} core_kind;

/* What is to become of a core. */
typedef struct {
    int degree;             /* of its collapsed cells; 0 if it is not to be collapsed */
    int depth;              /* the levels to add */
    int rings[MOST_LEVELS]; /* the degree of the cells that each level leaves behind */
} core_plan;

/* The cells at one singular point, which are changed together. */
typedef struct {
    double error;
    double energy;     /* in the units of the error */
    double decay;      /* the measured one, times the error */
    double stiffening; /* the greatest ratio of the stiffnesses at two points of a cell */
    int leaves, level, degree;
    int least_depth; /* at which a tip's collapsed cells are clear of other tips */
    int power;       /* 0 if it is not collapsed */
    singularity kind;
    core_kind core;
    bool nonlinear;
    bool law_ends; /* the field is then probed no nearer to the point than it must be */
    core_plan next;
} cluster;

/* These return the steps that pay, and lower `error` by what they gain. */
int kerf_forecast_degrees(double price, int degree, double *error);
int kerf_forecast_splits(double price, int degree, double *error);

/* Plans a cluster, and returns the error that should be left. */
double kerf_forecast_core(double price, cluster *group);

/* The power of a planned cluster's collapsed cells. */
int kerf_core_power(const cluster *group);

#endif
