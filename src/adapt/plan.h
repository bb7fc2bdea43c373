/* The default strategy. */
#ifndef KERF_ADAPT_PLAN_H
#define KERF_ADAPT_PLAN_H

#include "adapt/estimate.h"
#include "adapt/foci.h"

typedef enum {
    SMOOTH,   /* a higher degree pays best */
    ROUGH,    /* splitting does */
    SINGULAR, /* splitting again and again towards one point does */
} regularity;

typedef struct {
    regularity kind;
    double error; /* squared and relative */
    double decay; /* what one more degree leaves of it */
    const focus_site *site;
} diagnosis;

/* One for each cell, in `pool`; NULL on failure. */
diagnosis *kerf_diagnose(const kerf_solution *solution, kerf_pool *pool, foci *found,
                         kerf_error *error);

/* The space that should reach a relative error of `target` with the fewest unknowns. */
kerf_space *kerf_plan_space(const kerf_solution *solution, double target, kerf_error *error);

#endif
