/* The linearised equations of a solution in the making: condensed cell by cell, with the skeleton
 * left to the sparse solver. The pattern is analysed once. */
#ifndef KERF_SOLVE_SYSTEM_H
#define KERF_SOLVE_SYSTEM_H

#include "assembly/matrix_cache.h"
#include "linear/condense.h"
#include "linear/sparse.h"

typedef struct {
    kerf_object object;
    kerf_solution *solution;
    twin_groups twins;
    condensed *interiors; /* for each group */
    sparse_matrix matrix;
    sparse_solver *solver; /* NULL if the skeleton has no unknown */
    size_t *first_value;   /* for each cell, and one past the last */
    size_t *first_force;   /* likewise, in `rim_forces` */
    kerf_vec2 *rim_forces;
    double *skeleton; /* the right-hand side, and then the solution */
    kerf_vec2 *step;  /* for each mode */
} linear_system;

linear_system *kerf_system_new(kerf_solution *solution, kerf_error *error);

/* Assembles and factorises the tangent. Fails with KERF_NO_SOLUTION if that is not stable. */
bool kerf_system_factorise(linear_system *system, kerf_error *error);

/* Condenses the residual, and gives its length. Sets the solution's cell norms on the way. */
bool kerf_system_load(linear_system *system, double *length, kerf_error *error);

/* Solves for `step`, and gives the work that the condensed residual does in it. */
bool kerf_system_solve(linear_system *system, double *work, kerf_error *error);

/* An unknown of a cell's rim: one direction of one function. */
typedef struct {
    int function, unknown;
    kerf_vec2 direction;
} rim_unknown;

int kerf_rim_unknowns(const discretisation *discrete, int cell, rim_unknown *unknowns);

#endif
