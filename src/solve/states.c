#include "solve/states.h"

#include "assembly/kernel.h"
#include "base/parallel.h"
#include "base/quadrature.h"
#include "material/tangent.h"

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

static bool start_cell(void *context, int cell, void *memory, kerf_error *error)
{
    const state_pass *pass = context;
    const kerf_space *space = pass->solution->space;
    law_state *states = pass->solution->states + space->cells[cell].first_point;
    state_room *room = memory;
    kerf_view_cell(space, cell, &room->view);
    kerf_cell_strains(space, &room->view, pass->solution->coefficients, room->strains);
    room->start = pass->start;
    if (pass->start)
        kerf_space_visit_grid(pass->start->space, space->cells[cell].address,
                              kerf_gauss(room->view.gauss)->point, room->view.gauss, carry_part,
                              room);
    for (int q = 0; q < room->view.count; q++) {
        const law_site site =
            kerf_law_site(pass->solution->discrete, cell, q, room->view.points[q].position);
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
    const tangent_matrix tangent =
        kerf_tangent_definite(kerf_tangent_copy(state->response.tangent));
    double miss[3];
    measure->solution += weight * fabs(law_dot(expected, state->strain));
    measure->lagging += !kerf_law_settled(state);
    for (int k = 0; k < 3; k++)
        miss[k] = state->response.stress[k] - expected[k];
    measure->defect += weight * kerf_tangent_compliance(tangent, miss);
}

static bool advance_cell(void *context, int cell, void *memory, kerf_error *error)
{
    const state_pass *pass = context;
    const kerf_space *space = pass->solution->space;
    law_state *states = pass->solution->states + space->cells[cell].first_point;
    state_room *room = memory;
    kerf_view_cell(space, cell, &room->view);
    kerf_cell_strains(space, &room->view, pass->step, room->strains);
    for (int q = 0; q < room->view.count; q++) {
        const cell_point *point = &room->view.points[q];
        const law_site site = kerf_law_site(pass->solution->discrete, cell, q, point->position);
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
