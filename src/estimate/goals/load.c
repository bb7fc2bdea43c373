/* What the goals share to state their dual problems. */
#include "base/quadrature.h"
#include "estimate/goals/dual.h"

#include <string.h>

kerf_vec2 *kerf_dual_load(goal_work *work, dual_problem *dual, int cell)
{
    const kerf_space *space = work->solution->space;
    const int size = kerf_dual_load_size(space, cell);
    if (!dual->loads)
        dual->loads = KERF_ARRAY(&work->pool, kerf_vec2 *, space->cell_count);
    if (dual->loads && !dual->loads[cell])
        dual->loads[cell] = KERF_ARRAY(&work->pool, kerf_vec2, size * size);
    return dual->loads ? dual->loads[cell] : NULL;
}

/* A displacement has a value even where a cell's map is singular. */
static basis_derivatives on_unit_square(const point_functional *term, const mesh_jacobian *jacobian)
{
    if (vec2_length(term->by_x) + vec2_length(term->by_y) == 0)
        return (basis_derivatives){{0, 0}, {0, 0}};
    const cell_point at = kerf_cell_point(jacobian, 1);
    return (basis_derivatives){
        vec2_step(vec2_scale(at.grad_s.x, term->by_x), at.grad_s.y, term->by_y),
        vec2_step(vec2_scale(at.grad_t.x, term->by_x), at.grad_t.y, term->by_y)};
}

bool kerf_add_dual_load(goal_work *work, dual_problem *dual, const grid_part *grid,
                        const point_functional *terms, kerf_error *error)
{
    const kerf_space *space = work->solution->space;
    kerf_vec2 *load = kerf_dual_load(work, dual, grid->cell), values[MAX_GRID * MAX_GRID];
    if (!load)
        return kerf_out_of_memory(error);
    mesh_jacobian jacobians[MAX_GRID * MAX_GRID];
    basis_derivatives fluxes[MAX_GRID * MAX_GRID];
    kerf_space_jacobians(space, grid->cell, grid->at[0], grid->count[0], grid->at[1],
                         grid->count[1], jacobians);
    for (int k = 0; k < grid->count[0] * grid->count[1]; k++) {
        values[k] = terms[k].value;
        fluxes[k] = on_unit_square(&terms[k], &jacobians[k]);
    }
    basis_field field = {.size = kerf_dual_load_size(space, grid->cell)};
    const size_t bytes = (size_t)(field.size * field.size) * sizeof *load;
    shape_table s, t;
    kerf_tabulate_shapes(field.size, grid->at[0], grid->count[0], &s);
    kerf_tabulate_shapes(field.size, grid->at[1], grid->count[1], &t);
    memcpy(field.at, load, bytes);
    kerf_basis_test_values(values, &s, &t, &field);
    kerf_basis_test_derivatives(fluxes, &s, &t, &field);
    memcpy(load, field.at, bytes);
    return true;
}

static int nearest_point(const kerf_gauss_rule *rule, double at)
{
    int k = 0;
    while (k + 1 < rule->count && 2 * at > rule->point[k] + rule->point[k + 1])
        k++;
    return k;
}

tangent_row *kerf_tangent_near(goal_work *work, mesh_place place)
{
    if (!work->view.discrete || work->view.cell != place.cell) {
        kerf_view_cell(work->solution->cache->discrete, place.cell, &work->view);
        kerf_cell_tangents(&work->view, &work->solution->state, work->tangents);
    }
    const kerf_gauss_rule *rule = kerf_gauss(work->view.gauss);
    const int q = nearest_point(rule, place.t) * rule->count + nearest_point(rule, place.s);
    return work->tangents[q];
}

static double mean_thickness(const kerf_solution *solution)
{
    const kerf_mesh *mesh = solution->space->mesh;
    return kerf_thickness(solution->problem->kinematics,
                          vec2_scale(0.5, vec2_add(mesh->lower, mesh->upper)));
}

/* A body that moves or swells without stress still has a scale, by which its rounding is judged. */
static double typical_norm(const kerf_solution *solution)
{
    return kerf_solution_norm(solution) + 1e22 * kerf_solution_noise(solution);
}

static double mean_modulus(const kerf_solution *solution)
{
    double weighted = 0;
    for (int cell = 0; cell < solution->space->cell_count; cell++)
        weighted += fabs(solution->state.cell_norms[cell] * kerf_shear_modulus(solution, cell));
    return weighted > 0 ? weighted / kerf_solution_norm(solution) : kerf_softest_modulus(solution);
}

double kerf_typical_strain(const kerf_solution *solution)
{
    const double volume = solution->space->mesh->area * mean_thickness(solution);
    return sqrt(typical_norm(solution) / (mean_modulus(solution) * volume));
}

double kerf_typical_force(const kerf_solution *solution)
{
    return sqrt(typical_norm(solution) * mean_modulus(solution) * mean_thickness(solution));
}
