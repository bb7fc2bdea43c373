/* The tips of a solution, and what is measured at them. */
#ifndef KERF_FRACTURE_FRACTURE_H
#define KERF_FRACTURE_FRACTURE_H

#include "fracture/outline.h"
#include "kerf/fracture.h"

typedef struct {
    kerf_vec2 stated, ahead;
    kerf_vec2 position; /* on this space, where a support ends only at a vertex */
    int edge;           /* a boundary edge that holds `position`, */
    double share;       /* and where */
    int span[2];        /* that arrive and leave; walk k leads away through the ends k of spans */
    int face; /* the walk that runs along a face: 0, unless that is the line of symmetry */
    bool mirrored;
    double wedge; /* the angle between the faces */
} crack_tip;

typedef struct {
    kerf_pool pool;
    const kerf_solution *solution;
    const discrete *on;
    outline rim;
    crack_tip *tips;
    int tip_count;
} crack_survey;

/* Fails if there is no tip. The caller frees the pool, also after a failure. */
bool kerf_survey_cracks(const kerf_solution *solution, crack_survey *survey, kerf_error *error);

/* `cell_errors` are the cells' squared errors in the energy norm. */
bool kerf_measure_tip(crack_survey *survey, const crack_tip *tip, double radius,
                      const double *cell_errors, kerf_fracture *values, kerf_error *error);

bool kerf_measure_opening(const crack_survey *survey, const crack_tip *tip, int count,
                          kerf_opening *points, kerf_error *error);

/* `energy_error` is the solution's error in the energy norm. */
bool kerf_measure_overlap(const crack_survey *survey, const crack_tip *tip, double energy_error,
                          kerf_opening *deepest, kerf_error *error);

#endif
