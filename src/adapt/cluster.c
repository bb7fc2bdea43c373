#include "adapt/cluster.h"

#include "base/vec2.h"
#include "estimate/calibration.h"
#include "material/tangent.h"

/* Whether a tip takes a law to its end depends on how near to it the field is probed. Halving goes
 * as near as the tolerance asks, where a collapsed cell's Gauss points would leap. */
static core_kind core_of(const singular_site *site, cell_address address,
                         const kerf_material *material, bool nonlinear)
{
    if (material->ends || site->kind == POINT_LOAD || site->wedge > UNBOUNDED ||
        kerf_address_corner(address, site->place) < 0)
        return GRADED;
    return site->wedge == HALF_POWERS && !nonlinear ? EXACT_POWER : HIGH_POWER;
}

static double stiffening(const kerf_solution *solution, const space_cell *cell)
{
    double least = INFINITY, most = 0;
    for (int q = 0; solution->state.points && q < kerf_element_points(&cell->shape); q++) {
        const law_state *state = &solution->state.points[cell->first_point + (size_t)q];
        const double trace = fabs(kerf_tangent_trace(kerf_tangent_copy(state->response.tangent)));
        least = fmin(least, trace);
        most = fmax(most, trace);
    }
    return most / least;
}

void kerf_join_cluster(const kerf_solution *solution, int cell, bool collapse, cluster *group)
{
    const estimate *known = solution->cache->estimate;
    const space_cell *member = &solution->space->cells[cell];
    const diagnosis *found = &known->cells[cell];
    const kerf_material *material = kerf_problem_material(solution->problem, member->address.root);
    const double ratio = stiffening(solution, member);
    const bool nonlinear = !material->linear && ratio > calibration.collapsed.nonlinear;
    const core_kind core = collapse || member->map.power
                               ? core_of(found->site, member->address, material, nonlinear)
                               : GRADED;
    const double error = known->errors[cell] * known->errors[cell];
    const double absolute = known->shown[cell] + known->unseen[cell];
    if (group->degree == 0 || (group->core != GRADED && core != EXACT_POWER))
        group->core = core;
    group->error += error;
    group->decay += error * found->decay;
    if (absolute > 0)
        group->energy += error / absolute * fabs(solution->state.cell_norms[cell]);
    group->leaves += member->map.part == 0 || group->leaves == 0;
    group->kind = found->site->kind;
    group->power = member->map.power > group->power ? member->map.power : group->power;
    group->stiffening = fmax(group->stiffening, ratio);
    group->nonlinear |= nonlinear;
    group->level = member->address.level > group->level ? member->address.level : group->level;
    group->degree = member->degrees.degree > group->degree ? member->degrees.degree : group->degree;
}

int kerf_depth_to_clear(const kerf_space *space, int cell, mesh_place tip)
{
    const kerf_mesh *mesh = space->mesh;
    const kerf_vec2 at = kerf_mesh_jacobian(mesh, tip.cell, tip.s, tip.t).position;
    double reach = 0, clear = INFINITY;
    for (int k = 0; k < 4; k++)
        reach = fmax(reach, vec2_distance(at, kerf_space_position(space, cell, kerf_corner_at[k][0],
                                                                  kerf_corner_at[k][1])));
    for (int k = 0; k < mesh->tip_count; k++) {
        const double distance = vec2_distance(at, mesh->vertices[mesh->tips[k].vertex]);
        clear = distance > 1e-12 * mesh->size ? fmin(clear, distance) : clear;
    }
    return reach > clear ? (int)fmin(ceil(log2(reach / clear)), MOST_LEVELS) : 0;
}
