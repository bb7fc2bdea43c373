/* A solution's own numbers in a checkpoint. Each cell has its polynomial, so the file does not
 * depend on how modes are numbered, and the law's answers, so loading needs no law. */
#include "io/checkpoint/checkpoint.h"
#include "problem/eigenstrain.h"

#include <string.h>

enum { STATE_SIZE = 18 * REAL_SIZE, POINT_LOAD_SIZE = 5 * REAL_SIZE };

/* The saved array while writing, and while reading a new one that the solution owns. */
static void *array_of(record *file, kerf_solution *solution, void *saved, int count, size_t size)
{
    if (!kerf_record_reads(file) || file->failed)
        return saved;
    void *array = kerf_pool_array(&solution->object.pool, (size_t)count, size);
    kerf_record_note(file, kerf_pool_ok(&solution->object.pool, file->error));
    return array;
}

static void record_totals(record *file, kerf_solution *solution)
{
    const int most_dofs = kerf_space_dofs(solution->space);
    solution->dofs = kerf_record_integer(file, solution->dofs, 0, most_dofs);
    solution->stats.steps = kerf_record_integer(file, solution->stats.steps, 0, INT32_MAX);
    kerf_record_reals(file, &solution->stats.newton_error, 1);
    kerf_record_optional_real(file, &solution->energy);
    kerf_record_reals(file, &solution->margin, 1);
    kerf_record_reals(file, &solution->saved_error, 1);
    kerf_record_expect(file, solution->margin > 0 && solution->saved_error >= 0);
    for (int body = 0; body < solution->space->mesh->body_count; body++)
        kerf_record_reals(file, solution->drifts[body].part, 3);
}

static void record_point_forces(record *file, kerf_solution *solution)
{
    int count = solution->state.action_count =
        kerf_record_length(file, solution->state.action_count, REAL_SIZE);
    solution->state.action_forces =
        array_of(file, solution, solution->state.action_forces, count, sizeof(double));
    kerf_record_reals(file, solution->state.action_forces, (size_t)count);
    count = solution->point_load_count =
        kerf_record_length(file, solution->point_load_count, POINT_LOAD_SIZE);
    solution->point_loads =
        array_of(file, solution, solution->point_loads, count, sizeof(kerf_point_load));
    for (int k = 0; !file->failed && k < count; k++) {
        kerf_point_load *load = &solution->point_loads[k];
        kerf_record_vec2(file, &load->position);
        kerf_record_vec2(file, &load->force);
        kerf_record_reals(file, &load->radius, 1);
        load->redundant = kerf_record_integer(file, load->redundant, 0, 1);
        kerf_record_expect(file, load->radius > 0);
    }
}

/* Unlike kerf_space_gather it subtracts nothing, so that every coefficient comes back exactly. */
void kerf_record_cell_field(record *file, const kerf_space *space, int cell,
                            kerf_vec2 *coefficients)
{
    const element *shape = &space->cells[cell].shape;
    int modes[MAX_FUNCTIONS];
    kerf_vec2 values[MAX_FUNCTIONS];
    basis_field field;
    const int count = kerf_space_modes(space, cell, modes);
    for (int f = 0; f < count; f++)
        values[f] = coefficients[modes[f]];
    kerf_element_expand(shape, values, &field);
    for (int k = 0; k < field.size * field.size; k++)
        kerf_record_vec2(file, &field.at[k]);
    /* Only minus zero leaves every number as it is when added. */
    if (kerf_record_reads(file))
        kerf_space_scatter(space, cell, &field, (kerf_vec2){-0.0, -0.0}, coefficients);
}

static void record_state(record *file, size_t strains, law_state *state)
{
    kerf_record_reals(file, state->strain, strains);
    kerf_record_reals(file, state->response.stress, strains);
    kerf_record_reals(file, &state->response.stress_zz, 1);
    for (size_t row = 0; row < strains; row++)
        kerf_record_reals(file, state->response.tangent[row], strains);
    kerf_record_optional_real(file, &state->energy);
    kerf_record_reals(file, &state->response.margin, 1);
    if (!kerf_record_expect(file, state->response.margin > 0) || !kerf_record_reads(file))
        return;
    /* Newton's method has ended, so the law is linearised at the strain itself. */
    memcpy(state->point, state->strain, sizeof state->point);
    state->dual = 1 / state->response.margin;
}

static void record_cells(record *file, kerf_solution *solution)
{
    const kerf_space *space = solution->space;
    double *errors =
        array_of(file, solution, solution->saved_errors, space->cell_count, sizeof *errors);
    const bool has_states = solution->state.points != NULL;
    solution->saved_errors = errors;
    kerf_record_integer(file, has_states, has_states, has_states);
    for (int cell = 0; !file->failed && cell < space->cell_count; cell++) {
        const int points = kerf_element_points(&space->cells[cell].shape);
        kerf_record_note(file, kerf_may_continue(file->error));
        kerf_record_reals(file, &errors[cell], 1);
        kerf_record_reals(file, &solution->state.cell_norms[cell], 1);
        kerf_record_cell_field(file, space, cell, solution->state.coefficients);
        for (int q = 0; has_states && q < points; q++)
            record_state(file,
                         kerf_has_eigenstrain(solution->problem)
                             ? STRAINS
                             : (size_t)solution->problem->kinematics->strains,
                         &solution->state.points[space->cells[cell].first_point + (size_t)q]);
    }
}

static void record_solution(record *file, kerf_solution *solution)
{
    record_totals(file, solution);
    record_point_forces(file, solution);
    record_cells(file, solution);
    kerf_record_face_states(file, solution);
}

/* The driving energies, and the multipliers of the damage's bounds. */
static void record_drives(record *file, const kerf_solution *body, const kerf_solution *damage)
{
    for (size_t point = 0; !file->failed && point < body->space->point_count; point++) {
        kerf_record_reals(file, &body->state.points[point].dual, 1);
        kerf_record_reals(file, &damage->state.points[point].dual, 1);
    }
}

/* Its errors are part of the body's. */
static bool write_damage(record *file, const kerf_solution *saved)
{
    kerf_solution copy = *saved->damage;
    copy.saved_errors = kerf_record_array(file, (size_t)saved->space->cell_count, sizeof(double));
    record_solution(file, &copy);
    record_drives(file, saved, &copy);
    return !file->failed;
}

static bool write_solution(record *file, const kerf_solution *saved)
{
    kerf_solution copy = *saved;
    const double *errors;
    if (kerf_record_note(file,
                         kerf_solution_error(saved, &copy.saved_error, &errors, file->error))) {
        copy.saved_errors =
            kerf_pool_copy(&file->pool, errors, (size_t)saved->space->cell_count, sizeof *errors);
        kerf_record_note(file, kerf_pool_ok(&file->pool, file->error));
    }
    record_solution(file, &copy);
    return !file->failed && (!saved->damage || write_damage(file, saved));
}

static kerf_solution *read_solution(record *file, const kerf_problem *problem,
                                    const kerf_space *space)
{
    const size_t least = problem->linear ? (size_t)kerf_space_dofs(space) * REAL_SIZE
                                         : space->point_count * STATE_SIZE;
    if (!kerf_record_expect(file, least <= file->left))
        return NULL;
    kerf_solution *solution = kerf_solution_blank(problem, space, file->error);
    kerf_record_note(file, solution != NULL);
    if (!solution)
        return NULL;
    solution->state = kerf_state_at_rest(&solution->object.pool, problem, space, 0);
    if (kerf_record_note(file, kerf_pool_ok(&solution->object.pool, file->error)))
        record_solution(file, solution);
    if (problem->phase && !file->failed)
        solution->damage = read_solution(file, problem->phase, space);
    if (solution->damage)
        record_drives(file, solution, solution->damage);
    return kerf_object_or_null(solution, !file->failed);
}

kerf_solution *kerf_checkpoint_solution(checkpoint *point, const kerf_problem *problem,
                                        const kerf_space *space)
{
    record *file = &point->file;
    if (point->saved)
        return write_solution(file, point->saved) ? kerf_retain(point->saved) : NULL;
    return read_solution(file, problem, space);
}
