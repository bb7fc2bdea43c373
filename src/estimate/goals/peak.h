/* The greatest value of a field. */
#ifndef KERF_ESTIMATE_GOALS_PEAK_H
#define KERF_ESTIMATE_GOALS_PEAK_H

#include "estimate/goals/poles.h"

/* Of the part of one cell that is searched. */
typedef struct {
    double value, least; /* the value is -INFINITY if there is no such part */
    mesh_place place;
    kerf_vec2 position;
    double corners[4]; /* the values at those of the cell's corners that are searched; or 0 */
} peak;

/* The number of a field that the solution has, or -1. */
int kerf_find_field(const kerf_solution *solution, const char *name, kerf_error *error);

/* Sets each cell's peak on a side, in a region or, for NULL, in the body. Returns the highest. */
const peak *kerf_find_peaks(const kerf_solution *solution, int field, const char *name, peak *peaks,
                            kerf_error *error);

/* The singular point, if any, to which a peak is owed. */
pole kerf_pole_of_peak(const kerf_solution *solution, const estimate *known, int field,
                       const peak *top);

/* Both, for a user. */
bool kerf_solution_maximum(const kerf_solution *solution, const char *field, const char *name,
                           peak *top, pole *cause, kerf_error *error);

#endif
