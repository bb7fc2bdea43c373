#include "estimate/edge_surplus.h"

#include "assembly/steps.h"
#include "base/vec2.h"

#include <string.h>

static double edge_product(const edge_problem *edge, const double *a, const double *b)
{
    double sum = 0;
    for (int i = 0; i < PER_SIDE; i++)
        for (int j = 0; j < PER_SIDE; j++)
            sum += a[i] * edge->matrix[i][j] * b[j];
    return sum;
}

/* Adds an edge's modes one by one, each made orthogonal in energy to the free ones before it. A
 * prescribed component takes the data's own surplus. */
static surplus_gain relax_edge(const discretisation *discrete, const rigid_motion *grips, int node,
                               const edge_problem *edge)
{
    const int modes = discrete->space->first_mode[node + 1] - discrete->space->first_mode[node];
    const dirichlet_node *held = kerf_dirichlet_at(discrete, node);
    kerf_vec2 directions[2];
    const int free = kerf_free_directions(discrete, node, directions);
    double basis[PER_SIDE][PER_SIDE] = {{0}}, change[PER_SIDE] = {0}, energy[SURPLUS];
    for (int mode = 0, count = 0; mode < SURPLUS; mode++) {
        if (held) {
            const int k = modes + mode;
            const kerf_vec2 value = held->grip
                                        ? kerf_tied_mode(discrete, node, k, &grips[held->grip - 1])
                                        : held->value[k];
            memcpy(change + 2 * mode, &value, sizeof value);
        }
        for (int d = 0; d < free; d++, count++) {
            memcpy(basis[count] + 2 * mode, &directions[d], sizeof(kerf_vec2));
            for (int k = 0; k <= count; k++) {
                const double product = edge_product(edge, basis[k], basis[count]);
                const double factor = k < count ? -product : 1 / sqrt(fabs(product)) - 1;
                for (int i = 0; i < PER_SIDE; i++)
                    basis[count][i] += factor * basis[k][i];
            }
        }
        for (int k = 0; k < count; k++) {
            double amount = -edge_product(edge, basis[k], change);
            for (int i = 0; i < PER_SIDE; i++)
                amount += basis[k][i] * edge->force[i];
            for (int i = 0; i < PER_SIDE; i++)
                change[i] += amount * basis[k][i];
        }
        energy[mode] = fabs(edge_product(edge, change, change));
    }
    return (surplus_gain){energy[0], fabs(energy[1] - energy[0])};
}

/* An edge's error goes to the cells that can mend it: those that have the whole edge and, of them,
 * those that set its degree. */
typedef struct {
    edge_problem problem;
    surplus_gain gain;
    int claim, claimants;
} edge_surplus;

static int claim_of(const space_cell *cell, int side)
{
    if (cell->shape.part[side] != WHOLE_EDGE)
        return 0;
    return 1 + (cell->degrees.degree == cell->shape.side_degree[side]);
}

static void add_side(edge_surplus *edge, const edge_problem *side, int claim)
{
    for (int i = 0; i < PER_SIDE; i++) {
        edge->problem.force[i] += side->force[i];
        for (int j = 0; j < PER_SIDE; j++)
            edge->problem.matrix[i][j] += side->matrix[i][j];
    }
    if (claim >= edge->claim)
        edge->claimants = claim > edge->claim ? 1 : edge->claimants + 1;
    edge->claim = claim > edge->claim ? claim : edge->claim;
}

static void share_edges(const discretisation *discrete, const cell_surplus *cells,
                        const rigid_motion *grips, edge_surplus *edges, surplus_gain *gains)
{
    const kerf_space *space = discrete->space;
    const int first = space->vertex_count;
    for (int cell = 0; cell < space->cell_count; cell++)
        for (int side = 0; side < 4; side++)
            add_side(&edges[space->cells[cell].node[4 + side] - first], &cells[cell].sides[side],
                     claim_of(&space->cells[cell], side));
    for (int node = first; node < space->node_count; node++)
        edges[node - first].gain = relax_edge(discrete, grips, node, &edges[node - first].problem);
    for (int cell = 0; cell < space->cell_count; cell++) {
        gains[cell] = cells[cell].interior;
        for (int side = 0; side < 4; side++) {
            const edge_surplus *edge = &edges[space->cells[cell].node[4 + side] - first];
            if (claim_of(&space->cells[cell], side) == edge->claim &&
                !kerf_side_is_point(space->cells[cell].map, side)) {
                gains[cell].first += edge->gain.first / edge->claimants;
                gains[cell].second += edge->gain.second / edge->claimants;
            }
        }
    }
}

bool kerf_relax_edges(const kerf_solution *solution, const cell_surplus *cells, surplus_gain *gains,
                      kerf_error *error)
{
    const discretisation *discrete = solution->cache->discrete;
    const kerf_space *space = solution->space;
    kerf_pool pool = {0};
    rigid_motion *grips = KERF_ARRAY(&pool, rigid_motion, discrete->grip_count);
    edge_surplus *edges = KERF_ARRAY(&pool, edge_surplus, space->node_count - space->vertex_count);
    const bool ok = kerf_pool_ok(&pool, error);
    for (int k = 0; ok && k < discrete->grip_count; k++)
        grips[k] = kerf_grip_motion(&discrete->grips[k], solution->state.coefficients);
    if (ok)
        share_edges(discrete, cells, grips, edges, gains);
    kerf_pool_free(&pool);
    return ok;
}
