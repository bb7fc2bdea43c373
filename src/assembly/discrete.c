#include "assembly/discrete.h"

#include "base/vec2.h"

boundary_side kerf_boundary_side(const kerf_space *space, int cell, int side)
{
    boundary_side found = {.space = space, .cell = cell, .side = side};
    found.edge = kerf_space_coarse_edge(space, cell, side, found.fractions);
    return found;
}

bool kerf_side_overlap(const boundary_side *side, const boundary_segment *segment, double range[2])
{
    const double span = side->fractions[1] - side->fractions[0];
    const double ends[2] = {span > 0 ? segment->extent.from : segment->extent.to,
                            span > 0 ? segment->extent.to : segment->extent.from};
    const double a = (ends[0] - side->fractions[0]) / span;
    const double b = (ends[1] - side->fractions[0]) / span;
    /* A segment that ends at a vertex, but for the slack in a user's test, stops there. The root
     * along a ray would make much of that slack. */
    const double slack = 1e-6 * fmin(1, b - a);
    const bool is_ray = side->side != 1 && side->space->cells[side->cell].map.power;
    range[0] = a > (is_ray ? slack : 0) ? kerf_side_fraction(side, ends[0]) : 0;
    range[1] = b < 1 ? kerf_side_fraction(side, ends[1]) : 1;
    if (is_ray && b <= slack)
        range[1] = 0;
    return fmin(b, 1) - fmax(a, 0) > slack;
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

void kerf_join_bodies(discretisation *discrete, int first, int second)
{
    int *joined = discrete->joined_body;
    const int a = joined[first], b = joined[second];
    for (int k = 0; a != b && k < discrete->space->mesh->body_count; k++)
        if (joined[k] == a || joined[k] == b)
            joined[k] = a < b ? a : b;
}
