/* Hooke's law: q = xi/A. */
#include "material/laws/bulk.h"

static bool respond(const law_site *site, const double strain[STRAINS], bool with_tangent,
                    law_response *response, kerf_error *error)
{
    (void)with_tangent, (void)error;
    const bulk_constants *k = site->constants;
    const double modulus = 1 / k->A;
    kerf_bulk_response(site, strain, modulus * strain[0], modulus, response);
    return true;
}

static bool energy(const law_site *site, const double strain[STRAINS], double *stored,
                   kerf_error *error)
{
    (void)error;
    const bulk_constants *k = site->constants;
    *stored = kerf_bulk_energy(site, strain, strain[0] * strain[0] / (2 * k->A));
    return true;
}

const law kerf_hooke_law = {
    .name = "hooke",
    .parameters = {{"E", MODULUS, .typical = 1}, {"nu", POISSON_RATIO, .typical = 0.3}},
    .traits = LAW_LINEAR | LAW_POTENTIAL | LAW_ISOTROPIC,
    .constants_size = sizeof(bulk_constants),
    .prepare = kerf_bulk_prepare,
    .respond = respond,
    .energy = energy,
};
