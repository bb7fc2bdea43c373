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

typedef enum { FREE_FLANK, SLIDING_FLANK, CLAMPED_FLANK } flank_hold;

/* The boundary just beside a point. A rigid grip clamps it. */
typedef struct {
    kerf_vec2 away; /* its unit tangent */
    flank_hold held;
    bool has_conditions;
    int edge;
    double beside; /* the parameter of that edge at which it was looked at */
} flank;

/* The boundary that leads from a parameter of an edge, forwards for `sense` 1. */
flank kerf_flank(const kerf_problem *problem, int edge, double parameter, double sense);

static inline bool kerf_acts_on_flank(const boundary_segment *segment, const flank *side)
{
    return side->beside >= segment->extent.from && side->beside <= segment->extent.to;
}

/* The wedge between two edges of the boundary: `in` up to one parameter, `out` from another. */
wedge_kind kerf_wedge_kind(const kerf_problem *problem, int in, double end, int out, double start);

#endif
