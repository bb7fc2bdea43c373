/* The errors of J, K and T: what the cells' errors do to them, and by how much two weights, and J
 * and K, disagree. */
#include "fracture/measurement.h"

/* A nodal weight falls from 1 to 0 within a cell or two: about this fraction of the radius. */
static const double fall = 0.4;

/* J is the derivative of the energy, so its error is that of the energy over the length in which
 * the field changes as the tip moves: that of the weight's fall near the tip, and the distance to
 * an obstacle farther out. That change falls as the square of the distance, so of n cracks each
 * feels about 1/n of the error beyond its own surroundings. Errors of quadrature have either sign,
 * so they add in squares. */
static double error_in_j(crack_survey *survey, const tip_domain *domain, double radius)
{
    const kerf_space *space = survey->solution->space;
    const kerf_vec2 tip = domain->tip->position;
    int **near = &survey->scratch->near;
    const double reach = 1.5 * fmax(radius, domain->smooth);
    const int count = kerf_mesh_cells_near(space->mesh, tip, reach, &survey->pool, near);
    double ring = 0, close = 0, misplaced = 0;
    for (int k = 0; k < count; k++)
        for (int i = survey->first_cell[(*near)[k]]; i < survey->first_cell[(*near)[k] + 1]; i++) {
            const int cell = survey->root_cells[i];
            const double distance = vec2_distance(kerf_space_position(space, cell, 0.5, 0.5), tip);
            if (distance < reach && survey->misplaced)
                misplaced = hypot(misplaced, survey->misplaced[cell]);
            if (distance < reach)
                *(distance > radius / 8 && distance < 1.5 * radius ? &ring : &close) +=
                    survey->cell_errors[cell];
        }
    const double far = (survey->error_sum - ring - close) / fmax(1, survey->tip_count / 2.0);
    const double sum =
        (ring + misplaced) / (fall * fmin(radius, domain->smooth)) + (close + far) / domain->smooth;
    return (domain->tip->mirrored ? 2 : 1) * sum /
           kerf_thickness(domain->material->kinematics, tip);
}

/* How fast the moduli change at the tip, as a fraction of themselves per length. */
static bool add_grading(const tip_domain *domain, double *grading, kerf_error *error)
{
    const crack_tip *tip = domain->tip;
    const kerf_vec2 steps[] = {{0, 0}, tip->ahead, vec2_left(tip->ahead)};
    const double length = 1e-3 * domain->smooth;
    law_response at[3];
    for (int k = 0; k < 3 && domain->material->graded; k++) {
        const double inwards = k == 2 && tip->face ? -length : length;
        if (!kerf_material_at_rest(domain->material, vec2_step(tip->position, inwards, steps[k]),
                                   &at[k], error))
            return false;
        for (int i = 0; i < 3; i += 2)
            for (int j = 0; j < 3; j++)
                *grading += fabs(at[k].tangent[i][j] - at->tangent[i][j]) /
                            (2 * length * sqrt(at->tangent[i][i] * at->tangent[j][j]));
    }
    *grading += is_ring(domain) ? 1 / tip->position.x : 0;
    return true;
}

/* By how much J and K disagree, and what the change of K between two radii does to J. */
static double factor_mismatch(const tip_domain *domain, const kerf_fracture *values,
                              const kerf_fracture *second)
{
    if (!domain->fields)
        return 0;
    const kerf_fracture change = {.KI = values->KI - second->KI,
                                  .KII = values->KII - second->KII,
                                  .KIII = values->KIII - second->KIII};
    const double release = domain->fields->release_rate(domain, values);
    return fmax(fabs(values->J - release),
                sqrt(release) * sqrt(domain->fields->release_rate(domain, &change)));
}

bool kerf_estimate_tip_errors(crack_survey *survey, const measurement *work,
                              const kerf_fracture *second, kerf_fracture *values, kerf_error *error)
{
    const tip_domain *domain = &work->domain;
    const crack_tip *tip = domain->tip;
    double grading = 0;
    for (int k = 0; k < side_count(domain); k++) {
        const tip_domain side = kerf_domain_side(domain, k);
        if (!add_grading(&side, &grading, error))
            return false;
    }
    const double from_cells =
        error_in_j(survey, domain, values->radius) + kerf_error_of_edges(domain, values->radius);
    const double modulus =
                     fmax(tip_modulus(domain), tip_modulus(domain->other ? domain->other : domain)),
                 size = fabs(values->J);
    const double shift = vec2_distance(tip->stated, tip->position) / domain->smooth;
    double absolute = fmax(fabs(values->J - second->J), factor_mismatch(domain, values, second));
    /* In heat flow J only tells how well the tip is resolved, and has no terms for films. */
    absolute = domain->material->kinematics->conducts ? 0 : absolute;
    absolute += from_cells + (shift + 5 * work->miss + 1e-13) * size;
    values->error = absolute > 0 ? absolute / fmax(size, absolute) : 0;

    const double stress = sqrt(modulus * fmax(size, absolute) / values->radius);
    const double pull = work->loads.outwards[0] + work->loads.outwards[1];
    if (fabs(pull) > 1e-7 * (stress + fabs(values->T)))
        values->T = values->T_right = NAN;
    /* Graded moduli let the error in the tip's own cells into T at first order. */
    values->T_error = fmax(fabs(values->T - second->T), fabs(values->T_right - second->T_right)) +
                      values->error * stress +
                      grading * sqrt(modulus * absolute * domain->smooth) / 8;
    return kerf_pool_ok(&survey->pool, error);
}
