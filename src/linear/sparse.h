/* A sum of dense element matrices, factorised by MUMPS. */
#ifndef KERF_LINEAR_SPARSE_H
#define KERF_LINEAR_SPARSE_H

#include "base/object.h"

/* The arrays are the caller's, count from 1, and must outlive the solver. */
typedef struct {
    int order, element_count;
    int *first_unknown; /* for each element, and one past the last */
    int *unknowns;
    int *turns;     /* each unknown's place in the elimination */
    double *values; /* the elements in turn, by columns; lower triangles if symmetric */
    bool symmetric;
} sparse_matrix;

typedef struct sparse_solver sparse_solver;

/* Analyses the pattern. The result is a counted object. */
sparse_solver *kerf_sparse_new(const sparse_matrix *matrix, kerf_error *error);

/* Factorises the present values. Fails with KERF_NO_SOLUTION if the matrix is singular, or
 * symmetric but not positive definite. */
bool kerf_sparse_factorise(sparse_solver *solver, kerf_error *error);

/* Replaces a right-hand side by the solution. */
bool kerf_sparse_solve(sparse_solver *solver, double *vector, kerf_error *error);

double kerf_sparse_entries(const sparse_solver *solver);
double kerf_sparse_bytes(const sparse_solver *solver);

#endif
