/* The edges' part of the hierarchical estimate. */
#ifndef KERF_ESTIMATE_EDGE_SURPLUS_H
#define KERF_ESTIMATE_EDGE_SURPLUS_H

#include "estimate/estimate.h"

/* An edge's surplus is kept as pairs, whatever the number of components. */
enum { PER_SIDE = MAX_COMPONENTS * SURPLUS };

/* The equations of an edge's surplus, or one cell's share of them. */
typedef struct {
    double matrix[PER_SIDE][PER_SIDE], force[PER_SIDE];
} edge_problem;

typedef struct {
    surplus_gain interior;
    edge_problem sides[4];
} cell_surplus;

/* Joins the sides' equations on each edge and solves them. A cell gains what its interior does, and
 * its share of its edges. */
bool kerf_relax_edges(const kerf_solution *solution, const cell_surplus *cells, surplus_gain *gains,
                      kerf_error *error);

#endif
