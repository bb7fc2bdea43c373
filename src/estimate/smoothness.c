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
    kerf_space_gather(solution->space, cell, solution->state.coefficients, &field);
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

double kerf_top_energy(const kerf_solution *solution, int cell)
{
    const int lowest = solution->space->cells[cell].degrees.degree + 1 - SURPLUS;
    const double shear = kerf_shear_modulus(solution, cell);
    double strains[MAX_POINTS][STRAINS], tangents[MAX_POINTS][STRAINS][STRAINS], energy = 0;
    cell_view view;
    basis_field field;
    kerf_space_gather(solution->space, cell, solution->state.coefficients, &field);
    for (int k = 0; k < lowest * lowest; k++)
        field.at[k / lowest * field.size + k % lowest] = (kerf_vec2){0, 0};
    kerf_view_cell(solution->cache->discrete, cell, &view);
    kerf_field_strains(&view, &field, (kerf_vec2){0, 0}, strains);
    kerf_cell_tangents(&view, &solution->state, tangents);
    /* In a cell that locks the bulk counts, or it would seem rough when it needs a degree. */
    for (int q = 0; q < view.count; q++)
        energy += view.points[q].weight * (shear * strain_dot(strains[q], strains[q]) +
                                           fabs(tangents[q][0][0]) * strains[q][0] * strains[q][0]);
    return energy;
}
