/* From a converged iterate to a solution, with its totals. */
#include "assembly/kernel.h"
#include "assembly/steps.h"
#include "assembly/thermal/eigenstrains.h"
#include "base/clock.h"
#include "base/parallel.h"
#include "base/vec2.h"
#include "solve/iterate.h"

#include <assert.h>

/* The error estimate fades out within this fraction of the body's size of a point load. */
static const double fading_reach = 0.02;

/* Sets the states' energies. With a potential, the norm is taken as twice the energy, so that the
 * squared relative error is the relative error in energy. */
static bool store_energy(void *context, int cell, void *scratch, kerf_error *error)
{
    const iterate *it = context;
    cell_view *view = scratch;
    law_state *states = it->state.points + it->discrete->space->cells[cell].first_point;
    double norm = kerf_least_norm(it->discrete, cell);
    kerf_view_cell(it->discrete, cell, view);
    for (int q = 0; q < view->count; q++) {
        const law_site site = kerf_law_site(it->discrete, cell, q, view->points[q].position);
        const kerf_material *material = site.material;
        assert(kerf_law_settled(&states[q]) && states[q].response.margin > 0);
        states[q].energy = NAN;
        if (material->has_potential &&
            !material->law->energy(&site, states[q].strain, &states[q].energy, error))
            return false;
        double work = 2 * states[q].energy;
        const bool holds_zz = material->kinematics->strains < STRAINS && states[q].strain[3] != 0;
        if ((!material->has_potential || material->calls_back || holds_zz) &&
            !kerf_elastic_work(&site, &states[q], &work, error))
            return false;
        norm += view->points[q].weight * work;
    }
    it->state.cell_norms[cell] = norm;
    return true;
}

static void sum_states(kerf_solution *solution)
{
    const law_state *state = solution->state.points;
    solution->margin = INFINITY;
    for (int cell = 0; cell < solution->space->cell_count; cell++) {
        cell_view view;
        double energy = 0;
        kerf_view_cell(solution->cache->discrete, cell, &view);
        for (int q = 0; q < view.count; q++, state++) {
            energy += view.points[q].weight * state->energy;
            solution->margin = fmin(solution->margin, state->response.margin);
        }
        solution->energy += energy;
    }
}

static kerf_point_load *load_at(kerf_solution *solution, kerf_vec2 position)
{
    const kerf_mesh *mesh = solution->space->mesh;
    for (int k = 0; k < solution->point_load_count; k++)
        if (vec2_distance(solution->point_loads[k].position, position) == 0)
            return &solution->point_loads[k];
    kerf_point_load *load = &solution->point_loads[solution->point_load_count++];
    *load = (kerf_point_load){.position = position, .radius = fading_reach * mesh->size};
    for (int tip = 0; tip < mesh->tip_count; tip++) {
        const double distance = vec2_distance(mesh->vertices[mesh->tips[tip].vertex], position);
        if (distance > 0)
            load->radius = fmin(load->radius, distance / 4);
    }
    return load;
}

static bool list_point_loads(kerf_solution *solution, double norm, kerf_error *error)
{
    const discretisation *discrete = solution->cache->discrete;
    solution->point_loads =
        KERF_ARRAY(&solution->object.pool, kerf_point_load, discrete->action_count);
    if (!solution->point_loads)
        return kerf_out_of_memory(error);
    for (int k = 0; k < discrete->action_count; k++) {
        const point_action *action = &discrete->actions[k];
        const double force = solution->state.action_forces[k];
        /* A pin that only stops a rigid motion carries rounding errors, and is no load. */
        if (action->kind == GAUGE || force == 0 ||
            (action->kind == PIN && force * force <= 1e-16 * action->stiffness * norm))
            continue;
        kerf_point_load *load = load_at(solution, action->position);
        load->force = vec2_step(load->force, force, action->direction);
        load->redundant |= action->redundant;
    }
    return true;
}

/* By so little that the squares underflow, and not for want of cells that see a narrow bump. */
static bool has_moved(const kerf_solution *solution)
{
    double largest = 0;
    for (const kerf_vec2 *u = solution->state.coefficients;
         u < solution->state.coefficients + solution->space->mode_count; u++)
        largest = fmax(largest, fabs(u->x) + fabs(u->y));
    for (int k = 0; largest > 0 && k < solution->cache->discrete->side_count; k++)
        largest = fmax(largest, solution->cache->discrete->sides[k].unmet);
    return largest > 0 && largest < 1e-70;
}

static bool find_totals(kerf_solution *solution, kerf_error *error)
{
    const discretisation *discrete = solution->cache->discrete;
    const double norm = kerf_solution_norm(solution);
    if (norm < 1e-250 && has_moved(solution))
        return kerf_fail(error, KERF_BAD_INPUT,
                         "the energy is too small to represent; choose other units");
    if (solution->state.points) {
        sum_states(solution);
    } else {
        solution->energy = fmax(norm / 2 + discrete->eigenstrains.energy, 0);
        solution->margin = 1;
    }
    solution->dofs = kerf_discrete_dofs(discrete);
    return list_point_loads(solution, norm + 1e12 * kerf_solution_noise(solution), error) &&
           kerf_find_drifts(discrete, solution->state.coefficients, solution->drifts, error);
}

kerf_solution *kerf_take_solution(iterate *it, kerf_error *error)
{
    const discretisation *discrete = it->discrete;
    double clock = kerf_seconds();
    it->stats.kerf_bytes = (double)(kerf_bytes(it->system) + it->pool.bytes + kerf_bytes(discrete) +
                                    kerf_bytes(discrete->space));
    kerf_solution *solution = kerf_solution_blank(discrete->problem, discrete->space, error);
    if (!solution)
        return NULL;
    kerf_pool_move(&it->pool, &solution->object.pool);
    solution->state = it->state;
    solution->stats = it->stats;
    solution->cache->discrete = kerf_retain(discrete);
    const bool ok = find_totals(solution, error);
    kerf_lap(&clock, &solution->stats.update_seconds);
    return kerf_object_or_null(solution, ok);
}

kerf_solution *kerf_postprocess(iterate *it, kerf_error *error)
{
    const kerf_loop loop = {store_energy, it, it->discrete->space->cell_count, sizeof(cell_view),
                            it->discrete->problem->calls_back};
    double clock = kerf_seconds();
    const bool ok = !it->state.points || kerf_run_loop(&loop, error);
    kerf_lap(&clock, &it->stats.update_seconds);
    return ok ? kerf_take_solution(it, error) : NULL;
}
