/* The tip fields of a crack between two isotropic materials, in Rice's form. Ahead of the tip,
 *
 *     syy + i sxy = K r^(i eps)/sqrt(2 pi r),      J = (1/E1' + 1/E2') |K|^2/(2 cosh^2(pi eps)),
 *
 * with material 1 on the left. There, Phi and Omega are K* z^(-1/2 - i eps) exp(-+pi eps) over
 * sqrt(8 pi) cosh(pi eps); on the right the two exponentials change places. The force at the tip is
 * shared in proportion to E', which strains both sides alike along the interface. */
#include "fracture/fields/fields.h"

static double force_fraction(const tip_domain *side)
{
    return tip_modulus(side) / (tip_modulus(side) + tip_modulus(side->other));
}

static auxiliary_field auxiliary(const tip_domain *domain, auxiliary_kind kind, int order,
                                 const domain_point *at)
{
    const double complex inverse = complex_inverse(at->offset.x + I * at->offset.y);
    if (kind == TIP_FORCE) {
        const double complex phi =
            -force_fraction(domain) / (2 * M_PI) * (order ? -inverse * inverse : inverse);
        return kerf_potential_field(domain, at->offset.y, phi, -(1 + order) * phi * inverse,
                                    -conj(phi));
    }
    const double epsilon = domain->epsilon, r = vec2_length(at->offset);
    const double growth = exp(epsilon * (at->angle - (domain->tip->face ? -M_PI : M_PI)));
    const double complex exponent = -0.5 - I * epsilon, root = cexp(-I * at->angle / 2);
    const double complex a = (kind == MODE_I ? 1 : -I) * cexp(-I * epsilon * log(r)) /
                             (sqrt(8 * M_PI * r) * cosh(M_PI * epsilon));
    const double complex phi = a * root * growth * (order ? exponent * inverse : 1);
    const double complex omega = a * conj(root) / growth * (order ? exponent * conj(inverse) : 1);
    return kerf_potential_field(domain, at->offset.y, phi, (exponent - order) * phi * inverse,
                                omega);
}

/* eps = atanh(beta)/pi, with Dundurs's beta. It is known once both sides have their moduli. */
static bool prepare(tip_domain *domain, const law_response *rest, kerf_error *error)
{
    (void)rest, (void)error;
    const tip_domain *left = domain->tip->face ? domain->other : domain, *right = left->other;
    const double beta =
        (1 / left->bulk - 1 / right->bulk) / (4 / tip_modulus(left) + 4 / tip_modulus(right));
    domain->epsilon = atanh(beta) / M_PI;
    return true;
}

/* J over |K|^2. */
static double compliance(const tip_domain *domain)
{
    return (1 / tip_modulus(domain) + 1 / tip_modulus(domain->other)) /
           (2 * pow(cosh(M_PI * domain->epsilon), 2));
}

/* The force's integral is the weighted mean of the sides' exx, less their free strain, plus syy
 * times the gap that the force opens between the faces. */
static double t_stress(const tip_domain *side, double interaction, double normal)
{
    const tip_domain *other = side->other;
    const double mismatch = side->free_du[0].x - other->free_du[0].x;
    const double excess = normal * (1 / other->bulk - 1 / side->bulk) / 2;
    return normal + tip_modulus(side) * (interaction + force_fraction(other) * (excess - mismatch));
}

static void read_factors(const tip_domain *domain, const double *interactions,
                         const tip_loads *loads, kerf_fracture *values)
{
    values->KI = interactions[MODE_I] / (2 * compliance(domain));
    values->KII = interactions[MODE_II] / (2 * compliance(domain));
    values->T = t_stress(domain, interactions[TIP_FORCE], loads->normal);
    values->T_right = t_stress(domain->other, interactions[TIP_FORCE], loads->normal);
    values->epsilon = domain->epsilon;
}

static double release_rate(const tip_domain *domain, const kerf_fracture *values)
{
    return compliance(domain) * (values->KI * values->KI + values->KII * values->KII);
}

const tip_fields kerf_bimaterial_fields = {AUXILIARY_COUNT, auxiliary, read_factors, release_rate,
                                           .prepare = prepare};
