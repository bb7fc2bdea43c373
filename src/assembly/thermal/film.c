#include "assembly/thermal/film.h"

#include "assembly/breakpoints.h"
#include "base/polynomial.h"
#include "base/quadrature.h"

#include <cblas.h>
#include <string.h>

/* Between two breakpoints the functions are close to polynomials. The matrix and the load share
 * their rule, so that a body at the ambient temperature exchanges nothing. */
static bool add_piece(const discretisation *discrete, const boundary_side *side,
                      const kerf_condition *condition, const double range[2], side_film *film,
                      kerf_error *error)
{
    const kerf_gauss_rule *rule = kerf_gauss(KERF_MAX_GAUSS);
    const kerf_mesh *mesh = discrete->space->mesh;
    for (int q = 0; q < rule->count; q++) {
        const double fraction = range[0] + (range[1] - range[0]) * rule->point[q];
        const double parameter = kerf_side_parameter(side, fraction);
        double h, ambient, values[MAX_SHAPES], derivatives[MAX_SHAPES];
        mesh_jacobian jacobian;
        kerf_space_side_jacobians(discrete->space, side->cell, side->side, &fraction, 1, &jacobian);
        if (!kerf_boundary_value(mesh, &condition->value[KERF_FILM], side->edge, parameter, &h,
                                 error) ||
            !kerf_boundary_value(mesh, &condition->value[KERF_AMBIENT], side->edge, parameter,
                                 &ambient, error))
            return false;
        if (h < 0)
            return kerf_fail(error, KERF_BAD_INPUT,
                             "film must be zero or positive, not %.10g, as it is at (%.8g, %.8g)",
                             h, jacobian.position.x, jacobian.position.y);
        const double weight = h * (range[1] - range[0]) * rule->weight[q] *
                              vec2_length(kerf_side_normal(&jacobian, side->side)) *
                              kerf_thickness(discrete->kinematics, jacobian.position);
        kerf_shapes(MAX_SHAPES - 1, fraction, values, derivatives);
        for (int i = 0; i < MAX_SHAPES; i++) {
            film->load[i] += weight * ambient * values[i];
            for (int k = 0; k < MAX_SHAPES; k++)
                film->matrix[i][k] += weight * values[i] * values[k];
        }
    }
    return true;
}

static bool integrate_side(const discretisation *discrete, const boundary_side *side,
                           side_film *film, kerf_error *error)
{
    const kerf_problem *problem = discrete->problem;
    for (int k = problem->first_segment[side->edge]; k < problem->first_segment[side->edge + 1];
         k++) {
        const kerf_condition *condition = kerf_segment_condition(problem, &problem->segments[k]);
        double range[2];
        if (!condition->given[KERF_FILM] || !kerf_side_overlap(side, &problem->segments[k], range))
            continue;
        for (double piece[2] = {range[0], range[0]}; piece[1] < range[1];) {
            piece[0] = piece[1];
            piece[1] = kerf_next_side_breakpoint(problem, side, piece[0], range[1]);
            if (!add_piece(discrete, side, condition, piece, film, error))
                return false;
        }
    }
    return true;
}

bool kerf_find_films(discretisation *discrete, kerf_error *error)
{
    for (int b = 0; discrete->kinematics->conducts && b < discrete->side_count; b++) {
        side_film film = {0};
        if (!integrate_side(discrete, &discrete->sides[b], &film, error))
            return false;
        if (film.matrix[0][0] > 0)
            discrete->sides[b].film = kerf_pool_copy(&discrete->object.pool, &film, 1, sizeof film);
    }
    return kerf_pool_ok(&discrete->object.pool, error);
}

bool kerf_cell_has_film(const discretisation *discrete, int cell)
{
    for (int b = discrete->first_side[cell]; b < discrete->first_side[cell + 1]; b++)
        if (discrete->sides[b].film)
            return true;
    return false;
}

/* The heat that enters through a side's film, against each of the first `count` shapes. */
static void find_inflow(const discretisation *discrete, const boundary_side *side,
                        const kerf_vec2 *coefficients, int count, double *inflow)
{
    basis_field field;
    const double base = kerf_space_gather(discrete->space, side->cell, coefficients, &field).x;
    for (int i = 0; i < count; i++) {
        inflow[i] = side->film->load[i];
        for (int k = 0; k < field.size; k++)
            inflow[i] -=
                side->film->matrix[i][k] *
                (field.at[kerf_side_place(side->side, k, field.size)].x + (k < 2 ? base : 0));
    }
}

static bool has_named_film(const kerf_problem *problem, const boundary_side *side, const char *name)
{
    for (int k = problem->first_segment[side->edge]; k < problem->first_segment[side->edge + 1];
         k++) {
        const kerf_condition *condition = kerf_segment_condition(problem, &problem->segments[k]);
        double range[2];
        if (condition->given[KERF_FILM] && condition->name && strcmp(condition->name, name) == 0 &&
            kerf_side_overlap(side, &problem->segments[k], range))
            return true;
    }
    return false;
}

double kerf_film_heat(const discretisation *discrete, const kerf_vec2 *coefficients,
                      const bool *edges, const char *name)
{
    double heat = 0, inflow[2];
    for (int b = 0; b < discrete->side_count; b++) {
        const boundary_side *side = &discrete->sides[b];
        if (side->film && (edges[side->edge] || has_named_film(discrete->problem, side, name))) {
            find_inflow(discrete, side, coefficients, 2, inflow);
            heat += inflow[0] + inflow[1];
        }
    }
    return heat;
}

void kerf_add_film_residuals(const discretisation *discrete, int cell,
                             const kerf_vec2 *coefficients, basis_field *residual)
{
    for (int b = discrete->first_side[cell]; b < discrete->first_side[cell + 1]; b++) {
        const boundary_side *side = &discrete->sides[b];
        double inflow[MAX_SHAPES];
        if (!side->film)
            continue;
        find_inflow(discrete, side, coefficients, residual->size, inflow);
        for (int k = 0; k < residual->size; k++)
            residual->at[kerf_side_place(side->side, k, residual->size)].x += inflow[k];
    }
}

/* The sum of `weights` times the shapes along a side, as it bears on each function of an
 * element. */
static void collect_side(const element *shape, int side, const double *weights, double *amounts)
{
    basis_field field;
    kerf_vec2 pairs[MAX_FUNCTIONS];
    kerf_basis_clear(&field, shape->top_degree + 1);
    for (int k = 0; k < field.size; k++)
        field.at[kerf_side_place(side, k, field.size)].x = weights[k];
    kerf_element_collect(shape, &field, pairs);
    for (int f = 0; f < kerf_element_boundary(shape); f++)
        amounts[f] = pairs[f].x;
}

void kerf_add_film_matrices(const discretisation *discrete, int cell, const element *shape,
                            double *matrix)
{
    const int boundary = kerf_element_boundary(shape),
              order = boundary + kerf_element_interior(shape);
    for (int b = discrete->first_side[cell]; b < discrete->first_side[cell + 1]; b++) {
        const boundary_side *side = &discrete->sides[b];
        for (int k = 0; side->film && k <= shape->top_degree; k++) {
            double unit[MAX_SHAPES] = {0}, test[MAX_FUNCTIONS], trial[MAX_FUNCTIONS];
            unit[k] = 1;
            collect_side(shape, side->side, unit, test);
            collect_side(shape, side->side, side->film->matrix[k], trial);
            cblas_dger(CblasColMajor, boundary, boundary, 1, test, 1, trial, 1, matrix, order);
        }
    }
}
