/* The state of a discrete problem: all that Newton's method changes. A solution takes over the
 * last one, and from then on nothing changes it. */
#ifndef KERF_ASSEMBLY_STATE_H
#define KERF_ASSEMBLY_STATE_H

#include "assembly/discrete.h"

typedef struct {
    kerf_vec2 *coefficients; /* for each mode */
    law_state *points;       /* for each Gauss point; NULL if every law is linear */
    double *action_forces;   /* for each point action: its force, or its multiplier */
    double *cell_norms;      /* each cell's part of the squared energy norm */
    /* For each cell, if there are `points`: a bound on the relative change of its tangents since
     * its matrix was last assembled. */
    double *tangent_changes;
    /* Only in a goal's dual problem: for each cell, NULL or further forces on its shapes. */
    kerf_vec2 *const *dual_loads;
    int action_count;
    struct face_state *faces; /* for each point of the mortars */
    int face_count;
    bool indefinite; /* its tangent may be, as on a branch that snaps back */
} field_state;

/* A cell's dual load is laid out as a basis_field of this size, which holds the surplus. */
static inline int kerf_dual_load_size(const kerf_space *space, int cell)
{
    return space->cells[cell].shape.top_degree + 1 + SURPLUS;
}

/* A state of zeros, in a pool that remembers a failure. */
field_state kerf_state_at_rest(kerf_pool *pool, const kerf_problem *problem,
                               const kerf_space *space, int action_count);

/* Copies another state of the same discrete problem. */
void kerf_state_copy(const kerf_space *space, const field_state *from, field_state *to);

/* The square of the energy norm. */
double kerf_state_norm(const kerf_space *space, const field_state *state);

/* The tangent's shear modulus at a cell's first Gauss point, and the least of those. */
double kerf_state_modulus(const discretisation *discrete, const field_state *state, int cell);
double kerf_state_softest(const discretisation *discrete, const field_state *state);

/* The square of an energy norm that rounding of the displacement alone could produce. */
double kerf_state_noise(const discretisation *discrete, const field_state *state);

#endif
