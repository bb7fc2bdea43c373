/* A fill-reducing order of a matrix's unknowns, by nested dissection. */
#ifndef KERF_LINEAR_ORDERING_H
#define KERF_LINEAR_ORDERING_H

#include "linear/sparse.h"

/* Sets the matrix's `turns`. Its unknowns come in nodes, from first[node] to first[node + 1] when
 * counted from 0, and an element has all of a node's or none. */
bool kerf_order_unknowns(const sparse_matrix *matrix, const int *first, int node_count,
                         kerf_error *error);

#endif
