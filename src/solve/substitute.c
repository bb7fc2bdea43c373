/* Solves the factorised linear system for the present residual. */
#include "assembly/kernel.h"
#include "base/clock.h"
#include "base/parallel.h"
#include "base/team.h"
#include "base/vec2.h"
#include "solve/system.h"

#include <string.h>

static bool load_cell(void *context, int cell, void *scratch, kerf_error *error)
{
    const linear_system *system = context;
    const kerf_solution *solution = system->solution;
    const space_cell *leaf = &solution->space->cells[cell];
    const condensed *inside = &system->interiors[system->twins.group[cell]];
    kerf_vec2 forces[MAX_FUNCTIONS], *interior = forces + inside->rim / 2;
    (void)error;
    if (!kerf_team_owns(cell))
        return true;
    kerf_view_cell(solution->space, cell, scratch);
    solution->cell_norms[cell] = kerf_cell_residual(solution, scratch, &leaf->shape, forces);
    kerf_eliminate(inside, &forces->x, &interior->x);
    memcpy(system->rim_forces + system->first_force[cell], forces,
           (size_t)inside->rim * sizeof(double));
    memcpy(system->step + leaf->first_interior, interior,
           (size_t)inside->interior * sizeof(double));
    return true;
}

/* In the cells' order, so that the sums do not depend on threads or ranks. */
static void sum_rim_forces(linear_system *system)
{
    const discretisation *discrete = system->solution->discrete;
    memset(system->skeleton, 0, (size_t)system->matrix.order * sizeof *system->skeleton);
    for (int cell = 0; cell < discrete->space->cell_count; cell++) {
        const kerf_vec2 *forces = system->rim_forces + system->first_force[cell];
        rim_unknown unknowns[2 * MAX_BOUNDARY_MODES];
        const int count = kerf_rim_unknowns(discrete, cell, unknowns);
        for (const rim_unknown *own = unknowns; own < unknowns + count; own++)
            system->skeleton[own->unknown] += vec2_dot(own->direction, forces[own->function]);
    }
}

bool kerf_system_load(linear_system *system, double *length, kerf_error *error)
{
    kerf_solution *solution = system->solution;
    const int cells = solution->space->cell_count;
    const size_t force_count = 2 * system->first_force[cells];
    const kerf_loop loop = {load_cell, system, cells, sizeof(cell_view), false};
    double clock = kerf_seconds();
    kerf_team_clear(&system->rim_forces->x, force_count);
    kerf_team_clear(solution->cell_norms, (size_t)cells);
    if (!kerf_team_gather(kerf_run_loop(&loop, error), &system->rim_forces->x, force_count,
                          error) ||
        !kerf_team_gather(true, solution->cell_norms, (size_t)cells, error))
        return false;
    sum_rim_forces(system);
    *length = 0;
    for (int k = 0; k < system->matrix.order; k++)
        *length += system->skeleton[k] * system->skeleton[k];
    *length = sqrt(*length);
    kerf_lap(&clock, &solution->stats.assembly_seconds);
    return true;
}

static void spread_skeleton(linear_system *system)
{
    const discretisation *discrete = system->solution->discrete;
    const double *value = system->skeleton;
    for (int node = 0, mode = 0; node < discrete->space->node_count; node++) {
        kerf_vec2 directions[2];
        const int free = kerf_free_directions(discrete, node, directions);
        for (; mode < discrete->space->first_mode[node + 1]; mode++) {
            system->step[mode] = (kerf_vec2){0, 0};
            for (int d = 0; d < free; d++)
                system->step[mode] = vec2_step(system->step[mode], *value++, directions[d]);
        }
    }
}

static bool recover_cell(void *context, int cell, void *scratch, kerf_error *error)
{
    const linear_system *system = context;
    const kerf_space *space = system->solution->space;
    const condensed *inside = &system->interiors[system->twins.group[cell]];
    double *interior = (double *)(system->step + space->cells[cell].first_interior);
    int modes[MAX_FUNCTIONS];
    kerf_vec2 rim[MAX_BOUNDARY_MODES];
    (void)scratch, (void)error;
    if (!kerf_team_owns(cell)) {
        kerf_team_clear(interior, (size_t)inside->interior);
        return true;
    }
    kerf_space_modes(space, cell, modes);
    /* A translation moves no interior mode, unless a spring pulls on one. Leaving it out keeps a
     * tiny cell's digits. */
    const kerf_vec2 shift =
        system->solution->discrete->has_actions[cell] ? (kerf_vec2){0, 0} : system->step[modes[0]];
    for (int f = 0; f < inside->rim / 2; f++)
        rim[f] = f < 4 ? vec2_sub(system->step[modes[f]], shift) : system->step[modes[f]];
    kerf_recover(inside, &rim->x, interior);
    return true;
}

static double work_in_step(const linear_system *system)
{
    const kerf_space *space = system->solution->space;
    const kerf_vec2 *force = system->rim_forces;
    double work = 0;
    for (const space_cell *cell = space->cells; cell < space->cells + space->cell_count; cell++)
        for (const int *node = cell->node; node < cell->node + 8; node++)
            for (int mode = space->first_mode[*node]; mode < space->first_mode[*node + 1]; mode++)
                work += vec2_dot(*force++, system->step[mode]);
    return work;
}

bool kerf_system_solve(linear_system *system, double *work, kerf_error *error)
{
    const kerf_space *space = system->solution->space;
    kerf_stats *stats = &system->solution->stats;
    const kerf_loop loop = {recover_cell, system, space->cell_count, 0, false};
    double clock = kerf_seconds();
    if (system->solver && !kerf_sparse_solve(system->solver, system->skeleton, error))
        return false;
    kerf_lap(&clock, &stats->solve_seconds);
    spread_skeleton(system);
    *work = fabs(work_in_step(system));
    const bool ok = kerf_team_gather(
        kerf_run_loop(&loop, error), (double *)(system->step + space->skeleton_modes),
        2 * (size_t)(space->mode_count - space->skeleton_modes), error);
    kerf_lap(&clock, &stats->update_seconds);
    return ok;
}
