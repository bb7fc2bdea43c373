/* The density-dependent law as it was published: T = eps/E1 - E2 xi I (1 + beta xi)/(A + B xi). */
#include "material/law.h"

static bool respond(const law_site *site, const double strain[3], bool with_tangent,
                    law_response *response, kerf_error *error)
{
    (void)with_tangent, (void)error;
    const law_constants *k = site->constants;
    const double xi = strain[0], A = law_a(site), B = law_b(site), below = A + B * xi;
    const double factor = site->material->dimension * k->e2;
    const double ratio = xi * (1 + k->a2 * xi) / below;
    const double derivative = (1 + 2 * k->a2 * xi - B * ratio) / below;
    kerf_bulk_response(site, strain, xi / k->e1 - factor * ratio, 1 / k->e1 - factor * derivative,
                       response);
    response->margin = below / A;
    return true;
}

static bool store(const law_site *site, const double strain[3], double *energy, kerf_error *error)
{
    (void)error;
    const law_constants *k = site->constants;
    const double xi = strain[0], A = law_a(site);
    /* d E2 (1 + beta xi) = (A + B xi) - E1, so q = (1/E1 - 1) xi + E1 xi/(A + B xi). */
    const double mean = (1 / k->e1 - 1) / 2 + k->e1 / A * kerf_log_remainder(law_b(site) * xi / A);
    *energy = kerf_bulk_energy(site, strain, mean * xi * xi);
    return true;
}

const law kerf_published_law = {"density", {"E", "nu", "beta"}, "its pole", respond, store, NULL};
