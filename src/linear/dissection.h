/* Nested dissection of a graph, by METIS. */
#ifndef KERF_LINEAR_DISSECTION_H
#define KERF_LINEAR_DISSECTION_H

#include "kerf/base.h"

#include <metis.h>

/* Vertex v has the neighbours from start[v] up to start[v + 1], and is not one of them. */
typedef struct {
    idx_t count;
    idx_t *start, *neighbours, *weights;
} weighted_graph;

/* Lists the vertices in the order of elimination; `inverse` gets each vertex's place in it. */
bool kerf_dissect(weighted_graph graph, idx_t *sequence, idx_t *inverse, kerf_error *error);

#endif
