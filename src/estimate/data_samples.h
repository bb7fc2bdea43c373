/* Where a user's function is sampled for what the Gauss points miss of it: just inside a cell's
 * sides, where a jump may hide from all of them, and on a grid that is fine beside the body, for a
 * narrow peak such as a weld's. A cell too small for that grid is sampled along its diagonal. */
#ifndef KERF_ESTIMATE_DATA_SAMPLES_H
#define KERF_ESTIMATE_DATA_SAMPLES_H

#include "space/space.h"

typedef struct {
    double s, t;
    kerf_vec2 position;
    double fraction; /* of the cell, that it stands for */
    bool on_side;
    int count;                 /* of the cell's Gauss points */
    double weight[MAX_POINTS]; /* which interpolate from them to here */
} data_sample;

typedef bool sample_visitor(void *context, const data_sample *sample, kerf_error *error);

bool kerf_visit_data_samples(const kerf_space *space, int cell, sample_visitor *visit,
                             void *context, kerf_error *error);

#endif
