/* What the tip fields share. */
#ifndef KERF_FRACTURE_FIELDS_FIELDS_H
#define KERF_FRACTURE_FIELDS_FIELDS_H

#include "fracture/integrals.h"

#include <complex.h>

static inline double complex complex_inverse(double complex z)
{
    return conj(z) / (creal(z) * creal(z) + cimag(z) * cimag(z));
}

/* z^-1/2 for z = x + mu y, on the branch that follows the point's angle past a curved face. */
static inline double complex kerf_inverse_root(double complex z, const domain_point *at)
{
    const double size = sqrt(creal(z) * creal(z) + cimag(z) * cimag(z));
    const double larger = sqrt((size + fabs(creal(z))) / 2), other = cimag(z) / (2 * larger);
    const double complex root = creal(z) >= 0 ? larger - I * other : other - I * larger;
    const bool flip = creal(z) >= 0 ? fabs(at->angle) > M_PI : at->angle < 0;
    return (flip ? -root : root) / size;
}

/* The field of Muskhelishvili's potentials Phi(z) and Omega(z*), given also Phi'(z). */
auxiliary_field kerf_potential_field(const tip_domain *domain, double y, double complex phi,
                                     double complex derivative, double complex omega);

/* Refuses a half model whose material differs from its mirror image by the fraction `skew`. */
static inline bool kerf_check_mirror(const tip_domain *domain, double skew, kerf_error *error)
{
    return !domain->tip->mirrored || skew < 10 * STRAIGHT_TURN ||
           kerf_fail(error, KERF_BAD_INPUT,
                     "the material's axes are oblique to the line of symmetry at the tip (%.6g, "
                     "%.6g), so the body is not symmetric about it; model the whole body",
                     domain->tip->stated.x, domain->tip->stated.y);
}

#endif
