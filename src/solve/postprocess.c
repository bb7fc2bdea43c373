/* The totals of a converged solution. */
#include "base/parallel.h"
#include "base/vec2.h"
#include "material/tangent.h"
#include "solve/solution.h"

#include <string.h>

/* The error estimate fades out within this fraction of the body's size of a point load. */
static const double fading_reach = 0.02;

/* One step of Newton's method towards zero stress, halved until the stress falls. If it never does,
 * the margin is left at zero. */
static bool unload(const law_site *site, double strain[3], law_response *response,
                   kerf_error *error)
{
    enum { MOST_HALVINGS = 20 };
    const double before = law_dot(response->stress, response->stress);
    double step[3];
    memcpy(step, response->stress, sizeof step);
    kerf_tangent_solve(kerf_tangent_definite(kerf_tangent_copy(response->tangent)), step);
    for (int halving = 0; halving < MOST_HALVINGS; halving++) {
        double trial[3];
        for (int k = 0; k < 3; k++)
            trial[k] = strain[k] - ldexp(step[k], -halving);
        if (!site->material->law->respond(site, trial, true, response, error))
            return false;
        if (response->margin > 0 && law_dot(response->stress, response->stress) < before) {
            memcpy(strain, trial, sizeof trial);
            return true;
        }
    }
    response->margin = 0;
    return true;
}

/* stress . (strain - strain_0), where strain_0 is the strain at which the law is free of stress. */
static bool elastic_work(const law_site *site, const law_state *state, double *work,
                         kerf_error *error)
{
    enum { MOST_STEPS = 30 };
    const double *stress = state->response.stress, negligible = 1e-4 * law_dot(stress, stress);
    double unloaded[3] = {0};
    law_response response;
    if (!site->material->law->respond(site, unloaded, false, &response, error))
        return false;
    if (response.margin > 0 && law_dot(response.stress, response.stress) > 0) {
        memcpy(unloaded, state->strain, sizeof unloaded);
        response = state->response;
    }
    for (int step = 0; step < MOST_STEPS && response.margin > 0 &&
                       law_dot(response.stress, response.stress) > negligible;
         step++)
        if (!unload(site, unloaded, &response, error))
            return false;
    *work = 0;
    for (int k = 0; k < 3; k++)
        *work += stress[k] * (state->strain[k] - unloaded[k]);
    return true;
}

/* Sets the states' energies. With a potential, the norm is taken as twice the energy, so that the
 * squared relative error is the relative error in energy. */
static bool store_energy(void *context, int cell, void *scratch, kerf_error *error)
{
    const kerf_solution *solution = context;
    cell_point *points = scratch;
    law_state *states = solution->states + solution->space->cells[cell].first_point;
    const int count = kerf_space_gauss_points(solution->space, cell, points);
    double norm = 0;
    for (int q = 0; q < count; q++) {
        const law_site site = kerf_law_site(solution->discrete, cell, q, points[q].position);
        states[q].energy = NAN;
        if (site.material->has_potential &&
            !site.material->law->energy(&site, states[q].strain, &states[q].energy, error))
            return false;
        double work = 2 * states[q].energy;
        const bool trusted = site.material->has_potential && site.material->kind != KERF_CUSTOM;
        if (!trusted && !elastic_work(&site, &states[q], &work, error))
            return false;
        norm += points[q].weight * work;
    }
    solution->cell_norms[cell] = norm;
    return true;
}

static void sum_states(kerf_solution *solution)
{
    const law_state *state = solution->states;
    solution->margin = INFINITY;
    for (int cell = 0; cell < solution->space->cell_count; cell++) {
        cell_point points[MAX_POINTS];
        double energy = 0;
        const int count = kerf_space_gauss_points(solution->space, cell, points);
        for (int q = 0; q < count; q++, state++) {
            energy += points[q].weight * state->energy;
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
    const discretisation *discrete = solution->discrete;
    solution->point_loads =
        KERF_ARRAY(&solution->object.pool, kerf_point_load, discrete->action_count);
    if (!solution->point_loads)
        return kerf_out_of_memory(error);
    for (int k = 0; k < discrete->action_count; k++) {
        const point_action *action = &discrete->actions[k];
        const double force = solution->action_forces[k];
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

/* By so little that the squares underflow. */
static bool has_moved(const kerf_solution *solution)
{
    double largest = 0;
    for (const kerf_vec2 *u = solution->coefficients;
         u < solution->coefficients + solution->space->mode_count; u++)
        largest = fmax(largest, fabs(u->x) + fabs(u->y));
    return largest > 0 && largest < 1e-70;
}

bool kerf_solution_conclude(kerf_solution *solution, kerf_error *error)
{
    const kerf_space *space = solution->space;
    const kerf_loop loop = {store_energy, solution, space->cell_count,
                            MAX_POINTS * sizeof(cell_point), solution->problem->custom};
    if (solution->states && !kerf_run_loop(&loop, error))
        return false;
    const double norm = kerf_solution_norm(solution);
    if (norm < 1e-250 && has_moved(solution))
        return kerf_fail(error, KERF_BAD_INPUT,
                         "the energy is too small to represent; choose other units");
    if (solution->states) {
        sum_states(solution);
    } else {
        solution->energy = norm / 2;
        solution->margin = 1;
    }
    solution->dofs = solution->discrete->first_unknown[space->node_count] +
                     2 * (space->mode_count - space->skeleton_modes);
    return list_point_loads(solution, norm + 1e12 * kerf_solution_noise(solution), error) &&
           kerf_find_drifts(solution->discrete, solution->coefficients, solution->drifts, error);
}
