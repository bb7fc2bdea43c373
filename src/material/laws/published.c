/* The density-dependent law as it was published: T = eps/E1 - E2 xi I (1 + beta xi)/(A + B xi). */
#include "material/laws/bulk.h"

static bool respond(const law_site *site, const double strain[STRAINS], bool with_tangent,
                    law_response *response, kerf_error *error)
{
    (void)with_tangent, (void)error;
    const bulk_constants *k = site->constants;
    const double xi = strain[0], below = k->A + k->B * xi, factor = law_dimension(site) * k->E2;
    const double ratio = xi * (1 + k->beta * xi) / below;
    const double derivative = (1 + 2 * k->beta * xi - k->B * ratio) / below;
    kerf_bulk_response(site, strain, xi / k->E1 - factor * ratio, 1 / k->E1 - factor * derivative,
                       response);
    response->margin = below / k->A;
    return true;
}

static bool energy(const law_site *site, const double strain[STRAINS], double *stored,
                   kerf_error *error)
{
    (void)error;
    const bulk_constants *k = site->constants;
    const double xi = strain[0];
    /* d E2 (1 + beta xi) = (A + B xi) - E1, so q = (1/E1 - 1) xi + E1 xi/(A + B xi). */
    const double mean = (1 / k->E1 - 1) / 2 + k->E1 / k->A * kerf_log_remainder(k->B * xi / k->A);
    *stored = kerf_bulk_energy(site, strain, mean * xi * xi);
    return true;
}

const law kerf_published_law = {
    .name = "density",
    .form = "published",
    .parameters = {{"E", MODULUS, .typical = 1},
                   {"nu", POISSON_RATIO, .typical = 0.3},
                   {"beta", ANY_NUMBER, .typical = 2}},
    .traits = LAW_POTENTIAL | LAW_ISOTROPIC,
    .limit = "its pole",
    .constants_size = sizeof(bulk_constants),
    .prepare = kerf_bulk_prepare,
    .respond = respond,
    .energy = energy,
    .special_traits = kerf_linear_without_beta,
};
