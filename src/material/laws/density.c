/* The density-dependent law: q = xi/(A + B xi), or a b = 1 with a = 1 + B xi/A and b = 1 - B q. */
#include "material/laws/bulk.h"

#include <math.h>
#include <string.h>

/* A step leaves at least this fraction of a and of b. */
static const double least_kept = 0.15;

/* From a carried-over state, a may fall further towards 1/b: to this fraction, and to this value.
 * From rest that would throw the smallest cells into rounding. */
static const double leap = 0.01, least_by_leap = 1e-4;

/* Below this, a has no digits left. */
static const double least_margin = 1e-14;

static void linearise(const law_site *site, const double strain[STRAINS], double b,
                      law_response *response)
{
    const bulk_constants *k = site->constants;
    const double a = 1 + k->B * strain[0] / k->A;
    kerf_bulk_response(site, strain, strain[0] / (k->A * a), b / (k->A * a), response);
    response->margin = a;
}

static bool respond(const law_site *site, const double strain[STRAINS], bool with_tangent,
                    law_response *response, kerf_error *error)
{
    (void)with_tangent, (void)error;
    const bulk_constants *k = site->constants;
    linearise(site, strain, 1 / (1 + k->B * strain[0] / k->A), response);
    return true;
}

/* Newton's method on a b = 1 with both as unknowns. It cannot cross the pole, and its tangent stays
 * positive. Of a carried-over state it keeps whichever is large and puts the other at 1: like any
 * interior-point method, it is slow from a start near the bounds. */
static void advance(const law_site *site, const double stress[STRAINS], bool fresh,
                    law_state *state)
{
    const bulk_constants *k = site->constants;
    const double d = law_dimension(site), xi = state->strain[0];
    const double q = d * stress[0] - (d / 2 - 1) * (xi - 3 * state->strain[3]) / k->E1;
    const double wanted_a = 1 + k->B * xi / k->A, wanted_b = 1 - k->B * q;
    const double before = state->response.margin;
    const double leaped = fmax(1 / fmax(wanted_b, 1), fmax(leap * before, least_by_leap));
    const double bound = fmin(least_kept * before, state->carried ? leaped : before);
    const double a = fmax(wanted_a, fresh ? 1 : fmax(bound, least_margin));
    state->dual = fmax(wanted_b, fresh ? 1 : least_kept * state->dual);
    memcpy(state->point, state->strain, sizeof state->point);
    state->point[0] = a == wanted_a ? xi : k->A * (a - 1) / k->B;
    linearise(site, state->point, state->dual, &state->response);
}

const law kerf_density_law = {
    .name = "density",
    .form = "consistent",
    .parameters = {{"E", MODULUS, .typical = 1},
                   {"nu", POISSON_RATIO, .typical = 0.3},
                   {"beta", ANY_NUMBER, .typical = 2}},
    .traits = LAW_POTENTIAL | LAW_ISOTROPIC,
    .limit = "its pole",
    .constants_size = sizeof(bulk_constants),
    .prepare = kerf_bulk_prepare,
    .respond = respond,
    .energy = kerf_density_energy,
    .special_traits = kerf_linear_without_beta,
    .advance = advance,
};
