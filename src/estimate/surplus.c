/* The hierarchical error estimate. Each cell's interior, and each edge with the interiors beside
 * it, is relaxed with SURPLUS more degrees while all else stands still. The energy so gained is
 * measured with the true tangent, so it holds for any law; and it sees only what is out of
 * equilibrium, so it does not mistake the kink at an interface for an error. */
#include "assembly/kernel.h"
#include "assembly/matrix_cache.h"
#include "base/parallel.h"
#include "base/team.h"
#include "estimate/calibration.h"
#include "estimate/edge_surplus.h"
#include "linear/condense.h"
#include "material/tangent.h"

#include <string.h>

typedef struct {
    const kerf_solution *solution;
    matrix_cache cache;
    cell_surplus *cells;
} surplus_pass;

/* The tangent that measures the error. A cell with one very stiff direction, as when it is nearly
 * incompressible, locks if it is relaxed with its surroundings held, and shows too little of its
 * error; without that stiffness it shows too much. This power law between the two keeps the
 * estimate near the truth up to a ratio of a million. High degrees lock far less. */
static void make_measure(double tangent[STRAINS][STRAINS], double exponent)
{
    tangent_matrix c = kerf_tangent_definite(kerf_tangent_copy(tangent));
    double stiff[STRAINS];
    const double modulus = kerf_tangent_stiffest(c, stiff);
    const double ratio =
        modulus / (calibration.locking.least_ratio * (kerf_tangent_trace(c) - modulus));
    const double taken = ratio > 1 ? modulus * (1 - pow(fmin(ratio, 1e12), -exponent)) : 0;
    for (int i = 0; i < STRAINS; i++)
        for (int k = 0; k < STRAINS; k++)
            tangent[i][k] = c.at[i][k] - taken * stiff[i] * stiff[k];
}

/* Where the surplus of a side starts among the enriched element's unknowns. */
static int surplus_start(const element *rich, int side, int components)
{
    return components * (kerf_element_side_start(rich, side + 1) - SURPLUS);
}

/* Copies the sides' surplus and the interior of a vector, which may overlap its copy. */
static void keep_surplus(const element *rich, int components, const double *whole, double *kept)
{
    const int per_side = components * SURPLUS;
    for (int side = 0; side < 4; side++)
        memmove(kept + side * per_side, whole + surplus_start(rich, side, components),
                (size_t)per_side * sizeof *kept);
    memmove(kept + 4 * per_side, whole + components * kerf_element_boundary(rich),
            (size_t)(components * kerf_element_interior(rich)) * sizeof *kept);
}

static bool factorise_cell(const kerf_solution *solution, const element *rich,
                           kernel_scratch *scratch, condensed *inside)
{
    const int components = solution->problem->kinematics->components;
    const int degree = rich->top_degree - SURPLUS;
    const double exponent = calibration.locking.exponent[degree <= 2 ? 0 : degree == 3 ? 1 : 2];
    kerf_cell_tangents(&scratch->view, &solution->state, scratch->tangents);
    const bool reacts = components == 1 && solution->problem->kinematics->by_value; /* no locking */
    for (int q = 0; !reacts && q < scratch->view.count; q++)
        make_measure(scratch->tangents[q], exponent);
    const int whole = kerf_cell_stiffness(scratch, rich, true), per_side = components * SURPLUS;
    const int interior = components * kerf_element_interior(rich), order = 4 * per_side + interior;
    for (int column = 0; column < order; column++) {
        const int from =
            column < 4 * per_side
                ? surplus_start(rich, column / per_side, components) + column % per_side
                : whole - order + column;
        keep_surplus(rich, components, scratch->matrix + from * whole,
                     scratch->matrix + column * order);
    }
    *inside = (condensed){4 * per_side, interior, true, scratch->matrix + 4 * per_side * order};
    return kerf_condense(inside, scratch->matrix);
}

static void relax_cell(const kerf_solution *solution, const element *rich, const condensed *inside,
                       kernel_scratch *scratch, cell_surplus *result)
{
    const int components = solution->problem->kinematics->components;
    const int order = inside->boundary + inside->interior, per_side = components * SURPLUS;
    const int last_shell = inside->interior - components * (2 * rich->degree - 3);
    kerf_vec2 forces[MAX_FUNCTIONS];
    kerf_cell_residual(&scratch->view, &solution->state, rich, forces);
    double *kept = kerf_pack_unknowns(
        forces, kerf_element_boundary(rich) + kerf_element_interior(rich), components);
    double *interior = kept + inside->boundary;
    keep_surplus(rich, components, kept, kept);
    kerf_eliminate(inside, kept, interior);
    for (int k = 0; k < inside->interior; k++)
        *(k < last_shell ? &result->interior.first : &result->interior.second) +=
            interior[k] * interior[k];
    for (int k = 0, stride = MAX_COMPONENTS / components; k < inside->boundary; k++) {
        edge_problem *side = &result->sides[k / per_side];
        const int i = k % per_side;
        side->force[stride * i] = kept[k];
        for (int j = 0; j <= i; j++)
            side->matrix[stride * i][stride * j] = side->matrix[stride * j][stride * i] =
                scratch->matrix[(k - i + j) * order + k];
    }
}

static bool relax_group(void *context, int group, void *memory, kerf_error *error)
{
    const surplus_pass *pass = context;
    const kerf_space *space = pass->solution->space;
    const int leader = pass->cache.leader[group];
    const element rich = kerf_element_enriched(&space->cells[leader].shape);
    kernel_scratch *scratch = memory;
    condensed inside;
    int cell = kerf_next_owned(&pass->cache, leader);
    if (cell < 0)
        return true;
    kerf_view_cell(pass->solution->cache->discrete, leader, &scratch->view);
    if (!factorise_cell(pass->solution, &rich, scratch, &inside))
        return kerf_fail(error, KERF_NO_CONVERGENCE,
                         "rounding spoils the error estimate near (%.6g, %.6g)",
                         scratch->view.points->position.x, scratch->view.points->position.y);
    for (; cell >= 0; cell = kerf_next_owned(&pass->cache, pass->cache.next[cell])) {
        if (cell != leader)
            kerf_view_cell(pass->solution->cache->discrete, cell, &scratch->view);
        relax_cell(pass->solution, &rich, &inside, scratch, &pass->cells[cell]);
    }
    return true;
}

bool kerf_surplus_gains(const kerf_solution *solution, surplus_gain *gains, kerf_error *error)
{
    const kerf_space *space = solution->space;
    kerf_pool pool = {0};
    const discretisation *discrete = solution->cache->discrete;
    surplus_pass pass = {solution, {0}, KERF_ARRAY(&pool, cell_surplus, space->cell_count)};
    bool ok = kerf_group_cells(discrete, &pool, &pass.cache, error);
    const kerf_loop loop = {relax_group, &pass, pass.cache.count, sizeof(kernel_scratch), false};
    ok = kerf_team_gather(ok && kerf_run_loop(&loop, error), (double *)pass.cells,
                          (size_t)space->cell_count * sizeof(cell_surplus) / sizeof(double), error);
    ok = ok && kerf_relax_edges(solution, pass.cells, gains, error);
    kerf_pool_free(&pool);
    return ok;
}
