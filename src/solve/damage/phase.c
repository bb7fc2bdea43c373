/* The damage that a driving energy H gives: the least of
 *
 *     integral of (1 - d)^2 H + surface energy,   with floor <= d <= 1 at each Gauss point.
 *
 * A cell has more such points than unknowns, and an active set method would cycle among them. So
 * the bounds are an augmented Lagrangian, whose multipliers are updated after each of Newton's
 * steps. */
#include "assembly/kernel.h"
#include "base/parallel.h"
#include "material/damage/surface.h"
#include "solve/damage/sweep.h"

#include <string.h>

enum { MOST_STEPS = 6 };

/* A bound's spring, over the stiffness between neighbouring Gauss points. */
static const double spring_ratio = 5;

typedef struct {
    cell_view view;
    double strains[MAX_POINTS][STRAINS];
} cell_scratch;

typedef struct {
    sweep_state *work;
    const kerf_vec2 *step; /* NULL if the damage stays */
} phase_pass;

static const surface_constants *constants_at(const sweep_state *work, int cell, int q)
{
    return kerf_law_site(work->phase.discrete, cell, q, (kerf_vec2){0, 0}).constants;
}

static double spring_at(const sweep_state *work, const surface_constants *k, size_t point)
{
    const double length = work->damage->length;
    return spring_ratio * k->diffusion * (1 / (length * length) + 1 / work->areas[point]);
}

/* The force with which the bounds push the damage up. */
static double bound_force(double multiplier, double spring, double d, double floor)
{
    const double up = multiplier + spring * (floor - d), down = multiplier + spring * (1 - d);
    return up > 0 ? up : down < 0 ? down : 0;
}

/* Returns the relative change of the tangent. */
static double respond(sweep_state *work, int cell, int q)
{
    const size_t point = work->space->cells[cell].first_point + (size_t)q;
    const surface_constants *k = constants_at(work, cell, q);
    law_state *state = &work->phase.state.points[point];
    const double d = state->strain[0], length = work->damage->length;
    const double spring = spring_at(work, k, point), scale = k->diffusion / (length * length);
    const double force = bound_force(state->dual, spring, d, work->floor[point]);
    const double driving = 2 * (work->driving[point] + work->seeded[point]);
    const double old = state->response.tangent[0][0];
    work->held[point] = force != 0;
    /* Without a driving energy, only the bounds would fix AT1's level. */
    const double now = k->quadratic + driving + (force != 0 ? spring : 1e-6 * scale);
    state->response.stress[0] = k->linear + k->quadratic * d - driving * (1 - d) - force;
    state->response.tangent[0][0] = now;
    for (int axis = 1; axis <= 2; axis++) {
        state->response.stress[axis] = k->diffusion * state->strain[axis];
        state->response.tangent[axis][axis] = k->diffusion;
    }
    state->response.margin = 1;
    memcpy(state->point, state->strain, sizeof state->point);
    return fabs(now - old) / (scale + (now < old ? now : old));
}

/* Takes the step, and updates the multipliers of the points that it held. */
static void move_damage(sweep_state *work, int cell, const kerf_vec2 *step, cell_scratch *scratch)
{
    size_t point = work->space->cells[cell].first_point;
    phase_move *move = &work->moves[cell];
    *move = (phase_move){0};
    kerf_view_cell(work->phase.discrete, cell, &scratch->view);
    kerf_cell_strains(&scratch->view, step, scratch->strains);
    for (int q = 0; q < scratch->view.count; q++, point++) {
        law_state *state = &work->phase.state.points[point];
        for (int k = 0; k < STRAINS; k++)
            state->strain[k] += scratch->strains[q][k];
        const double spring = spring_at(work, constants_at(work, cell, q), point);
        const double force = bound_force(state->dual, spring, state->strain[0], work->floor[point]);
        const double miss = fabs(force - state->dual) / spring;
        move->longest = fmax(move->longest, fabs(scratch->strains[q][0]));
        move->miss = fmax(move->miss, miss);
        if (work->held[point])
            state->dual = force;
    }
}

static bool update_cell(void *context, int cell, void *scratch, kerf_error *error)
{
    const phase_pass *pass = context;
    sweep_state *work = pass->work;
    double change = 0;
    (void)error;
    if (pass->step)
        move_damage(work, cell, pass->step, scratch);
    for (int q = 0; q < kerf_element_points(&work->space->cells[cell].shape); q++)
        change = fmax(change, respond(work, cell, q));
    work->phase.state.tangent_changes[cell] += change;
    return true;
}

static bool update(sweep_state *work, const kerf_vec2 *step, kerf_error *error)
{
    phase_pass pass = {work, step};
    const kerf_loop loop = {update_cell, &pass, work->space->cell_count, sizeof(cell_scratch),
                            false};
    return kerf_run_loop(&loop, error);
}

static void sum_energies(sweep_state *work)
{
    for (int cell = 0; cell < work->space->cell_count; cell++) {
        size_t point = work->space->cells[cell].first_point;
        double sum = 0;
        for (int q = 0; q < kerf_element_points(&work->space->cells[cell].shape); q++, point++) {
            law_state *state = &work->phase.state.points[point];
            const law_site site = kerf_law_site(work->phase.discrete, cell, q, (kerf_vec2){0, 0});
            site.material->law->energy(&site, state->strain, &state->energy, NULL);
            sum += work->volumes[point] * state->energy;
        }
        work->phase.state.cell_norms[cell] = 2 * sum;
    }
}

bool kerf_drive_damage(sweep_state *work, double tolerance, double *left, kerf_error *error)
{
    iterate *it = &work->phase;
    double first = 0;
    if (!update(work, NULL, error))
        return false;
    for (int k = 0; k < MOST_STEPS; k++) {
        if (!kerf_find_step(it, error) || !update(work, it->system->step, error))
            return false;
        kerf_add_step(it, 1);
        double size = 0, miss = 0;
        for (int cell = 0; cell < work->space->cell_count; cell++) {
            size = fmax(size, work->moves[cell].longest);
            miss = fmax(miss, work->moves[cell].miss);
        }
        first = k == 0 ? size : first;
        *left = fmin(miss, size);
        it->stats.steps++;
        if (*left <= fmax(tolerance, first / 10))
            break;
    }
    sum_energies(work);
    return true;
}
