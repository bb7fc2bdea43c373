/* The tip fields of an isotropic material in the plane, from Muskhelishvili's potentials Phi = a
 * z^p and Omega = +-a z^p:
 *
 *     2 mu d(ux + i uy)/dx = kappa Phi(z) - Omega(z*) - (z - z*) Phi'(z)*
 *
 * They use the moduli at the tip everywhere, so they are compatible and in equilibrium. */
#include "fracture/fields/fields.h"

/* The stress for a gradient, by the moduli at the tip. */
static kerf_tensor tip_stress(const tip_domain *domain, const kerf_vec2 du[2])
{
    const double mean = domain->bulk * (du[0].x + du[1].y);
    const double excess = domain->shear * (du[0].x - du[1].y);
    return (kerf_tensor){mean + excess, mean - excess, domain->shear * (du[0].y + du[1].x)};
}

auxiliary_field kerf_potential_field(const tip_domain *domain, double y, double complex phi,
                                     double complex derivative, double complex omega)
{
    const double kappa = 1 + 2 * domain->shear / domain->bulk;
    const double complex skew = 2 * I * y * conj(derivative);
    const double complex dx = (kappa * phi - omega - skew) / (2 * domain->shear);
    const double complex dy =
        I * (kappa * phi + omega - 2 * conj(phi) + skew) / (2 * domain->shear);
    auxiliary_field field = {.du = {{creal(dx), cimag(dx)}, {creal(dy), cimag(dy)}}};
    field.stress = tip_stress(domain, field.du);
    return field;
}

static auxiliary_field auxiliary(const tip_domain *domain, auxiliary_kind kind, int order,
                                 const domain_point *at)
{
    const double complex z = at->offset.x + I * at->offset.y;
    const double r = vec2_length(at->offset);
    const bool force = kind == TIP_FORCE;
    const double complex a = force ? -1 / (4 * M_PI) : (kind == MODE_I ? 1 : -I) / sqrt(8 * M_PI);
    const double complex inverse = conj(z) / (r * r);
    double complex power =
        force ? inverse : (cos(at->angle / 2) - I * sin(at->angle / 2)) / sqrt(r);
    double exponent = force ? -1 : -0.5;
    for (int k = 0; k < order; k++)
        power *= exponent-- * inverse;

    const double complex phi = a * power, omega = (force ? -a : a) * conj(power);
    return kerf_potential_field(domain, at->offset.y, phi, exponent * phi * inverse, omega);
}

static void read_factors(const tip_domain *domain, const double *interactions,
                         const tip_loads *loads, kerf_fracture *values)
{
    values->KI = tip_modulus(domain) * interactions[MODE_I] / 2;
    values->KII = domain->tip->mirrored ? 0 : tip_modulus(domain) * interactions[MODE_II] / 2;
    values->T = tip_modulus(domain) * interactions[TIP_FORCE] + loads->normal;
}

static double release_rate(const tip_domain *domain, const kerf_fracture *values)
{
    return (values->KI * values->KI + values->KII * values->KII) / tip_modulus(domain);
}

/* A closed crack kinks as if K_I were zero, and a K_II that is only error turns nothing. */
static double hoop_stress_angle(const kerf_fracture *values)
{
    const double opening = fmax(values->KI, 0), sliding = values->KII;
    if (fabs(sliding) <= -values->error * values->KI || sliding == 0)
        return 0;
    return 2 * atan2(-2 * sliding, opening + hypot(opening, sqrt(8) * sliding));
}

static void find_kink(const tip_domain *domain, kerf_fracture *values)
{
    values->J2 = -2 * values->KI * values->KII / tip_modulus(domain);
    values->kink = hoop_stress_angle(values);
}

const tip_fields kerf_isotropic_fields = {AUXILIARY_COUNT, auxiliary, read_factors,
                                          release_rate,    find_kink, NULL};
