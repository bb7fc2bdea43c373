/* The error of holding a face law only at the mortars' points. */
#ifndef KERF_ESTIMATE_FACE_ERROR_H
#define KERF_ESTIMATE_FACE_ERROR_H

#include "solve/solution.h"

typedef struct {
    double squared;
    bool has_edge; /* of a zone of contact, slip or cohesion, where the field is not smooth */
} face_error;

/* A cell's part. */
bool kerf_face_error(const kerf_solution *solution, int cell, face_error *result,
                     kerf_error *error);

#endif
