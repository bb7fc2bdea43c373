/* On the axis of a body of revolution ux is zero, or the hoop strain would have no finite energy.
 * That is Dirichlet data on each of its nodes, beside whatever the conditions give. */
#include "problem/axis.h"

#include "assembly/steps.h"
#include "base/vec2.h"

/* `scale` is the size of a displacement that is rounding. */
static bool hold_node(discretisation *discrete, int node, double scale, kerf_error *error)
{
    if (!discrete->dirichlet_of[node]) {
        if (!KERF_RESERVE(&discrete->object.pool, discrete->dirichlet,
                          discrete->dirichlet_count + 1))
            return kerf_out_of_memory(error);
        discrete->dirichlet[discrete->dirichlet_count] =
            (dirichlet_node){.rank = 1, .direction = {1, 0}};
        discrete->dirichlet_of[node] = ++discrete->dirichlet_count;
    }
    dirichlet_node *held = &discrete->dirichlet[discrete->dirichlet_of[node] - 1];
    const kerf_vec2 free = vec2_left(held->direction);
    const bool adds = held->rank == 1 && fabs(free.x) > KERF_SAME_DIRECTION;
    for (int k = 0; k < MAX_SHAPES; k++) {
        const double radial = held->value[k].x;
        if (!adds && fabs(radial) > scale)
            return kerf_fail(error, KERF_BAD_INPUT,
                             "%s moves the axis by %.3g along x, which would tear the body; there "
                             "ux must be zero",
                             kerf_condition_label(discrete->problem, held->condition).text, radial);
        held->value[k] = (kerf_vec2){0, held->value[k].y - (adds ? radial * free.y / free.x : 0)};
    }
    held->rank += adds;
    held->direction = (kerf_vec2){1, 0};
    return true;
}

static bool hold_cell(discretisation *discrete, int cell, double scale, kerf_error *error)
{
    const kerf_space *space = discrete->space;
    const int *node = space->cells[cell].node;
    bool ok = true;
    for (int side = 0; ok && side < 4; side++) {
        double parameters[2];
        const int edge = kerf_space_coarse_edge(space, cell, side, parameters);
        if (edge < 0 || space->mesh->edges[edge].cell[1] >= 0)
            continue;
        const bool whole = kerf_edge_on_axis(discrete->problem, edge);
        ok = !whole || hold_node(discrete, node[4 + side], scale, error);
        for (int end = 0; ok && end < 2; end++) {
            const double at = parameters[end];
            const int vertex = space->mesh->edges[edge].vertex[at == 1];
            if (whole || ((at == 0 || at == 1) && kerf_vertex_on_axis(discrete->problem, vertex)))
                ok = hold_node(discrete, node[kerf_side_ends[side][end]], scale, error);
        }
    }
    return ok;
}

bool kerf_hold_axis(discretisation *discrete, kerf_error *error)
{
    double scale = 1e-13 * discrete->space->mesh->size;
    if (discrete->kinematics->strains < STRAINS)
        return true;
    for (int k = 0; k < discrete->dirichlet_count; k++)
        scale = fmax(scale, 1e-6 * vec2_length(discrete->dirichlet[k].value[0]));
    for (int cell = 0; cell < discrete->space->cell_count; cell++)
        if (!hold_cell(discrete, cell, scale, error))
            return false;
    return true;
}
