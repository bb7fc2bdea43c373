#include "adapt/cluster.h"

#include "base/vec2.h"
#include "estimate/calibration.h"
#include "fracture/domain.h"
#include "material/tangent.h"

/* Collapsed cells have Gauss points far nearer to the singular point than the tolerance asks for.
 * A law that ends would be driven to its end there, and the line search, which serves all laws that
 * have no step of their own, would lose its way. */
static bool bears_collapse(const kerf_material *material)
{
    return material->linear || (material->law->advance && !material->ends);
}

static core_kind core_of(const singular_site *site, cell_address address,
                         const kerf_material *material, bool nonlinear)
{
    if (!bears_collapse(material) || site->kind == POINT_LOAD || site->wedge > UNBOUNDED ||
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

static bool is_nonlinear(const kerf_solution *solution, const space_cell *cell)
{
    return !kerf_problem_material(solution->problem, cell->address.root)->linear &&
           stiffening(solution, cell) > calibration.collapsed.nonlinear;
}

double kerf_telling_decay(const kerf_solution *solution, int cell)
{
    const space_cell *leaf = &solution->space->cells[cell];
    return leaf->degrees.degree >= calibration.regularity.least_rough_degree &&
                   is_nonlinear(solution, leaf)
               ? fmin(solution->cache->estimate->cells[cell].decay, 0.5)
               : 0;
}

void kerf_join_cluster(const kerf_solution *solution, int cell, bool collapse, cluster *group)
{
    const estimate *known = solution->cache->estimate;
    const space_cell *member = &solution->space->cells[cell];
    const diagnosis *found = &known->cells[cell];
    const kerf_material *material = kerf_problem_material(solution->problem, member->address.root);
    const bool nonlinear = is_nonlinear(solution, member);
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
    group->stiffening = fmax(group->stiffening, stiffening(solution, member));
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

/* What is known of a singular point that is a tip, also a half model's. */
typedef struct {
    const crack_tip *tip;
    double room;           /* up to the nearest obstacle */
    double mean_stress[2]; /* its integrals over the cluster, right and left of the crack's line */
} tip_site;

static bool place_tip(crack_survey *survey, const crack_tip *tip, tip_site *sites,
                      kerf_error *error)
{
    const kerf_mesh *mesh = survey->solution->space->mesh;
    const singular_points *points = &survey->solution->cache->estimate->points;
    const int root = mesh->edges[tip->edge].cell[0];
    for (int k = points->first_site[root]; k < points->first_site[root + 1]; k++) {
        const mesh_place place = points->sites[k].place;
        tip_site *site = &sites[points->sites[k].point];
        if (vec2_distance(kerf_mesh_jacobian(mesh, root, place.s, place.t).position, tip->stated) >
            1e-12 * mesh->size)
            continue;
        site->tip = tip;
        return kerf_find_room(survey, tip, &site->room, error);
    }
    return true;
}

static void mark_ring(crack_survey *survey, const tip_site *site, bool *in_j)
{
    const kerf_space *space = survey->solution->space;
    const kerf_vec2 tip = site->tip->stated;
    int **near = &survey->scratch->near;
    const int count = kerf_mesh_cells_near(space->mesh, tip, site->room, &survey->pool, near);
    for (int k = 0; k < count; k++)
        for (int i = survey->first_cell[(*near)[k]]; i < survey->first_cell[(*near)[k] + 1]; i++) {
            const int cell = survey->root_cells[i];
            const double distance = vec2_distance(kerf_space_position(space, cell, 0.5, 0.5), tip);
            in_j[cell] |= distance > site->room / 12 && distance < site->room;
        }
}

/* The mean stress about a tip is odd across the crack in mode II, and even in mode I. */
static bool add_sliding(const kerf_solution *solution, int cell, tip_site *site)
{
    const law_state *states = solution->state.points + solution->space->cells[cell].first_point;
    cell_point points[MAX_POINTS];
    double *sums = site->mean_stress;
    for (int q = 0, count = kerf_space_gauss_points(solution->space, cell, points); q < count; q++)
        sums[vec2_cross(site->tip->ahead, vec2_sub(points[q].position, site->tip->stated)) > 0] +=
            points[q].weight * states[q].response.stress[0];
    return fabs(sums[0] - sums[1]) > calibration.collapsed.sliding * fabs(sums[0] + sums[1]);
}

static void join_tip(const kerf_solution *solution, int cell, tip_site *site, cluster *group)
{
    group->reach =
        fmax(group->reach, reach_of(solution->space, cell, site->tip->stated) / site->room);
    group->in_j = !solution->cache->estimate->of_goal;
    if (solution->state.points && !site->tip->mirrored)
        group->slides = add_sliding(solution, cell, site);
}

bool kerf_form_clusters(const kerf_solution *solution, bool collapse, cluster *clusters, bool *in_j,
                        kerf_error *error)
{
    const estimate *known = solution->cache->estimate;
    crack_survey survey;
    bool ok = kerf_survey_cracks(solution, &survey, error) || error->status == KERF_BAD_INPUT;
    tip_site *sites = KERF_ARRAY(&survey.pool, tip_site, known->points.count);
    ok = ok && kerf_pool_ok(&survey.pool, error);
    for (int k = 0; ok && k < survey.tip_count; k++)
        ok = place_tip(&survey, &survey.tips[k], sites, error);
    for (int point = 0; ok && collapse && !known->of_goal && point < known->points.count; point++)
        if (sites[point].tip)
            mark_ring(&survey, &sites[point], in_j);
    for (int cell = 0; ok && cell < solution->space->cell_count; cell++) {
        if (known->cells[cell].kind != SINGULAR)
            continue;
        const int point = known->cells[cell].site->point;
        kerf_join_cluster(solution, cell, collapse, &clusters[point]);
        if (sites[point].room > 1e-10 * solution->space->mesh->size)
            join_tip(solution, cell, &sites[point], &clusters[point]);
    }
    kerf_pool_free(&survey.pool);
    return ok;
}
