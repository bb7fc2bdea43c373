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
    int least_depth; /* at which a tip's collapsed cells are clear of other tips */
    int power;       /* 0 if it is not collapsed */
    singularity kind;
    core_kind core;
    bool nonlinear;
    core_plan next;
} cluster;

/* Adds a singular cell of an estimated solution to a cluster, which starts as all zeros. With
 * `collapse`, a core that is not yet collapsed may become so. */
void kerf_join_cluster(const kerf_solution *solution, int cell, bool collapse, cluster *group);

/* The halvings after which a cell at a tip reaches less far than the next tip lies. Only then can
 * it carry the weight of J. */
int kerf_depth_to_clear(const kerf_space *space, int cell, mesh_place tip);

#endif
