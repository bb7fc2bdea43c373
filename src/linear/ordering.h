/* A fill-reducing order of the skeleton's unknowns, from METIS. */
#ifndef KERF_LINEAR_ORDERING_H
#define KERF_LINEAR_ORDERING_H

#include "assembly/discrete.h"

/* Gives each unknown its turn in the elimination, counted from 1. */
bool kerf_order_unknowns(const discretisation *discrete, int *turns, kerf_error *error);

#endif
