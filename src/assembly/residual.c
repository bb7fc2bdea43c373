/* A cell's strains and forces. */
#include "assembly/kernel.h"
#include "base/vec2.h"

#include <string.h>

void kerf_view_cell(const kerf_space *space, int cell, cell_view *view)
{
    view->cell = cell;
    view->gauss = kerf_element_gauss(&space->cells[cell].shape);
    view->count = kerf_space_gauss_points(space, cell, view->points);
}

void kerf_cell_strains(const kerf_space *space, const cell_view *view,
                       const kerf_vec2 *coefficients, double (*strains)[3])
{
    const shape_table *shapes = kerf_gauss_shapes(view->gauss);
    basis_field field;
    basis_derivatives derivatives[MAX_POINTS];
    kerf_space_gather(space, view->cell, coefficients, &field);
    kerf_basis_derivatives(&field, shapes, shapes, derivatives);
    for (int q = 0; q < view->count; q++)
        kerf_strain_of(&view->points[q], &derivatives[q], strains[q]);
}

/* The tangent of a linear law at a Gauss point. It is diagonal. */
static void linear_response(const discretisation *discrete, int cell, int q, law_response *response)
{
    const law_site site = kerf_law_site(discrete, cell, q, (kerf_vec2){0, 0});
    site.material->law->respond(&site, (const double[3]){0}, true, response, NULL);
}

void kerf_cell_tangents(const kerf_solution *solution, kernel_scratch *scratch)
{
    const size_t first = solution->space->cells[scratch->view.cell].first_point;
    law_response response;
    for (int q = 0; q < scratch->view.count; q++) {
        if (solution->states)
            response = solution->states[first + (size_t)q].response;
        else if (q == 0 || solution->problem->graded)
            linear_response(solution->discrete, scratch->view.cell, q, &response);
        memcpy(scratch->tangents[q], response.tangent, sizeof response.tangent);
    }
}

/* Returns the integral of stress times strain. */
static double cell_stresses(const kerf_solution *solution, const cell_view *view,
                            double (*stresses)[3])
{
    double work = 0;
    if (solution->states) {
        const law_state *states = solution->states + solution->space->cells[view->cell].first_point;
        for (int q = 0; q < view->count; q++) {
            kerf_law_linearised(&states[q], stresses[q]);
            work += view->points[q].weight * law_dot(stresses[q], states[q].strain);
        }
        return work;
    }
    law_response response;
    kerf_cell_strains(solution->space, view, solution->coefficients, stresses);
    for (int q = 0; q < view->count; q++) {
        if (q == 0 || solution->problem->graded)
            linear_response(solution->discrete, view->cell, q, &response);
        for (int k = 0; k < 3; k++) {
            const double strain = stresses[q][k];
            stresses[q][k] = response.tangent[k][k] * strain;
            work += view->points[q].weight * stresses[q][k] * strain;
        }
    }
    return work;
}

static double subtract_internal_forces(const kerf_solution *solution, const cell_view *view,
                                       basis_field *field)
{
    double stresses[MAX_POINTS][3];
    basis_derivatives fluxes[MAX_POINTS];
    const double work = cell_stresses(solution, view, stresses);
    for (int q = 0; q < view->count; q++) {
        const kerf_tensor stress = law_stress_tensor(stresses[q]);
        const kerf_vec2 s = vec2_scale(-view->points[q].weight, view->points[q].grad_s);
        const kerf_vec2 t = vec2_scale(-view->points[q].weight, view->points[q].grad_t);
        fluxes[q] = (basis_derivatives){vec2_apply(stress, s), vec2_apply(stress, t)};
    }
    const shape_table *shapes = kerf_gauss_shapes(view->gauss);
    kerf_basis_test_derivatives(fluxes, shapes, shapes, field);
    return work;
}

static void add_body_force(const discretisation *discrete, const cell_view *view,
                           basis_field *field)
{
    const size_t first = discrete->space->cells[view->cell].first_point;
    const shape_table *shapes = kerf_gauss_shapes(view->gauss);
    kerf_vec2 forces[MAX_POINTS];
    for (int q = 0; q < view->count; q++)
        forces[q] = vec2_scale(view->points[q].weight,
                               discrete->body_forces ? discrete->body_forces[first + (size_t)q]
                                                     : discrete->problem->statement.body_force);
    kerf_basis_test_values(forces, shapes, shapes, field);
}

static void add_point_force(mesh_place place, kerf_vec2 force, basis_field *field)
{
    shape_table s, t;
    kerf_tabulate_shapes(field->size, &place.s, 1, &s);
    kerf_tabulate_shapes(field->size, &place.t, 1, &t);
    kerf_basis_test_values(&force, &s, &t, field);
}

int kerf_functions_at(const element *shape, mesh_place place, double *values)
{
    const int count = kerf_element_boundary(shape) + kerf_element_interior(shape);
    basis_field field;
    kerf_vec2 forces[MAX_FUNCTIONS];
    kerf_basis_clear(&field, shape->top_degree + 1);
    add_point_force(place, (kerf_vec2){1, 0}, &field);
    kerf_element_collect(shape, &field, forces);
    for (int f = 0; f < count; f++)
        values[f] = forces[f].x;
    return count;
}

double kerf_cell_residual(const kerf_solution *solution, const cell_view *view,
                          const element *shape, kerf_vec2 *forces)
{
    const discretisation *discrete = solution->discrete;
    basis_field field;
    kerf_basis_clear(&field, shape->top_degree + 1);
    const double work = subtract_internal_forces(solution, view, &field);
    if (kerf_has_body_force(discrete->problem))
        add_body_force(discrete, view, &field);
    for (int b = discrete->first_side[view->cell]; b < discrete->first_side[view->cell + 1]; b++)
        for (int k = 0; k < field.size; k++) {
            kerf_vec2 *force = &field.at[kerf_side_place(discrete->sides[b].side, k, field.size)];
            *force = vec2_add(*force, discrete->sides[b].load[k]);
        }
    for (int k = 0; discrete->has_actions[view->cell] && k < discrete->action_count; k++)
        if (discrete->actions[k].place.cell == view->cell)
            add_point_force(discrete->actions[k].place,
                            vec2_scale(solution->action_forces[k], discrete->actions[k].direction),
                            &field);
    kerf_element_collect(shape, &field, forces);
    return work;
}
