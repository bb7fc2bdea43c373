/* The pressure-dependent law: xi = A q + B q^2, on the branch through q = 0. */
#include "material/law.h"

#include <math.h>

/* The square of the margin (A + 2 B q)/A, which vanishes at the turning point. */
static double discriminant(const law_site *site, double xi)
{
    return 1 + 4 * law_b(site) * xi / (law_a(site) * law_a(site));
}

static double stress_trace(const law_site *site, double xi)
{
    return 2 * xi / (law_a(site) * (1 + sqrt(discriminant(site, xi))));
}

static bool respond(const law_site *site, const double strain[3], bool with_tangent,
                    law_response *response, kerf_error *error)
{
    (void)with_tangent, (void)error;
    const double margin = sqrt(fmax(discriminant(site, strain[0]), 0));
    if (margin > 0)
        kerf_bulk_response(site, strain, stress_trace(site, strain[0]), 1 / (law_a(site) * margin),
                           response);
    response->margin = margin;
    return true;
}

static bool store(const law_site *site, const double strain[3], double *energy, kerf_error *error)
{
    (void)error;
    const double q = stress_trace(site, strain[0]);
    *energy = kerf_bulk_energy(site, strain, q * q * (law_a(site) / 2 + 2 * law_b(site) * q / 3));
    return true;
}

const law kerf_pressure_law = {"pressure", {"E", "nu", "beta"}, "its turning point", respond, store,
                               NULL};
