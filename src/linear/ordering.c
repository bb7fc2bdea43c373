/* All unknowns of a node have the same neighbours, so METIS orders the far smaller graph of the
 * nodes that have unknowns. */
#include "linear/ordering.h"

#include "linear/dissection.h"

typedef struct {
    weighted_graph graph;
    int *node;                     /* for each of the graph's vertices */
    int *vertex;                   /* for each unknown: the vertex whose first it is, or else -1 */
    int *first_member, *members;   /* each element's vertices */
    int *first_element, *elements; /* each vertex's elements */
} node_graph;

static void list_vertices(const int *first, int node_count, node_graph *nodes)
{
    for (int node = 0; node < node_count; node++) {
        for (int unknown = first[node]; unknown < first[node + 1]; unknown++)
            nodes->vertex[unknown] = unknown == first[node] ? nodes->graph.count : -1;
        if (first[node + 1] > first[node]) {
            nodes->node[nodes->graph.count] = node;
            nodes->graph.weights[nodes->graph.count++] = first[node + 1] - first[node];
        }
    }
}

/* Returns a bound on the sum of the vertices' numbers of neighbours. */
static size_t list_members(const sparse_matrix *matrix, node_graph *nodes)
{
    size_t pairs = 0;
    for (int element = 0, end = 0; element < matrix->element_count; element++) {
        for (int k = matrix->first_unknown[element]; k < matrix->first_unknown[element + 1]; k++) {
            const int vertex = nodes->vertex[matrix->unknowns[k - 1] - 1];
            if (vertex >= 0)
                nodes->members[end++] = vertex;
        }
        nodes->first_member[element + 1] = end;
        const size_t count = (size_t)(end - nodes->first_member[element]);
        pairs += count * (count - 1);
    }
    return pairs;
}

static void list_elements(int element_count, node_graph *nodes)
{
    for (int k = 0; k < nodes->first_member[element_count]; k++)
        nodes->first_element[nodes->members[k] + 2]++;
    for (int vertex = 0; vertex < nodes->graph.count; vertex++)
        nodes->first_element[vertex + 2] += nodes->first_element[vertex + 1];
    for (int element = 0; element < element_count; element++)
        for (int k = nodes->first_member[element]; k < nodes->first_member[element + 1]; k++)
            nodes->elements[nodes->first_element[nodes->members[k] + 1]++] = element;
}

/* `seen` is zeroed scratch, one for each vertex. */
static void list_neighbours(node_graph *nodes, idx_t *seen)
{
    idx_t end = 0;
    for (idx_t vertex = 0; vertex < nodes->graph.count; vertex++) {
        seen[vertex] = vertex + 1;
        for (int at = nodes->first_element[vertex]; at < nodes->first_element[vertex + 1]; at++) {
            const int *first = &nodes->first_member[nodes->elements[at]];
            for (const int *other = nodes->members + first[0]; other < nodes->members + first[1];
                 other++)
                if (seen[*other] != vertex + 1) {
                    seen[*other] = vertex + 1;
                    nodes->graph.neighbours[end++] = *other;
                }
        }
        nodes->graph.start[vertex + 1] = end;
    }
}

bool kerf_order_unknowns(const sparse_matrix *matrix, const int *first, int node_count,
                         kerf_error *error)
{
    const int elements = matrix->element_count;
    kerf_pool pool = {0};
    node_graph nodes = {.graph.start = KERF_ARRAY(&pool, idx_t, node_count + 1),
                        .graph.weights = KERF_ARRAY(&pool, idx_t, node_count),
                        .node = KERF_ARRAY(&pool, int, node_count),
                        .vertex = KERF_ARRAY(&pool, int, matrix->order),
                        .first_member = KERF_ARRAY(&pool, int, elements + 1),
                        .members = KERF_ARRAY(&pool, int, matrix->first_unknown[elements]),
                        .first_element = KERF_ARRAY(&pool, int, node_count + 2)};
    idx_t *sequence = KERF_ARRAY(&pool, idx_t, node_count);
    idx_t *inverse = KERF_ARRAY(&pool, idx_t, node_count);
    if (!pool.failed) {
        list_vertices(first, node_count, &nodes);
        nodes.graph.neighbours = KERF_ARRAY(&pool, idx_t, list_members(matrix, &nodes));
        nodes.elements = KERF_ARRAY(&pool, int, nodes.first_member[elements]);
    }
    bool ok = kerf_pool_ok(&pool, error);
    if (ok) {
        list_elements(elements, &nodes);
        list_neighbours(&nodes, inverse);
        ok = kerf_dissect(nodes.graph, sequence, inverse, error);
    }
    for (int k = 0, turn = 1; ok && k < nodes.graph.count; k++) {
        const int node = nodes.node[sequence[k]];
        for (int unknown = first[node]; unknown < first[node + 1]; unknown++)
            matrix->turns[unknown] = turn++;
    }
    kerf_pool_free(&pool);
    return ok;
}
