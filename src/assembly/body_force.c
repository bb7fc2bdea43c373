/* A body force function f at the Gauss points. In a large cell a small patch can lie between them.
 * So where the problem found f rough, the values get the L2 projection of what their interpolant p
 * misses, summed on the problem's finer grid:  f_q += sum_i w_i (f - p)(x_i) L_q(x_i)/w_q. */
#include "assembly/body_force.h"

#include "base/quadrature.h"
#include "base/vec2.h"

/* Whether the grid is finer than a cell's Gauss points, and shows roughness in it. */
static bool hides_patch(const body_force_grid *grid, cell_address address, int gauss)
{
    if (ldexp(1, (grid->level[0] > grid->level[1] ? grid->level[0] : grid->level[1]) -
                     address.level) <= gauss)
        return false;
    for (int k = 0; k < grid->rough_count; k++)
        if (kerf_address_holds(address, grid->rough[k]))
            return true;
    return false;
}

/* Adds the term of one sample, which stands for `fraction` of the cell. */
static bool add_miss(const discretisation *discrete, int cell, double s, double t, double fraction,
                     kerf_vec2 *moments, kerf_error *error)
{
    const space_cell *leaf = &discrete->space->cells[cell];
    const kerf_gauss_rule *rule = kerf_gauss(kerf_element_gauss(&leaf->shape));
    const kerf_vec2 *forces = discrete->body_forces + leaf->first_point;
    const mesh_jacobian jacobian = kerf_space_jacobian(discrete->space, cell, s, t);
    const int count = rule->count;
    double across[MAX_GAUSS], up[MAX_GAUSS];
    kerf_vec2 miss;
    if (!kerf_body_force(discrete->problem, jacobian.position, &miss, error))
        return false;
    kerf_gauss_interpolation(rule, s, across);
    kerf_gauss_interpolation(rule, t, up);
    for (int j = 0; j < count; j++)
        for (int i = 0; i < count; i++)
            miss = vec2_step(miss, -across[i] * up[j], forces[j * count + i]);
    miss = vec2_scale(kerf_cell_point(&jacobian, fraction).weight, miss);
    for (int j = 0; j < count; j++)
        for (int i = 0; i < count; i++)
            moments[j * count + i] = vec2_step(moments[j * count + i], across[i] * up[j], miss);
    return true;
}

static bool evaluate_cell(discretisation *discrete, int cell, kerf_error *error)
{
    const space_cell *leaf = &discrete->space->cells[cell];
    const body_force_grid *grid = &discrete->problem->force_grids[leaf->address.root];
    const int gauss = kerf_element_gauss(&leaf->shape);
    kerf_vec2 *forces = discrete->body_forces + leaf->first_point;
    cell_point points[MAX_POINTS];
    const int count = kerf_space_gauss_points(discrete->space, cell, points);
    for (int q = 0; q < count; q++)
        if (!kerf_body_force(discrete->problem, points[q].position, &forces[q], error))
            return false;
    if (!hides_patch(grid, leaf->address, gauss))
        return true;
    const int columns = (int)fmax(ldexp(1, grid->level[0] - leaf->address.level), gauss);
    const int rows = (int)fmax(ldexp(1, grid->level[1] - leaf->address.level), gauss);
    kerf_vec2 moments[MAX_POINTS] = {{0}};
    for (int row = 0; row < rows; row++)
        for (int column = 0; column < columns; column++)
            if (!add_miss(discrete, cell, (column + 0.5) / columns, (row + 0.5) / rows,
                          1.0 / (columns * rows), moments, error))
                return false;
    for (int q = 0; q < count; q++)
        forces[q] = vec2_step(forces[q], 1 / points[q].weight, moments[q]);
    return true;
}

bool kerf_evaluate_body_force(discretisation *discrete, kerf_error *error)
{
    discrete->body_forces =
        KERF_ARRAY(&discrete->object.pool, kerf_vec2, discrete->space->point_count);
    bool ok = kerf_pool_ok(&discrete->object.pool, error);
    for (int cell = 0; ok && cell < discrete->space->cell_count; cell++)
        ok = evaluate_cell(discrete, cell, error);
    return ok;
}
