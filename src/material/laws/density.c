/* The density-dependent law: q = xi/(A + B xi), or a b = 1 with a = 1 + B xi/A and b = 1 - B q. */
#include "material/law.h"

#include <math.h>

/* A step leaves at least this fraction of a and of b. */
static const double least_kept = 0.15;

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
 * positive. Of a carried-over state it keeps whichever is large and puts the other at 1: like any
 * interior-point method, it is slow from a start near the bounds. */
static void advance(const law_site *site, const double stress[3], bool fresh, law_state *state)
{
    const double A = law_a(site), B = law_b(site), xi = state->strain[0];
    const double d = site->material->dimension;
    const double q = d * stress[0] - (d / 2 - 1) * xi / site->constants->e1;
    const double wanted_a = 1 + B * xi / A, wanted_b = 1 - B * q;
    const double a =
        fmax(wanted_a, fresh ? 1 : fmax(least_kept * state->response.margin, least_margin));
    state->dual = fmax(wanted_b, fresh ? 1 : least_kept * state->dual);
    state->anchor[0] = a == wanted_a ? xi : A * (a - 1) / B;
    state->anchor[1] = state->strain[1];
    state->anchor[2] = state->strain[2];
    linearise(site, state->anchor, state->dual, &state->response);
}

const law kerf_density_law = {"density", {"E", "nu", "beta"}, "its pole", respond, store, advance};
