/* All unknowns of a node have the same neighbours, so METIS orders the far smaller graph
 * of nodes. */
#include "linear/ordering.h"

#include "linear/dissection.h"

typedef struct {
    idx_t count;
    idx_t *start, *neighbours, *weights;
    int *node;   /* for each of the graph's vertices */
    int *vertex; /* for each node, or -1 if it has no unknown */
    int *first_cell, *cells;
} node_graph;

static void list_vertices(const discretisation *discrete, node_graph *graph)
{
    for (int node = 0; node < discrete->space->node_count; node++) {
        const int weight = discrete->first_unknown[node + 1] - discrete->first_unknown[node];
        graph->vertex[node] = weight > 0 ? graph->count : -1;
        if (weight > 0) {
            graph->node[graph->count] = node;
            graph->weights[graph->count++] = weight;
        }
    }
}

static void list_cells(const kerf_space *space, node_graph *graph)
{
    for (int cell = 0; cell < space->cell_count; cell++)
        for (int k = 0; k < 8; k++)
            graph->first_cell[space->cells[cell].node[k] + 2]++;
    for (int node = 0; node < space->node_count; node++)
        graph->first_cell[node + 2] += graph->first_cell[node + 1];
    for (int cell = 0; cell < space->cell_count; cell++)
        for (int k = 0; k < 8; k++)
            graph->cells[graph->first_cell[space->cells[cell].node[k] + 1]++] = cell;
}

/* `seen` is zeroed scratch, one for each vertex. */
static void list_neighbours(const kerf_space *space, node_graph *graph, idx_t *seen)
{
    idx_t end = 0;
    for (idx_t vertex = 0; vertex < graph->count; vertex++) {
        const int node = graph->node[vertex];
        seen[vertex] = vertex + 1;
        for (int at = graph->first_cell[node]; at < graph->first_cell[node + 1]; at++)
            for (int k = 0; k < 8; k++) {
                const int other = graph->vertex[space->cells[graph->cells[at]].node[k]];
                if (other >= 0 && seen[other] != vertex + 1) {
                    seen[other] = vertex + 1;
                    graph->neighbours[end++] = other;
                }
            }
        graph->start[vertex + 1] = end;
    }
}

bool kerf_order_unknowns(const discretisation *discrete, int *turns, kerf_error *error)
{
    const int nodes = discrete->space->node_count;
    const size_t cells = (size_t)discrete->space->cell_count;
    kerf_pool pool = {0};
    node_graph graph = {.start = KERF_ARRAY(&pool, idx_t, nodes + 1),
                        .neighbours = KERF_ARRAY(&pool, idx_t, 8 * 7 * cells),
                        .weights = KERF_ARRAY(&pool, idx_t, nodes),
                        .node = KERF_ARRAY(&pool, int, nodes),
                        .vertex = KERF_ARRAY(&pool, int, nodes),
                        .first_cell = KERF_ARRAY(&pool, int, nodes + 2),
                        .cells = KERF_ARRAY(&pool, int, 8 * cells)};
    idx_t *sequence = KERF_ARRAY(&pool, idx_t, nodes), *inverse = KERF_ARRAY(&pool, idx_t, nodes);
    bool ok = kerf_pool_ok(&pool, error);
    if (ok) {
        list_vertices(discrete, &graph);
        list_cells(discrete->space, &graph);
        list_neighbours(discrete->space, &graph, inverse);
        const weighted_graph edges = {graph.count, graph.start, graph.neighbours, graph.weights};
        ok = kerf_dissect(edges, sequence, inverse, error);
    }
    for (int k = 0, turn = 1; ok && k < graph.count; k++) {
        const int *first = &discrete->first_unknown[graph.node[sequence[k]]];
        for (int unknown = first[0]; unknown < first[1]; unknown++)
            turns[unknown] = turn++;
    }
    kerf_pool_free(&pool);
    return ok;
}
