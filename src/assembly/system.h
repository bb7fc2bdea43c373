/* The linearised equations at a state, as a sum of element blocks on the skeleton's unknowns. The
 * pattern is analysed once. */
#ifndef KERF_ASSEMBLY_SYSTEM_H
#define KERF_ASSEMBLY_SYSTEM_H

#include "assembly/block.h"
#include "linear/sparse.h"

typedef struct {
    kerf_object object;
    const discretisation *discrete;
    kerf_stats *stats;
    block_set *sets; /* one for each kind of block */
    sparse_matrix matrix;
    sparse_solver *solver; /* NULL if the skeleton has no unknown */
    kerf_vec2 *forces;     /* of all blocks' functions */
    size_t value_count, force_count;
    double *residual, *correction; /* for each unknown */
    kerf_vec2 *step;               /* for each mode */
} linear_system;

/* The system follows the state, and adds its times to `stats`. All three must outlive it. */
linear_system *kerf_system_new(const discretisation *discrete, field_state *state,
                               kerf_stats *stats, kerf_error *error);

/* Assembles and factorises the tangent. Fails with KERF_NO_SOLUTION if that is not stable. */
bool kerf_system_factorise(linear_system *system, kerf_error *error);

/* Assembles the condensed residual, and gives its length. Sets the state's cell norms on the
 * way. */
bool kerf_system_load(linear_system *system, double *length, kerf_error *error);

/* Solves for `step`, and gives the work that the condensed residual does in it. */
bool kerf_system_solve(linear_system *system, double *work, kerf_error *error);

#endif
