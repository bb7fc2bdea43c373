/* The density-dependent law: q = xi/(A + B xi), or a b = 1 with a = 1 + B xi/A and b = 1 - B q. */
#include "material/law.h"

#include <math.h>

/* No step may take more than this share of a or of b. */
static const double least_kept = 0.1;

/* Below this, a has no digits left. */
static const double least_margin = 1e-14;

static void linearise(const law_site *site, const double strain[3], double b,
                      law_response *response)
{
    const double A = law_a(site), a = 1 + law_b(site) * strain[0] / A;
    kerf_bulk_response(site, strain, strain[0] / (A * a), b / (A * a), response);
    response->margin = a;
}

static bool respond(const law_site *site, const double strain[3], bool with_tangent,
                    law_response *response, kerf_error *error)
{
    (void)with_tangent, (void)error;
    linearise(site, strain, 1 / (1 + law_b(site) * strain[0] / law_a(site)), response);
    return true;
}

static bool store(const law_site *site, const double strain[3], double *energy, kerf_error *error)
{
    (void)error;
    const double xi = strain[0], A = law_a(site);
    *energy =
        kerf_bulk_energy(site, strain, xi * xi / A * kerf_log_remainder(law_b(site) * xi / A));
    return true;
}

/* Newton's method on a b = 1 with both as unknowns. It cannot cross the pole, and its tangent stays
 * positive. A carried-over state trusts the stress near the pole and the strain away from it. */
static void advance(const law_site *site, const double stress[3], bool fresh, law_state *state)
{
    const double A = law_a(site), B = law_b(site), xi = state->strain[0];
    const double d = site->material->dimension;
    const double q = d * stress[0] - (d / 2 - 1) * xi / site->constants->e1;
    const double wanted_a = 1 + B * xi / A, wanted_b = 1 - B * q;
    double a;
    if (fresh) {
        a = wanted_b > 1 ? 1 / wanted_b : fmax(wanted_a, 1);
        state->dual = 1 / a;
    } else {
        a = fmax(wanted_a, least_kept * state->response.margin);
        state->dual = fmax(wanted_b, least_kept * state->dual);
    }
    a = fmax(a, least_margin);
    state->anchor[0] = a == wanted_a ? xi : A * (a - 1) / B;
    state->anchor[1] = state->strain[1];
    state->anchor[2] = state->strain[2];
    linearise(site, state->anchor, state->dual, &state->response);
}

const law kerf_density_law = {"density", {"E", "nu", "beta"}, "its pole", respond, store, advance};
