/* What the angle and the supports at a singular point say of the exponents of its field. */
#ifndef KERF_ESTIMATE_WEDGE_H
#define KERF_ESTIMATE_WEDGE_H

#include "problem/problem.h"

typedef enum {
    HALF_POWERS, /* a series in r^(1/2), if the law is linear */
    UNBOUNDED,   /* stresses grow like some other power */
    BORDERLINE,  /* they jump, or grow very slowly */
    BOUNDED,     /* a convex corner, where only loads that do not match are rough */
    UNLOADED,    /* one without loads, such as a crack's mouth */
} wedge_kind;

/* The wedge between two edges of the boundary: `in` up to one parameter, `out` from another. */
wedge_kind kerf_wedge_kind(const kerf_problem *problem, int in, double end, int out, double start);

#endif
