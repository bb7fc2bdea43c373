/* Smoothness indicators: the rate sigma at which a cell's Legendre coefficients decay,
 * |a_k| ~ exp(-sigma k), and the energy in its highest degrees. */
#include "assembly/kernel.h"
#include "base/polynomial.h"
#include "base/quadrature.h"
#include "base/vec2.h"
#include "estimate/estimate.h"

/* What a cell gets that shows no decay to measure: one of degree 1, or an exact polynomial. */
static const double perfectly_smooth = 30;

/* The squared coefficients, summed over the shells max(i, j) = k. */
static void sum_shells(const kerf_solution *solution, int cell, double *shells)
{
    const int degree = solution->space->cells[cell].degrees.degree;
    basis_field field;
    shape_table legendre;
    kerf_vec2 values[MAX_POINTS];
    kerf_space_gather(solution->space, cell, solution->coefficients, &field);
    const kerf_gauss_rule *rule = kerf_gauss(field.size);
    kerf_basis_values(&field, kerf_gauss_shapes(rule->count), kerf_gauss_shapes(rule->count),
                      values);
    legendre.count = rule->count;
    for (int q = 0; q < rule->count; q++) {
        kerf_legendre(degree, rule->point[q], legendre.value[q]);
        for (int k = 0; k <= degree; k++)
            legendre.value[q][k] *= rule->weight[q];
    }
    kerf_basis_clear(&field, degree + 1);
    kerf_basis_test_values(values, &legendre, &legendre, &field);
    for (int j = 0; j <= degree; j++)
        for (int i = 0; i <= degree; i++) {
            const kerf_vec2 coefficient = field.at[j * field.size + i];
            shells[i > j ? i : j] += vec2_dot(coefficient, coefficient);
        }
}

/* A least-squares line through the logarithms. Shell 0 is left out: it is a translation. */
double kerf_legendre_decay(const kerf_solution *solution, int cell)
{
    const int degree = solution->space->cells[cell].degrees.degree;
    double shells[MAX_SHAPES] = {0}, largest = 0, rise = 0, run = 0;
    sum_shells(solution, cell, shells);
    for (int k = 1; k <= degree; k++)
        largest = fmax(largest, shells[k]);
    if (degree == 1 || largest == 0)
        return perfectly_smooth;
    for (int k = 1; k <= degree; k++) {
        const double offset = k - (degree + 1) / 2.0;
        rise += offset * log(fmax(shells[k] / largest, 1e-28)) / 2;
        run += offset * offset;
    }
    return fmin(-rise / run, perfectly_smooth);
}

static double bulk_modulus(const kerf_solution *solution, int cell, int q, kerf_vec2 position)
{
    if (solution->states)
        return solution->states[solution->space->cells[cell].first_point + (size_t)q]
            .response.tangent[0][0];
    const law_site site = kerf_law_site(solution->discrete, cell, q, position);
    law_response response;
    site.material->law->respond(&site, (const double[3]){0}, true, &response, NULL);
    return response.tangent[0][0];
}

double kerf_top_energy(const kerf_solution *solution, int cell)
{
    const space_cell *leaf = &solution->space->cells[cell];
    const shape_table *shapes = kerf_gauss_shapes(kerf_element_gauss(&leaf->shape));
    const int lowest = leaf->degrees.degree + 1 - SURPLUS;
    cell_point points[MAX_POINTS];
    basis_derivatives derivatives[MAX_POINTS];
    basis_field field;
    const double shear = kerf_shear_modulus(solution, cell);
    double energy = 0;
    kerf_space_gather(solution->space, cell, solution->coefficients, &field);
    for (int k = 0; k < lowest * lowest; k++)
        field.at[k / lowest * field.size + k % lowest] = (kerf_vec2){0, 0};
    kerf_basis_derivatives(&field, shapes, shapes, derivatives);
    for (int q = kerf_space_gauss_points(solution->space, cell, points) - 1; q >= 0; q--) {
        double strain[3];
        kerf_strain_of(&points[q], &derivatives[q], strain);
        /* In a cell that locks the bulk counts, or it would seem rough when it needs a degree. */
        const double bulk = bulk_modulus(solution, cell, q, points[q].position);
        energy += points[q].weight *
                  (shear * law_dot(strain, strain) + fabs(bulk) * strain[0] * strain[0]);
    }
    return energy;
}
