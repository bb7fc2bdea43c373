/* Integrals over the faces that have a law. */
#ifndef KERF_MEASURE_FACES_H
#define KERF_MEASURE_FACES_H

#include "solve/solution.h"

typedef struct {
    double force;     /* the integral of the pressure between them */
    double stored;    /* what cohesive faces would give back */
    double fractured; /* what they have dissipated since rest */
    double rubbed;    /* what friction has dissipated in the step */
    double work;      /* of the tractions in the step, by the trapezoidal rule */
    double onset;     /* the greatest traction over the strength, where they are bonded */
} face_totals;

/* The step is that from `before`, or from rest if that is NULL. */
bool kerf_face_totals(const kerf_solution *solution, const kerf_solution *before,
                      face_totals *totals, kerf_error *error);

#endif
