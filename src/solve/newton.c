/* Newton's method. Every step is taken whole; it is the laws' anchors that hold back. */
#include "kerf/newton.h"

#include "assembly/kernel.h"
#include "base/clock.h"
#include "base/vec2.h"
#include "solve/states.h"
#include "solve/system.h"

#include <string.h>

enum {
    DEFAULT_STEPS = 100,
    /* With fewer steps than this, a failure says little about the law. */
    FAIR_TRIAL = 40,
    MOST_CORRECTIONS = 30,
};

static const double default_tolerance = 1e-10;

/* An iteration that has stopped gaining below this relative error has met rounding. */
static const double highest_floor = 1e-7;

struct kerf_newton {
    kerf_object object;
    kerf_newton_options options;
};

kerf_newton *kerf_newton_new(const kerf_newton_options *options, kerf_error *error)
{
    if (options->max_steps < 0 || !(options->tolerance >= 0 && options->tolerance < 1)) {
        kerf_set_error(error, KERF_BAD_INPUT,
                       "the tolerance must lie between 0 and 1, and the steps must be positive");
        return NULL;
    }
    kerf_newton *newton = kerf_object_new(sizeof *newton, NULL, error);
    if (newton)
        newton->options =
            (kerf_newton_options){options->max_steps ? options->max_steps : DEFAULT_STEPS,
                                  options->tolerance > 0 ? options->tolerance : default_tolerance};
    return newton;
}

kerf_newton_options kerf_newton_options_of(const kerf_newton *newton)
{
    return newton->options;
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

/* Before a step, a pin's spring is stretched by what the pin still misses. Returns the energy. */
static double stretch_pins(kerf_solution *solution)
{
    const discretisation *discrete = solution->discrete;
    double energy = 0;
    for (int k = 0; k < discrete->action_count; k++) {
        const point_action *action = &discrete->actions[k];
        if (action->kind != PIN)
            continue;
        const double gap =
            action->value - displacement_at(discrete->space, action, solution->coefficients);
        solution->action_forces[k] += action->stiffness * gap;
        energy += action->stiffness * gap * gap;
    }
    return energy;
}

typedef struct {
    linear_system *system;
    kerf_solution *solution;
    double pin_energy, step_energy; /* squared energy norms: before the step, and of it */
    double noise;                   /* what rounding alone could put in them, after the step */
    step_measure measure;
} iteration;

static bool take_step(iteration *it, kerf_error *error)
{
    kerf_solution *solution = it->solution;
    const discretisation *discrete = solution->discrete;
    if (!kerf_system_solve(it->system, &it->step_energy, error))
        return false;
    double clock = kerf_seconds();
    const kerf_vec2 *step = it->system->step;
    for (int mode = 0; mode < discrete->space->mode_count; mode++)
        solution->coefficients[mode] = vec2_add(solution->coefficients[mode], step[mode]);
    for (int k = 0; k < discrete->action_count; k++)
        if (discrete->actions[k].kind != POINT_FORCE)
            solution->action_forces[k] -=
                discrete->actions[k].stiffness *
                displacement_at(discrete->space, &discrete->actions[k], step);
    const bool ok = !solution->states || kerf_states_advance(solution, step, &it->measure, error);
    it->noise = kerf_solution_noise(solution);
    kerf_lap(&clock, &solution->stats.update_seconds);
    return ok;
}

/* A linear problem's residual is worked out anew from the displacement, whose rounding it cannot
 * get below. A nonlinear one's states keep their digits, unless the solution is rounding itself. */
static double relative(const iteration *it, double energy, double norm)
{
    const double noise = 1e4 * it->noise;
    const double excess = it->solution->problem->linear || norm <= noise ? energy - noise : energy;
    return excess <= 0 ? 0 : sqrt(excess / norm);
}

/* A singular matrix can pass the factorisation, so the residual is checked, and the solution is
 * corrected with the same factors until that or the correction is negligible. */
static bool solve_linear(iteration *it, kerf_error *error)
{
    double first = 0, length, before = INFINITY;
    it->solution->stats.steps = 1;
    if (!kerf_system_factorise(it->system, error))
        return error->status == KERF_NO_SOLUTION && kerf_blame_conditioning(error);
    for (int pass = 0; pass < MOST_CORRECTIONS; pass++) {
        it->pin_energy = stretch_pins(it->solution);
        if (!kerf_system_load(it->system, &length, error))
            return false;
        const double norm = kerf_solution_norm(it->solution);
        if (!isfinite(norm + length))
            return kerf_fail(error, KERF_NO_SOLUTION, "the solution is too large to represent");
        if (pass > 0 && it->pin_energy == 0 && length <= 1e-11 * first)
            return true;
        first = pass == 0 ? length : first;
        if (!take_step(it, error))
            return false;
        const double change = relative(it, fmax(it->step_energy, it->pin_energy), norm);
        if (pass > 0 &&
            (change <= default_tolerance || (change > before / 2 && change < highest_floor)))
            return kerf_system_load(it->system, &length, error);
        before = change;
    }
    return it->pin_energy > it->step_energy
               ? kerf_fail(error, KERF_NO_SOLUTION, "a pin contradicts another support")
               : kerf_blame_conditioning(error);
}

static bool give_up(const iteration *it, int steps, double left, kerf_error *error)
{
    if (steps >= FAIR_TRIAL && it->measure.lagging > 0)
        return kerf_states_blame(it->solution, error);
    if (steps >= FAIR_TRIAL && it->measure.defect < 1e-4 * left * left * it->measure.solution)
        return kerf_blame_conditioning(error);
    kerf_set_error(error, KERF_NO_CONVERGENCE,
                   "Newton's method did not converge in %d step%s: ", steps, steps == 1 ? "" : "s");
    if (it->measure.lagging > 0)
        kerf_append_error(error, "%d points are not yet admissible", it->measure.lagging);
    else
        kerf_append_error(error, "a relative error of %.2g is left", left);
    kerf_append_error(error, "; allow more with max_steps");
    return false;
}

static bool solve_nonlinear(iteration *it, kerf_newton_options options, kerf_error *error)
{
    double left = INFINITY, first_norm = 0, length;
    for (int step = 1; step <= options.max_steps; step++) {
        it->solution->stats.steps = step;
        it->pin_energy = stretch_pins(it->solution);
        if (!kerf_system_factorise(it->system, error))
            return error->status == KERF_NO_SOLUTION &&
                   (step > 1 ? kerf_states_blame(it->solution, error)
                             : kerf_blame_conditioning(error));
        if (!kerf_system_load(it->system, &length, error) || !take_step(it, error))
            return false;
        const double norm = it->measure.solution, before = left;
        first_norm = step == 1 ? norm : first_norm;
        if (!(norm <= 1e16 * first_norm + it->noise))
            return kerf_states_blame(it->solution, error);
        left = relative(it, it->measure.defect + 1e-4 * it->pin_energy, norm);
        if (it->measure.lagging == 0 && left <= fmax(options.tolerance, highest_floor)) {
            /* The defect trusts the linear solve, so the true residual is put through it
             * once more. */
            double correction;
            if (!kerf_system_load(it->system, &length, error) ||
                !kerf_system_solve(it->system, &correction, error))
                return false;
            left = fmax(left, relative(it, correction, norm));
        }
        it->solution->stats.newton_error = left;
        if (it->measure.lagging == 0 &&
            (left <= options.tolerance || (left > before / 2 && left < highest_floor)))
            return true;
    }
    return give_up(it, options.max_steps, left, error);
}

/* Takes up where a solve of the same problem on the same space stopped, if that is the start. */
static bool resume(kerf_solution *solution, const kerf_solution *start)
{
    const kerf_space *space = solution->space;
    if (start->problem != solution->problem || start->space != space ||
        start->action_count != solution->action_count)
        return false;
    memcpy(solution->coefficients, start->coefficients,
           (size_t)space->mode_count * sizeof(kerf_vec2));
    memcpy(solution->states, start->states, space->point_count * sizeof(law_state));
    memcpy(solution->action_forces, start->action_forces,
           (size_t)start->action_count * sizeof(double));
    return true;
}

static bool carry_over(kerf_solution *solution, const kerf_solution *start, kerf_error *error)
{
    if (start)
        kerf_space_transfer(start->space, start->coefficients, solution->space,
                            solution->coefficients);
    kerf_impose_dirichlet(solution->discrete, solution->coefficients);
    return !solution->states || kerf_states_start(solution, start, error);
}

static bool set_out(kerf_solution *solution, const kerf_solution *start, kerf_error *error)
{
    double clock = kerf_seconds();
    const discretisation *discrete = kerf_discretise(solution->problem, solution->space, error);
    if (!discrete)
        return false;
    solution->discrete = discrete;
    solution->action_count = discrete->action_count;
    solution->action_forces = KERF_ARRAY(&solution->object.pool, double, discrete->action_count);
    if (!solution->action_forces)
        return kerf_out_of_memory(error);
    for (int k = 0; k < discrete->action_count; k++)
        solution->action_forces[k] =
            discrete->actions[k].kind == POINT_FORCE ? discrete->actions[k].value : 0;
    /* A linear solution is what the first step from rest finds anyway. */
    if (solution->problem->linear || (start && start->problem->linear))
        start = NULL;
    const bool ok = (start && resume(solution, start)) || carry_over(solution, start, error);
    kerf_lap(&clock, &solution->stats.setup_seconds);
    return ok;
}

static kerf_solution *solve_from(const kerf_newton *newton, const kerf_problem *problem,
                                 const kerf_space *space, const kerf_solution *start,
                                 kerf_error *error)
{
    kerf_solution *solution = kerf_solution_blank(problem, space, error);
    if (!solution)
        return NULL;
    iteration it = {.solution = solution};
    bool ok =
        set_out(solution, start, error) && (it.system = kerf_system_new(solution, error)) &&
        (problem->linear ? solve_linear(&it, error) : solve_nonlinear(&it, newton->options, error));
    if (ok)
        solution->stats.kerf_bytes = (double)(kerf_bytes(it.system) + kerf_bytes(solution) +
                                              kerf_bytes(solution->discrete) + kerf_bytes(space));
    double clock = kerf_seconds();
    kerf_release(it.system);
    ok = ok && kerf_solution_conclude(solution, error);
    kerf_lap(&clock, &solution->stats.update_seconds);
    return kerf_object_or_null(solution, ok);
}

kerf_solution *kerf_newton_solve(const kerf_newton *newton, const kerf_problem *problem,
                                 const kerf_space *space, const kerf_solution *start,
                                 kerf_error *error)
{
    const bool space_fits = kerf_mesh_same(problem->mesh, space->mesh);
    if (!space_fits || (start && !kerf_mesh_same(problem->mesh, start->space->mesh))) {
        kerf_set_error(error, KERF_BAD_INPUT, "the %s is on another mesh than the problem",
                       space_fits ? "starting solution" : "space");
        return NULL;
    }
    kerf_solution *solution = solve_from(newton, problem, space, start, error);
    /* A start is only a hint, so a failure must not be owed to it. */
    if (solution || !start || problem->linear ||
        (error->status != KERF_NO_SOLUTION && error->status != KERF_NO_CONVERGENCE))
        return solution;
    if (error->status == KERF_NO_SOLUTION && start->problem == problem &&
        kerf_states_extreme(start)) {
        kerf_blame_rounding(error);
        return NULL;
    }
    solution = solve_from(newton, problem, space, NULL, error);
    return solution;
}
