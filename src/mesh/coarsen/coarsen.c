/* Splits each triangle into three quadrilaterals, and then makes local moves for as long as they
 * lower the cost. Only cells near a change are visited again, so the work is proportional to the
 * number of triangles. */
#include "base/vec2.h"
#include "mesh/coarsen/quads.h"

enum { MOST_PASSES = 20, FINAL_SWEEPS = 8 };

/* The node in the middle of a triangle's side, which its neighbour or a curve may have made. */
static int side_middle(quad_mesh *mesh, int from, int to)
{
    const quad_node *start = &mesh->nodes[from], *end = &mesh->nodes[to];
    for (int i = 0; i < start->link_count; i++)
        if (quad_curve(end, start->links[i].node) >= 0)
            return start->links[i].node;
    for (int i = 0; i < start->cell_count; i++) {
        const int middle = mesh->cells[start->cells[i]].node[3];
        if (kerf_quads_left_of(mesh, to, middle) >= 0)
            return middle;
    }
    return kerf_quads_add_node(mesh, vec2_scale(0.5, vec2_add(start->at, end->at)));
}

static bool split_edge(quad_mesh *mesh, const coarse_edge *edge)
{
    const kerf_vec2 sum = vec2_add(mesh->nodes[edge->node[0]].at, mesh->nodes[edge->node[1]].at);
    kerf_quads_begin(mesh);
    const int middle = kerf_quads_add_node(
        mesh, kerf_quads_project(&mesh->curves[edge->curve], vec2_scale(0.5, sum)));
    for (int end = 0; end < 2; end++)
        kerf_quads_add_link(mesh, edge->node[end], middle, edge->curve);
    return !mesh->trial.overflowed;
}

static bool split_triangle(quad_mesh *mesh, const int given[3], int source)
{
    const kerf_vec2 first = mesh->nodes[given[0]].at;
    const bool clockwise = vec2_cross(vec2_sub(mesh->nodes[given[1]].at, first),
                                      vec2_sub(mesh->nodes[given[2]].at, first)) < 0;
    const int node[3] = {given[0], given[1 + clockwise], given[2 - clockwise]};
    int middle[3];
    kerf_vec2 centroid = {0, 0};
    kerf_quads_begin(mesh);
    for (int k = 0; k < 3; k++) {
        middle[k] = side_middle(mesh, node[k], node[(k + 1) % 3]);
        centroid = vec2_step(centroid, 1.0 / 3, mesh->nodes[middle[k]].at);
    }
    const int center = kerf_quads_add_node(mesh, centroid);
    for (int k = 0; k < 3; k++)
        kerf_quads_add_cell(mesh, (int[]){node[k], middle[k], center, middle[(k + 2) % 3]}, source);
    return !mesh->trial.overflowed;
}

/* Whether a node takes a pole in place of its own. */
static bool offer_pole(quad_mesh *mesh, int index, int pole)
{
    quad_node *node = &mesh->nodes[index];
    if (pole < 0 || pole == node->pole ||
        (node->pole >= 0 && quad_allowed_square(&mesh->poles[pole], node->at) >=
                                quad_allowed_square(&mesh->poles[node->pole], node->at)))
        return false;
    node->pole = pole;
    return true;
}

/* Passes the poles from node to node until each has its nearest, and measures the cells anew. */
static void spread_poles(quad_mesh *mesh)
{
    quad_cell *const end = mesh->cells + mesh->cell_count;
    for (bool changed = true; changed;) {
        changed = false;
        for (const quad_cell *cell = mesh->cells; cell < end; cell++)
            for (int k = 0; cell->source >= 0 && k < 16; k++)
                changed |= offer_pole(mesh, cell->node[k / 4], mesh->nodes[cell->node[k % 4]].pole);
    }
    for (quad_cell *cell = mesh->cells; cell < end; cell++)
        cell->distortion = cell->source < 0 ? 0 : kerf_quads_distortion(mesh, cell);
}

static bool split_triangles(quad_mesh *mesh, const coarse_mesh *given, kerf_error *error)
{
    bool ok = true;
    for (int i = 0; i < given->node_count; i++)
        kerf_quads_add_node(mesh, given->nodes[i]);
    for (int i = 0; i < given->vertex_count; i++) {
        mesh->nodes[given->vertices[i].node].fixed = true;
        mesh->nodes[given->vertices[i].node].weight = given->vertices[i].weight;
    }
    for (int i = 0; i < given->pole_count; i++)
        offer_pole(mesh, given->poles[i].node, i);
    for (int i = 0; ok && i < given->edge_count; i++)
        ok = split_edge(mesh, &given->edges[i]);
    for (int i = 0; ok && i < given->cell_count; i++)
        ok = split_triangle(mesh, given->cells[i].node, i);
    return ok ||
           kerf_fail(error, KERF_PAST_LIMIT, "over %d triangles meet at a node", MOST_AT_NODE);
}

static void smooth_cell(quad_mesh *mesh, int cell)
{
    kerf_quads_begin(mesh);
    for (int k = 0; k < 4; k++)
        kerf_quads_smooth(mesh, mesh->cells[cell].node[k]);
}

static void smooth_all(quad_mesh *mesh)
{
    for (int i = 0; i < FINAL_SWEEPS * mesh->node_count; i++) {
        kerf_quads_begin(mesh);
        kerf_quads_smooth(mesh, i % mesh->node_count);
    }
}

/* Visits the cells that are not settled, and says whether any has changed. */
static bool improve_cells(quad_mesh *mesh, bool *settled)
{
    bool changed = false;
    spread_poles(mesh);
    for (int cell = 0; cell < mesh->cell_count; cell++) {
        if (settled[cell] || mesh->cells[cell].source < 0)
            continue;
        smooth_cell(mesh, cell);
        settled[cell] = true;
        for (int corner = 0; corner < 4 && settled[cell]; corner++)
            settled[cell] = !kerf_quads_improve(mesh, cell, corner);
        for (int i = 0; !settled[cell] && i < mesh->trial.cell_count; i++)
            settled[mesh->trial.cell_index[i]] = false;
        changed = changed || !settled[cell];
    }
    return changed;
}

static bool lower_cost(quad_mesh *mesh, bool *settled, kerf_error *error)
{
    for (int pass = 0; pass < MOST_PASSES && improve_cells(mesh, settled); pass++)
        if (!kerf_may_continue(error))
            return false;
    smooth_all(mesh);
    return true;
}

static bool store(const quad_mesh *mesh, coarse_mesh *result, kerf_pool *pool, kerf_error *error)
{
    result->nodes = KERF_ARRAY(pool, kerf_vec2, mesh->node_count);
    result->cells = KERF_ARRAY(pool, coarse_cell, mesh->cell_count);
    result->edges = KERF_ARRAY(pool, coarse_edge, 2 * result->edge_count);
    if (pool->failed)
        return kerf_out_of_memory(error);
    result->node_count = mesh->node_count;
    result->cell_count = result->edge_count = 0;
    for (int i = 0; i < mesh->node_count; i++) {
        const quad_node *node = &mesh->nodes[i];
        result->nodes[i] = node->at;
        for (const quad_link *link = node->links; link < node->links + node->link_count; link++)
            if (link->node > i)
                result->edges[result->edge_count++] = (coarse_edge){{i, link->node}, link->curve};
    }
    for (const quad_cell *cell = mesh->cells; cell < mesh->cells + mesh->cell_count; cell++)
        if (cell->source >= 0)
            result->cells[result->cell_count++] = (coarse_cell){
                {cell->node[0], cell->node[1], cell->node[2], cell->node[3]}, cell->source};
    return true;
}

bool kerf_coarsen(coarse_mesh *mesh, kerf_pool *pool, kerf_error *error)
{
    const int capacity = mesh->node_count + mesh->edge_count + 4 * mesh->cell_count + 16;
    quad_mesh *quads = KERF_ARRAY(pool, quad_mesh, 1);
    quad_node *nodes = KERF_ARRAY(pool, quad_node, capacity);
    quad_cell *cells = KERF_ARRAY(pool, quad_cell, capacity);
    bool *settled = KERF_ARRAY(pool, bool, capacity);
    if (!quads || !nodes || !cells || !settled)
        return kerf_out_of_memory(error);
    quads->nodes = nodes;
    quads->cells = cells;
    quads->capacity = capacity;
    quads->curves = mesh->curves;
    quads->poles = mesh->poles;
    quads->longest = mesh->longest;
    quads->price = mesh->price;
    return split_triangles(quads, mesh, error) && lower_cost(quads, settled, error) &&
           store(quads, mesh, pool, error);
}
