/* A cell as a block. Its interior modes are condensed, so the block is the Schur complement on its
 * boundary modes:  K_bb - K_bi K_ii^-1 K_ib,  r_b - K_bi K_ii^-1 r_i.  The springs of pins are part
 * of it, since they may pull on interior modes. */
#include "assembly/block.h"
#include "assembly/kernel.h"
#include "assembly/matrix_cache.h"
#include "assembly/thermal/film.h"
#include "base/parallel.h"
#include "base/team.h"
#include "base/vec2.h"
#include "linear/condense.h"

#include <cblas.h>
#include <float.h>
#include <string.h>

/* A cell keeps its matrix while its tangents change by less than this. Newton's method then still
 * gains a factor of that size in each step, and its late steps touch only the cells at a tip. */
static const double tolerated_change = 1e-3;

/* From this level on, cells lie at singular points. */
enum { DEEP_LEVEL = 10 };

typedef struct {
    block_set set; /* a copy, for the loops */
    matrix_cache cache;
    condensed *interiors; /* for each of its groups */
    bool assembled;
} cell_blocks;

static int count_cells(const discretisation *discrete)
{
    return discrete->space->cell_count;
}

static int cell_nodes(const discretisation *discrete, int cell, int nodes[MAX_BLOCK_NODES])
{
    memcpy(nodes, discrete->space->cells[cell].node, sizeof discrete->space->cells->node);
    return 8;
}

static bool prepare(block_set *set, kerf_pool *pool, kerf_error *error)
{
    const int components = set->discrete->kinematics->components;
    cell_blocks *cells = set->kept = KERF_ARRAY(pool, cell_blocks, 1);
    if (!cells || !kerf_group_cells(set->discrete, pool, &cells->cache, error))
        return kerf_out_of_memory(error);
    cells->set = *set;
    cells->interiors = KERF_ARRAY(pool, condensed, cells->cache.count);
    size_t total = 0;
    for (int group = 0; cells->interiors && group < cells->cache.count; group++) {
        const element *shape = &set->discrete->space->cells[cells->cache.leader[group]].shape;
        cells->interiors[group] =
            (condensed){components * kerf_element_boundary(shape),
                        components * kerf_element_interior(shape), set->symmetric, NULL};
        total += kerf_condensed_size(&cells->interiors[group]);
    }
    double *factors = KERF_ARRAY(pool, double, total);
    for (int group = 0; !pool->failed && group < cells->cache.count; group++) {
        cells->interiors[group].factors = factors;
        factors += kerf_condensed_size(&cells->interiors[group]);
    }
    return kerf_pool_ok(pool, error);
}

static void add_springs(const discretisation *discrete, int cell, double *matrix, int order)
{
    for (int k = 0; k < discrete->action_count; k++) {
        const point_action *action = &discrete->actions[k];
        if (action->place.cell != cell || action->kind == POINT_FORCE)
            continue;
        double values[MAX_FUNCTIONS];
        kerf_vec2 pairs[MAX_FUNCTIONS];
        const int count =
            kerf_functions_at(&discrete->space->cells[cell].shape, action->place, values);
        for (int f = 0; f < count; f++)
            pairs[f] = vec2_scale(values[f], action->direction);
        const double *pull = kerf_pack_unknowns(pairs, count, discrete->kinematics->components);
        cblas_dger(CblasColMajor, order, order, action->stiffness, pull, 1, pull, 1, matrix, order);
    }
}

/* Rounding leaves a cell a weak spring against a rigid translation, and like cells the same one.
 * Along a slender body these add up to its whole stiffness, so each corner's is taken out. */
static void free_translations(const kinematics *plane, double *matrix, int order)
{
    const int components = plane->components;
    for (int row = 0; row < 4 * components; row++) {
        double others = 0;
        for (int column = row % components; column < 4 * components; column += components)
            if (column != row)
                others += matrix[row > column ? column * order + row : row * order + column];
        if (plane->rigid[row % components])
            matrix[row * order + row] = -others;
    }
}

/* Where a law has stiffened by 1e14, rounding decides whether the matrix is definite. Two units in
 * the last place of the diagonal decide it for, and Newton's method makes up for them. */
static void keep_definite(double *matrix, int order)
{
    for (int k = 0; k < order; k++)
        matrix[k * order + k] *= 1 + 2 * DBL_EPSILON;
}

static bool assemble_group(void *context, int group, void *memory, kerf_error *error)
{
    const cell_blocks *cells = context;
    const discretisation *discrete = cells->set.discrete;
    const int leader = cells->cache.leader[group];
    kernel_scratch *scratch = memory;
    int cell = kerf_next_owned(&cells->cache, leader);
    double *changes = cells->set.state->tangent_changes;
    if (cells->assembled && (!changes || changes[leader] < tolerated_change))
        return true;
    if (changes) /* on every rank, since all must agree on when to factorise */
        changes[leader] = 0;
    if (cell < 0)
        return true;
    kerf_view_cell(discrete, leader, &scratch->view);
    kerf_cell_tangents(&scratch->view, cells->set.state, scratch->tangents);
    const int order =
        kerf_cell_stiffness(scratch, &discrete->space->cells[leader].shape, cells->set.symmetric);
    if (discrete->has_actions[leader])
        add_springs(discrete, leader, scratch->matrix, order);
    const bool deep = discrete->space->cells[leader].address.level >= DEEP_LEVEL;
    if (deep && changes)
        keep_definite(scratch->matrix, order);
    if (!kerf_condense(&cells->interiors[group], scratch->matrix))
        return kerf_fail(error, KERF_NO_SOLUTION, "a cell's stiffness is not positive definite");
    if (!deep && cells->set.symmetric && !discrete->has_actions[leader] &&
        !kerf_cell_has_film(discrete, leader))
        free_translations(discrete->kinematics, scratch->matrix, order);
    for (; cell >= 0; cell = kerf_next_owned(&cells->cache, cells->cache.next[cell]))
        kerf_store_matrix(&cells->set, cell, scratch->matrix, order);
    return true;
}

static bool matrices(const block_set *set, kerf_error *error)
{
    cell_blocks *cells = set->kept;
    const kerf_loop loop = {assemble_group, cells, cells->cache.count, sizeof(kernel_scratch),
                            false};
    return cells->assembled = kerf_run_loop(&loop, error);
}

/* Until the step is known, its interior modes hold what their recovery needs. */
static bool condense_residual(void *context, int cell, void *view, kerf_error *error)
{
    const cell_blocks *cells = context;
    const block_set *set = &cells->set;
    const space_cell *leaf = &set->discrete->space->cells[cell];
    const condensed *inside = &cells->interiors[cells->cache.group[cell]];
    const int components = set->discrete->kinematics->components;
    const int boundary = kerf_element_boundary(&leaf->shape);
    kerf_vec2 forces[MAX_FUNCTIONS];
    (void)error;
    if (!kerf_team_owns(cell))
        return true;
    kerf_view_cell(set->discrete, cell, view);
    set->state->cell_norms[cell] = kerf_cell_residual(view, set->state, &leaf->shape, forces);
    double *outer =
        kerf_pack_unknowns(forces, boundary + kerf_element_interior(&leaf->shape), components);
    kerf_eliminate(inside, outer, outer + inside->boundary);
    memcpy(set->step + leaf->first_interior, outer + inside->boundary,
           (size_t)inside->interior * sizeof *outer);
    kerf_unpack_unknowns(forces, boundary, components);
    memcpy(kerf_block_forces(set, cell), forces, (size_t)boundary * sizeof *forces);
    return true;
}

static bool residuals(const block_set *set, kerf_error *error)
{
    const kerf_loop loop = {condense_residual, set->kept, set->count, sizeof(cell_view), false};
    kerf_team_clear(set->state->cell_norms, (size_t)set->count);
    return kerf_team_gather(kerf_run_loop(&loop, error), set->state->cell_norms, (size_t)set->count,
                            error);
}

static bool recover_interior(void *context, int cell, void *scratch, kerf_error *error)
{
    const cell_blocks *cells = context;
    const discretisation *discrete = cells->set.discrete;
    const space_cell *leaf = &discrete->space->cells[cell];
    const int components = discrete->kinematics->components;
    const int boundary = kerf_element_boundary(&leaf->shape);
    kerf_vec2 *step = cells->set.step, *interior = step + leaf->first_interior;
    int modes[MAX_FUNCTIONS];
    kerf_vec2 outer[MAX_BOUNDARY_MODES];
    (void)scratch, (void)error;
    if (!kerf_team_owns(cell)) {
        kerf_team_clear((double *)interior, 2 * (size_t)kerf_element_interior(&leaf->shape));
        return true;
    }
    kerf_space_modes(discrete->space, cell, modes);
    /* A rigid translation moves no interior mode, unless a spring pulls on one. Leaving it out
     * keeps a tiny cell's digits. */
    const bool *rigid = discrete->kinematics->rigid, sprung = discrete->has_actions[cell];
    const kerf_vec2 shift = {rigid[0] && !sprung ? step[modes[0]].x : 0,
                             rigid[1] && !sprung ? step[modes[0]].y : 0};
    for (int f = 0; f < boundary; f++)
        outer[f] = f < 4 ? vec2_sub(step[modes[f]], shift) : step[modes[f]];
    kerf_recover(&cells->interiors[cells->cache.group[cell]],
                 kerf_pack_unknowns(outer, boundary, components), (double *)interior);
    kerf_unpack_unknowns(interior, kerf_element_interior(&leaf->shape), components);
    return true;
}

static bool recover(const block_set *set, kerf_error *error)
{
    const kerf_space *space = set->discrete->space;
    const kerf_loop loop = {recover_interior, set->kept, set->count, 0, false};
    return kerf_team_gather(kerf_run_loop(&loop, error),
                            (double *)(set->step + space->skeleton_modes),
                            2 * (size_t)(space->mode_count - space->skeleton_modes), error);
}

const block_kind kerf_cell_blocks = {count_cells, cell_nodes, residuals,
                                     prepare,     matrices,   recover};
