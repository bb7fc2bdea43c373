#include "solve/linearisation.h"

#include "assembly/kernel.h"
#include "assembly/thermal/eigenstrains.h"
#include "base/parallel.h"
#include "base/quadrature.h"
#include "material/inverse.h"
#include "material/tangent.h"

#include <math.h>
#include <string.h>

typedef struct {
    cell_view view;
    double strains[MAX_POINTS][STRAINS];
    const kerf_solution *start;
    stress_sample carried[MAX_POINTS], part[MAX_POINTS];
} point_scratch;

typedef struct {
    const discretisation *discrete;
    field_state *state;
    const kerf_solution *start;
    const kerf_vec2 *step;
    step_measure *measures; /* for each cell */
} state_pass;

static void carry_part(void *context, const grid_part *part)
{
    point_scratch *scratch = context;
    kerf_solution_stresses(scratch->start, part->cell, part->at[0], part->count[0], part->at[1],
                           part->count[1], scratch->part);
    for (int j = 0; j < part->count[1]; j++)
        memcpy(&scratch->carried[(part->first[1] + j) * scratch->view.gauss + part->first[0]],
               &scratch->part[j * part->count[0]], (size_t)part->count[0] * sizeof *scratch->part);
}

static bool start_cell(void *context, int cell, void *memory, kerf_error *error)
{
    const state_pass *pass = context;
    const kerf_space *space = pass->discrete->space;
    law_state *states = pass->state->points + space->cells[cell].first_point;
    point_scratch *scratch = memory;
    kerf_view_cell(pass->discrete, cell, &scratch->view);
    kerf_cell_strains(&scratch->view, pass->state->coefficients, scratch->strains);
    kerf_subtract_eigenstrains(pass->discrete, cell, scratch->strains);
    scratch->start = pass->start;
    if (pass->start)
        kerf_space_visit_cell(pass->start->space, &space->cells[cell],
                              kerf_gauss(scratch->view.gauss)->point, scratch->view.gauss,
                              carry_part, scratch);
    for (int q = 0; q < scratch->view.count; q++) {
        const law_site site =
            kerf_law_site(pass->discrete, cell, q, scratch->view.points[q].position);
        memcpy(states[q].strain, scratch->strains[q], sizeof states[q].strain);
        if (!kerf_law_start(&site, &states[q], error) ||
            (pass->start &&
             !kerf_law_advance(&site, scratch->carried[q].stress, true, &states[q], error)))
            return false;
    }
    return true;
}

bool kerf_linearise_start(const discretisation *discrete, field_state *state,
                          const kerf_solution *start, kerf_error *error)
{
    state_pass pass = {.discrete = discrete, .state = state, .start = start};
    const kerf_loop loop = {start_cell, &pass, discrete->space->cell_count, sizeof(point_scratch),
                            discrete->problem->calls_back};
    return kerf_run_loop(&loop, error);
}

static void measure_point(const law_state *state, const double expected[STRAINS], double weight,
                          step_measure *measure)
{
    const tangent_matrix tangent =
        kerf_tangent_definite(kerf_tangent_copy(state->response.tangent));
    double miss[STRAINS];
    measure->solution += weight * fabs(strain_dot(expected, state->strain));
    measure->lagging += !kerf_law_settled(state);
    for (int k = 0; k < STRAINS; k++)
        miss[k] = state->response.stress[k] - expected[k];
    measure->defect += weight * kerf_tangent_compliance(tangent, miss);
}

static bool advance_cell(void *context, int cell, void *memory, kerf_error *error)
{
    const state_pass *pass = context;
    const kerf_space *space = pass->discrete->space;
    law_state *states = pass->state->points + space->cells[cell].first_point;
    point_scratch *scratch = memory;
    kerf_view_cell(pass->discrete, cell, &scratch->view);
    kerf_cell_strains(&scratch->view, pass->step, scratch->strains);
    pass->measures[cell].solution = kerf_least_norm(pass->discrete, cell);
    double change = 0;
    for (int q = 0; q < scratch->view.count; q++) {
        const cell_point *point = &scratch->view.points[q];
        const law_site site = kerf_law_site(pass->discrete, cell, q, point->position);
        double expected[STRAINS];
        for (int k = 0; k < STRAINS; k++)
            states[q].strain[k] += scratch->strains[q][k];
        kerf_law_linearised(&states[q], expected);
        const tangent_matrix before = kerf_tangent_copy(states[q].response.tangent);
        if (!kerf_law_advance(&site, expected, false, &states[q], error))
            return false;
        measure_point(&states[q], expected, point->weight, &pass->measures[cell]);
        const tangent_matrix after = kerf_tangent_copy(states[q].response.tangent);
        change = fmax(change, kerf_tangent_change(&before, &after));
    }
    pass->state->tangent_changes[cell] += change;
    return true;
}

bool kerf_linearise_after(const discretisation *discrete, field_state *state, const kerf_vec2 *step,
                          step_measure *measure, kerf_error *error)
{
    const int cells = discrete->space->cell_count;
    kerf_pool scratch = {0};
    state_pass pass = {discrete, state, NULL, step, KERF_ARRAY(&scratch, step_measure, cells)};
    const kerf_loop loop = {advance_cell, &pass, cells, sizeof(point_scratch),
                            discrete->problem->calls_back};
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
