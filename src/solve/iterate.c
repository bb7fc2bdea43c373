#include "solve/iterate.h"

#include "assembly/kernel.h"
#include "assembly/steps.h"
#include "base/clock.h"
#include "base/vec2.h"
#include "solve/faces/faces.h"

/* So near a law's limit, or from rest, an old cell matrix can throw the smallest cells past it. */
static const double delicate_margin = 1e-6;

static bool carry_over(iterate *it, const kerf_solution *start, kerf_error *error)
{
    const discretisation *discrete = it->discrete;
    /* A solve of the same problem on the same space is taken up where it stopped. */
    if (start && start->problem == discrete->problem && start->space == discrete->space &&
        start->state.action_count == discrete->action_count && !discrete->faces) {
        kerf_state_copy(discrete->space, &start->state, &it->state);
        return true;
    }
    for (int k = 0; k < discrete->action_count; k++)
        if (discrete->actions[k].kind == POINT_FORCE)
            it->state.action_forces[k] = discrete->actions[k].value;
    if (start)
        kerf_space_transfer(start->space, start->state.coefficients, discrete->space,
                            it->state.coefficients);
    kerf_impose_dirichlet(discrete, it->state.coefficients);
    kerf_impose_grips(discrete, it->state.coefficients);
    return !it->state.points || kerf_linearise_start(discrete, &it->state, start, error);
}

bool kerf_iterate_prepare(iterate *it, const kerf_problem *problem, const kerf_space *space,
                          const kerf_solution *start, kerf_error *error)
{
    double clock = kerf_seconds();
    *it = (iterate){.discrete = kerf_discretise(problem, space, error)};
    if (!it->discrete)
        return false;
    it->state = kerf_state_at_rest(&it->pool, problem, space, it->discrete->action_count);
    /* A linear solution is what the first step from rest finds anyway. */
    if (start &&
        ((!it->discrete->faces && problem->linear) || start->problem->linear != problem->linear ||
         start->problem->kinematics->components != problem->kinematics->components))
        start = NULL;
    if (!kerf_pool_ok(&it->pool, error) || !carry_over(it, start, error))
        return false;
    kerf_lap(&clock, &it->stats.setup_seconds);
    return !it->discrete->faces || kerf_start_faces(it, start, error);
}

bool kerf_iterate_start(iterate *it, const kerf_problem *problem, const kerf_space *space,
                        const kerf_solution *start, kerf_error *error)
{
    if (!kerf_iterate_prepare(it, problem, space, start, error))
        return false;
    it->exact = !start || start->margin < delicate_margin;
    it->system = kerf_system_new(it->discrete, &it->state, &it->stats, error);
    return it->system != NULL;
}

void kerf_iterate_end(iterate *it)
{
    kerf_release(it->system);
    kerf_release(it->discrete);
    kerf_pool_free(&it->pool);
}

static double displacement_at(const kerf_space *space, const point_action *action,
                              const kerf_vec2 *coefficients)
{
    int modes[MAX_FUNCTIONS];
    double values[MAX_FUNCTIONS], sum = 0;
    const int count = kerf_space_modes(space, action->place.cell, modes);
    kerf_functions_at(&space->cells[action->place.cell].shape, action->place, values);
    for (int f = 0; f < count; f++)
        sum += values[f] * vec2_dot(coefficients[modes[f]], action->direction);
    return sum;
}

void kerf_update_multipliers(iterate *it)
{
    const discretisation *discrete = it->discrete;
    it->constraint_energy = 0;
    for (int k = 0; k < discrete->action_count; k++) {
        const point_action *pin = &discrete->actions[k];
        if (pin->kind != PIN)
            continue;
        const double gap =
            pin->value - displacement_at(discrete->space, pin, it->state.coefficients);
        it->state.action_forces[k] += pin->stiffness * gap;
        it->constraint_energy += pin->stiffness * gap * gap;
    }
}

void kerf_add_step(iterate *it, double fraction)
{
    const discretisation *discrete = it->discrete;
    field_state *state = &it->state;
    const kerf_vec2 *step = it->system->step;
    for (int mode = 0; mode < discrete->space->mode_count; mode++)
        state->coefficients[mode] = vec2_step(state->coefficients[mode], fraction, step[mode]);
    for (int k = 0; k < discrete->action_count; k++)
        if (discrete->actions[k].kind != POINT_FORCE)
            state->action_forces[k] -=
                fraction * discrete->actions[k].stiffness *
                displacement_at(discrete->space, &discrete->actions[k], step);
}

bool kerf_take_step(iterate *it, kerf_error *error)
{
    const discretisation *discrete = it->discrete;
    field_state *state = &it->state;
    if (!kerf_system_solve(it->system, &it->step_energy, error))
        return false;
    double clock = kerf_seconds();
    kerf_add_step(it, 1);
    const bool ok = !state->points ||
                    kerf_linearise_after(discrete, state, it->system->step, &it->measure, error);
    for (int cell = 0; it->exact && state->points && cell < discrete->space->cell_count; cell++)
        state->tangent_changes[cell] = INFINITY;
    it->noise = kerf_state_noise(discrete, state);
    kerf_lap(&clock, &it->stats.update_seconds);
    return ok;
}
