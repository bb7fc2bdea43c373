/* A strain-limiting law: T = f C eps, with C Hooke's tensor, s^2 = eps : C eps, x = (beta s)^a and
 * f = (1 - x)^(-1/a). However large the stress grows, s stays below 1/beta. */
#include "material/laws/bulk.h"

#include <math.h>

typedef struct {
    bulk_constants hooke;
    double beta, a;
} limiting;

/* Outside these, the energy's series need too many terms or f overflows. */
static const double least_exponent = 0.1, greatest_exponent = 100;

static bool prepare(const double *values, int dimension, void *constants, kerf_error *error)
{
    limiting *k = constants;
    k->beta = values[2];
    k->a = values[3];
    return (k->a >= least_exponent && k->a <= greatest_exponent)
               ? kerf_bulk_prepare((const double[]){values[0], values[1], 0}, dimension, k, error)
               : kerf_fail(error, KERF_BAD_INPUT, "a must be from %g to %g, not %.10g",
                           least_exponent, greatest_exponent, k->a);
}

/* Gives Hooke's response, and returns s^2. */
static double hooke(const law_site *site, const double strain[STRAINS], law_response *response)
{
    const limiting *k = site->constants;
    kerf_bulk_response(site, strain, strain[0] / k->hooke.A, 1 / k->hooke.A, response);
    return 2 * kerf_bulk_energy(site, strain, strain[0] * strain[0] / (2 * k->hooke.A));
}

/* The tangent is f (C + x/(s^2 (1 - x)) C eps (C eps)^T). */
static bool respond(const law_site *site, const double strain[STRAINS], bool with_tangent,
                    law_response *response, kerf_error *error)
{
    (void)error;
    const limiting *k = site->constants;
    const double square = hooke(site, strain, response), x = pow(k->beta * sqrt(square), k->a);
    response->margin = 1 - x;
    if (!(x > 0 && x < 1))
        return true;
    const double f = pow(1 - x, -1 / k->a), stiffening = x / (square * (1 - x));
    double *stress = response->stress;
    for (int i = 0; with_tangent && i < STRAINS; i++)
        for (int j = 0; j < STRAINS; j++)
            response->tangent[i][j] =
                f * (response->tangent[i][j] + stiffening * stress[i] * stress[j]);
    for (int i = 0; i < STRAINS; i++)
        stress[i] *= f;
    return true;
}

/* W/s^2, from the binomial series of f in x. */
static double energy_from_rest(double a, double x)
{
    double sum = 0, term = 1;
    for (int k = 0; term > 1e-17 * sum; k++) {
        sum += term / (2 + a * k);
        term *= x * (1 / a + k) / (k + 1);
    }
    return sum;
}

/* The integral of y^(-1/a) (1 - y)^(2/a - 1) over the margins y from `low` to `high`, from the
 * binomial series of its second factor. */
static double energy_near_limit(double a, double low, double high)
{
    const double range = log(low / high);
    double sum = 0, factor = pow(high, 1 - 1 / a);
    for (int k = 0; k < 60; k++) {
        const double power = k + 1 - 1 / a;
        sum += factor * (power == 0 ? -range : -expm1(power * range) / power);
        factor *= high * (k + 1 - 2 / a) / (k + 1);
    }
    return sum;
}

/* W is the integral of f s ds, an incomplete beta function. */
static bool energy(const law_site *site, const double strain[STRAINS], double *stored,
                   kerf_error *error)
{
    (void)error;
    const limiting *k = site->constants;
    law_response unused;
    const double square = hooke(site, strain, &unused), x = pow(k->beta * sqrt(square), k->a);
    const double handover = fmin(0.5, k->a / 2); /* the margin between the two series */
    if (1 - x >= handover)
        *stored = square * energy_from_rest(k->a, x);
    else
        *stored = (pow(1 - handover, 2 / k->a) * energy_from_rest(k->a, 1 - handover) +
                   energy_near_limit(k->a, 1 - x, handover) / k->a) /
                  (k->beta * k->beta);
    return true;
}

const law kerf_limiting_law = {
    .name = "limiting",
    .parameters = {{"E", MODULUS, .typical = 1},
                   {"nu", POISSON_RATIO, .typical = 0.3},
                   {"beta", NOT_NEGATIVE, .typical = 100},
                   {"a", POSITIVE_NUMBER, .typical = 1.5}},
    .traits = LAW_POTENTIAL | LAW_ISOTROPIC | LAW_ANY_STRESS,
    .limit = "its limit of strain",
    .constants_size = sizeof(limiting),
    .prepare = prepare,
    .respond = respond,
    .energy = energy,
    .special_traits = kerf_linear_without_beta,
};
