/* One tip while it is measured, and the errors of its values. */
#ifndef KERF_FRACTURE_MEASUREMENT_H
#define KERF_FRACTURE_MEASUREMENT_H

#include "fracture/tractions.h"

typedef struct {
    tip_domain domain;
    tip_loads loads;
    face_core core;
    domain_grid *samples;
    double miss; /* the angle between the crack and its interface */
} measurement;

/* Sets the errors of `values`. `second` holds the values for half the radius. */
bool kerf_estimate_tip_errors(crack_survey *survey, const measurement *work,
                              const kerf_fracture *second, kerf_fracture *values,
                              kerf_error *error);

#endif
