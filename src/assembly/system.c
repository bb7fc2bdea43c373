#include "assembly/system.h"

#include "base/clock.h"
#include "base/team.h"
#include "base/vec2.h"
#include "linear/ordering.h"

#include <cblas.h>
#include <string.h>

/* The table of element blocks. */
static const block_kind *const kinds[] = {&kerf_cell_blocks, &kerf_mortar_blocks,
                                          &kerf_grip_blocks};
enum { KINDS = sizeof kinds / sizeof(block_kind *) };

/* Adds a set's blocks to the matrix as elements. */
static bool lay_out_set(linear_system *system, block_set *set, kerf_error *error)
{
    kerf_pool *pool = &system->object.pool;
    sparse_matrix *matrix = &system->matrix;
    set->first_value = KERF_ARRAY(pool, size_t, set->count + 1);
    set->first_force = KERF_ARRAY(pool, size_t, set->count + 1);
    if (pool->failed ||
        !KERF_RESERVE(pool, matrix->first_unknown, matrix->element_count + set->count + 1))
        return kerf_out_of_memory(error);
    matrix->first_unknown[0] = 1;
    set->first_value[0] = system->value_count;
    set->first_force[0] = system->force_count;
    for (int block = 0; block < set->count; block++) {
        block_map map;
        kerf_map_block(set, block, &map);
        const size_t count = (size_t)map.unknown_count;
        int end = matrix->first_unknown[matrix->element_count] - 1;
        if (!KERF_RESERVE(pool, matrix->unknowns, end + map.unknown_count + 1))
            return kerf_out_of_memory(error);
        for (size_t k = 0; k < count; k++)
            matrix->unknowns[end++] = map.unknowns[k] + 1;
        if (count > 0)
            matrix->first_unknown[++matrix->element_count] = end + 1;
        system->value_count += matrix->symmetric ? count * (count + 1) / 2 : count * count;
        system->force_count += (size_t)map.function_count;
        set->first_value[block + 1] = system->value_count;
        set->first_force[block + 1] = system->force_count;
    }
    return true;
}

static bool lay_out(linear_system *system, field_state *state, kerf_error *error)
{
    const discretisation *discrete = system->discrete;
    kerf_pool *pool = &system->object.pool;
    sparse_matrix *matrix = &system->matrix;
    matrix->order = discrete->first_unknown[discrete->node_count];
    matrix->symmetric = !discrete->problem->unsymmetric_faces && !state->indefinite &&
                        discrete->problem->has_potential;
    matrix->turns = KERF_ARRAY(pool, int, matrix->order);
    system->sets = KERF_ARRAY(pool, block_set, KINDS);
    system->residual = KERF_ARRAY(pool, double, matrix->order);
    system->correction = KERF_ARRAY(pool, double, matrix->order);
    system->step = KERF_ARRAY(pool, kerf_vec2, discrete->space->mode_count);
    bool ok = kerf_pool_ok(pool, error);
    for (int k = 0; ok && k < KINDS; k++) {
        system->sets[k] = (block_set){kinds[k],
                                      discrete,
                                      state,
                                      matrix->symmetric,
                                      kinds[k]->count(discrete),
                                      .step = system->step};
        ok = lay_out_set(system, &system->sets[k], error);
    }
    matrix->values = KERF_ARRAY(pool, double, system->value_count);
    system->forces = KERF_ARRAY(pool, kerf_vec2, system->force_count);
    ok = ok && kerf_pool_ok(pool, error);
    for (int k = 0; ok && k < KINDS; k++) {
        system->sets[k].values = matrix->values;
        system->sets[k].forces = system->forces;
        ok = !kinds[k]->prepare || kinds[k]->prepare(&system->sets[k], pool, error);
    }
    return ok;
}

static bool analyse(linear_system *system, double *clock, kerf_error *error)
{
    const discretisation *discrete = system->discrete;
    bool ok =
        kerf_current_team()->rank > 0 ||
        kerf_order_unknowns(&system->matrix, discrete->first_unknown, discrete->node_count, error);
    ok = kerf_team_gather(ok, NULL, 0, error);
    kerf_lap(clock, &system->stats->ordering_seconds);
    system->solver = ok ? kerf_sparse_new(&system->matrix, error) : NULL;
    kerf_lap(clock, &system->stats->analysis_seconds);
    return system->solver != NULL;
}

static void finish_system(void *object)
{
    kerf_release(((linear_system *)object)->solver);
}

linear_system *kerf_system_new(const discretisation *discrete, field_state *state,
                               kerf_stats *stats, kerf_error *error)
{
    double clock = kerf_seconds();
    linear_system *system = kerf_object_new(sizeof *system, finish_system, error);
    if (!system)
        return NULL;
    /* The blocks are small, and cores go to cells or to the cases of a sweep. */
    openblas_set_num_threads(1);
    system->discrete = discrete;
    system->stats = stats;
    const bool ok = lay_out(system, state, error);
    stats->skeleton_dofs = system->matrix.order;
    kerf_lap(&clock, &stats->setup_seconds);
    return kerf_object_or_null(system,
                               ok && (system->matrix.order == 0 || analyse(system, &clock, error)));
}

/* A rank's own blocks may keep their values from the last assembly. */
static void clear_foreign_blocks(const block_set *set)
{
    for (int block = 0; block < set->count; block++)
        if (!kerf_team_owns(block))
            kerf_team_clear(set->values + set->first_value[block],
                            set->first_value[block + 1] - set->first_value[block]);
}

bool kerf_system_factorise(linear_system *system, kerf_error *error)
{
    kerf_stats *stats = system->stats;
    double clock = kerf_seconds();
    bool ok = true;
    for (int k = 0; k < KINDS; k++)
        clear_foreign_blocks(&system->sets[k]);
    for (int k = 0; ok && k < KINDS; k++)
        ok = !kinds[k]->matrices || kinds[k]->matrices(&system->sets[k], error);
    ok = kerf_team_gather(ok, system->matrix.values, system->value_count, error);
    kerf_lap(&clock, &stats->assembly_seconds);
    if (ok && system->solver) {
        ok = kerf_sparse_factorise(system->solver, error);
        stats->factor_entries = kerf_sparse_entries(system->solver);
        stats->mumps_bytes = kerf_sparse_bytes(system->solver);
    }
    kerf_lap(&clock, &stats->factor_seconds);
    return ok;
}

/* In the blocks' order, so that the sums do not depend on threads or ranks. */
static void add_forces(const block_set *set, double *residual)
{
    for (int block = 0; block < set->count; block++) {
        const kerf_vec2 *forces = kerf_block_forces(set, block);
        block_map map;
        kerf_map_block(set, block, &map);
        for (const block_term *term = map.terms; term < map.terms + map.term_count; term++)
            residual[map.unknowns[term->unknown]] +=
                vec2_dot(term->direction, forces[term->function]);
    }
}

bool kerf_system_load(linear_system *system, double *length, kerf_error *error)
{
    const int order = system->matrix.order;
    double clock = kerf_seconds();
    bool ok = true;
    kerf_team_clear(&system->forces->x, 2 * system->force_count);
    for (int k = 0; ok && k < KINDS; k++)
        ok = kinds[k]->residuals(&system->sets[k], error);
    if (!kerf_team_gather(ok, &system->forces->x, 2 * system->force_count, error))
        return false;
    memset(system->residual, 0, (size_t)order * sizeof *system->residual);
    for (int k = 0; k < KINDS; k++)
        add_forces(&system->sets[k], system->residual);
    *length = sqrt(cblas_ddot(order, system->residual, 1, system->residual, 1));
    kerf_lap(&clock, &system->stats->assembly_seconds);
    return true;
}

static void spread_correction(linear_system *system)
{
    const kerf_space *space = system->discrete->space;
    memset(system->step, 0, (size_t)space->skeleton_modes * sizeof *system->step);
    for (int node = 0; node < space->node_count; node++) {
        block_term terms[RIGID_MODES * MAX_SHAPES];
        const int count = kerf_node_terms(system->discrete, node, space->first_mode[node], terms);
        for (const block_term *term = terms; term < terms + count; term++)
            system->step[term->function] = vec2_step(
                system->step[term->function], system->correction[term->unknown], term->direction);
    }
}

bool kerf_system_solve(linear_system *system, double *work, kerf_error *error)
{
    const int order = system->matrix.order;
    double clock = kerf_seconds();
    memcpy(system->correction, system->residual, (size_t)order * sizeof *system->residual);
    bool ok = !system->solver || kerf_sparse_solve(system->solver, system->correction, error);
    kerf_lap(&clock, &system->stats->solve_seconds);
    spread_correction(system);
    *work = fabs(cblas_ddot(order, system->residual, 1, system->correction, 1));
    for (int k = 0; ok && k < KINDS; k++)
        ok = !kinds[k]->recover || kinds[k]->recover(&system->sets[k], error);
    kerf_lap(&clock, &system->stats->update_seconds);
    return ok;
}
