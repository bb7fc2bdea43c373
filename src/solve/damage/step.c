#include "solve/damage/step.h"

#include "material/damage/surface.h"
#include "problem/damage/phase.h"
#include "solve/damage/mixing.h"

/* A body that stores this many times what it did before its cracks grew is held by none of them. */
static const double loose_ratio = 1e3;

/* The greatest rise of the damage in a sweep of a jump. */
static const double pace = 0.1;

/* From here on a crack is told from damage that spreads. */
static const double cracked = 0.75;

static bool start_field(iterate *it, const kerf_problem *problem, const kerf_space *space,
                        kerf_error *error)
{
    it->discrete = kerf_discretise(problem, space, error);
    if (!it->discrete)
        return false;
    it->state = kerf_state_at_rest(&it->pool, problem, space, it->discrete->action_count);
    return kerf_pool_ok(&it->pool, error) &&
           (it->system = kerf_system_new(it->discrete, &it->state, &it->stats, error));
}

static bool start(sweep_state *work, const kerf_problem *problem, const damage_step *step,
                  kerf_error *error)
{
    const size_t points = work->space->point_count;
    double **lists[] = {&work->areas, &work->volumes, &work->floor,
                        &work->trial, &work->driving, &work->seeded};
    for (size_t k = 0; k < sizeof lists / sizeof *lists; k++)
        *lists[k] = KERF_ARRAY(&work->pool, double, points);
    work->parted = KERF_ARRAY(&work->pool, bool, points);
    work->held = KERF_ARRAY(&work->pool, bool, points);
    work->strain_step = kerf_pool_array(&work->pool, points, sizeof *work->strain_step);
    work->sizes = KERF_ARRAY(&work->pool, double, work->space->cell_count);
    work->sums = KERF_ARRAY(&work->pool, move_sums, work->space->cell_count);
    work->moves = KERF_ARRAY(&work->pool, phase_move, work->space->cell_count);
    if (!kerf_pool_ok(&work->pool, error) ||
        !start_field(&work->body, problem, work->space, error) ||
        !start_field(&work->phase, problem->phase, work->space, error))
        return false;
    return kerf_start_history(work, step->before, step->start, error) &&
           kerf_start_body(work, step->start, error);
}

/* What a sweep has found. */
typedef struct {
    double change;  /* of the damage: the greatest or, if that is less, its norm over the length */
    double rise;    /* the greatest */
    double advance; /* of the cracks since the last step, in lengths */
    bool outran;
} sweep_result;

static sweep_result survey(const sweep_state *work, double largest_cell)
{
    sweep_result found = {0};
    double squares = 0;
    size_t point = 0;
    for (int cell = 0; cell < work->space->cell_count; cell++)
        for (int q = kerf_element_points(&work->space->cells[cell].shape); q > 0; q--, point++) {
            const double d = kerf_driven_damage(work, point), change = fabs(d - work->trial[point]);
            const double growth = (d - work->floor[point] - 0.25) / 0.75;
            found.change = change > found.change ? change : found.change;
            found.rise = d - work->trial[point] > found.rise ? d - work->trial[point] : found.rise;
            squares += work->areas[point] * change * change;
            found.advance += growth > 0 ? work->areas[point] * growth * growth : 0;
            found.outran |= d > cracked && work->sizes[cell] > largest_cell;
        }
    found.change = fmin(found.change, sqrt(squares) / work->damage->length);
    found.advance /= work->damage->length * work->damage->length;
    return found;
}

/* Whether its own strain, and not only its neighbours, drives a point's damage past the peak. */
static bool softens(const sweep_state *work, size_t point)
{
    const double d = work->trial[point], length = work->damage->length;
    const double diffusion = work->phase.state.points[point].response.tangent[1][1];
    return d > kerf_softening_damage(work->damage->model) && d < cracked &&
           d > work->floor[point] + 1e-5 &&
           work->driving[point] * (1 - d) * length * length > 0.03 * diffusion;
}

/* Damage that softens evenly is a solution, but not a stable one. Waves of several lengths, which
 * fit no symmetry, let the sweeps leave it. */
static void disturb(sweep_state *work, double amplitude)
{
    size_t point = 0;
    for (int cell = 0; cell < work->space->cell_count; cell++) {
        cell_point points[MAX_POINTS];
        const int count = kerf_space_gauss_points(work->space, cell, points);
        for (int q = 0; q < count; q++, point++) {
            const double d = work->trial[point];
            const kerf_vec2 at = vec2_scale(1 / work->damage->length, points[q].position);
            double waves = 0;
            if (!softens(work, point))
                continue;
            for (int k = 1; k <= 6; k++)
                waves +=
                    sin(pow(0.62, k) * 2 * (at.x * cos(2.4 * k) + at.y * sin(2.4 * k)) + k * k);
            work->trial[point] = kerf_bounded_damage(work, point, d + amplitude * waves / 2);
        }
    }
}

static void take_driven(sweep_state *work)
{
    for (size_t point = 0; point < work->space->point_count; point++)
        work->trial[point] = kerf_driven_damage(work, point);
}

static damage_ending ending_of(const sweep_state *work, const damage_step *step, sweep_result found)
{
    if (!(work->norm / 2 <= step->most_energy))
        return DAMAGE_LOOSE;
    if (found.advance > step->most_advance)
        return DAMAGE_TOO_FAR;
    return found.outran ? DAMAGE_OUTRAN : DAMAGE_TOO_SLOW;
}

/* At its full load a crack may be driven by many times Gc, and the sweeps would smear it. So in a
 * jump only as much of the energy drives it as keeps the pace. That is the path of a load which
 * falls while the crack runs, and comes back. */
static double next_throttle(double throttle, double rise)
{
    return fmin(1, throttle * fmax(fmin(pow(pace / rise, 0.3), 1.15), 0.5));
}

/* What lags above a bound would become the next floor, and add up over the steps. */
static bool polish(sweep_state *work, double tolerance, kerf_error *error)
{
    double left = INFINITY;
    for (int k = 0; k < 2 && left > tolerance / 50; k++)
        if (!kerf_drive_damage(work, tolerance / 50, &left, error))
            return false;
    take_driven(work);
    return kerf_balance_body(work, tolerance / 20, error);
}

static bool alternate(sweep_state *work, damage_step *step, kerf_error *error)
{
    const double tolerance = step->tolerance;
    mixing mixer = kerf_mixing_new(work);
    double change = 1, left = 0;
    if (!kerf_pool_ok(&work->pool, error))
        return false;
    step->ending = DAMAGE_TOO_SLOW;
    for (step->sweeps = 1; step->sweeps <= step->most_sweeps; step->sweeps++) {
        if (!kerf_balance_body(work, fmax(change, tolerance) / 5, error) ||
            !kerf_drive_damage(work, fmax(2 * tolerance, step->sweeps > 1 ? change / 3 : 0), &left,
                               error))
            return false;
        if (step->most_energy == 0)
            step->most_energy =
                loose_ratio * (work->norm + kerf_state_norm(work->space, &work->phase.state)) / 2;
        const sweep_result found = survey(work, step->largest_cell);
        change = found.change;
        step->advance = found.advance;
        step->ending = ending_of(work, step, found);
        const bool throttled = work->throttle < 1;
        if (step->throttle > 0)
            step->throttle = work->throttle = next_throttle(work->throttle, found.rise);
        if (step->ending != DAMAGE_TOO_SLOW)
            return true;
        if (step->sweeps > 1 && !throttled && change <= tolerance && left <= 3 * tolerance &&
            work->imbalance <= tolerance) {
            step->ending = DAMAGE_CONVERGED;
            work->body.stats.newton_error = change;
            return polish(work, tolerance, error);
        }
        if (step->plain)
            take_driven(work);
        else
            kerf_mix(&mixer, work);
        if (step->sweeps == 1 && !step->plain)
            disturb(work, 20 * tolerance);
    }
    return true;
}

/* The norm holds the surface energy too, so that it does not vanish when the body is cut. */
static kerf_solution *take_solution(sweep_state *work, int sweeps, kerf_error *error)
{
    kerf_solution *phase = kerf_take_solution(&work->phase, error);
    for (int cell = 0; phase && cell < work->space->cell_count; cell++)
        work->body.state.cell_norms[cell] = work->sums[cell].norm + phase->state.cell_norms[cell];
    work->body.stats.steps = sweeps;
    kerf_solution *solution = phase ? kerf_take_solution(&work->body, error) : NULL;
    if (solution)
        solution->damage = kerf_retain(phase);
    kerf_release(phase);
    return solution;
}

static bool check_state(const kerf_solution *state, const kerf_problem *problem, kerf_error *error)
{
    if (state && (!state->damage || state->problem->kinematics != problem->kinematics))
        return kerf_fail(error, KERF_BAD_INPUT,
                         "a run with damage goes on only from a solution with damage, in the same "
                         "plane");
    return !state || kerf_mesh_same(state->space->mesh, problem->mesh) ||
           kerf_fail(error, KERF_BAD_INPUT, "all steps must be on one mesh");
}

kerf_solution *kerf_solve_damage(const kerf_problem *problem, const kerf_space *space,
                                 damage_step *step, kerf_error *error)
{
    if (!problem->phase || !kerf_mesh_same(problem->mesh, space->mesh)) {
        kerf_set_error(error, KERF_BAD_INPUT, "all steps must have damage, and be on one mesh");
        return NULL;
    }
    sweep_state work = {.damage = &problem->statement.damage,
                        .space = space,
                        .throttle = step->throttle > 0 ? step->throttle : 1};
    const bool ok = check_state(step->before, problem, error) &&
                    check_state(step->start, problem, error) &&
                    start(&work, problem, step, error) && alternate(&work, step, error);
    kerf_solution *solution = ok ? take_solution(&work, step->sweeps, error) : NULL;
    kerf_iterate_end(&work.body);
    kerf_iterate_end(&work.phase);
    kerf_pool_free(&work.pool);
    return solution;
}
