/* Lays out the linear system, and assembles its matrix. */
#include "solve/system.h"

#include "assembly/kernel.h"
#include "base/clock.h"
#include "base/parallel.h"
#include "base/team.h"
#include "base/vec2.h"
#include "linear/ordering.h"

#include <cblas.h>
#include <string.h>

int kerf_rim_unknowns(const discretisation *discrete, int cell, rim_unknown *unknowns)
{
    const int *nodes = discrete->space->cells[cell].node, *first_mode = discrete->space->first_mode;
    int count = 0;
    for (int k = 0, function = 0; k < 8; k++) {
        kerf_vec2 directions[2];
        const int free = kerf_free_directions(discrete, nodes[k], directions);
        int unknown = discrete->first_unknown[nodes[k]];
        for (int mode = first_mode[nodes[k]]; mode < first_mode[nodes[k] + 1]; mode++, function++)
            for (int d = 0; d < free; d++)
                unknowns[count++] = (rim_unknown){function, unknown++, directions[d]};
    }
    return count;
}

static void lay_out_elements(linear_system *system)
{
    const discretisation *discrete = system->solution->discrete;
    sparse_matrix *matrix = &system->matrix;
    int end = 0;
    matrix->first_unknown[0] = 1;
    for (int cell = 0; cell < discrete->space->cell_count; cell++) {
        rim_unknown unknowns[2 * MAX_BOUNDARY_MODES];
        const size_t count = (size_t)kerf_rim_unknowns(discrete, cell, unknowns);
        for (size_t k = 0; k < count; k++)
            matrix->unknowns[end++] = unknowns[k].unknown + 1;
        if (count > 0)
            matrix->first_unknown[++matrix->element_count] = end + 1;
        system->first_value[cell + 1] =
            system->first_value[cell] +
            (matrix->symmetric ? count * (count + 1) / 2 : count * count);
    }
}

static bool lay_out_interiors(linear_system *system, kerf_error *error)
{
    const twin_groups *twins = &system->twins;
    size_t total = 0;
    for (int group = 0; group < twins->count; group++) {
        const element *shape = &system->solution->space->cells[twins->leader[group]].shape;
        system->interiors[group] =
            (condensed){2 * kerf_element_boundary(shape), 2 * kerf_element_interior(shape),
                        system->matrix.symmetric, NULL};
        total += kerf_condensed_size(&system->interiors[group]);
    }
    double *factors = KERF_ARRAY(&system->object.pool, double, total);
    for (int group = 0; factors && group < twins->count; group++) {
        system->interiors[group].factors = factors;
        factors += kerf_condensed_size(&system->interiors[group]);
    }
    return kerf_pool_ok(&system->object.pool, error);
}

static bool lay_out(linear_system *system, kerf_error *error)
{
    const kerf_space *space = system->solution->space;
    const int cells = space->cell_count;
    kerf_pool *pool = &system->object.pool;
    sparse_matrix *matrix = &system->matrix;
    system->first_value = KERF_ARRAY(pool, size_t, cells + 1);
    system->first_force = KERF_ARRAY(pool, size_t, cells + 1);
    if (!kerf_find_twins(system->solution, pool, &system->twins, error))
        return false;
    for (int cell = 0; cell < cells; cell++)
        system->first_force[cell + 1] =
            system->first_force[cell] + (size_t)kerf_element_boundary(&space->cells[cell].shape);
    matrix->order = system->solution->discrete->first_unknown[space->node_count];
    matrix->symmetric = system->solution->problem->has_potential;
    matrix->first_unknown = KERF_ARRAY(pool, int, cells + 1);
    matrix->unknowns = KERF_ARRAY(pool, int, 2 * system->first_force[cells]);
    matrix->turns = KERF_ARRAY(pool, int, matrix->order);
    system->interiors = KERF_ARRAY(pool, condensed, system->twins.count);
    system->rim_forces = KERF_ARRAY(pool, kerf_vec2, system->first_force[cells]);
    system->skeleton = KERF_ARRAY(pool, double, matrix->order);
    system->step = KERF_ARRAY(pool, kerf_vec2, space->mode_count);
    if (!kerf_pool_ok(pool, error))
        return false;
    lay_out_elements(system);
    matrix->values = KERF_ARRAY(pool, double, system->first_value[cells]);
    return lay_out_interiors(system, error);
}

static bool analyse(linear_system *system, double *clock, kerf_error *error)
{
    kerf_stats *stats = &system->solution->stats;
    bool ok = kerf_current_team()->rank > 0 ||
              kerf_order_unknowns(system->solution->discrete, system->matrix.turns, error);
    ok = kerf_team_gather(ok, NULL, 0, error);
    kerf_lap(clock, &stats->ordering_seconds);
    system->solver = ok ? kerf_sparse_new(&system->matrix, error) : NULL;
    kerf_lap(clock, &stats->analysis_seconds);
    return system->solver != NULL;
}

static void finish_system(void *object)
{
    kerf_release(((linear_system *)object)->solver);
}

linear_system *kerf_system_new(kerf_solution *solution, kerf_error *error)
{
    double clock = kerf_seconds();
    linear_system *system = kerf_object_new(sizeof *system, finish_system, error);
    if (!system)
        return NULL;
    /* The blocks are small, and cores go to cells or to the cases of a sweep. */
    openblas_set_num_threads(1);
    system->solution = solution;
    const bool ok = lay_out(system, error);
    solution->stats.skeleton_dofs = system->matrix.order;
    kerf_lap(&clock, &solution->stats.setup_seconds);
    return kerf_object_or_null(system,
                               ok && (system->matrix.order == 0 || analyse(system, &clock, error)));
}

static void add_springs(const discretisation *discrete, int cell, double *matrix)
{
    for (const point_action *action = discrete->actions;
         action < discrete->actions + discrete->action_count; action++) {
        if (action->place.cell != cell || action->kind == POINT_FORCE)
            continue;
        double values[MAX_FUNCTIONS];
        kerf_vec2 pull[MAX_FUNCTIONS];
        const int count =
            kerf_functions_at(&discrete->space->cells[cell].shape, action->place, values);
        for (int f = 0; f < count; f++)
            pull[f] = vec2_scale(values[f], action->direction);
        cblas_dger(CblasColMajor, 2 * count, 2 * count, action->stiffness, &pull->x, 1, &pull->x, 1,
                   matrix, 2 * count);
    }
}

/* The entry of the rim's matrix between two unknowns. */
static double entry_between(const double *matrix, int order, bool symmetric, const rim_unknown *row,
                            const rim_unknown *column)
{
    const double *x = matrix + 2 * column->function * order + 2 * row->function, *y = x + order;
    const double above = symmetric && row->function == column->function ? x[1] : y[0];
    return column->direction.x * vec2_dot(row->direction, (kerf_vec2){x[0], x[1]}) +
           column->direction.y * vec2_dot(row->direction, (kerf_vec2){above, y[1]});
}

static void store_element(const linear_system *system, int cell, const condensed *inside,
                          const double *matrix)
{
    rim_unknown unknowns[2 * MAX_BOUNDARY_MODES];
    const int count = kerf_rim_unknowns(system->solution->discrete, cell, unknowns);
    const int order = inside->rim + inside->interior;
    double *value = system->matrix.values + system->first_value[cell];
    for (int column = 0; column < count; column++) {
        const int first = inside->symmetric ? column : 0;
        if (count == inside->rim)
            memcpy(value, matrix + column * order + first, (size_t)(count - first) * sizeof *value);
        else
            for (int row = first; row < count; row++)
                value[row - first] = entry_between(matrix, order, inside->symmetric, &unknowns[row],
                                                   &unknowns[column]);
        value += count - first;
    }
}

static bool assemble_group(void *context, int group, void *memory, kerf_error *error)
{
    const linear_system *system = context;
    const kerf_solution *solution = system->solution;
    const twin_groups *twins = &system->twins;
    const condensed *inside = &system->interiors[group];
    const int leader = twins->leader[group];
    kernel_scratch *scratch = memory;
    int cell = kerf_own_twin(twins, leader);
    if (cell < 0)
        return true;
    kerf_view_cell(solution->space, leader, &scratch->view);
    kerf_cell_tangents(solution, scratch);
    kerf_cell_stiffness(scratch, &solution->space->cells[leader].shape, inside->symmetric);
    if (solution->discrete->has_actions[leader])
        add_springs(solution->discrete, leader, scratch->matrix);
    if (!kerf_condense(inside, scratch->matrix))
        return kerf_fail(error, KERF_NO_SOLUTION, "a cell's stiffness is not positive definite");
    for (; cell >= 0; cell = kerf_own_twin(twins, twins->next[cell]))
        store_element(system, cell, inside, scratch->matrix);
    return true;
}

bool kerf_system_factorise(linear_system *system, kerf_error *error)
{
    kerf_stats *stats = &system->solution->stats;
    const size_t value_count = system->first_value[system->solution->space->cell_count];
    const kerf_loop loop = {assemble_group, system, system->twins.count, sizeof(kernel_scratch),
                            false};
    double clock = kerf_seconds();
    kerf_team_clear(system->matrix.values, value_count);
    bool ok =
        kerf_team_gather(kerf_run_loop(&loop, error), system->matrix.values, value_count, error);
    kerf_lap(&clock, &stats->assembly_seconds);
    if (ok && system->solver) {
        ok = kerf_sparse_factorise(system->solver, error);
        stats->factor_entries = kerf_sparse_entries(system->solver);
        stats->mumps_bytes = kerf_sparse_bytes(system->solver);
    }
    kerf_lap(&clock, &stats->factor_seconds);
    return ok;
}
