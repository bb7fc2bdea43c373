/* The local moves of a quadrilateral mesh: collapse of a diagonal, its inverse, rotation of an
 * edge, and removal of two edges from a curve. Each is followed by smoothing, and is kept only if
 * the cost, the sum over the cells of price + distortion, has fallen. */
#include "base/vec2.h"
#include "mesh/coarsen/quads.h"

/* A trial must gain the first, and is given up once it loses more than the second. */
static const double least_gain = 0.02, hopeless = 1.5;

/* Moves keep to nodes of so few cells that the journal holds all that they change. */
enum { MOST_MOVED = 8, LONGEST_RING = 2 * MOST_AT_NODE + 1 };

/* A free node between only two cells has a reflex angle, so the two become one. */
static void dissolve_doublets(quad_mesh *mesh)
{
    const int count = mesh->trial.node_count;
    for (int i = 0; i < count && mesh->trial.node_count + 8 < MOST_IN_TRIAL; i++) {
        const int index = mesh->trial.node_index[i];
        const quad_node *node = &mesh->nodes[index];
        if (!quad_is_free(node) || node->cell_count != 2)
            continue;
        const int cell = node->cells[0], facing = quad_after(&mesh->cells[cell], index, 2);
        if (facing == index)
            continue;
        kerf_quads_remove_cell(mesh, cell);
        kerf_quads_merge(mesh, index, facing);
    }
}

/* Measures the changed cells, smooths their nodes, and keeps or undoes the trial. */
static bool conclude(quad_mesh *mesh)
{
    const quad_trial *trial = &mesh->trial;
    dissolve_doublets(mesh);
    for (int i = 0; i < trial->cell_count; i++) {
        quad_cell *cell = &mesh->cells[trial->cell_index[i]];
        cell->distortion = cell->source < 0 ? 0 : kerf_quads_distortion(mesh, cell);
    }
    const int count = trial->node_count;
    double change = kerf_quads_change(mesh);
    for (int sweep = 0; sweep < 4 && change > -least_gain && !trial->overflowed; sweep++) {
        const double before = change;
        for (int i = 0; i < count; i++)
            kerf_quads_smooth(mesh, trial->node_index[i]);
        change = kerf_quads_change(mesh);
        if (change > hopeless || change > 1.5 * (before - change))
            break;
    }
    if (change > -least_gain)
        kerf_quads_undo(mesh);
    return change <= -least_gain;
}

/* Merges a free corner of a cell into the one that faces it. */
static bool collapse(quad_mesh *mesh, int cell, int dropped)
{
    const int kept = quad_after(&mesh->cells[cell], dropped, 2);
    const quad_node *from = &mesh->nodes[dropped], *to = &mesh->nodes[kept];
    if (!quad_is_free(from) || (quad_is_free(to) && kept > dropped) ||
        from->cell_count + to->cell_count - 2 > MOST_MOVED)
        return false;
    kerf_quads_begin(mesh);
    if (quad_is_free(to))
        kerf_quads_edit_node(mesh, kept)->at = vec2_scale(0.5, vec2_add(from->at, to->at));
    kerf_quads_remove_cell(mesh, cell);
    for (int i = 0; i < to->cell_count; i++)
        kerf_quads_edit_cell(mesh, to->cells[i]);
    kerf_quads_merge(mesh, dropped, kept);
    return conclude(mesh);
}

/* Two cells make a hexagon, which is cut along another of its long diagonals. */
static bool rotate(quad_mesh *mesh, int cell, int from, int steps)
{
    const int to = quad_after(&mesh->cells[cell], from, 1);
    const int other = kerf_quads_left_of(mesh, to, from);
    if (other < cell || quad_curve(&mesh->nodes[from], to) >= 0 ||
        mesh->cells[cell].distortion + mesh->cells[other].distortion < 0.3 * mesh->price)
        return false;
    int ring[6];
    for (int k = 0; k < 3; k++) {
        ring[(k + 6 - steps) % 6] = quad_after(&mesh->cells[cell], to, k);
        ring[(k + 9 - steps) % 6] = quad_after(&mesh->cells[other], from, k);
    }
    kerf_quads_begin(mesh);
    kerf_quads_set_cell(mesh, cell, ring);
    kerf_quads_set_cell(mesh, other, (int[]){ring[3], ring[4], ring[5], ring[0]});
    return conclude(mesh);
}

/* Cells that follow one another anticlockwise about a node, and their other corners. */
typedef struct {
    int count, cells[MOST_AT_NODE], ring[LONGEST_RING];
} fan;

/* From the edge to `first`, up to a curve or to `most` cells. */
static fan fan_about(const quad_mesh *mesh, int node, int first, int most)
{
    fan found = {.ring = {first}};
    for (int *last = found.ring; found.count < most; last += 2) {
        const int cell = kerf_quads_left_of(mesh, node, *last);
        if (cell < 0 || (found.count > 0 && quad_curve(&mesh->nodes[node], *last) >= 0))
            break;
        found.cells[found.count++] = cell;
        last[1] = quad_after(&mesh->cells[cell], node, 2);
        last[2] = quad_after(&mesh->cells[cell], node, 3);
    }
    return found;
}

/* Gives `count` cells of a node to a new one, and fills the gap with a cell. */
static bool split(quad_mesh *mesh, int cell, int node, int count)
{
    if (mesh->cells[cell].distortion < mesh->price / 2 ||
        mesh->nodes[node].cell_count < count + 2 * quad_is_free(&mesh->nodes[node]) ||
        mesh->cell_count == mesh->capacity || mesh->node_count == mesh->capacity)
        return false;
    const fan given = fan_about(mesh, node, quad_after(&mesh->cells[cell], node, 1), count);
    if (given.count < count)
        return false;
    const kerf_vec2 from = mesh->nodes[node].at;
    kerf_vec2 at = from;
    for (int i = 1; i < 2 * count; i++)
        at = vec2_step(at, 0.6 / (2 * count - 1), vec2_sub(mesh->nodes[given.ring[i]].at, from));
    kerf_quads_begin(mesh);
    const int added = kerf_quads_add_node(mesh, at), *ring = given.ring;
    kerf_quads_edit_node(mesh, added)->pole = mesh->nodes[node].pole;
    for (int i = 0; i < count; i++, ring += 2)
        kerf_quads_set_cell(mesh, given.cells[i], (int[]){added, ring[0], ring[1], ring[2]});
    kerf_quads_add_cell(mesh, (int[]){node, given.ring[0], added, *ring}, mesh->cells[cell].source);
    return conclude(mesh);
}

/* Whether the arcs at a node stay well short of half circles, if it is dropped with a neighbour. */
static bool has_short_arcs(const quad_mesh *mesh, const quad_node *node)
{
    for (int i = 0; i < node->link_count; i++) {
        const double radius = mesh->curves[node->links[i].curve].radius;
        if (radius > 0 && !node->fixed &&
            vec2_distance(node->at, mesh->nodes[node->links[i].node].at) > 0.95 * radius)
            return false;
    }
    return true;
}

/* Merges three nodes in a row on a curve. On each side, the edges from the middle one swing to the
 * diagonals of their cells, which are one fewer. */
static bool shorten(quad_mesh *mesh, int middle)
{
    const quad_node *node = &mesh->nodes[middle];
    const int row[3] = {node->links[0].node, node->links[1].node, middle};
    int kept = middle, fixed = 0, cells = 0;
    for (int i = 0; i < 3; i++) {
        const quad_node *member = &mesh->nodes[row[i]];
        kept = member->fixed ? row[i] : kept;
        fixed += member->fixed;
        cells += member->cell_count;
        if (fixed > 1 || cells > 2 * MOST_MOVED || !has_short_arcs(mesh, member))
            return false;
    }
    const fan sides[2] = {fan_about(mesh, middle, row[0], MOST_AT_NODE),
                          fan_about(mesh, middle, row[1], MOST_AT_NODE)};
    kerf_quads_begin(mesh);
    for (const fan *side = sides; side < sides + 2; side++) {
        const int *ring = side->ring + 1;
        if (side->count > 0)
            kerf_quads_remove_cell(mesh, side->cells[0]);
        for (int i = 1; i < side->count; i++, ring += 2)
            kerf_quads_set_cell(mesh, side->cells[i], (int[]){middle, ring[0], ring[1], ring[2]});
    }
    for (int i = 2; i >= 0; i--)
        if (row[i] != kept)
            kerf_quads_merge(mesh, row[i], kept);
    /* Those that a merged node did not touch may have gained an arc, or lost one. */
    for (int i = 0; i < mesh->nodes[kept].cell_count; i++)
        kerf_quads_edit_cell(mesh, mesh->nodes[kept].cells[i]);
    for (int i = 0; i < mesh->nodes[kept].link_count; i++)
        kerf_quads_edit_node(mesh, mesh->nodes[kept].links[i].node);
    return conclude(mesh);
}

bool kerf_quads_improve(quad_mesh *mesh, int cell, int corner)
{
    const int node = mesh->cells[cell].node[corner];
    const bool leads_row = mesh->nodes[node].link_count == 2 && mesh->nodes[node].cells[0] == cell;
    return (leads_row && shorten(mesh, node)) || collapse(mesh, cell, node) ||
           rotate(mesh, cell, node, 1) || rotate(mesh, cell, node, 2) ||
           split(mesh, cell, node, 2) || split(mesh, cell, node, 3);
}
