/* Whether a field is unbounded at one of a problem's singular points. */
#ifndef KERF_ESTIMATE_GOALS_POLES_H
#define KERF_ESTIMATE_GOALS_POLES_H

#include "estimate/estimate.h"

typedef struct {
    const char *what; /* such as "a crack's tip", if the field is unbounded; or NULL */
    bool doubtful;    /* it is bounded as far as is known, but may have no one value */
    kerf_vec2 position;
} pole;

/* Judges the singular points by a cell that lie within `reach`, or rounding, of a position. */
pole kerf_pole_near(const kerf_solution *solution, const estimate *known, int field, int cell,
                    kerf_vec2 position, double reach);

#endif
