#include "assembly/discrete.h"

#include "base/vec2.h"

bool kerf_side_overlap(const boundary_side *side, const boundary_segment *segment, double range[2])
{
    const double span = side->fractions[1] - side->fractions[0];
    const double a = (segment->extent.from - side->fractions[0]) / span;
    const double b = (segment->extent.to - side->fractions[0]) / span;
    range[0] = fmax(fmin(a, b), 0);
    range[1] = fmin(fmax(a, b), 1);
    /* A stretch that ends at a vertex, but for the slack in a user's test, stops there. */
    return range[1] - range[0] > 1e-6 * fmin(1, fabs(b - a));
}

kerf_tensor kerf_projector(int rank, kerf_vec2 d)
{
    return rank == 1 ? (kerf_tensor){d.x * d.x, d.y * d.y, d.x * d.y}
                     : (kerf_tensor){rank > 0, rank > 0, 0};
}

int kerf_free_directions(const discretisation *discrete, int node, kerf_vec2 directions[2])
{
    const dirichlet_node *held = kerf_dirichlet_at(discrete, node);
    directions[0] = held ? vec2_left(held->direction) : (kerf_vec2){1, 0};
    directions[1] = (kerf_vec2){0, 1};
    return discrete->kinematics->components - (held ? held->rank : 0);
}

int kerf_discrete_dofs(const discretisation *discrete)
{
    const kerf_space *space = discrete->space;
    return discrete->first_unknown[discrete->node_count] +
           discrete->kinematics->components * (space->mode_count - space->skeleton_modes);
}
