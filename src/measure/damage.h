/* Integrals over a solution with damage. */
#ifndef KERF_MEASURE_DAMAGE_H
#define KERF_MEASURE_DAMAGE_H

#include "solve/solution.h"

typedef struct {
    double dissipated;
    double crack_length;
    double continued; /* the share of the stored energy that lies past a law's last margin */
} damage_totals;

damage_totals kerf_damage_totals(const kerf_solution *solution);

/* What loads, supports and eigenstrains do between two states, by the trapezoidal rule. `before` is
 * NULL at rest. */
bool kerf_work_between(const kerf_solution *before, const kerf_solution *after, double *work,
                       kerf_error *error);

#endif
