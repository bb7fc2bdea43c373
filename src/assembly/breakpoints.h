/* A problem's breakpoints as seen from a cell's side, which runs from 0 to 1. */
#ifndef KERF_ASSEMBLY_BREAKPOINTS_H
#define KERF_ASSEMBLY_BREAKPOINTS_H

#include "assembly/discrete.h"

#include <math.h>

/* The parameter of the mesh's edge at a fraction of a side. */
static inline double kerf_side_parameter(const boundary_side *side, double fraction)
{
    return side->fractions[0] + fraction * (side->fractions[1] - side->fractions[0]);
}

/* The first breakpoint of a side beyond `from`, or `to` if that comes sooner. */
static inline double kerf_next_side_breakpoint(const kerf_problem *problem,
                                               const boundary_side *side, double from, double to)
{
    const double span = side->fractions[1] - side->fractions[0];
    const double slack = 1e-9 + 1e-15 / fabs(span); /* for the rounding of parameters */
    if (to - from <= 2 * slack)
        return to;
    const double end = kerf_side_parameter(side, to - slack);
    const double next =
        kerf_next_breakpoint(problem, side->edge, kerf_side_parameter(side, from + slack), end);
    return next == end ? to : (next - side->fractions[0]) / span;
}

#endif
