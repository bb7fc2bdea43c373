/* The cells at each singular point, summed up for the planner. */
#ifndef KERF_ADAPT_CLUSTER_H
#define KERF_ADAPT_CLUSTER_H

#include "estimate/estimate.h"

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
    double reach; /* of a tip's cells, over the distance to its nearest obstacle; or 0 */
    int power;    /* 0 if it is not collapsed */
    singularity kind;
    core_kind core;
    bool nonlinear;
    bool in_j;   /* its error counts more for the sake of J, which a goal would have seen to */
    bool slides; /* a tip is far from mode I; only known where a law is nonlinear */
    core_plan next;
} cluster;

/* A smooth cell's measured decay, or zero. Under a linear law that is mostly an accident of parity;
 * a nonlinear one makes fronts, at which it is slow in earnest. */
double kerf_telling_decay(const kerf_solution *solution, int cell);

/* Adds a singular cell of an estimated solution to a cluster, which starts as all zeros. With
 * `collapse`, a core that is not yet collapsed may become so. */
void kerf_join_cluster(const kerf_solution *solution, int cell, bool collapse, cluster *group);

/* Sums up an estimated solution's cells in `clusters`, one of all zeros for each singular point.
 * Also marks the cells in which the weight of a tip's J falls. */
bool kerf_form_clusters(const kerf_solution *solution, bool collapse, cluster *clusters, bool *in_j,
                        kerf_error *error);

#endif
