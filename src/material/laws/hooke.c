/* Hooke's law: q = xi/A. */
#include "material/law.h"

static bool respond(const law_site *site, const double strain[3], bool with_tangent,
                    law_response *response, kerf_error *error)
{
    (void)with_tangent, (void)error;
    const double derivative = 1 / law_a(site);
    kerf_bulk_response(site, strain, derivative * strain[0], derivative, response);
    return true;
}

static bool store(const law_site *site, const double strain[3], double *energy, kerf_error *error)
{
    (void)error;
    *energy = kerf_bulk_energy(site, strain, strain[0] * strain[0] / (2 * law_a(site)));
    return true;
}

const law kerf_hooke_law = {"hooke", {"E", "nu"}, "the range of numbers", respond, store, NULL};
