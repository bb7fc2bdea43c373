#include "solve/states.h"

#include "base/parallel.h"
#include "base/quadrature.h"
#include "solve/kernel.h"

#include <math.h>
#include <string.h>

typedef struct {
    cell_view view;
    double strains[MAX_POINTS][3];
    const kerf_solution *start;
    stress_sample carried[MAX_POINTS], part[MAX_POINTS];
} state_room;

typedef struct {
    kerf_solution *solution;
    const kerf_solution *start;
    const kerf_vec2 *step;
    step_measure *measures; /* for each cell */
} state_pass;

static void carry_part(void *context, const grid_part *part)
{
    state_room *room = context;
    kerf_solution_stresses(room->start, part->cell, part->at[0], part->count[0], part->at[1],
                           part->count[1], room->part);
    for (int j = 0; j < part->count[1]; j++)
        memcpy(&room->carried[(part->first[1] + j) * room->view.gauss + part->first[0]],
               &room->part[j * part->count[0]], (size_t)part->count[0] * sizeof *room->part);
}

static bool start_cell(void *context, int cell, void *scratch, kerf_error *error)
{
    const state_pass *pass = context;
    const kerf_space *space = pass->solution->space;
    law_state *states = pass->solution->states + space->cells[cell].first_point;
    state_room *room = scratch;
    kerf_view_cell(space, cell, &room->view);
    kerf_cell_strains(space, &room->view, pass->solution->coefficients, room->strains);
    room->start = pass->start;
    if (pass->start)
        kerf_space_visit_grid(pass->start->space, space->cells[cell].address,
                              kerf_gauss(room->view.gauss)->point, room->view.gauss, carry_part,
                              room);
    for (int q = 0; q < room->view.count; q++) {
        const law_site site =
            kerf_site(pass->solution->discrete, cell, q, room->view.points[q].position);
        memcpy(states[q].strain, room->strains[q], sizeof states[q].strain);
        if (!kerf_law_rest(&site, &states[q], error) ||
            (pass->start &&
             !kerf_law_advance(&site, room->carried[q].stress, true, &states[q], error)))
            return false;
    }
    return true;
}

bool kerf_states_start(kerf_solution *solution, const kerf_solution *start, kerf_error *error)
{
    state_pass pass = {.solution = solution, .start = start};
    const kerf_loop loop = {start_cell, &pass, solution->space->cell_count, sizeof(state_room),
                            solution->problem->custom};
    return kerf_run_loop(&loop, error);
}

static void measure_point(const law_state *state, const double expected[3], double weight,
                          step_measure *measure)
{
    const double(*tangent)[3] = state->response.tangent;
    measure->solution += weight * fabs(law_dot(expected, state->strain));
    measure->lagging += !kerf_law_settled(state);
    for (int k = 0; k < 3; k++) {
        const double miss = state->response.stress[k] - expected[k];
        measure->defect += miss == 0 ? 0 : weight * miss * miss / fabs(tangent[k][k]);
    }
}

static bool advance_cell(void *context, int cell, void *scratch, kerf_error *error)
{
    const state_pass *pass = context;
    const kerf_space *space = pass->solution->space;
    law_state *states = pass->solution->states + space->cells[cell].first_point;
    state_room *room = scratch;
    kerf_view_cell(space, cell, &room->view);
    kerf_cell_strains(space, &room->view, pass->step, room->strains);
    for (int q = 0; q < room->view.count; q++) {
        const cell_point *point = &room->view.points[q];
        const law_site site = kerf_site(pass->solution->discrete, cell, q, point->position);
        double expected[3];
        for (int k = 0; k < 3; k++)
            states[q].strain[k] += room->strains[q][k];
        kerf_law_linearised(&states[q], expected);
        if (!kerf_law_advance(&site, expected, false, &states[q], error))
            return false;
        measure_point(&states[q], expected, point->weight, &pass->measures[cell]);
    }
    return true;
}

bool kerf_states_advance(kerf_solution *solution, const kerf_vec2 *step, step_measure *measure,
                         kerf_error *error)
{
    const int cells = solution->space->cell_count;
    kerf_pool scratch = {0};
    state_pass pass = {solution, NULL, step, KERF_ARRAY(&scratch, step_measure, cells)};
    const kerf_loop loop = {advance_cell, &pass, cells, sizeof(state_room),
                            solution->problem->custom};
    const bool ok = kerf_pool_ok(&scratch, error) && kerf_run_loop(&loop, error);
    *measure = (step_measure){0};
    for (int cell = 0; ok && cell < cells; cell++) {
        measure->solution += pass.measures[cell].solution;
        measure->defect += pass.measures[cell].defect;
        measure->lagging += pass.measures[cell].lagging;
    }
    kerf_pool_free(&scratch);
    return ok;
}

/* Towards a tip the margin rightly falls without end. A failure at such a margin and depth comes
 * from a bulk modulus too large for double precision, and says nothing about the load. */
static const double thinnest_margin = 1e-5;
enum { DEEP_LEVEL = 35 };

/* Points that could not follow their strain come first, the one nearest its law's limit before the
 * others; after them, the most strained. */
static bool is_worse(const law_state *state, const law_state *worst)
{
    if (kerf_law_settled(state) != kerf_law_settled(worst))
        return kerf_law_settled(worst);
    if (!kerf_law_settled(state) && state->response.margin != worst->response.margin)
        return state->response.margin < worst->response.margin;
    return law_dot(state->strain, state->strain) > law_dot(worst->strain, worst->strain);
}

bool kerf_states_blame(const kerf_solution *solution, kerf_error *error)
{
    const kerf_space *space = solution->space;
    size_t worst = 0;
    int cell = 0;
    for (size_t k = 1; k < space->point_count; k++)
        worst = is_worse(&solution->states[k], &solution->states[worst]) ? k : worst;
    while (cell + 1 < space->cell_count && space->cells[cell + 1].first_point <= worst)
        cell++;
    cell_point points[MAX_POINTS];
    kerf_space_gauss_points(space, cell, points);
    const kerf_vec2 at = points[worst - space->cells[cell].first_point].position;
    const law *own = kerf_problem_material(solution->problem, space->cells[cell].address.root)->law;
    const law_state *state = &solution->states[worst];
    if (own->advance && space->cells[cell].address.level > DEEP_LEVEL &&
        state->response.margin < thinnest_margin)
        return kerf_fail(error, KERF_NO_CONVERGENCE,
                         "near (%.6g, %.6g), in cells of level %d, the %s law comes so close to %s "
                         "that rounding hides the difference; use fewer levels there",
                         at.x, at.y, space->cells[cell].address.level, own->name, own->limit);
    kerf_set_error(error, KERF_NO_SOLUTION,
                   "no admissible state can carry this load: near (%.6g, %.6g) the %s law ", at.x,
                   at.y, own->name);
    if (!kerf_law_settled(state))
        kerf_append_error(error, "is driven past %s", own->limit);
    else if (state->response.tangent[0][0] < 0)
        kerf_append_error(error, "is driven past a turning point, and loses its convexity");
    else
        kerf_append_error(error, "cannot give the stress that is needed, however far it strains");
    return false;
}
