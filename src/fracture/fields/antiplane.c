/* The tip field of mode III. For a unit K_III, with z = x + i y in the tip's frame,
 *
 *     syz + i sxz = mu (duz/dy + i duz/dx) = (2 pi z)^(-1/2),      J = K_III^2/(2 mu). */
#include "fracture/domain.h"

#include <complex.h>

static auxiliary_field auxiliary(const tip_domain *domain, auxiliary_kind kind, int order,
                                 const domain_point *at)
{
    (void)kind;
    double complex stress = cexp(-I * at->angle / 2) / sqrt(2 * M_PI * vec2_length(at->offset));
    if (order == 1)
        stress /= -2 * (at->offset.x + I * at->offset.y);
    return (auxiliary_field){
        .du = {{cimag(stress) / domain->shear, 0}, {creal(stress) / domain->shear, 0}},
        .stress = {.xx = cimag(stress), .xy = creal(stress)}};
}

static void read_factors(const tip_domain *domain, const double *interactions,
                         kerf_fracture *values)
{
    values->KIII = domain->shear * interactions[0];
}

static double release_rate(const tip_domain *domain, const kerf_fracture *values)
{
    return values->KIII * values->KIII / (2 * domain->shear);
}

/* Tearing turns no crack within the plane. */
static void find_kink(const tip_domain *domain, kerf_fracture *values)
{
    (void)domain;
    values->J2 = values->kink = 0;
}

const tip_fields kerf_antiplane_fields = {1, auxiliary, read_factors, release_rate, find_kink};
