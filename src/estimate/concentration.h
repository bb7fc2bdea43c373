/* The stress concentrations of a mesh: small holes, fillets and inclusions, arc by arc. */
#ifndef KERF_ESTIMATE_CONCENTRATION_H
#define KERF_ESTIMATE_CONCENTRATION_H

#include "solve/solution.h"

/* One curved edge of the mesh. */
typedef struct {
    kerf_vec2 position; /* its middle */
    double radius, length;
    double error; /* of the stress on it, relative to the stresses around it */
} concentration;

/* An arc's squared error is the sum of weight * error^2 over the cells that are nearest to it. */
typedef struct {
    concentration *arcs;
    int count;
    int *nearest;    /* for each cell of the space: an arc, or -1; NULL if there is no arc */
    double *weights; /* likewise */
} concentrations;

/* `errors` are the cells' errors relative to the root of `norm`. */
bool kerf_find_concentrations(const kerf_solution *solution, const double *errors, double norm,
                              kerf_pool *pool, concentrations *found, kerf_error *error);

#endif
