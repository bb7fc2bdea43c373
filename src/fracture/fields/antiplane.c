/* The tip field of mode III. With G the matrix of shear moduli in the tip's frame, m = sqrt(det G),
 * mu = (i m - Gxy)/Gyy and z = x + mu y, a unit K_III has
 *
 *     (sxz, syz) = Re (-mu, 1) (2 pi z)^(-1/2),   m grad uz = Im (1, mu) (2 pi z)^(-1/2),
 *
 * and J = K_III^2/(2 m). Ahead of the tip uz is zero, so the same holds on each side of an
 * interface, and J has the mean of 1/m. */
#include "fracture/fields/fields.h"

static bool prepare(tip_domain *domain, const law_response *rest, kerf_error *error)
{
    const kerf_tensor g = {rest->tangent[1][1], rest->tangent[2][2], rest->tangent[1][2]};
    const kerf_vec2 across = vec2_left(domain->tip->ahead), pull = vec2_apply(g, across);
    domain->shear = sqrt(g.xx * g.yy - g.xy * g.xy);
    domain->mu[0] =
        (I * domain->shear - vec2_dot(pull, domain->tip->ahead)) / vec2_dot(pull, across);
    return kerf_check_mirror(domain, fabs(creal(domain->mu[0])) / cabs(domain->mu[0]), error);
}

static auxiliary_field auxiliary(const tip_domain *domain, auxiliary_kind kind, int order,
                                 const domain_point *at)
{
    (void)kind;
    const double complex mu = domain->mu[0];
    const double complex root = kerf_inverse_root(at->offset.x + mu * at->offset.y, at);
    const double complex f = (order ? -root * root * root / 2 : root) / sqrt(2 * M_PI);
    return (auxiliary_field){
        .du = {{cimag(f) / domain->shear, 0}, {cimag(mu * f) / domain->shear, 0}},
        .stress = {.xx = -creal(mu * f), .xy = creal(f)}};
}

static double modulus(const tip_domain *domain)
{
    return domain->other ? 2 / (1 / domain->shear + 1 / domain->other->shear) : domain->shear;
}

static void read_factors(const tip_domain *domain, const double *interactions,
                         const tip_loads *loads, kerf_fracture *values)
{
    (void)loads;
    values->KIII = modulus(domain) * interactions[0];
}

static double release_rate(const tip_domain *domain, const kerf_fracture *values)
{
    return values->KIII * values->KIII / (2 * modulus(domain));
}

/* Tearing turns no crack within the plane. */
static void find_kink(const tip_domain *domain, kerf_fracture *values)
{
    values->J2 = creal(domain->mu[0]) * values->J + 0.0;
    values->kink = 0;
}

const tip_fields kerf_antiplane_fields = {1,         auxiliary, read_factors, release_rate,
                                          find_kink, prepare};
