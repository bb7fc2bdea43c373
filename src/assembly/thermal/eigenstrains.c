/* A linear problem keeps eps_0 reduced to the plane, so that its norm is that of the stress in the
 * plane alone, whatever plane strain holds back along z.
 *
 * A body may be free of stress, as it is under any harmonic temperature, and no error is small
 * beside that. So with L the nearest linear field to eps_0, and M its mean, the squared norm gains
 *
 *     1e-4 |eps_0 - L|^2 + 1e-14 |L - M|^2,  in the shear modulus.
 *
 * L causes no stress in a free body, and its term only has to cover what curved cells miss. */
#include "assembly/thermal/eigenstrains.h"

#include "base/quadrature.h"
#include "material/inverse.h"
#include "material/tangent.h"
#include "problem/eigenstrain.h"

#include <string.h>

static const double curved_weight = 1e-4, linear_weight = 1e-14;

/* The least squares fit by 1, x and y. For each entry of the strain, `entries` holds the right side
 * of the normal equations, and then their solution. */
typedef struct {
    tangent_matrix normal;
    double entries[STRAINS][STRAINS];
} linear_fit;

static void fit_functions(const kerf_mesh *mesh, kerf_vec2 position, double values[STRAINS])
{
    const kerf_vec2 offset = vec2_scale(1 / mesh->size, vec2_sub(position, mesh->lower));
    memcpy(values, (const double[STRAINS]){1, offset.x, offset.y}, STRAINS * sizeof *values);
}

static void add_to_fit(const kerf_mesh *mesh, const cell_point *point, const double strain[STRAINS],
                       linear_fit *fit)
{
    double values[STRAINS];
    fit_functions(mesh, point->position, values);
    for (int i = 0; i < STRAINS; i++)
        for (int k = 0; k < 3; k++) {
            fit->normal.at[i][k] += point->weight * values[i] * values[k];
            fit->entries[i][k] += point->weight * strain[i] * values[k];
        }
}

static bool evaluate_cell(discretisation *discrete, int cell, linear_fit *fit, kerf_error *error)
{
    const kerf_problem *problem = discrete->problem;
    const space_cell *leaf = &discrete->space->cells[cell];
    const kerf_gauss_rule *rule = kerf_gauss(kerf_element_gauss(&leaf->shape));
    discrete_eigenstrains *kept = &discrete->eigenstrains;
    cell_point points[MAX_POINTS];
    const int count = kerf_space_gauss_points(discrete->space, cell, points);
    for (int q = 0; q < count; q++) {
        const kerf_vec2 position = points[q].position;
        const law_site site = kerf_law_site(discrete, cell, q, position);
        const body_point point =
            kerf_body_point(discrete->space, cell, rule->point[q % rule->count],
                            rule->point[q / rule->count], position);
        double *strain = kept->at[leaf->first_point + (size_t)q], temperature, across = 0;
        if (!kerf_temperature_at(problem, point, &temperature, error) ||
            !kerf_eigenstrain_for(problem, &site, temperature, strain, error) ||
            (problem->linear && !kerf_reduce_to_plane(&site, strain, &across, error)))
            return false;
        kept->energy += points[q].weight * across;
        kept->greatest = fmax(kept->greatest, strain_dot(strain, strain));
        kerf_remove_dilation(problem, strain);
        add_to_fit(problem->mesh, &points[q], strain, fit);
    }
    return true;
}

static bool find_least_norm(discretisation *discrete, int cell, const linear_fit *fit,
                            const double mean[STRAINS], kerf_error *error)
{
    const size_t first = discrete->space->cells[cell].first_point;
    cell_point points[MAX_POINTS];
    const int count = kerf_space_gauss_points(discrete->space, cell, points);
    const law_site site = kerf_law_site(discrete, cell, 0, points->position);
    law_state rest;
    double sum = 0;
    if (!kerf_law_rest(&site, &rest, error))
        return false;
    for (int q = 0; q < count; q++) {
        const double volume =
            points[q].weight * kerf_thickness(discrete->kinematics, points[q].position);
        double values[STRAINS];
        fit_functions(discrete->space->mesh, points[q].position, values);
        for (int k = 0; k < discrete->kinematics->strains; k++) {
            const double linear = strain_dot(fit->entries[k], values);
            const double curved = discrete->eigenstrains.at[first + (size_t)q][k] - linear;
            sum += volume * (curved_weight * curved * curved +
                             linear_weight * (linear - mean[k]) * (linear - mean[k]));
        }
    }
    discrete->eigenstrains.least_norms[cell] = fabs(rest.response.tangent[2][2]) * sum;
    discrete->eigenstrains.energy -= discrete->eigenstrains.least_norms[cell] / 2;
    return true;
}

bool kerf_evaluate_eigenstrains(discretisation *discrete, kerf_error *error)
{
    const kerf_space *space = discrete->space;
    kerf_pool *pool = &discrete->object.pool;
    linear_fit fit = {0};
    double mean[STRAINS];
    if (!kerf_has_eigenstrain(discrete->problem))
        return true;
    discrete->eigenstrains.at = kerf_pool_array(pool, space->point_count, sizeof(double[STRAINS]));
    discrete->eigenstrains.least_norms = KERF_ARRAY(pool, double, space->cell_count);
    bool ok = kerf_pool_ok(pool, error);
    for (int cell = 0; ok && cell < space->cell_count; cell++)
        ok = kerf_may_continue(error) && evaluate_cell(discrete, cell, &fit, error);
    for (int k = 0; ok && k < STRAINS; k++) {
        mean[k] = fit.entries[k][0] / fit.normal.at[0][0];
        kerf_tangent_solve(fit.normal, fit.entries[k]);
    }
    for (int cell = 0; ok && cell < space->cell_count; cell++)
        ok = find_least_norm(discrete, cell, &fit, mean, error);
    return ok;
}

void kerf_subtract_eigenstrains(const discretisation *discrete, int cell,
                                double (*strains)[STRAINS])
{
    const space_cell *leaf = &discrete->space->cells[cell];
    const int count = discrete->eigenstrains.at ? kerf_element_points(&leaf->shape) : 0;
    for (int q = 0; q < count; q++)
        for (int k = 0; k < STRAINS; k++)
            strains[q][k] -= discrete->eigenstrains.at[leaf->first_point + (size_t)q][k];
}
