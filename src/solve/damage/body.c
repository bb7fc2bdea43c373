/* The equilibrium of a damaged body. A split gives its energy corners, so Newton's steps are
 * shortened where they would pass the least energy along them. */
#include "assembly/kernel.h"
#include "assembly/steps.h"
#include "assembly/thermal/eigenstrains.h"
#include "base/parallel.h"
#include "material/damage/split.h"
#include "solve/damage/sweep.h"

#include <string.h>

/* After a few steps this will do for a sweep, since the next one goes on from there. */
static const double rough_balance = 0.02;

/* A step is shortened until its slope's rise, over the curvature, is between these. */
static const double overshoot = 1.7, undershoot = 0.8;

/* The whole of a step that corners have stopped is a bound on the error, and a loose one. At least
 * this share of its energy counts. */
static const double least_gain = 0.005;

enum { FEW_STEPS = 3, MOST_STEPS = 30, MOST_SHORTENINGS = 10 };

typedef struct {
    sweep_state *work;
    double fraction; /* of the step, by which the strains move */
    bool new_step;
} move;

typedef struct {
    cell_view view;
    double strains[MAX_POINTS][STRAINS];
} cell_scratch;

static double stiffness_of(const law_response *response)
{
    return response->tangent[0][0] + response->tangent[1][1] + response->tangent[2][2];
}

/* Returns the relative change of the tangent. */
static double respond(sweep_state *work, int cell, int q)
{
    const size_t point = work->space->cells[cell].first_point + (size_t)q;
    const law_site site = kerf_law_site(work->body.discrete, cell, q, (kerf_vec2){0, 0});
    law_state *state = &work->body.state.points[point];
    const law_response old = state->response;
    const bool parted = work->parted[point];
    if (parted)
        kerf_respond_parted(&site, work->damage->split, work->normals ? &work->normals[cell] : NULL,
                            state);
    work->driving[point] =
        parted ? 0 : kerf_respond_damaged(&site, work->damage->split, work->trial[point], state);
    work->driving[point] *= work->throttle;
    state->dual *= work->throttle;
    double change = 0;
    for (int k = 0; k < 3; k++) {
        const double a = old.tangent[k][k], b = state->response.tangent[k][k];
        if (fabs(a - b) > change * (a < b ? a : b))
            change = fabs(a - b) / (a < b ? a : b);
    }
    return change;
}

static bool degrade_cell(void *context, int cell, void *scratch, kerf_error *error)
{
    sweep_state *work = context;
    double change = 0;
    (void)scratch, (void)error;
    for (int q = 0; q < kerf_element_points(&work->space->cells[cell].shape); q++)
        change = fmax(change, respond(work, cell, q));
    work->body.state.tangent_changes[cell] += change;
    return true;
}

static bool strain_cell(void *context, int cell, void *memory, kerf_error *error)
{
    const iterate *it = context;
    law_state *states = it->state.points + it->discrete->space->cells[cell].first_point;
    cell_scratch *scratch = memory;
    (void)error;
    kerf_view_cell(it->discrete, cell, &scratch->view);
    kerf_cell_strains(&scratch->view, it->state.coefficients, scratch->strains);
    kerf_subtract_eigenstrains(it->discrete, cell, scratch->strains);
    for (int q = 0; q < scratch->view.count; q++)
        memcpy(states[q].strain, scratch->strains[q], sizeof states[q].strain);
    return true;
}

/* With a negative lambda, the spectral split's parts are not convex. */
static bool check_lambda(const sweep_state *work, kerf_error *error)
{
    for (int cell = 0; cell < work->space->cell_count; cell++)
        for (int q = 0; q < kerf_element_points(&work->space->cells[cell].shape); q++) {
            const law_site site = kerf_law_site(work->body.discrete, cell, q, (kerf_vec2){0, 0});
            law_response rest;
            site.material->law->respond(&site, (const double[STRAINS]){0}, true, &rest, NULL);
            if (rest.tangent[0][0] < (1 - 1e-12) * rest.tangent[2][2])
                return kerf_fail(error, KERF_BAD_INPUT, "the spectral split needs nu >= 0");
        }
    return true;
}

bool kerf_start_body(sweep_state *work, const kerf_solution *start, kerf_error *error)
{
    iterate *it = &work->body;
    const discretisation *discrete = it->discrete;
    const bool same_pins = start && start->state.action_count == discrete->action_count;
    const kerf_loop strain = {strain_cell, it, work->space->cell_count, sizeof(cell_scratch),
                              false};
    const kerf_loop degrade = {degrade_cell, work, work->space->cell_count, 0, false};
    if (work->damage->split == KERF_SPECTRAL_SPLIT && !check_lambda(work, error))
        return false;
    for (int k = 0; k < discrete->action_count; k++)
        if (discrete->actions[k].kind == POINT_FORCE)
            it->state.action_forces[k] = discrete->actions[k].value;
        else if (same_pins && discrete->actions[k].kind == PIN)
            it->state.action_forces[k] = start->state.action_forces[k];
    if (start)
        kerf_space_transfer(start->space, start->state.coefficients, work->space,
                            it->state.coefficients);
    if (!kerf_run_loop(&strain, error) || !kerf_run_loop(&degrade, error))
        return false;
    kerf_impose_dirichlet(discrete, it->state.coefficients);
    kerf_impose_grips(discrete, it->state.coefficients);
    return kerf_run_loop(&strain, error);
}

static bool move_cell(void *context, int cell, void *memory, kerf_error *error)
{
    const move *along = context;
    sweep_state *work = along->work;
    const size_t first = work->space->cells[cell].first_point;
    cell_view *view = memory;
    move_sums sums = {.norm = kerf_least_norm(work->body.discrete, cell)};
    double change = 0;
    (void)error;
    kerf_view_cell(work->body.discrete, cell, view);
    if (along->new_step)
        kerf_cell_strains(view, work->body.system->step, work->strain_step + first);
    for (int q = 0; q < view->count; q++) {
        law_state *state = &work->body.state.points[first + (size_t)q];
        const double *step = work->strain_step[first + (size_t)q], weight = view->points[q].weight;
        const double stiffness = stiffness_of(&state->response);
        double foreseen[STRAINS], miss[STRAINS], curvature = 0;
        for (int k = 0; k < STRAINS; k++) {
            state->strain[k] += along->fraction * step[k];
            curvature += step[k] * strain_dot(state->response.tangent[k], step);
        }
        kerf_law_linearised(state, foreseen);
        change = fmax(change, respond(work, cell, q));
        for (int k = 0; k < STRAINS; k++)
            miss[k] = state->response.stress[k] - foreseen[k];
        sums.norm += 2 * weight * state->energy;
        sums.curvature += weight * curvature;
        sums.rise += weight * (strain_dot(miss, step) + along->fraction * curvature);
        sums.defect +=
            weight * strain_dot(miss, miss) / fmax(stiffness, stiffness_of(&state->response));
    }
    work->body.state.tangent_changes[cell] += change;
    work->sums[cell] = sums;
    return true;
}

static bool move_strains(move along, move_sums *total, kerf_error *error)
{
    const int cells = along.work->space->cell_count;
    *total = (move_sums){0};
    if (!kerf_run_loop(&(kerf_loop){move_cell, &along, cells, sizeof(cell_view), false}, error))
        return false;
    for (const move_sums *sums = along.work->sums; sums < along.work->sums + cells; sums++) {
        total->norm += sums->norm;
        total->curvature += sums->curvature;
        total->rise += sums->rise;
        total->defect += sums->defect;
    }
    return true;
}

/* The energy's slope along the step is rise - curvature, and only rises. Its zero is bracketed, and
 * the search never ends short of it: the corner that stops the step must enter the next tangent. */
static bool shorten(sweep_state *work, move_sums *sums, double *fraction, kerf_error *error)
{
    const double curvature = sums->curvature;
    double rise = sums->rise, low = 0, high = 1;
    for (int k = 0;
         k <= MOST_SHORTENINGS && (rise > overshoot * curvature || rise < undershoot * curvature);
         k++) {
        *(rise > curvature ? &high : &low) = *fraction;
        const double next = k == MOST_SHORTENINGS ? high
                            : low > 0             ? (low + high) / 2
                                                  : high * fmax(curvature / rise, 0.25);
        if (next != *fraction) {
            if (!move_strains((move){work, next - *fraction, false}, sums, error))
                return false;
            rise += sums->rise;
        }
        *fraction = next;
    }
    return true;
}

/* The first step carries the change of the supports, and is taken whole. Gives the squared error
 * that is left. */
static bool take_step(sweep_state *work, double *left, kerf_error *error)
{
    move_sums sums;
    double fraction = 1;
    if (!move_strains((move){work, 1, true}, &sums, error))
        return false;
    *left = sums.defect + stale_change * stale_change * sums.curvature;
    if (work->body.stats.steps > 0 && sums.rise > overshoot * sums.curvature) {
        const double curvature = sums.curvature;
        if (!shorten(work, &sums, &fraction, error))
            return false;
        *left = fmax(fraction * fraction, least_gain) * curvature;
    }
    kerf_add_step(&work->body, fraction);
    work->body.stats.steps++;
    work->norm = sums.norm;
    return true;
}

bool kerf_balance_body(sweep_state *work, double tolerance, kerf_error *error)
{
    iterate *it = &work->body;
    const kerf_loop degrade = {degrade_cell, work, work->space->cell_count, 0, false};
    if (it->stats.steps > 0 && !kerf_run_loop(&degrade, error))
        return false;
    for (int k = 0; k < MOST_STEPS; k++) {
        double left;
        kerf_update_multipliers(it);
        if (!kerf_find_step(it, error) || !take_step(work, &left, error))
            return false;
        left += 1e-4 * it->constraint_energy;
        const double scale = work->norm + kerf_state_norm(work->space, &work->phase.state);
        work->imbalance = scale > 0 ? sqrt(left / scale) : 0;
        if (work->imbalance <= (k < FEW_STEPS ? tolerance : fmax(tolerance, rough_balance)))
            break;
    }
    return true;
}
