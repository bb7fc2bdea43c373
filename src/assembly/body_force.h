/* A body force function on a space. */
#ifndef KERF_ASSEMBLY_BODY_FORCE_H
#define KERF_ASSEMBLY_BODY_FORCE_H

#include "assembly/discrete.h"

/* Fills in `body_forces`. */
bool kerf_evaluate_body_force(discretisation *discrete, kerf_error *error);

#endif
