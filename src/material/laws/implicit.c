/* The implicit family: (1 + a3 q) eps = E1 (1 + a1 xi) T + E2 (1 + a2 xi) q I. With a1 = a3 = 0 it
 * is the density law, with a2 for beta. */
#include "material/laws/bulk.h"

#include <math.h>

typedef struct {
    bulk_constants bulk;
    double a1, a3;
} implicit;

static bool prepare_compliances(const double *values, int dimension, void *constants,
                                kerf_error *error)
{
    implicit *k = constants;
    *k = (implicit){kerf_bulk_constants(values[0], values[1], values[3], dimension), values[2],
                    values[4]};
    return k->bulk.A > 0 ||
           kerf_fail(error, KERF_BAD_INPUT, "E2 must be above -E1/d, not %.10g", values[1]);
}

static bool prepare(const double *values, int dimension, void *constants, kerf_error *error)
{
    const double E = values[0], nu = values[1];
    const double compliances[] = {(1 + nu) / E, -nu / E, values[2], values[3], values[4]};
    return prepare_compliances(compliances, dimension, constants, error);
}

static unsigned special_traits(const bool *vanishes)
{
    if (!vanishes[2] || !vanishes[4])
        return LAW_ENDS;
    return LAW_POTENTIAL | (vanishes[3] ? LAW_LINEAR : 0);
}

/* The c of xi = A q/(1 + c q). */
static double pole_factor(const implicit *k)
{
    return k->a3 - k->bulk.E1 * k->a1 - k->bulk.B;
}

static bool respond(const law_site *site, const double strain[STRAINS], bool with_tangent,
                    law_response *response, kerf_error *error)
{
    (void)with_tangent, (void)error;
    const implicit *k = site->constants;
    const double xi = strain[0], A = k->bulk.A, to_pole = 1 - pole_factor(k) * xi / A;
    const double q = xi / (A * to_pole), dq = 1 / (A * to_pole * to_pole);
    const double above = 1 + k->a3 * q, below = 1 + k->a1 * xi;
    const double margin = fmin(to_pole, fmin(above, below));
    if (!(margin > 0)) {
        response->margin = 0;
        return true;
    }
    /* The deviator of T is 2 shear times that of eps, and the shear modulus follows xi. */
    const double shear = above / (2 * k->bulk.E1 * below);
    const double dshear = shear * (k->a3 * dq / above - k->a1 / below);
    law_response deviator;
    kerf_isotropic_response(law_dimension(site), strain, dshear, 0, 0, &deviator);
    kerf_isotropic_response(law_dimension(site), strain, shear, q, dq, response);
    for (int row = 0; row < STRAINS; row++)
        response->tangent[row][0] += deviator.stress[row];
    response->margin = margin;
    return true;
}

#define COEFFICIENT(name)                                  \
    {                                                      \
        name, ANY_NUMBER, .typical = 1.5, .optional = true \
    }
#define IMPLICIT_FAMILY(...)                                                                   \
    .name = "implicit",                                                                        \
    .parameters = {__VA_ARGS__, COEFFICIENT("a1"), COEFFICIENT("a2"), COEFFICIENT("a3")},      \
    .traits = LAW_ISOTROPIC, .limit = "a critical stress", .constants_size = sizeof(implicit), \
    .respond = respond, .energy = kerf_density_energy, .special_traits = special_traits

const law kerf_implicit_law = {
    IMPLICIT_FAMILY({"E", MODULUS, .typical = 1}, {"nu", POISSON_RATIO, .typical = 0.3}),
    .prepare = prepare,
};

const law kerf_implicit_compliance_law = {
    IMPLICIT_FAMILY({"E1", MODULUS, .typical = 1.3}, {"E2", ANY_NUMBER, .typical = -0.2}),
    .prepare = prepare_compliances,
};

bool kerf_material_factors(const kerf_material *material, kerf_vec2 position, double stress_trace,
                           kerf_implicit_factors *factors, kerf_error *error)
{
    law_constants constants;
    /* The constants of Hooke's and the density law are those of the family, with a1 = a3 = 0. */
    if (material->law->respond != respond && material->kind != KERF_DENSITY &&
        material->kind != KERF_HOOKE)
        return kerf_fail(error, KERF_BAD_INPUT, "this %s law is not of the implicit family",
                         material->law->name);
    if (!kerf_material_constants(material, position, &constants, error))
        return false;
    const implicit *k = (const void *)&constants;
    const double q = stress_trace, c = pole_factor(k), below = (1 + k->a3 * q) * (1 + c * q);
    const double contrast = k->a1 - k->bulk.beta;
    *factors = (kerf_implicit_factors){
        .phi1 = (1 + (k->a3 + material->kinematics->dimension * k->bulk.E2 * contrast) * q) / below,
        .phi2 = (1 + (k->a3 - k->bulk.E1 * contrast) * q) / below,
    };
    if (k->a3 != 0)
        factors->critical[factors->critical_count++] = -1 / k->a3;
    if (c != 0 && c != k->a3)
        factors->critical[factors->critical_count++] = -1 / c;
    return true;
}
