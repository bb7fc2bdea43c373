/* Ramberg and Osgood's law, as a deformation theory of plasticity. With S Hooke's compliance, s the
 * von Mises stress and P the form for which s^2 = T . P T,
 *
 *     eps = (S + phi P) T,      phi = alpha/E (s/yield)^(n - 1),
 *
 * so a strain gives Hooke's stress with the secant moduli D = (S + phi P)^-1, once s is known. */
#include "material/laws/bulk.h"

#include <math.h>
#include <string.h>

typedef struct {
    bulk_constants hooke;
    double alpha, yield, n; /* alpha is divided by E */
} ramberg_osgood;

/* Beyond this, a few per cent more load are a thousand times the strain. */
static const double greatest_exponent = 50;

static bool prepare(const double *values, int dimension, void *constants, kerf_error *error)
{
    ramberg_osgood *k = constants;
    *k = (ramberg_osgood){.alpha = values[3] / values[0], .yield = values[2], .n = values[4]};
    return k->n >= 1 && k->n <= greatest_exponent
               ? kerf_bulk_prepare((const double[]){values[0], values[1], 0}, dimension, k, error)
               : kerf_fail(error, KERF_BAD_INPUT,
                           "n must be from 1 to %g, not %.10g; a hardening exponent N below 1 is "
                           "1/n",
                           greatest_exponent, k->n);
}

/* The law at one strain. Plastic flow changes the area in plane stress, but never the volume. */
typedef struct {
    double mises, phi;
    double shear, bulk; /* the secant moduli: tr T = bulk tr eps */
} secant;

static secant secant_at(const law_site *site, double mises)
{
    const ramberg_osgood *k = site->constants;
    const double phi = k->alpha > 0 ? k->alpha * pow(mises / k->yield, k->n - 1) : 0;
    return (secant){mises, phi, 1 / (2 * k->hooke.E1 + 3 * phi),
                    1 / (k->hooke.A + (law_dimension(site) == 2 ? phi / 2 : 0))};
}

/* Newton's method on log s, from above: s is below both Hooke's and the power law's. */
static secant find_secant(const law_site *site, const double strain[STRAINS])
{
    enum { MOST_STEPS = 60 };
    const ramberg_osgood *k = site->constants;
    const double area = law_dimension(site) == 2 ? strain[0] * strain[0] : 0;
    const double distortion = 3 * kerf_distortion(law_dimension(site), strain);
    const double elastic =
        sqrt(area / pow(2 * k->hooke.A, 2) + distortion / pow(2 * k->hooke.E1, 2));
    const double plastic =
        k->yield * pow(sqrt(area + distortion / 9) / (k->alpha * k->yield), 1 / k->n);
    secant at = secant_at(site, fmin(elastic, plastic));
    for (int step = 0; step < MOST_STEPS && at.mises > 1e-150; step++) {
        const double a = area * at.bulk * at.bulk / 4, b = distortion * at.shear * at.shear;
        const double derivative =
            1 + (k->n - 1) * at.phi * (a * at.bulk / 2 + 3 * b * at.shear) / (a + b);
        const double change = log(sqrt(a + b) / at.mises) / derivative;
        at = secant_at(site, at.mises * exp(change));
        if (!(fabs(change) > 1e-9))
            break;
    }
    return at;
}

/* The stress without its part that causes no flow, which is kept apart since it may be far larger:
 * (m, s1, s2, 0) in plane stress, and otherwise the deviator. */
static void flowing_stress(const law_site *site, const secant *at, const double strain[STRAINS],
                           double part[STRAINS])
{
    const bool flat = law_dimension(site) == 2;
    part[1] = at->shear * strain[1];
    part[2] = at->shear * strain[2];
    part[3] = flat ? 0 : at->shear * (3 * strain[3] - strain[0]);
    part[0] = flat ? at->bulk * strain[0] / 2 : -part[3] / 3;
}

static double mises_of(const law_site *site, const double part[STRAINS])
{
    const double across = law_dimension(site) == 2 ? part[0] : part[3];
    return sqrt(3 * (part[1] * part[1] + part[2] * part[2]) + across * across);
}

/* Replaces such a part of T by D P T, and returns P T . D P T. */
static double relax(const law_site *site, const secant *at, double part[STRAINS])
{
    const bool flat = law_dimension(site) == 2;
    const double square = pow(mises_of(site, part), 2), mean = part[0];
    const double excess = flat ? at->bulk / 2 - 3 * at->shear : 0;
    for (int k = 0; k < STRAINS; k++)
        part[k] *= 3 * at->shear;
    part[0] += excess * mean;
    return 3 * at->shear * square + excess * mean * mean;
}

/* The tangent is D - h g g^T/(1 + h P T . g), with g = D P T and h = (n - 1) phi/s^2. One of the
 * two factors g is taken from `dual`, if that is not NULL. */
static void linearise(const law_site *site, const double strain[STRAINS], const double *dual,
                      law_response *response)
{
    const ramberg_osgood *k = site->constants;
    const secant at = find_secant(site, strain);
    kerf_isotropic_response(law_dimension(site), strain, at.shear, at.bulk * strain[0], at.bulk,
                            response);
    response->margin = at.shear > 0 && at.bulk > 0;
    if (!(at.phi > 0 && at.mises > 1e-150))
        return;
    double g[STRAINS], other[STRAINS];
    flowing_stress(site, &at, strain, g);
    memcpy(other, dual ? dual : g, sizeof other);
    const double h = (k->n - 1) * at.phi / (at.mises * at.mises);
    const double cut = dual ? at.mises / fmax(mises_of(site, other), at.mises) : 1;
    const double work = relax(site, &at, g), other_work = cut * cut * relax(site, &at, other);
    const double factor = cut * h / (1 + h * fmax(work, other_work)) / 2;
    for (int i = 0; i < STRAINS; i++)
        for (int j = 0; j < STRAINS; j++)
            response->tangent[i][j] -= factor * (g[i] * other[j] + other[i] * g[j]);
}

static bool respond(const law_site *site, const double strain[STRAINS], bool with_tangent,
                    law_response *response, kerf_error *error)
{
    (void)with_tangent, (void)error;
    linearise(site, strain, NULL, response);
    return true;
}

/* The true tangent has 1/n of the secant modulus along the stress, so a point that must unload or
 * turn would be thrown far past its goal. This is Newton's method with the stress as a second
 * unknown, cut back to the law's s: the tangent is that soft only where the two stresses agree. */
static void advance(const law_site *site, const double stress[STRAINS], bool fresh,
                    law_state *state)
{
    (void)fresh;
    const ramberg_osgood *k = site->constants;
    double dual[STRAINS] = {stress[0], stress[1], stress[2], 0};
    if (law_dimension(site) == 3) {
        dual[0] -= state->strain[0] / (3 * k->hooke.A);
        dual[3] = site->material->kinematics->strains == STRAINS ? stress[3] : -3 * dual[0];
        dual[0] = -dual[3] / 3;
    }
    memcpy(state->point, state->strain, sizeof state->point);
    linearise(site, state->point, dual, &state->response);
}

/* W = T . S T/2 + n/(n + 1) phi s^2, which is T . eps/2 + (n - 1)/(2 n + 2) phi s^2. */
static bool energy(const law_site *site, const double strain[STRAINS], double *stored,
                   kerf_error *error)
{
    (void)error;
    const ramberg_osgood *k = site->constants;
    const int d = law_dimension(site);
    const secant at = find_secant(site, strain);
    *stored = (at.shear * kerf_distortion(d, strain) + at.bulk * strain[0] * strain[0] / d +
               (k->n - 1) / (k->n + 1) * at.phi * at.mises * at.mises) /
              2;
    return true;
}

static unsigned linear_without_alpha(const bool *vanishes)
{
    return vanishes[3] ? LAW_LINEAR : 0;
}

const law kerf_ramberg_osgood_law = {
    .name = "ramberg_osgood",
    .parameters = {{"E", MODULUS, .typical = 1},
                   {"nu", POISSON_RATIO, .typical = 0.3},
                   {"yield", MODULUS, .typical = 0.001},
                   {"alpha", NOT_NEGATIVE, .typical = 0.5},
                   {"n", POSITIVE_NUMBER, .typical = 5}},
    .traits = LAW_POTENTIAL | LAW_ISOTROPIC,
    .constants_size = sizeof(ramberg_osgood),
    .prepare = prepare,
    .respond = respond,
    .energy = energy,
    .special_traits = linear_without_alpha,
    .advance = advance,
};
