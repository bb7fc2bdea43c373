/* Load histories, for faces that remember their slip and their damage. kerf_newton_solve takes one
 * step from rest. docs/faces.md has the laws. */
#ifndef KERF_HISTORY_H
#define KERF_HISTORY_H

#include "kerf/newton.h"

/* Takes the step from `before`, a solution on any space of the same mesh, to the loads of
 * `problem`. NULL stands for rest. The laws hold at the step's end, so the caller keeps it short
 * enough that no face turns back within it. */
kerf_solution *kerf_newton_advance(const kerf_newton *newton, const kerf_problem *problem,
                                   const kerf_space *space, const kerf_solution *before,
                                   kerf_error *error);

/* Integrals over the faces that have a law. */
typedef struct {
    double force;     /* the integral of the pressure between them */
    double stored;    /* what cohesive faces would give back */
    double fractured; /* what they have dissipated since rest */
    double rubbed;    /* what friction has dissipated in the step */
    double work;      /* of the tractions in the step, by the trapezoidal rule */
    double onset;     /* the greatest traction over the strength, where they are bonded */
} kerf_face_totals;

/* The step is that from `before`, or from rest if that is NULL. */
bool kerf_solution_faces(const kerf_solution *solution, const kerf_solution *before,
                         kerf_face_totals *totals, kerf_error *error);

#endif
