/* A problem's breakpoints as seen from a cell's side, which runs from 0 to 1. */
#ifndef KERF_ASSEMBLY_BREAKPOINTS_H
#define KERF_ASSEMBLY_BREAKPOINTS_H

#include "assembly/discrete.h"

#include <math.h>

/* The first breakpoint of a side beyond `from`, or `to` if that comes sooner. */
static inline double kerf_next_side_breakpoint(const kerf_problem *problem,
                                               const boundary_side *side, double from, double to)
{
    const double span = side->fractions[1] - side->fractions[0];
    const double slack = 1e-9 * span + copysign(1e-15, span); /* for the rounding of parameters */
    const double start = kerf_side_parameter(side, from) + slack;
    const double end = kerf_side_parameter(side, to) - slack;
    if ((end - start) * span <= 0)
        return to;
    const double next = kerf_next_breakpoint(problem, side->edge, start, end);
    return next == end ? to : kerf_side_fraction(side, next);
}

#endif
