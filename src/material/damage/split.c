/* Each split gives W- with its derivatives, and the rest of the law's energy is W+. Both parts are
 * convex. */
#include "material/damage/split.h"

#include "material/tangent.h"

#include <math.h>
#include <string.h>

static const double least_degradation = 1e-10; /* just holds a fragment */

/* An energy with its derivatives, not yet restricted to the plane. */
typedef struct {
    double energy;
    law_response response;
} potential;

/* The strain of least energy that has a unit trace: for an isotropic law, a pure dilatation. */
static void unit_dilatation(const law_site *site, const law_response *response,
                            double strain[STRAINS])
{
    const bool solid = law_dimension(site) == 3;
    memcpy(strain, (const double[STRAINS]){1, 0, 0, solid ? 1.0 / 3 : 0}, STRAINS * sizeof *strain);
    if (site->material->isotropic)
        return;
    tangent_matrix tangent = kerf_tangent_copy(response->tangent);
    for (int k = 0; !solid && k < STRAINS; k++)
        tangent.at[k][3] = tangent.at[3][k] = 0;
    strain[3] = 0;
    kerf_tangent_solve(tangent, strain);
    for (int k = STRAINS - 1; k >= 0; k--)
        strain[k] /= strain[0];
}

/* The margin is linear in the trace. */
static void continue_law(const law_site *site, const double strain[STRAINS], potential *whole)
{
    law_response *response = &whole->response;
    const double excess =
        strain[0] * (continued_margin - response->margin) / (1 - response->margin);
    double beyond[STRAINS], last[STRAINS];
    unit_dilatation(site, response, beyond);
    for (int k = 0; k < STRAINS; k++) {
        beyond[k] *= excess;
        last[k] = strain[k] - beyond[k];
    }
    site->material->law->respond(site, last, true, response, NULL);
    site->material->law->energy(site, last, &whole->energy, NULL);
    for (int k = 0; k < STRAINS; k++) {
        const double rise = strain_dot(response->tangent[k], beyond);
        whole->energy += (response->stress[k] + rise / 2) * beyond[k];
        response->stress[k] += rise;
    }
    response->margin = continued_margin;
}

static void evaluate(const law_site *site, const double strain[STRAINS], potential *whole)
{
    site->material->law->respond(site, strain, true, &whole->response, NULL);
    if (site->material->linear)
        whole->energy = strain_dot(whole->response.stress, strain) / 2;
    else if (whole->response.margin < continued_margin)
        continue_law(site, strain, whole);
    else
        site->material->law->energy(site, strain, &whole->energy, NULL);
}

/* W- is the least energy of any strain with the same negative trace. */
static void keep_volume(const law_site *site, const double strain[STRAINS], const potential *whole,
                        potential *kept)
{
    double unit[STRAINS], least[STRAINS];
    potential part;
    if (strain[0] >= 0)
        return;
    unit_dilatation(site, &whole->response, unit);
    for (int k = 0; k < STRAINS; k++)
        least[k] = strain[0] * unit[k];
    evaluate(site, least, &part);
    kept->energy = part.energy;
    kept->response.stress[0] = strain_dot(part.response.stress, unit);
    for (int k = 0; k < STRAINS; k++)
        kept->response.tangent[0][0] += unit[k] * strain_dot(part.response.tangent[k], unit);
}

/* Adds modulus e^2/2 if a measure e of the strain, which has this gradient, is negative. */
static void keep_negative(double modulus, double measure, const double gradient[STRAINS],
                          potential *kept)
{
    if (measure >= 0)
        return;
    kept->energy += modulus * measure * measure / 2;
    for (int i = 0; i < STRAINS; i++) {
        kept->response.stress[i] += modulus * measure * gradient[i];
        for (int k = 0; k < STRAINS; k++)
            kept->response.tangent[i][k] += modulus * gradient[i] * gradient[k];
    }
}

/* W- = lambda <tr eps>^2/2 + mu sum of <eps_i>^2, over the negative ones. In the plane they are
 * mean +- radius, on Mohr's circle. */
static void keep_compression(const double strain[STRAINS], const potential *whole, potential *kept)
{
    const double mu = whole->response.tangent[2][2], lambda = whole->response.tangent[0][0] - mu;
    const double mean = (strain[0] - strain[3]) / 2;
    const double radius = sqrt(strain[1] * strain[1] + strain[2] * strain[2]) / 2;
    const double c = radius > 0 ? strain[1] / (2 * radius) : 1;
    const double s = radius > 0 ? strain[2] / (2 * radius) : 0;
    keep_negative(lambda, strain[0], (const double[STRAINS]){1}, kept);
    keep_negative(2 * mu, strain[3], (const double[STRAINS]){0, 0, 0, 1}, kept);
    keep_negative(2 * mu, mean + radius, (const double[STRAINS]){0.5, c / 2, s / 2, -0.5}, kept);
    keep_negative(2 * mu, mean - radius, (const double[STRAINS]){0.5, -c / 2, -s / 2, -0.5}, kept);
    /* The stiffness against a turn of the principal axes. */
    const double turning = mean >= radius ? 0 : mean <= -radius ? mu : mu * (1 - mean / radius) / 2;
    kept->response.tangent[1][1] += turning * s * s;
    kept->response.tangent[2][2] += turning * c * c;
    kept->response.tangent[1][2] -= turning * s * c;
    kept->response.tangent[2][1] -= turning * s * c;
}

/* Returns W+. */
static double degrade(const law_site *site, double g, const potential *whole, const potential *kept,
                      law_state *state)
{
    law_response *damaged = &state->response;
    for (int i = 0; i < STRAINS; i++) {
        damaged->stress[i] = g * whole->response.stress[i] + (1 - g) * kept->response.stress[i];
        for (int k = 0; k < STRAINS; k++)
            damaged->tangent[i][k] =
                g * whole->response.tangent[i][k] + (1 - g) * kept->response.tangent[i][k];
    }
    damaged->margin = whole->response.margin;
    kerf_law_restrict(site, damaged);
    memcpy(state->point, state->strain, sizeof state->point);
    const double driving = whole->energy > kept->energy ? whole->energy - kept->energy : 0;
    state->dual = g * driving;
    state->energy = g * driving + kept->energy;
    return driving;
}

double kerf_respond_damaged(const law_site *site, kerf_split split, double damage, law_state *state)
{
    potential whole, kept = {0};
    evaluate(site, state->strain, &whole);
    if (split == KERF_VOLUMETRIC_SPLIT)
        keep_volume(site, state->strain, &whole, &kept);
    else if (split == KERF_SPECTRAL_SPLIT)
        keep_compression(state->strain, &whole, &kept);
    return degrade(site, (1 - damage) * (1 - damage) + least_degradation, &whole, &kept, state);
}

/* The strain of such a band means nothing, so the law is taken as it is at rest. */
void kerf_respond_parted(const law_site *site, kerf_split split, const kerf_vec2 *normal,
                         law_state *state)
{
    potential whole, kept = {0};
    evaluate(site, (const double[STRAINS]){0}, &whole);
    for (int k = 0; k < STRAINS; k++)
        whole.response.stress[k] = strain_dot(whole.response.tangent[k], state->strain);
    whole.energy = strain_dot(whole.response.stress, state->strain) / 2;
    if (normal) {
        const double along[STRAINS] = {0.5, normal->x / 2, normal->y / 2, -0.5};
        keep_negative(whole.response.tangent[0][0] + whole.response.tangent[1][1],
                      strain_dot(along, state->strain), along, &kept);
    } else if (split == KERF_SPECTRAL_SPLIT) {
        keep_compression(state->strain, &whole, &kept);
    }
    degrade(site, least_degradation, &whole, &kept, state);
}
