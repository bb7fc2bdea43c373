/* A cell's strains, and its residual. */
#include "assembly/faces/mortar.h"
#include "assembly/kernel.h"
#include "assembly/thermal/eigenstrains.h"
#include "assembly/thermal/film.h"
#include "base/parallel.h"
#include "base/vec2.h"

#include <assert.h>
#include <string.h>

void kerf_view_cell(const discretisation *discrete, int cell, cell_view *view)
{
    view->discrete = discrete;
    view->cell = cell;
    view->gauss = kerf_element_gauss(&discrete->space->cells[cell].shape);
    view->count = kerf_space_gauss_points(discrete->space, cell, view->points);
    for (int q = 0; discrete->kinematics->thickness && q < view->count; q++)
        view->points[q].weight *= discrete->kinematics->thickness(view->points[q].position);
    assert(view->points[0].weight > 0); /* the cell's map keeps its orientation */
}

static void add_value_strains(const cell_view *view, const basis_field *field, kerf_vec2 base,
                              double (*strains)[STRAINS])
{
    const shape_table *shapes = kerf_gauss_shapes(view->gauss);
    kerf_vec2 values[MAX_POINTS];
    kerf_basis_values(field, shapes, shapes, values);
    for (int q = 0; q < view->count; q++) {
        double rows[MAX_COMPONENTS][STRAINS] = {{0}};
        const kerf_vec2 u = vec2_add(base, values[q]);
        view->discrete->kinematics->by_value(view->points[q].position, rows);
        for (int k = 0; k < STRAINS; k++)
            strains[q][k] += rows[0][k] * u.x + rows[1][k] * u.y;
    }
}

KERF_VECTORISED void kerf_field_strains(const cell_view *view, const basis_field *field,
                                        kerf_vec2 base, double (*strains)[STRAINS])
{
    const kinematics plane = *view->discrete->kinematics;
    const shape_table *shapes = kerf_gauss_shapes(view->gauss);
    basis_derivatives derivatives[MAX_POINTS];
    kerf_basis_derivatives(field, shapes, shapes, derivatives);
    for (int q = 0; q < view->count; q++) {
        kerf_vec2 dx, dy;
        kerf_gradient_at(&view->points[q], &derivatives[q], &dx, &dy);
        kerf_strain_of_gradient(&plane, dx, dy, strains[q]);
    }
    if (plane.by_value)
        add_value_strains(view, field, base, strains);
}

void kerf_cell_strains(const cell_view *view, const kerf_vec2 *coefficients,
                       double (*strains)[STRAINS])
{
    basis_field field;
    const kerf_vec2 base =
        kerf_space_gather(view->discrete->space, view->cell, coefficients, &field);
    kerf_field_strains(view, &field, base, strains);
}

/* Updates a linear law's response for Gauss point q, after that for the point before. */
static void next_linear_response(const cell_view *view, int q, law_response *response)
{
    const law_site site = kerf_law_site(view->discrete, view->cell, q, view->points[q].position);
    if (q == 0 || site.material->graded)
        kerf_linear_response(&site, response);
}

static const law_state *points_of(const cell_view *view, const field_state *state)
{
    return state->points + view->discrete->space->cells[view->cell].first_point;
}

void kerf_cell_tangents(const cell_view *view, const field_state *state,
                        double (*tangents)[STRAINS][STRAINS])
{
    law_response linear;
    for (int q = 0; q < view->count; q++) {
        if (!state->points)
            next_linear_response(view, q, &linear);
        memcpy(tangents[q],
               (state->points ? &points_of(view, state)[q].response : &linear)->tangent,
               sizeof linear.tangent);
    }
}

/* Returns the integral of stress times strain. */
KERF_VECTORISED static double cell_stresses(const cell_view *view, const field_state *state,
                                            double (*stresses)[STRAINS])
{
    double work = kerf_least_norm(view->discrete, view->cell);
    if (state->points) {
        const law_state *points = points_of(view, state);
        for (int q = 0; q < view->count; q++) {
            kerf_law_linearised(&points[q], stresses[q]);
            work += view->points[q].weight * strain_dot(stresses[q], points[q].strain);
        }
        return work;
    }
    double strains[MAX_POINTS][STRAINS];
    law_response response;
    kerf_cell_strains(view, state->coefficients, strains);
    kerf_subtract_eigenstrains(view->discrete, view->cell, strains);
    for (int q = 0; q < view->count; q++) {
        next_linear_response(view, q, &response);
        for (int k = 0; k < STRAINS; k++)
            stresses[q][k] = strain_dot(response.tangent[k], strains[q]);
        work += view->points[q].weight * strain_dot(stresses[q], strains[q]);
    }
    return work;
}

/* The terms that multiply the test function's derivatives. */
KERF_VECTORISED static void subtract_fluxes(const cell_view *view, double (*stresses)[STRAINS],
                                            basis_field *field)
{
    const kinematics plane = *view->discrete->kinematics;
    basis_derivatives fluxes[MAX_POINTS];
    for (int q = 0; q < view->count; q++) {
        const double *stress = stresses[q];
        const kerf_vec2 x = {strain_dot(plane.by_x[0], stress), strain_dot(plane.by_x[1], stress)};
        const kerf_vec2 y = {strain_dot(plane.by_y[0], stress), strain_dot(plane.by_y[1], stress)};
        const kerf_vec2 s = vec2_scale(-view->points[q].weight, view->points[q].grad_s);
        const kerf_vec2 t = vec2_scale(-view->points[q].weight, view->points[q].grad_t);
        fluxes[q] = (basis_derivatives){vec2_step(vec2_scale(s.x, x), s.y, y),
                                        vec2_step(vec2_scale(t.x, x), t.y, y)};
    }
    const shape_table *shapes = kerf_gauss_shapes(view->gauss);
    kerf_basis_test_derivatives(fluxes, shapes, shapes, field);
}

/* The terms that multiply its value: the body force, and the stress if the value strains. */
static void add_sources(const cell_view *view, double (*stresses)[STRAINS], basis_field *field)
{
    const discretisation *discrete = view->discrete;
    const size_t first = discrete->space->cells[view->cell].first_point;
    kerf_vec2 forces[MAX_POINTS];
    for (int q = 0; q < view->count; q++) {
        double rows[MAX_COMPONENTS][STRAINS] = {{0}};
        if (discrete->kinematics->by_value)
            discrete->kinematics->by_value(view->points[q].position, rows);
        const kerf_vec2 inner = {strain_dot(rows[0], stresses[q]),
                                 strain_dot(rows[1], stresses[q])};
        const kerf_vec2 outer = discrete->body_forces ? discrete->body_forces[first + (size_t)q]
                                                      : discrete->problem->statement.body_force;
        forces[q] = vec2_scale(view->points[q].weight, vec2_sub(outer, inner));
    }
    const shape_table *shapes = kerf_gauss_shapes(view->gauss);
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

static void add_boundary_loads(const cell_view *view, const field_state *state, basis_field *field)
{
    const discretisation *discrete = view->discrete;
    for (int b = discrete->first_side[view->cell]; b < discrete->first_side[view->cell + 1]; b++)
        for (int k = 0; k < field->size; k++) {
            kerf_vec2 *force = &field->at[kerf_side_place(discrete->sides[b].side, k, field->size)];
            *force = vec2_add(*force, discrete->sides[b].load[k]);
        }
    for (int k = 0; discrete->has_actions[view->cell] && k < discrete->action_count; k++) {
        const point_action *action = &discrete->actions[k];
        if (action->place.cell == view->cell)
            add_point_force(action->place, vec2_scale(state->action_forces[k], action->direction),
                            field);
    }
}

static void add_dual_load(const cell_view *view, const kerf_vec2 *load, basis_field *field)
{
    const int stride = kerf_dual_load_size(view->discrete->space, view->cell), size = field->size;
    for (int j = 0; j < size; j++)
        for (int i = 0; i < size; i++)
            field->at[j * size + i] = vec2_add(field->at[j * size + i], load[j * stride + i]);
}

double kerf_cell_residual(const cell_view *view, const field_state *state, const element *shape,
                          kerf_vec2 *forces)
{
    double stresses[MAX_POINTS][STRAINS];
    basis_field field;
    kerf_basis_clear(&field, shape->top_degree + 1);
    const double work = cell_stresses(view, state, stresses);
    subtract_fluxes(view, stresses, &field);
    if (view->discrete->kinematics->by_value || kerf_has_body_force(view->discrete->problem))
        add_sources(view, stresses, &field);
    add_boundary_loads(view, state, &field);
    if (state->faces)
        kerf_add_face_loads(view->discrete, state, view->cell, &field);
    kerf_add_film_residuals(view->discrete, view->cell, state->coefficients, &field);
    if (state->dual_loads && state->dual_loads[view->cell])
        add_dual_load(view, state->dual_loads[view->cell], &field);
    kerf_element_collect(shape, &field, forces);
    return work;
}
