#include "adapt/cluster.h"

#include "base/vec2.h"
#include "estimate/calibration.h"
#include "fracture/fracture.h"
#include "material/tangent.h"

/* Whether a tip takes a law to its end, as it may a custom one, depends on how near to it the field
 * is probed. Halving goes as near as the tolerance asks, where collapsing would leap. */
static core_kind core_of(const singular_site *site, cell_address address,
                         const kerf_material *material, bool nonlinear)
{
    if (material->ends || material->calls_back || site->kind == POINT_LOAD ||
        site->wedge > UNBOUNDED || kerf_address_corner(address, site->place) < 0)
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

static double reach_of(const kerf_space *space, int cell, kerf_vec2 point)
{
    double reach = 0;
    for (int k = 0; k < 4; k++)
        reach =
            fmax(reach, vec2_distance(point, kerf_space_position(space, cell, kerf_corner_at[k][0],
                                                                 kerf_corner_at[k][1])));
    return reach;
}

/* Sets `rooms` at the singular point that is this tip, also if it is a half model's. */
static bool place_tip(crack_survey *survey, const crack_tip *tip, double *rooms, kerf_error *error)
{
    const kerf_mesh *mesh = survey->solution->space->mesh;
    const singular_points *points = &survey->solution->cache->estimate->points;
    const int root = mesh->edges[tip->edge].cell[0];
    for (int k = points->first_site[root]; k < points->first_site[root + 1]; k++) {
        const mesh_place place = points->sites[k].place;
        if (vec2_distance(kerf_mesh_jacobian(mesh, root, place.s, place.t).position, tip->stated) <=
            1e-12 * mesh->size)
            return kerf_find_room(survey, tip, &rooms[points->sites[k].point], error);
    }
    return true;
}

bool kerf_form_clusters(const kerf_solution *solution, bool collapse, cluster *clusters,
                        kerf_error *error)
{
    const estimate *known = solution->cache->estimate;
    const kerf_mesh *mesh = solution->space->mesh;
    crack_survey survey;
    bool ok = kerf_survey_cracks(solution, &survey, error) || error->status == KERF_BAD_INPUT;
    double *rooms = KERF_ARRAY(&survey.pool, double, known->points.count);
    ok = ok && kerf_pool_ok(&survey.pool, error);
    for (int k = 0; ok && k < survey.tip_count; k++)
        ok = place_tip(&survey, &survey.tips[k], rooms, error);
    for (int cell = 0; ok && cell < solution->space->cell_count; cell++) {
        if (known->cells[cell].kind != SINGULAR)
            continue;
        const singular_site *site = known->cells[cell].site;
        cluster *group = &clusters[site->point];
        kerf_join_cluster(solution, cell, collapse, group);
        if (rooms[site->point] <= 1e-10 * mesh->size)
            continue;
        const kerf_vec2 tip =
            kerf_mesh_jacobian(mesh, site->place.cell, site->place.s, site->place.t).position;
        group->reach =
            fmax(group->reach, reach_of(solution->space, cell, tip) / rooms[site->point]);
    }
    kerf_pool_free(&survey.pool);
    return ok;
}
