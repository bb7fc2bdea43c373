/* The memory that OpenBLAS works in. */
#ifndef KERF_LINEAR_WORKSPACE_H
#define KERF_LINEAR_WORKSPACE_H

#include "kerf/base.h"

/* Must succeed before any BLAS call, MUMPS's too. OpenBLAS maps a buffer for each thread that calls
 * it and, if it cannot, retries for ever; this maps them while a failure can still be reported. */
bool kerf_reserve_blas_workspace(kerf_error *error);

#endif
