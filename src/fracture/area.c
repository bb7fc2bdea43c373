/* The terms of J and of the interaction integrals that are integrals over the area. */
#include "base/quadrature.h"
#include "fracture/integrals.h"

enum { BANDS = 4 };

/* Pieces are halved towards the tip down to this fraction of the radius. */
static const double least_piece = 1e-8;

/* The step of differences in position, as a fraction of the distance from the tip to an
 * obstacle. */
static const double difference_step = 1e-5;

static bool is_graded(const kerf_material *material)
{
    return material->graded || material->calls_back;
}

static law_constants between(const law_constants *a, double fraction, const law_constants *b)
{
    law_constants mixed;
    for (int k = 0; k < LAW_MAX_CONSTANTS; k++)
        mixed.at[k] = a->at[k] + fraction * (b->at[k] - a->at[k]);
    return mixed;
}

/* The derivative of W along the crack at a fixed strain. Near a law's pole the parameters are moved
 * by only a part of their difference, so that the strain stays admissible. */
static bool energy_slope(const tip_domain *domain, const domain_point *at, double *derivative,
                         kerf_error *error)
{
    const kerf_point *point = at->fields;
    const kerf_material *material = domain->material;
    field_sample sample = {point->position,
                           point->displacement,
                           {point->gradient[0][0], point->gradient[1][0]},
                           {point->gradient[0][1], point->gradient[1][1]},
                           .energy = 0};
    kerf_strain_of_sample(material->kinematics, &sample);
    for (int k = 0; k < STRAINS; k++)
        sample.strain[k] -= at->eigenstrain[k];
    const double *strain = sample.strain;
    const double step = difference_step * domain->smooth;
    law_constants here, there;
    law_response response;
    *derivative = 0;
    if (!kerf_material_constants(material, point->position, &here, error) ||
        !kerf_law_respond(&(law_site){material, &here, point->position}, strain, false, &response,
                          error))
        return false;
    const double part = material->calls_back ? 1 : fmin(1, 10 * response.margin);
    for (int sense = -1; sense <= 1 && response.margin > 0; sense += 2) {
        const law_site site = {material, &there,
                               vec2_step(point->position, sense * step, domain->tip->ahead)};
        double energy;
        if (!kerf_material_constants(material, site.position, &there, error))
            return false;
        there = between(&here, part, &there);
        if (!material->law->energy(&site, strain, &energy, error))
            return false;
        *derivative += sense * energy / (2 * step * part);
    }
    /* Only a margin that is lost in rounding comes to this, in cells too small to count. */
    if (!isfinite(*derivative))
        *derivative = 0;
    return true;
}

/* Where the moduli differ from the tip's, the divergence of the flux is the stress that they lack
 * times the derivative of the auxiliary strain, so no gradient of them is needed. */
static void add_interactions(const tip_domain *domain, const domain_point *at, kerf_vec2 force,
                             double area, tip_integrals *sums)
{
    const kerf_vec2 traction = vec2_apply(at->stress, at->grad_q);
    for (auxiliary_kind kind = 0; kind < auxiliary_count(domain); kind++) {
        const auxiliary_field field = domain->fields->auxiliary(domain, kind, 0, at);
        double divergence = vec2_dot(force, field.du[0]);
        if (is_ring(domain))
            divergence -= kerf_ring_interaction(domain, at, &field);
        if (domain->material->graded || domain->has_eigenstrain || is_ring(domain)) {
            const auxiliary_field derivative = domain->fields->auxiliary(domain, kind, 1, at);
            divergence +=
                stress_work(derivative.stress, at->du) - stress_work(at->stress, derivative.du);
        }
        sums->interaction[kind] +=
            area * (vec2_dot(traction, field.du[0]) - kerf_auxiliary_flux(&field, at, at->grad_q) -
                    at->q * divergence);
    }
}

static bool add_point(const tip_domain *domain, const domain_point *at, double area,
                      tip_integrals *sums, kerf_error *error)
{
    const double energy = at->fields->energy;
    const kerf_vec2 traction = vec2_apply(at->stress, at->grad_q);
    kerf_vec2 force;
    double derivative = 0;
    if (at->q == 0)
        return true;
    if (!kerf_body_force(domain->survey->solution->problem, at->fields->position, &force, error) ||
        (is_graded(domain->material) && !energy_slope(domain, at, &derivative, error)))
        return false;
    force = in_tip_components(domain, force);
    derivative -= at->eigenstrain_work;
    derivative -= is_ring(domain) ? kerf_ring_release(domain, at) : 0;
    const kerf_vec2 by_x = whole_derivative(domain, at, 0);
    sums->J += area * (vec2_dot(traction, by_x) - energy * at->grad_q.x -
                       at->q * (derivative + vec2_dot(force, by_x)));
    sums->J2 += area * (vec2_dot(traction, at->du[1]) - energy * at->grad_q.y);
    add_interactions(domain, at, force, area, sums);
    return true;
}

/* A nonlinear law is known only at the solver's own points; the auxiliary fields need more. */
static const kerf_gauss_rule *rule_for(const tip_domain *domain, int cell)
{
    const int own = kerf_element_gauss(&domain->survey->solution->space->cells[cell].shape);
    if (domain->nodal && !domain->material->linear)
        return kerf_gauss(own);
    return kerf_gauss(own < 8 ? 10 : own + 2);
}

static bool add_piece(const tip_domain *domain, const cell_piece *piece, domain_grid *samples,
                      tip_integrals *sums, kerf_error *error)
{
    const kerf_gauss_rule *rule = rule_for(domain, piece->cell);
    const double width = piece->s[1] - piece->s[0], height = piece->t[1] - piece->t[0];
    samples->grid = (grid_part){.cell = piece->cell, .count = {rule->count, rule->count}};
    for (int k = 0; k < rule->count; k++) {
        samples->grid.at[0][k] = piece->s[0] + width * rule->point[k];
        samples->grid.at[1][k] = piece->t[0] + height * rule->point[k];
    }
    bool ok = kerf_sample_domain(domain, samples, error);
    for (int k = 0; ok && k < rule->count * rule->count; k++) {
        const domain_point *at = &samples->points[k];
        const double weight = rule->weight[k % rule->count] * rule->weight[k / rule->count];
        const double area = width * height * vec2_cross(at->jacobian.along_s, at->jacobian.along_t);
        ok = add_point(domain, at, weight * area, sums, error);
    }
    return ok;
}

static bool has_sources(const tip_domain *domain)
{
    return is_graded(domain->material) || domain->has_eigenstrain || is_ring(domain) ||
           kerf_has_body_force(domain->survey->solution->problem);
}

/* A cell that is collapsed onto the tip makes the sources' integrands smooth, unless the auxiliary
 * fields oscillate or its power is odd. Bands that narrow towards the tip then resolve them. */
static bool add_bands(const tip_domain *domain, cell_piece piece, domain_grid *samples,
                      tip_integrals *sums, kerf_error *error)
{
    const int power = domain->survey->solution->space->cells[piece.cell].map.power;
    const bool rough = domain->fields && has_sources(domain) &&
                       (domain->epsilon != 0 || power % 2) && piece.s[0] == 0;
    for (int band = 0; rough && band < BANDS; band++) {
        const cell_piece outer = {
            piece.cell, {piece.s[1] / 5, piece.s[1]}, {piece.t[0], piece.t[1]}};
        if (!add_piece(domain, &outer, samples, sums, error))
            return false;
        piece.s[1] = outer.s[0];
    }
    return add_piece(domain, &piece, samples, sums, error);
}

static bool add_pieces(const tip_domain *domain, const cell_piece *piece, domain_grid *samples,
                       tip_integrals *sums, kerf_error *error)
{
    const piece_extent extent = kerf_piece_extent(domain, piece);
    /* A curved piece may bulge towards the tip, past the chords that its extent is taken from. */
    const bool outside = extent.nearest > domain->radius + extent.size / 4;
    const bool level = extent.farthest < WEIGHT_PLATEAU * domain->radius;
    if (!domain->nodal && (outside || (level && !has_sources(domain))))
        return true;
    const bool closes = kerf_closes_on_tip(domain, piece->cell);
    const bool singular = domain->material->linear && extent.size > 1.5 * extent.nearest &&
                          extent.size > least_piece * domain->radius && !closes;
    if (!singular && (domain->nodal || extent.size < domain->radius / 4))
        return closes ? add_bands(domain, *piece, samples, sums, error)
                      : add_piece(domain, piece, samples, sums, error);
    cell_piece parts[4];
    for (int k = 0, count = kerf_divide_piece(domain, piece, parts); k < count; k++)
        if (!add_pieces(domain, &parts[k], samples, sums, error))
            return false;
    return true;
}

static bool adds_nothing(const tip_domain *domain, int cell)
{
    double q[4];
    if (!domain->nodal)
        return false;
    kerf_corner_weights(domain, cell, q);
    const double sum = q[0] + q[1] + q[2] + q[3];
    return sum == 0 || (sum == 4 && !has_sources(domain));
}

bool kerf_integrate_area(const tip_domain *domain, domain_grid *samples, tip_integrals *sums,
                         kerf_error *error)
{
    for (const int *cell = domain->cells; cell < domain->cells + domain->cell_count; cell++)
        if (!adds_nothing(domain, *cell) &&
            !add_pieces(domain, &(cell_piece){*cell, {0, 1}, {0, 1}}, samples, sums, error))
            return false;
    return true;
}
