/* Data oscillation: the error of knowing a material or a body force only at the Gauss points. A
 * jump or a peak in a user's function can lie between them, where the equations never feel it. So
 * each function is also sampled just inside a cell's sides and, in a large cell, on a grid. With I
 * the interpolant through the Gauss points, e a strain of the cell's and C the tangent there,
 *
 *     osc^2 = integral of |stress(e, x) - I stress(e, .)|^2 in C^-1  +  h^2 |f - I f|^2 / modulus.
 *
 * Only a law's responses enter, so this holds for any law in any units. For smooth functions it
 * adds next to nothing. */
#include "assembly/kernel.h"
#include "assembly/thermal/eigenstrains.h"
#include "base/quadrature.h"
#include "base/vec2.h"
#include "estimate/estimate.h"
#include "material/tangent.h"

#include <string.h>

enum { SAMPLES_ACROSS = 96 /* the body */, MOST_HALVINGS = 30 };

static const double inset = 1e-6;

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
    double squared;
} oscillation;

/* A place in the cell, with the weights that interpolate there from its Gauss points. */
typedef struct {
    kerf_vec2 position;
    double weight[MAX_POINTS];
    int count;
    size_t first;
} sample;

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
static bool law_oscillation(const oscillation *cell, const sample *at, double *squared,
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

static bool force_oscillation(const oscillation *cell, const sample *at, double *squared,
                              kerf_error *error)
{
    kerf_vec2 miss;
    if (!kerf_body_force(cell->discrete->problem, at->position, &miss, error))
        return false;
    for (int q = 0; q < at->count; q++)
        miss = vec2_step(miss, -at->weight[q], cell->discrete->body_forces[at->first + (size_t)q]);
    *squared = pow(vec2_length(miss) * cell->area, 2) * cell->thickness / cell->modulus;
    return true;
}

/* Adds a sample that stands for `fraction` of the cell. Forces that are missed add up across the
 * body, by `reach` of the cell's area. */
static bool add_sample(oscillation *cell, double s, double t, double fraction, double reach,
                       kerf_error *error)
{
    const kerf_space *space = cell->discrete->space;
    const int gauss = cell->rule->count;
    double across[MAX_GAUSS], up[MAX_GAUSS], of_law = 0, of_force = 0;
    sample at;
    at.position = kerf_space_position(space, cell->cell, s, t);
    at.count = gauss * gauss;
    at.first = space->cells[cell->cell].first_point;
    kerf_gauss_interpolation(cell->rule, s, across);
    kerf_gauss_interpolation(cell->rule, t, up);
    for (int q = 0; q < at.count; q++)
        at.weight[q] = across[q % gauss] * up[q / gauss];
    if ((cell->probe && !law_oscillation(cell, &at, &of_law, error)) ||
        (cell->discrete->body_forces && !force_oscillation(cell, &at, &of_force, error)))
        return false;
    cell->squared += fraction * (of_law + reach * of_force);
    return true;
}

static bool sample_cell(oscillation *cell, const mesh_jacobian *jacobian, kerf_error *error)
{
    const double middle = 0.5, size = cell->discrete->space->mesh->size,
                 unseen = cell->rule->point[0];
    bool ok = true;
    for (int side = 0; ok && side < 4; side++) {
        const double across = kerf_side_is_far(side) ? 1 - inset : inset;
        if (kerf_side_is_point(cell->discrete->space->cells[cell->cell].map, side))
            continue;
        ok = add_sample(cell, side % 2 ? across : middle, side % 2 ? middle : across, unseen,
                        4 * unseen * size / sqrt(cell->area), error);
    }
    const int columns = 1 + (int)(SAMPLES_ACROSS * vec2_length(jacobian->along_s) / size);
    const int rows = 1 + (int)(SAMPLES_ACROSS * vec2_length(jacobian->along_t) / size);
    const bool large = columns > cell->rule->count || rows > cell->rule->count;
    for (int k = 0; ok && large && k < columns * rows; k++) {
        const int column = k % columns, row = k / columns;
        ok = add_sample(cell, (column + 0.5) / columns, (row + 0.5) / rows, 1.0 / (columns * rows),
                        unseen, error);
    }
    return ok;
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
    const bool ok = sample_cell(&sum, &jacobian, error);
    *squared = sum.squared;
    return ok;
}
