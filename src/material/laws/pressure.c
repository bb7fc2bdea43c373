/* The pressure-dependent law: xi = A q + B q^2, on the branch through q = 0. */
#include "material/laws/bulk.h"

#include <math.h>

/* The square of the margin (A + 2 B q)/A, which vanishes at the turning point. */
static double discriminant(const bulk_constants *k, double xi)
{
    return 1 + 4 * k->B * xi / (k->A * k->A);
}

static double stress_trace(const bulk_constants *k, double xi)
{
    return 2 * xi / (k->A * (1 + sqrt(discriminant(k, xi))));
}

static bool respond(const law_site *site, const double strain[STRAINS], bool with_tangent,
                    law_response *response, kerf_error *error)
{
    (void)with_tangent, (void)error;
    const bulk_constants *k = site->constants;
    const double margin = sqrt(fmax(discriminant(k, strain[0]), 0));
    if (margin > 0)
        kerf_bulk_response(site, strain, stress_trace(k, strain[0]), 1 / (k->A * margin), response);
    response->margin = margin;
    return true;
}

static bool energy(const law_site *site, const double strain[STRAINS], double *stored,
                   kerf_error *error)
{
    (void)error;
    const bulk_constants *k = site->constants;
    const double q = stress_trace(k, strain[0]);
    *stored = kerf_bulk_energy(site, strain, q * q * (k->A / 2 + 2 * k->B * q / 3));
    return true;
}

const law kerf_pressure_law = {
    .name = "pressure",
    .parameters = {{"E", MODULUS, .typical = 1},
                   {"nu", POISSON_RATIO, .typical = 0.3},
                   {"beta", ANY_NUMBER, .typical = 2}},
    .traits = LAW_POTENTIAL | LAW_ISOTROPIC | LAW_ENDS,
    .limit = "its turning point",
    .constants_size = sizeof(bulk_constants),
    .prepare = kerf_bulk_prepare,
    .respond = respond,
    .energy = energy,
    .special_traits = kerf_linear_without_beta,
};
