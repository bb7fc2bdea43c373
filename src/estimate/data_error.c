/* Data oscillation: the error of knowing a material or a body force only at the Gauss points. A
 * jump or a peak in a user's function can lie between them, where the equations never feel it. So
 * each function is also sampled elsewhere. With I
 * the interpolant through the Gauss points, e a strain of the cell's and C the tangent there,
 *
 *     osc^2 = integral of |stress(e, x) - I stress(e, .)|^2 in C^-1  +  h^2 |f - I f|^2 / modulus.
 *
 * Only a law's responses enter, so this holds for any law in any units. */
#include "assembly/kernel.h"
#include "assembly/thermal/eigenstrains.h"
#include "base/polynomial.h"
#include "base/quadrature.h"
#include "base/vec2.h"
#include "estimate/calibration.h"
#include "estimate/data_samples.h"
#include "estimate/estimate.h"
#include "material/tangent.h"

#include <string.h>

enum { MOST_HALVINGS = 30 };

/* The law at a cell's Gauss points, all under one strain. */
typedef struct {
    double strain[STRAINS], fraction; /* that fraction of the cell's greatest strain */
    double stresses[MAX_POINTS][STRAINS];
    tangent_matrix tangent;
} law_probe;

typedef struct {
    const discretisation *discrete;
    const kerf_material *material;
    const kerf_gauss_rule *rule;
    const law_probe *probe; /* NULL if the law is the same everywhere */
    int cell;
    double area, thickness, norm, modulus;
    double of_law, of_force; /* the squared sums */
} oscillation;

/* Gives the strain at the Gauss point where it is greatest, and returns that point. */
static int greatest_strain(const kerf_solution *solution, const cell_view *view,
                           double strain[STRAINS])
{
    const size_t first = solution->space->cells[view->cell].first_point;
    double strains[MAX_POINTS][STRAINS];
    int greatest = 0;
    if (!solution->state.points) {
        kerf_cell_strains(view, solution->state.coefficients, strains);
        kerf_subtract_eigenstrains(view->discrete, view->cell, strains);
    }
    for (int q = 0; q < view->count; q++) {
        if (solution->state.points)
            memcpy(strains[q], solution->state.points[first + (size_t)q].point, sizeof strains[q]);
        if (strain_dot(strains[q], strains[q]) > strain_dot(strains[greatest], strains[greatest]))
            greatest = q;
    }
    memcpy(strain, strains[greatest], sizeof strains[greatest]);
    return greatest;
}

/* The strain is halved until it is about as far from the law's limit at every Gauss point. Nearer
 * to the limit, the stress would be rough although the parameters are smooth. */
static bool probe_law(const kerf_solution *solution, int cell, law_probe *probe, kerf_error *error)
{
    cell_view view;
    double greatest[STRAINS];
    kerf_view_cell(solution->cache->discrete, cell, &view);
    const int chosen = greatest_strain(solution, &view, greatest);
    for (int halving = 0; halving <= MOST_HALVINGS; halving++) {
        double least = INFINITY, most = 0;
        probe->fraction = ldexp(1, -halving);
        for (int k = 0; k < STRAINS; k++)
            probe->strain[k] = probe->fraction * greatest[k];
        for (int q = 0; q < view.count; q++) {
            const law_site site =
                kerf_law_site(solution->cache->discrete, cell, q, view.points[q].position);
            law_response response = {0};
            if (!kerf_law_respond(&site, probe->strain, q == chosen, &response, error))
                return false;
            memcpy(probe->stresses[q], response.stress, sizeof response.stress);
            if (q == chosen && response.margin > 0)
                probe->tangent = kerf_tangent_definite(kerf_tangent_copy(response.tangent));
            least = fmin(least, response.margin);
            most = fmax(most, response.margin);
        }
        if (least > most / 2 || (least > 0 && halving > 1))
            return true;
    }
    return kerf_fail(error, KERF_BAD_INPUT, "near (%.6g, %.6g), the law admits no small strain",
                     view.points->position.x, view.points->position.y);
}

/* The squared error if the whole cell were like the sample. A change of stiffness can cost no more
 * than the cell's energy, and a stress at zero strain no more than its own. */
static bool law_oscillation(const oscillation *cell, const data_sample *at, double *squared,
                            kerf_error *error)
{
    const law_probe *probe = cell->probe;
    law_constants constants = cell->material->constants;
    const law_site site = {cell->material, &constants, at->position};
    law_response response;
    if ((cell->material->graded &&
         !kerf_material_constants(cell->material, at->position, &constants, error)) ||
        !kerf_law_respond(&site, probe->strain, false, &response, error))
        return false;
    *squared = cell->norm;
    if (!(response.margin > 0))
        return true;
    for (int q = 0; q < at->count; q++)
        for (int k = 0; k < STRAINS; k++)
            response.stress[k] -= at->weight[q] * probe->stresses[q][k];
    *squared = cell->area * cell->thickness *
               kerf_tangent_compliance(probe->tangent, response.stress) /
               (probe->fraction * probe->fraction);
    if (*squared <= cell->norm)
        return true;
    if (!kerf_law_respond(&site, (const double[STRAINS]){0}, false, &response, error))
        return false;
    const double at_rest =
        response.margin > 0 ? kerf_tangent_compliance(probe->tangent, response.stress) : 0;
    *squared = fmin(*squared, cell->norm + cell->area * cell->thickness * at_rest);
    return true;
}

static bool force_oscillation(const oscillation *cell, const data_sample *at, double *squared,
                              kerf_error *error)
{
    const kerf_vec2 *known =
        cell->discrete->body_forces + cell->discrete->space->cells[cell->cell].first_point;
    kerf_vec2 miss;
    if (!kerf_body_force(cell->discrete->problem, at->position, &miss, error))
        return false;
    for (int q = 0; q < at->count; q++)
        miss = vec2_step(miss, -at->weight[q], known[q]);
    *squared = pow(vec2_length(miss) * cell->area, 2) * cell->thickness / cell->modulus;
    return true;
}

/* Forces that are missed along a side add up across the body. */
static bool add_sample(void *context, const data_sample *at, kerf_error *error)
{
    oscillation *cell = context;
    const double across = 4 * cell->discrete->space->mesh->size / sqrt(cell->area);
    double of_law = 0, of_force = 0;
    if ((cell->probe && !law_oscillation(cell, at, &of_law, error)) ||
        (cell->discrete->body_forces && !force_oscillation(cell, at, &of_force, error)))
        return false;
    cell->of_law += at->fraction * of_law;
    cell->of_force += at->fraction * cell->rule->point[0] * (at->on_side ? across : 1) * of_force;
    return true;
}

/* The squared size of the interpolant's highest terms in s and in t, measured as a miss is. */
static double highest_terms(const oscillation *cell)
{
    const kerf_gauss_rule *rule = cell->rule;
    const int count = rule->count;
    double top[MAX_GAUSS], legendre[MAX_GAUSS], sum = 0;
    for (int q = 0; q < count; q++) {
        kerf_legendre(count - 1, rule->point[q], legendre);
        top[q] = rule->weight[q] * legendre[count - 1];
    }
    for (int line = 0; line < count; line++) {
        double by_s[STRAINS] = {0}, by_t[STRAINS] = {0};
        for (int q = 0; q < count; q++)
            for (int k = 0; k < STRAINS; k++) {
                by_s[k] += top[q] * cell->probe->stresses[line * count + q][k];
                by_t[k] += top[q] * cell->probe->stresses[q * count + line][k];
            }
        sum += rule->weight[line] * (kerf_tangent_compliance(cell->probe->tangent, by_s) +
                                     kerf_tangent_compliance(cell->probe->tangent, by_t));
    }
    return cell->area * cell->thickness * sum / (cell->probe->fraction * cell->probe->fraction);
}

/* A smooth law is missed by far less than its highest terms. That miss is a Legendre polynomial of
 * the next degree, to which the space's strains are orthogonal, so it does next to no harm. In
 * a collapsed cell, whose map has a high power, the terms fall more slowly. */
static double harmful_part(const oscillation *cell)
{
    const double power = fmax(1, cell->discrete->space->cells[cell->cell].map.power);
    const double smooth =
        cell->probe ? calibration.oscillation.smooth * power * power * highest_terms(cell) : 0;
    return cell->of_law * (cell->of_law < smooth ? pow(cell->of_law / smooth, 2) : 1);
}

bool kerf_data_error(const kerf_solution *solution, int cell, double *squared, kerf_error *error)
{
    const discretisation *discrete = solution->cache->discrete;
    const space_cell *leaf = &discrete->space->cells[cell];
    const kerf_material *material = kerf_problem_material(discrete->problem, leaf->address.root);
    const bool varies = material->graded || material->calls_back;
    law_probe probe;
    *squared = 0;
    if (!varies && !discrete->body_forces)
        return true;
    if (varies && !probe_law(solution, cell, &probe, error))
        return false;
    const mesh_jacobian jacobian = kerf_space_mean_jacobian(discrete->space, cell);
    oscillation sum = {.discrete = discrete,
                       .material = material,
                       .rule = kerf_gauss(kerf_element_gauss(&leaf->shape)),
                       .probe = varies ? &probe : NULL,
                       .cell = cell,
                       .area = vec2_cross(jacobian.along_s, jacobian.along_t),
                       .thickness = kerf_cell_thickness(solution, cell),
                       .norm = fabs(solution->state.cell_norms[cell]),
                       .modulus = 2 * fabs(kerf_shear_modulus(solution, cell))};
    const bool ok = kerf_visit_data_samples(discrete->space, cell, add_sample, &sum, error);
    *squared = calibration.oscillation.factor * harmful_part(&sum) + sum.of_force;
    return ok;
}
