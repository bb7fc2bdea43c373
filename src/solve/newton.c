/* Newton's method:  tangent * step = loads - internal forces,  on the condensed system.
 *
 * Every step is taken whole. It is each Gauss point's linearisation point that holds back, so that
 * no law is ever asked for a strain that it does not admit. */
#include "kerf/newton.h"

#include "solve/diagnose.h"
#include "solve/faces/faces.h"
#include "solve/iterate.h"

enum { DEFAULT_STEPS = 100, MOST_CORRECTIONS = 30 };

static const double default_tolerance = 1e-10;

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

/* A linear problem's residual is worked out anew from the displacement, whose rounding it cannot
 * get below. A nonlinear one's states keep their digits, unless the solution is rounding itself. */
static double relative(const iterate *it, double energy, double norm)
{
    const double noise = 1e4 * it->noise;
    const double excess = it->discrete->problem->linear || norm <= noise ? energy - noise : energy;
    return excess <= 0 ? 0 : sqrt(excess / norm);
}

/* A singular matrix can pass the factorisation, so the residual is checked, and the solution is
 * corrected with the same factors until that or the correction is negligible. */
static bool solve_linear(iterate *it, kerf_error *error)
{
    double first = 0, length, before = INFINITY;
    it->stats.steps = 1;
    if (!kerf_system_factorise(it->system, error))
        return error->status == KERF_NO_SOLUTION && kerf_diagnose_conditioning(error);
    for (int pass = 0; pass < MOST_CORRECTIONS; pass++) {
        kerf_update_multipliers(it);
        if (!kerf_system_load(it->system, &length, error))
            return false;
        const double norm = kerf_state_norm(it->discrete->space, &it->state);
        if (!isfinite(norm + length))
            return kerf_fail(error, KERF_NO_SOLUTION, "the solution is too large to represent");
        if (pass > 0 && it->constraint_energy == 0 && length <= 1e-11 * first)
            return true;
        first = pass == 0 ? length : first;
        if (!kerf_take_step(it, error))
            return false;
        const double change = relative(it, fmax(it->step_energy, it->constraint_energy), norm);
        if (pass > 0 && kerf_has_converged(change, before, default_tolerance))
            return kerf_system_load(it->system, &length, error);
        before = change;
    }
    return it->constraint_energy > it->step_energy
               ? kerf_fail(error, KERF_NO_SOLUTION, "a pin contradicts another support")
               : kerf_diagnose_conditioning(error);
}

static bool give_up(const iterate *it, int steps, double left, kerf_error *error)
{
    if (steps >= FAIR_TRIAL && it->measure.lagging > 0)
        return kerf_diagnose_laws(it->discrete, &it->state, error);
    if (steps >= FAIR_TRIAL && it->measure.defect < 1e-4 * left * left * it->measure.solution)
        return kerf_diagnose_conditioning(error);
    kerf_set_error(error, KERF_NO_CONVERGENCE,
                   "Newton's method did not converge in %d step%s: ", steps, steps == 1 ? "" : "s");
    if (it->measure.lagging > 0)
        kerf_append_error(error, "%d points are not yet admissible", it->measure.lagging);
    else
        kerf_append_error(error, "a relative error of %.2g is left", left);
    kerf_append_error(error, "; allow more with max_steps");
    return false;
}

static bool solve_nonlinear(iterate *it, kerf_newton_options options, kerf_error *error)
{
    double left = INFINITY, first_norm = 0, length;
    for (int step = 1; step <= options.max_steps; step++) {
        it->stats.steps = step;
        kerf_update_multipliers(it);
        if (!kerf_system_factorise(it->system, error))
            return error->status == KERF_NO_SOLUTION &&
                   (step > 1 ? kerf_diagnose_laws(it->discrete, &it->state, error)
                             : kerf_diagnose_conditioning(error));
        if (!kerf_system_load(it->system, &length, error) || !kerf_take_step(it, error))
            return false;
        const double norm = it->measure.solution, before = left;
        first_norm = step == 1 ? norm : first_norm;
        if (!(norm <= 1e16 * first_norm + it->noise))
            return kerf_diagnose_laws(it->discrete, &it->state, error);
        left = relative(it, it->measure.defect + 1e-4 * it->constraint_energy, norm);
        if (it->measure.lagging == 0 && left <= fmax(options.tolerance, highest_floor)) {
            /* The defect trusts the linear solve, so the true residual is put through it
             * once more. */
            double correction;
            if (!kerf_system_load(it->system, &length, error) ||
                !kerf_system_solve(it->system, &correction, error))
                return false;
            left = fmax(left, relative(it, correction, norm));
        }
        it->stats.newton_error = left;
        if (it->measure.lagging == 0 && kerf_has_converged(left, before, options.tolerance))
            return true;
    }
    return give_up(it, options.max_steps, left, error);
}

static kerf_solution *solve_from(const kerf_newton *newton, const kerf_problem *problem,
                                 const kerf_space *space, const kerf_solution *start,
                                 const solve_sequel *sequel, kerf_error *error)
{
    iterate it;
    const bool ok = kerf_iterate_start(&it, problem, space, start, error) &&
                    (it.discrete->faces ? kerf_solve_faces(&it, newton->options, NULL, error)
                     : problem->linear  ? solve_linear(&it, error)
                                        : solve_nonlinear(&it, newton->options, error));
    kerf_solution *solution = ok ? kerf_postprocess(&it, error) : NULL;
    if (solution && sequel)
        solution =
            kerf_object_or_null(solution, sequel->run(sequel->context, &it, solution, error));
    kerf_iterate_end(&it);
    return solution;
}

kerf_solution *kerf_newton_solve_then(const kerf_newton *newton, const kerf_problem *problem,
                                      const kerf_space *space, const kerf_solution *start,
                                      const solve_sequel *sequel, kerf_error *error)
{
    if (problem->phase) {
        kerf_set_error(error, KERF_BAD_INPUT,
                       "damage depends on the history of the loads, so only kerf.evolve solves it");
        return NULL;
    }
    const bool space_fits = kerf_mesh_same(problem->mesh, space->mesh);
    if (!space_fits || (start && !kerf_mesh_same(problem->mesh, start->space->mesh))) {
        kerf_set_error(error, KERF_BAD_INPUT, "the %s is on another mesh than the problem",
                       space_fits ? "starting solution" : "space");
        return NULL;
    }
    kerf_solution *solution = solve_from(newton, problem, space, start, sequel, error);
    /* A start is only a hint, so a failure must not be owed to it. */
    if (solution || !start || (problem->linear && problem->pair_count == 0) ||
        (error->status != KERF_NO_SOLUTION && error->status != KERF_NO_CONVERGENCE))
        return solution;
    if (error->status == KERF_NO_SOLUTION && start->problem == problem &&
        kerf_is_extreme(problem, start->space, &start->state)) {
        kerf_diagnose_rounding(error);
        return NULL;
    }
    solution = solve_from(newton, problem, space, NULL, sequel, error);
    if (!solution)
        kerf_diagnose_refinement(problem, start, error);
    return solution;
}

kerf_solution *kerf_newton_solve(const kerf_newton *newton, const kerf_problem *problem,
                                 const kerf_space *space, const kerf_solution *start,
                                 kerf_error *error)
{
    return kerf_newton_solve_then(newton, problem, space, start, NULL, error);
}
