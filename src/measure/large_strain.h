/* How much of a body is strained beyond what the theory of small strains allows. */
#ifndef KERF_MEASURE_LARGE_STRAIN_H
#define KERF_MEASURE_LARGE_STRAIN_H

#include "kerf/solution.h"

/* Roughly, the fraction of the body's area in which a principal strain is larger than `limit`. */
bool kerf_large_strain_fraction(const kerf_solution *solution, double limit, double *fraction,
                                kerf_error *error);

/* Whether the materials are linear, and one has a modulus that is exactly 1 or varies about 1. */
bool kerf_has_unit_modulus(const kerf_problem *problem, bool *found, kerf_error *error);

#endif
