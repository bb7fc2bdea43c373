/* Changes to cells, nodes and links, with a journal of what was there before. */
#include "mesh/coarsen/quads.h"

#include <assert.h>
#include <math.h>
#include <string.h>

void kerf_quads_begin(quad_mesh *mesh)
{
    quad_trial *trial = &mesh->trial;
    trial->number++;
    trial->overflowed = false;
    trial->node_count = trial->cell_count = 0;
    trial->first_new_node = mesh->node_count;
    trial->first_new_cell = mesh->cell_count;
}

void kerf_quads_undo(quad_mesh *mesh)
{
    const quad_trial *trial = &mesh->trial;
    for (int i = 0; i < trial->node_count; i++)
        mesh->nodes[trial->node_index[i]] = trial->nodes[i];
    for (int i = 0; i < trial->cell_count; i++)
        mesh->cells[trial->cell_index[i]] = trial->cells[i];
    mesh->node_count = trial->first_new_node;
    mesh->cell_count = trial->first_new_cell;
}

static double cost(const quad_mesh *mesh, const quad_cell *cell)
{
    return cell->source < 0 ? 0 : mesh->price + cell->distortion;
}

double kerf_quads_change(const quad_mesh *mesh)
{
    const quad_trial *trial = &mesh->trial;
    double change = trial->overflowed ? INFINITY : 0;
    for (int i = 0; i < trial->cell_count; i++) {
        const double now = cost(mesh, &mesh->cells[trial->cell_index[i]]);
        change += now < FORBIDDEN ? now - cost(mesh, &trial->cells[i]) : INFINITY;
    }
    return change;
}

quad_node *kerf_quads_edit_node(quad_mesh *mesh, int node)
{
    quad_trial *trial = &mesh->trial;
    quad_node *edited = &mesh->nodes[node];
    if (edited->trial != trial->number) {
        assert(trial->node_count < MOST_IN_TRIAL);
        trial->node_index[trial->node_count] = node;
        trial->nodes[trial->node_count++] = *edited;
        edited->trial = trial->number;
    }
    return edited;
}

quad_cell *kerf_quads_edit_cell(quad_mesh *mesh, int cell)
{
    quad_trial *trial = &mesh->trial;
    quad_cell *edited = &mesh->cells[cell];
    if (edited->trial != trial->number) {
        assert(trial->cell_count < MOST_IN_TRIAL);
        trial->cell_index[trial->cell_count] = cell;
        trial->cells[trial->cell_count++] = *edited;
        edited->trial = trial->number;
    }
    return edited;
}

int kerf_quads_add_node(quad_mesh *mesh, kerf_vec2 at)
{
    assert(mesh->node_count < mesh->capacity);
    mesh->nodes[mesh->node_count] = (quad_node){.at = at, .pole = -1};
    return mesh->node_count++;
}

static void attach(quad_mesh *mesh, int cell, int node)
{
    quad_node *corner = kerf_quads_edit_node(mesh, node);
    if (corner->cell_count == MOST_AT_NODE)
        mesh->trial.overflowed = true;
    else
        corner->cells[corner->cell_count++] = cell;
}

static void detach(quad_mesh *mesh, int cell, int node)
{
    quad_node *corner = kerf_quads_edit_node(mesh, node);
    for (int i = 0; i < corner->cell_count; i++)
        if (corner->cells[i] == cell) {
            corner->cells[i] = corner->cells[--corner->cell_count];
            return;
        }
}

void kerf_quads_add_cell(quad_mesh *mesh, const int node[4], int source)
{
    assert(mesh->cell_count < mesh->capacity);
    const int cell = mesh->cell_count++;
    mesh->cells[cell] = (quad_cell){.source = -1};
    kerf_quads_edit_cell(mesh, cell)->source = source;
    memcpy(mesh->cells[cell].node, node, sizeof mesh->cells[cell].node);
    for (int k = 0; k < 4; k++)
        attach(mesh, cell, node[k]);
}

static void set_corner(quad_mesh *mesh, int cell, int corner, int node)
{
    int *old = &kerf_quads_edit_cell(mesh, cell)->node[corner];
    if (*old == node)
        return;
    detach(mesh, cell, *old);
    attach(mesh, cell, node);
    *old = node;
}

void kerf_quads_set_cell(quad_mesh *mesh, int cell, const int node[4])
{
    for (int k = 0; k < 4; k++)
        set_corner(mesh, cell, k, node[k]);
}

void kerf_quads_remove_cell(quad_mesh *mesh, int cell)
{
    kerf_quads_edit_cell(mesh, cell)->source = -1;
    for (int k = 0; k < 4; k++)
        detach(mesh, cell, mesh->cells[cell].node[k]);
}

void kerf_quads_add_link(quad_mesh *mesh, int from, int to, int curve)
{
    for (int end = 0; end < 2; end++) {
        quad_node *node = kerf_quads_edit_node(mesh, end ? to : from);
        node->on_arc = node->on_arc || mesh->curves[curve].radius > 0;
        if (node->link_count == MOST_AT_NODE)
            mesh->trial.overflowed = true;
        else
            node->links[node->link_count++] = (quad_link){end ? from : to, curve};
    }
}

static void remove_link(quad_node *from, int to)
{
    for (int i = from->link_count - 1; i >= 0; i--)
        if (from->links[i].node == to)
            from->links[i] = from->links[--from->link_count];
}

void kerf_quads_merge(quad_mesh *mesh, int dropped, int kept)
{
    quad_node *node = kerf_quads_edit_node(mesh, dropped);
    while (node->cell_count > 0) {
        const int cell = node->cells[0];
        for (int k = 0; k < 4; k++)
            if (mesh->cells[cell].node[k] == dropped)
                set_corner(mesh, cell, k, kept);
    }
    while (node->link_count > 0) {
        const quad_link link = node->links[--node->link_count];
        remove_link(kerf_quads_edit_node(mesh, link.node), dropped);
        if (link.node != kept)
            kerf_quads_add_link(mesh, kept, link.node, link.curve);
    }
}

int kerf_quads_left_of(const quad_mesh *mesh, int from, int to)
{
    const quad_node *node = &mesh->nodes[from];
    for (int i = 0; i < node->cell_count; i++)
        if (quad_after(&mesh->cells[node->cells[i]], from, 1) == to)
            return node->cells[i];
    return -1;
}
