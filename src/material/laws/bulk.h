/* What the isotropic laws share whose shear is linear and whose q = tr T depends on xi = tr eps
 * alone:  T = (eps - xi I/d)/E1 + q(xi) I/d. */
#ifndef KERF_MATERIAL_LAWS_BULK_H
#define KERF_MATERIAL_LAWS_BULK_H

#include "material/law.h"

/* E1 = (1 + nu)/E, E2 = -nu/E, A = E1 + d E2 and B = d E2 beta. */
typedef struct {
    double E1, E2, beta, A, B;
} bulk_constants;

bulk_constants kerf_bulk_constants(double E1, double E2, double beta, int dimension);

/* For the parameters E, nu and, if the law has it, beta. */
bool kerf_bulk_prepare(const double *values, int dimension, void *constants, kerf_error *error);

/* Such a law is Hooke's where beta, its third parameter, vanishes. */
unsigned kerf_linear_without_beta(const bool *vanishes);

/* T = 2 shear (eps - xi I/d) + q I/d, with a margin of 1. `derivative` is dq/dxi. */
static inline void kerf_isotropic_response(int dimension, const double strain[STRAINS],
                                           double shear, double q, double derivative,
                                           law_response *response)
{
    const double mean = dimension == 2 ? 1.0 / 2 : 1.0 / 3, spill = shear * (1 - 2 * mean);
    *response = (law_response){
        .stress = {spill * strain[0] - shear * strain[3] + mean * q, shear * strain[1],
                   shear * strain[2], shear * (3 * strain[3] - strain[0])},
        .tangent = {{spill + mean * derivative, 0, 0, -shear},
                    {0, shear, 0, 0},
                    {0, 0, shear, 0},
                    {-shear, 0, 0, 3 * shear}},
        .margin = 1,
    };
}

/* The same for a site whose constants start with bulk_constants. */
static inline void kerf_bulk_response(const law_site *site, const double strain[STRAINS], double q,
                                      double derivative, law_response *response)
{
    const bulk_constants *k = site->constants;
    kerf_isotropic_response(law_dimension(site), strain, 0.5 / k->E1, q, derivative, response);
}

/* 2 dev eps : dev eps. */
double kerf_distortion(int dimension, const double strain[STRAINS]);

double kerf_bulk_energy(const law_site *site, const double strain[STRAINS], double integral_of_q);

/* The energy for q = xi/(A + B xi). */
bool kerf_density_energy(const law_site *site, const double strain[STRAINS], double *energy,
                         kerf_error *error);

/* (z - log(1 + z))/z^2, with all its digits near zero. */
double kerf_log_remainder(double z);

#endif
